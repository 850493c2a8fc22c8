/* Holds the first curves back, to choose a tolerance from them or to suggest one. */
#include "prepare/track_stages.h"

#include "geometry/vector.h"
#include "prepare/noise.h"
#include "prepare/spots.h"

/* Counts also those that have no line, such as a file's waypoints. */
enum { MOST_CURVES_HELD = 2 * NOISE_SAMPLE };

typedef struct Held {
    CurveList curves;
    size_t points;      /* of those that have a line */
    const Space *space; /* of the first of those */
} Held;

static bool is_wanted(const Preparation *preparation) {
    return isnan(preparation->tolerance.value);
}

static bool has_line(const Curve *curve) {
    for (size_t i = 1; i < curve->points.count; i++)
        if (!same_point(curve->points.at[i], curve->points.at[0]))
            return true;
    return false;
}

static bool suggest(const Held *held, Estimate estimate, Problem *problem) {
    char advice[128] = "";
    if (estimate.tolerance > 0)
        snprintf(advice, sizeof advice,
                 "; try --tolerance %g%s, which --tolerance auto would choose", estimate.tolerance,
                 is_on_the_ground(held->space) ? "m" : "");
    return fail(problem, NOWHERE, "--tolerance is missing, and %s has no tolerance column%s",
                held->curves.at->file, advice);
}

static bool choose(Stage *stage, Estimate estimate, Problem *problem) {
    const Held *held = stage->state;
    Place file = {held->curves.at->file, 0};
    if (!(estimate.tolerance > 0))
        return fail(problem, file,
                    "--tolerance auto has nothing to measure: no curve%s has two "
                    "distinct points%s%s",
                    held->curves.count < MOST_CURVES_HELD ? "" : " near the start",
                    stage->preparation->split_gap ? " after --split-gap" : "",
                    held->curves.count < MOST_CURVES_HELD ? "" : "; give a tolerance or --layer");
    stage->preparation->tolerance = (Length){estimate.tolerance, 0};
    Worded chosen = worded_length(held->space, estimate.tolerance);
    if (estimate.noise > 0)
        return note(stage->preparation->notes, problem, file,
                    "--tolerance auto chose %s, for noise of about %s", chosen.text,
                    worded_length(held->space, estimate.noise).text);
    return note(stage->preparation->notes, problem, file,
                "--tolerance auto chose %s, for points about %s apart with little or no noise",
                chosen.text, worded_length(held->space, estimate.spacing).text);
}

static void release(Stage *stage) {
    Held *held = stage->state;
    curve_list_free(&held->curves);
    *held = (Held){0};
}

static bool settle(Stage *stage, Problem *problem) {
    Held *held = stage->state;
    if (held->curves.count == 0)
        return true;
    Estimate estimate;
    if (!estimate_noise(&held->curves, &estimate))
        return fail_for_memory(problem);
    if (!stage->preparation->estimates_tolerance)
        return suggest(held, estimate, problem);
    bool ok = choose(stage, estimate, problem);
    for (size_t i = 0; ok && i < held->curves.count; i++)
        ok = hand_on(stage, &held->curves.at[i], problem);
    release(stage);
    return ok;
}

static bool take(Stage *stage, Curve *curve, Problem *problem) {
    Held *held = stage->state;
    bool needs_none = curve->points.count == 0 || curve->tolerances.count > 0;
    if (!is_wanted(stage->preparation) ||
        (needs_none && !stage->preparation->estimates_tolerance && held->curves.count == 0))
        return hand_on(stage, curve, problem);
    if (!ARRAY_PUSH(held->curves, *curve))
        return fail_for_memory(problem);
    if (has_line(curve)) {
        held->points += curve->points.count;
        held->space = held->space ? held->space : curve->space;
    }
    *curve = (Curve){0};
    return (held->points < NOISE_SAMPLE && held->curves.count < MOST_CURVES_HELD) ||
           settle(stage, problem);
}

const StageKind NOISE_STAGE = {is_wanted, sizeof(Held), take, settle, release};
