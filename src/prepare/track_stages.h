/* The stages that clean a logged track. */
#ifndef SMAP_PREPARE_TRACK_STAGES_H
#define SMAP_PREPARE_TRACK_STAGES_H

#include "prepare/stage.h"

extern const StageKind OUTLIER_STAGE; /* --drop-outliers */
extern const StageKind GAP_STAGE;     /* --split-gap */
extern const StageKind NOISE_STAGE;   /* --tolerance auto, or none at all */

#endif
