#include "formats/svg/path_text.h"

#include <string.h>

#include "formats/number.h"
#include "formats/trace.h"
#include "geometry/vector.h"

/* Nearer a half circle, the least rounding of a radius moves the arc. Up to here, the arc moves no
 * more than the radius changes. */
static const double MAX_SWEEP = 2 * PI / 3;

/* Rounding its ends moves an arc by 0.82 steps at most, and its radius may move it by one more. */
static const double STEPS_IN_LEEWAY = 2;

/* Of a dot's coordinates: what is left beyond this share is the noise of mapping them and back. */
static const double DOT_PRECISION = 1e-12;

typedef struct Scribe {
    Chars *text;
    double steps; /* in a unit: a power of ten */
    Vec pen;      /* as written */
} Scribe;

static Vec unmapped(Affine map, Vec point) {
    double size = norm(map.across);
    Vec offset = scale(sub(point, map.shift), 1 / size);
    return (Vec){dot(offset, map.across) / size, dot(offset, map.up) / size};
}

static double steps_for(double largest_step) {
    return pow(10, clamp(ceil(-log10(largest_step) - 1e-9), 0, 200));
}

static double rounded(const Scribe *scribe, double value) {
    return round(value * scribe->steps) / scribe->steps;
}

static Vec rounded_point(const Scribe *scribe, Vec point) {
    return (Vec){rounded(scribe, point.x), rounded(scribe, point.y)};
}

static bool put(const Scribe *scribe, const char *before, double value) {
    Digits digits = exact_digits(value);
    return append_chars(scribe->text, before, strlen(before)) &&
           append_chars(scribe->text, digits.text, strlen(digits.text));
}

static bool put_point(Scribe *scribe, const char *before, Vec point) {
    scribe->pen = point;
    return put(scribe, before, point.x) && put(scribe, " ", point.y);
}

static double radius_of(double chord, double bulge) {
    return chord * (bulge + 1 / bulge) / 4;
}

/* NaN if the radius is too small. */
static double sagitta_of(double chord, double radius) {
    double half = chord / 2;
    return half * half / (radius + sqrt((radius - half) * (radius + half)));
}

/* The true radius is kept where it serves for the rounded ends, so that round numbers stay. */
static bool put_arc(Scribe *scribe, smap_arc arc) {
    Vec end = rounded_point(scribe, arc.end);
    double chord = distance(scribe->pen, end), bulge = fabs(arc.bulge);
    double sagitta = chord * bulge / 2, step = 1 / scribe->steps;
    if (sagitta <= step)
        return chord == 0 || put_point(scribe, "L", end);
    double radius = rounded(scribe, radius_of(distance(arc.start, arc.end), bulge));
    if (!(fabs(sagitta_of(chord, radius) - sagitta) <= step))
        radius = ceil(radius_of(chord, bulge) * scribe->steps) / scribe->steps;
    return put(scribe, "A", radius) && put(scribe, " ", radius) &&
           put_point(scribe, arc.bulge > 0 ? " 0 0 1 " : " 0 0 0 ", end);
}

static bool put_pieces(Scribe *scribe, smap_arc arc) {
    double sweep = 4 * atan(arc.bulge);
    size_t count = (size_t)greater(ceil(fabs(sweep) / MAX_SWEEP - 1e-9), 1);
    double bulge = tan(sweep / 4 / (double)count);
    for (size_t i = 0; i < count; i++)
        if (!put_arc(scribe,
                     (smap_arc){arc_step(arc, i, count), arc_step(arc, i + 1, count), bulge}))
            return false;
    return true;
}

bool append_spline(Chars *text, const Shape *shape, const Subpath *subpath) {
    Affine map = subpath->map;
    Scribe scribe = {text, .steps = steps_for(shape->leeway / norm(map.across) / STEPS_IN_LEEWAY)};
    const smap_arc *last = &shape->segments[shape->count - 1].arc;
    Vec start = shape->segments[0].arc.start;
    bool closes = shape->closed || (subpath->is_closed && same_point(start, last->end));
    size_t count = shape->count - (closes && last->bulge == 0); /* Z draws that line */
    bool ok = put_point(&scribe, "M", rounded_point(&scribe, unmapped(map, start)));
    size_t after_move = text->count;
    double side = cross(map.across, map.up) < 0 ? -1 : 1;
    for (size_t i = 0; ok && i < count; i++) {
        smap_arc arc = shape->segments[i].arc;
        ok = put_pieces(&scribe, (smap_arc){unmapped(map, arc.start), unmapped(map, arc.end),
                                            side * arc.bulge});
    }
    if (closes)
        return ok && append_chars(text, "Z", 1);
    return ok && (text->count > after_move || put_point(&scribe, "L", scribe.pen));
}

bool append_dot(Chars *text, Vec point, const Subpath *subpath) {
    double size = (norm(point) + norm(subpath->map.shift)) / norm(subpath->map.across);
    Scribe scribe = {text, .steps = steps_for(DOT_PRECISION * size)};
    return put_point(&scribe, "M", rounded_point(&scribe, unmapped(subpath->map, point))) &&
           (subpath->is_closed ? append_chars(text, "Z", 1) : put_point(&scribe, "L", scribe.pen));
}
