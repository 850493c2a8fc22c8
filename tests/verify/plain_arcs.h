/* Arcs by textbook trigonometry, for oracles that must share nothing with the library. */
#ifndef SMAP_TESTS_VERIFY_PLAIN_ARCS_H
#define SMAP_TESTS_VERIFY_PLAIN_ARCS_H

#include "geometry/vector.h"

static inline Vec plain_direction(double heading) {
    return (Vec){cos(heading), sin(heading)};
}

/* `share` runs from 0 at the start to 1 at the end, evenly in length. */
static inline double plain_heading(smap_arc arc, double share) {
    Vec chord = sub(arc.end, arc.start);
    return atan2(chord.y, chord.x) + (4 * share - 2) * atan(arc.bulge);
}

static inline Vec plain_point(smap_arc arc, double share) {
    double half = 2 * atan(arc.bulge);
    double stretch = half == 0 ? share : sin(half * share) / sin(half);
    Vec chord = rotate(sub(arc.end, arc.start), plain_direction(half * (share - 1)));
    return add_scaled(arc.start, chord, stretch);
}

static inline double plain_length(smap_arc arc) {
    double half = 2 * atan(arc.bulge);
    return distance(arc.start, arc.end) * (half == 0 ? 1 : half / sin(half));
}

static inline smap_arc plain_arc(Vec start, double heading, double length, double sweep) {
    double chord = sweep == 0 ? length : 2 * length * sin(sweep / 2) / sweep;
    Vec end = add_scaled(start, plain_direction(heading + sweep / 2), chord);
    return (smap_arc){start, end, tan(sweep / 4)};
}

#endif
