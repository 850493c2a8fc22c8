/* Numbers as spreadsheets write them: 1.5, 1,5, 1,234.5 and 1.234,5. */
#ifndef SMAP_FORMATS_TABLE_NUMERALS_H
#define SMAP_FORMATS_TABLE_NUMERALS_H

#include "formats/number.h"

/* What is known of a table's numbers. Zeroed, nothing is. */
typedef struct Notation {
    char decimal;    /* the point or the comma */
    bool is_grouped; /* whether the other of the two is known to mark thousands */
} Notation;

typedef struct Numeral {
    char text[128];
} Numeral;

/* In any notation. */
bool is_numeral(const char *cell);

/* Whether it is several numbers and nothing else, as where a row has the wrong separator. */
bool is_unsplit(const char *cell);

/* Whether it is a number with decimals other than zeros. */
bool has_fraction(const char *cell);

/* Takes up what the cell proves, unless that contradicts what is known. */
void notation_learn(Notation *notation, const char *cell);

/* The cell with a decimal point and no other marks, or else the cell as it is. */
const char *plain_numeral(Notation notation, const char *cell, Numeral *room);

/* Like read_number. The first cell with a decimal mark settles the notation for the rest. */
bool read_numeral(Notation *notation, const char *cell, double *value, const char *name,
                  Place place, Problem *problem);

#endif
