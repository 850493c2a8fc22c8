#include "gdal/store.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "formats/copy.h"
#include "gdal/watched_files.h"

bool store_tell(Store *store, const char *text, ...) {
    Problem line;
    va_list values;
    va_start(values, text);
    vsnprintf(line.text, sizeof line.text, text, values);
    va_end(values);
    Notes *notes = &store->document->notes;
    for (size_t i = 0; i < notes->count; i++)
        if (strstr(notes->at[i], line.text))
            return true;
    return note(notes, store->problem, store_place(store), "%s", line.text);
}

bool store_check(Store *store, bool has_succeeded) {
    if (watched_failure())
        return fail(store->problem, store_place(store), "cannot write: %s",
                    strerror(watched_failure()));
    if (!has_succeeded)
        return fail_in_gdal(store->problem, store_place(store), "cannot write");
    return gdal_check(&store->document->notes, store->problem, store_place(store), "cannot write");
}

char *store_path(const Store *store, const char *stem, const char *extension) {
    const char *folder = store->document->destination.folder;
    return CPLStrdup(CPLSPrintf("%s%s/%s.%s", *folder == '/' ? "" : "./", folder, stem, extension));
}

bool store_copy(Store *store, const char *path, FILE *stream) {
    FILE *file = fopen(path, "rb");
    bool ok = (file && stream && copy_stream(file, stream)) ||
              fail(store->problem, store_place(store), "cannot write: %s", strerror(errno));
    if (file)
        fclose(file);
    return ok;
}

bool store_deliver(Store *store, const char *path) {
    bool ok = store_copy(store, path, store->document->stream);
    remove(path);
    return ok;
}
