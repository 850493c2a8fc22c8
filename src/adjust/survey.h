/* How one shape of a chunk stands to its points and demands, and how that would change. */
#ifndef SMAP_ADJUST_SURVEY_H
#define SMAP_ADJUST_SURVEY_H

#include "adjust/band.h"
#include "adjust/chunk.h"
#include "adjust/lanes.h"

/* Where a quantity is now, and the range outside which it is penalised. */
typedef struct {
    double value, low, high;
    double stiffness; /* of the penalty */
    bool is_hard;     /* it has to be met exactly, whatever the points say */
    bool is_active;   /* the step being planned holds it at the range's end */
} Hinge;

/* Four samples: places on the polyline, each with a hinge. The value is how far the part lies to
 * the left of the place, and its gradient is the motion {1 - share, bubble, share}. A pin's range
 * is 0 alone, and that of an unused lane is endless. */
typedef struct {
    Lanes value, share, bubble, low, high, stiffness;
    unsigned held; /* a bit for each hinge that is active */
} Batch;

/* Weighted sums over a part's samples of 1, s(hare), b(ubble), v(alue) and their products. */
typedef struct {
    double one, s, b, v, ss, sb, sv, bb, bv, vv;
} Moments;

/* Any other quantity: a length, a curvature, or the distance of a kink. */
typedef struct {
    Hinge hinge;
    Form form;
} Gauge;

enum { GAUGES_PER_PART = 8 };

/* In tolerances: shorter parts are slivers. */
#define SLIVER_LENGTH 1.0

typedef struct {
    Parts parts;
    Moments moments[MOST_PARTS];
    ARRAY(Batch) batches; /* of a part with many samples, only those nearest to its walls */
    size_t first_batch[MOST_PARTS + 1];
    Gauge gauges[GAUGES_PER_PART * MOST_PARTS];
    size_t gauge_count;
    double sliver_stiffness;
    double error;           /* the weighted sum of squared distances, less a constant */
    double moving_error;    /* that of the moving parts, */
    double moving_vertices; /* and how many vertices they have */
    double slivers;         /* the penalty for parts that are very short */
    double strain;          /* the penalty for all else that is out of range */
    double excess;          /* how far the worst distance is beyond its tolerance, or 0 */
    bool meets_demands;     /* pins, too */
    bool was_planned;       /* so some hinges may be active */
} Survey;

/* Fills in all but the parts. It stops short once the error and
 * the penalties add up to more than the ceiling. False when memory runs out. */
bool smap_survey(const Chunk *chunk, double ceiling, Survey *survey);
bool smap_survey_avx2(const Chunk *chunk, double ceiling, Survey *survey);

static inline Hinge batch_hinge(const Batch *batch, int lane) {
    return (Hinge){batch->value[lane],
                   batch->low[lane],
                   batch->high[lane],
                   batch->stiffness[lane],
                   batch->low[lane] == batch->high[lane],
                   batch->held >> lane & 1};
}

/* Signed: how far a value is outside the range. */
static inline double hinge_overshoot(const Hinge *hinge, double value) {
    return value - clamp(value, hinge->low, hinge->high);
}

static inline double hinge_penalty(const Hinge *hinge, double value) {
    double overshoot = hinge_overshoot(hinge, value);
    return hinge->stiffness * overshoot * overshoot;
}

static inline double sliver_penalty(const Survey *survey, double length) {
    double shortfall = greater(SLIVER_LENGTH - length, 0);
    return survey->sliver_stiffness * shortfall * shortfall;
}

#endif
