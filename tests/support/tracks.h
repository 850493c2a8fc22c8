/* Seeded point sequences of many kinds, all meant for a tolerance of 1. */
#ifndef SMAP_TESTS_SUPPORT_TRACKS_H
#define SMAP_TESTS_SUPPORT_TRACKS_H

#include <gsl/gsl_rng.h>

#include "geometry/vector.h"
#include "support/array.h"

typedef struct {
    ARRAY(Vec) points;
    size_t planted; /* the segments of a spline known to keep the promise, or 0 */
    bool ordinary;  /* as its kind is */
} Track;

typedef struct {
    const char *name;
    void (*draw)(Track *track, gsl_rng *random, size_t size);
    bool ordinary; /* free of laps, and of tangles as small as the tolerance */
} TrackKind;

extern const TrackKind TRACK_KINDS[];
extern const size_t TRACK_KIND_COUNT;

/* The same arguments give the same track. The size, from 1 up, counts arcs, turns or laps. */
Track track_generate(const TrackKind *kind, unsigned long seed, size_t size);
Track track_from(const Vec *points, size_t count);
void track_add(Track *track, Vec point);
/* Adds `edges` + 1 points on a circle round the origin, from the x axis on. */
void track_add_circle(Track *track, double radius, double sweep, size_t edges);
void track_close(Track *track);
bool track_is_closed(const Track *track);
Vec track_end(const Track *track);
void track_free(Track *track);

#endif
