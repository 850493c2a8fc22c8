/* The boxes lie in the order of a tree walk: that of `span` smallest blocks from the block `first`
 * on has the index 2 first + span - 1. */
#include "verify/boxes.h"

enum { BLOCK = 8 }; /* edges in the smallest block */

static Box *box_of(const Boxes *boxes, size_t first, size_t span) {
    return &boxes->at[2 * first + span - 1];
}

static Box joined(Box a, Box b) {
    return (Box){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                 {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

bool smap_build_boxes(Boxes *boxes, const Vec *points, size_t edge_count) {
    size_t blocks = edge_count / BLOCK;
    if (!ARRAY_RESERVE(*boxes, 2 * blocks))
        return false;
    boxes->count = 2 * blocks;
    for (size_t block = 0; block < blocks; block++) {
        const Vec *run = &points[block * BLOCK];
        Box box = {run[0], run[0]};
        for (int k = 1; k <= BLOCK; k++)
            box = joined(box, (Box){run[k], run[k]});
        *box_of(boxes, block, 1) = box;
    }
    for (size_t half = 1; 2 * half <= blocks; half *= 2)
        for (size_t first = 0; first + 2 * half <= blocks; first += 2 * half)
            *box_of(boxes, first, 2 * half) =
                joined(*box_of(boxes, first, half), *box_of(boxes, first + half, half));
    return true;
}

static bool is_inside(const Box *box, const Capsule *capsule) {
    return is_in_capsule(capsule, box->low) && is_in_capsule(capsule, box->high) &&
           is_in_capsule(capsule, (Vec){box->low.x, box->high.y}) &&
           is_in_capsule(capsule, (Vec){box->high.x, box->low.y});
}

static bool is_outside(const Box *box, Vec centre, double radius) {
    Vec nearest = {clamp(centre.x, box->low.x, box->high.x),
                   clamp(centre.y, box->low.y, box->high.y)};
    return norm_squared(sub(nearest, centre)) > radius * radius;
}

static bool is_aligned(size_t at, size_t span) {
    return (at & (span * BLOCK - 1)) == 0;
}

static bool starts_box(const Boxes *boxes, size_t at, size_t span) {
    return is_aligned(at, span) && 2 * (at / BLOCK + span) <= boxes->count;
}

size_t smap_edges_inside_after(const Boxes *boxes, size_t at, const Capsule *capsule) {
    size_t span = 1;
    while (starts_box(boxes, at, span) && is_inside(box_of(boxes, at / BLOCK, span), capsule))
        span *= 2;
    return span / 2 * BLOCK;
}

size_t smap_edges_inside_before(const Boxes *boxes, size_t at, const Capsule *capsule) {
    size_t span = 1;
    while (at > 0 && is_aligned(at, span) &&
           is_inside(box_of(boxes, at / BLOCK - span, span), capsule))
        span *= 2;
    return span / 2 * BLOCK;
}

size_t smap_edges_outside_after(const Boxes *boxes, size_t at, Vec centre, double radius) {
    size_t span = 1;
    while (starts_box(boxes, at, span) &&
           is_outside(box_of(boxes, at / BLOCK, span), centre, radius))
        span *= 2;
    return span / 2 * BLOCK;
}
