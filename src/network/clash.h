/* Whether two arcs meet, other than at an end that they share: as they are, or in any of the ways
 * in which they may be turned into chords. */
#ifndef SMAP_NETWORK_CLASH_H
#define SMAP_NETWORK_CLASH_H

#include "network/arcs.h"
#include "network/network.h"

/* An arc with the room that its chords may take. That grows from nothing at its ends. */
typedef struct Band {
    smap_arc arc;
    double length;
    double slope, depth;          /* towards the centre */
    double side_slope, side_room; /* to both sides */
} Band;

Band bare_band(smap_arc arc);
Band rendered_band(smap_arc arc, Rendering rendering);

static inline double band_width(const Band *band) {
    return band->depth + band->side_room;
}

typedef struct Encounter {
    double gap;                                   /* above 0: anything nearer counts as touching */
    bool (*is_allowed)(void *context, Vec point); /* may be null */
    void *context;
    Vec at; /* of the clash that was found */
} Encounter;

/* It never misses a clash, but may take a near miss for one: by the gap, or by a part of the
 * bands' widths. */
bool bands_clash(const Band *one, const Band *other, Encounter *encounter);

#endif
