/* The page is always the same. After it comes a JSON list of records, which data.js reads. */
#include "formats/html/report.h"

#include <math.h>
#include <stdlib.h>

#include "formats/html/members.h"
#include "formats/number.h"
#include "formats/trace.h"

/* The Makefile puts page.html, style.css and the scripts together. */
static const unsigned char PAGE[] = {
#include "report_page.inc"
};

/* A page of this many points has some 100 MB, and takes a browser several seconds to open. */
enum { MOST_POINTS = 1000000 };

/* Lengths in the plane are called true if they are this near to those on the ground. */
static const double TRUE_SCALE = 0.005;

typedef struct Report {
    const Space *space; /* of the last curve */
} Report;

static bool begin(Document *document, Problem *problem) {
    fwrite(PAGE, 1, sizeof PAGE, document->stream);
    fputs("<script type=\"application/json\" id=\"records\">[\n", document->stream);
    document->state = calloc(1, sizeof(Report));
    return document->state || fail_for_memory(problem);
}

static void write_space(FILE *stream, const Space *space) {
    fputs("{\"kind\":\"space\"", stream);
    write_text_member(stream, "layer", space->layer);
    write_text_member(stream, "crs", space->plane_crs);
    write_text_member(stream, "crsName", space->plane_name);
    if (space->is_unit_known || is_on_the_ground(space)) {
        write_text_member(stream, "unit", unit_name(space->unit));
        write_number_member(stream, "metres", space->unit);
    }
    fputs("},\n", stream);
}

static bool is_distorted(const Curve *curve) {
    const Values *scales = &curve->columns[COLUMN_SCALE];
    for (size_t i = 0; i < scales->count; i++)
        if (fabs(scales->at[i] - 1) > TRUE_SCALE)
            return true;
    return false;
}

static void write_point_rules(FILE *stream, const Curve *curve) {
    const Values *tolerances = &curve->tolerances;
    for (size_t i = 0; i < tolerances->count; i++)
        fprintf(stream, "%s%.6g", i > 0 ? "," : ",\"tolerances\":[", tolerances->at[i]);
    fputs(tolerances->count > 0 ? "]" : "", stream);
    size_t pins = 0;
    for (size_t i = 0; i < curve->pinned.count; i++)
        if (curve->pinned.at[i])
            fprintf(stream, "%s%zu", pins++ > 0 ? "," : ",\"pins\":[", i);
    fputs(pins > 0 ? "]" : "", stream);
}

static void write_curve(FILE *stream, const Shape *shape) {
    const Curve *curve = shape->curve;
    const Terms *terms = &shape->terms;
    fputs("{\"kind\":\"curve\"", stream);
    write_text_member(stream, "id", shape->id);
    write_count_member(stream, "points", curve->points.count);
    write_flag_member(stream, "closed", shape->closed);
    write_flag_member(stream, "distorted", is_distorted(curve));
    write_flag_member(stream, "networked", terms->is_networked);
    write_flag_member(stream, "freeEdges", terms->has_free_edges);
    write_number_member(stream, "tolerance", terms->tolerance);
    write_number_member(stream, "leftTolerance", terms->left);
    write_number_member(stream, "rightTolerance", terms->right);
    write_number_member(stream, "deviation", shape->deviation);
    write_point_rules(stream, curve);
    for (size_t i = 0; i <= shape->count; i++)
        fprintf(stream, "%s%s", i > 0 ? "," : ",\"jointPlaces\":[",
                exact_digits(joint_of(shape, i).place).text);
    fputc(']', stream);
    write_polyline_member(stream, "input", curve->points.at, curve->points.count, shape->closed);
    write_arcs_member(stream, "spline", shape->segments, shape->count);
    fputs("},\n", stream);
}

static bool add_shape(Document *document, const Shape *shape, Problem *problem) {
    static const char *const NAMES[LAYER_COUNT] = {
        [LAYER_LEFT_WALL] = "left", [LAYER_RIGHT_WALL] = "right", [LAYER_WINDOWS] = "windows"};
    (void)problem;
    Report *report = document->state;
    FILE *stream = document->stream;
    if (shape->layer == LAYER_SPLINE) {
        if (shape->curve->space != report->space)
            write_space(stream, shape->curve->space);
        report->space = shape->curve->space;
        write_curve(stream, shape);
    } else if (NAMES[shape->layer]) {
        fputs("{\"kind\":\"construction\"", stream);
        write_arcs_member(stream, NAMES[shape->layer], shape->segments, shape->count);
        fputs("},\n", stream);
    }
    return true;
}

static bool end(Document *document, Problem *problem) {
    (void)problem;
    const Summary *summary = document->summary;
    FILE *stream = document->stream;
    fputs("{\"kind\":\"summary\"", stream);
    write_text_member(stream, "file", document->destination.input);
    write_count_member(stream, "curves", summary->curves);
    write_count_member(stream, "skipped", summary->skipped);
    write_count_member(stream, "points", summary->points);
    write_count_member(stream, "segments", summary->segments);
    write_count_member(stream, "repairs", summary->repairs);
    if (summary->is_certified) {
        write_count_member(stream, "lowerBound", summary->lower_bound);
        write_count_member(stream, "provenCurves", summary->proven_curves);
    }
    /* As text, so that they are rounded as on standard error. */
    fprintf(stream, ",\"deviation\":\"%g\",\"seconds\":\"%.3f\"", summary->worst_deviation,
            summary->seconds);
    write_text_member(stream, "unit", summary->unit);
    write_notes_member(stream, "options", &summary->options);
    write_notes_member(stream, "notes", &summary->input->notes);
    fputs("}\n]</script>\n</body>\n</html>\n", stream);
    return true;
}

static void release(Document *document) {
    free(document->state);
}

const Writer REPORT_WRITER = {
    .begin = begin, .add = add_shape, .end = end, .release = release, .most_points = MOST_POINTS};
