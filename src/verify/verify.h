/* Holds a spline against the promise. It shares nothing with the fit but plain geometry. */
#ifndef SMAP_VERIFY_VERIFY_H
#define SMAP_VERIFY_VERIFY_H

#include "geometry/vector.h"
#include "smap/smap.h"
#include "support/array.h"
#include "support/progress.h"

typedef ARRAY(smap_segment) Segments;

/* Scratch memory, kept between calls. */
typedef struct Verifier Verifier;

/* How the promise differs from the plain one. Zeroed, it does not. */
typedef struct {
    const double *tolerances; /* per point, or null. An edge has the larger of its ends' */
    double edge_allowance;    /* an edge may be left by a further such share of its length */
    double side_limits[2];    /* right and left */
    double headings[2];       /* start and end of an open curve */
    bool has_side_limit[2], has_heading[2];
    bool free_ends, any_kinks;
    const bool *pinned;  /* per point, or null */
    const bool *corners; /* per point, or null: a joint exactly on one of these may be a kink */
    double limits[SMAP_MIN_LENGTH + 1]; /* by smap_limit; 0 for none */
} Terms;

/* All numbers are finite, and there is at least one point and one segment. */
typedef struct {
    const smap_point *points;
    size_t point_count;
    smap_segment *segments; /* only `arc` is read */
    size_t segment_count;
    double tolerance;  /* with one per point: the least of them */
    bool closed;       /* the last point repeats the first, and the spline may start anywhere */
    size_t start_hint; /* closed: the spline is thought to start near the edge from this point */
    Terms terms;
} Claim;

/* How far a spline may stray from the edge that starts at `point`. */
static inline double claim_edge_limit(const Claim *claim, size_t point) {
    const double *tolerances = claim->terms.tolerances;
    double tolerance =
        tolerances ? greater(tolerances[point], tolerances[point + 1]) : claim->tolerance;
    return tolerance +
           claim->terms.edge_allowance * distance(claim->points[point], claim->points[point + 1]);
}

Verifier *smap_verifier_new(void);
void smap_verifier_free(Verifier *verifier);

/* Later calls can be cancelled through the meter, unless it is null. They leave its share alone. */
void smap_verifier_report_to(Verifier *verifier, Meter *meter);

/* The quick decision behind every fit. It never accepts a distance above the tolerance, and
 * always accepts one under 0.9999 of it. When the distance holds, it fills each segment's point
 * range, and the verdict's deviation is that of the matching it found. When not, the deviation is
 * infinite, and a closed curve's stray point is the first one counted from the hint.
 *
 * Where the terms give a point or an edge a limit of its own, a distance there counts as
 * distance * tolerance / limit, here and in the deviation. Pins and sides are judged only when the
 * distance holds. */
smap_status smap_verify(Verifier *verifier, const Claim *claim, smap_verdict *verdict);

/* As smap_verify, but needs no hint, is sharp at the tolerance, and measures the deviation as
 * smap_verdict describes it. Where that would take quadratic time, as when thousands of segments
 * lie within the deviation of each point, the deviation is a looser upper bound. */
smap_status smap_verify_and_measure(Verifier *verifier, const Claim *claim, smap_verdict *verdict);

#endif
