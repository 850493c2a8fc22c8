/* Each point of the arc allows the walker a stretch of the edge. Between two critical points both
 * ends of that stretch move one way only, so it is enough to visit the critical points in order.
 * They are where the arc runs parallel to the edge, and where the taut leash stands square to the
 * arc. */
#include "verify/leash.h"

/* Three quadratic equations. */
enum { MOST_CRITICAL_POINTS = 6 };

typedef struct {
    Span within;
    double at[MOST_CRITICAL_POINTS];
    int count;
} CriticalPoints;

Walker smap_walker_on(Vec start, Vec end, double radius, double walked) {
    Vec edge = sub(end, start);
    double length = careful_norm(edge);
    Vec direction = isnormal(length) ? scale(edge, 1 / length) : (Vec){1, 0};
    return (Walker){start, direction, length, radius, walked};
}

/* In the edge's frame. */
static Vec position_of(const Walker *walker, const Section *section, Vec point) {
    Vec offset = add(sub(section->anchor, walker->start), section->middle);
    offset = add(offset, rotate(point, section->tangent));
    return (Vec){dot(walker->direction, offset), cross(walker->direction, offset)};
}

bool smap_walker_reaches(Walker *walker, const Section *section, double at) {
    Vec point = position_of(walker, section, pose_at(section, at).point);
    double play_squared = (walker->radius - point.y) * (walker->radius + point.y);
    if (!(play_squared >= 0))
        return false;
    double play = sqrt(play_squared);
    walker->walked = greater(point.x - play, walker->walked);
    return walker->walked <= lesser(walker->length, point.x + play);
}

static void insert(CriticalPoints *points, double at) {
    if (!(at > points->within.from && at < points->within.to))
        return;
    int slot = points->count++;
    for (; slot > 0 && points->at[slot - 1] > at; slot--)
        points->at[slot] = points->at[slot - 1];
    points->at[slot] = at;
}

/* Of a s^2 + 2 b s + c. A root that a vanishing coefficient sends to infinity drops out. */
static void insert_roots(CriticalPoints *points, double a, double b, double c) {
    double discriminant = b * b - a * c;
    if (!(discriminant >= 0))
        return;
    double sum = -b - copysign(sqrt(discriminant), b);
    insert(points, sum / a);
    insert(points, c / sum);
}

static CriticalPoints critical_points(const Walker *walker, const Section *section, Span part) {
    CriticalPoints points = {.within = part};
    double bend = section->curvature / 2;
    double height = position_of(walker, section, (Vec){0, 0}).y;
    double cosine = dot(walker->direction, section->tangent);
    double sine = cross(walker->direction, section->tangent);
    insert_roots(&points, -bend * bend * sine, bend * cosine, sine);
    for (int side = -1; side <= 1; side += 2) {
        double leash = side * walker->radius;
        insert_roots(&points, bend * (bend * (height - leash * cosine) + cosine),
                     sine * (0.5 - leash * bend), height + leash * cosine);
    }
    return points;
}

bool smap_walker_follows(Walker *walker, const Section *section, Span part) {
    if (section->curvature == 0 || part.from >= part.to)
        return true;
    CriticalPoints points = critical_points(walker, section, part);
    for (int k = 0; k < points.count; k++)
        if (!smap_walker_reaches(walker, section, points.at[k]))
            return false;
    return true;
}
