/* Finds the runs of G1 moves that arcs may replace. When in doubt, a line stays out of them. */
#include <stdlib.h>
#include <string.h>

#include "formats/gcode/passage.h"
#include "formats/gcode/reader.h"
#include "formats/gcode/tally.h"

/* Longer runs and passages are cut, which keeps memory constant. */
enum { MAX_RUN_MOVES = 10000, MAX_RUN_BYTES = 1 << 20, MAX_KEPT_BYTES = 1 << 16 };

/* No machine is so large, in either unit. */
static const double MAX_REACH = 1e5;

/* One rate of extrusion must be this near to that of each move of a run, as a share. */
static const double RATE_SLACK = 0.01;

/* What a slicer's rounding does to the length of a move, in mm; and the fewest decimals of its E.
 */
static const double LENGTH_ROUNDING = 0.0015;
enum { FEWEST_E_DECIMALS = 4 };

typedef struct Rates {
    double least, most;
} Rates;

/* What the lines of a run have in common. */
typedef struct Likeness {
    unsigned letters;
    Fixed power;
    size_t tail, tail_length; /* of the first, in the run's text */
    Rates rates;
} Likeness;

typedef struct Runs {
    Reading *reading;
    Machine machine;
    Passage kept, run; /* in this order, and both still to be delivered */
    Curve points;      /* of the run */
    Likeness likeness;
    Reliance reliance;  /* of its first line */
    bool may_be_in_arc; /* whether no line has stated a motion since the last run */
    int e_decimals;     /* the most so far */
    size_t count;
    Tally tally;
} Runs;

static void release_passage(Cargo *cargo) {
    free(((Passage *)cargo)->text.at);
    free(cargo);
}

/* Makes it the cargo of the reading's curve, and leaves it empty. */
static bool load(Runs *runs, Passage *passage) {
    Passage *cargo = malloc(sizeof *cargo);
    if (!cargo)
        return fail_for_memory(runs->reading->source.problem);
    *cargo = *passage;
    cargo->cargo = (Cargo){FAMILY_GCODE, release_passage, 1, sizeof *cargo + passage->text.room};
    *passage = (Passage){0};
    runs->reading->curve.cargo = &cargo->cargo;
    return true;
}

static bool deliver_kept(Runs *runs) {
    return runs->kept.text.count == 0 ||
           (load(runs, &runs->kept) && reading_deliver(runs->reading));
}

static bool keep(Runs *runs, const char *text, size_t size, Reliance reliance) {
    bool leans = runs->may_be_in_arc && reliance == LEANS_ON_MOTION;
    if ((leans || runs->kept.text.count >= MAX_KEPT_BYTES) && !deliver_kept(runs))
        return false;
    runs->kept.leans_on_motion |= leans;
    runs->may_be_in_arc &= reliance == IGNORES_MOTION;
    return bytes_append(&runs->kept.text, text, size) ||
           fail_for_memory(runs->reading->source.problem);
}

static bool is_worth_fitting(const Runs *runs) {
    const Vec *points = runs->points.points.at;
    if (runs->run.moves < 2 || ((runs->likeness.letters & LETTER('E')) && runs->run.extrusion == 0))
        return false;
    for (size_t i = 1; i < runs->points.points.count; i++)
        if (!same_point(points[i], points[0]))
            return true;
    return false;
}

static bool end_run(Runs *runs) {
    Passage *run = &runs->run;
    if (run->moves == 0)
        return true;
    if (!is_worth_fitting(runs)) {
        size_t size = run->text.count;
        run->moves = run->text.count = 0;
        curve_clear(&runs->points);
        return keep(runs, run->text.at, size, runs->reliance);
    }
    if (!deliver_kept(runs))
        return false;
    run->leans_on_motion = runs->may_be_in_arc && runs->reliance == LEANS_ON_MOTION;
    run->extrusion_decimals = runs->e_decimals;
    runs->may_be_in_arc = true;
    Curve empty = runs->reading->curve;
    runs->reading->curve = runs->points;
    runs->reading->curve.role = ROLE_ROUTE;
    runs->points = empty;
    return load(runs, run) && deliver_numbered(runs->reading, ++runs->count);
}

/* Why a G1 move in the plane is left alone although its user may expect otherwise, or null. */
static const char *hindrance_to(const Machine *machine, const Block *block, const Step *step) {
    const Survey *survey = machine->survey;
    if (survey->has_jumps)
        return "the file has jumps or conditions";
    if (!survey->has_points && !survey->is_printer)
        return "no X or Y has a decimal point, so their unit depends on the controller";
    if (step->kind == STEP_UNCLEAR)
        return "the line, or a mode that it needs, is not understood";
    if (block->has_extras || (survey->is_printer && word_of(block, 'N')))
        return "the line has a checksum, a printer's line number or a comment in parentheses";
    if (survey->is_printer && machine->modes[GROUP_DISTANCE] == G(91))
        return "Klipper refuses arcs under G91";
    if (word_of(block, 'E') && machine->modes[GROUP_EXTRUSION] == UNKNOWN_MODE)
        return "no M82 or M83 says whether E is absolute";
    return hindrance_among(machine->modes, GROUP_PLANE);
}

static bool is_within_reach(Spot spot) {
    return largest_magnitude(spot_point(spot)) < MAX_REACH;
}

