#include "channel/corners.h"

/* Tips within this many radii of the first make one bend. */
#define BEND_RADII 2

/* The guide cuts corners, so it need only turn by this share of the angle. */
#define GUIDE_SHARE 0.4

/* In radians: a turn of exactly the angle is no corner, whatever the rounding. */
#define TIE 1e-9

typedef struct {
    const Tips *tips;
    const Disc *discs;
    size_t last;
    bool closed;
} Outline;

/* A ring's tips repeat. An open guide is held at its ends. */
static const Tip *tip_at(const Outline *outline, ptrdiff_t index) {
    ptrdiff_t last = (ptrdiff_t)outline->tips->count - 1;
    if (outline->closed)
        return &outline->tips->at[(index % last + last) % last];
    return &outline->tips->at[index < 0 ? 0 : index > last ? last : index];
}

static size_t in_first_lap(const Outline *outline, size_t disc) {
    return outline->closed && outline->last > 0 ? disc % outline->last : disc;
}

static Disc disc_of(const Outline *outline, size_t disc) {
    return outline->discs[in_first_lap(outline, disc)];
}

static double guide_turn(const Outline *outline, ptrdiff_t index) {
    Vec at = tip_at(outline, index)->at;
    return angle_between(sub(at, tip_at(outline, index - 1)->at),
                         sub(tip_at(outline, index + 1)->at, at));
}

/* The centre of the first tip's disc, from `index` on, that is clear of the corner's disc. */
static Vec neighbour(const Outline *outline, ptrdiff_t index, int way, Disc corner) {
    enum { MOST_SKIPPED = 8 };
    Vec centre = corner.centre;
    for (int i = 0;
         i < MOST_SKIPPED && distance(centre, corner.centre) < BEND_RADII * corner.radius;
         i++, index += way) {
        const Tip *tip = tip_at(outline, index);
        centre = disc_of(outline, way > 0 ? tip->first_disc : tip->last_disc).centre;
    }
    return centre;
}

/* The disc among those of the tips `first` to `last` that sticks out furthest. */
static size_t outermost(const Outline *outline, ptrdiff_t first, ptrdiff_t last) {
    Vec in = unit(sub(tip_at(outline, first)->at, tip_at(outline, first - 1)->at));
    Vec outward = sub(in, unit(sub(tip_at(outline, last + 1)->at, tip_at(outline, last)->at)));
    size_t best = tip_at(outline, first)->first_disc;
    for (ptrdiff_t index = first; index <= last; index++) {
        const Tip *tip = tip_at(outline, index);
        for (size_t disc = tip->first_disc; disc <= tip->last_disc; disc++)
            if (dot(outward, sub(disc_of(outline, disc).centre, disc_of(outline, best).centre)) > 0)
                best = disc;
    }
    return best;
}

static void mark(const Outline *outline, size_t disc, bool *corners) {
    corners[in_first_lap(outline, disc)] = true;
}

/* Looks at the bend that starts at tip `first`, and returns its last tip. */
static ptrdiff_t judge_bend(const Outline *outline, ptrdiff_t first, ptrdiff_t end, double angle,
                            bool *corners) {
    const Tip *tip = tip_at(outline, first);
    double turn = guide_turn(outline, first),
           reach = BEND_RADII * disc_of(outline, tip->first_disc).radius;
    ptrdiff_t last = first;
    while (last + 1 < end &&
           distance(disc_of(outline, tip_at(outline, last + 1)->first_disc).centre,
                    disc_of(outline, tip->first_disc).centre) < reach &&
           guide_turn(outline, last + 1) * turn > 0)
        turn += guide_turn(outline, ++last);
    if (fabs(turn) <= GUIDE_SHARE * angle)
        return first;
    size_t disc = outermost(outline, first, last);
    Disc corner = disc_of(outline, disc);
    Vec in = sub(corner.centre, neighbour(outline, first - 1, -1, corner));
    Vec out = sub(neighbour(outline, last + 1, 1, corner), corner.centre);
    if (fabs(angle_between(in, out)) <= angle + TIE)
        return first;
    mark(outline, disc, corners);
    return last;
}

void smap_find_corners(const Tips *tips, const Disc *discs, size_t last, bool closed, double angle,
                       bool *corners) {
    Outline outline = {tips, discs, last, closed};
    for (size_t i = 0; i <= last; i++)
        corners[i] = false;
    ptrdiff_t end = (ptrdiff_t)tips->count - 1;
    for (ptrdiff_t tip = !closed; tip < end && end > 1; tip++)
        tip = judge_bend(&outline, tip, end, angle, corners);
    corners[0] = corners[last] = closed && corners[0];
}
