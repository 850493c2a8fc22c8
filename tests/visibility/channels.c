#include "visibility/channels.h"

#include <gsl/gsl_randist.h>

#include "verify/plain_arcs.h"
#include "visibility/boundary.h"
#include "visibility/oracle.h"

enum { GRID_SIZE = 8, TARGET_TRIES = 200 };

/* How near to a wall a target may lie. */
static const double TARGET_MARGIN = 1e-6;

Outline outline_of_polygon(const Vec *corners, size_t count) {
    Outline outline = {.count = count};
    for (size_t k = 0; k < count; k++)
        outline.arcs[k] = (smap_arc){corners[k], corners[(k + 1) % count], 0};
    return outline;
}

static bool is_channel(const Outline *outline) {
    size_t culprits[2];
    return smap_boundary_check(outline->arcs, outline->count, culprits) == SMAP_OK;
}

static bool one_in(gsl_rng *random, unsigned long count) {
    return gsl_rng_uniform_int(random, count) == 0;
}

static double around_zero(gsl_rng *random, double spread) {
    return gsl_ran_flat(random, -spread, spread);
}

static Outline star(gsl_rng *random) {
    Vec corners[MOST_SEGMENTS];
    size_t count = 2 + gsl_rng_uniform_int(random, 22);
    for (size_t k = 0; k < count; k++) {
        double angle = 2 * PI * ((double)k + gsl_rng_uniform(random)) / (double)count;
        corners[k] = scale(plain_direction(angle), gsl_ran_flat(random, 0.3, 6));
    }
    Outline outline = outline_of_polygon(corners, count);
    if (count == 2)
        outline.arcs[1].bulge = gsl_ran_flat(random, 0.1, 4);
    return outline;
}

/* It starts at the outline's first segment, and turns ever less if `curl` is not 0. */
static Outline corridor(gsl_rng *random, double curl) {
    Vec corners[MOST_SEGMENTS], centre = {0, 0};
    size_t gates = 3 + gsl_rng_uniform_int(random, 24);
    double heading = around_zero(random, PI),
           wiggle = gsl_ran_flat(random, 0.05, curl != 0 ? 0.2 : 0.9);
    double width = gsl_ran_flat(random, 0.1, 0.7);
    for (size_t k = 0; k < gates; k++) {
        Vec left = left_of(plain_direction(heading));
        corners[k + 1] = add_scaled(centre, left, -width * gsl_ran_flat(random, 0.2, 1));
        corners[k > 0 ? 2 * gates - k : 0] =
            add_scaled(centre, left, width * gsl_ran_flat(random, 0.2, 1));
        double turn = curl / sqrt(1 + (double)k) + around_zero(random, wiggle);
        centre = add(centre, plain_direction(heading + turn / 2));
        heading += turn;
    }
    return outline_of_polygon(corners, 2 * gates);
}

static void split(Outline *outline, size_t index, Vec corner) {
    for (size_t k = outline->count++; k > index; k--)
        outline->arcs[k] = outline->arcs[k - 1];
    outline->arcs[index].end = outline->arcs[index + 1].start = corner;
}

static Vec on_grid(Vec point, double step) {
    return (Vec){step * round(point.x / step), step * round(point.y / step)};
}

static void dent(gsl_rng *random, Family family, Outline *outline) {
    size_t index = gsl_rng_uniform_int(random, outline->count);
    Vec corner = add(plain_point(outline->arcs[index], 0.5),
                     (Vec){around_zero(random, 3), around_zero(random, 3)});
    if (family == GRIDS)
        corner = on_grid(corner, 1);
    if (one_in(random, 2))
        split(outline, index, corner);
    else
        outline->arcs[index].end = outline->arcs[(index + 1) % outline->count].start = corner;
}

