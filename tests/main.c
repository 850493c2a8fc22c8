/* Runs all unit tests, or the one suite that is named. */
#include <CUnit/Basic.h>
#include <stdio.h>
#include <stdlib.h>

#include "suites.h"

static CU_pSuite current_suite;

void add_suite(const char *name) {
    current_suite = CU_add_suite(name, NULL, NULL);
}

void add_test(const char *name, void (*test)(void)) {
    CU_add_test(current_suite, name, test);
}

static CU_ErrorCode run_suite(const char *name) {
    CU_pSuite suite = CU_get_suite(name);
    if (suite)
        return CU_basic_run_suite(suite);
    fprintf(stderr, "There is no suite '%s'. The suites are:\n", name);
    for (suite = CU_get_registry()->pSuite; suite; suite = suite->pNext)
        fprintf(stderr, "  %s\n", suite->pName);
    return CUE_NOSUITE;
}

int main(int argc, char **argv) {
    /* A test that could not be registered must not pass by being absent. */
    CU_set_error_action(CUEA_ABORT);
    CU_initialize_registry();
#define REGISTER_SUITE(name) register_##name();
    FOR_EACH_SUITE(REGISTER_SUITE)

    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_ErrorCode error = argc > 1 ? run_suite(argv[1]) : CU_basic_run_tests();
    unsigned failures = CU_get_number_of_failure_records();
    CU_cleanup_registry();
    return error == CUE_SUCCESS && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
