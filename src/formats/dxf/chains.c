#include "formats/dxf/chains.h"

#include <stdlib.h>

#include "geometry/vector.h"

typedef struct Linking {
    Drawing *drawing;
    Reach reach;
    size_t *partners;
    bool *is_linked;
    size_t gaps;
    double widest_gap;
} Linking;

/* A strand's place in the order of layers. */
typedef struct Turn {
    size_t layer, strand;
} Turn;

static int compare_turns(const void *one, const void *other) {
    const Turn *a = one, *b = other;
    if (a->layer != b->layer)
        return a->layer < b->layer ? -1 : 1;
    return (a->strand > b->strand) - (a->strand < b->strand);
}

/* The end by which the chain is entered, if it is to enter the lead by this one. */
static size_t entry_of(const Linking *linking, size_t lead_end) {
    size_t end = lead_end;
    while (linking->partners[end] != NONE) {
        end = linking->partners[end] ^ 1;
        if (end == lead_end)
            break;
    }
    return end;
}

static size_t next_entry(const Linking *linking, size_t first, size_t entry) {
    size_t next = linking->partners[entry ^ 1];
    return next == first ? NONE : next;
}

/* A machine may cut in the direction drawn. An ARC has none, since all run counter-clockwise. */
static bool is_mostly_reversed(const Linking *linking, size_t first) {
    const Drawing *drawing = linking->drawing;
    double forward = 0;
    for (size_t entry = first; entry != NONE; entry = next_entry(linking, first, entry)) {
        const Strand *strand = &drawing->strands.at[entry / 2];
        if (!record_is(&drawing->file, strand->record, "ARC"))
            forward += entry % 2 ? -strand->length : strand->length;
    }
    return forward < 0;
}

static void add_chain(Linking *linking, size_t lead) {
    Drawing *drawing = linking->drawing;
    size_t first = entry_of(linking, 2 * lead);
    if (is_mostly_reversed(linking, first))
        first = entry_of(linking, 2 * lead + 1);
    Chain chain = {drawing->links.count, .lead = lead, .is_ring = linking->partners[first] != NONE};
    for (size_t entry = first; entry != NONE; entry = next_entry(linking, first, entry)) {
        drawing->links.at[chain.first + chain.count++] = (ChainLink){entry / 2, entry % 2};
        linking->is_linked[entry / 2] = true;
        size_t before = linking->partners[entry];
        double gap = before == NONE ? 0 : distance(end_at(drawing, before), end_at(drawing, entry));
        if (linking->reach.far > linking->reach.near && gap > linking->reach.near) {
            chain.is_mended = true;
            linking->gaps++;
            linking->widest_gap = fmax(linking->widest_gap, gap);
        }
    }
    drawing->links.count += chain.count;
    drawing->chains.at[drawing->chains.count++] = chain;
}

bool find_chains(Drawing *drawing, Reach reach, Notes *notes, Problem *problem) {
    size_t count = drawing->strands.count;
    if (count == 0)
        return true;
    Linking linking = {drawing, reach, .partners = calloc(count, 2 * sizeof(size_t)),
                       .is_linked = calloc(count, sizeof(bool))};
    Turn *turns = calloc(count, sizeof *turns);
    bool ok = linking.partners && linking.is_linked && turns &&
              find_partners(drawing, reach, linking.partners) &&
              ARRAY_RESERVE(drawing->links, count) && ARRAY_RESERVE(drawing->chains, count);
    for (size_t i = 0; ok && i < count; i++)
        turns[i] = (Turn){drawing->strands.at[i].layer, i};
    if (ok)
        qsort(turns, count, sizeof *turns, compare_turns);
    for (size_t i = 0; ok && i < count; i++)
        if (!linking.is_linked[turns[i].strand])
            add_chain(&linking, turns[i].strand);
    free(linking.partners);
    free(linking.is_linked);
    free(turns);
    if (!ok)
        return fail_for_memory(problem);
    return linking.gaps == 0 ||
           note(notes, problem, (Place){drawing->file.name, 0},
                "--join closed %zu gap%s of up to %g, which then count%s as drawn", linking.gaps,
                plural(linking.gaps), linking.widest_gap, linking.gaps == 1 ? "s" : "");
}
