#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/temporary.h"
#include "formats/copy.h"
#include "formats/spill.h"

static bool fail_to_write(const Output *output, Problem *problem) {
    return fail(problem, (Place){output->name, 0}, "cannot write: %s", strerror(errno));
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

bool would_overwrite(const char *output_path, const char *input_path) {
    struct stat output, input;
    return output_path && stat(output_path, &output) == 0 && S_ISREG(output.st_mode) &&
           stat(input_path, &input) == 0 && is_same_file(&output, &input);
}

static bool splice_path(char path[PATH_MAX], size_t kept, const char *rest) {
    if (kept + strlen(rest) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, rest, strlen(rest) + 1);
    return true;
}

/* Unlike realpath, this also follows a link to a file that is yet to be made. */
static bool follow_links(const char *path, char target[PATH_MAX]) {
    if (!splice_path(target, 0, path))
        return false;
    for (;;) {
        char link[PATH_MAX] = "";
        if (readlink(target, link, sizeof link - 1) < 0)
            return true;
        const char *slash = strrchr(target, '/');
        size_t folder_length = slash && link[0] != '/' ? (size_t)(slash - target) + 1 : 0;
        if (!splice_path(target, folder_length, link))
            return false;
    }
}

static bool attach(Output *output, int descriptor) {
    if (descriptor < 0)
        return false;
    output->stream = fdopen(descriptor, "w+b");
    if (output->stream)
        setvbuf(output->stream, output->buffer, _IOFBF, sizeof output->buffer);
    else
        close(descriptor);
    return output->stream != NULL;
}

/* As far as it can be done: only root may give a file away, and some file systems have no modes. */
static void take_permissions(int descriptor, const struct stat *existing) {
    mode_t mask = umask(0);
    umask(mask);
    mode_t mode = existing ? existing->st_mode & 0777 : 0666 & ~mask;
    if (existing && fchown(descriptor, existing->st_uid, existing->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, existing->st_gid) != 0)
        mode &= ~(mask & S_IRWXG); /* another group gets no more than on a new file */
    fchmod(descriptor, mode);
}

static bool open_file(Output *output, const struct stat *existing, Problem *problem) {
    if ((existing && access(output->name, W_OK) != 0) ||
        !follow_links(output->name, output->target) ||
        !attach(output, temporary_open_beside(output->target)))
        return fail_to_write(output, problem);
    take_permissions(fileno(output->stream), existing);
    return true;
}

static bool open_device(Output *output, FILE *device, Problem *problem) {
    output->device = device;
    /* If standard output is closed, the temporary file would take its descriptor. */
    if (!device || fcntl(fileno(device), F_GETFD) < 0)
        return fail_to_write(output, problem);
    return attach(output, open_nameless_file()) || fail_for_spill(problem);
}

bool output_open(Output *output, const char *path, Problem *problem) {
    bool is_standard = !path || strcmp(path, "-") == 0;
    *output = (Output){.name = is_standard ? "standard output" : path};
    if (is_standard)
        return open_device(output, stdout, problem);
    struct stat existing, standard;
    /* A loop of links fails here, so none is followed later. */
    if (stat(path, &existing) != 0)
        return errno == ENOENT ? open_file(output, NULL, problem) : fail_to_write(output, problem);
    if (fstat(STDOUT_FILENO, &standard) == 0 && is_same_file(&existing, &standard))
        return open_device(output, stdout, problem);
    if (!S_ISREG(existing.st_mode))
        return open_device(output, fopen(path, "wb"), problem);
    return open_file(output, &existing, problem);
}

const char *output_folder(const Output *output, Problem *problem) {
    const char *scratch = getenv("TMPDIR");
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/", scratch && *scratch ? scratch : "/tmp");
    const char *folder = temporary_folder_beside(output->device ? path : output->target);
    if (!folder && output->device)
        fail_for_spill(problem);
    else if (!folder)
        fail_to_write(output, problem);
    return folder;
}

bool output_check(const Output *output, Problem *problem) {
    return !ferror(output->stream) || fail_to_write(output, problem);
}

bool output_commit(Output *output, Problem *problem) {
    if (fflush(output->stream) != 0 || ferror(output->stream))
        return fail_to_write(output, problem);
    if (output->device)
        setvbuf(output->device, NULL, _IONBF, 0); /* a buffer would only cut each block in two */
    bool placed = output->device
                      ? copy_stream(output->stream, output->device)
                      : fsync(fileno(output->stream)) == 0 && temporary_rename(output->target);
    return placed || fail_to_write(output, problem);
}

void output_close(Output *output) {
    if (output->stream)
        fclose(output->stream);
    if (output->device && output->device != stdout)
        fclose(output->device);
    temporary_remove();
}
