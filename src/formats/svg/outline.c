#include "formats/svg/outline.h"

#include <string.h>

#include "formats/svg/path_data.h"
#include "geometry/vector.h"

static bool read_point(const Instance *shape, Key x, Key y, Vec *point) {
    *point = (Vec){0, 0};
    return read_svg_length(shape, x, &point->x) && read_svg_length(shape, y, &point->y);
}

/* One that is not given is like the other. */
static bool read_radii(const Instance *shape, Vec *radii) {
    Vec given = {-1, -1};
    if (!read_svg_size(shape, KEY_RX, &given.x) || !read_svg_size(shape, KEY_RY, &given.y))
        return false;
    *radii =
        (Vec){given.x < 0 ? fmax(given.y, 0) : given.x, given.y < 0 ? fmax(given.x, 0) : given.y};
    return true;
}

static bool draw_round_shape(Pen *pen, const Instance *shape) {
    Vec centre, radii = {0, 0};
    bool is_circle = shape->element->tag == TAG_CIRCLE;
    if (!read_point(shape, KEY_CX, KEY_CY, &centre) ||
        !(is_circle ? read_svg_size(shape, KEY_R, &radii.x) : read_radii(shape, &radii)))
        return false;
    radii.y = is_circle ? radii.x : radii.y;
    return radii.x == 0 || radii.y == 0 || pen_ellipse(pen, centre, radii);
}

static bool draw_rect(Pen *pen, const Instance *shape) {
    Vec low, size = {0, 0}, radii;
    if (!read_point(shape, KEY_X, KEY_Y, &low) || !read_svg_size(shape, KEY_WIDTH, &size.x) ||
        !read_svg_size(shape, KEY_HEIGHT, &size.y) || !read_radii(shape, &radii))
        return false;
    if (size.x == 0 || size.y == 0)
        return true;
    radii = radii.x == 0 || radii.y == 0
                ? (Vec){0, 0}
                : (Vec){lesser(radii.x, size.x / 2), lesser(radii.y, size.y / 2)};
    /* A side that its corners use up must have no length at all. */
    Vec high = add(low, size), first = add(low, radii), last = add(low, sub(size, radii));
    const Vec sides[][2] = {{{first.x, low.y}, {last.x, low.y}},
                            {{high.x, first.y}, {high.x, last.y}},
                            {{last.x, high.y}, {first.x, high.y}},
                            {{low.x, last.y}, {low.x, first.y}}};
    bool ok = pen_move(pen, sides[0][0]);
    for (size_t i = 0; ok && i < 4; i++)
        ok = pen_line(pen, sides[i][1]) &&
             pen_arc(pen, (EllipticalArc){radii, .grows = true}, sides[(i + 1) % 4][0]);
    return ok && pen_close(pen);
}

static bool draw_line(Pen *pen, const Instance *shape) {
    Vec start, end;
    return read_point(shape, KEY_X1, KEY_Y1, &start) && read_point(shape, KEY_X2, KEY_Y2, &end) &&
           pen_move(pen, start) && pen_line(pen, end) && pen_lift(pen);
}

/* CSS writes the data as path("..."). */
static bool draw_path(Pen *pen, const Instance *shape) {
    const char *data = property_of(shape->tree, shape->element, KEY_D);
    if (!data || is_keyword(data, "none"))
        return true;
    const char *quote = strncmp(data, "path(", strlen("path(")) == 0 ? strpbrk(data, "\"'") : NULL;
    return quote ? draw_path_data(pen, quote + 1, *quote) : draw_path_data(pen, data, '\0');
}

bool draw_outline(Pen *pen, const Instance *shape) {
    Tag tag = shape->element->tag;
    pen->contour.map = shape->frame.map;
    pen->contour.line = shape->element->line;
    if (tag == TAG_POLYLINE || tag == TAG_POLYGON) {
        const char *points = attribute_of(shape->tree, shape->element, KEY_POINTS);
        return !points || draw_point_list(pen, points, tag == TAG_POLYGON);
    }
    return tag == TAG_PATH   ? draw_path(pen, shape)
           : tag == TAG_RECT ? draw_rect(pen, shape)
           : tag == TAG_LINE ? draw_line(pen, shape)
                             : draw_round_shape(pen, shape);
}
