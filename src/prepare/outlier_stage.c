/* --drop-outliers: removes spikes and lists them. */
#include "prepare/track_stages.h"

#include <stdlib.h>

#include "formats/number.h"
#include "prepare/spikes.h"
#include "prepare/spots.h"

typedef struct Outliers {
    const char *file;
    size_t dropped, seen;
} Outliers;

static bool is_wanted(const Preparation *preparation) {
    return preparation->drops_outliers;
}

static bool list_spike(Stage *stage, const Curve *curve, size_t index, double offset,
                       Problem *problem) {
    smap_point point = curve_point_as_read(curve, index);
    return note(stage->preparation->notes, problem, curve_place(curve, index),
                "curve " QUOTED ": dropped point %.0f at (%s, %s), %s off the track",
                curve_name(curve), curve_number(curve, (double)index), exact_digits(point.x).text,
                exact_digits(point.y).text, worded_length(curve->space, offset).text);
}

static bool hand_on_the_rest(Stage *stage, const Curve *curve, const double *offsets,
                             Problem *problem) {
    Curve rest;
    bool ok = curve_start_like(&rest, curve) || fail_for_memory(problem);
    for (size_t i = 0; ok && i < curve->points.count; i++)
        ok = offsets[i] > 0 ? list_spike(stage, curve, i, offsets[i], problem)
                            : curve_copy_point(&rest, curve, i, 0) || fail_for_memory(problem);
    ok = ok && hand_on(stage, &rest, problem);
    curve_free(&rest);
    return ok;
}

static bool take(Stage *stage, Curve *curve, Problem *problem) {
    Outliers *outliers = stage->state;
    size_t count = curve->points.count, spikes = 0;
    outliers->file = curve->file;
    outliers->seen += count;
    /* The reader's survey includes spikes, such as a fix at 0 degrees. Without it, the plane is
     * chosen for the points that remain. */
    if (curve->space->is_degrees)
        curve->space->coverage = (Coverage){0};
    if (count == 0 || curve->role == ROLE_RING)
        return hand_on(stage, curve, problem);
    double *offsets = malloc(count * sizeof *offsets);
    if (!offsets || !find_spikes(curve, offsets)) {
        free(offsets);
        return fail_for_memory(problem);
    }
    for (size_t i = 0; i < count; i++)
        spikes += offsets[i] > 0;
    outliers->dropped += spikes;
    bool ok = spikes > 0 ? hand_on_the_rest(stage, curve, offsets, problem)
                         : hand_on(stage, curve, problem);
    free(offsets);
    return ok;
}

static bool finish(Stage *stage, Problem *problem) {
    const Outliers *outliers = stage->state;
    return note(stage->preparation->notes, problem, (Place){outliers->file, 0},
                "--drop-outliers dropped %zu of %zu point%s", outliers->dropped, outliers->seen,
                plural(outliers->seen));
}

const StageKind OUTLIER_STAGE = {is_wanted, sizeof(Outliers), take, finish, NULL};
