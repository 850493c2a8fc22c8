/* Files that go with the output, as a Shapefile's .dbf goes with its .shp. */
#ifndef SMAP_CLI_COMPANIONS_H
#define SMAP_CLI_COMPANIONS_H

#include "cli/output.h"
#include "formats/writing.h"

/* Commits the output, and puts the files of the destination's folder beside it. None is touched
 * unless all can be replaced, and no signal comes between them. */
bool commit_with_companions(Output *output, const Destination *destination, const char *input,
                            Problem *problem);

#endif
