#include "channel/thinning.h"

#include "channel/edge.h"

/* In disc radii: a wall this near to a chord becomes that chord. It costs twice as much room. */
#define FLAT 5e-5

/* A pocket is closed if its mouth is under this share of the way to the nearer end of the calm. An
 * arc is of use there only if it is about as long as that way, and across the mouth it then bulges
 * by a few times the square of the share. */
#define NARROW_MOUTH (1.0 / 64)

/* In disc radii: the calm ends where its length beyond the edge, times all the turns on the way,
 * comes to this. The guide is then about a radius off the edge's line. */
#define CALM_SWERVE 2
enum { MOST_CALM_TIPS = 64 };

/* How far the calm goes on beyond the edge that ends at `tip`, with `spare` tips after that. */
static double calm_beyond(const Tip *tip, ptrdiff_t step, size_t spare) {
    Edge edge = edge_between(tip[-step].at, tip->at);
    double length = 0, turns = 0;
    for (size_t i = 0; i < spare && i < MOST_CALM_TIPS; i++, tip += step) {
        Edge next = edge_between(tip->at, tip[step].at);
        turns += distance(edge.direction, next.direction);
        if ((length + next.length) * turns > CALM_SWERVE)
            return greater(CALM_SWERVE / turns, length);
        length += next.length;
        edge = next;
    }
    return length;
}

Calm smap_calm_round(const Tips *tips, size_t tip) {
    const Tip *start = &tips->at[tip];
    return (Calm){-calm_beyond(start, -1, tip),
                  distance(start->at, start[1].at) +
                      calm_beyond(start + 1, 1, tips->count - tip - 2)};
}

typedef struct {
    size_t gate;
    double error; /* how far the wall may be from the chord that ends here, but for pockets */
} Knot;

/* Leaves the knots that one wall needs, and returns how many. */
static size_t choose_knots(const SquareGate *gates, size_t count, int wall, Calm calm,
                           Knot *knots) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const SquareGate *to = &gates[i];
        double error = 0;
        for (; kept > 1; kept--) {
            const SquareGate *from = &gates[knots[kept - 2].gate],
                             *via = &gates[knots[kept - 1].gate];
            double mouth = to->station - from->station;
            double depth =
                via->reach[wall] - from->reach[wall] -
                (to->reach[wall] - from->reach[wall]) * (via->station - from->station) / mouth;
            bool is_pocket = depth > 0 && mouth < NARROW_MOUTH * lesser(from->station - calm.from,
                                                                        calm.to - to->station);
            double merged = greater(knots[kept - 1].error, error) + (is_pocket ? 0 : fabs(depth));
            if (!(merged <= FLAT))
                break;
            error = merged;
        }
        knots[kept++] = (Knot){i, error};
    }
    return kept;
}

/* Lays the wall along the chords between its knots, and as much further in as they err. */
static void straighten(SquareGate *gates, int wall, const Knot *knots, size_t count) {
    double error = 0;
    for (size_t k = 1; k < count; k++)
        error = greater(knots[k].error, error);
    gates[0].reach[wall] -= error;
    for (size_t k = 1; k < count; k++) {
        SquareGate *from = &gates[knots[k - 1].gate], *to = &gates[knots[k].gate];
        to->reach[wall] -= error;
        double slope = (to->reach[wall] - from->reach[wall]) / (to->station - from->station);
        for (SquareGate *gate = from + 1; gate < to; gate++)
            gate->reach[wall] = from->reach[wall] + slope * (gate->station - from->station);
    }
}

size_t smap_thin_gates(SquareGate *gates, size_t count, Calm calm) {
    bool is_needed[MOST_THINNED] = {false};
    for (int wall = 0; wall < 2; wall++) {
        Knot knots[MOST_THINNED];
        size_t knot_count = choose_knots(gates, count, wall, calm, knots);
        straighten(gates, wall, knots, knot_count);
        for (size_t k = 0; k < knot_count; k++)
            is_needed[knots[k].gate] = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (is_needed[i])
            gates[kept++] = gates[i];
    return kept;
}
