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
    OPTION_COUNT
} Option;

enum { MAX_OPERANDS = 3 };

typedef struct Arguments {
    const char *operands[MAX_OPERANDS];
    const char *options[OPTION_COUNT]; /* null where not given; a switch has its own name */
    bool wants_help;
} Arguments;

typedef struct Command {
    const char *name, *summary, *help;
    const char *operands[MAX_OPERANDS]; /* their names; all are required */
    bool takes[OPTION_COUNT];
    /* The problem, if the command words one, is printed when it has ended. */
    ExitCode (*run)(const Arguments *arguments, Problem *problem);
} Command;

extern const Command FIT_COMMAND, CHECK_COMMAND, CHANNEL_COMMAND, VISIBLE_COMMAND;

static inline void complain(const Problem *problem) {
    fputs("smap: ", stderr);
    problem_print(problem, stderr);
}

/* Such as "--output". */
const char *option_name(Option option);

bool is_help_option(const char *word);

/* Reads the words after the command's name, up to a null pointer. */
bool parse_arguments(const Command *command, char **words, Arguments *arguments, Problem *problem);

#endif
