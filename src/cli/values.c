#include "cli/values.h"

#include <math.h>
#include <string.h>

bool read_length(const Arguments *arguments, Option option, LengthRange range, Length *length,
                 Problem *problem) {
    const char *text = arguments->options[option], *name = option_name(option);
    if (!text)
        return true;
    if (!parse_length(text, length))
        return fail(problem, NOWHERE, "%s is not a number: " QUOTED "; it may end in one of %s",
                    name, text, UNIT_NAMES);
    if (!isfinite(length->value))
        return fail(problem, NOWHERE, "%s is not finite: " QUOTED, name, text);
    if (range == ZERO_OR_MORE && length->value < 0)
        return fail(problem, NOWHERE, "%s must be 0 or more, not " QUOTED, name, text);
    return (range == ZERO_OR_MORE && length->value == 0) ||
           require_length(length->value, text, name, NOWHERE, problem);
}

bool read_count(const Arguments *arguments, Option option, size_t most, size_t *count,
                Problem *problem) {
    const char *text = arguments->options[option];
    double number = 0;
    if (!text)
        return true;
    if (!parse_number(text, &number) || number != floor(number) || number < 1 ||
        number > (double)most)
        return fail(problem, NOWHERE, "%s takes a whole number from 1 to %zu, not " QUOTED,
                    option_name(option), most, text);
    *count = (size_t)number;
    return true;
}

double radians(double degrees) {
    return degrees / 180 * M_PI;
}

bool read_heading(const Arguments *arguments, Option option, double *heading, Problem *problem) {
    const char *text = arguments->options[option];
    double degrees = 0;
    if (!text)
        return true;
    if (!read_number(text, &degrees, option_name(option), NOWHERE, problem))
        return false;
    *heading = radians(remainder(degrees, 360));
    return true;
}

bool is_word(const Arguments *arguments, Option option, const char *word) {
    return arguments->options[option] && strcmp(arguments->options[option], word) == 0;
}

size_t find_word(const char *const *words, const char *text) {
    size_t index = 0;
    while (words[index] && strcmp(words[index], text) != 0)
        index++;
    return index;
}

bool read_choice(const Arguments *arguments, Option option, const char *const *words,
                 size_t *choice, Problem *problem) {
    const char *text = arguments->options[option];
    if (!text)
        return true;
    *choice = find_word(words, text);
    if (words[*choice])
        return true;
    char list[128] = "";
    for (size_t i = 0; words[i]; i++) {
        size_t used = strlen(list);
        const char *separator = words[i + 1] ? ", " : " or ";
        snprintf(list + used, sizeof list - used, "%s%s", i > 0 ? separator : "", words[i]);
    }
    return fail(problem, NOWHERE, "%s takes %s, not " QUOTED, option_name(option), list, text);
}
