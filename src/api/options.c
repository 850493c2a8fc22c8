#include "api/fitter.h"

Options smap_default_options(void) {
    return (Options){
        .centring = true, .headings = {NAN, NAN}, .side_tolerances = {INFINITY, INFINITY}};
}

static bool is_length(double value) {
    return value >= 0 && value <= LARGEST_NUMBER;
}

smap_status smap_set_closure(smap_fitter *fitter, smap_closure closure) {
    if (!fitter || (unsigned)closure > SMAP_CLOSED_YES)
        return SMAP_ERROR_ARGUMENT;
    fitter->options.closure = closure;
    return SMAP_OK;
}

smap_status smap_set_corners(smap_fitter *fitter, smap_corners corners, double angle) {
    if (!fitter || (unsigned)corners > SMAP_CORNERS_ANY ||
        (corners == SMAP_CORNERS_SHARP && !(angle > 0 && angle < PI)))
        return SMAP_ERROR_ARGUMENT;
    fitter->options.corners = corners;
    fitter->options.corner_angle = angle;
    return SMAP_OK;
}

smap_status smap_set_subject(smap_fitter *fitter, smap_subject subject) {
    if (!fitter || (unsigned)subject > SMAP_FIT_POINTS)
        return SMAP_ERROR_ARGUMENT;
    fitter->options.subject = subject;
    return SMAP_OK;
}

smap_status smap_set_centring(smap_fitter *fitter, bool centring) {
    if (!fitter)
        return SMAP_ERROR_ARGUMENT;
    fitter->options.centring = centring;
    return SMAP_OK;
}

smap_status smap_set_preferred_lines(smap_fitter *fitter, double min_length) {
    if (!fitter || !is_length(min_length))
        return SMAP_ERROR_ARGUMENT;
    fitter->options.preferred_line = min_length;
    return SMAP_OK;
}

smap_status smap_set_limit(smap_fitter *fitter, smap_limit limit, double value) {
    if (!fitter || (unsigned)limit > SMAP_MIN_LENGTH || !is_length(value))
        return SMAP_ERROR_ARGUMENT;
    fitter->options.limits[limit] = value;
    return SMAP_OK;
}

smap_status smap_set_free_ends(smap_fitter *fitter, bool free_ends) {
    if (!fitter)
        return SMAP_ERROR_ARGUMENT;
    fitter->options.free_ends = free_ends;
    return SMAP_OK;
}

smap_status smap_set_start_heading(smap_fitter *fitter, double heading) {
    if (!fitter || isinf(heading))
        return SMAP_ERROR_ARGUMENT;
    fitter->options.headings[0] = heading;
    return SMAP_OK;
}

smap_status smap_set_end_heading(smap_fitter *fitter, double heading) {
    if (!fitter || isinf(heading))
        return SMAP_ERROR_ARGUMENT;
    fitter->options.headings[1] = heading;
    return SMAP_OK;
}

smap_status smap_set_side_tolerance(smap_fitter *fitter, smap_side side, double tolerance) {
    if (!fitter || (side != SMAP_LEFT && side != SMAP_RIGHT) ||
        !(tolerance >= 0 && tolerance <= fitter->tolerance))
        return SMAP_ERROR_ARGUMENT;
    fitter->options.side_tolerances[wall_index(side)] = tolerance;
    return SMAP_OK;
}

smap_status smap_set_certifying(smap_fitter *fitter, bool certifying) {
    if (!fitter)
        return SMAP_ERROR_ARGUMENT;
    fitter->options.certifying = certifying;
    return SMAP_OK;
}

smap_status smap_set_progress(smap_fitter *fitter, smap_progress progress, void *context) {
    if (!fitter)
        return SMAP_ERROR_ARGUMENT;
    fitter->options.progress = progress;
    fitter->options.progress_context = context;
    return SMAP_OK;
}

smap_limit smap_unmet_limit(const smap_fitter *fitter) {
    return fitter ? fitter->unmet_limit : SMAP_MIN_RADIUS;
}

size_t smap_unmet_point(const smap_fitter *fitter) {
    return fitter ? fitter->unmet_point : 0;
}
