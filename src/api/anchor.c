#include "api/anchor.h"

#include "api/trace.h"

/* With kinks the arcs are windows, which touch the walls, and the next channel differs by a hair.
 * So the anchor lies this far along, past the contacts. */
#define KINKED_SHARE 0.97

static bool is_sound(const smap_fitter *fitter, const Link *link) {
    return (!link->kink || fitter->path.steps.kinks) &&
           channel_is_on_gate(&fitter->channel, link->place, link->circle.base);
}

static bool is_placed(const Channel *channel, const Link *link) {
    return channel_is_on_gate(channel, link->place, link->circle.base) &&
           channel_faces_forwards(channel, link->place, link->circle.normal);
}

static Link link_along(const Channel *channel, const Link *link, double share) {
    Piece arc = smap_piece_on_circle(&link->circle, link[-1].circle.base, link->circle.base);
    Place place = smap_channel_follow(channel, link[-1].place, &arc, share);
    return (Link){.circle = circle_based_at(&link->circle, piece_at(&arc, share)),
                  .place = place,
                  .mark = channel_mark(channel, place)};
}

/* A long arc leads clear of any tangle. */
size_t smap_choose_anchor(const smap_fitter *fitter, const Run *run, size_t first, Anchor *anchor) {
    const Link *links = fitter->path.links.at;
    size_t best = 0;
    double longest = 0;
    for (size_t i = first; i < first + ANCHOR_CHOICE; i++) {
        double chord = distance(links[i - 1].circle.base, links[i].circle.base);
        if (!(chord > longest) || !is_sound(fitter, &links[i - 1]) || !is_sound(fitter, &links[i]))
            continue;
        Link inner =
            link_along(&fitter->channel, &links[i], fitter->path.steps.kinks ? KINKED_SHARE : 0.5);
        if (!is_placed(&fitter->channel, &inner) ||
            !place_before(links[i - 1].place, inner.place) ||
            !place_before(inner.place, links[i].place))
            continue;
        *anchor = (Anchor){inner,
                           smap_edge_beside(fitter, run, &inner),
                           {run->first + links[i - ANCHOR_MARGIN].mark.point,
                            smap_edge_beside(fitter, run, &links[i + ANCHOR_MARGIN]) + 1}};
        longest = chord;
        best = i;
    }
    return best;
}

bool smap_place_anchor(const Channel *channel, const Run *run, Anchor *anchor) {
    const GateMark *marks = channel->marks.at;
    size_t edge = anchor->edge - run->first;
    Link *link = &anchor->link;
    for (ptrdiff_t cell = 0; cell < channel_cells(channel) && marks[cell].point <= edge + 1;
         cell++) {
        if (marks[cell + 1].point < edge)
            continue;
        link->place = smap_channel_locate(channel, (Place){cell, 0}, link->circle.base);
        link->mark = channel_mark(channel, link->place);
        if (is_placed(channel, link))
            return true;
    }
    return false;
}
