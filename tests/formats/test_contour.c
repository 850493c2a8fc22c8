/* The oracles are Bernstein's polynomials and plain trigonometry, which the code does not use. */
#include <gsl/gsl_rng.h>
#include <gsl/gsl_sf_gamma.h>

#include "formats/contour.h"
#include "geometry/vector.h"
#include "suites.h"
#include "support/allocation.h"

enum { SAMPLES = 4000 };

static const double TOLERANCE = 0.5;

static double uniform(gsl_rng *random, double reach) {
    return reach * (2 * gsl_rng_uniform(random) - 1);
}

static Vec random_point(gsl_rng *random, double reach) {
    double x = uniform(random, reach);
    return (Vec){x, uniform(random, reach)};
}

/* By the trial's number: a turn, a turn with a mirror, or any map. */
static Affine random_map(gsl_rng *random, size_t trial) {
    Vec across = random_point(random, 2), other = random_point(random, 2);
    Vec ups[] = {left_of(across), right_of(across), other};
    return (Affine){across, ups[trial % 3], random_point(random, 50)};
}

static Vec mapped(Affine map, Vec at) {
    return (Vec){at.x * map.across.x + at.y * map.up.x + map.shift.x,
                 at.x * map.across.y + at.y * map.up.y + map.shift.y};
}

/* Walks along the polyline, never back, and no further than each sample needs. */
static bool follows_in_order(const Curve *curve, const Vec *samples) {
    const Vec *points = curve->points.at;
    double leash = curve->spent + 1e-9, share = 0;
    size_t edge = 0, last = curve->points.count - 1;
    for (size_t i = 0; i <= SAMPLES && edge < last;) {
        Vec along = sub(points[edge + 1], points[edge]), offset = sub(samples[i], points[edge]);
        double aside = cross(unit(along), offset), middle = dot(along, offset) / dot(along, along);
        double half = sqrt(leash * leash - aside * aside) / norm(along);
        bool is_near = middle + half >= share && middle - half <= 1;
        share = is_near ? fmax(share, middle - half) : 0;
        i += is_near;
        edge += !is_near;
    }
    return edge < last && curve->spent <= TOLERANCE / 25 &&
           distance(points[0], samples[0]) < 1e-9 &&
           distance(points[last], samples[SAMPLES]) < 1e-9;
}

static Vec bernstein_point(const ControlPoint *controls, unsigned degree, double share) {
    Vec sum = {0, 0};
    double weights = 0;
    for (unsigned i = 0; i <= degree; i++) {
        double weight = controls[i].weight * gsl_sf_choose(degree, i) * pow(share, i) *
                        pow(1 - share, degree - i);
        sum = add_scaled(sum, controls[i].at, weight);
        weights += weight;
    }
    return scale(sum, 1 / weights);
}

static bool bezier_is_followed(const ControlPoint *controls, unsigned degree, Affine map) {
    static Vec samples[SAMPLES + 1];
    for (size_t i = 0; i <= SAMPLES; i++)
        samples[i] = mapped(map, bernstein_point(controls, degree, (double)i / SAMPLES));
    Curve curve = {0};
    Contour contour = {&curve, map, TOLERANCE, .line = 1};
    bool ok = contour_line_to(&contour, controls[0].at) &&
              contour_bezier(&contour, controls, degree) && follows_in_order(&curve, samples) &&
              curve.exact_arcs.count == 0;
    curve_free(&curve);
    return ok;
}

static void beziers_stay_within_what_is_spent(void) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned trial = 0; trial < 50; trial++) {
        ControlPoint controls[MAX_BEZIER_DEGREE + 1];
        unsigned degree = trial < 25 ? 1 + trial : 2 + trial % 2;
        for (unsigned i = 0; i <= degree; i++) {
            controls[i].at = random_point(random, 20);
            controls[i].weight = trial % 4 ? exp(uniform(random, 2)) : 1;
        }
        CU_ASSERT(bezier_is_followed(controls, degree, random_map(random, trial)));
    }
    gsl_rng_free(random);
}

