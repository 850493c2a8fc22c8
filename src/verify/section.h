/* An arc in the form the verifier computes with: no centre, no angles, and lines are no special
 * case.
 *
 * A section has its own frame, with the origin at the arc's middle and the x axis along the tangent
 * there. The point that the arc reaches after turning by `angle` has the parameter
 * 2 tan(angle / 2) / curvature, which on a line is plain length. Points and tangents are rational
 * in it, so every question below comes down to a quadratic equation. */
#ifndef SMAP_VERIFY_SECTION_H
#define SMAP_VERIFY_SECTION_H

#include "geometry/vector.h"
#include "smap/smap.h"

typedef struct {
    Vec anchor; /* the stored start: subtracting it first keeps far coordinates exact */
    Vec middle; /* from the anchor */
    Vec tangent;
    double curvature;
    double extent; /* the parameter runs from -extent to extent */
} Section;

typedef struct {
    double from, to;
} Span;

typedef struct {
    double at; /* the parameter */
    Vec point, tangent;
} Pose;

/* An arc that spreads over less than `negligible` becomes a point. */
Section smap_section_of(smap_arc arc, double negligible);

/* The parameters, in order, at which the section's whole circle is in the disc. Returns how many
 * spans there are. The centre is in the section's frame, as are all points below. */
int smap_section_spans_in_disc(const Section *section, Vec centre, double radius, Span spans[2]);

/* The vector's length, also where its square would underflow. */
static inline double careful_norm(Vec a) {
    double squared = norm_squared(a);
    return isnormal(squared) ? sqrt(squared) : hypot(a.x, a.y);
}

static inline Vec in_frame(const Section *section, Vec point) {
    Vec offset = sub(sub(point, section->anchor), section->middle);
    return (Vec){dot(section->tangent, offset), cross(section->tangent, offset)};
}

static inline Pose pose_at(const Section *section, double at) {
    double slope = section->curvature * at / 2; /* of the chord from the middle */
    double shrink = 1 / (1 + slope * slope);
    return (Pose){at, {at * shrink, at * shrink * slope}, {2 * shrink - 1, 2 * slope * shrink}};
}

/* Square to the point's ray from the centre, and as long as that ray is in radii. */
static inline Vec flow_at(double curvature, Vec point) {
    return (Vec){1 - curvature * point.y, curvature * point.x};
}

/* The parameter of the circle's nearest point. */
static inline double parameter_on_ray(double curvature, Vec point) {
    Vec flow = flow_at(curvature, point);
    double size = norm(flow);
    return flow.x > 0 ? 2 * point.x / (size + flow.x) : 2 * (size - flow.x) / (curvature * flow.y);
}

/* Goes on from `start` for as long as the point comes nearer, but not beyond `end`. */
static inline double approach(const Section *section, Pose start, double end, Vec point) {
    if (!(dot(sub(point, start.point), start.tangent) > 0))
        return start.at;
    double nearest = parameter_on_ray(section->curvature, point);
    if (nearest >= start.at)
        return lesser(nearest, end);
    /* It lies behind: by rounding, or because the way there leaves the parameter's range. */
    bool wraps = section->curvature * section->curvature * start.at * nearest < -4;
    return wraps ? end : start.at;
}

#endif
