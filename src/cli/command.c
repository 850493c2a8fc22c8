/* getopt is not used, because it takes a negative coordinate for an option. */
#include "cli/command.h"

#include <string.h>

#include "formats/number.h"

typedef struct Spelling {
    const char *full, *letter;
} Spelling;

static const Spelling SPELLINGS[OPTION_COUNT] = {
    [OPTION_TOLERANCE] = {"--tolerance", "-t"},
    [OPTION_OUTPUT] = {"--output", "-o"},
    [OPTION_TO] = {"--to", NULL},
    [OPTION_SHOW] = {"--show", NULL},
};

bool is_help_option(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool is_option(const char *word) {
    return word[0] == '-' && word[1] != '\0' && !is_number(word);
}

static bool is_spelled(const char *word, const char *spelling) {
    size_t length = strcspn(word, "=");
    return spelling && strlen(spelling) == length && strncmp(word, spelling, length) == 0;
}

static Option find_option(const char *word) {
    Option option = 0;
    while (option < OPTION_COUNT && !is_spelled(word, SPELLINGS[option].full) &&
           !is_spelled(word, SPELLINGS[option].letter))
        option++;
    return option;
}

/* Moves on by a word if the value stands in one of its own. */
static bool take_option(const Command *command, char ***words, Arguments *arguments,
                        Problem *problem) {
    const char *word = **words;
    Option option = find_option(word);
    if (option == OPTION_COUNT || command->options[option] == REFUSED)
        return fail(problem, NOWHERE, "%s has no option " QUOTED, command->name, word);
    if (arguments->options[option])
        return fail(problem, NOWHERE, "%s is given twice", SPELLINGS[option].full);
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : *++*words;
    if (!value || *value == '\0' || (!equals && is_option(value)))
        return fail(problem, NOWHERE, "%s needs a value", SPELLINGS[option].full);
    arguments->options[option] = value;
    return true;
}

static bool take_operand(const Command *command, const char *word, Arguments *arguments,
                         Problem *problem) {
    for (size_t i = 0; i < MAX_OPERANDS && command->operands[i]; i++)
        if (!arguments->operands[i]) {
            arguments->operands[i] = word;
            return true;
        }
    return fail(problem, NOWHERE, "one argument too many: " QUOTED, word);
}

static bool require_all(const Command *command, const Arguments *arguments, Problem *problem) {
    for (size_t i = 0; i < MAX_OPERANDS; i++)
        if (command->operands[i] && !arguments->operands[i])
            return fail(problem, NOWHERE, "%s is missing", command->operands[i]);
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (command->options[option] == REQUIRED && !arguments->options[option])
            return fail(problem, NOWHERE, "%s is missing", SPELLINGS[option].full);
    return true;
}

bool parse_arguments(const Command *command, char **words, Arguments *arguments, Problem *problem) {
    *arguments = (Arguments){0};
    for (bool options_ended = false; *words && !arguments->wants_help; words++) {
        bool ok = true;
        if (options_ended || !is_option(*words))
            ok = take_operand(command, *words, arguments, problem);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else if (is_help_option(*words))
            arguments->wants_help = true;
        else
            ok = take_option(command, &words, arguments, problem);
        if (!ok)
            return false;
    }
    return arguments->wants_help || require_all(command, arguments, problem);
}
