#include "formats/table/point_rules.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "formats/number.h"

/* Whether the text's first `length` bytes are one of the words, in any case. */
static bool is_among(const char *text, size_t length, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strlen(words[i]) == length && strncasecmp(text, words[i], length) == 0)
            return true;
    return false;
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

/* Numbers are read as such, since a column with empty cells is often saved as 1.0 and 0.0. */
static bool parse_pin(const char *cell, bool *pinned) {
    static const char *const YES[] = {"true", "yes"}, *const NO[] = {"false", "no", ""};
    double number = 0;
    if (parse_number(cell, &number)) {
        *pinned = number == 1;
        return number == 0 || number == 1;
    }
    const char *word = skip_blanks(cell);
    size_t length = strcspn(word, " \t");
    *pinned = is_among(word, length, YES, sizeof YES / sizeof *YES);
    return *skip_blanks(word + length) == '\0' &&
           (*pinned || is_among(word, length, NO, sizeof NO / sizeof *NO));
}

static bool read_pin(const char *cell, Place place, Curve *curve, Problem *problem) {
    bool pinned = false;
    if (!parse_pin(cell, &pinned))
        return fail(problem, place, "pin must be 1, 0, true, false, yes, no or empty, not " QUOTED,
                    cell);
    return ARRAY_PUSH(curve->pinned, pinned) || fail_for_memory(problem);
}

static bool read_tolerance(const char *cell, Place place, Curve *curve, Problem *problem) {
    double tolerance = NAN;
    if (*skip_blanks(cell) != '\0' &&
        !(read_number(cell, &tolerance, "tolerance", place, problem) &&
          require_length(tolerance, cell, "tolerance", place, problem)))
        return false;
    return ARRAY_PUSH(curve->tolerances, tolerance) || fail_for_memory(problem);
}

const PointRule POINT_RULES[POINT_RULE_COUNT] = {
    {"pin", {"pin", "pins", "pinned"}, read_pin},
    {"tolerance", {"tolerance", "tolerances", "tol"}, read_tolerance},
};

const PointRule *point_rule_like(const char *name) {
    while (*name && !isalpha((unsigned char)*name))
        name++;
    size_t length = 0;
    while (isalpha((unsigned char)name[length]))
        length++;
    for (const PointRule *rule = POINT_RULES; rule < POINT_RULES + POINT_RULE_COUNT; rule++)
        if (is_among(name, length, rule->near_names,
                     sizeof rule->near_names / sizeof *rule->near_names))
            return rule;
    return NULL;
}
