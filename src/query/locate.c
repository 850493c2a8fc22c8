/* The nearest place on one spline or on many. */
#include <stdlib.h>

#include "api/spline.h"
#include "geometry/arc.h"
#include "query/pose.h"

typedef struct Entry {
    const smap_spline *spline;
    size_t number, segment;
} Entry;

struct smap_locator {
    Entry *entries;
    BoxTree tree;
};

/* What is nearest to a corner lies outside it, and only the bisector has all that on one side. */
static Vec direction_at(const smap_spline *spline, const smap_pose *pose) {
    const smap_segment *segments = spline->segments.at;
    size_t index = pose->segment, count = spline->segments.count;
    Vec direction = turn_of(pose->heading);
    if (!same_point(pose->point, segments[index].arc.start) || (index == 0 && !spline->closed))
        return direction;
    return add(direction, arc_direction(segments[(index + count - 1) % count].arc, 1));
}

static smap_location location_on(Entry entry, Vec point) {
    smap_arc arc = entry.spline->segments.at[entry.segment].arc;
    smap_pose pose = smap_pose_on(entry.spline, entry.segment, arc_share_nearest(arc, point));
    Vec away = sub(point, pose.point);
    bool is_right = cross(direction_at(entry.spline, &pose), away) < 0;
    return (smap_location){pose, is_right ? -norm(away) : norm(away), entry.number};
}

smap_status smap_spline_locate(const smap_spline *spline, smap_point point,
                               smap_location *location) {
    if (smap_spline_count(spline) == 0 || !location)
        return SMAP_ERROR_ARGUMENT;
    if (!is_usable(point))
        return SMAP_ERROR_NOT_FINITE;
    Entry nearest = {spline, 0, 0};
    double least = INFINITY;
    for (size_t i = 0; i < spline->segments.count; i++) {
        const smap_segment *segment = &spline->segments.at[i];
        if (distance(point, segment->arc.start) - segment->length > least)
            continue;
        double gap = arc_distance(segment->arc, point);
        if (gap < least) {
            least = gap;
            nearest.segment = i;
        }
    }
    *location = location_on(nearest, point);
    return SMAP_OK;
}

static smap_arc arc_of(const Entry *entry) {
    return entry->spline->segments.at[entry->segment].arc;
}

static Bounds bounds_of(void *entries, size_t item) {
    return arc_bounds(arc_of((const Entry *)entries + item), 0);
}

static double distance_to(const void *entries, size_t item, Vec point) {
    return arc_distance(arc_of((const Entry *)entries + item), point);
}

static bool build(smap_locator *locator, const smap_spline *const *splines, size_t count,
                  size_t segments) {
    locator->entries = calloc(segments, sizeof(Entry));
    if (!locator->entries)
        return false;
    Entry *entry = locator->entries;
    for (size_t number = 0; number < count; number++)
        for (size_t i = 0; i < smap_spline_count(splines[number]); i++)
            *entry++ = (Entry){splines[number], number, i};
    return smap_box_tree_build(&locator->tree, segments, bounds_of, locator->entries);
}

smap_status smap_locator_new(const smap_spline *const *splines, size_t count,
                             smap_locator **locator) {
    if (!locator)
        return SMAP_ERROR_ARGUMENT;
    *locator = NULL;
    size_t segments = 0;
    for (size_t i = 0; splines && i < count; i++) {
        if (!splines[i])
            return SMAP_ERROR_ARGUMENT;
        segments += smap_spline_count(splines[i]);
    }
    if (segments == 0)
        return SMAP_ERROR_ARGUMENT;
    smap_locator *made = calloc(1, sizeof *made);
    if (!made || !build(made, splines, count, segments)) {
        smap_locator_free(made);
        return SMAP_ERROR_MEMORY;
    }
    *locator = made;
    return SMAP_OK;
}

void smap_locator_free(smap_locator *locator) {
    if (!locator)
        return;
    smap_box_tree_free(&locator->tree);
    free(locator->entries);
    free(locator);
}

smap_status smap_locate(const smap_locator *locator, const smap_point *points, size_t count,
                        smap_location *locations) {
    if (!locator || (count > 0 && (!points || !locations)))
        return SMAP_ERROR_ARGUMENT;
    for (size_t i = 0; i < count; i++) {
        if (!is_usable(points[i]))
            return SMAP_ERROR_NOT_FINITE;
        size_t item =
            smap_box_tree_nearest(&locator->tree, points[i], distance_to, locator->entries);
        locations[i] = location_on(locator->entries[item], points[i]);
    }
    return SMAP_OK;
}
