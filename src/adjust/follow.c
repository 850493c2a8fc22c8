#include "adjust/follow.h"

/* In tolerances: how much further than a joint has moved it may pass a vertex, and how near a pin
 * is to the circle that is to hit it. */
static const double PASSING_DISTANCE = 2;
static const double PIN_DISTANCE = 0.05;

typedef struct {
    Vec at, ahead;
    double moved;
} Joint;

/* Moves a boundary one way over the vertices that lie on the wrong side of the joint. Noise may
 * stop that early, which does no harm unless a pin is left with the wrong circle. */
static ALWAYS_INLINE size_t pass(const Chunk *chunk, const Joint *joint, const Circle *taker,
                                 size_t edge, size_t limit, int way) {
    bool has_pins = chunk->chain->claim.terms.pinned, is_stopped = false;
    for (size_t at = edge; at != limit && (has_pins || !is_stopped); at += (size_t)way) {
        Site site = chunk_site(chunk, at + (way > 0));
        Vec away = sub(site.at, joint->at);
        bool is_wrong = way * dot(away, joint->ahead) < 0;
        if ((!is_wrong && !has_pins) ||
            norm(away) > joint->moved + PASSING_DISTANCE * site.tolerance)
            break;
        is_stopped |= !is_wrong;
        if (is_wrong && (!is_stopped || (site.is_pinned && fabs(circle_offset(taker, site.at)) <
                                                               PIN_DISTANCE * site.tolerance)))
            edge = at + (size_t)way;
    }
    return edge;
}

void smap_follow_joint(const Chunk *chunk, Part *part, double moved) {
    const Part *before = part - 1;
    Joint joint = {part->piece.start, right_of(add(before->end_normal, part->circle.normal)),
                   moved};
    size_t edge = part->edge > before->edge ? part->edge : before->edge;
    edge = pass(chunk, &joint, &before->circle, edge, chunk->edge_count - 1, 1);
    part->edge = pass(chunk, &joint, &part->circle, edge, before->edge, -1);
}
