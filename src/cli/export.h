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
} Export;

/* Close it also after a failure. */
bool export_open(Export *export, const Arguments *arguments, OutputKind kind, double tolerance,
                 Problem *problem);

bool export_add(Export *export, Shape shape, Problem *problem);
bool export_commit(Export *export, Problem *problem);
void export_close(Export *export);

#endif
