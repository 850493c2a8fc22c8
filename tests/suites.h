/* Each file tests/DIR/test_NAME.c defines register_NAME, and the Makefile finds it:
 *
 *     void register_arcs(void) {
 *         add_suite("arcs");
 *         ADD_TEST(a_line_has_no_curvature);
 *     }
 */
#ifndef SMAP_TESTS_SUITES_H
#define SMAP_TESTS_SUITES_H

#include <CUnit/CUnit.h>

#include "suite_list.h"

#define DECLARE_SUITE(name) void register_##name(void);
FOR_EACH_SUITE(DECLARE_SUITE)

/* Tests go to the suite that was added last. */
void add_suite(const char *name);
void add_test(const char *name, void (*test)(void));
#define ADD_TEST(test) add_test(#test, test)

#endif
