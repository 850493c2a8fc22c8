/* Points on known lines and arcs, and measures of a fit that share no code with the library. */
#ifndef SMAP_TESTS_ADJUST_OUTLINES_H
#define SMAP_TESTS_ADJUST_OUTLINES_H

#include "smap/smap.h"
#include "support/tracks.h"

/* A line has a radius of 0. */
typedef struct {
    double radius; /* positive to the left */
    double length;
} Stroke;

typedef struct {
    Stroke strokes[24];
    size_t count;
    bool closed;
} Outline;

/* Points at most `spacing` apart and on every joint. With `bare_lines`, none inside a line. A
 * closed outline's points start at the one numbered `start`. */
Track outline_points(const Outline *outline, double heading, double spacing, bool bare_lines,
                     size_t start);

Outline rounded_rectangle(double width, double height, double radius);
Outline stadium(double length, double radius);
Outline s_bend(double lead, double radius, double turn);

/* Whether the spline has the outline's lines, with a bulge of exactly 0, and its radii to that
 * share, in order. */
bool has_outline(const smap_spline *spline, const Outline *outline, double share);

smap_fitter *fitter_for(double tolerance);
/* Null if the call fails. */
smap_spline *fit_using(smap_fitter *fitter, const Track *track);

double distance_from_spline(const smap_spline *spline, Vec point);
double squared_error(const smap_spline *spline, const Track *track);
size_t count_lines(const smap_spline *spline);

#endif
