#include "visibility/boundary.h"

#include <float.h>
#include <stdlib.h>

#include "geometry/frame.h"
#include "visibility/simplicity.h"

/* In channel sizes: the gap that smap_channel_new allows, for tables written with few digits. */
#define WIDEST_GAP 1e-9

/* Under this bulge, an arc encloses the area of a parabola to more digits than its own formula
 * keeps. */
#define FLAT_BULGE 1e-4

/* Unlike `distance`, it does not overflow or underflow before a frame is known. */
static double raw_distance(Vec a, Vec b) {
    return hypot(a.x - b.x, a.y - b.y);
}

double smap_boundary_size(const smap_arc *boundary, size_t count) {
    Box box = {boundary[0].start, boundary[0].start};
    for (size_t i = 0; i < count; i++) {
        smap_arc parts[2];
        for (int k = minor_arcs_of(boundary[i], parts); k-- > 0;)
            box = box_union(box, minor_arc_box(parts[k]));
    }
    return raw_distance(box.low, box.high);
}

static size_t index_after(size_t index, size_t count) {
    return index + 1 < count ? index + 1 : 0;
}

/* One segment as the kernel sees it: in the frame, and with the gap after it closed. */
static int local_parts(const Frame *frame, const smap_arc *boundary, size_t count, size_t index,
                       smap_arc parts[2]) {
    smap_arc arc = {to_local(frame, boundary[index].start),
                    to_local(frame, boundary[index_after(index, count)].start),
                    boundary[index].bulge};
    return minor_arcs_of(arc, parts);
}

static smap_status blame(smap_status status, size_t first, size_t second, size_t culprits[2]) {
    culprits[0] = first;
    culprits[1] = second;
    return status;
}

static smap_status check_numbers(const smap_arc *boundary, size_t count, size_t culprits[2]) {
    for (size_t i = 0; i < count; i++)
        if (!is_usable(boundary[i].start) || !is_usable(boundary[i].end) ||
            !(fabs(boundary[i].bulge) <= LARGEST_NUMBER))
            return blame(SMAP_ERROR_NOT_FINITE, i, i, culprits);
    return SMAP_OK;
}

static smap_status check_chain(const smap_arc *boundary, size_t count, double size,
                               size_t culprits[2]) {
    double shortest = greater(TOUCHING * size, DBL_MIN);
    for (size_t i = 0; i < count; i++) {
        Vec next = boundary[index_after(i, count)].start;
        if (raw_distance(boundary[i].start, boundary[i].end) <= shortest)
            return blame(SMAP_ERROR_EMPTY_SEGMENT, i, i, culprits);
        if (raw_distance(boundary[i].end, next) > WIDEST_GAP * size)
            return blame(SMAP_ERROR_CHANNEL_OPEN, i, index_after(i, count), culprits);
        if (raw_distance(boundary[i].start, next) <= shortest)
            return blame(SMAP_ERROR_EMPTY_SEGMENT, i, i, culprits);
    }
    return SMAP_OK;
}

/* Between the arc and its chord; positive for a counter-clockwise arc. */
static double area_over_chord(smap_arc arc) {
    double chord_squared = norm_squared(sub(arc.end, arc.start));
    if (fabs(arc.bulge) < FLAT_BULGE)
        return chord_squared * arc.bulge / 3;
    double sweep = 4 * atan(arc.bulge), sine = sin(sweep / 2);
    return chord_squared * (sweep - sin(sweep)) / (8 * sine * sine);
}

static double enclosed_area(const Link *links, size_t count) {
    double area = 0;
    for (size_t i = 0; i < count; i++) {
        smap_arc arc = links[i].arc;
        area += cross(arc.start, sub(arc.end, arc.start)) / 2 + area_over_chord(arc);
    }
    return area;
}

static smap_status check_shape(const Frame *frame, const smap_arc *boundary, size_t count,
                               size_t culprits[2]) {
    Link *links = calloc(count, 2 * sizeof *links);
    if (!links)
        return SMAP_ERROR_MEMORY;
    size_t link_count = 0;
    for (size_t i = 0; i < count; i++) {
        smap_arc parts[2];
        int part_count = local_parts(frame, boundary, count, i, parts);
        for (int k = 0; k < part_count; k++)
            links[link_count++] = (Link){parts[k], i};
    }
    smap_status status = smap_check_simplicity(links, link_count, culprits);
    if (status == SMAP_OK && enclosed_area(links, link_count) < 0)
        status = blame(SMAP_ERROR_CHANNEL_REVERSED, 0, 0, culprits);
    free(links);
    return status;
}

smap_status smap_boundary_check(const smap_arc *boundary, size_t count, size_t culprits[2]) {
    if (count == 0)
        return blame(SMAP_ERROR_ARGUMENT, 0, 0, culprits);
    smap_status status = check_numbers(boundary, count, culprits);
    if (status != SMAP_OK)
        return status;
    Frame frame = {boundary[0].start, smap_boundary_size(boundary, count)};
    status = check_chain(boundary, count, frame.unit, culprits);
    return status == SMAP_OK ? check_shape(&frame, boundary, count, culprits) : status;
}

/* Whether the arc crosses the positive x axis an odd number of times: as often as its chord, and
 * once more if the origin lies between the two. Both parts use one test for the chord's side, so
 * they agree also on the chord. Ties take the origin to be a little higher. */
static bool crosses_ray(smap_arc arc, const Circle *circle) {
    double turn = cross(arc.start, arc.end);
    bool is_left = turn != 0 ? turn > 0 : arc.end.x > arc.start.x;
    bool rises = arc.end.y > 0;
    bool chord_crosses = (arc.start.y > 0) != rises && rises == is_left;
    bool is_between =
        arc.bulge * circle_offset(circle, (Vec){0, 0}) > 0 && is_left != (arc.bulge > 0);
    return chord_crosses != is_between;
}

bool smap_boundary_contains(const smap_arc *boundary, size_t count, smap_point point,
                            double margin) {
    Frame frame = {point, smap_boundary_size(boundary, count)};
    if (raw_distance(point, boundary[0].start) > frame.unit)
        return false;
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        smap_arc parts[2];
        for (int k = local_parts(&frame, boundary, count, i, parts); k-- > 0;) {
            Piece piece = smap_piece_from_arc(parts[k]);
            Circle circle = piece_circle(&piece);
            if (minor_arc_distance(parts[k], &circle, (Vec){0, 0}) <= margin / frame.unit)
                return false;
            inside ^= crosses_ray(parts[k], &circle);
        }
    }
    return inside;
}
