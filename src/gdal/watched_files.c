#include "gdal/watched_files.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <stdbool.h>

static const char PREFIX[] = "/vsiwatched/";

/* One thread writes at a time. */
static int failure;

static void watch(bool has_failed) {
    if (has_failed && failure == 0)
        failure = errno != 0 ? errno : EIO;
}

static int stat_path(void *unused, const char *path, VSIStatBufL *status, int flags) {
    (void)unused;
    return VSIStatExL(path, status, flags);
}

static int unlink_path(void *unused, const char *path) {
    (void)unused;
    return VSIUnlink(path);
}

static void *open_path(void *unused, const char *path, const char *access) {
    (void)unused;
    VSILFILE *file = VSIFOpenL(path, access);
    watch(!file && *access == 'w');
    return file;
}

static vsi_l_offset tell(void *file) {
    return VSIFTellL(file);
}

static size_t read_file(void *file, void *buffer, size_t size, size_t count) {
    return VSIFReadL(buffer, size, count, file);
}

static int is_at_end(void *file) {
    return VSIFEofL(file);
}

static size_t write_file(void *file, const void *buffer, size_t size, size_t count) {
    size_t written = VSIFWriteL(buffer, size, count, file);
    watch(size > 0 && written < count);
    return written;
}

static int watched(int result) {
    watch(result != 0);
    return result;
}

/* This too writes what is buffered. */
static int seek(void *file, vsi_l_offset offset, int whence) {
    return watched(VSIFSeekL(file, offset, whence));
}

static int flush(void *file) {
    return watched(VSIFFlushL(file));
}

static int truncate_file(void *file, vsi_l_offset size) {
    return watched(VSIFTruncateL(file, size));
}

static int close_file(void *file) {
    return watched(VSIFCloseL(file));
}

const char *watched_path(const char *path) {
    static const VSIFilesystemPluginCallbacksStruct CALLS = {.stat = stat_path,
                                                             .unlink = unlink_path,
                                                             .open = open_path,
                                                             .tell = tell,
                                                             .seek = seek,
                                                             .read = read_file,
                                                             .eof = is_at_end,
                                                             .write = write_file,
                                                             .flush = flush,
                                                             .truncate = truncate_file,
                                                             .close = close_file};
    static bool is_installed;
    if (!is_installed)
        VSIInstallPluginHandler(PREFIX, &CALLS);
    is_installed = true;
    return CPLSPrintf("%s%s", PREFIX, path);
}

int watched_failure(void) {
    return failure;
}
