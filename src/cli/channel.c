/* smap channel: points to walls. */
#include "cli/job.h"
#include "cli/shapes.h"

static const char HELP[] =
    "Usage: smap channel INPUT --tolerance T [-o OUTPUT] [OPTIONS]\n\n"
    "Writes the left and the right wall of the channel through which 'smap fit' finds its\n"
    "path. INPUT is read as there; - is standard input.\n\n"
    "Options:\n"
    "  -t, --tolerance T    the greatest distance allowed, such as 0.5 or 20cm\n"
    "  -o, --output OUTPUT  the file to write; the default is standard output\n"
    "      --to FORMAT      csv or svg; the default is OUTPUT's extension, or csv\n\n"
    "These shape the channel as in 'smap fit --help':\n"
    "  --tolerance-left T, --tolerance-right T, --fit polyline|points, --closed auto|yes|no\n";

static smap_status compute(Job *job, smap_fitter *fitter, Task *task) {
    (void)job;
    return construct_walls(fitter, task);
}

static bool record(Job *job, const Task *task, Problem *problem) {
    return add_walls(&job->export, task, problem);
}

static ExitCode run(const Arguments *arguments, Problem *problem) {
    Job job = {.compute = compute, .record = record, .constructs = true, .threads = 1};
    ExitCode code = job_convert(&job, arguments, OUTPUT_WALLS, problem);
    job_close(&job);
    return code;
}

const Command CHANNEL_COMMAND = {
    .name = "channel",
    .summary = "write the walls that a fit stays between",
    .help = {HELP, INPUT_HELP},
    .example = "smap channel samples/road.csv --tolerance 1.5 -o walls.svg",
    .operands = {"INPUT"},
    .takes = {[OPTION_TOLERANCE] = true,
              [OPTION_OUTPUT] = true,
              [OPTION_TO] = true,
              [OPTION_TOLERANCE_LEFT] = true,
              [OPTION_TOLERANCE_RIGHT] = true,
              [OPTION_CLOSED] = true,
              [OPTION_FIT] = true,
              INPUT_OPTIONS},
    .run = run,
};
