/* What the name of a column says. */
#ifndef SMAP_FORMATS_TABLE_NAMES_H
#define SMAP_FORMATS_TABLE_NAMES_H

#include <stdbool.h>

enum { NAME_ROOM = 48 };

/* In lower case and without punctuation: "Position X (mm)" has the stem x and the unit mm. */
typedef struct Name {
    char stem[NAME_ROOM], unit[NAME_ROOM];
} Name;

Name parse_name(const char *text);

/* For a cell of a row of units, such as "[mm]". */
Name parse_unit(const char *text);

/* In metres, or 0. */
double length_unit(const Name *name);

/* Whether the word, in any case, is in a list that has spaces between its words. */
bool is_listed(const char *word, const char *list);

#endif
