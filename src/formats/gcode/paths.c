/* Draws what a toolpath cuts or extrudes, for an output that is not G-code. */
#include <stdlib.h>

#include "formats/contour.h"
#include "formats/gcode/lines.h"
#include "formats/gcode/reader.h"
#include "formats/gcode/tally.h"

/* How far an arc's numbers may disagree, in mm and as a share of its radius. That is LinuxCNC's
 * rule, the most lenient of those that check. */
static const double ARC_SLACK = 0.03, ARC_SLACK_SHARE = 0.001;

typedef struct Paths {
    Reading *reading;
    Machine machine;
    Contour contour;
    size_t count;
    Tally tally;
} Paths;

typedef struct Turn {
    Vec centre;
    double sweep;
} Turn;

static double value_or(const Block *block, char letter, double otherwise) {
    return word_of(block, letter) ? fixed_value(word_of(block, letter)->value) : otherwise;
}

/* A negative radius asks for the longer way round. */
static Vec centre_by_radius(Vec from, Vec to, double radius, double side) {
    double half = distance(from, to) / 2, height = sqrt(fmax(radius * radius - half * half, 0));
    return add_scaled(lerp(from, to, 0.5), left_of(unit(sub(to, from))),
                      side * copysign(height, radius));
}

/* False if the words make no arc in the plane. */
static bool find_turn(const Machine *machine, const Block *block, const Step *step, Turn *turn) {
    Vec from = spot_point(step->from), to = spot_point(step->to);
    Code centres = machine->modes[GROUP_CENTRES];
    double side = machine->modes[GROUP_MOTION] == G(3) ? 1 : -1, radius = value_or(block, 'R', NAN);
    if (machine->modes[GROUP_PLANE] != G(17) || centres == UNKNOWN_MODE ||
        value_or(block, 'P', 1) != 1 || (!isnan(radius) && same_point(from, to)))
        return false;
    Vec given = {value_or(block, 'I', 0), value_or(block, 'J', 0)};
    turn->centre = !isnan(radius)         ? centre_by_radius(from, to, radius, side)
                   : centres == G(90) + 1 ? given
                                          : add(from, given);
    turn->sweep = angle_between(sub(from, turn->centre), sub(to, turn->centre));
    if (side * turn->sweep <= 0)
        turn->sweep += side * 2 * PI;
    radius = isnan(radius) ? distance(from, turn->centre) : fabs(radius);
    double slack = fmax(ARC_SLACK * MILLIMETRE / machine_unit(machine), ARC_SLACK_SHARE * radius);
    return radius > 0 && fabs(distance(to, turn->centre) - radius) <= slack;
}

static bool is_working(const Machine *machine, const Block *block, const Step *step) {
    if (!machine->survey->is_printer)
        return machine->modes[GROUP_MOTION] != G(0) && machine->values[POWER] != 0;
    return step->extrusion == FIXED_UNKNOWN ? value_or(block, 'E', 0) > 0 : step->extrusion > 0;
}

/* Why the move is not drawn, or null. */
static const char *hindrance_to(const Machine *machine, const Block *block, const Step *step,
                                Turn *turn) {
    Code unit = machine->modes[GROUP_UNIT];
    if (step->kind == STEP_UNCLEAR || (unit != G(20) && unit != G(21)))
        return "the line, or a mode that it needs, is not understood";
    if (!is_working(machine, block, step))
        return "nothing is cut or extruded";
    if (step->kind == STEP_ADRIFT)
        return "the start is not known";
    if (machine->modes[GROUP_MOTION] >= G(2) && !find_turn(machine, block, step, turn))
        return "the arc is not in the XY plane, has several turns, or misses its end";
    return hindrance_among(machine->modes, GROUP_POLAR);
}

static bool end_path(Paths *paths) {
    Curve *curve = &paths->reading->curve;
    if (curve->points.count > 1)
        return deliver_numbered(paths->reading, ++paths->count);
    curve_clear(curve);
    return true;
}

static bool draw_turn(Contour *contour, Turn turn, Vec end) {
    Vec across = sub(contour->pen, turn.centre);
    Affine circle = {across, left_of(across), turn.centre};
    return contour_ellipse_to(contour, circle, 0, turn.sweep, end);
}

static bool draw(Paths *paths, const Step *step, Turn turn, size_t line) {
    Contour *contour = &paths->contour;
    double factor = machine_unit(&paths->machine) / paths->reading->space->unit;
    Vec from = scale(spot_point(step->from), factor), to = scale(spot_point(step->to), factor);
    if (!same_point(from, contour->pen) && !end_path(paths))
        return false;
    contour->line = line;
    turn.centre = scale(turn.centre, factor);
    return (contour_line_to(contour, from) && (turn.sweep == 0 || draw_turn(contour, turn, to)) &&
            contour_line_to(contour, to)) ||
           fail_for_contour(contour, paths->reading->source.name, paths->reading->source.problem);
}

static bool take_line(void *context, const Line *line) {
    Paths *paths = context;
    Step step = machine_run(&paths->machine, &line->block);
    if (step.kind == STEP_NONE)
        return !step.changes_height || end_path(paths);
    Turn turn = {0};
    const char *hindrance = hindrance_to(&paths->machine, &line->block, &step, &turn);
    if (!hindrance)
        return draw(paths, &step, turn, line->place.line);
    return end_path(paths) &&
           tally_add(&paths->tally, hindrance, line->place, paths->reading->source.problem);
}

bool read_paths(Reading *reading, Machine machine) {
    Problem *problem = reading->source.problem;
    double tolerance = space_length(reading->space, reading->input->tolerance);
    Paths paths = {
        reading, machine,
        .contour = {&reading->curve, IDENTITY, .tolerance = tolerance > 0 ? tolerance : NAN}};
    bool ok = read_lines(&reading->source, take_line, &paths) && end_path(&paths) &&
              tally_report(&paths.tally, "left out", &reading->input->notes, problem);
    free(paths.tally.at);
    return ok && (paths.count > 0 || fail(problem, (Place){reading->source.name, 0},
                                          "no move from a known position cuts or extrudes"));
}
