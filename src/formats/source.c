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

/* In bytes. A pipe that brings no more needs no temporary file. */
enum { COPY_IN_MEMORY = 1 << 20 };

static void skip_mark(Source *source) {
    static const char MARK[] = "\xEF\xBB\xBF";
    if (source_peek(source) != EOF && strncmp((char *)source->buffer, MARK, strlen(MARK)) == 0)
        source->next = strlen(MARK);
}

bool source_open(Source *source, const char *path, Problem *problem) {
    *source = (Source){.name = source_name(path), .problem = problem};
    Place file = {source->name, 0};
    source->stream = is_standard_input(path) ? stdin : fopen(path, "rb");
    if (!source->stream)
        return fail(problem, file, "cannot open: %s", strerror(errno));
    struct stat status;
    if (fstat(fileno(source->stream), &status) == 0 && S_ISREG(status.st_mode)) {
        source->size = (uint64_t)status.st_size;
        source->origin = (uint64_t)ftello(source->stream);
    }
    skip_mark(source);
    return true;
}

static void refill(Source *source) {
    source->passed += source->end;
    source->next = 0;
    if (source->is_copied) {
        uint64_t left = spill_size(&source->copy) - source->passed;
        source->is_drained = left <= SOURCE_BLOCK;
        source->end = source->is_drained ? (size_t)left : SOURCE_BLOCK;
        if (!spill_read(&source->copy, source->passed, source->buffer, source->end)) {
            source->error = errno;
            source->end = 0;
        }
    } else {
        source->end = fread(source->buffer, 1, SOURCE_BLOCK, source->stream);
        source->is_drained = feof(source->stream);
        if (ferror(source->stream))
            source->error = errno;
    }
    source->buffer[source->end] = '\0';
}

int source_peek(Source *source) {
    if (source->next == source->end && !source->error && !source->is_drained)
        refill(source);
    return source->next < source->end ? source->buffer[source->next] : EOF;
}

bool source_keep(Source *source) {
    if (source->size > 0 || source->is_copied)
        return true;
    Spill copy = {.extra_room = COPY_IN_MEMORY};
    for (; source_peek(source) != EOF; source->next = source->end)
        if (!spill_append(&copy, source->buffer + source->next, source->end - source->next)) {
            fail_for_spill(source->problem);
            spill_free(&copy);
            return false;
        }
    source_replace(source, &copy);
    return true;
}

void source_rewind(Source *source) {
    if (!source->is_copied && fseeko(source->stream, (off_t)source->origin, SEEK_SET) != 0)
        source->error = errno;
    source->passed = source->next = source->end = 0;
    source->is_drained = false;
    skip_mark(source);
}

void source_replace(Source *source, Spill *bytes) {
    spill_free(&source->copy);
    source->copy = *bytes;
    *bytes = (Spill){0};
    source->is_copied = true;
    if (source->size > 0)
        source->size = spill_size(&source->copy);
    source_rewind(source);
}

double source_share_used(const Source *source) {
    uint64_t used = source->passed + source->next;
    uint64_t size = source->is_drained ? source->passed + source->end : source->size;
    return size > 0 && used <= size ? (double)used / (double)size : NAN;
}

bool source_close(Source *source) {
    spill_free(&source->copy);
    if (source->stream != stdin)
        fclose(source->stream);
    if (source->error)
        return fail(source->problem, (Place){source->name, 0}, "cannot read: %s",
                    strerror(source->error));
    return true;
}
