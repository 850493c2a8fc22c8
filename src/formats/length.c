#include "formats/length.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "formats/number.h"

typedef struct Unit {
    const char *name;
    double metres;
} Unit;

/* px is that of CSS and SVG, and mil a thousandth of an inch. */
static const Unit UNITS[] = {
    {"m", 1},         {"km", 1000},     {"cm", 0.01},        {"mm", 0.001},
    {"um", 1e-6},     {"ft", 0.3048},   {"in", 0.0254},      {"yd", 0.9144},
    {"mi", 1609.344}, {"mil", 2.54e-5}, {"pt", 0.0254 / 72}, {"px", 0.0254 / 96},
};

enum { UNIT_COUNT = sizeof UNITS / sizeof *UNITS };

const char UNIT_NAMES[] = "km, m, cm, mm, um, mi, yd, ft, in, mil, pt and px";

double unit_by_name(const char *name) {
    for (size_t i = 0; i < UNIT_COUNT; i++)
        if (strcasecmp(UNITS[i].name, name) == 0)
            return UNITS[i].metres;
    return 0;
}

const char *unit_name(double unit) {
    for (size_t i = 0; i < UNIT_COUNT; i++)
        if (fabs(unit / UNITS[i].metres - 1) < 1e-9)
            return UNITS[i].name;
    return NULL;
}

bool parse_length(const char *text, Length *length) {
    *length = (Length){NAN, 0};
    if (parse_number(text, &length->value))
        return true;
    size_t end = strlen(text);
    while (end > 0 && isalpha((unsigned char)text[end - 1]))
        end--;
    length->unit = unit_by_name(text + end);
    while (end > 0 && text[end - 1] == ' ')
        end--;
    char number[64];
    if (length->unit == 0 || end >= sizeof number)
        return false;
    memcpy(number, text, end);
    number[end] = '\0';
    return parse_number(number, &length->value);
}
