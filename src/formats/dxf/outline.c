#include "formats/dxf/outline.h"

#include "formats/dxf/style.h"
#include "formats/trace.h"
#include "geometry/arc.h"

/* An ARC's centre is at most 1000 chords away. A flatter arc is written as lines. */
static const double FLATTEST_ARC_BULGE = 0.00025;

/* A polyline's bulge below this is rounding. Dropping it leaves its joints smooth. */
static const double NEGLIGIBLE_BULGE = 1e-7;

/* A coordinate below this share of the leeway is written as 0. */
static const double NEGLIGIBLE_SHARE = 1e-6;

typedef struct Stroke {
    Pen *pen;
    const DxfOutline *outline;
    bool has_handles, has_markers, has_owner;
    bool is_first;
    uint64_t handle; /* of the model, and then of the last entity */
} Stroke;

typedef enum Share { SHARE_REACTORS, SHARE_OWNER, SHARE_LAYER, SHARE_STYLE, SHARE_XDATA } Share;

static bool belongs_to(Share share, int code, bool is_braced) {
    if (is_braced)
        return share == SHARE_REACTORS;
    return share == SHARE_OWNER   ? code == 330
           : share == SHARE_LAYER ? code == 8
           : share == SHARE_STYLE ? is_style_code(code)
                                  : share == SHARE_XDATA && code >= CODE_XDATA;
}

static void copy_from_model(const Stroke *stroke, Share share) {
    bool is_braced = false;
    Group group;
    for (Groups groups = stroke->outline->model;
         stroke->pen->stream && next_group(&groups, &group);) {
        if (belongs_to(share, group.code, is_braced || group.code == CODE_BRACE))
            put_bytes(stroke->pen, group.whole);
        is_braced ^= group.code == CODE_BRACE;
    }
}

static void put_marker(const Stroke *stroke, const char *name) {
    if (stroke->has_markers)
        put_text(stroke->pen, 100, name);
}

static void put_if_any(const Stroke *stroke, int code, double value) {
    if (value != 0)
        put_real(stroke->pen, code, value);
}

static void put_xy(const Stroke *stroke, int code, Vec point) {
    double least = NEGLIGIBLE_SHARE * stroke->outline->leeway;
    put_real(stroke->pen, code, fabs(point.x) < least ? 0 : point.x);
    put_real(stroke->pen, code + 10, fabs(point.y) < least ? 0 : point.y);
}

static void put_xyz(const Stroke *stroke, int code, Vec point) {
    put_xy(stroke, code, point);
    put_real(stroke->pen, code + 20, stroke->outline->z);
}

static void begin_entity(Stroke *stroke, const char *type, const char *subclass) {
    put_text(stroke->pen, 0, type);
    if (stroke->has_handles && !(stroke->is_first && stroke->handle))
        stroke->handle = ++stroke->pen->last_handle;
    if (stroke->has_handles)
        put_handle(stroke->pen, 5, stroke->handle);
    if (stroke->is_first)
        copy_from_model(stroke, SHARE_REACTORS);
    stroke->is_first = false;
    copy_from_model(stroke, SHARE_OWNER);
    put_marker(stroke, "AcDbEntity");
    copy_from_model(stroke, SHARE_STYLE);
    put_marker(stroke, subclass);
}

/* A record that belongs to the POLYLINE before it. */
static void begin_part(const Stroke *stroke, const char *type) {
    put_text(stroke->pen, 0, type);
    if (stroke->has_handles)
        put_handle(stroke->pen, 5, ++stroke->pen->last_handle);
    if (stroke->has_handles && stroke->has_owner)
        put_handle(stroke->pen, 330, stroke->handle);
    put_marker(stroke, "AcDbEntity");
    copy_from_model(stroke, SHARE_LAYER);
}

static size_t flags_of(const DxfOutline *outline) {
    return (outline->is_closed ? FLAG_CLOSED : 0) |
           (outline->has_continuous_pattern ? FLAG_CONTINUOUS_PATTERN : 0);
}

/* A vertex is the start of an arc, but the last of an open outline has none. */
static smap_arc arc_from_vertex(const DxfOutline *outline, size_t index) {
    if (index == outline->count)
        return (smap_arc){.start = outline->arcs[index - 1].end};
    smap_arc arc = outline->arcs[index];
    if (fabs(arc.bulge) < NEGLIGIBLE_BULGE &&
        fabs(arc.bulge) * distance(arc.start, arc.end) <= outline->leeway)
        arc.bulge = 0;
    return arc;
}

static void put_lwpolyline(Stroke *stroke) {
    const DxfOutline *outline = stroke->outline;
    size_t count = outline->count + !outline->is_closed;
    begin_entity(stroke, "LWPOLYLINE", "AcDbPolyline");
    put_integer(stroke->pen, 90, count);
    put_integer(stroke->pen, 70, flags_of(outline));
    put_if_any(stroke, 43, outline->width);
    put_if_any(stroke, 38, outline->z);
    put_if_any(stroke, 39, outline->thickness);
    for (size_t i = 0; i < count; i++) {
        smap_arc arc = arc_from_vertex(outline, i);
        put_xy(stroke, 10, arc.start);
        put_if_any(stroke, 42, arc.bulge);
    }
    copy_from_model(stroke, SHARE_XDATA);
}

