/* Decimal numbers as text. The program never sets a locale, so the separator is a point. */
#ifndef SMAP_FORMATS_NUMBER_H
#define SMAP_FORMATS_NUMBER_H

#include <stdbool.h>

#include "formats/decimal.h"
#include "formats/problem.h"

/* The library's limit. It is held here too, because only here is a number's place known. */
#define MAX_MAGNITUDE 1e100

/* Also true of NaN and infinity, so that they are refused as numbers, not taken for names. */
bool is_number(const char *text);
bool parse_number(const char *text, double *value);

/* Accepts a finite decimal number. A failure calls the value `name`. */
bool read_number(const char *text, double *value, const char *name, Place place, Problem *problem);

/* Accepts the positive lengths that the library does. `text` is what the value was read from. */
bool require_length(double value, const char *text, const char *name, Place place,
                    Problem *problem);

typedef struct Digits {
    char text[DIGITS_ROOM];
} Digits;

/* Reads back as exactly the value, with 16 or 17 digits only where fewer would not. -0, which
 * would only puzzle, becomes 0. */
Digits exact_digits(double value);

/* The same without a terminator. Returns the end. */
char *put_exact_digits(char text[DIGITS_ROOM], double value);

#endif
