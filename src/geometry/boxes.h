/* A tree of boxes, built once and then searched. Every search has a fixed order. */
#ifndef SMAP_GEOMETRY_BOXES_H
#define SMAP_GEOMETRY_BOXES_H

#include "geometry/vector.h"

typedef struct Bounds {
    Vec low, high;
} Bounds;

/* Zeroed, it is empty. Node k has the children 2k and 2k + 1, and the leaves start at `count`. */
typedef struct BoxTree {
    Bounds *nodes;
    size_t *items; /* of the leaves */
    size_t count;
} BoxTree;

static inline Bounds bounds_around(Vec a, Vec b, double margin) {
    return (Bounds){{lesser(a.x, b.x) - margin, lesser(a.y, b.y) - margin},
                    {greater(a.x, b.x) + margin, greater(a.y, b.y) + margin}};
}

static inline double bounds_distance(const Bounds *bounds, Vec point) {
    return distance(point, (Vec){clamp(point.x, bounds->low.x, bounds->high.x),
                                 clamp(point.y, bounds->low.y, bounds->high.y)});
}

static inline Bounds bounds_joined(Bounds a, Bounds b) {
    return (Bounds){{lesser(a.low.x, b.low.x), lesser(a.low.y, b.low.y)},
                    {greater(a.high.x, b.high.x), greater(a.high.y, b.high.y)}};
}

/* False when memory runs out. Free it also then. */
bool smap_box_tree_build(BoxTree *tree, size_t count,
                         Bounds (*bounds_of)(void *context, size_t item), void *context);
void smap_box_tree_free(BoxTree *tree);

/* Both visit what overlaps or touches, until a visit returns false, and then return false. */
bool smap_box_tree_search(const BoxTree *tree, Bounds bounds,
                          bool (*visit)(void *context, size_t item), void *context);
bool smap_box_tree_pairs(const BoxTree *tree,
                         bool (*visit)(void *context, size_t item, size_t other), void *context);

/* The item with the least distance from the point, and of several the first. No item may be nearer
 * than its box, and the tree must have one. */
size_t smap_box_tree_nearest(const BoxTree *tree, Vec point,
                             double (*distance_to)(const void *context, size_t item, Vec point),
                             const void *context);

#endif
