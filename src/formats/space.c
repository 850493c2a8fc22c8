#include "formats/space.h"

#include <stdlib.h>
#include <string.h>

Space *space_new(void) {
    Space *space = calloc(1, sizeof *space);
    if (space)
        space->unit = 1;
    return space;
}

void space_free(Space *space) {
    free(space->layer);
    free(space->crs);
    free(space->plane_crs);
    free(space->plane_proj);
    free(space->plane_name);
    cargo_drop(space->cargo);
    free(space);
}

bool is_same_plane(const Space *a, const Space *b) {
    if (a == b || !a->plane_crs || !b->plane_crs)
        return a->plane_crs == b->plane_crs;
    return strcmp(a->plane_crs, b->plane_crs) == 0;
}

double space_length(const Space *space, Length length) {
    if (length.unit > 0)
        return length.value * (length.unit / space->unit);
    return is_on_the_ground(space) ? length.value / space->unit : length.value;
}
