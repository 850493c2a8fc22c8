#include "adjust/outlines.h"

#include "verify/plain_arcs.h"

/* In radians: the most that an arc turns between two points. */
static const double LARGEST_STEP = 0.14;

static Vec walk(Vec from, double heading, Stroke stroke, double length) {
    if (stroke.radius == 0)
        return add_scaled(from, plain_direction(heading), length);
    double half = length / stroke.radius / 2;
    return add_scaled(from, plain_direction(heading + half), 2 * stroke.radius * sin(half));
}

Track outline_points(const Outline *outline, double heading, double spacing, bool bare_lines,
                     size_t start) {
    Track track = {0}, ring = {0};
    track_add(&track, (Vec){3, -2});
    for (size_t k = 0; k < outline->count; k++) {
        Stroke stroke = outline->strokes[k];
        double turn = stroke.radius == 0 ? 0 : stroke.length / stroke.radius;
        size_t steps = (size_t)ceil(fmax(stroke.length / spacing, fabs(turn) / LARGEST_STEP));
        steps = bare_lines && turn == 0 ? 1 : steps;
        Vec from = track_end(&track);
        for (size_t i = 1; i <= steps; i++)
            track_add(&track,
                      walk(from, heading, stroke, stroke.length * (double)i / (double)steps));
        heading += turn;
    }
    if (!outline->closed)
        return track;
    size_t edges = track.points.count - 1;
    for (size_t i = 0; i < edges; i++)
        track_add(&ring, track.points.at[(start + i) % edges]);
    track_close(&ring);
    track_free(&track);
    return ring;
}

Outline rounded_rectangle(double width, double height, double radius) {
    Stroke fillet = {radius, radius * PI / 2}, across = {0, width}, up = {0, height};
    return (Outline){{across, fillet, up, fillet, across, fillet, up, fillet}, 8, true};
}

Outline stadium(double length, double radius) {
    Stroke bend = {radius, radius * PI}, straight = {0, length};
    return (Outline){{straight, bend, straight, bend}, 4, true};
}

Outline s_bend(double lead, double radius, double turn) {
    return (Outline){
        {{0, lead}, {radius, radius * turn}, {-2 * radius, 2 * radius * turn}, {0, lead}},
        4,
        false};
}

static bool is_stroke(const smap_segment *segment, Stroke stroke, double share) {
    return stroke.radius == 0 ? segment->arc.bulge == 0
                              : fabs(segment->curvature * stroke.radius - 1) <= share;
}

bool has_outline(const smap_spline *spline, const Outline *outline, double share) {
    size_t count = outline->count;
    if (smap_spline_count(spline) != count)
        return false;
    for (size_t shift = 0; shift < (outline->closed ? count : 1); shift++) {
        size_t k = 0;
        while (k < count && is_stroke(&smap_spline_segments(spline)[(k + shift) % count],
                                      outline->strokes[k], share))
            k++;
        if (k == count)
            return true;
    }
    return false;
}

smap_fitter *fitter_for(double tolerance) {
    smap_fitter *fitter = NULL;
    smap_fitter_new(tolerance, &fitter);
    return fitter;
}

smap_spline *fit_using(smap_fitter *fitter, const Track *track) {
    smap_spline *spline = NULL;
    smap_fit(fitter, track->points.at, track->points.count, &spline);
    return spline;
}

static double distance_from_segment(const smap_segment *segment, Vec point) {
    Vec tangent = plain_direction(segment->heading), from = sub(point, segment->arc.start);
    double x = dot(tangent, from), y = cross(tangent, from), along = x, off = fabs(y);
    double curvature = fabs(segment->curvature);
    if (curvature != 0) {
        double inward = 1 - segment->curvature * y, angle = atan2(curvature * x, inward);
        along = (angle < 0 ? angle + 2 * PI : angle) / curvature;
        off = fabs(2 * y - segment->curvature * norm_squared(from)) /
              (1 + hypot(curvature * x, inward));
    }
    return along >= 0 && along <= segment->length
               ? off
               : fmin(norm(from), distance(point, segment->arc.end));
}

double distance_from_spline(const smap_spline *spline, Vec point) {
    double least = INFINITY;
    for (size_t k = 0; k < smap_spline_count(spline); k++)
        least = fmin(least, distance_from_segment(&smap_spline_segments(spline)[k], point));
    return least;
}

double squared_error(const smap_spline *spline, const Track *track) {
    double sum = 0;
    for (size_t i = track_is_closed(track); i < track->points.count; i++)
        sum += pow(distance_from_spline(spline, track->points.at[i]), 2);
    return sum;
}

size_t count_lines(const smap_spline *spline) {
    size_t lines = 0;
    for (size_t k = 0; k < smap_spline_count(spline); k++)
        lines += smap_spline_segments(spline)[k].arc.bulge == 0;
    return lines;
}
