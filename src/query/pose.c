#include "query/pose.h"

#include "api/spline.h"
#include "geometry/arc.h"

double smap_spline_length(const smap_spline *spline) {
    if (smap_spline_count(spline) == 0)
        return 0;
    const smap_segment *last = &spline->segments.at[spline->segments.count - 1];
    return last->distance + last->length;
}

smap_pose smap_pose_on(const smap_spline *spline, size_t segment, double share) {
    if (share == 1 && (segment + 1 < spline->segments.count || spline->closed)) {
        segment = (segment + 1) % spline->segments.count;
        share = 0;
    }
    const smap_segment *on = &spline->segments.at[segment];
    return (smap_pose){.point = arc_point(on->arc, share),
                       .heading = remainder(on->heading + share * arc_sweep(on->arc), 2 * PI),
                       .curvature = on->curvature,
                       .distance = on->distance + share * on->length,
                       .segment = segment};
}

static size_t segment_at(const Segments *segments, double distance) {
    size_t low = 0;
    for (size_t high = segments->count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        if (segments->at[middle].distance <= distance)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static smap_pose pose_at(const smap_spline *spline, double distance) {
    double length = smap_spline_length(spline);
    if (spline->closed)
        distance = fmod(distance, length);
    if (spline->closed && distance < 0)
        distance += length;
    if (distance >= length)
        return smap_pose_on(spline, spline->segments.count - 1, 1);
    distance = greater(distance, 0);
    size_t index = segment_at(&spline->segments, distance);
    const smap_segment *segment = &spline->segments.at[index];
    smap_pose pose =
        smap_pose_on(spline, index, lesser((distance - segment->distance) / segment->length, 1));
    if (pose.segment == index)
        pose.distance = distance;
    return pose;
}

smap_status smap_spline_sample(const smap_spline *spline, const double *distances, size_t count,
                               smap_pose *poses) {
    if (smap_spline_count(spline) == 0 || (count > 0 && (!distances || !poses)))
        return SMAP_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(distances[i]))
            return SMAP_ERROR_NOT_FINITE;
        poses[i] = pose_at(spline, distances[i]);
    }
    return SMAP_OK;
}

smap_status smap_spline_at(const smap_spline *spline, double distance, smap_pose *pose) {
    return smap_spline_sample(spline, &distance, 1, pose);
}
