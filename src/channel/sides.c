#include "channel/sides.h"

/* In radians: the turn between two discs round the outside of a corner. */
#define FAN_STEP (PI / (MOST_DISCS_AT_A_POINT - 1))

/* Edges are looked at in steps that grow by half, so this many cover any curve. */
enum { MOST_NEIGHBOURS = 48 };

/* The edges near a position, nearest first. */
typedef struct {
    Circle lines[MOST_NEIGHBOURS]; /* their normals point to the wide side */
    size_t count;
    Vec far; /* where the polyline leaves the wide tolerance, or ends */
} Neighbours;

/* Walks from the edge `first` in steps of `way`, which is 1 or -1. */
static void find_neighbours(const Claim *claim, ptrdiff_t first, int way, Vec position, Strip strip,
                            Neighbours *found) {
    ptrdiff_t edges = (ptrdiff_t)claim->point_count - 1;
    bool left = false;
    found->count = 0;
    found->far = position;
    for (ptrdiff_t hops = 0; hops < edges && found->count < MOST_NEIGHBOURS;) {
        ptrdiff_t edge = first + way * hops;
        if (!claim->closed && (edge < 0 || edge >= edges))
            return;
        const Vec *ends = &claim->points[(edge + edges) % edges];
        if (same_point(ends[0], ends[1])) {
            hops += 1 + (found->count > 0) * hops / 2;
            continue;
        }
        found->lines[found->count++] =
            (Circle){ends[0], scale(left_of(unit(sub(ends[1], ends[0]))), strip.wide_side), 0};
        double reach = distance(ends[way > 0], position);
        if (!left)
            found->far = lerp(position, ends[way > 0], strip.wide / greater(reach, strip.wide));
        left = left || reach >= strip.wide;
        if (reach >= 2 * strip.wide)
            return;
        hops += 1 + hops / 2;
    }
}

/* The largest radius of a disc that touches the wide tolerance in the direction `normal`, and keeps
 * off the narrow side of these edges. An edge that turns away leaves it room. */
static double radius_among(const Neighbours *neighbours, size_t first, Vec position, Vec normal,
                           Strip strip) {
    double radius = (strip.wide + strip.narrow) / 2;
    for (size_t i = first; i < neighbours->count; i++) {
        double height = i == 0 ? 0 : circle_offset(&neighbours->lines[i], position);
        double cosine = dot(neighbours->lines[i].normal, normal);
        if (height > 0 || i == 0)
            radius = lesser((height + strip.wide * cosine + strip.narrow) / (1 + cosine), radius);
    }
    return radius;
}

static Disc disc_towards(Vec position, Vec normal, double radius, Strip strip) {
    if (!(radius > strip.narrow))
        return (Disc){position, strip.narrow};
    return (Disc){add_scaled(position, normal, strip.wide - radius), radius};
}

static Disc disc_among(const Neighbours *behind, const Neighbours *ahead, Vec position,
                       Strip strip) {
    Vec normal = scale(left_of(unit(sub(ahead->far, behind->far))), strip.wide_side);
    double radius = lesser(radius_among(behind, 0, position, normal, strip),
                           radius_among(ahead, 0, position, normal, strip));
    return disc_towards(position, normal, isfinite(normal.x) ? radius : 0, strip);
}

size_t smap_discs_at_point(const Claim *claim, size_t point, Strip strip,
                           Disc discs[MOST_DISCS_AT_A_POINT]) {
    Vec position = claim->points[point];
    Neighbours behind, ahead;
    find_neighbours(claim, (ptrdiff_t)point - 1, -1, position, strip, &behind);
    find_neighbours(claim, (ptrdiff_t)point, 1, position, strip, &ahead);
    double turn = behind.count && ahead.count
                      ? angle_between(behind.lines[0].normal, ahead.lines[0].normal)
                      : 0;
    /* An exact reversal has no inside, so its discs go round the tip. */
    turn = fabs(turn) == PI ? -strip.wide_side * PI : turn;
    if (-strip.wide_side * turn <= FAN_STEP) {
        discs[0] = disc_among(&behind, &ahead, position, strip);
        return 1;
    }
    size_t steps = (size_t)lesser(ceil(fabs(turn) / FAN_STEP), MOST_DISCS_AT_A_POINT - 1);
    double cosine = cos(turn / (double)steps / 2);
    for (size_t i = 0; i <= steps; i++) {
        double angle = turn * (double)i / (double)steps;
        Vec normal = rotate(behind.lines[0].normal, (Vec){cos(angle), sin(angle)});
        double radius = lesser(radius_among(&behind, 1, position, normal, strip),
                               radius_among(&ahead, 1, position, normal, strip));
        discs[i] = disc_towards(position, normal,
                                lesser((strip.wide * cosine + strip.narrow) / (1 + cosine), radius),
                                strip);
    }
    return steps + 1;
}

Disc smap_disc_on_edge(const Claim *claim, size_t point, Vec position, Strip strip) {
    Neighbours behind, ahead;
    find_neighbours(claim, (ptrdiff_t)point, -1, position, strip, &behind);
    find_neighbours(claim, (ptrdiff_t)point, 1, position, strip, &ahead);
    return disc_among(&behind, &ahead, position, strip);
}
