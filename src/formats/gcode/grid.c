#include "formats/gcode/grid.h"

#include <float.h>

#include "formats/gcode/passage.h"
#include "formats/number.h"

/* Four decimals of an inch would bring radii near to GRBL's limit for their mismatch. */
enum { USUAL_MM_DECIMALS = 3, USUAL_INCH_DECIMALS = 5, MOST_DECIMALS = 6 };

/* Rounding an arc's ends and centre seldom moves it further than this many steps. */
static const double ROUNDING_STEPS = 2;

/* Shares of the tolerance. The least leaves room for chords in place of an arc, above the usual
 * there is another decimal, and the most is refused. */
static const double LEAST_SHARE = 0.04, USUAL_SHARE = 0.1, MOST_SHARE = 0.5;

/* A controller adds a work offset, here of up to this many mm, and then rounds a few times. */
static const double WORK_OFFSET = 1000, ROUNDINGS = 2;

/* In the unit of the output. GRBL reads eight digits. */
static const double MAX_COORDINATE = 1e8;

bool is_without_unit(const Space *space) {
    return !space->is_unit_known && !is_on_the_ground(space) && space->unit == 1;
}

bool find_output_unit(const WriteOptions *options, const Space *space, double *unit,
                      Problem *problem) {
    const char *name = options->output_unit;
    *unit = name ? unit_by_name(name) : fabs(space->unit / INCH - 1) < 1e-9 ? INCH : MILLIMETRE;
    return *unit == INCH || *unit == MILLIMETRE ||
           fail(problem, NOWHERE, "--output-unit takes mm or in for G-code, not " QUOTED, name);
}

static double reach_of(const Curve *curve, const Grid *grid) {
    double reach = 0;
    for (size_t i = 0; i < curve->points.count; i++)
        reach = greater(largest_magnitude(in_program(grid, curve->points.at[i])), reach);
    return reach;
}

/* All but the leeway. The step is the one asked for, or else the coarsest that is usual. */
static bool start_grid(const WriteOptions *options, const Curve *curve, Grid *grid,
                       Problem *problem) {
    const Passage *run = passage_of(curve);
    *grid = (Grid){.unit = run ? run->unit : 0};
    if (!run && !find_output_unit(options, curve->space, &grid->unit, problem))
        return false;
    grid->scale = is_without_unit(curve->space) ? 1 : curve->space->unit / grid->unit;
    if (!run && is_on_the_ground(curve->space))
        grid->origin = (Vec){round(options->first_point.x), round(options->first_point.y)};
    grid->millimetre = MILLIMETRE / grid->unit;
    grid->reach = reach_of(curve, grid);
    grid->blur = ROUNDINGS * FLT_EPSILON * (grid->reach + WORK_OFFSET * grid->millimetre);
    double decimals = grid->unit == INCH ? USUAL_INCH_DECIMALS : USUAL_MM_DECIMALS;
    if (options->decimals && (!parse_number(options->decimals, &decimals) || decimals < 1 ||
                              decimals > MOST_DECIMALS || decimals != floor(decimals)))
        return fail(problem, NOWHERE, "--decimals takes a whole number from 1 to %d, not " QUOTED,
                    MOST_DECIMALS, options->decimals);
    grid->step = fixed_step((int)decimals);
    return true;
}

static double rounding_of(const Grid *grid) {
    return ROUNDING_STEPS * fixed_value(grid->step);
}

static void refine(Grid *grid, double rounding) {
    while (rounding_of(grid) > rounding * (1 + 1e-6) && grid->step > fixed_step(MOST_DECIMALS))
        grid->step /= 10;
}

bool find_rounding_share(const WriteOptions *options, const Curve *curve, double tolerance,
                         double *share, Problem *problem) {
    Grid grid;
    if (!start_grid(options, curve, &grid, problem))
        return false;
    const char *unit = unit_name(grid.unit);
    tolerance *= grid.scale;
    double reach = grid.reach + tolerance;
    if (!(reach < MAX_COORDINATE))
        return fail(problem, curve_place(curve, 0),
                    "curve " QUOTED " may reach %g %s from the origin; the limit of G-code is %g",
                    curve_name(curve), reach, unit, MAX_COORDINATE);
    if (!options->decimals)
        refine(&grid, USUAL_SHARE * tolerance);
    double needed = rounding_of(&grid) + grid.blur;
    *share = fmax(needed / tolerance, LEAST_SHARE);
    if (*share <= MOST_SHARE)
        return true;
    if (options->decimals && rounding_of(&grid) > grid.blur)
        return fail(problem, NOWHERE,
                    "--decimals %s is too few for a tolerance of %g %s; give more, or a tolerance "
                    "of at least %.2g %s",
                    options->decimals, tolerance, unit, 1.05 * needed / MOST_SHARE, unit);
    return fail(problem, curve_place(curve, 0),
                "curve " QUOTED ": a tolerance of %g %s is too fine for a controller in single "
                "precision; give at least %.2g %s",
                curve_name(curve), tolerance, unit, 1.25 * grid.blur / (MOST_SHARE - USUAL_SHARE),
                unit);
}

bool find_grid(const WriteOptions *options, const Shape *shape, Grid *grid, Problem *problem) {
    if (!start_grid(options, shape->curve, grid, problem))
        return false;
    grid->leeway = shape->leeway * grid->scale;
    if (!options->decimals)
        refine(grid, grid->leeway - grid->blur);
    return rounding_of(grid) / 2 + grid->blur < grid->leeway ||
           fail(problem, curve_place(shape->curve, 0),
                "curve " QUOTED ": too little of the tolerance is left for rounding",
                curve_name(shape->curve));
}
