/* Four points on a line or a circle show one curvature twice, however they are spaced, so the
 * difference measures noise. A receiver's error drifts, and shows in full only between points
 * further apart. The stride therefore doubles until the shape of the path takes over. */
#include "prepare/noise.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

#include "geometry/vector.h"
#include "prepare/spots.h"

enum { STRIDE_COUNT = 7, FEWEST_WINDOWS = 16, STAIRS_SCALE = 4 };

/* The median of a normal deviate's size. */
static const double MEDIAN_DEVIATE = 0.6745;
/* A band of this many standard deviations holds all but one point in 15,000. */
static const double DEVIATIONS = 4;

/* When the stride doubles, scatter grows by 1 for white noise, by 1.4 for a random walk, by about 3
 * for a receiver that smooths, and by 6 to 8 for a smooth shape. */
static const double DRIFT_GROWTH = 1.7, ROUGH_GROWTH = 3.2, SHAPE_GROWTH = 3.6;
/* Growth that quickens by this factor is the shape setting in. */
static const double UPTURN = 1.2;
/* As shares of the step: scatter that is only the arithmetic's, that may be winding, and that
 * hides any shape. */
static const double NEGLIGIBLE = 1e-6, WINDING = 0.05, TANGLED = 0.25;

/* Without noise, the tolerance lies between these shares of the spacing. */
static const double FINEST = 0.02, COARSEST = 0.1;
/* A sharper turn, in radians, is a corner and no sample of a bend. */
static const double SHARPEST_BEND = 0.55;

typedef struct Sample {
    const Space *space;
    Vec as_read;
    Spot spot;
    size_t curve;
} Sample;

typedef struct Samples {
    Sample *at;
    size_t count;
    double *scatters, *steps, *sags; /* scratch, with room for a value of each sample */
} Samples;

/* Medians over all windows of four samples. Zero if there are too few. */
typedef struct Scale {
    double scatter; /* as a standard deviation */
    double step;
    double sag; /* of the middle chord under the bend */
} Scale;

static double median(double *values, size_t count) {
    return count > 0 ? gsl_stats_median(values, 1, count) : 0;
}

/* Leaves out the points that hardly move, as in a standstill, since they show no direction. */
static void add_curve(Samples *samples, const Curve *curve, size_t number) {
    Sample *added = samples->at + samples->count;
    size_t room = NOISE_SAMPLE - samples->count, count = 0, kept = 0;
    for (size_t i = 0; i < curve->points.count && count < room; i++) {
        Spot spot = spot_of(curve->space, curve->points.at[i]);
        samples->steps[count] = count > 0 ? spot_distance(spot, added[count - 1].spot) : 0;
        if (count == 0 || samples->steps[count] > 0)
            added[count++] = (Sample){curve->space, curve->points.at[i], spot, number};
    }
    if (count < 2)
        return;
    double least = gsl_stats_select(samples->steps, 1, count, (count - 1) * 3 / 4) / 4;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || spot_distance(added[i].spot, added[kept - 1].spot) > least)
            added[kept++] = added[i];
    samples->count += kept;
}

/* Fills the scratch values at `slot`. False if the window has none. */
static bool measure_window(Samples *samples, const Sample *first, size_t stride, size_t slot) {
    Spot p = first->spot, q = first[stride].spot, r = first[2 * stride].spot,
         s = first[3 * stride].spot;
    double a = spot_distance(p, q), b = spot_distance(q, r), c = spot_distance(r, s);
    if (first->curve != first[3 * stride].curve || a == 0 || b == 0 || c == 0)
        return false;
    double early = turn_at(first->space, p, q, r), late = turn_at(first->space, q, r, s);
    double u = 2 * b / (a + b), v = 2 * b / (b + c); /* from a turn to a curvature, times b */
    double gain = hypot(hypot(u / a, u / a + (u + v) / b), hypot(v / c, v / c + (u + v) / b));
    bool is_bend = early * late > 0 && fmax(fabs(early), fabs(late)) < SHARPEST_BEND;
    samples->scatters[slot] = fabs(early * u - late * v) / gain;
    samples->steps[slot] = b;
    samples->sags[slot] = is_bend ? b * fmin(fabs(early * u), fabs(late * v)) / 8 : 0;
    return true;
}

static Scale measure_scale(Samples *samples, size_t stride) {
    size_t count = 0;
    for (size_t i = 0; i + 3 * stride < samples->count; i++)
        count += measure_window(samples, &samples->at[i], stride, count);
    if (count < FEWEST_WINDOWS || count < 8 * stride)
        return (Scale){0};
    return (Scale){median(samples->scatters, count) / MEDIAN_DEVIATE, median(samples->steps, count),
                   median(samples->sags, count)};
}