/* A wipe, which retracts as it moves, is not one. Nor is a last line without an ending. */
static bool is_replaceable(const Line *line, const Step *step) {
    const Block *block = &line->block;
    return step->kind == STEP_PLACED && step->is_settled && !step->changes_height &&
           (block->code_count == 0 || (block->code_count == 1 && block->codes[0] == G(1))) &&
           step->extrusion >= 0 && fixed_value(step->extrusion) < MAX_REACH &&
           is_within_reach(step->from) && is_within_reach(step->to) && strpbrk(block->tail, "\r\n");
}

static Likeness likeness_of(const Runs *runs, const Line *line, const Step *step) {
    const Block *block = &line->block;
    double length = distance(spot_point(step->from), spot_point(step->to));
    double rounding = LENGTH_ROUNDING * MILLIMETRE / machine_unit(&runs->machine);
    double amount = fixed_value(step->extrusion), last = fixed_value(fixed_step(runs->e_decimals));
    size_t tail = (size_t)(block->tail - line->text.at);
    return (Likeness){block->letters & (LETTER('E') | LETTER('N') | LETTER('S')),
                      runs->machine.values[POWER], tail, line->text.count - tail,
                      .rates = {(amount - last) / (length + rounding) * (1 - RATE_SLACK),
                                length > rounding
                                    ? (amount + last) / (length - rounding) * (1 + RATE_SLACK)
                                    : INFINITY}};
}

static bool continues_run(const Runs *runs, const Line *line, const Step *step,
                          const Likeness *own) {
    const Passage *run = &runs->run;
    const Likeness *shared = &runs->likeness;
    return run->moves > 0 && run->moves < MAX_RUN_MOVES && run->text.count < MAX_RUN_BYTES &&
           !step->changes_feed && own->letters == shared->letters && own->power == shared->power &&
           own->rates.least <= shared->rates.most && own->rates.most >= shared->rates.least &&
           own->tail_length == shared->tail_length &&
           memcmp(line->block.tail, run->text.at + shared->tail, own->tail_length) == 0;
}

static bool add_point(Runs *runs, Spot spot, size_t line) {
    Curve *curve = &runs->points;
    Vec point = scale(spot_point(spot), runs->run.unit / runs->reading->space->unit);
    return curve_note_line(curve, curve->points.count, line) && ARRAY_PUSH(curve->points, point);
}

static bool start_run(Runs *runs, const Line *line, const Step *step, const Likeness *likeness) {
    const Machine *machine = &runs->machine;
    runs->run = (Passage){.text = runs->run.text,
                          .unit = machine_unit(machine),
                          .from = step->from,
                          .is_relative = machine->modes[GROUP_DISTANCE] == G(91),
                          .is_extrusion_relative = machine->modes[GROUP_EXTRUSION] == M(83)};
    runs->likeness = *likeness;
    runs->reliance = line->block.code_count > 0 ? STATES_MOTION : LEANS_ON_MOTION;
    return add_point(runs, step->from, line->place.line) ||
           fail_for_memory(runs->reading->source.problem);
}

static bool add_move(Runs *runs, const Line *line, const Step *step) {
    const Word *extruder = word_of(&line->block, 'E');
    if (extruder && extruder->decimals > runs->e_decimals)
        runs->e_decimals = extruder->decimals;
    Likeness own = likeness_of(runs, line, step);
    if (!continues_run(runs, line, step, &own) &&
        !(end_run(runs) && start_run(runs, line, step, &own)))
        return false;
    Rates *rates = &runs->likeness.rates;
    *rates = (Rates){fmax(rates->least, own.rates.least), fmin(rates->most, own.rates.most)};
    Passage *run = &runs->run;
    run->moves++;
    run->to = step->to;
    run->extrusion += step->extrusion;
    run->extruder_at_end = runs->machine.values[AXIS_E];
    return (bytes_append(&run->text, line->text.at, line->text.count) &&
            add_point(runs, step->to, line->place.line)) ||
           fail_for_memory(runs->reading->source.problem);
}

static bool take_line(void *context, const Line *line) {
    Runs *runs = context;
    Machine *machine = &runs->machine;
    const Block *block = &line->block;
    Step step = machine_run(machine, block);
    if (step.kind == STEP_UNCLEAR ||
        (step.kind != STEP_NONE && machine->modes[GROUP_MOTION] == G(1))) {
        const char *hindrance = hindrance_to(machine, block, &step);
        if (!hindrance && is_replaceable(line, &step))
            return add_move(runs, line, &step);
        if (hindrance &&
            !tally_add(&runs->tally, hindrance, line->place, runs->reading->source.problem))
            return false;
    }
    return end_run(runs) && keep(runs, line->text.at, line->text.count,
                                 reliance_of(block, machine->survey->is_printer));
}

bool read_runs(Reading *reading, Machine machine) {
    static const char MARK[] = "\xEF\xBB\xBF";
    Runs runs = {reading, machine, .e_decimals = FEWEST_E_DECIMALS};
    bool ok = true;
    for (size_t i = 0; ok && i < machine.survey->marks; i++)
        ok = keep(&runs, MARK, strlen(MARK), IGNORES_MOTION);
    ok = ok && read_lines(&reading->source, take_line, &runs) && end_run(&runs) &&
         deliver_kept(&runs) &&
         tally_report(&runs.tally, "left alone", &reading->input->notes, reading->source.problem);
    free(runs.kept.text.at);
    free(runs.run.text.at);
    free(runs.tally.at);
    curve_free(&runs.points);
    return ok;
}
