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

static bool biarc_passes(const Steps *steps, const Circle *first, Vec joint,
                         const Circle *end_pose) {
    Piece piece = smap_piece_on_circle(first, first->base, joint);
    Place place = smap_channel_follow(steps->channel, (Place){0, 0}, &piece, 1);
    Circle second = circle_through(end_pose->base, end_pose->normal, joint);
    return !place_before(exit_of(steps, first).place, place) &&
           !smap_find_exit(steps, &second, place, LEFT, true).side;
}

Circle smap_first_arc(const Steps *steps, Circle pose, const Circle *end_pose) {
    Place end = {channel_cells(steps->channel) - 1, 1};
    Vec goal = channel_middle(steps->channel, end);
    Circle direct = circle_through(pose.base, pose.normal, goal);
    if (!exit_of(steps, &direct).side &&
        (!end_pose || distance(circle_normal_at(&direct, goal), end_pose->normal) < SAME_HEADING))
        return direct;
    if (end_pose) {
        Vec joint = biarc_joint(&pose, end_pose);
        Circle first = circle_through(pose.base, pose.normal, joint);
        if (!exit_of(steps, &direct).side || biarc_passes(steps, &first, joint, end_pose))
            return first;
    }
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
