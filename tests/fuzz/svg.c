/* Any bytes are read as SVG or refused with a message, and what is rewritten can be read again. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/svg/svg.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* A few bytes can ask for millions, which would only slow the search. */
enum { ENOUGH_POINTS = 20000 };

typedef struct Trial {
    Document document; /* without a stream if nothing is to be written */
    size_t points;
    bool has_had_enough;
} Trial;

static void require(bool condition) {
    if (!condition)
        abort();
}

/* A line and an arc stand in for a fit. */
static bool write_curve(Document *document, const Curve *curve, Problem *problem) {
    document->space = curve->space;
    if (!document->state)
        require(SVG_WRITER.begin(document, problem));
    size_t count = curve->points.count;
    if (count < 2)
        return SVG_WRITER.pass(document, curve, problem);
    const smap_point *points = curve->points.at;
    const smap_segment segments[] = {{.arc = {points[0], points[1], 0}},
                                     {.arc = {points[1], points[count - 1], 0.7}}};
    Shape shape = {LAYER_SPLINE, .segments = segments, .count = count > 2 ? 2 : 1, .curve = curve,
                   .leeway = 0.004};
    return SVG_WRITER.add(document, &shape, problem);
}

static bool inspect(void *context, Curve *curve, Problem *problem) {
    Trial *trial = context;
    for (size_t i = 0; i < curve->points.count; i++)
        require(isfinite(curve->points.at[i].x) && isfinite(curve->points.at[i].y));
    for (size_t i = 0; i < curve->exact_arcs.count; i++) {
        const ExactArc *arc = &curve->exact_arcs.at[i];
        require(arc->first < arc->last && arc->last < curve->points.count && isfinite(arc->bulge));
    }
    require(isfinite(curve->spent));
    require(!trial->document.stream || write_curve(&trial->document, curve, problem));
    trial->points += curve->points.count;
    trial->has_had_enough = trial->points > ENOUGH_POINTS;
    return !trial->has_had_enough;
}

static bool read_as(Family wanted, const void *bytes, size_t size, FILE *output, Problem *problem) {
    Trial trial = {.document.stream = output};
    Input input = {.wanted = wanted};
    Reading reading = {.source = {.name = "fuzz", .problem = problem},
                       .input = &input,
                       .space = input_add_space(&input),
                       .sink = inspect,
                       .context = &trial};
    Spill copy = {0};
    require(size == 0 || spill_append(&copy, bytes, size));
    source_replace(&reading.source, &copy);
    *problem->text = '\0';
    bool ok = read_svg(&reading);
    require(ok || trial.has_had_enough || *problem->text);
    require(!ok || !output || SVG_WRITER.end(&trial.document, problem));
    SVG_WRITER.release(&trial.document);
    spill_free(&reading.source.copy);
    reading_free(&reading);
    input_free(&input);
    return ok;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Problem problem;
    read_as(FAMILY_NONE, bytes, size, NULL, &problem);
    char *text = NULL;
    size_t length = 0;
    FILE *output = open_memstream(&text, &length);
    bool is_rewritten = read_as(FAMILY_SVG, bytes, size, output, &problem);
    fclose(output);
    /* The stand-in strays from the curve, and may so pass the limit on coordinates. */
    if (is_rewritten && !read_as(FAMILY_SVG, text, length, NULL, &problem))
        require(!*problem.text || strstr(problem.text, "beyond the limit") ||
                strstr(problem.text, "needs a number"));
    free(text);
    return 0;
}
