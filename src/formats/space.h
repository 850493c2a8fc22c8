/* What the numbers of one layer mean. All its curves point to it, and it outlives them. */
#ifndef SMAP_FORMATS_SPACE_H
#define SMAP_FORMATS_SPACE_H

#include "formats/cargo.h"
#include "formats/coverage.h"
#include "formats/length.h"

/* Height, a linear measure, and seconds since 1970 in UTC. */
typedef enum Measure { MEASURE_Z, MEASURE_M, MEASURE_TIME, MEASURE_COUNT } Measure;

/* What the users of a format expect without --corners, from the strictest on. */
typedef enum Custom { CUSTOM_SMOOTH, CUSTOM_SHARP_CORNERS, CUSTOM_ANY_CORNERS } Custom;

/* It owns its strings. Nothing in it changes once a curve of it has gone on to be fitted. */
typedef struct Space {
    /* From the reader. */
    char *layer;        /* null in a format without layers */
    bool has_siblings;  /* whether the curves of other layers are read as well */
    char *crs;          /* in any form that PROJ reads; null if the file names none */
    bool is_degrees;    /* whether x is longitude and y latitude */
    bool is_map;        /* whether curves that touch are meant to stay connected */
    bool is_unit_known; /* or else `unit` is the custom of the format */
    double unit;        /* of the plane of the fit, in metres */
    Custom custom;
    bool lists[MEASURE_COUNT]; /* the measures that a segment table is to have columns for */
    Coverage coverage;         /* of the whole file, if it is in degrees and was surveyed */
    Cargo *cargo;              /* what is known of the layer as a whole, or null */

    /* The plane in which arcs are fitted. All are null unless it lies on the ground. */
    char *plane_crs;  /* WKT */
    char *plane_proj; /* a PROJ string for it, but with the metre as its unit */
    char *plane_name; /* for people */
} Space;

/* Planar, and presumably in metres. Null when memory runs out. */
Space *space_new(void);
void space_free(Space *space);

static inline bool is_on_the_ground(const Space *space) {
    return space->is_degrees || space->crs;
}

bool is_same_plane(const Space *a, const Space *b);

/* In the unit of the plane. A bare number is in metres on the ground, and else in that unit. */
double space_length(const Space *space, Length length);

#endif
