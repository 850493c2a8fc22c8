/* Sections are mirrored so that they turn left. A point's *height*, y - curvature * |point|^2 / 2,
 * then grows with its depth inside the circle and is concave along an edge, so that an edge is
 * held against the deviation without a root. Every test here fails on a NaN. */
#include "verify/radial.h"

/* In radii, as a depth and as a height. Nearer to the centre, rays are ill-conditioned. */
#define DEEPEST 0.9
#define HIGHEST (DEEPEST - DEEPEST * DEEPEST / 2)

/* The bulge of 357 degrees. Nearer to a full circle, rounding might mistake one end for the other.
 */
static const double LARGEST_BULGE = 80;

typedef struct {
    Vec anchor, middle, tangent, normal;
    double curvature;
    double deviation;
    double lowest, highest; /* the heights that this deviation allows */
} Band;

/* A point in a band's frame. */
typedef struct {
    Vec point;
    double height;
    double at; /* the parameter on its ray */
} Sample;

static inline void set_deviation(Band *band, double deviation) {
    double bend = band->curvature * deviation * deviation / 2;
    band->deviation = deviation;
    band->lowest = -deviation - bend;
    band->highest =
        band->curvature * deviation < DEEPEST ? deviation - bend : HIGHEST / band->curvature;
}

static inline Band band_round(const Section *section, double deviation) {
    Band band = {.anchor = section->anchor,
                 .middle = section->middle,
                 .tangent = section->tangent,
                 .normal = scale(left_of(section->tangent), copysign(1, section->curvature)),
                 .curvature = fabs(section->curvature)};
    set_deviation(&band, deviation);
    return band;
}

static inline double height_of(const Band *band, Vec point) {
    return point.y - band->curvature / 2 * norm_squared(point);
}

static ALWAYS_INLINE Sample sample_of(const Band *band, Vec world) {
    Vec offset = sub(sub(world, band->anchor), band->middle);
    Vec point = {dot(band->tangent, offset), dot(band->normal, offset)};
    return (Sample){point, height_of(band, point), parameter_on_ray(band->curvature, point)};
}

static inline double depth_at(const Band *band, double height) {
    return 2 * height / (1 + sqrt(1 - 2 * band->curvature * height));
}

/* Whether the edge stays in the band, which widens for it as far as the limit. Its start does. */
static ALWAYS_INLINE bool holds_edge(Band *band, const Sample *from, Vec to, double height,
                                     double limit) {
    double bend = band->curvature / 2 * norm_squared(sub(to, from->point));
    double slope = height - from->height + bend, share = clamp(slope / (2 * bend), 0, 1);
    double peak = from->height + share * (slope - share * bend);
    if (height >= band->lowest && peak <= band->highest)
        return true;
    double inside = depth_at(band, peak), outside = -depth_at(band, height);
    if (!(band->curvature * peak <= HIGHEST && isfinite(2 * band->curvature * height) &&
          inside <= limit && outside <= limit))
        return false;
    set_deviation(band, greater(greater(inside, outside), band->deviation));
    return true;
}

static inline Pose pose_in(const Band *band, double at) {
    return pose_at(&(Section){.curvature = band->curvature}, at);
}

/* The two points that are matched last. They are within the deviation of each other. */
typedef struct {
    size_t vertex;
    Vec point; /* on the edge after that vertex */
    Place place;
    double deviation;
} Front;

/* Moves the front over the section's end, along an edge that turns forwards round the centre. */
static ALWAYS_INLINE bool leave_section(Band *band, const Sample *from, Vec to, double extent,
                                        double limit, double *share) {
    Pose end = pose_in(band, extent);
    double before = dot(sub(from->point, end.point), end.tangent);
    double after = dot(sub(to, end.point), end.tangent);
    if (!(before <= 0 && after > 0))
        return false;
    *share = before / (before - after);
    Vec crossing = lerp(from->point, to, *share);
    return dot(flow_at(band->curvature, crossing), end.tangent) > 0 &&
           holds_edge(band, from, crossing, height_of(band, crossing), limit);
}

/* False if the front gets stuck on this section. */
static ALWAYS_INLINE bool pass_section(const Curves *curves, Matching *matching, Front *front) {
    size_t number = front->place.section;
    const Section *section = section_at(curves, number);
    bool is_last = number == matching->end.section;
    double at = greater(front->place.at, -section->extent),
           end = is_last ? matching->end.at : section->extent;
    Band band = band_round(section, front->deviation);
    Sample from = sample_of(&band, front->point);
    /* The spline catches up with a point that is ahead. For half a circle, that brings it nearer.
     */
    if (!(band.curvature * section->extent < 2 * LARGEST_BULGE &&
          (band.curvature * at) * (band.curvature * from.at) >= -4))
        return false;
    if (from.at > end)
        return !is_last;
    at = greater(from.at, at);
    while (front->vertex + 1 < curves->edge_count) {
        Vec next = vertex_at(curves, front->vertex + 1);
        Sample to = sample_of(&band, next);
        bool sweeps = from.at <= at &&
                      dot(sub(to.point, from.point), flow_at(band.curvature, from.point)) > 0;
        double share;
        if (sweeps && to.at >= at && to.at <= end) {
            if (!holds_edge(&band, &from, to.point, to.height, matching->limit))
                return false;
            at = to.at;
        } else if (sweeps && !is_last &&
                   leave_section(&band, &from, to.point, end, matching->limit, &share)) {
            front->point = lerp(front->point, next, share);
            front->deviation = band.deviation;
            return true;
        } else if (!(distance(pose_in(&band, at).point, to.point) <= band.deviation)) {
            return false;
        }
        matching->places[++front->vertex] = (Place){number, at};
        matching->deviation = band.deviation;
        front->point = next;
        from = to;
    }
    return false;
}

size_t smap_match_radially(const Curves *curves, Matching *matching, size_t vertex) {
    /* Copies, which the compiler knows that no place is written to. */
    const Curves pair = *curves;
    Matching extended = *matching;
    Front front = {vertex, vertex_at(curves, vertex), matching->places[vertex],
                   matching->deviation};
    for (; pass_section(&pair, &extended, &front) &&
           progress_goes_on(&pair.progress, 1 + front.vertex - vertex, 0, 1);
         vertex = front.vertex)
        front.place = (Place){front.place.section + 1, -INFINITY}; /* the next one's start */
    matching->deviation = extended.deviation;
    return front.vertex;
}
