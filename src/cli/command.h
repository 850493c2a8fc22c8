/* What a command is, and how its arguments are read. */
#ifndef SMAP_CLI_COMMAND_H
#define SMAP_CLI_COMMAND_H

#include "formats/problem.h"

typedef enum ExitCode {
    EXIT_OK = 0,
    EXIT_PROMISE_BROKEN = 1,
    EXIT_TROUBLE = 2 /* bad input or usage, or output that cannot be written */
} ExitCode;

typedef enum Option {
    OPTION_TOLERANCE,
    OPTION_OUTPUT,
    OPTION_TO,
    OPTION_SHOW,
    OPTION_TOLERANCE_LEFT,
    OPTION_TOLERANCE_RIGHT,
    OPTION_CLOSED,
    OPTION_CORNERS,
    OPTION_CENTRE,
    OPTION_PREFER_LINES,
    OPTION_FIT,
    OPTION_MIN_RADIUS,
    OPTION_MAX_RADIUS,
    OPTION_MIN_LENGTH,
    OPTION_FREE_ENDS,
    OPTION_START_HEADING,
    OPTION_END_HEADING,
    OPTION_CERTIFY,
    OPTION_THREADS,
    OPTION_FROM,
    OPTION_X,
    OPTION_Y,
    OPTION_Z,
    OPTION_TIME,
    OPTION_ID,
    OPTION_SEPARATOR,
    OPTION_DECIMAL,
    OPTION_ENCODING,
    OPTION_LAYER,
    OPTION_WHERE,
    OPTION_UNIT,
    OPTION_CRS,
    OPTION_INPUT_CRS,
    OPTION_SPLIT_GAP,
    OPTION_DROP_OUTLIERS,
    OPTION_TOPOLOGY,
    OPTION_NO_TOPOLOGY,
    OPTION_JOIN,
    OPTION_EXPLODE,
    OPTION_FEED,
    OPTION_DECIMALS,
    OPTION_OUTPUT_UNIT,
    OPTION_IN_PLACE,
    OPTION_STEP,
    OPTION_AT,
    OPTION_COUNT
} Option;

/* What a fit promises, and so what a check asks. */
#define PROMISE_OPTIONS                                                                            \
    [OPTION_TOLERANCE] = true, [OPTION_TOLERANCE_LEFT] = true, [OPTION_TOLERANCE_RIGHT] = true,    \
    [OPTION_CLOSED] = true, [OPTION_CORNERS] = true, [OPTION_FIT] = true,                          \
    [OPTION_MIN_RADIUS] = true, [OPTION_MAX_RADIUS] = true, [OPTION_MIN_LENGTH] = true,            \
    [OPTION_FREE_ENDS] = true, [OPTION_START_HEADING] = true, [OPTION_END_HEADING] = true,         \
    [OPTION_TOPOLOGY] = true, [OPTION_NO_TOPOLOGY] = true

/* Every command that reads points takes these. */
#define INPUT_OPTIONS                                                                              \
    [OPTION_FROM] = true, [OPTION_X] = true, [OPTION_Y] = true, [OPTION_Z] = true,                 \
    [OPTION_TIME] = true, [OPTION_ID] = true, [OPTION_SEPARATOR] = true, [OPTION_DECIMAL] = true,  \
    [OPTION_ENCODING] = true, [OPTION_LAYER] = true, [OPTION_WHERE] = true, [OPTION_UNIT] = true,  \
    [OPTION_CRS] = true, [OPTION_INPUT_CRS] = true, [OPTION_SPLIT_GAP] = true,                     \
    [OPTION_DROP_OUTLIERS] = true, [OPTION_JOIN] = true

extern const char INPUT_HELP[];

enum { MAX_OPERANDS = 3, MAX_HELP_PARTS = 3 };

typedef struct Arguments {
    const char *operands[MAX_OPERANDS];
    const char *options[OPTION_COUNT]; /* null where not given; a switch has its own name */
    bool wants_help;
} Arguments;

typedef struct Command {
    const char *name, *summary;
    const char *help[MAX_HELP_PARTS], *example;
    const char *operands[MAX_OPERANDS]; /* their names; all are required */
    bool takes[OPTION_COUNT];
    /* The problem, if the command words one, is printed when it has ended. */
    ExitCode (*run)(const Arguments *arguments, Problem *problem);
} Command;

extern const Command FIT_COMMAND, CHECK_COMMAND, CHANNEL_COMMAND, VISIBLE_COMMAND, SAMPLE_COMMAND,
    LOCATE_COMMAND;

static inline void complain(const Problem *problem) {
    fputs("smap: ", stderr);
    problem_print(problem, stderr);
}

/* Such as "--output". */
const char *option_name(Option option);

/* Whether it takes no value. */
bool is_switch(Option option);

bool is_help_option(const char *word);

/* Reads the words after the command's name, up to a null pointer. */
bool parse_arguments(const Command *command, char **words, Arguments *arguments, Problem *problem);

#endif
