/* The program: finds the command, runs it, and prints what went wrong. */
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "cli/command.h"
#include "smap/types.h"

static const Command *const COMMANDS[] = {&FIT_COMMAND,
                                          &CHECK_COMMAND,
                                          &SAMPLE_COMMAND,
                                          &LOCATE_COMMAND,
                                          &CHANNEL_COMMAND,
                                          &VISIBLE_COMMAND,
                                          NULL};

static void print_overview(FILE *stream) {
    fputs("Usage: smap COMMAND [ARGUMENTS]\n\n"
          "Fits points with the fewest tangent-continuous arcs and lines.\n\n"
          "Commands:\n",
          stream);
    for (const Command *const *command = COMMANDS; *command; command++)
        fprintf(stream, "  %-9s%s\n", (*command)->name, (*command)->summary);
    fputs("\n'smap COMMAND --help' tells more, and 'smap --version' prints the version.\n"
          "Exit codes: 0 done, 1 the promise is broken, 2 bad input, usage or output.\n\n"
          "Example:\n"
          "  smap fit samples/road.csv --tolerance 1.5 -o road.svg\n",
          stream);
}

static ExitCode run(const Command *command, char **words) {
    Problem problem = {""};
    Arguments arguments;
    if (!parse_arguments(command, words, &arguments, &problem)) {
        complain(&problem);
        fprintf(stderr, "Try 'smap %s --help'.\n", command->name);
        return EXIT_TROUBLE;
    }
    if (arguments.wants_help) {
        for (size_t i = 0; i < MAX_HELP_PARTS && command->help[i]; i++)
            printf("%s\n", command->help[i]);
        printf("Example:\n  %s\n", command->example);
        return EXIT_OK;
    }
    ExitCode code = command->run(&arguments, &problem);
    if (problem.text[0])
        complain(&problem);
    return code;
}

static ExitCode dispatch(char **words) {
    if (is_help_option(words[0])) {
        print_overview(stdout);
        return EXIT_OK;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("smap %s\n", smap_version());
        return EXIT_OK;
    }
    for (const Command *const *command = COMMANDS; *command; command++)
        if (strcmp(words[0], (*command)->name) == 0)
            return run(*command, words + 1);
    Problem problem;
    fail(&problem, NOWHERE, "there is no command " QUOTED "; try 'smap --help'", words[0]);
    complain(&problem);
    return EXIT_TROUBLE;
}

int main(int argc, char **argv) {
    /* A closed pipe and a file size limit become write errors, which are reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_TROUBLE;
    }
    ExitCode code = dispatch(argv + 1);
    if (code != EXIT_TROUBLE && fflush(stdout) != 0) {
        fprintf(stderr, "smap: standard output: cannot write: %s\n", strerror(errno));
        return EXIT_TROUBLE;
    }
    return (int)code;
}
