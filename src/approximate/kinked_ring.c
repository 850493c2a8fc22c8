#include "approximate/kinked_ring.h"

#include "visibility/gated.h"

/* This many of the first windows are tried as the seam. */
enum { SEAMS = 3 };

/* In radians: how far a seam is followed back from its contacts. */
#define LONGEST_REACH_BACK 2.0

/* In disc radii: arcs that pass this near each other meet, as two through one tip do. */
#define NEAR 1e-6

/* The part of a window that a path may use: as far back as it is in the channel, and up to where
 * the next window leaves it. Its places are a lap on. */
typedef struct {
    Piece piece;
    Place from;
} Seam;

/* Where, looking back from a gate that it passes, the circle comes into the channel. */
static Place find_entry(const Steps *steps, const Circle *circle, Place from, ptrdiff_t earliest) {
    const Channel *channel = steps->channel;
    double heading = channel_heading(channel, from);
    for (Place at = from;; at = (Place){at.piece - 1, 1}) {
        double back = 2;
        for (int side = RIGHT; side <= LEFT; side += 2) {
            Profile gap = clearance(channel_piece(channel, side, at.piece), circle, side,
                                    2 * steps->threshold);
            back = lesser(
                profile_first_negative((Profile){gap.end, gap.middle, gap.start}, 1 - at.t, 1),
                back);
        }
        if (back <= 1 || at.piece == earliest ||
            fabs(channel->marks.at[at.piece].heading - heading) > LONGEST_REACH_BACK)
            return (Place){at.piece, 1 - lesser(back, 1)};
    }
}

static Link window_of(const Steps *steps, size_t index) {
    return (Link){.circle = steps->steps.at[index].start.circle};
}

/* The window that step `index` starts on. */
static Seam seam_before(const Steps *steps, size_t index) {
    const Step *step = &steps->steps.at[index];
    Place from = step->span_from;
    from.piece += steps->channel->lap;
    from = find_entry(steps, &step->start.circle, from, step->span_from.piece + 1);
    Link next = window_of(steps, index + 1);
    Vec end = smap_link_before(steps, index, &next).circle.base;
    return (Seam){smap_piece_on_circle(&step->start.circle,
                                       channel_crossing(steps->channel, from, &step->start.circle),
                                       end),
                  from};
}

/* Whether the window that step `index` starts on crosses the seam, after its own start. */
static bool crosses(const Steps *steps, size_t index, const Seam *seam, Link *link) {
    const Step *step = &steps->steps.at[index], *own = step - 1;
    if (step->kind != FROM_WINDOW || own->kind != FROM_WINDOW ||
        place_before(step->entry, seam->from))
        return false;
    const Circle *circle = &step->start.circle;
    Profile gap = piece_profile(&seam->piece, circle, 1);
    const double candidates[] = {0, profile_fall(gap, 0, 1),
                                 profile_fall(profile_negated(gap), 0, 1), 1};
    for (size_t i = 0; i < sizeof candidates / sizeof *candidates; i++) {
        Vec point = piece_at(&seam->piece, candidates[i]);
        if (!(fabs(circle_offset(circle, point)) < NEAR))
            continue;
        Place place = smap_channel_follow(steps->channel, seam->from, &seam->piece, candidates[i]);
        bool started = place_before(own->entry, place) ||
                       (!place_before(place, own->from[wall_index(own->start.side)]) &&
                        own->start.side * circle_offset(&own->start.circle, point) > NEAR);
        if (started && !place_before(step->entry, place) &&
            channel_faces_forwards(steps->channel, place, circle_normal_at(circle, point))) {
            *link =
                (Link){.circle = {point, unit(circle_normal_at(circle, point)), circle->curvature},
                       .place = place};
            return true;
        }
    }
    return false;
}

/* The windows that the steps `first` to `last` start on. */
static bool link_windows(Path *path, size_t first, size_t last, Link closing) {
    const Channel *channel = path->steps.channel;
    Links *links = &path->links;
    size_t count = last - first + 2;
    if (!ARRAY_RESERVE(*links, count))
        return false;
    links->count = count;
    links->at[0] = links->at[count - 1] = closing;
    links->at[0].place.piece -= channel->lap;
    for (size_t i = count - 2; i > 0; i--)
        links->at[i] = smap_link_before(&path->steps, first + i - 1, &links->at[i + 1]);
    for (size_t i = 0; i < count; i++)
        links->at[i].mark = channel_mark(channel, links->at[i].place);
    return true;
}

bool smap_close_with_kink(Path *path, Channel *channel, Extreme furthest) {
    Steps *steps = &path->steps;
    Seam seams[SEAMS];
    size_t known = 0, first = 0, last = 0;
    Link closing = {0};
    for (; furthest.exit.side; furthest = smap_furthest_arc(steps)) {
        if (!smap_add_step_after(steps, &furthest))
            return false;
        const Step *step = steps->steps.at;
        size_t index = steps->steps.count - 1;
        for (; known < SEAMS && known + 2 <= index; known++)
            seams[known] = step[known + 1].kind == FROM_WINDOW &&
                                   step[known + 2].kind == FROM_WINDOW &&
                                   step[known + 1].entry.piece < 2 * channel->lap
                               ? seam_before(steps, known + 1)
                               : (Seam){.from = {PTRDIFF_MAX, 0}};
        for (size_t s = known; s-- > 0;)
            for (size_t k = index > SEAMS + 1 ? index : s + 2; k <= index; k++) {
                Link link;
                if (k > s + 1 && (!last || k - (s + 1) < last - first) &&
                    crosses(steps, k, &seams[s], &link) && link.place.piece >= channel->lap) {
                    first = s + 1;
                    last = k;
                    closing = link;
                }
            }
        if (last && index + 1 >= SEAMS + last - first)
            break;
    }
    return !last || link_windows(path, first, last, closing);
}
