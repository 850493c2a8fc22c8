#include "formats/svg/picture_writer.h"

#include <math.h>
#include <stdlib.h>

#include "formats/markup.h"
#include "formats/number.h"
#include "formats/picture.h"
#include "formats/svg/svg.h"

/* In pixels: the longer side of the drawing, and the space round it. */
static const double DRAWING_SIZE = 1000, MARGIN = 24;

/* Viewers go wrong on a drawing whose size in its own units is far outside this range. */
static const double MIN_EXTENT = 1, MAX_EXTENT = 1e6;

/* In metres. Anything larger is a map or a plan, and at its true size too large for viewers. */
static const double MAX_TRUE_EXTENT = 10;

/* A flatter arc has its centre too far away for a viewer, and is a line to 5e-9 of its length. */
static const double MIN_BULGE = 1e-8;

/* XML parsers limit an attribute's length, so long runs of points are cut into several paths. */
enum { POINTS_PER_PATH = 10000 };

typedef enum Pen { PEN_ARCS, PEN_POLYLINE, PEN_DOTS, PEN_CIRCLES } Pen;

typedef struct Style {
    const char *name;
    Pen pen;
    const char *stroke, *fill;
    double width, radius; /* in pixels */
} Style;

static const Style STYLES[LAYER_COUNT] = {
    [LAYER_BOUNDARY] = {"boundary", PEN_ARCS, "#64748b", "#f1f5f9", 1.5, 0},
    [LAYER_STARTING_ARC] = {"starting-arc", PEN_ARCS, "#0f172a", "none", 5, 0},
    [LAYER_LEFT_WALL] = {"left-wall", PEN_ARCS, "#f0a23b", "none", 1, 0},
    [LAYER_RIGHT_WALL] = {"right-wall", PEN_ARCS, "#3cb59a", "none", 1, 0},
    [LAYER_POLYLINE] = {"polyline", PEN_POLYLINE, "#94a3b8", "none", 0.6, 0},
    [LAYER_WINDOWS] = {"windows", PEN_ARCS, "#d946ef", "none", 1, 0},
    [LAYER_SPLINE] = {"spline", PEN_ARCS, "#2563eb", "none", 2, 0},
    [LAYER_BLOCKED_ARC] = {"blocked-arc", PEN_ARCS, "#dc2626", "none", 2, 0},
    [LAYER_POINTS] = {"points", PEN_DOTS, "#1e293b", "none", 2.4, 0},
    [LAYER_JOINTS] = {"joints", PEN_CIRCLES, "#2563eb", "#ffffff", 1.6, 3.6},
    [LAYER_PINS] = {"pins", PEN_CIRCLES, "#ffffff", "#dc2626", 1, 4.5},
    [LAYER_LEFT_RESTRICTIONS] = {"left-restrictions", PEN_CIRCLES, "#ffffff", "#f0a23b", 1.5, 7},
    [LAYER_RIGHT_RESTRICTIONS] = {"right-restrictions", PEN_CIRCLES, "#ffffff", "#3cb59a", 1.5, 7},
    [LAYER_TARGET] = {"target", PEN_CIRCLES, "#ffffff", "#0f172a", 1.5, 6},
};

/* Viewers compute in single precision, so coordinates are written from a nearby origin. */
typedef struct Canvas {
    FILE *stream;
    smap_point origin; /* the input's point at the top left */
    double scale;      /* SVG units for each of the input's: a power of ten, mostly 1 */
    double pixel;      /* in SVG units */
} Canvas;

static double extent_of(const Picture *picture) {
    return fmax(picture->high.x - picture->low.x, picture->high.y - picture->low.y);
}

static Canvas frame(FILE *stream, const Picture *picture) {
    double extent = extent_of(picture);
    bool is_extreme = extent > 0 && (extent < MIN_EXTENT || extent > MAX_EXTENT);
    double scale = is_extreme ? pow(10, 2 - floor(log10(extent))) : 1;
    return (Canvas){stream,
                    {picture->low.x, picture->high.y},
                    scale,
                    fmax(extent * scale, MIN_EXTENT) / DRAWING_SIZE};
}

