/* A tree of boxes over runs of consecutive links is held against itself. Runs of a curve are
 * compact, so this needs no sorting, and unlike a sweep it has no order for rounding to upset. The
 * time grows with the number of links whose boxes overlap. */
#include "visibility/simplicity.h"

#include <stdlib.h>

typedef struct {
    smap_arc arc;
    Piece piece;
    Circle circle;
} Shape;

static Shape shape_of(smap_arc arc) {
    Piece piece = smap_piece_from_arc(arc);
    return (Shape){arc, piece, piece_circle(&piece)};
}

static bool touches(const Shape *shape, Vec point) {
    return minor_arc_distance(shape->arc, &shape->circle, point) <= TOUCHING;
}

/* Tries the ends of `a`, its crossings with the circle of `b`, and its closest approach. */
static bool runs_into(const Shape *a, const Shape *b) {
    Profile profile = piece_profile(&a->piece, &b->circle, LEFT);
    Profile negated = profile_negated(profile);
    double extreme = greater(profile_trough(profile), profile_trough(negated));
    const double candidates[] = {0, 1, profile_fall(profile, 0, 1), profile_fall(negated, 0, 1),
                                 clamp(extreme, 0, 1)};
    for (size_t k = 0; k < sizeof candidates / sizeof *candidates; k++)
        if (touches(b, piece_at(&a->piece, candidates[k])))
            return true;
    return false;
}

static Vec inverted(Vec offset) {
    return scale(offset, 1 / norm_squared(offset));
}

/* Inverted about their joint, two neighbours are rays, and these cross where the arcs meet again.
 * A cusp always crosses after rounding, so a lens too thin to see does not count. */
static bool cross_after_joint(const Shape *before, const Shape *after) {
    Vec joint = after->arc.start;
    Vec normal = circle_normal_at(&before->circle, joint), next_normal = after->circle.normal;
    double sine = cross(normal, next_normal);
    if (sine == 0)
        return false;
    Vec meeting = scale(sub(scale(left_of(normal), after->circle.curvature),
                            scale(left_of(next_normal), before->circle.curvature)),
                        1 / (2 * sine));
    double lens_width = fabs(sine) / (4 * norm(meeting));
    return lens_width > TOUCHING &&
           dot(sub(meeting, inverted(sub(before->arc.start, joint))), left_of(normal)) >= 0 &&
           dot(sub(meeting, inverted(sub(after->arc.end, joint))), right_of(next_normal)) >= 0;
}

static bool neighbours_meet(const Shape *before, const Shape *after) {
    return touches(before, after->arc.end) || touches(after, before->arc.start) ||
           cross_after_joint(before, after);
}

typedef struct {
    const Link *links;
    size_t count;
    Box *boxes; /* the tree, with each node before its two halves */
    size_t *culprits;
} Tree;

/* For first < second. */
static bool links_meet(const Tree *tree, size_t first, size_t second) {
    if (tree->links[first].segment == tree->links[second].segment)
        return false;
    Shape a = shape_of(tree->links[first].arc), b = shape_of(tree->links[second].arc);
    if (tree->count == 2) /* two circles through the same two points meet nowhere else */
        return touches(&a, piece_at(&b.piece, 0.5));
    if (second == first + 1)
        return neighbours_meet(&a, &b);
    if (second - first == tree->count - 1)
        return neighbours_meet(&b, &a);
    return runs_into(&a, &b) || runs_into(&b, &a);
}

typedef struct {
    size_t node, first, count;
} Run;

static Run front_half(Run run) {
    return (Run){run.node + 1, run.first, run.count / 2};
}

static Run back_half(Run run) {
    size_t half = run.count / 2;
    return (Run){run.node + 2 * half, run.first + half, run.count - half};
}

static Box build(const Tree *tree, Run run) {
    return tree->boxes[run.node] = run.count == 1 ? minor_arc_box(tree->links[run.first].arc)
                                                  : box_union(build(tree, front_half(run)),
                                                              build(tree, back_half(run)));
}

static bool are_apart(const Box *a, const Box *b) {
    return greater(a->low.x - b->high.x, b->low.x - a->high.x) > TOUCHING ||
           greater(a->low.y - b->high.y, b->low.y - a->high.y) > TOUCHING;
}

static bool runs_meet(const Tree *tree, Run a, Run b) {
    if (are_apart(&tree->boxes[a.node], &tree->boxes[b.node]))
        return false;
    if (a.count > b.count)
        return runs_meet(tree, front_half(a), b) || runs_meet(tree, back_half(a), b);
    if (b.count > 1)
        return runs_meet(tree, a, front_half(b)) || runs_meet(tree, a, back_half(b));
    if (!links_meet(tree, a.first, b.first))
        return false;
    tree->culprits[0] = tree->links[a.first].segment;
    tree->culprits[1] = tree->links[b.first].segment;
    return true;
}

static bool meets_itself(const Tree *tree, Run run) {
    return run.count > 1 &&
           (meets_itself(tree, front_half(run)) || meets_itself(tree, back_half(run)) ||
            runs_meet(tree, front_half(run), back_half(run)));
}

smap_status smap_check_simplicity(const Link *links, size_t count, size_t culprits[2]) {
    Tree tree = {links, count, calloc(count, 2 * sizeof(Box)), NULL};
    if (!tree.boxes)
        return SMAP_ERROR_MEMORY;
    tree.culprits = culprits;
    Run all = {0, 0, count};
    build(&tree, all);
    bool crosses = meets_itself(&tree, all);
    free(tree.boxes);
    return crosses ? SMAP_ERROR_CHANNEL_CROSSES : SMAP_OK;
}
