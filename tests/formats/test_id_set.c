#include <gsl/gsl_rng.h>
#include <stdlib.h>

#include "formats/id_set.h"
#include "suites.h"

/* Enough to send texts, entries and table to their files. */
enum { ID_COUNT = 20000 };

typedef struct Trial {
    IdSet set;
    bool is_used[ID_COUNT];
    size_t mistakes;
} Trial;

static void add(Trial *trial, unsigned long number, int width) {
    char id[1024];
    snprintf(id, sizeof id, "%0*lu", width, number);
    bool is_new = false;
    trial->mistakes += !id_set_add(&trial->set, id, &is_new) || is_new == trial->is_used[number];
    trial->is_used[number] = true;
}

/* The even numbers below `rising` come first and in order, and then any at random. */
static void try_ids(unsigned long rising, unsigned long count, int width) {
    Trial trial = {0};
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned long number = 0; number < rising; number += 2)
        add(&trial, number, width);
    for (unsigned long i = 0; i < count; i++)
        add(&trial, gsl_rng_uniform_int(rng, count), width);
    for (unsigned long number = 0; number < count; number++)
        add(&trial, number, width);
    CU_ASSERT_EQUAL(trial.mistakes, 0);
    gsl_rng_free(rng);
    id_set_free(&trial.set);
}

static void ids_in_any_order_are_new_once(void) {
    try_ids(0, ID_COUNT, 8);
}

static void ids_that_rose_are_remembered(void) {
    try_ids(ID_COUNT / 2, ID_COUNT, 1);
}

static void long_ids_are_new_once(void) {
    try_ids(100, 300, 1000);
}

void register_id_set(void) {
    add_suite("id_set");
    ADD_TEST(ids_in_any_order_are_new_once);
    ADD_TEST(ids_that_rose_are_remembered);
    ADD_TEST(long_ids_are_new_once);
}