static smap_point project(const Canvas *canvas, smap_point point) {
    return (smap_point){(point.x - canvas->origin.x) * canvas->scale,
                        (canvas->origin.y - point.y) * canvas->scale};
}

static void write_command(const Canvas *canvas, const char *command, smap_point point) {
    point = project(canvas, point);
    fprintf(canvas->stream, "%s%.12g %.12g", command, point.x, point.y);
}

static void write_arc(const Canvas *canvas, smap_arc arc) {
    double bulge = fabs(arc.bulge);
    if (bulge < MIN_BULGE) {
        write_command(canvas, " L", arc.end);
        return;
    }
    double chord = hypot(arc.end.x - arc.start.x, arc.end.y - arc.start.y) * canvas->scale;
    double radius = chord * (bulge + 1 / bulge) / 4;
    /* With y pointing down, the sweep flag is set for an arc that is clockwise in the input. */
    fprintf(canvas->stream, " A%.12g %.12g 0 0 %d", radius, radius, arc.bulge < 0);
    write_command(canvas, " ", arc.end);
}

static bool write_title(FILE *stream, size_t size, SpillReader *reader) {
    char *title = malloc(size);
    bool ok = title && spill_read_next(reader, title, size);
    if (ok) {
        fputs("<title>", stream);
        write_markup_text(stream, title);
        fputs("</title>", stream);
    }
    free(title);
    return ok;
}

/* The functions that draw take a figure's arcs from the reader, and fail as a spill does. */

static bool draw_arcs(const Canvas *canvas, const Figure *figure, SpillReader *reader) {
    fputs("<path d=\"", canvas->stream);
    smap_arc arc = {0};
    for (size_t i = 0; i < figure->count; i++) {
        smap_point pen = arc.end;
        if (!spill_read_next(reader, &arc, sizeof arc))
            return false;
        if (i == 0 || arc.start.x != pen.x || arc.start.y != pen.y)
            write_command(canvas, i == 0 ? "M" : " M", arc.start);
        write_arc(canvas, arc);
    }
    fputs(figure->closed ? " Z\">" : "\">", canvas->stream);
    bool ok = figure->id_size == 0 || write_title(canvas->stream, figure->id_size, reader);
    fputs("</path>\n", canvas->stream);
    return ok;
}

/* A dot is a line of no length with round caps. */
static bool draw_points(const Canvas *canvas, Pen pen, size_t count, SpillReader *reader) {
    smap_arc point = {0};
    for (size_t i = 0; i < count; i++) {
        smap_point before = point.start;
        if (!spill_read_next(reader, &point, sizeof point))
            return false;
        if (i % POINTS_PER_PATH == 0)
            write_command(canvas, "<path d=\"M", i > 0 ? before : point.start);
        write_command(canvas, pen == PEN_DOTS ? " M" : " L", point.start);
        fputs(pen == PEN_DOTS ? "h0" : "", canvas->stream);
        if ((i + 1) % POINTS_PER_PATH == 0 || i + 1 == count)
            fputs("\"/>\n", canvas->stream);
    }
    return true;
}

static bool draw_circles(const Canvas *canvas, double radius, size_t count, SpillReader *reader) {
    for (size_t i = 0; i < count; i++) {
        smap_arc point;
        if (!spill_read_next(reader, &point, sizeof point))
            return false;
        smap_point centre = project(canvas, point.start);
        fprintf(canvas->stream, "<circle cx=\"%.12g\" cy=\"%.12g\" r=\"%.4g\"/>\n", centre.x,
                centre.y, radius * canvas->pixel);
    }
    return true;
}

