/* The benchmark: on generated input, all parts or one, or on a folder of tables. */
#include <stdlib.h>
#include <string.h>

#include "bench/generated.h"
#include "bench/kernel.h"
#include "bench/long.h"
#include "bench/process.h"
#include "bench/tables.h"

static const char USAGE[] = "usage: make bench [PART=many|long|kernel|shapes]\n"
                            "   or: make bench TABLES=folder TOLERANCE=T|TOLERANCES=file.tsv\n"
                            "   or: bench [PART | FOLDER T|FILE.tsv]\n";

/* Those that measure memory come first, while this process is small. */
static const struct {
    const char *name;
    bool (*run)(Problem *problem);
} PARTS[] = {{"many", race_many_curves},
             {"long", time_long_curves},
             {"kernel", time_kernel},
             {"shapes", race_generated}};

int main(int argc, char **argv) {
    Problem problem;
    bool has_run = argc == 3 && argv[2][0] != '\0';
    bool ok = !has_run || race_tables(argv[1], argv[2], &problem);
    for (size_t i = 0; ok && i < sizeof PARTS / sizeof *PARTS; i++)
        if (argc == 1 || (argc == 2 && strcmp(argv[1], PARTS[i].name) == 0)) {
            has_run = true;
            ok = PARTS[i].run(&problem);
        }
    if (!has_run)
        fputs(USAGE, stderr);
    if (!ok)
        problem_print(&problem, stderr);
    return has_run && ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
