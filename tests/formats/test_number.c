#include <float.h>
#include <gsl/gsl_randist.h>
#include <math.h>

#include "formats/number.h"
#include "suites.h"

static bool reads_back(double value) {
    double read = 0;
    Problem problem;
    return read_number(exact_digits(value).text, &read, "x", NOWHERE, &problem) && read == value;
}

static void digits_read_back_exactly(void) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_ranlxd2);
    size_t misread = 0;
    for (int exponent = DBL_MIN_EXP - DBL_MANT_DIG; exponent < DBL_MAX_EXP; exponent++)
        for (int i = 0; i < 10; i++)
            misread += !reads_back(ldexp(gsl_ran_flat(rng, -1, 1) / 3, exponent));
    gsl_rng_free(rng);
    CU_ASSERT_EQUAL(misread, 0);
    CU_ASSERT(reads_back(-DBL_MAX) && reads_back(-DBL_MIN) && reads_back(DBL_TRUE_MIN));
}

static void short_numbers_stay_short(void) {
    CU_ASSERT_STRING_EQUAL(exact_digits(0.1).text, "0.1");
    CU_ASSERT_STRING_EQUAL(exact_digits(-5403100.25).text, "-5403100.25");
    CU_ASSERT_STRING_EQUAL(exact_digits(1e7).text, "10000000");
    CU_ASSERT_STRING_EQUAL(exact_digits(-0.0).text, "0");
}

static void only_whole_decimal_numbers_are_numbers(void) {
    const char *const others[] = {"", " ", "-", ".", "1e", "1 2", "1,5", "1.2.3", "0x1p3", "5m"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        CU_ASSERT_FALSE(is_number(others[i]));
    CU_ASSERT(is_number(" -1.5e+3 ") && is_number("nan"));
}

void register_number(void) {
    add_suite("number");
    ADD_TEST(digits_read_back_exactly);
    ADD_TEST(short_numbers_stay_short);
    ADD_TEST(only_whole_decimal_numbers_are_numbers);
}
