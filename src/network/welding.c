/* Points that differ only by rounding become one, so that no edge is too short to have a direction.
 */
#include <stdlib.h>

#include "network/model.h"

/* In tolerances: how far a weld may move a point, if that is more than rounding in the plane. */
#define FURTHEST_MOVE 1e-6

typedef struct Candidate {
    Spot spot;
    size_t twin; /* the first candidate that it is all but equal to */
} Candidate;

typedef struct Welder {
    const Member *members;
    ARRAY(Candidate) candidates;
} Welder;

static Curve *curve_of(const Welder *welder, size_t item, size_t *index) {
    Spot spot = welder->candidates.at[item].spot;
    *index = spot.point;
    return welder->members[spot.member].curve;
}

static Bounds point_bounds(void *context, size_t item) {
    const Welder *welder = context;
    Spot spot = welder->candidates.at[item].spot;
    const Member *member = &welder->members[spot.member];
    const double *tolerances = curve_tolerances(member->curve);
    Vec at = member->curve->points.at[spot.point];
    double tolerance = tolerances ? tolerances[spot.point] : member->tolerance;
    return bounds_around(at, at, (FURTHEST_MOVE * tolerance + rounding_at(at)) / 2);
}

static Vec as_read(const Welder *welder, size_t item) {
    size_t index;
    const Curve *curve = curve_of(welder, item, &index);
    return curve_point_as_read(curve, index);
}

static bool are_twins(const Welder *welder, size_t one, size_t other) {
    Vec at = as_read(welder, one);
    return distance(at, as_read(welder, other)) <= rounding_at(at);
}

static bool try_points(void *context, size_t one, size_t other) {
    Welder *welder = context;
    size_t first = one < other ? one : other;
    Candidate *later = &welder->candidates.at[one + other - first];
    if (first < later->twin && are_twins(welder, one, other))
        later->twin = first;
    return true;
}

static void move_onto(const Welder *welder, size_t item, size_t twin) {
    size_t index, model_index;
    Curve *curve = curve_of(welder, item, &index);
    const Curve *model = curve_of(welder, twin, &model_index);
    move_point(curve, index, model->points.at[model_index], as_read(welder, twin));
}

/* Whether welding might leave it a single point. */
static bool could_vanish(const Curve *curve) {
    Vec first = curve_point_as_read(curve, 0);
    for (size_t i = 1; i < curve->points.count; i++)
        if (distance(first, curve_point_as_read(curve, i)) > 4 * rounding_at(first))
            return false;
    return true;
}

bool weld_points(const Member *members, size_t count) {
    Welder welder = {.members = members};
    bool ok = true;
    for (size_t i = 0; i < count; i++) {
        size_t points = could_vanish(members[i].curve) ? 0 : members[i].curve->points.count;
        for (Spot spot = {i, 0}; ok && spot.point < points; spot.point++)
            ok = ARRAY_PUSH(welder.candidates, ((Candidate){spot, NONE}));
    }
    BoxTree tree = {0};
    ok = ok && smap_box_tree_build(&tree, welder.candidates.count, point_bounds, &welder) &&
         smap_box_tree_pairs(&tree, try_points, &welder);
    smap_box_tree_free(&tree);
    for (size_t i = 0; ok && i < welder.candidates.count; i++) {
        size_t twin = welder.candidates.at[i].twin;
        /* The twin may have moved, and a row of them must not draw a point away. */
        if (twin != NONE && are_twins(&welder, i, twin))
            move_onto(&welder, i, twin);
    }
    free(welder.candidates.at);
    return ok;
}
