#include "bench/corridor.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>

#include "bench/clock.h"
#include "smap/visibility.h"
#include "visibility/contact.h"

enum { TURNS = 3 };

/* A gate is about 1 from the next, and the bend turns by one radian. */
static const double NEAREST_WALL = 0.7, FURTHEST_WALL = 1.3, THRESHOLD = 1e-5;

typedef struct Corridor {
    size_t cells;
    Piece *walls[2]; /* by wall_index */
    Vec target;
} Corridor;

static Vec point_in(const Corridor *corridor, double gate, double left) {
    double radius = (double)corridor->cells, angle = gate / radius;
    return (Vec){(radius - left) * sin(angle), radius - (radius - left) * cos(angle)};
}

static void draw_wall(gsl_rng *rng, Corridor *corridor, int side) {
    Vec start = point_in(corridor, 0, side);
    for (size_t cell = 0; cell < corridor->cells; cell++) {
        Vec end = point_in(corridor, (double)cell + 1,
                           side * gsl_ran_flat(rng, NEAREST_WALL, FURTHEST_WALL));
        corridor->walls[wall_index(side)][cell] = piece_line(start, end);
        start = end;
    }
}

static smap_channel *enclose(const Corridor *corridor) {
    size_t cells = corridor->cells, count = 2 * cells + 2;
    const Piece *right = corridor->walls[wall_index(RIGHT)],
                *left = corridor->walls[wall_index(LEFT)];
    smap_arc *boundary = calloc(count, sizeof *boundary);
    if (!boundary)
        return NULL;
    boundary[0] = (smap_arc){left[0].start, right[0].start, 0};
    boundary[cells + 1] = (smap_arc){right[cells - 1].end, left[cells - 1].end, 0};
    for (size_t i = 0; i < cells; i++) {
        boundary[1 + i] = (smap_arc){right[i].start, right[i].end, 0};
        boundary[count - 1 - i] = (smap_arc){left[i].end, left[i].start, 0};
    }
    smap_channel *channel = NULL;
    smap_channel_new(boundary, count, &channel, NULL);
    free(boundary);
    return channel;
}

/* It starts without the help of an earlier call, as the first call of a step does. */
static bool sees_through_gates(const Corridor *corridor) {
    Place first = {0, 0}, middle = {(ptrdiff_t)corridor->cells / 2, 0};
    Query query = {.target = corridor->target, .threshold = THRESHOLD};
    for (int wall = 0; wall < 2; wall++)
        query.walls[wall] = (Wall){.pieces = corridor->walls[wall],
                                   .from = first,
                                   .to = {(ptrdiff_t)corridor->cells - 1, 0.5}};
    Sight sight = {.arc = {.first = point_contact(corridor->walls[wall_index(LEFT)], first, LEFT),
                           .second = point_contact(
                               &corridor->walls[wall_index(RIGHT)][middle.piece], middle, RIGHT)}};
    smap_see_in_gated_channel(&query, &sight);
    return sight.outcome == VISIBLE;
}

static bool time_both(const Corridor *corridor, KernelTimes *total) {
    smap_channel *channel = enclose(corridor);
    KernelTimes best = {INFINITY, INFINITY};
    bool ok = true;
    for (int turn = 0; ok && turn < TURNS; turn++) {
        smap_visibility result;
        double start = now();
        ok = smap_visible(channel, corridor->target, THRESHOLD, &result) == SMAP_OK &&
             result.visible;
        double between = now();
        ok = ok && sees_through_gates(corridor);
        best = (KernelTimes){fmin(between - start, best.simple), fmin(now() - between, best.gated)};
    }
    smap_channel_free(channel);
    *total = (KernelTimes){total->simple + best.simple, total->gated + best.gated};
    return ok;
}

bool time_corridor(gsl_rng *rng, size_t segments, KernelTimes *total) {
    size_t cells = segments / 2;
    Piece *pieces = calloc(2 * cells, sizeof *pieces);
    if (!pieces)
        return false;
    Corridor corridor = {.cells = cells, .walls = {pieces, pieces + cells}};
    corridor.target = point_in(&corridor, (double)cells - 0.5, 0);
    draw_wall(rng, &corridor, RIGHT);
    draw_wall(rng, &corridor, LEFT);
    bool ok = time_both(&corridor, total);
    free(pieces);
    return ok;
}
