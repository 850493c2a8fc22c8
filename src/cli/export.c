#include "cli/export.h"

bool export_open(Export *export, const Arguments *arguments, OutputKind kind, Problem *problem) {
    const char *path = arguments->options[OPTION_OUTPUT];
    *export = (Export){.writer = choose_writer(arguments->options[OPTION_TO], path, kind, problem)};
    if (!export->writer)
        return false;
    if (would_overwrite(path, arguments->operands[0]))
        return fail(problem, (Place){path, 0}, "the output would replace the input");
    if (!output_open(&export->output, path, problem))
        return false;
    export->document = (Document){.stream = export->output.stream};
    return true;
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
           output_commit(&export->output, problem);
}

void export_close(Export *export) {
    if (export->writer && export->writer->release)
        export->writer->release(&export->document);
    notes_free(&export->document.notes);
    output_close(&export->output);
}
