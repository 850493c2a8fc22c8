#include "cli/export.h"

#include <string.h>

#include "cli/companions.h"
#include "formats/gis.h"

/* Slicers hand over a file of any name, so one that says nothing is G-code. */
bool settle_in_place(Arguments *arguments, Problem *problem) {
    static const Option EXCLUDED[] = {OPTION_OUTPUT, OPTION_TO, OPTION_SHOW, OPTION_LAYER};
    const char **given = arguments->options, *path = arguments->operands[0];
    if (!given[OPTION_IN_PLACE])
        return true;
    for (size_t i = 0; i < sizeof EXCLUDED / sizeof *EXCLUDED; i++)
        if (given[EXCLUDED[i]])
            return fail(problem, NOWHERE, "--in-place and %s cannot both be given",
                        option_name(EXCLUDED[i]));
    if (strcmp(path, "-") == 0 || !would_overwrite(path, path))
        return fail(problem, (Place){source_name(path), 0}, "--in-place needs a regular file");
    const char *format = given[OPTION_FROM] ? given[OPTION_FROM] : output_format(NULL, path);
    format = format ? format : "gcode";
    if (!is_rewritten_whole(format))
        return fail(problem, (Place){path, 0},
                    "--in-place is for gcode, dxf and svg, which keep all else, not for " QUOTED,
                    format);
    given[OPTION_FROM] = given[OPTION_TO] = format;
    given[OPTION_OUTPUT] = path;
    return true;
}

static bool take_options(Export *export, const char *const *given, Problem *problem) {
    Family family = export->writer->family;
    const bool is_misplaced[OPTION_COUNT] = {[OPTION_EXPLODE] = family != FAMILY_DXF,
                                             [OPTION_FEED] = family != FAMILY_GCODE,
                                             [OPTION_DECIMALS] = family != FAMILY_GCODE,
                                             [OPTION_OUTPUT_UNIT] =
                                                 family != FAMILY_GCODE && family != FAMILY_DXF};
    const char *format = output_format(given[OPTION_TO], given[OPTION_OUTPUT]);
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (given[option] && is_misplaced[option])
            return fail(problem, NOWHERE, "%s does not apply to %s output", option_name(option),
                        format ? format : "csv");
    export->document.options =
        (WriteOptions){given[OPTION_EXPLODE], given[OPTION_FEED], given[OPTION_DECIMALS],
                       .output_unit = given[OPTION_OUTPUT_UNIT]};
    return true;
}

bool export_open(Export *export, const Arguments *arguments, OutputKind kind, Problem *problem) {
    const char *path = arguments->options[OPTION_OUTPUT];
    *export = (Export){.writer = choose_writer(arguments->options[OPTION_TO], path, kind, problem)};
    if (!export->writer || !take_options(export, arguments->options, problem))
        return false;
    if (!arguments->options[OPTION_IN_PLACE] && would_overwrite(path, arguments->operands[0]))
        return fail(problem, (Place){path, 0}, "the output would replace the input");
    bool is_file = !path || !is_database(path);
    Output *output = &export->output;
    if (!output_open(output, is_file ? path : NULL, problem))
        return false;
    export->input = arguments->operands[0];
    export->document.stream = output->stream;
    Destination *destination = &export->document.destination;
    *destination = (Destination){.format = output_format(arguments->options[OPTION_TO], path),
                                 .name = is_file ? output->name : source_name(path),
                                 .path = !is_file         ? path
                                         : output->device ? NULL
                                                          : output->target,
                                 .input = source_name(export->input),
                                 .may_split = arguments->options[OPTION_SPLIT_GAP] != NULL};
    if (!export->writer->needs_folder || !is_file)
        return true;
    destination->folder = output_folder(output, problem);
    return destination->folder != NULL;
}

bool export_begin(Export *export, const Space *space, double tolerance, Problem *problem) {
    if (export->has_begun || !export->writer)
        return true;
    export->has_begun = true;
    export->document.space = space;
    export->document.tolerance = tolerance;
    return export->writer->begin(&export->document, problem);
}

bool export_passes(const Export *export, const Curve *curve) {
    return export->writer && export->writer->pass && curve->cargo &&
           curve->cargo->family == export->writer->family;
}

bool export_add(Export *export, Shape shape, Problem *problem) {
    bool added = export->writer->add(&export->document, &shape, problem);
    export->document.shape_count += added;
    return added;
}

bool export_commit(Export *export, Problem *problem) {
    return (!export->writer->end || export->writer->end(&export->document, problem)) &&
           commit_with_companions(&export->output, &export->document.destination, export->input,
                                  problem);
}

void export_close(Export *export) {
    if (export->writer && export->writer->release)
        export->writer->release(&export->document);
    notes_free(&export->document.notes);
    notes_free(&export->document.destination.obsolete);
    output_close(&export->output);
}
