/* The two curves under comparison, and places on them. A closed pair is cut open at one vertex,
 * and its spline is unrolled: section numbers run on into further laps. */
#ifndef SMAP_VERIFY_CURVES_H
#define SMAP_VERIFY_CURVES_H

#include "support/progress.h"
#include "verify/section.h"

/* The limits at a vertex and on the edge after it, as multiples of the claim's tolerance. Each
 * radius and deviation is scaled by them. No edge has less than either of its ends. */
typedef struct {
    double at_vertex, on_edge;
} Leeway;

/* Sections are made when they are asked for, so a long spline takes no more memory than a short. */
enum { KEPT_SECTIONS = 256 };

typedef struct {
    size_t numbers[KEPT_SECTIONS];
    Section sections[KEPT_SECTIONS];
} SectionCache;

typedef struct {
    const Vec *points;
    const Leeway *leeways; /* per vertex, or null if all are 1 */
    size_t edge_count;
    size_t cut;             /* the point that is vertex 0 */
    smap_segment *segments; /* one per section, without gaps */
    size_t section_count;
    SectionCache *cache;
    double negligible; /* smaller arcs count as points */
    bool closed;
    Progress progress;
} Curves;

typedef struct {
    size_t section;
    double at;
} Place;

/* For vertices from 0 to edge_count. */
static inline size_t point_number(const Curves *curves, size_t vertex) {
    size_t number = curves->cut + vertex;
    return number > curves->edge_count ? number - curves->edge_count : number;
}

static inline size_t vertex_of_point(const Curves *curves, size_t number) {
    return (number < curves->cut ? number + curves->edge_count : number) - curves->cut;
}

static inline Vec vertex_at(const Curves *curves, size_t vertex) {
    return curves->points[point_number(curves, vertex)];
}

/* The number of the point at which the edge after a vertex starts. */
static inline size_t edge_number(const Curves *curves, size_t vertex) {
    size_t number = curves->cut + vertex;
    return number >= curves->edge_count ? number - curves->edge_count : number;
}

static inline Leeway leeway_at(const Curves *curves, size_t vertex) {
    return curves->leeways ? curves->leeways[vertex] : (Leeway){1, 1};
}

static inline size_t in_first_lap(const Curves *curves, size_t section) {
    while (section >= curves->section_count)
        section -= curves->section_count;
    return section;
}

/* The result lasts until the next call. */
static inline const Section *section_at(const Curves *curves, size_t number) {
    SectionCache *cache = curves->cache;
    number = in_first_lap(curves, number);
    size_t slot = number % KEPT_SECTIONS;
    if (cache->numbers[slot] != number) {
        cache->numbers[slot] = number;
        cache->sections[slot] = smap_section_of(curves->segments[number].arc, curves->negligible);
    }
    return &cache->sections[slot];
}

static inline Place start_of_section(const Curves *curves, size_t number) {
    return (Place){number, -section_at(curves, number)->extent};
}

static inline Place end_of_section(const Curves *curves, size_t number) {
    return (Place){number, section_at(curves, number)->extent};
}

static inline Place lap_after(const Curves *curves, Place place) {
    return (Place){place.section + curves->section_count, place.at};
}

static inline bool is_before(Place a, Place b) {
    return a.section < b.section || (a.section == b.section && a.at < b.at);
}

/* The parameters of a section that lie between two places. */
static inline Span part_between(const Section *section, size_t number, Place from, Place to) {
    return (Span){number == from.section ? from.at : -section->extent,
                  number == to.section ? to.at : section->extent};
}

static inline double distance_at(const Curves *curves, Place place, Vec point) {
    const Section *section = section_at(curves, place.section);
    return distance(pose_at(section, place.at).point, in_frame(section, point));
}

#endif