static void loops_cusps_and_overshoots_are_followed(void) {
    static const ControlPoint CUBICS[][4] = {
        {{{0, 0}, 1}, {{9, 9}, 1}, {{-9, 9}, 1}, {{0, 0}, 1}},
        {{{0, 0}, 1}, {{9, 9}, 1}, {{0, 9}, 1}, {{9, 0}, 1}},
        {{{0, 0}, 1}, {{30, 0}, 1}, {{-20, 0}, 1}, {{10, 0}, 1}},
        {{{0, 0}, 1}, {{0, 0}, 1}, {{5, 5}, 1}, {{5, 5}, 1}}};
    for (size_t i = 0; i < sizeof CUBICS / sizeof *CUBICS; i++)
        CU_ASSERT(bezier_is_followed(CUBICS[i], 3, IDENTITY));
}

/* One or two arcs, whose middles must be the samples halfway along them. */
static bool is_exact(const Curve *curve, const Vec *samples) {
    size_t count = curve->exact_arcs.count, seen = 0;
    bool ok = count == 1 || count == 2;
    for (DrawnSegment drawn = {0}; ok && next_as_drawn(curve, &drawn); seen++) {
        smap_arc arc = drawn.arc;
        Vec middle = add_scaled(lerp(arc.start, arc.end, 0.5), right_of(sub(arc.end, arc.start)),
                                arc.bulge / 2);
        ok = seen < count && distance(middle, samples[SAMPLES * (2 * seen + 1) / count / 2]) < 1e-9;
    }
    return ok;
}

static void ellipses_are_followed_and_circles_stay_exact(void) {
    static Vec samples[SAMPLES + 1];
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t trial = 0; trial < 360; trial++) {
        Affine map = random_map(random, trial), ellipse = random_map(random, trial / 3);
        double from = uniform(random, 7), sweep = clamp(uniform(random, 8), -2 * PI, 2 * PI);
        Vec end = {0, 0};
        for (size_t i = 0; i <= SAMPLES; i++) {
            double angle = from + sweep * (double)i / SAMPLES;
            end = mapped(ellipse, (Vec){cos(angle), sin(angle)});
            samples[i] = mapped(map, end);
        }
        Curve curve = {0};
        Contour contour = {&curve, map, TOLERANCE, .line = 1};
        CU_ASSERT_FATAL(contour_line_to(&contour, mapped(ellipse, (Vec){cos(from), sin(from)})) &&
                        contour_ellipse_to(&contour, ellipse, from, sweep, end));
        CU_ASSERT(follows_in_order(&curve, samples));
        bool is_circle = trial % 3 < 2 && trial / 3 % 3 < 2;
        CU_ASSERT(is_circle ? is_exact(&curve, samples) : curve.exact_arcs.count == 0);
        CU_ASSERT_EQUAL(same_point(curve.points.at[0], curve.points.at[curve.points.count - 1]),
                        fabs(sweep) == 2 * PI);
        curve_free(&curve);
    }
    gsl_rng_free(random);
}

static void flattening_stops_at_the_rounding_of_far_coordinates(void) {
    Curve curve = {0};
    Contour contour = {&curve, {{1, 0}, {0, 1}, {1e12, 1e12}}, 1e-9, .line = 1};
    CU_ASSERT(contour_line_to(&contour, (Vec){0, 0}) && contour_arc_to(&contour, (Vec){9, 2}, 1));
    CU_ASSERT(curve.points.count < 200);
    curve_free(&curve);
}

static void failed_allocations_are_reported(void) {
    for (size_t n = 1;; n++) {
        Curve curve = {0};
        Contour contour = {&curve, IDENTITY, 0.01, .line = 1};
        fail_allocation(n);
        bool ok =
            contour_line_to(&contour, (Vec){0, 0}) && contour_arc_to(&contour, (Vec){9, 0}, 2);
        bool has_failed = stop_failing_allocations();
        CU_ASSERT_NOT_EQUAL(ok, has_failed);
        curve_free(&curve);
        if (!has_failed)
            break;
    }
}

void register_contour(void) {
    add_suite("contour");
    ADD_TEST(beziers_stay_within_what_is_spent);
    ADD_TEST(loops_cusps_and_overshoots_are_followed);
    ADD_TEST(ellipses_are_followed_and_circles_stay_exact);
    ADD_TEST(flattening_stops_at_the_rounding_of_far_coordinates);
    ADD_TEST(failed_allocations_are_reported);
}
