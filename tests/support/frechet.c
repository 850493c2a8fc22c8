#include "support/frechet.h"

#include <stdlib.h>

#include "verify/plain_arcs.h"

/* In limits: how far a chord may stray from its arc, and the finest spacing of a ring's starts. */
static const double SAGITTA = 4e-4, START_SPACING = 4e-3;

/* The least and greatest share of an edge. Empty when low is above high. */
typedef struct {
    double low, high;
} Span;

static Span span_near(Vec from, Vec to, Vec point, double leash) {
    const Span none = {1, 0};
    Vec edge = sub(to, from), offset = sub(point, from);
    double length = norm(edge);
    if (length == 0)
        return norm(offset) <= leash ? (Span){0, 1} : none;
    double along = dot(edge, offset) / length, across = cross(edge, offset) / length;
    if (fabs(across) > leash)
        return none;
    double half = sqrt(leash * leash - across * across);
    return (Span){greater((along - half) / length, 0), lesser((along + half) / length, 1)};
}

/* The first share that is reached on a side of a cell, given those on the opposite and on the
 * adjacent side. Infinity stands for none. */
static double first_reached(Span free_span, double opposite, double adjacent) {
    double share = isfinite(adjacent) ? free_span.low : greater(opposite, free_span.low);
    return share <= free_span.high ? share : INFINITY;
}

/* Moves `reached`, one share per chord, from the start of an edge to its end. Only the chords from
 * *first to before *end hold any. */
static void cross_edge(const Vec *edge, const Track *chords, double leash, double *reached,
                       size_t *first, size_t *end) {
    const Vec *at = chords->points.at;
    double on_edge = INFINITY;
    size_t j = *first;
    for (; j + 1 < chords->points.count && (j < *end || isfinite(on_edge)); j++) {
        double on_chord = j < *end ? reached[j] : INFINITY;
        reached[j] = first_reached(span_near(at[j], at[j + 1], edge[1], leash), on_chord, on_edge);
        on_edge = first_reached(span_near(edge[0], edge[1], at[j + 1], leash), on_edge, on_chord);
    }
    *end = j;
    while (*first < *end && !isfinite(reached[*first]))
        ++*first;
    while (*first < *end && !isfinite(reached[*end - 1]))
        --*end;
}

static bool polylines_match(const Track *track, const Track *chords, double leash) {
    if (!(distance(track->points.at[0], chords->points.at[0]) <= leash &&
          distance(track_end(track), track_end(chords)) <= leash))
        return false;
    double *reached = calloc(chords->points.count, sizeof *reached);
    if (!reached)
        abort();
    size_t first = 0, end = 1;
    for (size_t i = 0; i + 1 < track->points.count && first < end; i++)
        cross_edge(&track->points.at[i], chords, leash, reached, &first, &end);
    free(reached);
    return first < end && end + 1 == chords->points.count;
}

static bool matches_from(const Track *track, const Track *ring, size_t chord, double share,
                         double leash) {
    size_t count = ring->points.count - 1;
    Track opened = {0};
    track_add(&opened, lerp(ring->points.at[chord], ring->points.at[chord + 1], share));
    for (size_t j = 1; j <= count; j++)
        track_add(&opened, ring->points.at[(chord + j) % count]);
    track_close(&opened);
    bool matches = polylines_match(track, &opened, leash);
    track_free(&opened);
    return matches;
}

/* Tries starts `spacing` apart on all parts of the ring that are near the track's first point. */
static bool matches_from_any(const Track *track, const Track *ring, double spacing, double leash) {
    const Vec *at = ring->points.at;
    double ahead = 0;
    for (size_t j = 0; j + 1 < ring->points.count; j++) {
        Span span = span_near(at[j], at[j + 1], track->points.at[0], leash);
        double length = distance(at[j], at[j + 1]);
        if (span.low > span.high || length == 0)
            continue;
        double near_length = (span.high - span.low) * length;
        while (ahead <= near_length) {
            if (matches_from(track, ring, j, span.low + ahead / length, leash))
                return true;
            ahead += spacing;
        }
        ahead -= near_length;
    }
    return false;
}

static bool rings_match(const Track *track, const Track *ring, double limit) {
    for (int coarseness = 256; coarseness > 0; coarseness /= 4)
        if (matches_from_any(track, ring, coarseness * START_SPACING * limit,
                             (1 + SAGITTA + START_SPACING) * limit))
            return true;
    return false;
}

static Track flattened(const smap_segment *segments, size_t count, double sagitta) {
    Track chords = track_from(&segments[0].arc.start, 1);
    for (size_t i = 0; i < count; i++) {
        smap_arc arc = segments[i].arc;
        double sweep = 4 * fabs(atan(arc.bulge));
        size_t parts = 1 + (size_t)sqrt(plain_length(arc) * sweep / (8 * sagitta));
        for (size_t k = 1; k <= parts; k++)
            track_add(&chords, plain_point(arc, (double)k / (double)parts));
    }
    return chords;
}

bool frechet_is_within_as(const Track *track, bool as_ring, const smap_segment *segments,
                          size_t count, double limit) {
    Track chords = flattened(segments, count, SAGITTA * limit);
    bool within = as_ring ? rings_match(track, &chords, limit)
                          : polylines_match(track, &chords, (1 + SAGITTA) * limit);
    track_free(&chords);
    return within;
}

bool frechet_is_within(const Track *track, const smap_segment *segments, size_t count,
                       double limit) {
    return frechet_is_within_as(track, track_is_closed(track), segments, count, limit);
}
