#include "geometry/boxes.h"

#include <stdlib.h>

typedef struct Entry {
    Vec centre;
    size_t item;
} Entry;

static bool comes_before(const Entry *a, const Entry *b, bool by_x) {
    double one = by_x ? a->centre.x : a->centre.y, other = by_x ? b->centre.x : b->centre.y;
    return one < other || (one == other && a->item < b->item);
}

/* Moves the `wanted` least entries to the front. The pivots are scattered, since the edges of a
 * curve come in just the orders that defeat a fixed choice. */
static void select_least(Entry *entries, size_t count, size_t wanted, bool by_x) {
    for (size_t seed = count; count > 1 && wanted > 0 && wanted < count;) {
        seed = (seed * 1103515245 + 12345) & 0x7fffffff;
        size_t chosen = (seed >> 4) % count, below = 0;
        Entry pivot = entries[chosen];
        entries[chosen] = entries[count - 1];
        for (size_t i = 0; i + 1 < count; i++) {
            Entry entry = entries[i];
            entries[i] = entries[below];
            entries[below] = entry;
            below += comes_before(&entry, &pivot, by_x);
        }
        entries[count - 1] = entries[below];
        entries[below] = pivot;
        if (wanted <= below) {
            count = below;
        } else {
            entries += below + 1;
            count -= below + 1;
            wanted -= below + 1;
        }
    }
}

/* Of the two lowest rows, those that lie under the node. */
static size_t leaves_under(size_t node, size_t count) {
    size_t leaves = 0;
    for (size_t first = node, end = node + 1; first < 2 * count; first *= 2, end *= 2)
        if (end > count)
            leaves += (end < 2 * count ? end : 2 * count) - (first > count ? first : count);
    return leaves;
}

static void deal(BoxTree *tree, size_t node, Entry *entries, size_t count) {
    if (node >= tree->count) {
        tree->items[node - tree->count] = entries->item;
        return;
    }
    Bounds all = {entries->centre, entries->centre};
    for (size_t i = 1; i < count; i++)
        all = bounds_joined(all, (Bounds){entries[i].centre, entries[i].centre});
    size_t half = leaves_under(2 * node, tree->count);
    select_least(entries, count, half, all.high.x - all.low.x > all.high.y - all.low.y);
    deal(tree, 2 * node, entries, half);
    deal(tree, 2 * node + 1, entries + half, count - half);
}

bool smap_box_tree_build(BoxTree *tree, size_t count,
                         Bounds (*bounds_of)(void *context, size_t item), void *context) {
    *tree = (BoxTree){0};
    if (count == 0)
        return true;
    Entry *entries = calloc(count, sizeof *entries);
    *tree = (BoxTree){calloc(2 * count, sizeof(Bounds)), calloc(count, sizeof(size_t)), count};
    bool ok = entries && tree->nodes && tree->items;
    if (ok) {
        for (size_t i = 0; i < count; i++) {
            Bounds bounds = bounds_of(context, i);
            entries[i] = (Entry){lerp(bounds.low, bounds.high, 0.5), i};
        }
        deal(tree, 1, entries, count);
        for (size_t node = 2 * count - 1; node > 0; node--)
            tree->nodes[node] =
                node >= count ? bounds_of(context, tree->items[node - count])
                              : bounds_joined(tree->nodes[2 * node], tree->nodes[2 * node + 1]);
    }
    free(entries);
    return ok;
}

void smap_box_tree_free(BoxTree *tree) {
    free(tree->nodes);
    free(tree->items);
    *tree = (BoxTree){0};
}

static bool overlap(const Bounds *a, const Bounds *b) {
    return a->low.x <= b->high.x && b->low.x <= a->high.x && a->low.y <= b->high.y &&
           b->low.y <= a->high.y;
}

typedef struct Search {
    const BoxTree *tree;
    bool (*visit)(void *context, size_t item);
    bool (*visit_pair)(void *context, size_t item, size_t other);
    void *context;
} Search;

static bool search_under(const Search *search, size_t node, const Bounds *bounds) {
    const BoxTree *tree = search->tree;
    if (!overlap(&tree->nodes[node], bounds))
        return true;
    if (node >= tree->count)
        return search->visit(search->context, tree->items[node - tree->count]);
    return search_under(search, 2 * node, bounds) && search_under(search, 2 * node + 1, bounds);
}

bool smap_box_tree_search(const BoxTree *tree, Bounds bounds,
                          bool (*visit)(void *context, size_t item), void *context) {
    return tree->count == 0 || search_under(&(Search){tree, visit, NULL, context}, 1, &bounds);
}

static bool pairs_between(const Search *search, size_t one, size_t other) {
    const BoxTree *tree = search->tree;
    if (!overlap(&tree->nodes[one], &tree->nodes[other]))
        return true;
    size_t upper = one < other ? one : other, lower = one + other - upper;
    if (upper >= tree->count)
        return search->visit_pair(search->context, tree->items[upper - tree->count],
                                  tree->items[lower - tree->count]);
    return pairs_between(search, 2 * upper, lower) && pairs_between(search, 2 * upper + 1, lower);
}

bool smap_box_tree_pairs(const BoxTree *tree,
                         bool (*visit)(void *context, size_t item, size_t other), void *context) {
    Search search = {tree, NULL, visit, context};
    for (size_t node = 1; node < tree->count; node++)
        if (!pairs_between(&search, 2 * node, 2 * node + 1))
            return false;
    return true;
}

typedef struct Approach {
    const BoxTree *tree;
    Vec point;
    double (*distance_to)(const void *context, size_t item, Vec point);
    const void *context;
    size_t item;
    double distance;
} Approach;

static void approach_under(Approach *best, size_t node) {
    const BoxTree *tree = best->tree;
    if (node >= tree->count) {
        size_t item = tree->items[node - tree->count];
        double gap = best->distance_to(best->context, item, best->point);
        if (gap < best->distance || (gap == best->distance && item < best->item)) {
            best->item = item;
            best->distance = gap;
        }
        return;
    }
    double gaps[2] = {bounds_distance(&tree->nodes[2 * node], best->point),
                      bounds_distance(&tree->nodes[2 * node + 1], best->point)};
    size_t nearer = gaps[1] < gaps[0];
    if (gaps[nearer] <= best->distance)
        approach_under(best, 2 * node + nearer);
    if (gaps[!nearer] <= best->distance)
        approach_under(best, 2 * node + !nearer);
}

size_t smap_box_tree_nearest(const BoxTree *tree, Vec point,
                             double (*distance_to)(const void *context, size_t item, Vec point),
                             const void *context) {
    Approach best = {tree, point, distance_to, context, 0, INFINITY};
    approach_under(&best, 1);
    return best.item;
}
