#include "formats/svg/values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/number.h"
#include "geometry/vector.h"

typedef struct Suffix {
    const char *name;
    double factor;
    const char *page_unit;
} Suffix;

static const Suffix LENGTHS[] = {
    {"px", 1, NULL},         {"mm", 96 / 25.4, "mm"}, {"cm", 96 / 2.54, "cm"}, {"in", 96, "in"},
    {"pt", 96.0 / 72, "pt"}, {"pc", 16, "pt"},        {"q", 24 / 25.4, "mm"},  {0}};

static const Suffix ANGLES[] = {
    {"deg", 1, NULL}, {"rad", 180 / PI, NULL}, {"grad", 0.9, NULL}, {"turn", 360, NULL}, {0}};

static const Suffix NO_SUFFIXES[] = {{0}};

static const char DIGITS[] = "0123456789";

const char *after_spaces(const char *text) {
    while (*text == ' ' || *text == '\t' || *text == '\r' || *text == '\n' || *text == '\f')
        text++;
    return text;
}

const char *after_separator(const char *text) {
    text = after_spaces(text);
    return *text == ',' ? after_spaces(text + 1) : text;
}

bool scan_keyword(const char **cursor, const char *word) {
    size_t length = strlen(word);
    if (strncasecmp(*cursor, word, length) != 0 || isalpha((unsigned char)(*cursor)[length]))
        return false;
    *cursor += length;
    return true;
}

bool is_keyword(const char *text, const char *word) {
    text = after_spaces(text ? text : "");
    return scan_keyword(&text, word) && *after_spaces(text) == '\0';
}

/* Null unless a number starts here. A second point or a sign starts the next one. */
static const char *end_of_number(const char *text) {
    text += *text == '+' || *text == '-';
    size_t whole = strspn(text, DIGITS), fraction = 0;
    text += whole;
    if (*text == '.') {
        fraction = strspn(text + 1, DIGITS);
        text += 1 + fraction;
    }
    if (whole + fraction == 0)
        return NULL;
    if (*text != 'e' && *text != 'E')
        return text;
    const char *exponent = text + 1 + (text[1] == '+' || text[1] == '-');
    size_t digits = strspn(exponent, DIGITS);
    return digits > 0 ? exponent + digits : text;
}

bool scan_number(const char **cursor, double *value) {
    const char *end = end_of_number(*cursor);
    if (!end || *end == 'x' || *end == 'X')
        return false;
    if (scan_decimal(*cursor, value) != end)
        *value = strtod(*cursor, NULL);
    if (fabs(*value) > MAX_MAGNITUDE)
        return false;
    *cursor = end;
    return true;
}

static const Suffix *scan_suffix(const char **cursor, const Suffix *suffixes) {
    for (; isalpha((unsigned char)**cursor) && suffixes->name; suffixes++)
        if (scan_keyword(cursor, suffixes->name))
            return suffixes;
    return NULL;
}

bool scan_length(const char **cursor, double whole, double font_size, double *length) {
    if (!scan_number(cursor, length))
        return false;
    const Suffix *suffix = scan_suffix(cursor, LENGTHS);
    if (suffix)
        *length *= suffix->factor;
    else if (scan_keyword(cursor, "%"))
        *length = *length == 0 ? 0 : *length * whole / 100;
    else if (scan_keyword(cursor, "em"))
        *length *= font_size;
    else if (scan_keyword(cursor, "ex"))
        *length *= font_size / 2;
    return true;
}

double physical_unit(const char *length) {
    double value = 0;
    length = after_spaces(length ? length : "");
    const Suffix *suffix = scan_number(&length, &value) ? scan_suffix(&length, LENGTHS) : NULL;
    return suffix && suffix->page_unit ? unit_by_name(suffix->page_unit) : 0;
}

Affine translation(smap_point shift) {
    return (Affine){{1, 0}, {0, 1}, shift};
}

