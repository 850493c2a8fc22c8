#include "api/fitter.h"

#include <float.h>
#include <stdlib.h>

#include "approximate/ring.h"

/* The least tolerance, as a share of the largest coordinate. Storing a joint then moves it by at
 * most 2e-5 tolerances, which the sliver covers. */
#define LEAST_RELATIVE_TOLERANCE 1e-11

/* The share of the tolerance that the channel leaves unused, for the kernel's threshold, the
 * rounding of the result and the verifier's own margin. */
#define SLIVER 3e-4

/* The kernel's threshold is this many disc radii, plus this many roundings of a coordinate. */
#define LEAST_THRESHOLD 1e-7
#define THRESHOLD_ROUNDINGS 4

/* A triangle and its closing point. A shorter round trip is a line run both ways. */
enum { SHORTEST_RING = 4 };

smap_status smap_fitter_new(double tolerance, smap_fitter **fitter) {
    if (!fitter)
        return SMAP_ERROR_ARGUMENT;
    *fitter = NULL;
    if (!(tolerance >= 1 / LARGEST_NUMBER && tolerance <= LARGEST_NUMBER))
        return SMAP_ERROR_TOLERANCE;
    smap_fitter *made = calloc(1, sizeof *made);
    if (!made)
        return SMAP_ERROR_MEMORY;
    made->tolerance = tolerance;
    made->options = smap_default_options();
    made->verifier = smap_verifier_new();
    made->adjuster = smap_adjuster_new();
    if (!made->verifier || !made->adjuster) {
        smap_fitter_free(made);
        return SMAP_ERROR_MEMORY;
    }
    *fitter = made;
    return SMAP_OK;
}

void smap_fitter_free(smap_fitter *fitter) {
    if (!fitter)
        return;
    free(fitter->centres.at);
    smap_guide_free(&fitter->guide);
    free(fitter->stations.at);
    smap_gated_channel_free(&fitter->channel);
    smap_path_free(&fitter->path);
    free(fitter->rounded.at);
    smap_verifier_free(fitter->verifier);
    smap_adjuster_free(fitter->adjuster);
    free(fitter);
}

static double largest_coordinate(Vec point) {
    return greater(fabs(point.x), fabs(point.y));
}

static Terms terms_of(const Options *options, const double *tolerances, const bool *pinned) {
    Terms terms = {.tolerances = tolerances,
                   .edge_allowance = options->subject == SMAP_FIT_POINTS ? 0.25 : 0,
                   .pinned = pinned,
                   .free_ends = options->free_ends,
                   .any_kinks = options->corners == SMAP_CORNERS_ANY};
    for (int i = 0; i < 2; i++) {
        terms.has_side_limit[i] = isfinite(options->side_tolerances[i]);
        terms.side_limits[i] = options->side_tolerances[i];
        terms.has_heading[i] = !isnan(options->headings[i]);
        terms.headings[i] = options->headings[i];
    }
    for (int limit = SMAP_MIN_RADIUS; limit <= SMAP_MIN_LENGTH; limit++)
        terms.limits[limit] = options->limits[limit];
    return terms;
}

smap_status smap_accept_curve(smap_fitter *fitter, const smap_point *points,
                              const double *tolerances, const bool *pinned, size_t count,
                              Curve *curve) {
    if (!fitter || (!points && count > 0))
        return SMAP_ERROR_ARGUMENT;
    *curve = (Curve){.points = points,
                     .count = count,
                     .tolerance = fitter->tolerance,
                     .terms = terms_of(&fitter->options, tolerances, pinned)};
    if (count == 0)
        return SMAP_ERROR_ONE_POINT;
    double largest = 0, furthest = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_usable(points[i]))
            return SMAP_ERROR_NOT_FINITE;
        largest = greater(largest_coordinate(points[i]), largest);
        furthest = greater(largest_coordinate(sub(points[i], points[0])), furthest);
    }
    if (fitter->tolerance < LEAST_RELATIVE_TOLERANCE * largest)
        return SMAP_ERROR_PRECISION;
    curve->closed = count >= SHORTEST_RING && same_point(points[0], points[count - 1]);
    curve->frame = (Frame){points[0], fitter->tolerance * (1 - SLIVER)};
    curve->extent = furthest / curve->frame.unit;
    return furthest > 0 ? SMAP_OK : SMAP_ERROR_ONE_POINT;
}

bool smap_build_channel(smap_fitter *fitter, const Curve *curve) {
    size_t last = curve->count - 1, count = curve->closed ? 2 * last + 1 : last + 1;
    if (!ARRAY_RESERVE(fitter->centres, count))
        return false;
    Vec *centres = fitter->centres.at;
    for (size_t i = 0; i < count; i++)
        centres[i] = i <= last ? to_local(&curve->frame, curve->points[i]) : centres[i - last];
    fitter->path.steps.threshold =
        LEAST_THRESHOLD + THRESHOLD_ROUNDINGS * DBL_EPSILON * curve->extent;
    if (!smap_guide_build(&fitter->guide, centres, last, curve->closed))
        return false;
    return !has_channel(fitter) || smap_stand_gates(&fitter->channel, &fitter->guide.tips, centres,
                                                    curve->closed ? last : 0, &fitter->stations);
}

bool smap_trace_channel(smap_fitter *fitter, const Curve *curve) {
    Terminal point = {.on_arc = false};
    return curve->closed ? smap_find_ring(&fitter->path, &fitter->channel)
                         : smap_find_path(&fitter->path, &fitter->channel, point, point);
}
