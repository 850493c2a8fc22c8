#include "formats/dxf/units.h"

#include <math.h>

#define SURVEY_FOOT (1200.0 / 3937)

static const double METRES[] = {[1] = 0.0254,
                                [2] = 0.3048,
                                [3] = 1609.344,
                                [4] = 0.001,
                                [5] = 0.01,
                                [6] = 1,
                                [7] = 1000,
                                [8] = 2.54e-8,
                                [9] = 2.54e-5,
                                [10] = 0.9144,
                                [11] = 1e-10,
                                [12] = 1e-9,
                                [13] = 1e-6,
                                [14] = 0.1,
                                [15] = 10,
                                [16] = 100,
                                [17] = 1e9,
                                [18] = 149597870700,
                                [19] = 9.46073047e15,
                                [20] = 3.08567758e16,
                                [21] = SURVEY_FOOT,
                                [22] = SURVEY_FOOT / 12,
                                [23] = SURVEY_FOOT * 3,
                                [24] = SURVEY_FOOT * 5280};

enum { CODE_COUNT = sizeof METRES / sizeof *METRES };

double unit_of_insunits(int code) {
    return code > 0 && code < CODE_COUNT ? METRES[code] : 0;
}

int insunits_of_unit(double unit) {
    for (int code = 1; code < CODE_COUNT; code++)
        if (fabs(unit / METRES[code] - 1) < 1e-12)
            return code;
    return 0;
}
