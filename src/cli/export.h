/* A document in the format and the place that the options ask for. */
#ifndef SMAP_CLI_EXPORT_H
#define SMAP_CLI_EXPORT_H

#include "cli/command.h"
#include "cli/output.h"
#include "formats/format.h"

typedef struct Export {
    const Writer *writer;
    Document document;
    Output output;
    const char *input; /* its path */
    bool has_begun;
} Export;

/* Turns --in-place into the options that it stands for. */
bool settle_in_place(Arguments *arguments, Problem *problem);

/* Close it also after a failure. */
bool export_open(Export *export, const Arguments *arguments, OutputKind kind, Problem *problem);

/* To be called before the others. Only the first call counts. */
bool export_begin(Export *export, const Space *space, double tolerance, Problem *problem);

/* Whether the writer takes the curve as it is, if it cannot be fitted. */
bool export_passes(const Export *export, const Curve *curve);

bool export_add(Export *export, Shape shape, Problem *problem);
bool export_commit(Export *export, Problem *problem);
void export_close(Export *export);

#endif
