/* A table while it is read, and the kinds of row that it has. */
#ifndef SMAP_FORMATS_TABLE_TABLE_H
#define SMAP_FORMATS_TABLE_TABLE_H

#include "formats/table/columns.h"
#include "formats/table/times.h"

typedef struct Table {
    Reading *reading;
    Problem *problem;
    Head head;
    Columns columns;
    Notation notation;
    Calendar calendar;
    size_t first_line; /* of the data */
    bool is_interleaved;
} Table;

typedef enum RowKind {
    ROW_DATA,    /* as wide as it should be, though its numbers may yet be wrong */
    ROW_COMMENT, /* or anything above the data */
    ROW_EMPTY,   /* without a position */
    ROW_TEXT,    /* such as a footer */
    ROW_MISSHAPEN
} RowKind;

RowKind kind_of_row(const Table *table, const Row *row);

/* Whether the row is as wide as data, and has numbers for its position. */
bool has_position(const Columns *columns, const Row *row);

/* Whether a cell is empty, or says that it is. */
bool is_missing(const char *cell);

#endif
