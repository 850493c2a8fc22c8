#include "formats/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool parse_number(const char *text, double *value) {
    const char *quick_end = scan_decimal(text, value);
    if (quick_end && *quick_end == '\0')
        return true;
    char *end = NULL;
    *value = strtod(text, &end);
    bool is_hexadecimal = strpbrk(text, "xX") != NULL;
    return end != text && end[strspn(end, " \t")] == '\0' && !is_hexadecimal;
}

bool is_number(const char *text) {
    double value = 0;
    return parse_number(text, &value);
}

bool read_number(const char *text, double *value, const char *name, Place place, Problem *problem) {
    if (*text == '\0')
        return fail(problem, place, "%s is empty", name);
    if (!parse_number(text, value))
        return fail(problem, place, "%s is not a number: " QUOTED, name, text);
    if (!isfinite(*value))
        return fail(problem, place, "%s is not finite: " QUOTED, name, text);
    return true;
}

bool require_length(double value, const char *text, const char *name, Place place,
                    Problem *problem) {
    if (value <= 0)
        return fail(problem, place, "%s must be positive, not " QUOTED, name, text);
    if (value < 1 / MAX_MAGNITUDE || value > MAX_MAGNITUDE)
        return fail(problem, place, "%s must be from 1e-100 to 1e100, not " QUOTED, name, text);
    return true;
}

char *put_exact_digits(char text[DIGITS_ROOM], double value) {
    char *end = print_decimal(text, value);
    for (int count = DBL_DIG; !end; count++) {
        int length = snprintf(text, DIGITS_ROOM, "%.*g", count, value);
        if (count == DBL_DECIMAL_DIG || strtod(text, NULL) == value)
            end = text + length;
    }
    return end;
}

Digits exact_digits(double value) {
    Digits digits;
    *put_exact_digits(digits.text, value) = '\0';
    return digits;
}
