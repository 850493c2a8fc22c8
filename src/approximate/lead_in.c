#include "approximate/lead_in.h"

/* Pockets are closed one by one in a short step, and in a long one over this share of its cells
 * at a time. That keeps the work linear, and costs room only to the second order. */
enum { STRIDES_PER_STEP = 16 };

/* Kernel calls spent on one piece before the walk moves on. */
enum { CALLS_PER_PIECE = 6 };

/* A closure shorter than this many thresholds cannot hide anything. */
#define SHORTEST_CLOSURE 1e3

/* Closures give way by this many disc radii. Where a step's extreme arcs coincide, that keeps its
 * lead-in apart from its window. */
#define EASE 1e-5

Piece smap_eased_arc(const Circle *circle, int side, Vec start, Vec end) {
    Circle eased = {add_scaled(circle->base, circle->normal, side * EASE), circle->normal, circle->curvature / (1 - side * EASE * circle->curvature)};
    return smap_piece_on_circle(&eased, circle_project(&eased, start), circle_project(&eased, end));
}

static bool add_closure(Steps *steps, const StartingArc *window, const Circle *circle, Vec start, Vec end) {
    if (distance(start, end) < SHORTEST_CLOSURE * steps->threshold)
        return true;
    Piece closure = smap_eased_arc(circle, -window->side, start, end);
    if (!profile_is_clear(piece_profile(&closure, &window->circle, -window->side))) {
        if (closure.cosine < 0) return true;
        closure = smap_eased_arc(&window->circle, -window->side, start, end);
    }
    return ARRAY_PUSH(steps->closures, closure);
}

static Place earlier_of(Place a, Place b) {
    return place_before(a, b) ? a : b;
}

static Contact next_vertex(const Channel *channel, int side, Place after, Place until) {
    Place place = earlier_of((Place){after.piece + (after.t == 1), 1}, until);
    return point_contact(channel_piece(channel, side, place.piece), place, side);
}

bool smap_close_pockets(Steps *steps, const Step *step, const Step *next) {
    const Channel *channel = steps->channel;
    int side = -next->start.side, calls = 0;
    Place until = next->entry;
    Contact from = point_contact(channel_piece(channel, side, next->span_from.piece), next->span_from, side);
    Place closed = place_before(from.place, step->entry) ? step->entry : from.place;
    Contact target = place_before(step->entry, from.place) ? from : next_vertex(channel, side, closed, until);
    Extreme extreme = {.has_contacts = false};
    while (place_before(closed, until)) {
        Sight sight;
        Place asked = target.place;
        smap_reach_wall(steps, step, &target, extreme.has_contacts ? &extreme.arc : NULL, &sight);
        extreme.has_contacts = sight.outcome == VISIBLE && calls++ < CALLS_PER_PIECE &&
                               channel_faces_forwards(channel, target.place, sight.arc.circle.normal);
        if (!extreme.has_contacts) {
            calls = 0;
            closed = place_before(closed, asked) ? asked : closed;
            target = next_vertex(channel, side, closed, until);
            continue;
        }
        extreme.arc = sight.arc;
        extreme.exit = smap_find_exit(steps, &sight.arc.circle, target.place, side);
        Place exit = earlier_of(extreme.exit.place, until);
        bool skipped = target.place.piece > closed.piece + 1;
        if (!add_closure(steps, &next->start, &sight.arc.circle,
                         skipped ? channel_point(channel, side, closed) : target.point,
                         channel_point(channel, side, exit)))
            return false;
        if (exit.piece > closed.piece)
            calls = 0;
        closed = place_before(closed, exit) ? exit : closed;
        if (!place_before(exit, until))
            break;
        ptrdiff_t stride = (exit.piece - step->entry.piece) / STRIDES_PER_STEP;
        target = smap_hardest_push(steps, &extreme, earlier_of((Place){exit.piece + stride, 1}, until));
        if (stride == 0 && !place_before(target.place, until))
            break; /* the wall itself is the edge from here on */
    }
    return true;
}
