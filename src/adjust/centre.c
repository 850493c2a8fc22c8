#include "adjust/centre.h"

enum {
    MOST_SWEEPS = 16,
    /* Segments that neighbouring chunks share: one frees every joint, more converge faster. */
    FIRST_OVERLAP = 1,
    LATER_OVERLAP = 4,
    /* Segments on each side that make room for a line. More are asked only where that many points
     * lie along it, or the points may be exact. */
    LINE_REACH = 1,
    WIDE_LINE_REACH = 3,
    MANY_POINTS = 16
};

/* In tolerances: an arc that rises further over its chord is not tried as a line. Between kinks
 * both its ends are free to cross the channel. */
static const double HIGHEST_SAGITTA = 1.5;
static const double HIGHEST_KINKED_SAGITTA = 2.2;

/* Nor is one that bulges more than this, against a neighbour: each has to take up half its turn. */
static const double LARGEST_BULGE_RATIO = 0.8;

static bool take_restlessness(const Chain *chain, size_t first, size_t end) {
    bool any = false;
    for (size_t number = first; number < end; number++) {
        any |= chain_note(chain, number)->is_restless;
        chain_note(chain, number)->is_restless = false;
    }
    return any;
}

static void stir(const Chunk *chunk) {
    for (size_t k = 0; k < chunk->count; k++)
        chain_note(chunk->chain, chunk->first_segment + k)->is_stirred = true;
}

/* Chunks start elsewhere in each sweep, so that no joint stays at a border. */
static void sweep(Descent *descent, size_t round) {
    Chunk *chunk = &descent->chunk;
    const Chain *chain = chunk->chain;
    size_t overlap = round == 0 ? FIRST_OVERLAP : LATER_OVERLAP, count = chain_count(chain);
    size_t first = chain_origin(chain) + (chain->claim.closed ? round * (count / 2 | 1) : 0);
    size_t end = first + count + (chain->claim.closed && !chain->is_circle);
    while (first < end && !chain->is_out_of_memory) {
        size_t moving = smap_chunk_extent(chain, first, MOST_MOVING), next = first + moving;
        if (take_restlessness(chain, first, next) && smap_chunk_load(chunk, first, moving) > 0 &&
            smap_descend(descent))
            stir(chunk);
        bool goes_on = next < end && !chain_breaks_at(chain, next);
        first = moving == 0 ? first + 1 : goes_on && moving > overlap ? next - overlap : next;
    }
}

static bool wake_stirred(const Chain *chain) {
    bool any = false;
    for (size_t k = 0; k < chain_count(chain); k++) {
        Note *note = &chain->notes.at[k];
        note->is_restless |= note->is_stirred;
        note->is_stirred = false;
        any |= note->is_restless;
    }
    return any;
}

static void wake_all(const Chain *chain) {
    for (size_t k = 0; k < chain_count(chain); k++)
        chain->notes.at[k].is_restless = true;
}

void smap_centre(Descent *descent) {
    const Chain *chain = descent->chunk.chain;
    /* A small ring can look settled only because the wrong segments were held. */
    bool is_small_ring =
        chain->claim.closed && !chain->is_circle && chain_count(chain) <= MOST_PARTS;
    size_t doubts = 0;
    for (size_t round = 0; round < MOST_SWEEPS && !chain->is_out_of_memory; round++) {
        if (wake_stirred(chain))
            doubts = is_small_ring;
        else if (doubts-- > 0 && (descent->was_clean || chain->claim.terms.any_kinks))
            wake_all(chain);
        else
            break;
        sweep(descent, round);
    }
}

/* How much the segment on one side bulges, or infinity if it does not join smoothly. */
static double neighbouring_bulge(const Chain *chain, size_t number, int end) {
    if (chain->claim.terms.any_kinks || chain_breaks_at(chain, number + end))
        return INFINITY;
    return fabs(chain_arc(chain, end ? number + 1 : number - 1)->bulge);
}

static double least_neighbouring_bulge(const Chain *chain, size_t number) {
    return lesser(neighbouring_bulge(chain, number, 0), neighbouring_bulge(chain, number, 1));
}

bool smap_may_be_line(const Chain *chain, size_t number) {
    return fabs(chain_arc(chain, number)->bulge) < 1 && least_neighbouring_bulge(chain, number) > 0;
}

static bool is_nearly_straight(const Chain *chain, size_t number) {
    const smap_arc *arc = chain_arc(chain, number);
    if (arc->bulge == 0)
        return false;
    const double *tolerances = chain->claim.terms.tolerances;
    double tolerance = tolerances ? tolerances[chain_point(chain, chain_edge(chain, number) + 1)]
                                  : chain->claim.tolerance;
    double highest = chain->claim.terms.any_kinks ? HIGHEST_KINKED_SAGITTA : HIGHEST_SAGITTA;
    return fabs(arc->bulge) * distance(arc->start, arc->end) / 2 <= highest * tolerance &&
           fabs(arc->bulge) <
               lesser(LARGEST_BULGE_RATIO * least_neighbouring_bulge(chain, number), 1);
}

static bool make_line(Descent *descent, size_t number, size_t reach) {
    Demand *demand = smap_chunk_load_around(&descent->chunk, number, reach);
    if (!demand)
        return false;
    demand->curvatures[0] = demand->curvatures[1] = 0;
    if (!smap_satisfy(descent, false))
        return false;
    if (descent->was_clean || descent->chunk.has_kinks)
        stir(&descent->chunk);
    return true;
}

static void try_line(Descent *descent, size_t number) {
    const Chain *chain = descent->chunk.chain;
    descent->was_clean = false;
    if (!make_line(descent, number, LINE_REACH) &&
        (descent->was_clean ||
         chain_edge(chain, number + 1) - chain_edge(chain, number) >= MANY_POINTS))
        make_line(descent, number, WIDE_LINE_REACH);
}

void smap_straighten(Descent *descent) {
    const Chain *chain = descent->chunk.chain;
    size_t first = chain_origin(chain), end = first + chain_count(chain);
    for (size_t number = first; number < end && !chain->is_out_of_memory; number++)
        if (is_nearly_straight(chain, number))
            try_line(descent, number);
}
