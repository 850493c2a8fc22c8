/* The stages that make lengths hold on the ground. */
#ifndef SMAP_PREPARE_GROUND_STAGES_H
#define SMAP_PREPARE_GROUND_STAGES_H

#include "prepare/stage.h"

/* Settles each space's CRS and unit, from the file and the options. */
extern const StageKind SPACE_STAGE;

/* Chooses the plane of the fit, brings curves into it, and gives them their scales. */
extern const StageKind PLANE_STAGE;

#endif
