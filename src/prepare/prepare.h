/* Reads an input through the stages that turn its curves into planar ones, ready to fit. */
#ifndef SMAP_PREPARE_PREPARE_H
#define SMAP_PREPARE_PREPARE_H

#include "formats/reading.h"
#include "prepare/stage.h"

bool read_prepared(Input *input, Preparation *preparation, CurveSink sink, void *context,
                   Problem *problem);

#endif
