#include "formats/svg/pen.h"

#include "formats/number.h"
#include "formats/svg/values.h"
#include "geometry/vector.h"

/* Relative moves seldom add up to the start. A gap is shut, in place of a sliver of a line, if it
 * is this share of the tolerance before a Z, or anywhere this share of the coordinates. */
static const double SEAM_SHARE = 0.02, ROUNDING_SHARE = 1e-13;

static bool drawn(const Pen *pen, bool ok) {
    return ok || fail_for_contour(&pen->contour, pen->file, pen->problem);
}

static bool is_in_reach(const Pen *pen, Vec point) {
    point = affine_apply(pen->contour.map, point);
    return (fabs(point.x) <= MAX_MAGNITUDE && fabs(point.y) <= MAX_MAGNITUDE) ||
           fail(pen->problem, (Place){pen->file, pen->contour.line},
                "the shape reaches beyond the limit of %g", MAX_MAGNITUDE);
}

/* A move alone draws nothing, so the first point waits for a segment. */
static bool head_for(Pen *pen, Vec end) {
    return is_in_reach(pen, end) && (pen->contour.curve->points.count > 0 ||
                                     (is_in_reach(pen, pen->start) &&
                                      drawn(pen, contour_line_to(&pen->contour, pen->start))));
}

bool pen_line(Pen *pen, Vec end) {
    return head_for(pen, end) && drawn(pen, contour_line_to(&pen->contour, end));
}

bool pen_bezier(Pen *pen, const Vec *points, size_t count) {
    ControlPoint controls[4] = {{pen->contour.pen, 1}};
    for (size_t i = 0; i < count; i++) {
        controls[i + 1] = (ControlPoint){points[i], 1};
        if (!head_for(pen, points[i]))
            return false;
    }
    pen->is_freeform = true;
    return drawn(pen, contour_bezier(&pen->contour, controls, count));
}

static bool draw_ellipse(Pen *pen, Affine ellipse, double from, double sweep, Vec end) {
    return is_in_reach(pen, affine_apply(ellipse, (Vec){1, 1})) &&
           is_in_reach(pen, affine_apply(ellipse, (Vec){-1, 1})) &&
           is_in_reach(pen, affine_apply(ellipse, (Vec){0, -1})) &&
           drawn(pen, contour_ellipse_to(&pen->contour, ellipse, from, sweep, end));
}

/* It works where the ellipse is the unit circle and the chord's middle is the origin. Radii too
 * small for the chord grow until it is a diameter. */
bool pen_arc(Pen *pen, EllipticalArc arc, Vec end) {
    Vec start = pen->contour.pen, radii = {fabs(arc.radii.x), fabs(arc.radii.y)};
    if (same_point(start, end))
        return true;
    Affine turn = rotation(radii.x == radii.y ? 0 : arc.degrees);
    Vec half = scale(sub(end, start), 0.5);
    half = (Vec){dot(half, turn.across) / radii.x, dot(half, turn.up) / radii.y};
    double sine = hypot(half.x, half.y), side = arc.grows ? 1 : -1;
    if (!isnormal(sine))
        return pen_line(pen, end);
    Vec along = scale(half, 1 / sine);
    radii = scale(radii, greater(sine, 1));
    sine = lesser(sine, 1);
    double cosine = sqrt((1 - sine) * (1 + sine));
    Affine ellipse = affine_compose(turn, scaling(radii.x, radii.y));
    ellipse.shift = lerp(start, end, 0.5);
    pen->is_freeform |= radii.x != radii.y;
    if (!head_for(pen, end))
        return false;
    /* The centre of a flat arc is too far away to work from. */
    if (radii.x == radii.y && (!arc.is_large || cosine == 0))
        return drawn(pen, contour_arc_to(&pen->contour, end, side * sine / (1 + cosine)));
    if (!arc.is_large && sine < cosine) {
        Vec apex = affine_apply(ellipse, scale(right_of(along), side * sine * sine / cosine));
        const ControlPoint controls[] = {{start, 1}, {apex, cosine}, {end, 1}};
        return is_in_reach(pen, apex) && drawn(pen, contour_bezier(&pen->contour, controls, 2));
    }
    cosine = arc.is_large ? -cosine : cosine;
    Vec centre = scale(left_of(along), side * cosine), from = sub(scale(along, -sine), centre);
    ellipse.shift = affine_apply(ellipse, centre);
    return draw_ellipse(pen, ellipse, atan2(from.y, from.x), side * 2 * atan2(sine, cosine), end) &&
           pen_line(pen, end);
}

bool pen_ellipse(Pen *pen, Vec centre, Vec radii) {
    Vec start = {centre.x + radii.x, centre.y};
    if (!pen_move(pen, start) || !head_for(pen, start))
        return false;
    pen->is_freeform = radii.x != radii.y;
    return draw_ellipse(pen, (Affine){{radii.x, 0}, {0, radii.y}, centre}, 0, 2 * PI, start) &&
           pen_close(pen);
}

/* Moving the end of an arc beyond a half circle moves its middle further. */
static void shut_seam(Curve *curve, double allowed) {
    size_t count = curve->points.count, arcs = curve->exact_arcs.count;
    if (count < 4)
        return;
    Vec first = curve->points.at[0], *last = &curve->points.at[count - 1];
    const ExactArc *arc = arcs > 0 ? &curve->exact_arcs.at[arcs - 1] : NULL;
    bool ends_in_arc = arc && arc->last == count - 1;
    double moved = distance(first, *last) * (ends_in_arc ? greater(fabs(arc->bulge), 1) : 1);
    double size = greater(largest_magnitude(first), largest_magnitude(curve->points.at[count / 2]));
    if (moved > greater(allowed, ROUNDING_SHARE * size) || same_point(first, last[-1]) ||
        (ends_in_arc && same_point(first, curve->points.at[arc->first])))
        return;
    *last = first;
    curve->spent += moved;
}

bool pen_lift(Pen *pen) {
    shut_seam(pen->contour.curve, 0);
    bool ok = pen->contour.curve->points.count == 0 || pen->deliver(pen->context, pen);
    pen->is_closed = pen->is_freeform = false;
    return ok;
}

bool pen_close(Pen *pen) {
    shut_seam(pen->contour.curve, SEAM_SHARE * pen->contour.tolerance);
    pen->is_closed = true;
    return pen_line(pen, pen->start) && pen_lift(pen);
}

bool pen_move(Pen *pen, Vec point) {
    pen->start = pen->contour.pen = point;
    return pen_lift(pen);
}
