#include "prepare/motion.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_movstat.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

/* In steps. The first is over twice as wide as the longest spike. */
enum { MOTION_WINDOW = 15, UNREST_WINDOW = 41 };

/* Filters, in place, one member of each fix. */
static bool take_medians(double *first, size_t count, size_t window) {
    /* By default, GSL aborts when memory runs out. */
    gsl_error_handler_t *handler = gsl_set_error_handler_off();
    gsl_movstat_workspace *workspace = gsl_movstat_alloc(window < count ? window : (count - 1) | 1);
    gsl_vector values = {.size = count, .stride = sizeof(Fix) / sizeof(double)};
    values.data = first;
    bool ok = workspace && gsl_movstat_median(GSL_MOVSTAT_END_TRUNCATE, &values, &values,
                                              workspace) == GSL_SUCCESS;
    if (workspace)
        gsl_movstat_free(workspace);
    gsl_set_error_handler(handler);
    return ok;
}

/* A receiver that stands still may repeat itself exactly, but is no more accurate for that. */
static bool find_unrest_in_motion(const Fix *fixes, size_t steps, double *unrest) {
    double *changes = malloc((steps + 1) * sizeof *changes);
    if (!changes)
        return false;
    size_t count = 0;
    for (const Fix *fix = fixes; fix < fixes + steps; fix++)
        if (fix->usual_speed > 0)
            changes[count++] = fix->unrest;
    *unrest = count > 0 ? gsl_stats_median(changes, 1, count) : 0;
    free(changes);
    return true;
}

bool find_usual_motion(Fix *fixes, size_t count) {
    _Static_assert(sizeof(Fix) % sizeof(double) == 0, "GSL strides over fixes in doubles");
    size_t steps = count - 1;
    for (size_t i = 0; i < steps; i++) {
        Spot velocity = velocity_after(&fixes[i]);
        fixes[i].usual_velocity = velocity;
        fixes[i].usual_speed = spot_norm(velocity);
        fixes[i].unrest = spot_distance(velocity, velocity_after(&fixes[i > 0 ? i - 1 : 1]));
    }
    double least_unrest = 0;
    bool ok = find_unrest_in_motion(fixes, steps, &least_unrest) &&
              take_medians(&fixes->usual_velocity.x, steps, MOTION_WINDOW) &&
              take_medians(&fixes->usual_velocity.y, steps, MOTION_WINDOW) &&
              take_medians(&fixes->usual_velocity.z, steps, MOTION_WINDOW) &&
              take_medians(&fixes->usual_speed, steps, MOTION_WINDOW) &&
              take_medians(&fixes->unrest, steps, UNREST_WINDOW);
    for (size_t i = 0; i < steps; i++)
        fixes[i].unrest = fmax(fixes[i].unrest, least_unrest);
    return ok;
}