Affine scaling(double x, double y) {
    return (Affine){{x, 0}, {0, y}, {0, 0}};
}

/* Quarter turns are exact, so that level lines stay level. */
Affine rotation(double degrees) {
    double angle = fmod(degrees, 360) * PI / 180;
    Vec turn = {cos(angle), sin(angle)};
    if (fmod(degrees, 90) == 0)
        turn = (Vec){round(turn.x), round(turn.y)};
    return (Affine){turn, left_of(turn), {0, 0}};
}

typedef enum Operation {
    MATRIX,
    TRANSLATE,
    TRANSLATE_X,
    TRANSLATE_Y,
    SCALE,
    SCALE_X,
    SCALE_Y,
    ROTATE,
    SKEW,
    SKEW_X,
    SKEW_Y,
    OPERATION_COUNT
} Operation;

enum { MAX_ARGUMENTS = 6 };

static const struct {
    const char *name;
    size_t fewest, most; /* no count between them is right */
    const Suffix *suffixes;
} OPERATIONS[OPERATION_COUNT] = {
    {"matrix", 6, 6, NO_SUFFIXES}, {"translate", 1, 2, LENGTHS}, {"translateX", 1, 1, LENGTHS},
    {"translateY", 1, 1, LENGTHS}, {"scale", 1, 2, NO_SUFFIXES}, {"scaleX", 1, 1, NO_SUFFIXES},
    {"scaleY", 1, 1, NO_SUFFIXES}, {"rotate", 1, 3, ANGLES},     {"skew", 1, 2, ANGLES},
    {"skewX", 1, 1, ANGLES},       {"skewY", 1, 1, ANGLES}};

static Affine skew(double x, double y) {
    return (Affine){{1, tan(y * PI / 180)}, {tan(x * PI / 180), 1}, {0, 0}};
}

/* Arguments that are not given are 0. */
static Affine map_of(Operation operation, const double *given, size_t count) {
    switch (operation) {
    case MATRIX:
        return (Affine){{given[0], given[1]}, {given[2], given[3]}, {given[4], given[5]}};
    case TRANSLATE:
    case TRANSLATE_X:
        return translation((Vec){given[0], given[1]});
    case TRANSLATE_Y:
        return translation((Vec){0, given[0]});
    case SCALE:
        return scaling(given[0], given[count - 1]);
    case SCALE_X:
        return scaling(given[0], 1);
    case SCALE_Y:
        return scaling(1, given[0]);
    case ROTATE:
        return affine_compose(
            translation((Vec){given[1], given[2]}),
            affine_compose(rotation(given[0]), translation((Vec){-given[1], -given[2]})));
    case SKEW_Y:
        return skew(0, given[0]);
    default:
        return skew(given[0], given[1]);
    }
}

/* Null if the text does not start with one. */
static const char *after_operation(const char *text, Affine *map) {
    Operation operation = 0;
    while (operation < OPERATION_COUNT && !scan_keyword(&text, OPERATIONS[operation].name))
        operation++;
    text = after_spaces(text);
    if (operation == OPERATION_COUNT || *text != '(')
        return NULL;
    double given[MAX_ARGUMENTS] = {0};
    size_t count = 0;
    for (text = after_spaces(text + 1); count < MAX_ARGUMENTS && scan_number(&text, &given[count]);
         text = after_separator(text)) {
        const Suffix *suffix = scan_suffix(&text, OPERATIONS[operation].suffixes);
        given[count++] *= suffix ? suffix->factor : 1;
    }
    if (*text != ')' ||
        (count != OPERATIONS[operation].fewest && count != OPERATIONS[operation].most))
        return NULL;
    *map = affine_compose(*map, map_of(operation, given, count));
    return after_separator(text + 1);
}

bool parse_transform(const char *text, Affine *map) {
    *map = IDENTITY;
    if (is_keyword(text, "none"))
        return true;
    for (text = after_spaces(text); text && *text;)
        text = after_operation(text, map);
    return text != NULL;
}
