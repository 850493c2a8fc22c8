#include <float.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "suites.h"

enum { TRIALS = 20000 };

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

static bool is_parsed_as_by_strtod(const char *text) {
    double value = 0, expected = strtod(text, NULL);
    return parse_number(text, &value) && value == expected && !signbit(value) == !signbit(expected);
}

static bool is_printed_as_by_printf(double value) {
    char expected[512];
    int count = DBL_DIG;
    do
        snprintf(expected, sizeof expected, "%.*g", count++, value);
    while (strtod(expected, NULL) != value);
    return strcmp(exact_digits(value).text, expected) == 0 && is_parsed_as_by_strtod(expected);
}

static size_t misprints_round(double value) {
    return (size_t)!is_printed_as_by_printf(nextafter(value, 0)) + !is_printed_as_by_printf(value) +
           !is_printed_as_by_printf(nextafter(value, 2 * value));
}

/* Of either sign, with a mantissa of this many bits. Few bits make ties in decimal. */
static double random_double(gsl_rng *rng, int bits) {
    double mantissa = 0;
    for (int i = 0; i < bits; i++)
        mantissa = 2 * mantissa + (double)(i == 0 || gsl_rng_uniform_int(rng, 2));
    return ldexp(gsl_rng_uniform_int(rng, 2) ? mantissa : -mantissa,
                 (int)gsl_rng_uniform_int(rng, 130) - 60 - bits);
}

static void digits_are_those_of_printf(void) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    size_t wrong = 0;
    for (int power = -70; power <= 70; power++)
        wrong += misprints_round(ldexp(1, power)) + misprints_round(pow(10, power));
    for (int i = 0; i < TRIALS; i++) {
        char rounded[64];
        double value = random_double(rng, 1 + i % DBL_MANT_DIG);
        snprintf(rounded, sizeof rounded, "%.*e", i % DBL_DECIMAL_DIG, value);
        wrong += misprints_round(value) + !is_printed_as_by_printf(strtod(rounded, NULL));
    }
    gsl_rng_free(rng);
    CU_ASSERT_EQUAL(wrong, 0);
}

/* The hardest texts lie at, or just beside, the middle between two doubles. */
static void values_are_those_of_strtod(void) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    size_t wrong = 0;
    for (int i = 0; i < TRIALS; i++) {
        char text[128];
        double value = random_double(rng, DBL_MANT_DIG);
        long double middle = ((long double)value + nextafter(value, 0)) / 2;
        snprintf(text, sizeof text, "%.*Le", i % 23, middle);
        wrong += !is_parsed_as_by_strtod(text);
        snprintf(text, sizeof text, "%+025.*Lf", i % 31, middle);
        wrong += !is_parsed_as_by_strtod(text);
    }
    gsl_rng_free(rng);
    CU_ASSERT_EQUAL(wrong, 0);
    const char *const edges[] = {"-0",
                                 "0e-25",
                                 "9007199254740993",
                                 "9999999999999999999",
                                 "1e23",
                                 "18446744073709551616",
                                 "1e18446744073709551617",
                                 "5.",
                                 "-.5E+1"};
    for (size_t i = 0; i < sizeof edges / sizeof *edges; i++)
        CU_ASSERT(is_parsed_as_by_strtod(edges[i]));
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
    ADD_TEST(digits_are_those_of_printf);
    ADD_TEST(values_are_those_of_strtod);
    ADD_TEST(short_numbers_stay_short);
    ADD_TEST(only_whole_decimal_numbers_are_numbers);
}
