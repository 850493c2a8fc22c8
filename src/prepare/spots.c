#include "prepare/spots.h"

#include <stdio.h>

#include "geometry/vector.h"

/* WGS 84, in metres. Other datums differ by far less than matters here. */
static const double EQUATOR_RADIUS = 6378137, ECCENTRICITY_SQUARED = 6.69437999014e-3;
static const double MEAN_RADIUS = 6371008.8;

Spot spot_of(const Space *space, smap_point point) {
    if (!space->is_degrees)
        return spot_scale((Spot){point.x, point.y, 0}, is_on_the_ground(space) ? space->unit : 1);
    double longitude = point.x * (PI / 180), latitude = point.y * (PI / 180), rise = sin(latitude);
    double normal = EQUATOR_RADIUS / sqrt(1 - ECCENTRICITY_SQUARED * rise * rise);
    double from_axis = normal * cos(latitude);
    return (Spot){from_axis * cos(longitude), from_axis * sin(longitude),
                  normal * (1 - ECCENTRICITY_SQUARED) * rise};
}

double way_of_chord(const Space *space, double chord) {
    return space->is_degrees ? 2 * MEAN_RADIUS * asin(fmin(chord / (2 * MEAN_RADIUS), 1)) : chord;
}

double turn_at(const Space *space, Spot before, Spot at, Spot after) {
    Spot in = spot_sub(at, before), out = spot_sub(after, at);
    Spot up = space->is_degrees ? spot_scale(at, 1 / spot_norm(at)) : (Spot){0, 0, 1};
    Spot axis = {in.y * out.z - in.z * out.y, in.z * out.x - in.x * out.z,
                 in.x * out.y - in.y * out.x};
    return atan2(spot_dot(axis, up), spot_dot(in, out));
}

double distance_from_edge(Spot spot, Spot from, Spot to) {
    Spot edge = spot_sub(to, from), offset = spot_sub(spot, from);
    double squared = spot_dot(edge, edge);
    double share = squared > 0 ? clamp(spot_dot(offset, edge) / squared, 0, 1) : 0;
    return spot_distance(offset, spot_scale(edge, share));
}

Worded worded_length(const Space *space, double length) {
    const char *name = is_on_the_ground(space) ? "m"
                       : space->is_unit_known  ? unit_name(space->unit)
                                               : NULL;
    Worded worded;
    snprintf(worded.text, sizeof worded.text,
             length >= 100 && length < 1e9 ? "%.0f%s%s" : "%.3g%s%s", length, name ? " " : "",
             name ? name : "");
    return worded;
}
