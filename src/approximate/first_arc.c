#include "approximate/first_arc.h"

#include "geometry/biarc.h"

enum { HALVINGS = 60 };

/* In inverse disc radii. Curvatures are searched evenly below the first, and by ratio above it. */
#define FLAT 1e-9
#define TIGHTEST 1e2

/* In radians: a direction that is this near counts as the same. */
#define SAME_HEADING 1e-7

/* In cells: a smaller gain is not worth an arc with less room. */
#define WORTHWHILE 0.01

static Exit exit_of(const Steps *steps, const Circle *circle) {
    return smap_find_exit(steps, circle, (Place){0, 0}, LEFT, true);
}

Circle smap_first_arc(const Steps *steps, Circle pose, const Circle *end_pose) {
    Place end = {channel_cells(steps->channel) - 1, 1};
    Vec goal = channel_middle(steps->channel, end);
    Circle direct = circle_through(pose.base, pose.normal, goal);
    if (!exit_of(steps, &direct).side)
        return end_pose &&
                       distance(circle_normal_at(&direct, goal), end_pose->normal) > SAME_HEADING
                   ? circle_through(pose.base, pose.normal, biarc_joint(&pose, end_pose))
                   : direct;
    double high = asinh(TIGHTEST / FLAT), low = -high;
    Circle best = pose;
    Place furthest = {0, 0};
    for (int halving = 0; halving < HALVINGS; halving++) {
        pose.curvature = FLAT * sinh((low + high) / 2);
        Exit exit = exit_of(steps, &pose);
        if (place_before((Place){furthest.piece, furthest.t + WORTHWHILE}, exit.place)) {
            best = pose;
            furthest = exit.place;
        }
        *(exit.side == LEFT ? &high : &low) = (low + high) / 2;
    }
    return best;
}
