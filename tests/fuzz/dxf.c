/* Any bytes are read as a drawing or refused with a message. What is read is whole, and a file that
 * is written from it is well formed. */
#include <math.h>
#include <stdlib.h>

#include "formats/dxf/dxf.h"
#include "formats/dxf/records.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Both keep a run short. */
static const double EXPANSION_MEGABYTES = 0.02;
enum { MOST_SEGMENTS = 6 };

static void require(bool condition) {
    if (!condition)
        abort();
}

static void check_curve(const Curve *curve) {
    size_t count = curve->points.count, last = 0;
    require(count != 1 && !(curve->spent < 0));
    for (size_t i = 0; i < count; i++)
        require(isfinite(curve->points.at[i].x) && isfinite(curve->points.at[i].y) &&
                curve_place(curve, i).line > 0);
    for (size_t i = 0; i < curve->exact_arcs.count; i++) {
        ExactArc arc = curve->exact_arcs.at[i];
        require(last <= arc.first && arc.first < arc.last && arc.last < count &&
                isfinite(arc.bulge));
        last = arc.last;
    }
}

/* In place of a fit, the writer gets a few arcs between the curve's points. */
static bool write_curve(void *context, Curve *curve, Problem *problem) {
    static const double BULGES[MOST_SEGMENTS] = {0.4, 0, -2, 1e-5, 1, 1e-9};
    Document *document = context;
    check_curve(curve);
    document->space = document->state ? document->space : curve->space;
    if (!document->state && !DXF_WRITER.begin(document, problem))
        return false;
    if (curve->points.count == 0)
        return DXF_WRITER.pass(document, curve, problem);
    smap_segment segments[MOST_SEGMENTS];
    Shape shape = {LAYER_SPLINE, .segments = segments, .curve = curve};
    for (; shape.count < MOST_SEGMENTS && shape.count + 1 < curve->points.count; shape.count++) {
        const smap_point *from = &curve->points.at[shape.count];
        segments[shape.count].arc = (smap_arc){from[0], from[1], BULGES[shape.count]};
        shape.leeway += 1e-6 * hypot(from[1].x - from[0].x, from[1].y - from[0].y);
    }
    return !(shape.leeway > 1e-100) || DXF_WRITER.add(document, &shape, problem);
}

static bool read_bytes(Input input, const void *bytes, size_t size, Document *document) {
    Problem problem = {""};
    Reading reading = {.source = {.name = "fuzz", .problem = &problem},
                       .input = &input,
                       .space = input_add_space(&input),
                       .sink = write_curve,
                       .context = document};
    Spill copy = {0};
    require(size == 0 || spill_append(&copy, bytes, size));
    source_replace(&reading.source, &copy);
    bool ok = read_dxf_within(&reading, EXPANSION_MEGABYTES) && DXF_WRITER.end(document, &problem);
    require(ok || *problem.text);
    DXF_WRITER.release(document);
    notes_free(&document->notes);
    spill_free(&reading.source.copy);
    reading_free(&reading);
    input_free(&input);
    return ok;
}

static void convert(Input input, const char *explode, const uint8_t *bytes, size_t size) {
    char *text = NULL;
    size_t length = 0;
    Document document = {open_memstream(&text, &length), .options = {.explode = explode}};
    require(document.stream);
    bool ok = read_bytes(input, bytes, size, &document);
    fclose(document.stream);
    DxfFile file = {0};
    Problem problem;
    Source source = {.name = "written", .problem = &problem};
    Spill copy = {0};
    if (ok) {
        require(spill_append(&copy, text, length));
        source_replace(&source, &copy);
        require(dxf_load(&file, &source));
    }
    spill_free(&source.copy);
    dxf_free(&file);
    free(text);
}

/* With a huge tolerance or none, no curve is flattened into many points. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static const ReadOptions CHOICES[] = {{0}, {.join = "0.5"}, {.layer = "0", .join = "0"}};
    Input input = {.options = CHOICES[size % 3], .tolerance = {size % 5 ? 1e99 : NAN, 0}};
    convert(input, size % 2 ? "" : NULL, bytes, size);
    input.wanted = FAMILY_DXF;
    convert(input, size % 4 < 2 ? "" : NULL, bytes, size);
    return 0;
}
