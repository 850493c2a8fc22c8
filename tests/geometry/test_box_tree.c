/* The tree of boxes, against trying them all. */
#include <gsl/gsl_randist.h>

#include "geometry/boxes.h"
#include "suites.h"

enum { MOST = 70 };

typedef struct Scene {
    Bounds boxes[MOST];
    int visits[MOST][MOST];
    size_t asked; /* the box that is searched for */
} Scene;

static Bounds box_of(void *context, size_t item) {
    return ((Scene *)context)->boxes[item];
}

static bool count_pair(void *context, size_t item, size_t other) {
    Scene *scene = context;
    scene->visits[item][other]++;
    scene->visits[other][item]++;
    return true;
}

static bool count_find(void *context, size_t item) {
    Scene *scene = context;
    scene->visits[scene->asked][item] += 10;
    return true;
}

static bool meet(Bounds a, Bounds b) {
    return fmax(a.low.x, b.low.x) <= fmin(a.high.x, b.high.x) &&
           fmax(a.low.y, b.low.y) <= fmin(a.high.y, b.high.y);
}

/* Whole numbers make boxes that are equal, flat or only touch. */
static Vec random_corner(gsl_rng *random, unsigned long range) {
    double x = (double)gsl_rng_uniform_int(random, range);
    return (Vec){x, (double)gsl_rng_uniform_int(random, range)};
}

static void each_overlap_is_visited_once(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t count = 0; count <= MOST; count++) {
        Scene scene = {0};
        for (size_t i = 0; i < count; i++) {
            Vec low = random_corner(random, 12);
            scene.boxes[i] = (Bounds){low, add(low, random_corner(random, 4))};
        }
        BoxTree tree;
        CU_ASSERT(smap_box_tree_build(&tree, count, box_of, &scene));
        smap_box_tree_pairs(&tree, count_pair, &scene);
        for (scene.asked = 0; scene.asked < count; scene.asked++)
            smap_box_tree_search(&tree, scene.boxes[scene.asked], count_find, &scene);
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k < count; k++)
                CU_ASSERT(scene.visits[i][k] ==
                          (meet(scene.boxes[i], scene.boxes[k]) ? 10 + (i != k) : 0));
        smap_box_tree_free(&tree);
    }
    gsl_rng_free(random);
}

void register_box_tree(void) {
    add_suite("box_tree");
    ADD_TEST(each_overlap_is_visited_once);
}
