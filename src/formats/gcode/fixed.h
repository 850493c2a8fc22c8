/* The numbers of G-code as whole billionths, so that sums are exact in decimal. */
#ifndef SMAP_FORMATS_GCODE_FIXED_H
#define SMAP_FORMATS_GCODE_FIXED_H

#include <stdint.h>

#include "geometry/vector.h"

typedef int64_t Fixed;

enum { FIXED_DECIMALS = 9, FIXED_ONE = 1000000000 };

/* No number that is read reaches the limit, so a few of them can be added. */
#define FIXED_LIMIT ((Fixed)FIXED_ONE * FIXED_ONE)
#define FIXED_UNKNOWN INT64_MIN

/* In metres. */
#define MILLIMETRE 0.001
#define INCH 0.0254

typedef struct Spot {
    Fixed x, y;
} Spot;

typedef struct Numeral {
    char text[24];
} Numeral;

static inline double fixed_value(Fixed number) {
    return (double)number / FIXED_ONE;
}

static inline Vec spot_point(Spot spot) {
    return (Vec){fixed_value(spot.x), fixed_value(spot.y)};
}

static inline Spot spot_minus(Spot a, Spot b) {
    return (Spot){a.x - b.x, a.y - b.y};
}

static inline bool same_spot(Spot a, Spot b) {
    return a.x == b.x && a.y == b.y;
}

/* The value of the last of so many decimals. */
Fixed fixed_step(int decimals);

/* The nearest multiple of the step. The value must be under the limit. */
Fixed fixed_nearest(double value, Fixed step);

/* Returns the end of the number, or null if there is none or it reaches the limit. `decimals` is
 * -1 without a point. Any past the ninth are dropped. */
const char *scan_fixed(const char *text, Fixed *number, int *decimals);

/* Never with an exponent, and always with a point, without which some controllers count microns. */
Numeral numeral_of(Fixed number);

#endif
