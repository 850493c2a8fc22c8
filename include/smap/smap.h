/* smap: fits point sequences with the fewest tangent-continuous arcs and lines.
 *
 * The library has no global state and never prints, exits or aborts. One fitter serves one
 * thread at a time; splines may be read from any number. A call that fails sets the object it
 * would have returned to null. */
#ifndef SMAP_SMAP_H
#define SMAP_SMAP_H

#include "options.h"
#include "spline.h"
#include "types.h"

SMAP_BEGIN_DECLARATIONS

/* The tolerance is in the unit of the points. */
smap_status smap_fitter_new(double tolerance, smap_fitter **fitter);
void smap_fitter_free(smap_fitter *fitter);

/* Fits one curve. The result has been verified: its Frechet distance to the polyline through
 * the points is at most the tolerance, its joints are smooth, and it keeps the first and last
 * point. A curve of four or more points whose last equals its first is closed: its spline is
 * smooth all round and may start anywhere. */
smap_status smap_fit(smap_fitter *fitter, const smap_point *points, size_t count,
                     smap_spline **spline);

/* The same with rules for single points. Either array may be null, or else has `count` items.
 * `tolerances` take the place of the fitter's, and lie within a factor of 1000 of each other; an
 * edge has the larger of its ends'. The spline passes exactly through each point that is `pinned`.
 */
smap_status smap_fit_with(smap_fitter *fitter, const smap_point *points, const double *tolerances,
                          const bool *pinned, size_t count, smap_spline **spline);

/* An upper bound on the Frechet distance to the input, and at most the tolerance. Where points or
 * edges have larger tolerances than the least, their distances are scaled down to that. */
double smap_spline_deviation(const smap_spline *spline);
/* How many segments come from a repair. They keep the promise, but may not be the fewest. */
size_t smap_spline_repairs(const smap_spline *spline);

/* No spline within the tolerance has fewer segments, if it is smooth or, where the fitter allows
 * corners, of any kind. 0 unless the fitter was certifying. */
size_t smap_spline_lower_bound(const smap_spline *spline);

/* What smap_check can find wrong, as bits. Later releases may add more. */
typedef enum smap_fault {
    SMAP_FAULT_DISTANCE = 1, /* the Frechet distance is above the tolerance */
    SMAP_FAULT_GAP = 2,      /* neighbours are more than 1e-6 tolerances apart */
    SMAP_FAULT_KINK = 4,     /* neighbours' tangents differ by more than 1e-6 radians */
    SMAP_FAULT_END = 8,      /* an open curve does not keep its first or last point */
    SMAP_FAULT_SIDE = 16,    /* the spline lies too far to one side */
    SMAP_FAULT_PIN = 32,     /* it misses a pinned point by more than 1e-6 tolerances */
    SMAP_FAULT_HEADING = 64, /* it starts or ends more than 1e-6 radians off a given heading */
    SMAP_FAULT_LIMIT = 128   /* a segment breaks a limit */
} smap_fault;

typedef struct smap_verdict {
    unsigned faults;  /* smap_fault bits; 0 when the promise holds */
    double deviation; /* as smap_spline_deviation, to 0.1 % of itself or the tolerance */
    size_t gaps, kinks;
    size_t first_gap, first_kink; /* the arc that ends at the first one, if there is one */
    size_t stray_point;           /* with SMAP_FAULT_DISTANCE: the first point not followed */
    size_t side_point, pin_point; /* with those faults: the first point concerned */
    size_t first_unmet;           /* with SMAP_FAULT_LIMIT: the first such arc, */
    smap_limit unmet;             /* and the limit */
} smap_verdict;

/* Holds any arcs, also another tool's, against the promise that smap_fit makes. A broken
 * promise is reported in the verdict, with SMAP_OK. */
smap_status smap_check(smap_fitter *fitter, const smap_point *points, size_t count,
                       const smap_arc *arcs, size_t arc_count, smap_verdict *verdict);

/* The same with the rules for single points of smap_fit_with. */
smap_status smap_check_with(smap_fitter *fitter, const smap_point *points, const double *tolerances,
                            const bool *pinned, size_t count, const smap_arc *arcs,
                            size_t arc_count, smap_verdict *verdict);

typedef enum smap_construction {
    SMAP_LEFT_WALL = 0, /* both walls run in the direction of the points */
    SMAP_RIGHT_WALL = 1,
    SMAP_WINDOWS = 2 /* unconnected arcs: how far one, two, three ... segments can reach */
} smap_construction;

/* Returns a part of the construction behind smap_fit, to draw or to study. The list may be
 * empty; its point ranges, deviation and repairs are 0. */
smap_status smap_construct(smap_fitter *fitter, const smap_point *points, size_t count,
                           smap_construction part, smap_spline **arcs);

SMAP_END_DECLARATIONS

#endif
