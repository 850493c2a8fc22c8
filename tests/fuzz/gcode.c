/* Any bytes are read as G-code or refused with a message. Passages add up to the input, and a file
 * that is written again leaves the machine where the input does. */
#include <stdlib.h>
#include <string.h>

#include "formats/gcode/gcode.h"
#include "formats/gcode/machine.h"
#include "formats/gcode/passage.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const double TOLERANCE = 0.2;

typedef struct Trial {
    Document document;
    Bytes passages;
} Trial;

/* Where a file leaves the machine. */
typedef struct Outcome {
    Survey survey;
    Machine machine;
    uint64_t filament; /* which may wrap */
    size_t lines;
} Outcome;

static void require(bool condition) {
    if (!condition)
        abort();
}

static void open_bytes(Source *source, Problem *problem, const void *bytes, size_t size) {
    *source = (Source){.name = "fuzz", .problem = problem};
    Spill copy = {.extra_room = size};
    require(size == 0 || spill_append(&copy, bytes, size));
    source_replace(source, &copy);
}

static bool inspect_path(void *context, Curve *curve, Problem *problem) {
    (void)context;
    (void)problem;
    require(curve->points.count > 1);
    for (size_t i = 0; i < curve->points.count; i++)
        require(isfinite(curve->points.at[i].x) && isfinite(curve->points.at[i].y) &&
                curve_place(curve, i).line > 0);
    for (size_t i = 0; i < curve->exact_arcs.count; i++)
        require(isfinite(curve->exact_arcs.at[i].bulge));
    return true;
}

static bool fit_run(Document *document, const Curve *curve, Problem *problem) {
    double share;
    if (!GCODE_WRITER.find_leeway(&document->options, curve, TOLERANCE, &share, problem))
        return false;
    smap_fitter *fitter;
    smap_spline *spline;
    require(smap_fitter_new(TOLERANCE * (1 - share), &fitter) == SMAP_OK);
    smap_set_closure(fitter, SMAP_CLOSED_NO);
    smap_set_corners(fitter, SMAP_CORNERS_ANY, 0);
    require(smap_fit(fitter, curve->points.at, curve->points.count, &spline) == SMAP_OK);
    Shape shape = {.segments = smap_spline_segments(spline),
                   .count = smap_spline_count(spline),
                   .curve = curve,
                   .leeway = TOLERANCE * share,
                   .terms = {TOLERANCE * (1 - share), NAN, NAN, false, false}};
    require(GCODE_WRITER.add(document, &shape, problem));
    smap_spline_free(spline);
    smap_fitter_free(fitter);
    return true;
}

static bool write_passage(void *context, Curve *curve, Problem *problem) {
    Trial *trial = context;
    const Bytes *text = &passage_of(curve)->text;
    require(bytes_append(&trial->passages, text->at, text->count));
    return curve->points.count > 0 ? fit_run(&trial->document, curve, problem)
                                   : GCODE_WRITER.pass(&trial->document, curve, problem);
}

static bool read_into(Trial *trial, const uint8_t *bytes, size_t size) {
    Problem problem = {""};
    Input input = {.tolerance = {trial ? TOLERANCE : 1e6, 0},
                   .wanted = trial ? FAMILY_GCODE : FAMILY_NONE};
    Reading reading = {.input = &input,
                       .space = input_add_space(&input),
                       .sink = trial ? write_passage : inspect_path,
                       .context = trial};
    open_bytes(&reading.source, &problem, bytes, size);
    bool ok = read_gcode(&reading);
    require(ok || *problem.text);
    spill_free(&reading.source.copy);
    reading_free(&reading);
    input_free(&input);
    return ok;
}

static bool follow_line(void *context, const Line *line) {
    Outcome *outcome = context;
    Step step = machine_run(&outcome->machine, &line->block);
    outcome->filament += step.extrusion == FIXED_UNKNOWN ? 0 : (uint64_t)step.extrusion;
    outcome->lines++;
    return true;
}

static void follow(Outcome *outcome, const void *bytes, size_t size) {
    Problem problem;
    Source source;
    open_bytes(&source, &problem, bytes, size);
    require(survey_gcode(&source, &outcome->survey));
    outcome->machine = machine_at_start(&outcome->survey, G(21));
    require(read_lines(&source, follow_line, outcome));
    spill_free(&source.copy);
}

static void compare(const uint8_t *bytes, size_t size, const char *written, size_t written_size) {
    Outcome before = {0}, after = {0};
    follow(&before, bytes, size);
    follow(&after, written, written_size);
    require(after.lines <= before.lines && after.filament == before.filament);
    for (Register axis = AXIS_X; axis <= AXIS_E; axis++)
        require(axis == AXIS_Z || after.machine.values[axis] == before.machine.values[axis]);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    read_into(NULL, bytes, size);
    char *written = NULL;
    size_t written_size = 0;
    Problem problem;
    Trial trial = {.document = {.stream = open_memstream(&written, &written_size)}};
    require(GCODE_WRITER.begin(&trial.document, &problem));
    bool is_read = read_into(&trial, bytes, size);
    fclose(trial.document.stream);
    if (is_read) {
        require(trial.passages.count == size && memcmp(trial.passages.at, bytes, size) == 0);
        compare(bytes, size, written, written_size);
    }
    GCODE_WRITER.release(&trial.document);
    free(trial.passages.at);
    free(written);
    return 0;
}
