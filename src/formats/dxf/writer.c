#include "formats/dxf/dxf.h"

#include <stdlib.h>

#include "formats/dxf/new_file.h"
#include "formats/dxf/rewriting.h"
#include "formats/dxf/units.h"
#include "geometry/vector.h"

/* Shares of the tolerance: for the rounding of a change of scale, and for the lines that --explode
 * writes in place of nearly flat arcs. */
static const double POLYLINE_LEEWAY = 1e-4, EXPLODED_LEEWAY = 0.05;

static bool find_leeway(const WriteOptions *options, const Curve *curve, double tolerance,
                        double *share, Problem *problem) {
    (void)curve;
    (void)tolerance;
    (void)problem;
    *share = options->explode ? EXPLODED_LEEWAY : POLYLINE_LEEWAY;
    return true;
}

/* A table's numbers are metres only by presumption, and are passed on without a unit. */
static bool choose_unit(Sheet *sheet, const Document *document, Problem *problem) {
    const Space *space = document->space;
    const char *given = document->options.output_unit;
    bool is_unitless = !space->is_unit_known && !is_on_the_ground(space) && space->unit == 1;
    double unit = given ? unit_by_name(given) : space->unit;
    if (given && insunits_of_unit(unit) == 0)
        return fail(problem, NOWHERE,
                    "--output-unit takes km, m, cm, mm, um, mi, yd, ft, in or mil, not " QUOTED,
                    given);
    if (given && is_unitless)
        return fail(problem, (Place){document->destination.input, 0},
                    "--output-unit needs the unit of the input; give --unit");
    if (insunits_of_unit(unit) == 0)
        unit = unit_by_name(is_on_the_ground(space) ? "m" : "mm");
    sheet->insunits = is_unitless ? 0 : insunits_of_unit(unit);
    sheet->scale = insunits_of_unit(space->unit) == insunits_of_unit(unit) ? 1 : space->unit / unit;
    return true;
}

static bool begin(Document *document, Problem *problem) {
    Sheet *sheet = document->state = calloc(1, sizeof *sheet);
    if (!sheet || add_new_layer(sheet, "0") == NONE)
        return fail_for_memory(problem);
    sheet->explodes = document->options.explode != NULL;
    return choose_unit(sheet, document, problem);
}

static bool take_drawing(Document *document, const Curve *curve, Problem *problem) {
    Sheet *sheet = document->state;
    if (!sheet->drawing)
        sheet->drawing = (Drawing *)cargo_hold(curve->cargo);
    bool is_moved = false;
    for (size_t i = 0; curve->columns[COLUMN_X_AS_READ].count > 0 && i < curve->points.count; i++)
        is_moved |= !same_point(curve->points.at[i], curve_point_as_read(curve, i));
    if (is_moved || (document->options.output_unit && sheet->scale != 1))
        return fail(problem, (Place){curve->file, 0},
                    "DXF to DXF keeps text and all else in place, so it cannot change the %s",
                    is_moved ? "CRS" : "unit");
    return true;
}

/* Takes a coordinate back into its block. One that the fit has not moved gets its digits back. */
static double shrunk(double value, double stretch) {
    if (stretch == 1)
        return value;
    char text[32];
    snprintf(text, sizeof text, "%.15g", value / stretch);
    double rounded = strtod(text, NULL);
    return rounded * stretch == value ? rounded : value / stretch;
}

static bool add_fitted(Sheet *sheet, const Shape *shape, Fitted fitted, double stretch) {
    const smap_segment *segments = shape->segments;
    fitted.first = sheet->arcs.count;
    fitted.count = shape->count;
    fitted.is_closed =
        shape->closed || (sheet->drawing && shape->count > 1 &&
                          same_point(segments[0].arc.start, segments[shape->count - 1].arc.end));
    fitted.leeway = shape->leeway / stretch;
    for (size_t i = 0; i < shape->count; i++) {
        smap_arc arc = segments[i].arc;
        arc.start = (Vec){shrunk(arc.start.x, stretch), shrunk(arc.start.y, stretch)};
        arc.end = (Vec){shrunk(arc.end.x, stretch), shrunk(arc.end.y, stretch)};
        if (!ARRAY_PUSH(sheet->arcs, arc))
            return false;
    }
    return ARRAY_PUSH(sheet->fitted, fitted);
}

static bool add_to_drawing(Document *document, const Shape *shape, Problem *problem) {
    Sheet *sheet = document->state;
    if (!take_drawing(document, shape->curve, problem))
        return false;
    const Drawing *drawing = sheet->drawing;
    size_t chain = shape->curve->part;
    const Strand *lead = &drawing->strands.at[drawing->chains.at[chain].lead];
    double stretch = drawing->placements.at[lead->placement].map.across.x;
    return is_written_already(sheet, shape) ||
           add_fitted(sheet, shape, (Fitted){.chain = chain}, stretch) || fail_for_memory(problem);
}

/* Heights beside degrees are metres, whatever the unit of the plane. */
static double elevation_of(Sheet *sheet, const Curve *curve) {
    const Values *heights = &curve->columns[COLUMN_Z];
    size_t known = 0, level = 0;
    for (size_t i = 0; i < heights->count; i++) {
        known += !isnan(heights->at[i]);
        level += heights->at[i] == heights->at[0];
    }
    sheet->sloping += known > 0 && level < heights->count;
    if (known == 0 || level < heights->count)
        return 0;
    return heights->at[0] * sheet->scale / (curve->space->is_degrees ? curve->space->unit : 1);
}

static bool add_shape(Document *document, const Shape *shape, Problem *problem) {
    Sheet *sheet = document->state;
    const Curve *curve = shape->curve;
    if (curve->cargo && curve->cargo->family == FAMILY_DXF)
        return add_to_drawing(document, shape, problem);
    if (!is_same_plane(document->space, curve->space))
        return fail(problem, (Place){curve->file, 0},
                    "the layers are in different CRSs, but DXF has one; give --crs or --layer");
    Fitted fitted = {.layer = add_new_layer(sheet, curve->space->layer ? curve->space->layer : "0"),
                     .z = elevation_of(sheet, curve)};
    return (fitted.layer != NONE && add_fitted(sheet, shape, fitted, 1 / sheet->scale)) ||
           fail_for_memory(problem);
}

static bool end(Document *document, Problem *problem) {
    const Sheet *sheet = document->state;
    if (sheet->drawing)
        return rewrite_drawing(sheet, document, problem);
    write_new_file(sheet, document->stream);
    Place file = {document->destination.name, 0};
    return (sheet->sloping == 0 ||
            note(&document->notes, problem, file,
                 "arcs are level, so the changing heights of %zu curve%s are left out",
                 sheet->sloping, plural(sheet->sloping))) &&
           (sheet->renamed == 0 ||
            note(&document->notes, problem, file, "%zu layer name%s changed to suit DXF",
                 sheet->renamed, sheet->renamed == 1 ? " is" : "s are"));
}

static void release(Document *document) {
    Sheet *sheet = document->state;
    if (!sheet)
        return;
    cargo_drop((Cargo *)sheet->drawing);
    free(sheet->fitted.at);
    free(sheet->arcs.at);
    symbols_free(&sheet->layers);
    free(sheet);
}

const Writer DXF_WRITER = {.begin = begin,
                           .add = add_shape,
                           .end = end,
                           .release = release,
                           .pass = take_drawing,
                           .family = FAMILY_DXF,
                           .find_leeway = find_leeway,
                           .custom = CUSTOM_SHARP_CORNERS};