static bool draw_figure(const Canvas *canvas, const Style *style, SpillReader *reader) {
    Figure figure;
    if (!spill_read_next(reader, &figure, sizeof figure))
        return false;
    if (style->pen == PEN_ARCS)
        return draw_arcs(canvas, &figure, reader);
    if (style->pen == PEN_CIRCLES)
        return draw_circles(canvas, style->radius, figure.count, reader);
    return draw_points(canvas, style->pen, figure.count, reader);
}

static bool draw_layer(const Canvas *canvas, const Style *style, const Spill *figures) {
    if (spill_size(figures) == 0)
        return true;
    fprintf(canvas->stream, "<g id=\"%s\" stroke=\"%s\" fill=\"%s\" stroke-width=\"%.4g\">\n",
            style->name, style->stroke, style->fill, style->width * canvas->pixel);
    SpillReader reader = {.spill = figures};
    while (reader.offset < spill_size(figures))
        if (!draw_figure(canvas, style, &reader))
            return false;
    fputs("</g>\n", canvas->stream);
    return true;
}

/* The unit is the input's in metres, or 0 for a size in pixels. */
static void write_root(const Canvas *canvas, const Picture *picture, double unit) {
    smap_point size = project(canvas, (smap_point){picture->high.x, picture->low.y});
    double width = round(size.x / canvas->pixel) + 2 * MARGIN;
    double height = round(size.y / canvas->pixel) + 2 * MARGIN;
    double corner = -MARGIN * canvas->pixel;
    double factor = unit > 0 ? canvas->pixel / canvas->scale * unit * 1000 : 1;
    const char *suffix = unit > 0 ? "mm" : "";
    int digits = unit > 0 ? 12 : 6;
    fprintf(canvas->stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.12g%s\" height=\"%.12g%s\""
            " viewBox=\"%.6g %.6g %.*g %.*g\"\n"
            "     style=\"background-color:#ffffff\" stroke-linecap=\"round\""
            " stroke-linejoin=\"round\"\n"
            "     data-origin-x=\"%s\" data-origin-y=\"%s\" data-scale=\"%s\">\n",
            width * factor, suffix, height * factor, suffix, corner, corner, digits,
            width * canvas->pixel, digits, height * canvas->pixel,
            exact_digits(canvas->origin.x).text, exact_digits(canvas->origin.y).text,
            exact_digits(canvas->scale).text);
}

static bool begin(Document *document, Problem *problem) {
    document->state = calloc(1, sizeof(Picture));
    return document->state || fail_for_memory(problem);
}

static bool add_shape(Document *document, const Shape *shape, Problem *problem) {
    return picture_add(document->state, shape) || fail_for_spill(problem);
}

static bool write_picture(Document *document, double unit, Problem *problem) {
    const Picture *picture = document->state;
    Canvas canvas = frame(document->stream, picture);
    write_root(&canvas, picture, unit);
    for (Layer layer = 0; layer < LAYER_COUNT; layer++)
        if (!draw_layer(&canvas, &STYLES[layer], &picture->layers[layer]))
            return fail_for_spill(problem);
    fputs("</svg>\n", document->stream);
    return true;
}

static bool end(Document *document, Problem *problem) {
    return write_picture(document, 0, problem);
}

static bool end_at_true_size(Document *document, Problem *problem) {
    const Space *space = document->space;
    if (!space || !space->is_unit_known || is_on_the_ground(space))
        return end(document, problem);
    if (extent_of(document->state) * space->unit <= MAX_TRUE_EXTENT)
        return write_picture(document, space->unit, problem);
    return note(&document->notes, problem, (Place){document->destination.name, 0},
                "the drawing is over %g m across, so it is not at its true size",
                MAX_TRUE_EXTENT) &&
           end(document, problem);
}

static void release(Document *document) {
    if (document->state)
        picture_free(document->state);
    free(document->state);
}

const Writer SVG_PICTURE_WRITER = {begin, add_shape, end, .release = release};
const Writer SVG_TRUE_SIZE_WRITER = {begin, add_shape, end_at_true_size, .release = release};
