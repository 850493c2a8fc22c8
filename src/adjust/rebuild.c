#include "adjust/rebuild.h"

/* Neighbours are one segment if their directions and curvatures agree to this share. */
static const double AGREEMENT = 1e-8;

/* True if `next` has become a part of `last`. Together they turn by less than half a circle. */
static bool absorbs(smap_arc *last, smap_arc next) {
    Piece before = smap_piece_from_arc(*last), after = smap_piece_from_arc(next);
    Circle first = piece_circle(&before), second = piece_circle(&after);
    double bulge = (last->bulge + next.bulge) / (1 - last->bulge * next.bulge);
    if (!(fabs(first.curvature - second.curvature) <= AGREEMENT * fabs(first.curvature) &&
          distance(circle_normal_at(&first, next.start), second.normal) <= AGREEMENT &&
          last->bulge * next.bulge < 1 && fabs(bulge) < 1))
        return false;
    *last = (smap_arc){last->start, next.end, bulge};
    return true;
}

bool smap_rebuild(Chain *chain, Replacer replace, Arcs *arcs) {
    bool has_replaced = false;
    arcs->count = 0;
    for (size_t number = 0; number < chain_count(chain); number++) {
        if (replace(chain, number, arcs))
            has_replaced = true;
        else if (!chain_got(chain, ARRAY_PUSH(*arcs, *chain_arc(chain, number))))
            return false;
    }
    size_t kept = 1;
    for (size_t i = 1; i < arcs->count; i++)
        if (!absorbs(&arcs->at[kept - 1], arcs->at[i]))
            arcs->at[kept++] = arcs->at[i];
    if (chain->claim.closed && kept > 2 && absorbs(&arcs->at[kept - 1], arcs->at[0]))
        arcs->at[0] = arcs->at[--kept];
    arcs->count = kept;
    return has_replaced && !chain->is_out_of_memory;
}
