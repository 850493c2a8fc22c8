#include "verify/random_pair.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "verify/plain_arcs.h"

static double random_sweep(gsl_rng *random) {
    static const double WIDEST[] = {0, 1e-9, 0.5, 2, 6.1};
    return WIDEST[gsl_rng_uniform_int(random, 5)] * gsl_ran_flat(random, -1, 1);
}

static void add_random_spline(CurvePair *pair, gsl_rng *random, size_t count, bool closed) {
    for (size_t k = 0; k < count; k++)
        pair_extend(pair, exp(gsl_ran_flat(random, -3, 1.3)), random_sweep(random));
    if (!pair->segments.at)
        abort();
    if (closed)
        pair_add_arc(pair, (smap_arc){pair->segments.at[count - 1].arc.end,
                                      {0, 0},
                                      gsl_ran_flat(random, -1.5, 1.5)});
}

CurvePair random_pair(gsl_rng *random, size_t arcs, bool closed) {
    CurvePair pair = {0};
    add_random_spline(&pair, random, arcs, closed);
    double count = (double)pair.segments.count, first = closed ? gsl_ran_flat(random, 0, count) : 0;
    double noise = exp(gsl_ran_flat(random, -3, 0)), stride = exp(gsl_ran_flat(random, -2, 0.7));
    double along = 0;
    while (along < count) {
        double place = fmod(first + along, count);
        Vec point = plain_point(pair.segments.at[(size_t)place].arc, fmod(place, 1));
        double spread = along > 0 || closed ? noise : 0;
        point = add(point, (Vec){gsl_ran_flat(random, -spread, spread),
                                 gsl_ran_flat(random, -spread, spread)});
        do
            pair_add_point(&pair, point.x, point.y);
        while (gsl_rng_uniform(random) < 0.1);
        along = fabs(along + stride * gsl_ran_flat(random, -0.3, 1.5));
    }
    Vec end = pair.segments.at[pair.segments.count - 1].arc.end;
    pair.start_hint = gsl_rng_uniform_int(random, pair.points.count);
    if (closed)
        pair_close(&pair);
    else
        pair_add_point(&pair, end.x, end.y);
    return pair;
}
