#include "formats/table/numerals.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

static char other_mark(char decimal) {
    return decimal == ',' ? '.' : ',';
}

static size_t length_if_first(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0 ? strlen(start) : 0;
}

/* The length of the mark between thousands that the text starts with, or 0. A plain space might
 * also lie between two numbers, so it counts only before a decimal mark. */
static size_t group_mark(const char *text, char decimal) {
    static const char *const MARKS[] = {"'", "\u00A0", "\u2009", "\u202F", "\u2019"};
    size_t length = *text == other_mark(decimal) || (*text == ' ' && strchr(text, decimal));
    for (size_t i = 0; *text && !length && i < sizeof MARKS / sizeof *MARKS; i++)
        length = length_if_first(text, MARKS[i]);
    return length;
}

/* False unless the cell is a number with this decimal mark, and any thousands come in threes. */
static bool respell(const char *cell, char decimal, Numeral *plain) {
    cell += strspn(cell, " \t");
    if (strlen(cell) >= sizeof plain->text)
        return false;
    char *to = plain->text;
    size_t sign = *cell == '-' || *cell == '+' ? 1 : length_if_first(cell, "\u2212");
    if (sign > 0)
        *to++ = *cell == '+' ? '+' : '-';
    cell += sign;
    size_t digits = strspn(cell, DIGITS);
    bool may_group = digits >= 1 && digits <= 3 && *cell != '0';
    for (size_t mark = 0;; cell += mark, digits = 3) {
        memcpy(to, cell, digits);
        to += digits;
        cell += digits;
        mark = may_group ? group_mark(cell, decimal) : 0;
        if (mark == 0 || strspn(cell + mark, DIGITS) != 3)
            break;
    }
    if (strchr(cell, other_mark(decimal)) || (*cell == ',' && strspn(cell + 1, DIGITS) == 0))
        return false;
    memcpy(to, cell, strlen(cell) + 1);
    if (*to == decimal)
        *to = '.';
    char *fortran_exponent = strpbrk(to, "dD");
    if (fortran_exponent && *cell == decimal)
        *fortran_exponent = 'e';
    return is_number(plain->text);
}

bool is_numeral(const char *cell) {
    Numeral plain;
    return is_number(cell) || respell(cell, '.', &plain) || respell(cell, ',', &plain);
}

bool is_unsplit(const char *cell) {
    const char *gap = strpbrk(cell, ",;| \t");
    return gap && strpbrk(cell, DIGITS) && strpbrk(cell, DIGITS) < gap && strpbrk(gap, DIGITS) &&
           !cell[strspn(cell, "0123456789+-.eE,;| \t")];
}

bool has_fraction(const char *cell) {
    const char *mark = strpbrk(cell, ".,");
    return mark && strspn(mark + 1, "0") < strspn(mark + 1, DIGITS) && is_numeral(cell);
}

void notation_learn(Notation *notation, const char *cell) {
    Numeral plain;
    bool fits_point = respell(cell, '.', &plain), fits_comma = respell(cell, ',', &plain);
    char decimal = fits_point ? '.' : ',';
    if (fits_point == fits_comma || notation->decimal == other_mark(decimal))
        return;
    notation->decimal = decimal;
    notation->is_grouped |= strchr(cell, other_mark(decimal)) != NULL;
}

const char *plain_numeral(Notation notation, const char *cell, Numeral *room) {
    notation_learn(&notation, cell);
    char decimal = notation.decimal == ',' ? ',' : '.';
    bool is_certain = notation.is_grouped || !strchr(cell, other_mark(decimal));
    return is_certain && respell(cell, decimal, room) ? room->text : cell;
}

bool read_numeral(Notation *notation, const char *cell, double *value, const char *name,
                  Place place, Problem *problem) {
    const char *end = scan_decimal(cell, value);
    if (end && *end == '\0' && (notation->decimal == '.' || !strchr(cell, '.')))
        return true;
    notation_learn(notation, cell);
    if (!notation->decimal && strchr(cell, '.'))
        notation->decimal = '.';
    Numeral room;
    const char *plain = plain_numeral(*notation, cell, &room);
    if (plain != cell || !strchr(cell, other_mark(notation->decimal)) || !is_numeral(cell))
        return read_number(plain, value, name, place, problem);
    if (respell(cell, '.', &room) && respell(cell, ',', &room))
        return fail(problem, place,
                    "%s is ambiguous: the mark in " QUOTED " may stand before decimals or between "
                    "thousands; give --decimal point or --decimal comma",
                    name, cell);
    return fail(problem, place,
                "%s is " QUOTED ", but the table has decimal %ss; use one mark throughout, or "
                "give the right --decimal",
                name, cell, notation->decimal == ',' ? "comma" : "point");
}
