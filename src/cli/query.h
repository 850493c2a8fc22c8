/* What sample and locate share: splines from a segment table, and rows of CSV about them. */
#ifndef SMAP_CLI_QUERY_H
#define SMAP_CLI_QUERY_H

#include "cli/command.h"
#include "cli/output.h"
#include "formats/curve.h"
#include "smap/spline.h"

/* Opens the output and writes the header. Close it also after a failure. */
bool open_answers(Output *output, const Arguments *arguments, const char *header, Problem *problem);

/* Of a curve of arcs. Null after a failure. */
smap_spline *spline_of(const Curve *curve, bool closed, Problem *problem);

/* Each comes after a comma. */
void write_numbers(FILE *stream, const double *numbers, size_t count);

#endif
