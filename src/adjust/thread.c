#include "adjust/rebuild.h"

typedef struct {
    Chain *chain;
    Arcs *arcs;
    Vec at, tangent; /* where the thread has got to */
} Needle;

static void add_arc(Needle *needle, Vec end) {
    double half = angle_between(needle->tangent, sub(end, needle->at));
    smap_arc arc = {needle->at, end, tan(half / 2)};
    chain_got(needle->chain, ARRAY_PUSH(*needle->arcs, arc));
    needle->tangent = rotate(needle->tangent, (Vec){cos(2 * half), sin(2 * half)});
    needle->at = end;
}

/* Two arcs with equal chords, which arrive in this direction. */
static void add_biarc(Needle *needle, Vec end, Vec tangent) {
    Vec chord = sub(end, needle->at);
    double quarter = (angle_between(needle->tangent, chord) + angle_between(chord, tangent)) / 4;
    add_arc(needle, add(needle->at, rotate(chord, (Vec){0.5, -tan(quarter) / 2})));
    add_arc(needle, end);
}

/* One arc per pin is fewest, but may swing ever wider. A biarc per pin keeps the old directions. */
static bool try_thread(Chain *chain, size_t number, const Circle *circle, bool has_biarcs,
                       Arcs *arcs) {
    const Claim *claim = &chain->claim;
    smap_arc arc = *chain_arc(chain, number);
    size_t first = arcs->count, edge = chain_edge(chain, number);
    size_t last_edge = chain_edge(chain, number + 1);
    bool is_last = !claim->closed && number + 1 == chain_count(chain);
    if (!claim->closed && number == 0 && chain_is_pinned(chain, 0))
        arc.start = claim->points[0];
    if (is_last && chain_is_pinned(chain, last_edge + 1))
        arc.end = claim->points[last_edge + 1];
    Needle needle = {chain, arcs, arc.start, right_of(circle->normal)};
    double near = PIN_PRECISION * claim->tolerance;
    for (size_t vertex = edge + 1; vertex <= last_edge; vertex++) {
        Vec pin = claim->points[chain_point(chain, vertex)];
        if (!chain_is_pinned(chain, vertex) || distance(pin, needle.at) <= near ||
            distance(pin, arc.end) <= near)
            continue;
        if (has_biarcs)
            add_biarc(&needle, pin, circle_tangent_at(circle, pin));
        else
            add_arc(&needle, pin);
    }
    bool may_kink = is_last ? !claim->terms.has_heading[1]
                            : claim->terms.any_kinks || chain_breaks_at(chain, number + 1);
    if (may_kink && !has_biarcs)
        add_arc(&needle, arc.end);
    else
        add_biarc(&needle, arc.end, circle_tangent_at(circle, chain_arc(chain, number)->end));
    return keep_if_admitted(chain, arcs, first, edge, last_edge);
}

bool smap_thread(Chain *chain, size_t number, Arcs *arcs) {
    const Claim *claim = &chain->claim;
    Piece piece = smap_piece_from_arc(*chain_arc(chain, number));
    Circle circle = piece_circle(&piece);
    size_t first = chain_edge(chain, number) + (claim->closed || number > 0);
    size_t last =
        chain_edge(chain, number + 1) + (!claim->closed && number + 1 == chain_count(chain));
    bool misses = false;
    for (size_t vertex = first; vertex <= last && !misses; vertex++)
        misses = chain_is_pinned(chain, vertex) &&
                 fabs(circle_offset(&circle, claim->points[chain_point(chain, vertex)])) >
                     PIN_PRECISION * claim->tolerance;
    return misses && (try_thread(chain, number, &circle, false, arcs) ||
                      try_thread(chain, number, &circle, true, arcs));
}
