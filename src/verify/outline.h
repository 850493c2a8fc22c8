/* The polyline as the side rule sees it: without repeated points, as a chain of features. */
#ifndef SMAP_VERIFY_OUTLINE_H
#define SMAP_VERIFY_OUTLINE_H

#include "verify/boxes.h"
#include "verify/verify.h"

/* Zeroed, it is empty. Its memory is kept between uses. */
typedef struct {
    ARRAY(Vec) points;
    ARRAY(Vec) directions; /* per edge */
    ARRAY(size_t) edge_of; /* per input edge: the edge here, or for an empty one a neighbour */
    Boxes boxes;
    size_t edge_count;
    bool closed;
} Outline;

/* An edge or a vertex. It can be nearest only to the points of its region: those ahead of `start`
 * as seen along `entry`, and behind `end` as seen along `exit`. An open end lacks one of the two.
 */
typedef struct {
    Vec start, end;
    Vec entry, exit;
    Vec normal; /* to the left; null at an exact reversal, which has no sides */
    bool is_vertex;
} Feature;

/* Some edges in a row, which on a closed outline may run on past its start. */
typedef struct {
    size_t first, count;
} EdgeRun;

enum { MOST_FEATURES_PER_EDGE = 3 };

/* Points within `negligible` of the one before are left out. False when memory runs out. */
bool smap_trace_outline(Outline *outline, const Claim *claim, double negligible);
void smap_outline_free(Outline *outline);

/* The edge, the vertex before it, and the one after it if that is an open end. Returns how many. */
int smap_features_of_edge(const Outline *outline, size_t edge,
                          Feature features[MOST_FEATURES_PER_EDGE]);

/* The edge and all that can be reached from it over vertices in the capsule. */
EdgeRun smap_run_within(const Outline *outline, size_t edge, const Capsule *capsule);

/* Takes edges off the run's front, up to and with the first that comes within the radius. */
bool smap_take_edge_near(const Outline *outline, EdgeRun *run, Vec centre, double radius,
                         size_t *edge);

static inline bool run_holds(const Outline *outline, EdgeRun run, size_t edge) {
    return (edge >= run.first ? edge : edge + outline->edge_count) - run.first < run.count;
}

static inline double distance_to_edge(const Outline *outline, size_t edge, Vec point) {
    return distance_to_segment(point, outline->points.at[edge], outline->points.at[edge + 1]);
}

#endif
