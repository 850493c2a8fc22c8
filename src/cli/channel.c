/* smap channel: points to walls. */
#include "cli/shapes.h"

static const char HELP[] =
    "Usage: smap channel INPUT --tolerance T [-o OUTPUT] [--to FORMAT]\n\n"
    "Writes the left and the right wall of the channel through which 'smap fit' finds its\n"
    "path. INPUT is CSV with the columns x,y or id,x,y; - is standard input.\n\n"
    "Options:\n"
    "  -t, --tolerance T    the greatest distance allowed, in the unit of the points\n"
    "  -o, --output OUTPUT  the file to write; the default is standard output\n"
    "      --to FORMAT      csv or svg; the default is OUTPUT's extension, or csv\n\n"
    "Example:\n"
    "  smap channel samples/road.csv --tolerance 1.5 -o walls.svg\n";

static ExitCode run(const Arguments *arguments, Problem *problem) {
    Job job = {.step = add_walls};
    return job_convert(&job, arguments, OUTPUT_WALLS, problem);
}

const Command CHANNEL_COMMAND = {
    .name = "channel",
    .summary = "write the walls that a fit stays between",
    .help = HELP,
    .operands = {"INPUT"},
    .options = {[OPTION_TOLERANCE] = REQUIRED, [OPTION_OUTPUT] = OPTIONAL, [OPTION_TO] = OPTIONAL},
    .run = run,
};
