#include "cli/export.h"

#include "cli/companions.h"
#include "formats/gis.h"

bool export_open(Export *export, const Arguments *arguments, OutputKind kind, Problem *problem) {
    const char *path = arguments->options[OPTION_OUTPUT];
    *export = (Export){.writer = choose_writer(arguments->options[OPTION_TO], path, kind, problem)};
    if (!export->writer)
        return false;
    if (would_overwrite(path, arguments->operands[0]))
        return fail(problem, (Place){path, 0}, "the output would replace the input");
    bool is_file = !path || !is_database(path);
    Output *output = &export->output;
    if (!output_open(output, is_file ? path : NULL, problem))
        return false;
    export->input = arguments->operands[0];
    export->document = (Document){.stream = output->stream};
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
