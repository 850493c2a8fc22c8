#include "cli/companions.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/temporary.h"

typedef struct Path {
    char text[PATH_MAX + NAME_MAX + 1];
} Path;

static Path beside(const char *target, const char *name) {
    const char *slash = strrchr(target, '/');
    Path path;
    snprintf(path.text, sizeof path.text, "%.*s%s", slash ? (int)(slash - target) + 1 : 0, target,
             name);
    return path;
}

static bool fail_to_write(const char *path, Problem *problem) {
    return fail(problem, (Place){path, 0}, "cannot write: %s", strerror(errno));
}

/* An input Shapefile has companions too. */
static bool belongs_to_input(Path path, const char *input) {
    const char *extension = strrchr(input, '.');
    char *dot = strrchr(path.text, '.');
    if (extension && strcasecmp(extension, ".shp") == 0 && dot && strlen(dot) == strlen(extension))
        memcpy(dot, extension, strlen(extension) + 1);
    return would_overwrite(path.text, input);
}

static bool may_replace(Path path, const char *input, Problem *problem) {
    struct stat status;
    if (belongs_to_input(path, input))
        return fail(problem, (Place){path.text, 0}, "the output would replace the input");
    if (stat(path.text, &status) != 0)
        return errno == ENOENT || fail_to_write(path.text, problem);
    errno = EISDIR;
    return (!S_ISDIR(status.st_mode) && access(path.text, W_OK) == 0) ||
           fail_to_write(path.text, problem);
}

static int is_file(const struct dirent *entry) {
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static bool move_beside(const Destination *destination, const char *name, Problem *problem) {
    Path from, to = beside(destination->path, name);
    snprintf(from.text, sizeof from.text, "%s/%s", destination->folder, name);
    struct stat existing;
    if (stat(to.text, &existing) == 0)
        chmod(from.text, existing.st_mode & 0777);
    return rename(from.text, to.text) == 0 || fail_to_write(to.text, problem);
}

bool commit_with_companions(Output *output, const Destination *destination, const char *input,
                            Problem *problem) {
    if (!destination->folder || !destination->path)
        return output_commit(output, problem);
    struct dirent **entries = NULL;
    int count = scandir(destination->folder, &entries, is_file, alphasort);
    bool ok = count >= 0 || fail_to_write(output->name, problem);
    for (int i = 0; ok && i < count; i++)
        ok = may_replace(beside(destination->path, entries[i]->d_name), input, problem);
    temporary_defer_signals();
    ok = ok && output_commit(output, problem);
    for (size_t i = 0; ok && i < destination->obsolete.count; i++)
        unlink(beside(destination->path, destination->obsolete.at[i]).text);
    for (int i = 0; i < count; i++) {
        ok = ok && move_beside(destination, entries[i]->d_name, problem);
        free(entries[i]);
    }
    free(entries);
    return ok;
}