static void put_polyline(Stroke *stroke) {
    const DxfOutline *outline = stroke->outline;
    begin_entity(stroke, "POLYLINE", "AcDb2dPolyline");
    put_integer(stroke->pen, 66, 1);
    put_xyz(stroke, 10, (Vec){0, 0});
    put_if_any(stroke, 39, outline->thickness);
    put_integer(stroke->pen, 70, flags_of(outline));
    put_if_any(stroke, 40, outline->width);
    put_if_any(stroke, 41, outline->width);
    copy_from_model(stroke, SHARE_XDATA);
    for (size_t i = 0; i < outline->count + !outline->is_closed; i++) {
        smap_arc arc = arc_from_vertex(outline, i);
        begin_part(stroke, "VERTEX");
        put_marker(stroke, "AcDbVertex");
        put_marker(stroke, "AcDb2dVertex");
        put_xyz(stroke, 10, arc.start);
        put_if_any(stroke, 42, arc.bulge);
    }
    begin_part(stroke, "SEQEND");
}

static void put_lines(Stroke *stroke, smap_arc arc) {
    size_t steps = chords_within(arc, stroke->outline->leeway / 2);
    for (size_t step = 0; step < steps; step++) {
        begin_entity(stroke, "LINE", "AcDbLine");
        put_if_any(stroke, 39, stroke->outline->thickness);
        put_xyz(stroke, 10, arc_step(arc, step, steps));
        put_xyz(stroke, 11, arc_step(arc, step + 1, steps));
        copy_from_model(stroke, SHARE_XDATA);
    }
}

/* From its start to its centre. */
static Vec spoke_of(smap_arc arc) {
    Vec chord = sub(arc.end, arc.start);
    return add_scaled(scale(chord, 0.5), left_of(chord), (1 / arc.bulge - arc.bulge) / 4);
}

/* From 0 up to but not including 360. */
static double degrees_of(Vec direction) {
    return fmod(atan2(direction.y, direction.x) * (180 / PI) + 360, 360);
}

/* An ARC runs counter-clockwise, so one that turns right is written from its end. */
static void put_round(Stroke *stroke, smap_arc arc, bool is_whole) {
    if (arc.bulge < 0)
        arc = (smap_arc){arc.end, arc.start, -arc.bulge};
    Vec spoke = spoke_of(arc);
    begin_entity(stroke, is_whole ? "CIRCLE" : "ARC", "AcDbCircle");
    put_if_any(stroke, 39, stroke->outline->thickness);
    put_xyz(stroke, 10, add(arc.start, spoke));
    put_real(stroke->pen, 40, norm(spoke));
    if (!is_whole) {
        put_marker(stroke, "AcDbArc");
        put_real(stroke->pen, 50, degrees_of(scale(spoke, -1)));
        put_real(stroke->pen, 51, degrees_of(sub(sub(arc.end, arc.start), spoke)));
    }
    copy_from_model(stroke, SHARE_XDATA);
}

static bool is_circle(const DxfOutline *outline) {
    const smap_arc *arcs = outline->arcs;
    if (!outline->is_closed || outline->count != 2 || !(arcs[0].bulge * arcs[1].bulge > 0))
        return false;
    Vec one = spoke_of(arcs[0]), other = spoke_of(arcs[1]);
    return distance(add(arcs[0].start, one), add(arcs[1].start, other)) <= outline->leeway / 4;
}

static void put_lines_and_arcs(Stroke *stroke) {
    const DxfOutline *outline = stroke->outline;
    if (is_circle(outline)) {
        put_round(stroke, outline->arcs[0], true);
        return;
    }
    for (const smap_arc *arc = outline->arcs; arc < outline->arcs + outline->count; arc++)
        if (fabs(arc->bulge) < FLATTEST_ARC_BULGE)
            put_lines(stroke, *arc);
        else
            put_round(stroke, *arc, false);
}

void put_outline(Pen *pen, const DxfOutline *outline, Form form) {
    Stroke stroke = {pen, outline, .is_first = outline->succeeds_model};
    Group group;
    for (Groups groups = outline->model; next_group(&groups, &group);) {
        stroke.has_handles |= group.code == 5;
        stroke.has_markers |= group.code == 100;
        stroke.has_owner |= group.code == 330;
        if (group.code == 5)
            stroke.handle = handle_of(group.value);
    }
    if (form == FORM_LWPOLYLINE)
        put_lwpolyline(&stroke);
    else if (form == FORM_POLYLINE)
        put_polyline(&stroke);
    else
        put_lines_and_arcs(&stroke);
}
