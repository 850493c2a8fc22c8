#include "formats/decimal.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 Wide;

/* The greatest powers that a double and that 63 bits hold exactly, and the digits that 64 do. */
enum { MAX_TEN = 22, MAX_FIVE = 27, MAX_DIGITS = 19 };

static const double TENS[MAX_TEN + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                         1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                         1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
static const uint64_t FIVES[MAX_FIVE + 1] = {1,
                                             5,
                                             25,
                                             125,
                                             625,
                                             3125,
                                             15625,
                                             78125,
                                             390625,
                                             1953125,
                                             9765625,
                                             48828125,
                                             244140625,
                                             1220703125,
                                             6103515625,
                                             30517578125,
                                             152587890625,
                                             762939453125,
                                             3814697265625,
                                             19073486328125,
                                             95367431640625,
                                             476837158203125,
                                             2384185791015625,
                                             11920928955078125,
                                             59604644775390625,
                                             298023223876953125,
                                             1490116119384765625,
                                             7450580596923828125};

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

/* The number wraps round if there are too many digits, which the caller counts. */
static const char *scan_digits(const char *text, uint64_t *number) {
    uint64_t sum = *number;
    for (; is_digit(*text); text++)
        sum = sum * 10 + (uint64_t)(*text - '0');
    *number = sum;
    return text;
}

static const char *scan_exponent(const char *text, ptrdiff_t *exponent) {
    const char *first = text + (*text == '-' || *text == '+');
    uint64_t size = 0;
    const char *end = scan_digits(first, &size);
    if (end == first || end - first > 3)
        return NULL;
    *exponent += *text == '-' ? -(ptrdiff_t)size : (ptrdiff_t)size;
    return end;
}

/* The quotient has 63 or 64 bits, and its last one notes any remainder. So the conversion to a
 * double rounds it as it would the exact one. */
static double divide_by_power_of_ten(uint64_t digits, int power) {
    int shift = 63 + __builtin_clzll(digits) - __builtin_clzll(FIVES[power]);
    Wide dividend = (Wide)digits << shift;
    uint64_t quotient = (uint64_t)(dividend / FIVES[power]);
    quotient |= (Wide)quotient * FIVES[power] != dividend;
    return ldexp((double)quotient, -shift - power);
}

static bool nearest_double(uint64_t digits, ptrdiff_t exponent, double *value) {
    /* One operation on two exact doubles rounds only once. */
    if (digits <= UINT64_C(1) << DBL_MANT_DIG && exponent >= -MAX_TEN && exponent <= MAX_TEN)
        *value = exponent < 0 ? (double)digits / TENS[-exponent] : (double)digits * TENS[exponent];
    else if (digits > 0 && exponent >= -MAX_FIVE && exponent <= 0)
        *value = divide_by_power_of_ten(digits, (int)-exponent);
    else
        return false;
    return true;
}

const char *scan_decimal(const char *text, double *value) {
    const char *first = text + (*text == '-' || *text == '+');
    uint64_t digits = 0;
    const char *end = scan_digits(first, &digits);
    ptrdiff_t count = end - first, exponent = 0;
    if (*end == '.') {
        const char *fraction = end + 1;
        end = scan_digits(fraction, &digits);
        count += end - fraction;
        exponent = fraction - end;
    }
    if (count == 0)
        return NULL;
    for (; count > MAX_DIGITS && (*first == '0' || *first == '.'); first++)
        count -= *first == '0';
    if (*end == 'e' || *end == 'E')
        end = scan_exponent(end + 1, &exponent);
    if (!end || count > MAX_DIGITS || !nearest_double(digits, exponent, value))
        return NULL;
    *value = copysign(*value, *text == '-' ? -1 : 1);
    return end;
}

/* A smaller value's digits overflow 128 bits, and a larger one's have no bits after the point. */
static const double SMALLEST_PRINTED = 1e-14, LARGEST_PRINTED = 1e15;

enum { PLACES = DBL_DECIMAL_DIG };
static const uint64_t LEAST_OF_ALL_PLACES = 10000000000000000;

/* A double times the power of ten that leaves PLACES digits before the point. */
typedef struct Scaled {
    uint64_t quarters;    /* rounded down, but odd if anything is lost */
    uint64_t least, most; /* of the whole numbers that read back as the double */
    int exponent;         /* of the first digit */
} Scaled;

/* In fixed point, where the middles between doubles are exact and never whole numbers. */
static inline Scaled scale(uint64_t mantissa, int binary_exponent, int exponent) {
    int power = PLACES - 1 - exponent, shift = 2 - binary_exponent - power;
    Wide quarter_gap =
        power <= MAX_FIVE ? FIVES[power] : (Wide)FIVES[MAX_FIVE] * FIVES[power - MAX_FIVE];
    Wide value = quarter_gap * (mantissa << 2);
    bool is_power_of_two = (mantissa & (mantissa - 1)) == 0;
    bool is_inexact = __builtin_ctzll(mantissa << 2) < shift - 2;
    Wide low = value - (is_power_of_two ? quarter_gap : 2 * quarter_gap);
    Wide high = value + 2 * quarter_gap;
    return (Scaled){(uint64_t)(value >> (shift - 2)) | is_inexact, (uint64_t)(low >> shift) + 1,
                    (uint64_t)(high >> shift), exponent};
}

static Scaled scaled_from(double value) {
    enum { FRACTION_BITS = DBL_MANT_DIG - 1, BIAS = DBL_MAX_EXP - 1 };
    const uint64_t leading_one = UINT64_C(1) << FRACTION_BITS;
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    int log2 = (int)(bits >> FRACTION_BITS) - BIAS;
    uint64_t mantissa = leading_one | (bits & (leading_one - 1));
    int log10 = (log2 * 1233) >> 12; /* 1233 / 4096 is log10(2), so this is right or one short */
    Scaled scaled = scale(mantissa, log2 - FRACTION_BITS, log10);
    if (scaled.quarters / 4 >= 10 * LEAST_OF_ALL_PLACES)
        return scale(mantissa, log2 - FRACTION_BITS, log10 + 1);
    return scaled;
}

/* To a multiple of the unit, with ties to even. */
static inline uint64_t round_digits(const Scaled *scaled, uint64_t unit) {
    uint64_t is_odd = scaled->quarters / (4 * unit) % 2;
    return (scaled->quarters + 2 * unit - 1 + is_odd) / (4 * unit) * unit;
}

static inline uint64_t rounded_or(const Scaled *scaled, uint64_t unit, uint64_t otherwise) {
    uint64_t digits = round_digits(scaled, unit);
    bool reads_back = digits - scaled->least <= scaled->most - scaled->least;
    return reads_back ? digits : otherwise;
}

static void put_two(char *text, uint32_t number) {
    static const char PAIRS[] =
        "00010203040506070809101112131415161718192021222324252627282930313233"
        "34353637383940414243444546474849505152535455565758596061626364656667"
        "6869707172737475767778798081828384858687888990919293949596979899";
    memcpy(text, PAIRS + 2 * (size_t)number, 2);
}

static void put_eight(char *text, uint32_t number) {
    uint32_t high = number / 10000, low = number % 10000;
    put_two(text, high / 100);
    put_two(text + 2, high % 100);
    put_two(text + 4, low / 100);
    put_two(text + 6, low % 100);
}

static void put_all_places(char text[PLACES], uint64_t digits) {
    uint32_t high = (uint32_t)(digits / 100000000);
    text[0] = (char)('0' + high / 100000000);
    put_eight(text + 1, high % 100000000);
    put_eight(text + 9, (uint32_t)(digits % 100000000));
}

/* Puts the point after `whole` digits, or zeros before the first, and drops the trailing zeros. */
static char *put_fixed(char *text, uint64_t digits, int whole) {
    char *end = text + PLACES + 1;
    if (whole > 0) {
        char fraction[PLACES - 1]; /* a copy of fixed size needs no call */
        put_all_places(text, digits);
        memcpy(fraction, text + whole, sizeof fraction);
        memcpy(text + whole + 1, fraction, sizeof fraction);
        text[whole] = '.';
    } else {
        memcpy(text, "0.000", sizeof "0.000");
        put_all_places(text + 2 - whole, digits);
        end += 1 - whole;
    }
    while (end[-1] == '0')
        end--;
    return end - (end[-1] == '.');
}

static char *put_integer(char *text, uint64_t number) {
    char *end = text + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > text; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

char *print_decimal(char text[DIGITS_ROOM], double value) {
    *text = '-';
    text += value < 0;
    value = fabs(value);
    if (value < LARGEST_PRINTED && value == (double)(int64_t)value)
        return put_integer(text, (uint64_t)value);
    if (!(value >= SMALLEST_PRINTED && value < LARGEST_PRINTED))
        return NULL;
    Scaled scaled = scaled_from(value);
    uint64_t digits = rounded_or(&scaled, 100, rounded_or(&scaled, 10, round_digits(&scaled, 1)));
    if (digits == 10 * LEAST_OF_ALL_PLACES) {
        digits = LEAST_OF_ALL_PLACES;
        scaled.exponent++;
    }
    if (scaled.exponent >= -4)
        return put_fixed(text, digits, scaled.exponent + 1);
    text = put_fixed(text, digits, 1);
    *text++ = 'e';
    *text++ = '-';
    put_two(text, (uint32_t)-scaled.exponent);
    return text + 2;
}
