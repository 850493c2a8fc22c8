/* One step of the greedy search: all that constrains the k-th arc of a smooth path. */
#ifndef SMAP_APPROXIMATE_STEP_H
#define SMAP_APPROXIMATE_STEP_H

#include "channel/channel.h"
#include "support/progress.h"
#include "visibility/contact.h"

/* The two points that restrict an extreme arc, by wall_index. */
typedef struct {
    bool known;
    Vec points[2];
} Grip;

static inline Grip grip_of(const BlockingArc *arc) {
    Grip grip = {.known = true};
    grip.points[wall_index(arc->first.side)] = arc->first.point;
    grip.points[wall_index(arc->second.side)] = arc->second.point;
    return grip;
}

/* The window of the step before touches the walls at a2 and a3, and leaves through a2's wall at e.
 * An arc can follow that step exactly when it starts on the window between a3 and e, and, traced
 * backwards, stays clear of the lead-in: a2's wall from a2 to e, with its pockets closed. */
typedef struct {
    enum {
        FROM_POINT,  /* `span` is a point, and `start.circle` a line from it through the first cell
                      */
        FROM_GATE,   /* anywhere on the first gate, which `start.circle` passes */
        FROM_WINDOW, /* as above */
        FROM_TANGENT /* the lead-in is the window itself, so arcs can only touch it */
    } kind;
    StartingArc start;  /* the window from a3 to e */
    Piece span;         /* the window from a2 to e */
    Place span_from;    /* a2's gate */
    Place entry;        /* e's gate */
    Place from[2];      /* where each wall begins to count */
    Circle before_kink; /* FROM_POINT, unless it is the first step: the arc that ends there */
    Grip grips[2]; /* of the step before, at the lead-in and at the window: joints lie between */
    size_t first_closure, closure_count;
    bool is_anchored; /* the span starts on the first closure, and not on the wall */
    bool is_lenient;  /* the pockets of its lead-in have not been closed yet */
    bool is_complete; /* it follows a true window, with a2, a3 and e in order */
} Step;

typedef struct {
    const Channel *channel;
    double threshold; /* the kernel's */
    bool kinks;       /* arcs need not join smoothly, so steps have no lead-in */
    bool proving;     /* in doubt, a lead-in lets too many arcs through rather than too few */
    bool hopeful;     /* new steps are lenient */
    ARRAY(Step) steps;
    Pieces closures; /* the arcs that close the pockets of all lead-ins */
    Progress progress;
} Steps;

static inline const Step *last_step(const Steps *steps) {
    return &steps->steps.at[steps->steps.count - 1];
}

static inline Place halfway(Place a, Place b) {
    double cells = ((double)(b.piece - a.piece) + a.t + b.t) / 2;
    return (Place){a.piece + (ptrdiff_t)cells, cells - floor(cells)};
}

static inline bool has_window(const Step *step) {
    return step->kind == FROM_WINDOW || step->kind == FROM_TANGENT;
}

/* The step's channel, cut off at the gate `place` through `target`. */
static inline Query step_query(const Steps *steps, const Step *step, Place place, Vec target) {
    Query query = {.start = has_window(step) ? &step->start : NULL,
                   .target = target,
                   .threshold = steps->threshold};
    for (int wall = 0; wall < 2; wall++) {
        Place from = step->from[wall];
        query.walls[wall] =
            (Wall){steps->channel->walls[wall].at, from, place_before(place, from) ? from : place,
                   &step->span, step->kind == FROM_POINT};
    }
    if (step->closure_count > 0) {
        Wall *lead_in = &query.walls[wall_index(-step->start.side)];
        lead_in->extras = steps->closures.at + step->first_closure;
        lead_in->extra_count = (ptrdiff_t)step->closure_count;
    }
    return query;
}

#endif
