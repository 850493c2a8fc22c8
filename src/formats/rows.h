/* Splits delimited text into rows of fields, and keeps count of the lines. */
#ifndef SMAP_FORMATS_ROWS_H
#define SMAP_FORMATS_ROWS_H

#include "formats/source.h"

enum { LONGEST_ROW = 1 << 20, MOST_COLUMNS = 1 << 14 };

typedef struct Row {
    Place place; /* where the row starts */
    size_t last_line;
    size_t count;
    const char *text;
    const size_t *starts; /* of the fields in the text */
    bool is_marked;       /* whether it begins as a comment does */
    bool has_stray_quote; /* whether text follows the closing quote of a field */
} Row;

static inline const char *row_field(const Row *row, size_t column) {
    return row->text + row->starts[column];
}

/* What may begin a comment. */
extern const char COMMENT_MARKS[];

/* The first column from `from` on that has this name in any case, or row->count. */
size_t row_find(const Row *row, const char *name, size_t from);

/* The row lasts as long as the call. To stop, word the problem and return false. */
typedef bool (*RowSink)(void *context, const Row *row);

/* Skips blank lines, and trims the blanks round a field. A space as the separator stands for any
 * run of blanks. */
bool read_rows(Source *source, char separator, RowSink sink, void *context);

/* The same for a look ahead, after which it rewinds a kept source. It fails only for lack of
 * memory: a row that cannot be split just ends it, to be reported in its turn by the reading
 * proper. */
bool preview_rows(Source *source, char separator, RowSink sink, void *context);

#endif
