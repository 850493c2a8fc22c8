#include "formats/gcode/centre.h"

#include <float.h>

#include "geometry/arc.h"

/* In mm. A far centre costs single precision the direction of the sweep. */
static const double MAX_RADIUS = 1000;

/* The least chord and radius, in mm and in steps. Below them I and J may vanish, and ends that
 * merge or swap make a full circle. */
static const double LEAST_SIZE = 0.01, LEAST_STEPS = 10;

/* Near a full turn, the ends say little about the circle. */
static const double MAX_SWEEP = 1.75 * PI;

/* How far the radii at the two ends may differ, in mm: the least that LinuxCNC can be set to, or a
 * step if that is more; and with the blur, what GRBL allows. */
static const double STRICT_MISMATCH = 0.001, GRBL_MISMATCH = 0.005;

/* GRBL turns the radius on twelve times before it computes it afresh. */
static const double RADIUS_BLUR = 8 * FLT_EPSILON;

enum { SAMPLES = 16 };

/* A point that circles a centre at a steady pace. */
typedef struct Orbit {
    Vec centre, arm; /* which leads to the start */
    double sweep;
} Orbit;

static Orbit orbit_of(smap_arc arc) {
    Vec chord = sub(arc.end, arc.start);
    Vec arm = add_scaled(scale(chord, -0.5), right_of(chord), (1 / arc.bulge - arc.bulge) / 4);
    return (Orbit){sub(arc.start, arm), arm, arc_sweep(arc)};
}

/* A bound on the distance between the two points at any one time, while the second's arm may be
 * stretched by anything from 1 to the factor: some controllers spiral, and others jump at the end.
 * Between samples, the second derivative of the difference bounds it. */
static double distance_between(Orbit exact, Orbit written, double stretch) {
    double radius = norm(exact.arm), phase = angle_between(exact.arm, written.arm);
    double pull = radius * exact.sweep * exact.sweep;
    double own_pull = norm(written.arm) * written.sweep * written.sweep;
    double bend = fabs(own_pull - pull) + own_pull * fabs(stretch - 1) +
                  pull * fmax(fabs(phase), fabs(phase + written.sweep - exact.sweep));
    Vec turn = turn_of(exact.sweep / SAMPLES), own_turn = turn_of(written.sweep / SAMPLES);
    double worst = 0;
    for (int i = 0; i <= SAMPLES; i++) {
        Vec to_centre = sub(written.centre, add(exact.centre, exact.arm));
        worst = greater(norm_squared(add(to_centre, written.arm)), worst);
        worst = greater(norm_squared(add_scaled(to_centre, written.arm, stretch)), worst);
        exact.arm = rotate(exact.arm, turn);
        written.arm = rotate(written.arm, own_turn);
    }
    return sqrt(worst) + bend / (8 * SAMPLES * SAMPLES);
}

/* How far a controller may stray from the exact arc; infinite if it may refuse this one. */
static double error_of(const Grid *grid, Orbit exact, Vec start, Vec end, Spot offset) {
    Orbit written = {add(start, spot_point(offset)), .arm = scale(spot_point(offset), -1)};
    Vec last_arm = sub(end, written.centre);
    double radius = norm(written.arm), mismatch = fabs(norm(last_arm) - radius);
    double blur = grid->blur + RADIUS_BLUR * radius;
    if (mismatch > fmax(STRICT_MISMATCH * grid->millimetre, fixed_value(grid->step)) ||
        mismatch + 2 * blur > GRBL_MISMATCH * grid->millimetre)
        return INFINITY;
    written.sweep = angle_between(written.arm, last_arm);
    if (written.sweep * exact.sweep <= 0)
        written.sweep += copysign(2 * PI, exact.sweep);
    return distance_between(exact, written, norm(last_arm) / radius) + blur;
}

bool find_centre(const Grid *grid, smap_arc arc, Spot from, Spot to, Spot *offset) {
    Orbit exact = orbit_of(arc);
    Vec start = spot_point(from), end = spot_point(to);
    double radius = norm(exact.arm), step = fixed_value(grid->step);
    double least = fmax(LEAST_SIZE * grid->millimetre, LEAST_STEPS * step);
    if (!(radius >= least && radius <= MAX_RADIUS * grid->millimetre) ||
        distance(start, end) < least || fabs(exact.sweep) > MAX_SWEEP)
        return false;
    /* Of the points that are equally far from both ends, the nearest to the exact centre. */
    Vec middle = lerp(start, end, 0.5), across = left_of(unit(sub(end, start)));
    Vec ideal = sub(add_scaled(middle, across, dot(sub(exact.centre, middle), across)), start);
    Spot corner = {fixed_nearest(ideal.x - step / 2, grid->step),
                   fixed_nearest(ideal.y - step / 2, grid->step)};
    double best = INFINITY;
    for (int i = 0; i < 4; i++) {
        Spot candidate = {corner.x + i % 2 * grid->step, corner.y + i / 2 * grid->step};
        double error = error_of(grid, exact, start, end, candidate);
        if (error < best) {
            best = error;
            *offset = candidate;
        }
    }
    return best <= grid->leeway;
}
