/* What the stages need from PROJ. The module offers it as SMAP_PROJECTOR. */
#ifndef SMAP_PREPARE_PROJECTOR_H
#define SMAP_PREPARE_PROJECTOR_H

#include "formats/plugin.h"
#include "prepare/stage.h"

/* The way from one space's coordinates into the plane of its fit. */
typedef struct Projection Projection;

typedef struct Projector {
    /* Gives the space the CRS that the option's text names, and that CRS's kind and unit. */
    bool (*assign)(Space *space, const char *option, const char *text, Problem *problem);
    /* Settles the space's plane. Null after a failure. */
    Projection *(*open)(Space *space, const Preparation *preparation, Place file, Problem *problem);
    bool (*project)(Projection *projection, Curve *curve, Length tolerance, Problem *problem);
    void (*close)(Projection *projection);
} Projector;

static inline const Projector *load_projector(Place file, Problem *problem) {
    return plugin_table("SMAP_PROJECTOR", "coordinates on the ground", file, problem);
}

#endif
