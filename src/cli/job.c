#include "cli/job.h"

#include <math.h>

#include "cli/run.h"
#include "cli/values.h"

ReadOptions read_options_of(const char *const *given) {
    return (ReadOptions){.from = given[OPTION_FROM],
                         .x = given[OPTION_X],
                         .y = given[OPTION_Y],
                         .z = given[OPTION_Z],
                         .time = given[OPTION_TIME],
                         .id = given[OPTION_ID],
                         .separator = given[OPTION_SEPARATOR],
                         .decimal = given[OPTION_DECIMAL],
                         .encoding = given[OPTION_ENCODING],
                         .layer = given[OPTION_LAYER],
                         .where = given[OPTION_WHERE],
                         .join = given[OPTION_JOIN],
                         .unit = given[OPTION_UNIT]};
}

/* With only the sides given, the stages go by the narrower, unless that is 0. */
static Length guiding_tolerance(const Lengths *lengths) {
    Length left = lengths->left, right = lengths->right;
    if (!isnan(lengths->tolerance.value) || isnan(left.value) || isnan(right.value))
        return lengths->tolerance;
    return right.value == 0 || (left.value > 0 && left.value < right.value) ? left : right;
}

bool job_open(Job *job, const Arguments *arguments, Problem *problem) {
    const char *const *given = arguments->options;
    if (!read_settings(arguments, &job->settings, &job->lengths, problem))
        return false;
    if (given[OPTION_TOPOLOGY] && given[OPTION_NO_TOPOLOGY])
        return fail(problem, NOWHERE, "--topology and --no-topology cannot both be given");
    job->arguments = arguments;
    job->input = (Input){.path = arguments->operands[0], .options = read_options_of(given)};
    bool estimates = is_word(arguments, OPTION_TOLERANCE, "auto");
    job->preparation = (Preparation){.tolerance = estimates ? job->lengths.tolerance
                                                            : guiding_tolerance(&job->lengths),
                                     .estimates_tolerance = estimates,
                                     .drops_outliers = given[OPTION_DROP_OUTLIERS] != NULL,
                                     .fits_points = job->settings.subject != SMAP_FIT_POLYLINE,
                                     .split_gap = given[OPTION_SPLIT_GAP],
                                     .crs = given[OPTION_CRS],
                                     .input_crs = given[OPTION_INPUT_CRS],
                                     .unit = given[OPTION_UNIT],
                                     .notes = &job->input.notes};
    return true;
}

bool job_read(Job *job, Problem *problem) {
    const Export *export = &job->export;
    job->input.wanted = export->writer ? export->writer->family : FAMILY_NONE;
    if (!run_all_curves(job, problem))
        return false;
    if (job->unmet > 0) {
        job->is_promise_broken = true;
        return fail(problem, NOWHERE,
                    "nothing is written, because a limit is not met in %zu curve%s", job->unmet,
                    plural(job->unmet));
    }
    Place file = {source_name(job->input.path), 0};
    bool is_copy = job->passed > 0 && is_rewritten_whole(export->document.destination.format);
    if (job->curves == 0 && !is_copy)
        return fail(problem, file, "no curve has two distinct points");
    return job->left_out == 0 ||
           note(&job->input.notes, problem, file,
                "%zu item%s without a line to fit %s left out, having no place in this output",
                job->left_out, plural(job->left_out), job->left_out == 1 ? "is" : "are");
}

void job_print_notes(const Job *job) {
    notes_print(&job->input.notes, stderr);
    notes_print(&job->export.document.notes, stderr);
}

void job_close(Job *job) {
    export_close(&job->export);
    input_free(&job->input);
}

ExitCode job_convert(Job *job, const Arguments *arguments, OutputKind kind, Problem *problem) {
    if (!job_open(job, arguments, problem) ||
        !export_open(&job->export, arguments, kind, problem) || !job_read(job, problem) ||
        (job->conclude && !job->conclude(job, problem)) || !export_commit(&job->export, problem))
        return job->is_promise_broken ? EXIT_PROMISE_BROKEN : EXIT_TROUBLE;
    job_print_notes(job);
    return EXIT_OK;
}
