#include "formats/source.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

#include "formats/gis.h"

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *source_name(const char *path) {
    if (is_database(path))
        return "PostGIS"; /* its address may hold a password */
    return is_standard_input(path) ? "standard input" : path;
}

static bool skip_mark(Source *source, const char *mark) {
    size_t length = strlen(mark);
    if (source_peek(source) == EOF || source->end < length ||
        memcmp(source->buffer, mark, length) != 0)
        return false;
    source->next = length;
    return true;
}

bool source_open(Source *source, const char *path, Problem *problem) {
    *source = (Source){.name = source_name(path), .problem = problem};
    Place file = {source->name, 0};
    source->stream = is_standard_input(path) ? stdin : fopen(path, "rb");
    if (!source->stream)
        return fail(problem, file, "cannot open: %s", strerror(errno));
    struct stat status;
    if (fstat(fileno(source->stream), &status) == 0 && S_ISREG(status.st_mode))
        source->size = (uint64_t)status.st_size;
    if (skip_mark(source, "\xFF\xFE") || skip_mark(source, "\xFE\xFF")) {
        source_close(source);
        return fail(problem, file, "the file is UTF-16; save it as UTF-8");
    }
    skip_mark(source, "\xEF\xBB\xBF");
    return true;
}

int source_peek(Source *source) {
    if (source->next == source->end && !source->error && !feof(source->stream)) {
        source->passed += source->end;
        source->next = 0;
        source->end = fread(source->buffer, 1, SOURCE_BLOCK, source->stream);
        source->buffer[source->end] = '\0';
        if (ferror(source->stream))
            source->error = errno;
    }
    return source->next < source->end ? source->buffer[source->next] : EOF;
}

double source_share_used(const Source *source) {
    uint64_t used = source->passed + source->next;
    uint64_t size = feof(source->stream) ? source->passed + source->end : source->size;
    return size > 0 && used <= size ? (double)used / (double)size : NAN;
}

bool source_close(Source *source) {
    if (source->stream != stdin)
        fclose(source->stream);
    if (source->error)
        return fail(source->problem, (Place){source->name, 0}, "cannot read: %s",
                    strerror(source->error));
    return true;
}
