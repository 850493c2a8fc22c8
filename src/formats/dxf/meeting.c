/* Ends are sorted into square cells as wide as the reach, so each has nine cells to look in. */
#include "formats/dxf/meeting.h"

#include <stdlib.h>

#include "geometry/vector.h"

/* In place of a partner: there are several, or it has yet to be sought. */
#define SEVERAL (NONE - 1)
#define UNKNOWN (NONE - 2)

/* An end with more than this around it is tried again with a reach that is so many times less. */
enum { CROWD = 64, MAX_TRIES = 5 };

/* As a share of the largest coordinate. Cells of this size can still be counted in doubles. */
static const double ROUNDING = 1e-14;

typedef struct Spot {
    size_t placement, layer, style;
    Vec cell;
    size_t end;
} Spot;

typedef struct Grid {
    const Drawing *drawing;
    Spot *spots;
    size_t count;
    double reach, least_reach;
} Grid;

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_spots(const void *one, const void *other) {
    const Spot *a = one, *b = other;
    return a->placement != b->placement ? ORDER(a->placement, b->placement)
           : a->layer != b->layer       ? ORDER(a->layer, b->layer)
           : a->style != b->style       ? ORDER(a->style, b->style)
           : a->cell.x != b->cell.x     ? ORDER(a->cell.x, b->cell.x)
                                        : ORDER(a->cell.y, b->cell.y);
}

static void sort_into_cells(Grid *grid, double reach) {
    grid->reach = fmax(reach, grid->least_reach);
    for (Spot *spot = grid->spots; spot < grid->spots + grid->count; spot++) {
        Vec at = end_at(grid->drawing, spot->end);
        spot->cell = (Vec){floor(at.x / grid->reach), floor(at.y / grid->reach)};
    }
    qsort(grid->spots, grid->count, sizeof(Spot), compare_spots);
}

static size_t first_from(const Grid *grid, const Spot *key) {
    size_t low = 0;
    for (size_t high = grid->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (compare_spots(&grid->spots[middle], key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A strand shorter than the reach must not close on itself, nor pass for a branch. */
static bool meet(const Grid *grid, size_t end, size_t other, bool is_gap) {
    const Strand *strands = grid->drawing->strands.at;
    double reach = grid->reach;
    if (!is_gap || end / 2 == other / 2)
        reach = lesser(lesser(strands[end / 2].length, strands[other / 2].length) / 3, reach);
    return end != other &&
           distance(end_at(grid->drawing, end), end_at(grid->drawing, other)) <= reach;
}

static size_t seek_partner(const Grid *grid, const Spot *spot, bool is_gap) {
    size_t partner = NONE, seen = 0;
    for (int column = -1; column <= 1; column++) {
        Spot low = *spot, high = *spot;
        low.cell = add(spot->cell, (Vec){column, -1});
        high.cell = add(spot->cell, (Vec){column, 1});
        for (size_t i = first_from(grid, &low);
             i < grid->count && compare_spots(&grid->spots[i], &high) <= 0; i++) {
            if (++seen > CROWD)
                return UNKNOWN;
            if (meet(grid, spot->end, grid->spots[i].end, is_gap))
                partner = partner == NONE ? grid->spots[i].end : SEVERAL;
        }
    }
    return partner;
}

static void seek_all(Grid *grid, double reach, bool is_gap, size_t *partners) {
    for (size_t i = 0; i < grid->count; i++)
        partners[grid->spots[i].end] = UNKNOWN;
    bool is_crowded = true;
    for (size_t try = 0; is_crowded && try < MAX_TRIES; try++) {
        sort_into_cells(grid, reach);
        is_crowded = false;
        for (const Spot *spot = grid->spots; spot < grid->spots + grid->count; spot++) {
            if (partners[spot->end] == UNKNOWN)
                partners[spot->end] = seek_partner(grid, spot, is_gap);
            is_crowded |= partners[spot->end] == UNKNOWN;
        }
        reach /= CROWD;
    }
}

static void keep_loose_ends(Grid *grid, const size_t *partners) {
    size_t kept = 0;
    for (size_t i = 0; i < grid->count; i++)
        if (partners[grid->spots[i].end] == NONE)
            grid->spots[kept++] = grid->spots[i];
    grid->count = kept;
}

bool find_partners(const Drawing *drawing, Reach reach, size_t *partners) {
    size_t ends = 2 * drawing->strands.count;
    Grid grid = {drawing, calloc(ends + 1, sizeof(Spot)), .least_reach = 1e-300};
    if (!grid.spots)
        return false;
    for (size_t end = 0; end < ends; end++) {
        const Strand *strand = &drawing->strands.at[end / 2];
        partners[end] = NONE;
        if (strand->style == NONE)
            continue;
        grid.spots[grid.count++] =
            (Spot){strand->placement, strand->layer, strand->style, .end = end};
        grid.least_reach =
            greater(ROUNDING * largest_magnitude(end_at(drawing, end)), grid.least_reach);
    }
    seek_all(&grid, reach.near, false, partners);
    if (reach.far > reach.near) {
        keep_loose_ends(&grid, partners);
        seek_all(&grid, reach.far, true, partners);
    }
    for (size_t end = 0; end < ends; end++)
        if (partners[end] >= ends || partners[partners[end]] != end)
            partners[end] = NONE;
    free(grid.spots);
    return true;
}
