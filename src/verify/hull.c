#include "verify/hull.h"

double smap_halfway(const Section *section, Span part) {
    double bend = section->curvature / 2;
    double from_weight = norm((Vec){1, bend * part.to}),
           to_weight = norm((Vec){1, bend * part.from});
    double total = from_weight + to_weight;
    return part.from * (from_weight / total) + part.to * (to_weight / total);
}

static Vec out_of_frame(const Section *section, Vec point) {
    return add(section->anchor, add(section->middle, rotate(point, section->tangent)));
}

bool smap_enclose(const Section *section, Span part, Fragment *fragment) {
    Pose from = pose_at(section, part.from), to = pose_at(section, part.to);
    double cosine = dot(from.tangent, to.tangent);
    if (cosine <= 0 || (section->curvature * part.from) * (section->curvature * part.to) < -4)
        return false;
    double leg = distance(from.point, to.point) / sqrt(2 + 2 * cosine);
    Vec middle = pose_at(section, smap_halfway(section, part)).point;
    fragment->hull.count = 3;
    fragment->hull.corners[0] = out_of_frame(section, from.point);
    fragment->hull.corners[1] = out_of_frame(section, to.point);
    fragment->hull.corners[2] = out_of_frame(section, add_scaled(from.point, from.tangent, leg));
    fragment->middle = out_of_frame(section, middle);
    fragment->radius = greater(distance(middle, from.point), distance(middle, to.point));
    return true;
}

bool smap_cut_hull(Hull *hull, Vec origin, Vec direction, double least) {
    Hull whole = *hull;
    Vec before = whole.corners[whole.count - 1];
    double height_before = dot(sub(before, origin), direction) - least;
    hull->count = 0;
    for (int k = 0; k < whole.count; k++) {
        Vec corner = whole.corners[k];
        double height = dot(sub(corner, origin), direction) - least;
        if ((height >= 0) != (height_before >= 0))
            hull->corners[hull->count++] =
                lerp(before, corner, height_before / (height_before - height));
        if (height >= 0)
            hull->corners[hull->count++] = corner;
        before = corner;
        height_before = height;
    }
    return hull->count > 0;
}
