#include "api/fitter.h"
#include "channel/corners.h"

#define WIDEST_TOLERANCE_RANGE 1000

/* A triangle and its closing point. A shorter round trip is a line run both ways. */
enum { SHORTEST_RING = 4 };

static Terms terms_of(const Options *options, const bool *pinned, size_t count) {
    Terms terms = {.edge_allowance = options->subject == SMAP_FIT_POINTS ? 0.25 : 0,
                   .free_ends = options->free_ends,
                   .any_kinks = options->corners == SMAP_CORNERS_ANY};
    for (size_t i = 0; pinned && i < count && !terms.pinned; i++)
        terms.pinned = pinned[i] ? pinned : NULL;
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

static smap_status take_tolerances(const double *tolerances, Curve *curve) {
    double least = INFINITY, most = 0;
    for (size_t i = 0; i < curve->count; i++) {
        if (!is_tolerance(tolerances[i]))
            return SMAP_ERROR_TOLERANCE;
        least = lesser(tolerances[i], least);
        most = greater(tolerances[i], most);
    }
    curve->tolerance = least;
    curve->terms.tolerances = least < most ? tolerances : NULL;
    return most <= WIDEST_TOLERANCE_RANGE * least * (1 + 1e-12) ? SMAP_OK : SMAP_ERROR_TOLERANCE;
}

/* Gives a ring its closing point, with the rules of its first and last point together. */
static bool close_ring(smap_fitter *fitter, Curve *curve) {
    Terms *terms = &curve->terms;
    size_t given = curve->count,
           last = given - same_point(curve->points[0], curve->points[given - 1]);
    size_t twin = last < given ? last : 0;
    curve->count = last + 1;
    if (last == given) {
        if (!ARRAY_RESERVE(fitter->ring, last + 1))
            return false;
        for (size_t i = 0; i <= last; i++)
            fitter->ring.at[i] = curve->points[i < last ? i : 0];
        curve->points = fitter->ring.at;
    }
    if (terms->tolerances) {
        if (!ARRAY_RESERVE(fitter->ring_tolerances, last + 1))
            return false;
        for (size_t i = 0; i <= last; i++)
            fitter->ring_tolerances.at[i] =
                i > 0 && i < last ? terms->tolerances[i]
                                  : lesser(terms->tolerances[0], terms->tolerances[twin]);
        terms->tolerances = fitter->ring_tolerances.at;
    }
    if (terms->pinned) {
        if (!ARRAY_RESERVE(fitter->ring_pins, last + 1))
            return false;
        for (size_t i = 0; i <= last; i++)
            fitter->ring_pins.at[i] =
                i > 0 && i < last ? terms->pinned[i] : terms->pinned[0] || terms->pinned[twin];
        terms->pinned = fitter->ring_pins.at;
    }
    terms->has_heading[0] = terms->has_heading[1] = false;
    return true;
}

static bool find_corners(smap_fitter *fitter, Curve *curve) {
    size_t last = curve->count - 1, count = (curve->closed ? 2 * last : last) + 1;
    Frame frame = {curve->frame.origin, curve->tolerance};
    if (!ARRAY_RESERVE(fitter->discs.discs, count) || !ARRAY_RESERVE(fitter->corners, last + 1))
        return false;
    Disc *discs = fitter->discs.discs.at;
    const double *tolerances = curve->terms.tolerances;
    for (size_t i = 0; i < count; i++)
        discs[i] = i > last ? discs[i - last]
                            : (Disc){to_local(&frame, curve->points[i]),
                                     tolerances ? tolerances[i] / frame.unit : 1};
    if (!smap_guide_build(&fitter->guide, discs, last, curve->closed, curve->progress))
        return false;
    smap_find_corners(&fitter->guide.tips, discs, last, curve->closed, fitter->options.corner_angle,
                      fitter->corners.at);
    curve->terms.corners = fitter->corners.at;
    if (curve->count > MOST_POINTS_KEPT)
        smap_release_drafting(fitter);
    return true;
}

static smap_status place_frame(Curve *curve) {
    double largest = 0, furthest = 0;
    Vec origin = curve->points[0];
    for (size_t i = 0; i < curve->count; i++) {
        if (!is_usable(curve->points[i]))
            return SMAP_ERROR_NOT_FINITE;
        largest = greater(largest_magnitude(curve->points[i]), largest);
        furthest = greater(largest_magnitude(sub(curve->points[i], curve->points[0])), furthest);
        /* A ring's frame must not depend on its first point. */
        if (curve->closed)
            origin =
                (Vec){lesser(curve->points[i].x, origin.x), lesser(curve->points[i].y, origin.y)};
    }
    Claim claim = claim_for(curve, NULL, 0, 0);
    double radius = smap_usual_radius(&claim);
    if (radius < 1 / LARGEST_NUMBER / 2)
        return SMAP_ERROR_TOLERANCE;
    if (radius < LEAST_RELATIVE_TOLERANCE * largest)
        return SMAP_ERROR_PRECISION;
    curve->frame = (Frame){origin, radius * (1 - SLIVER)};
    curve->extent = furthest / curve->frame.unit;
    return furthest > 0 ? SMAP_OK : SMAP_ERROR_ONE_POINT;
}

smap_status smap_accept_curve(smap_fitter *fitter, const smap_point *points,
                              const double *tolerances, const bool *pinned, size_t count,
                              Curve *curve) {
    if (!fitter || (!points && count > 0))
        return SMAP_ERROR_ARGUMENT;
    const Options *options = &fitter->options;
    Meter *meter = fitter->meter.callback ? &fitter->meter : NULL;
    smap_verifier_report_to(fitter->verifier, meter);
    *curve = (Curve){.points = points,
                     .count = count,
                     .tolerance = fitter->tolerance,
                     .terms = terms_of(options, pinned, count),
                     .preferred_line = options->preferred_line,
                     .progress.meter = meter};
    if (count == 0)
        return SMAP_ERROR_ONE_POINT;
    curve->closed = options->closure == SMAP_CLOSED_YES ||
                    (options->closure == SMAP_CLOSED_AUTO && count >= SHORTEST_RING &&
                     same_point(points[0], points[count - 1]));
    smap_status status = tolerances ? take_tolerances(tolerances, curve) : SMAP_OK;
    if (status != SMAP_OK || (status = place_frame(curve)) != SMAP_OK)
        return status;
    if ((curve->closed && !close_ring(fitter, curve)) ||
        (options->corners == SMAP_CORNERS_SHARP && !find_corners(fitter, curve)))
        return SMAP_ERROR_MEMORY;
    return SMAP_OK;
}
