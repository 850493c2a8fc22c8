/* Finds columns in a header. */
#ifndef SMAP_FORMATS_TABLE_LOOKUP_H
#define SMAP_FORMATS_TABLE_LOOKUP_H

#include "formats/table/head.h"
#include "formats/table/names.h"

#define NO_COLUMN SIZE_MAX

/* The first from `from` on with this name in any case, or with one of these stems. */
size_t find_name(const Row *header, const char *name, size_t from);
size_t find_stem(const Row *header, const char *stems, size_t from);

/* The column that an option's text means: a name, or else a number from 1. */
bool find_given(const Head *head, size_t width, const char *option, const char *text,
                size_t *column, Problem *problem);

/* With the unit from the row of units, if it has none itself. Empty without a header. */
Name name_of_column(const Head *head, size_t column);

#endif
