/* Curves that come from G-code go back among its lines. All others make a new program. */
#include <stdlib.h>

#include "formats/gcode/gcode.h"
#include "formats/gcode/program.h"
#include "formats/gcode/rewrite.h"

typedef struct State {
    Program program;
    Rewriter rewriter;
} State;

static bool begin(Document *document, Problem *problem) {
    document->state = calloc(1, sizeof(State));
    return document->state || fail_for_memory(problem);
}

/* The lines after a run count on where it ends, and all of it must be there once. */
static bool fail_for_changed_run(const Curve *curve, Problem *problem) {
    return fail(problem, curve_place(curve, 0),
                "from G-code to G-code a run keeps its moves and its ends, so --closed yes, "
                "--free-ends, --split-gap, --drop-outliers and a CRS do not apply");
}

static bool check_passage(const Document *document, const Curve *curve, Problem *problem) {
    const WriteOptions *options = &document->options;
    if (options->feed || options->output_unit)
        return fail(problem, NOWHERE,
                    "%s does not apply from G-code to G-code, which keeps its own",
                    options->feed ? "--feed" : "--output-unit");
    size_t moves = passage_of(curve)->moves;
    return (curve->points.count == (moves > 0 ? moves + 1 : 0) &&
            !is_on_the_ground(curve->space)) ||
           fail_for_changed_run(curve, problem);
}

static bool keeps_ends(const Shape *shape) {
    const Curve *curve = shape->curve;
    return !shape->closed && same_point(shape->segments[0].arc.start, curve->points.at[0]) &&
           same_point(shape->segments[shape->count - 1].arc.end,
                      curve->points.at[curve->points.count - 1]);
}

static bool add_shape(Document *document, const Shape *shape, Problem *problem) {
    State *state = document->state;
    Grid grid;
    if (!find_grid(&document->options, shape, &grid, problem))
        return false;
    if (!passage_of(shape->curve))
        return add_path(&state->program, document, &grid, shape, problem);
    return check_passage(document, shape->curve, problem) &&
           (keeps_ends(shape) || fail_for_changed_run(shape->curve, problem)) &&
           (replace_run(&state->rewriter, &grid, shape, document->stream) ||
            fail_for_memory(problem));
}

static bool pass(Document *document, const Curve *curve, Problem *problem) {
    State *state = document->state;
    if (!check_passage(document, curve, problem))
        return false;
    copy_passage(&state->rewriter, passage_of(curve), document->stream);
    return true;
}

static bool warn_of_chords(Document *document, double error, Problem *problem) {
    const Space *space = document->space;
    bool is_printer = space->custom == CUSTOM_ANY_CORNERS;
    return !is_printer || error * MILLIMETRE <= document->tolerance * space->unit ||
           note(&document->notes, problem, (Place){document->destination.input, 0},
                "firmware that cuts arcs into chords of 1 mm strays up to %.2g mm further; set "
                "Klipper's resolution or Marlin's segment length to 0.1",
                error);
}

static bool end(Document *document, Problem *problem) {
    const State *state = document->state;
    const Rewriter *done = &state->rewriter;
    if (state->program.unit > 0) {
        fputs("M2\n", document->stream);
        return true;
    }
    return note(&document->notes, problem, (Place){document->destination.input, 0},
                "%zu moves are replaced by %zu, among them %zu arc%s; %zu run%s left as %s",
                done->replaced_moves, done->new_moves, done->new_arcs, plural(done->new_arcs),
                done->kept_runs, done->kept_runs == 1 ? " is" : "s are",
                done->kept_runs == 1 ? "it was" : "they were") &&
           warn_of_chords(document, done->chord_error, problem);
}

static void release(Document *document) {
    State *state = document->state;
    if (!state)
        return;
    free(state->program.moves.at);
    free(state->rewriter.moves.at);
    free(state->rewriter.text.at);
    free(state);
}

const Writer GCODE_WRITER = {.begin = begin,
                             .add = add_shape,
                             .end = end,
                             .release = release,
                             .pass = pass,
                             .family = FAMILY_GCODE,
                             .find_leeway = find_rounding_share,
                             .custom = CUSTOM_SHARP_CORNERS};