static bool is_scattered(const Scale *scale) {
    return scale->scatter > NEGLIGIBLE * scale->step;
}

static double growth_after(const Scale *scale) {
    return scale[1].step > 0 ? scale[1].scatter / scale[0].scatter : INFINITY;
}

static bool is_still_noise(const Scale *scale, double growth_before) {
    double growth = growth_after(scale);
    if (growth > UPTURN * fmax(growth_before, 1) && scale[1].scatter < TANGLED * scale[1].step)
        return false;
    return growth < DRIFT_GROWTH ||
           (growth < SHAPE_GROWTH && scale[1].scatter < WINDING * scale[1].step);
}

/* The scales end with one that is zero. Returns 0 if no noise stands out from the shape. */
static double noise_of_scales(const Scale *scales) {
    const Scale *scale = scales;
    if (!is_scattered(scale))
        return 0;
    for (double growth = INFINITY; is_still_noise(scale, growth); scale++)
        growth = growth_after(scale);
    return scale > scales || growth_after(scale) < ROUGH_GROWTH ? scale->scatter : 0;
}

/* What the coordinates are rounded to, if they move by a single unit of it somewhere. Or else 0. */
static double grid_of(const Samples *samples) {
    double grid = INFINITY;
    for (int is_checking = 0; is_checking < 2; is_checking++)
        for (const Sample *at = samples->at; at + 1 < samples->at + samples->count; at++) {
            Vec step = sub(at[1].as_read, at[0].as_read);
            for (int axis = 0; axis < 2 && at[0].curve == at[1].curve; axis++) {
                double move = fabs(axis ? step.y : step.x);
                if (is_checking && fabs(remainder(move, grid)) > grid / 100)
                    return 0;
                grid = move > 0 ? fmin(grid, move) : grid;
            }
        }
    const Space *space = samples->at->space;
    return spot_distance(spot_of(space, (Vec){0, 0}), spot_of(space, (Vec){0, grid}));
}

/* Coarse rounding draws stairs, too regular to pass for noise. A polygon drawn on a grid, or a
 * line along it, has none. */
static double noise_of_rounding(const Samples *samples, const Scale *scales) {
    return is_scattered(&scales[STAIRS_SCALE]) ? grid_of(samples) / sqrt(12) : 0;
}

static double round_value(double value) {
    static const double ROUND[] = {1, 1.5, 2, 3, 4, 5, 6, 8, 10};
    int exponent = (int)floor(log10(value));
    double digits = value / pow(10, exponent);
    size_t i = 0;
    while (ROUND[i] < 10 && digits * digits > ROUND[i] * ROUND[i + 1])
        i++;
    char text[32]; /* so that it is the very double that a user would type */
    snprintf(text, sizeof text, "%ge%d", ROUND[i], exponent);
    return strtod(text, NULL);
}

static double median_spacing(Samples *samples) {
    size_t count = 0;
    for (const Sample *at = samples->at; at + 1 < samples->at + samples->count; at++)
        if (at[0].curve == at[1].curve)
            samples->steps[count++] = spot_distance(at[0].spot, at[1].spot);
    return median(samples->steps, count);
}

static Estimate estimate_of(Samples *samples) {
    double spacing = median_spacing(samples);
    if (!(spacing > 0))
        return (Estimate){0};
    Scale scales[STRIDE_COUNT + 1] = {0};
    for (size_t i = 0; i < STRIDE_COUNT; i++)
        scales[i] = measure_scale(samples, (size_t)1 << i);
    double noise = fmax(noise_of_scales(scales), noise_of_rounding(samples, scales));
    /* Arcs can replace chords only if the tolerance spans their sag. */
    double for_shape =
        clamp(fmax(2 * scales->sag, scales->scatter), FINEST * spacing, COARSEST * spacing);
    if (DEVIATIONS * noise < for_shape)
        return (Estimate){round_value(for_shape), 0, spacing};
    return (Estimate){round_value(DEVIATIONS * noise), noise, spacing};
}

bool estimate_noise(const CurveList *curves, Estimate *estimate) {
    Sample *room = malloc(NOISE_SAMPLE * sizeof *room);
    double *scratch = malloc(sizeof *scratch * 3 * NOISE_SAMPLE);
    bool ok = room && scratch;
    if (ok) {
        Samples samples = {room, 0, scratch, scratch + NOISE_SAMPLE,
                           scratch + (size_t)2 * NOISE_SAMPLE};
        for (size_t i = 0; i < curves->count; i++)
            add_curve(&samples, &curves->at[i], i);
        *estimate = estimate_of(&samples);
    }
    free(room);
    free(scratch);
    return ok;
}
