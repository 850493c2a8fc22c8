/* How a log usually moves near each of its steps. These are moving medians, which ignore a short
 * burst but follow a lasting change, such as a corner or a stop, at once. */
#ifndef SMAP_PREPARE_MOTION_H
#define SMAP_PREPARE_MOTION_H

#include "prepare/spots.h"

typedef struct Fix {
    Spot spot;
    size_t index; /* in its curve */
    /* Of the step to the next fix: */
    double duration;
    Spot usual_velocity;
    double usual_speed;
    double unrest; /* the usual change of velocity from one step to the next */
} Fix;

static inline Spot velocity_after(const Fix *fix) {
    return spot_scale(spot_sub(fix[1].spot, fix->spot), 1 / fix->duration);
}

/* Takes at least three fixes with their spots and durations. False when memory runs out. */
bool find_usual_motion(Fix *fixes, size_t count);

#endif
