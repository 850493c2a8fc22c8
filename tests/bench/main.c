/* The benchmark: on generated curves, or on a folder of tables. */
#include <stdlib.h>

#include "bench/generated.h"
#include "bench/process.h"
#include "bench/tables.h"

static const char USAGE[] = "usage: make bench [TABLES=folder TOLERANCE=T|TOLERANCES=file.tsv]\n"
                            "   or: bench [FOLDER T|FILE.tsv]\n";

int main(int argc, char **argv) {
    bool has_tables = argc == 3 && argv[2][0] != '\0';
    if (argc > 1 && !has_tables) {
        fputs(USAGE, stderr);
        return EXIT_FAILURE;
    }
    Problem problem;
    if (has_tables ? race_tables(argv[1], argv[2], &problem)
                   : race_many_curves(&problem) && race_generated(&problem))
        return EXIT_SUCCESS;
    problem_print(&problem, stderr);
    return EXIT_FAILURE;
}
