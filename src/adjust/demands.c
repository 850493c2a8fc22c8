#include "adjust/demands.h"

#include "adjust/centre.h"

/* Segments on each side that make room, in the order tried. */
static const size_t REACHES[] = {2, 4, 1};

typedef enum { KEEP_KIND, MAKE_LINE, MAKE_ARC } Remedy;

static bool has_pin(const Chain *chain, size_t number) {
    if (!chain->claim.terms.pinned)
        return false;
    size_t last = chain_edge(chain, number + 1) + 1;
    for (size_t vertex = chain_edge(chain, number); vertex <= last; vertex++)
        if (chain_is_pinned(chain, vertex))
            return true;
    return false;
}

static bool breaks_limit(const Chain *chain, smap_arc arc) {
    const double *limits = chain->claim.terms.limits;
    return is_too_flat(chain, arc) || fabs(arc_curvature(arc)) * limits[SMAP_MIN_RADIUS] > 1 ||
           arc_length(arc) < limits[SMAP_MIN_LENGTH];
}

/* Lets the chunk's lines bend, but for the preferred ones. */
static void loosen_lines(Chunk *chunk) {
    const Chain *chain = chunk->chain;
    for (size_t k = chunk->first_moving; k <= chunk->last_moving; k++) {
        const Part *part = &chunk->parts.at[k];
        bool is_preferred =
            chain->preferred_line > 0 && part->length * chunk->frame.unit >= chain->preferred_line;
        if (part_is_line(part) && !is_preferred) {
            Demand arc = smap_chunk_limits(chunk, part, 1);
            chunk->demands[k].curvatures[0] = -arc.curvatures[1];
            chunk->demands[k].curvatures[1] = arc.curvatures[1];
        }
    }
}

/* A pin that cannot be met must not spoil its neighbours' turns, so each part sees only to its own
 * and keeps those that are met. */
static void release_missed_pins(Chunk *chunk, const Part *focus) {
    for (const Part *part = chunk->parts.at; part < chunk->parts.at + chunk->count; part++) {
        size_t first = part->edge + (part > chunk->parts.at);
        size_t last = part[1].edge + (part + 1 == chunk->parts.at + chunk->count);
        for (size_t vertex = first; part != focus && vertex <= last; vertex++)
            chunk->pins.at[vertex] &=
                fabs(circle_offset(&part->circle, chunk_vertex(chunk, vertex))) <= PIN_PRECISION;
    }
}

static bool try_remedy(Descent *descent, size_t number, size_t reach, Remedy remedy) {
    Chunk *chunk = &descent->chunk;
    Demand *demand = smap_chunk_load_around(chunk, number, reach);
    if (!demand)
        return false;
    const Part *part = &chunk->parts.at[demand - chunk->demands];
    Demand full = smap_chunk_limits(chunk, part, remedy == MAKE_LINE ? 0 : part->circle.curvature);
    full.least_length = greater(full.least_length, demand->least_length);
    full.is_tied = demand->is_tied;
    *demand = full;
    if (remedy == MAKE_ARC)
        loosen_lines(chunk);
    if (chunk->chain->claim.terms.pinned)
        release_missed_pins(chunk, part);
    return smap_satisfy(descent, true);
}

static bool mend(Descent *descent, size_t number) {
    const Chain *chain = descent->chunk.chain;
    smap_arc arc = *chain_arc(chain, number);
    bool may_straighten = arc.bulge != 0 && smap_may_be_line(chain, number);
    bool prefers_line = may_straighten && is_too_flat(chain, arc);
    for (size_t i = 0; i < sizeof REACHES / sizeof *REACHES; i++)
        if ((prefers_line && try_remedy(descent, number, REACHES[i], MAKE_LINE)) ||
            try_remedy(descent, number, REACHES[i], KEEP_KIND))
            return true;
    /* A line that is bent a little would break a greatest radius. */
    return chain->claim.terms.limits[SMAP_MAX_RADIUS] == 0 &&
           try_remedy(descent, number, REACHES[1], MAKE_ARC);
}

bool smap_meet_demands(Descent *descent, bool gives_up) {
    const Chain *chain = descent->chunk.chain;
    size_t first = chain_origin(chain), end = first + chain_count(chain);
    bool are_met = true;
    for (size_t number = first; number < end && !chain->is_out_of_memory && (are_met || !gives_up);
         number++)
        if (breaks_limit(chain, *chain_arc(chain, number)) || has_pin(chain, number))
            are_met &= mend(descent, number);
    return are_met;
}
