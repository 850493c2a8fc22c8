#include "cli/export.h"

bool export_open(Export *export, const Arguments *arguments, OutputKind kind, double tolerance,
                 Problem *problem) {
    const char *path = arguments->options[OPTION_OUTPUT];
    *export = (Export){.writer = choose_writer(arguments->options[OPTION_TO], path, kind, problem)};
    if (!export->writer)
        return false;
    if (would_overwrite(path, arguments->operands[0]))
        return fail(problem, (Place){path, 0}, "the output would replace the input");
    if (!output_open(&export->output, path, problem))
        return false;
    export->document = (Document){.stream = export->output.stream, .tolerance = tolerance};
    return export->writer->begin(&export->document, problem);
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
    output_close(&export->output);
}
