/* Settles what each space's numbers mean, and refuses to take degrees for metres or the reverse. */
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "geometry/vector.h"
#include "prepare/ground_stages.h"
#include "prepare/held_curves.h"
#include "prepare/projector.h"

/* A drawing is seldom fitted to more than this share of its size. */
static const double COARSE_SHARE = 0.01;

typedef struct SettledSpace {
    const Space *space;
    bool is_in_doubt; /* whether its numbers may be degrees that it does not declare */
    Vec low, high;    /* of its points, while in doubt */
} SettledSpace;

typedef struct Settling {
    ARRAY(SettledSpace) spaces;
    size_t doubts;
    CurveList held; /* while there are any */
} Settling;

/* What a GeoPackage has in place of none. */
static bool is_undefined(const char *crs) {
    return strstr(crs, "\"Undefined geographic SRS\"") ||
           strstr(crs, "\"Undefined Cartesian SRS\"") || strstr(crs, "\"Undefined cartesian SRS\"");
}

static bool settle_crs(Space *space, const Preparation *asked, Place file, Problem *problem) {
    if (space->crs && is_undefined(space->crs)) {
        free(space->crs);
        space->crs = NULL;
        space->is_degrees = space->is_unit_known = false;
        space->unit = 1;
    }
    if (asked->input_crs || (asked->crs && !is_on_the_ground(space))) {
        const Projector *projector = load_projector(file, problem);
        return projector &&
               (asked->input_crs
                    ? projector->assign(space, "--input-crs", asked->input_crs, problem)
                    : projector->assign(space, "--crs", asked->crs, problem));
    }
    if (space->is_degrees && !space->crs)
        space->crs = strdup("EPSG:4326");
    return space->crs || !space->is_degrees || fail_for_memory(problem);
}

static bool settle_unit(Space *space, const Preparation *asked, Place file, Problem *problem) {
    if (!asked->unit)
        return true;
    double unit = unit_by_name(asked->unit);
    if (unit == 0)
        return fail(problem, NOWHERE, "--unit takes one of %s, not " QUOTED, UNIT_NAMES,
                    asked->unit);
    if (is_on_the_ground(space))
        return note(asked->notes, problem, file,
                    "--unit is not used for coordinates that have a CRS; --input-crs changes that");
    space->unit = unit;
    space->is_unit_known = true;
    return true;
}

static SettledSpace *settle(Stage *stage, const Curve *curve, Problem *problem) {
    Settling *settling = stage->state;
    Space *space = curve->space;
    for (size_t i = settling->spaces.count; i-- > 0;)
        if (settling->spaces.at[i].space == space)
            return &settling->spaces.at[i];
    const Preparation *asked = stage->preparation;
    Place file = {curve->file, 0};
    if (!settle_crs(space, asked, file, problem) || !settle_unit(space, asked, file, problem))
        return NULL;
    bool is_in_doubt = !is_on_the_ground(space) && !space->is_unit_known && space->unit == 1 &&
                       asked->tolerance.unit > 0;
    SettledSpace settled = {space, is_in_doubt, {INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    if (!ARRAY_PUSH(settling->spaces, settled)) {
        fail_for_memory(problem);
        return NULL;
    }
    settling->doubts += is_in_doubt;
    return &settling->spaces.at[settling->spaces.count - 1];
}

static bool check_degrees(const Curve *curve, Problem *problem) {
    for (size_t i = 0; i < curve->points.count; i++) {
        Vec point = curve->points.at[i];
        if (!could_be_degrees(point))
            return fail(problem, curve_place(curve, i),
                        "curve " QUOTED ": (%s, %s) is not a longitude and a latitude; %s",
                        curve_name(curve), exact_digits(point.x).text, exact_digits(point.y).text,
                        could_be_degrees((Vec){point.y, point.x})
                            ? "are the two swapped? If they are projected, give --input-crs"
                            : "name the CRS that the file is in with --input-crs");
    }
    return true;
}

/* A map layer may be degrees wherever its numbers allow it. A table is more often a drawing, unless
 * the tolerance would swallow it, or it is a speck far from the origin. More points only clear. */
static bool looks_like_degrees(const SettledSpace *settled, Length tolerance) {
    Vec low = settled->low, high = settled->high;
    if (!could_be_degrees(low) || !could_be_degrees(high))
        return false;
    double size = distance(low, high), metres = tolerance.value * tolerance.unit;
    Vec nearest = {clamp(0, low.x, high.x), clamp(0, low.y, high.y)};
    return settled->space->layer || metres >= size ||
           (metres > COARSE_SHARE * size && norm(nearest) > size);
}

static void weigh_doubt(Stage *stage, SettledSpace *settled, const Curve *curve) {
    for (size_t i = 0; i < curve->points.count; i++) {
        Vec point = curve->points.at[i];
        settled->low = (Vec){lesser(settled->low.x, point.x), lesser(settled->low.y, point.y)};
        settled->high = (Vec){greater(settled->high.x, point.x), greater(settled->high.y, point.y)};
    }
    if (curve->points.count > 0 && !looks_like_degrees(settled, stage->preparation->tolerance)) {
        settled->is_in_doubt = false;
        ((Settling *)stage->state)->doubts--;
    }
}

static bool take(Stage *stage, Curve *curve, Problem *problem) {
    Settling *settling = stage->state;
    SettledSpace *settled = settle(stage, curve, problem);
    if (!settled || (curve->space->is_degrees && !check_degrees(curve, problem)))
        return false;
    if (settled->is_in_doubt)
        weigh_doubt(stage, settled, curve);
    if (settling->doubts > 0)
        return hold_back(&settling->held, curve, problem);
    return pass_held(&settling->held, hand_on, stage, problem) && hand_on(stage, curve, problem);
}

static bool finish(Stage *stage, Problem *problem) {
    Settling *settling = stage->state;
    for (size_t i = 0; i < settling->spaces.count; i++) {
        const SettledSpace *settled = &settling->spaces.at[i];
        if (settled->is_in_doubt && could_be_degrees(settled->low))
            return fail(problem, (Place){settling->held.at->file, 0},
                        "no CRS is named, and the coordinates could be degrees; if they are, give "
                        "--input-crs, such as EPSG:4326, and if not, give --unit");
    }
    return pass_held(&settling->held, hand_on, stage, problem);
}

static void release(Stage *stage) {
    Settling *settling = stage->state;
    free(settling->spaces.at);
    curve_list_free(&settling->held);
}

const StageKind SPACE_STAGE = {
    .state_size = sizeof(Settling), .take = take, .finish = finish, .release = release};
