#include "formats/contour.h"

#include "geometry/vector.h"

/* The share of the tolerance that flattening may use. A quarter of it would double the points. */
static const double FLATTENING_SHARE = 0.04;

/* The error without a tolerance, and the least with one, as shares of the curve's size. */
static const double USUAL_ERROR = 1e-5, LEAST_ERROR = 1e-11;

/* As a share of the largest coordinate: below this, halving would only chase rounding errors. */
static const double ROUNDING_ERROR = 1e-14;

static const double SIMILARITY_SLACK = 1e-12;

/* Halving this often takes any curve below the rounding of its numbers. */
enum { MAX_HALVINGS = 48 };

static Vec apply_linear(Affine map, Vec vector) {
    return add(scale(map.across, vector.x), scale(map.up, vector.y));
}

smap_point affine_apply(Affine map, smap_point point) {
    return add(apply_linear(map, point), map.shift);
}

Affine affine_compose(Affine outer, Affine inner) {
    return (Affine){apply_linear(outer, inner.across), apply_linear(outer, inner.up),
                    affine_apply(outer, inner.shift)};
}

static double handedness(Affine map) {
    return cross(map.across, map.up) < 0 ? -1 : 1;
}

bool is_similarity(Affine map) {
    Vec upright = scale(left_of(map.across), handedness(map));
    return distance(upright, map.up) < SIMILARITY_SLACK * norm(map.up);
}

static bool add_point(Contour *contour, Vec point) {
    Curve *curve = contour->curve;
    size_t count = curve->points.count;
    if (count > 0 && same_point(curve->points.at[count - 1], point))
        return true;
    return count < MAX_CONTOUR_POINTS && ARRAY_PUSH(curve->points, point) &&
           curve_note_line(curve, count, contour->line);
}

bool contour_line_to(Contour *contour, smap_point end) {
    contour->pen = end;
    return add_point(contour, affine_apply(contour->map, end));
}

/* The curve is a blend of its control points that never turns back. So if they can be matched in
 * order to points of the chord, their distances bound its Frechet distance to the chord. */
static double distance_to_chord(const ControlPoint *controls, size_t degree) {
    Vec start = controls[0].at, chord = sub(controls[degree].at, start);
    double share = 0, worst = 0;
    for (size_t i = 1; i < degree; i++) {
        Vec offset = sub(controls[i].at, start);
        share = clamp(dot(offset, chord) / norm_squared(chord), share, 1);
        worst = greater(distance(offset, scale(chord, share)), worst);
    }
    return worst;
}

static ControlPoint midway(ControlPoint a, ControlPoint b) {
    return (ControlPoint){lerp(a.at, b.at, b.weight / (a.weight + b.weight)),
                          (a.weight + b.weight) / 2};
}

/* De Casteljau's construction. The second half takes the place of the whole. */
static void halve(ControlPoint *controls, size_t degree, ControlPoint *first_half) {
    for (size_t level = 0; level <= degree; level++) {
        first_half[level] = controls[0];
        for (size_t i = 0; i + level < degree; i++)
            controls[i] = midway(controls[i], controls[i + 1]);
    }
}

/* The controls are in the curve's coordinates, and are used up. */
static bool flatten(Contour *contour, ControlPoint *controls, size_t degree, double error,
                    int halvings) {
    for (; halvings < MAX_HALVINGS && distance_to_chord(controls, degree) > error; halvings++) {
        ControlPoint first_half[MAX_BEZIER_DEGREE + 1];
        halve(controls, degree, first_half);
        if (!flatten(contour, first_half, degree, error, halvings + 1))
            return false;
    }
    contour->curve->spent = greater(distance_to_chord(controls, degree), contour->curve->spent);
    return add_point(contour, controls[degree].at);
}

bool contour_bezier(Contour *contour, const ControlPoint *controls, size_t degree) {
    ControlPoint mapped[MAX_BEZIER_DEGREE + 1];
    double size = 0;
    for (size_t i = 0; i <= degree; i++) {
        mapped[i] = (ControlPoint){affine_apply(contour->map, controls[i].at), controls[i].weight};
        size = greater(distance(mapped[i].at, mapped[0].at), size);
    }
    contour->pen = controls[degree].at;
    double error = isnan(contour->tolerance)
                       ? USUAL_ERROR * size
                       : greater(FLATTENING_SHARE * contour->tolerance, LEAST_ERROR * size);
    error = greater(ROUNDING_ERROR * largest_magnitude(mapped[0].at), error);
    return flatten(contour, mapped, degree, error, 0);
}

