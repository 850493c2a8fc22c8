#include "formats/spill.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* In bytes. Small inputs need no file, and larger ones write to it seldom. */
enum { LONGEST_TAIL = 1 << 16 };

int open_nameless_file(void) {
    const char *folder = getenv("TMPDIR");
    char path[PATH_MAX];
    if (snprintf(path, PATH_MAX, "%s/.smap-XXXXXX", folder && *folder ? folder : P_tmpdir) >=
        PATH_MAX) {
        errno = ENAMETOOLONG;
        return -1;
    }
    /* Signals are put off while the file has a name. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int descriptor = mkstemp(path);
    if (descriptor >= 0)
        unlink(path);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

bool fail_for_spill(Problem *problem) {
    if (errno == ENOMEM)
        return fail_for_memory(problem);
    return fail(problem, NOWHERE, "cannot use a temporary file: %s; set TMPDIR to a folder",
                strerror(errno));
}

static bool write_file(const Spill *spill, uint64_t offset, const char *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count =
            pwrite(spill->descriptor, bytes + done, size - done, (off_t)(offset + done));
        if (count < 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

static bool file_tail(Spill *spill) {
    if (!spill->has_file)
        spill->descriptor = open_nameless_file();
    spill->has_file = spill->descriptor >= 0;
    if (!spill->has_file || !write_file(spill, spill->filed, spill->tail.at, spill->tail.count))
        return false;
    spill->filed += spill->tail.count;
    spill->tail.count = 0;
    return true;
}

bool spill_append(Spill *spill, const void *bytes, size_t size) {
    if (spill->tail.count + size > LONGEST_TAIL + spill->extra_room && !file_tail(spill))
        return false;
    if (!ARRAY_RESERVE(spill->tail, spill->tail.count + size)) {
        errno = ENOMEM;
        return false;
    }
    memcpy(spill->tail.at + spill->tail.count, bytes, size);
    spill->tail.count += size;
    return true;
}

/* How many bytes of the range lie in the file. */
static size_t filed_part(const Spill *spill, uint64_t offset, size_t size) {
    if (offset >= spill->filed)
        return 0;
    return size < spill->filed - offset ? size : (size_t)(spill->filed - offset);
}

bool spill_read(const Spill *spill, uint64_t offset, void *bytes, size_t size) {
    size_t filed = filed_part(spill, offset, size);
    if (filed < size)
        memcpy((char *)bytes + filed, spill->tail.at + (offset + filed - spill->filed),
               size - filed);
    errno = EIO; /* for a short read, which sets none */
    return filed == 0 || pread(spill->descriptor, bytes, filed, (off_t)offset) == (ssize_t)filed;
}

bool spill_read_next(SpillReader *reader, void *bytes, size_t size) {
    uint64_t offset = reader->offset, left = spill_size(reader->spill) - offset;
    reader->offset += size;
    if (size > reader->end - reader->next) {
        reader->next = reader->end = 0;
        if (size > sizeof reader->buffer)
            return spill_read(reader->spill, offset, bytes, size);
        reader->end = left < sizeof reader->buffer ? (size_t)left : sizeof reader->buffer;
        if (!spill_read(reader->spill, offset, reader->buffer, reader->end))
            return false;
    }
    memcpy(bytes, reader->buffer + reader->next, size);
    reader->next += size;
    return true;
}

bool spill_replace(Spill *spill, uint64_t offset, const void *bytes, size_t size) {
    size_t filed = filed_part(spill, offset, size);
    if (filed < size)
        memcpy(spill->tail.at + (offset + filed - spill->filed), (const char *)bytes + filed,
               size - filed);
    return write_file(spill, offset, bytes, filed);
}

void spill_free(Spill *spill) {
    if (spill->has_file)
        close(spill->descriptor);
    free(spill->tail.at);
    *spill = (Spill){0};
}
