/* Splits delimited text into rows of fields with libcsv, and keeps count of the lines. */
#ifndef SMAP_FORMATS_ROWS_H
#define SMAP_FORMATS_ROWS_H

#include "formats/source.h"

typedef struct Row {
    Place place; /* where the row starts */
    size_t count;
    const char *text;
    const size_t *starts; /* of the fields in the text */
} Row;

static inline const char *row_field(const Row *row, size_t column) {
    return row->text + row->starts[column];
}

/* The first column from `from` on that has this name in any case, or row->count. */
size_t row_find(const Row *row, const char *name, size_t from);

/* The row lasts as long as the call. To stop, word the problem and return false. */
typedef bool (*RowSink)(void *context, const Row *row);

/* Skips rows whose fields are all empty. The others must be as wide as the first. */
bool read_rows(Source *source, char delimiter, RowSink sink, void *context);

#endif