/* The bulge with which a segment leaves the one before it smoothly, or in a cusp. */
static double tangent_bulge(const Outline *outline, size_t index, bool cusp) {
    smap_arc before = outline->arcs[(index + outline->count - 1) % outline->count];
    Vec tangent = scale(plain_direction(plain_heading(before, 1)), cusp ? -1 : 1);
    return tan(angle_between(tangent, sub(outline->arcs[index].end, before.end)) / 2);
}

static void bend(gsl_rng *random, Family family, Outline *outline) {
    size_t index = one_in(random, 8) ? 0 : gsl_rng_uniform_int(random, outline->count);
    double *bulge = &outline->arcs[index].bulge;
    if (family == GRIDS)
        *bulge = (one_in(random, 2) ? 1 : -1) * (one_in(random, 2) ? 1 : tan(PI / 8));
    else if (family == TANGENTS)
        *bulge = clamp(tangent_bulge(outline, index, one_in(random, 3)), -10, 10);
    else
        *bulge = around_zero(random, one_in(random, 4) ? 4 : 0.6);
}

/* Keeps those changes that leave it a channel. */
static void vary(gsl_rng *random, Family family, Outline *outline, size_t changes,
                 void (*change)(gsl_rng *, Family, Outline *)) {
    for (size_t k = 0; k < changes; k++) {
        Outline changed = *outline;
        change(random, family, &changed);
        if (is_channel(&changed))
            *outline = changed;
    }
}

static Outline dented(gsl_rng *random, Family family) {
    const Vec square[] = {{0, 0}, {GRID_SIZE, 0}, {GRID_SIZE, GRID_SIZE}, {0, GRID_SIZE}};
    Outline outline = outline_of_polygon(square, family == GRIDS ? 4 : 3);
    vary(random, family, &outline, gsl_rng_uniform_int(random, MOST_SEGMENTS - 4), dent);
    return outline;
}

static Outline straight_outline(gsl_rng *random, Family family) {
    switch (family) {
    case STARS:
        return star(random);
    case CORRIDORS:
        return corridor(random, 0);
    case SPIRALS:
        return corridor(random, (one_in(random, 2) ? 1 : -1) * gsl_ran_flat(random, 0.8, 1.8));
    default:
        return dented(random, family);
    }
}

static Outline started_at(const Outline *outline, size_t first) {
    Outline turned = {.count = outline->count};
    for (size_t k = 0; k < outline->count; k++)
        turned.arcs[k] = outline->arcs[(first + k) % outline->count];
    return turned;
}

Outline random_outline(gsl_rng *random, Family family) {
    Outline outline;
    do
        outline = straight_outline(random, family);
    while (!is_channel(&outline));
    if ((family != CORRIDORS && family != SPIRALS) || one_in(random, 3))
        outline = started_at(&outline, gsl_rng_uniform_int(random, outline.count));
    if (family == TANGENTS || !one_in(random, 3))
        vary(random, family, &outline, 1 + gsl_rng_uniform_int(random, 2 * outline.count), bend);
    return outline;
}

static Vec candidate_target(gsl_rng *random, const Outline *outline) {
    if (one_in(random, 16))
        return plain_point(outline->arcs[0], gsl_ran_flat(random, -3, 4));
    smap_arc wall = outline->arcs[gsl_rng_uniform_int(random, outline->count)];
    double share = gsl_rng_uniform(random);
    double depth =
        one_in(random, 4) ? exp(gsl_ran_flat(random, -9, 0)) : gsl_ran_flat(random, 0, 3);
    return add_scaled(plain_point(wall, share),
                      left_of(plain_direction(plain_heading(wall, share))), depth);
}

bool random_target(gsl_rng *random, Family family, const Outline *outline, Vec *target) {
    for (int k = 0; k < TARGET_TRIES; k++) {
        *target = candidate_target(random, outline);
        if (family == GRIDS)
            *target = on_grid(*target, one_in(random, 2) ? 1 : 0.5);
        if (oracle_clearance(outline, *target) > TARGET_MARGIN)
            return true;
    }
    return false;
}