static Vec direction(double angle) {
    return (Vec){cos(angle), sin(angle)};
}

/* An arc is the blend of its ends and of the point where their tangents meet. That is found from
 * the chord, since the centre of a flat arc is far away. */
static bool flatten_arc(Contour *contour, Vec end, double bulge) {
    Vec start = contour->pen, middle = lerp(start, end, 0.5);
    Vec outward = scale(right_of(sub(end, start)), 0.5);
    if (fabs(bulge) > 0.5) {
        double half = bulge / (1 + hypot(1, bulge));
        return flatten_arc(contour, add_scaled(middle, outward, bulge), half) &&
               flatten_arc(contour, end, half);
    }
    double half_sweep = 2 * atan(bulge);
    const ControlPoint controls[] = {
        {start, 1}, {add_scaled(middle, outward, tan(half_sweep)), cos(half_sweep)}, {end, 1}};
    return contour_bezier(contour, controls, 2);
}

/* The points since `first` are only a stand-in for the arc. */
static bool keep_exact(Contour *contour, size_t first, double bulge) {
    Curve *curve = contour->curve;
    size_t last = curve->points.count - 1;
    return same_point(curve->points.at[first], curve->points.at[last]) ||
           ARRAY_PUSH(curve->exact_arcs, ((ExactArc){first, last, bulge}));
}

bool contour_arc_to(Contour *contour, smap_point end, double bulge) {
    if (bulge == 0 || same_point(contour->pen, end))
        return contour_line_to(contour, end);
    size_t first = contour->curve->points.count - 1;
    return flatten_arc(contour, end, bulge) &&
           (!is_similarity(contour->map) ||
            keep_exact(contour, first, bulge * handedness(contour->map)));
}

static bool circle_to(Contour *contour, Affine circle, double from, double sweep, Vec end) {
    double turn = sweep * handedness(circle);
    /* Near a whole turn, the ends say too little about the circle. */
    if (fabs(sweep) <= 1.9 * PI)
        return contour_arc_to(contour, end, tan(turn / 4));
    double bulge = fabs(sweep) == 2 * PI ? copysign(1, turn) : tan(turn / 8);
    return contour_arc_to(contour, affine_apply(circle, direction(from + sweep / 2)), bulge) &&
           contour_arc_to(contour, end, bulge);
}

bool contour_ellipse_to(Contour *contour, Affine ellipse, double from, double sweep,
                        smap_point end) {
    if (!(fabs(sweep) < 2 * PI)) {
        sweep = copysign(2 * PI, sweep);
        end = contour->pen;
    }
    if (is_similarity(ellipse))
        return circle_to(contour, ellipse, from, sweep, end);
    size_t parts = (size_t)fmax(ceil(fabs(sweep) / (PI / 2)), 1);
    double step = sweep / (double)parts, weight = cos(step / 2);
    for (size_t part = 1; part <= parts; part++) {
        double to = from + step * (double)part;
        const ControlPoint controls[] = {
            {contour->pen, 1},
            {affine_apply(ellipse, scale(direction(to - step / 2), 1 / weight)), weight},
            {part == parts ? end : affine_apply(ellipse, direction(to)), 1}};
        if (!contour_bezier(contour, controls, 2))
            return false;
    }
    return true;
}

bool fail_for_contour(const Contour *contour, const char *file, Problem *problem) {
    if (contour->curve->points.count < MAX_CONTOUR_POINTS)
        return fail_for_memory(problem);
    return fail(problem, (Place){file, contour->line},
                "at this tolerance the contour has more points than the limit of %d",
                MAX_CONTOUR_POINTS);
}

bool next_as_drawn(const Curve *curve, DrawnSegment *drawn) {
    size_t first = drawn->last;
    if (first + 1 >= curve->points.count)
        return false;
    ExactArc next = {first, first + 1, 0};
    if (drawn->arcs < curve->exact_arcs.count && curve->exact_arcs.at[drawn->arcs].first == first)
        next = curve->exact_arcs.at[drawn->arcs++];
    drawn->arc = (smap_arc){curve->points.at[first], curve->points.at[next.last], next.bulge};
    drawn->first = first;
    drawn->last = next.last;
    return true;
}
