#include "approximate/mend.h"

/* After this many, a fillet fits in the sliver that the channel leaves of the tolerance. */
enum { MOST_SHRINKS = 4 };

enum { MOST_REPEATS = 5 };

/* In disc radii: a shorter line has no direction worth keeping, and is run on to the next gate. */
#define SHORTEST_LINE 2e-5

/* The violation that a line may have, in disc radii. Its start may be that close to a wall. */
#define LINE_THRESHOLD 1e-5

/* In disc radii: gates this near each other lie on top of one another. */
#define STACKED 0.02
enum { LARGEST_STACK = 64 };

typedef struct {
    size_t first, last;
} Stretch;

/* The links that pass the point and the edge before it, and `reach` more on either side. */
static Stretch stretch_round(const Links *links, size_t point, size_t reach) {
    size_t last = links->count - 1;
    Stretch stretch = {1, 1};
    while (stretch.first < last && links->at[stretch.first].mark.point + 1 < point)
        stretch.first++;
    for (stretch.last = stretch.first;
         stretch.last < last && links->at[stretch.last].mark.point <= point;)
        stretch.last++;
    return (Stretch){stretch.first > reach ? stretch.first - reach : 1,
                     last - stretch.last > reach ? stretch.last + reach : last};
}

/* Lines can only start and end at links that are where they claim to be. */
static Stretch between_sound_links(const Mending *mending, Stretch stretch) {
    const Link *links = mending->links->at;
    while (stretch.first > 1 &&
           !channel_is_on_gate(mending->channel, links[stretch.first - 1].place,
                               links[stretch.first - 1].circle.base))
        stretch.first--;
    while (stretch.last + 1 < mending->links->count &&
           (!channel_is_on_gate(mending->channel, links[stretch.last].place,
                                links[stretch.last].circle.base) ||
            !place_before(links[stretch.first - 1].place, links[stretch.last].place)))
        stretch.last++;
    return stretch;
}

static bool shrink_fillets(Links *links, Stretch stretch) {
    bool shrunk = false;
    for (size_t i = stretch.first - 1; i <= stretch.last; i++) {
        Link *link = &links->at[i > 0 ? i : links->count - 1];
        if (link->kink && link->shrinks < MOST_SHRINKS) {
            link->shrinks++;
            shrunk = true;
        }
    }
    return shrunk;
}

static Link line_to(const Channel *channel, const Link *from, Vec point, Place place) {
    return (Link){.circle = {point, left_of(unit(sub(point, from->circle.base))), 0},
                  .place = place,
                  .kink = true,
                  .mark = channel_mark(channel, place)};
}

/* The middle of what a gate shares with those that lie on top of it. From one's own middle to the
 * next, lines would run to and fro. */
static Vec shared_middle(const Channel *channel, ptrdiff_t gate) {
    Vec left = channel_piece(channel, LEFT, gate)->start,
        across = sub(channel_piece(channel, RIGHT, gate)->start, left);
    double low = 0, high = 1, squared = norm_squared(across);
    for (ptrdiff_t way = -1; way <= 1; way += 2)
        for (ptrdiff_t i = gate + way;
             i >= 0 && i < channel_cells(channel) && (i - gate) * way <= LARGEST_STACK; i += way) {
            Vec from = sub(channel_piece(channel, LEFT, i)->start, left),
                to = sub(channel_piece(channel, RIGHT, i)->start, left);
            double begins = greater(dot(from, across) / squared, low),
                   ends = lesser(dot(to, across) / squared, high);
            if (!(greater(fabs(cross(from, across)), fabs(cross(to, across))) <
                      STACKED * sqrt(squared) &&
                  begins <= ends))
                break;
            low = begins;
            high = ends;
        }
    return add_scaled(left, across, (low + high) / 2);
}

static Link line_to_gate(const Channel *channel, const Link *from, ptrdiff_t gate) {
    return line_to(channel, from, shared_middle(channel, gate), (Place){gate, 0});
}

/* In a tangle, a line can have every gate across it and yet meet them out of order. */
static bool passes_gates(const Channel *channel, const Link *from, const Link *line) {
    Vec direction = right_of(line->circle.normal);
    double reached = dot(direction, sub(from->circle.base, line->circle.base));
    for (Place gate = {from->place.piece + 1, 0}; place_before(gate, line->place); gate.piece++) {
        for (int side = RIGHT; side <= LEFT; side += 2)
            if (side * circle_offset(&line->circle, channel_point(channel, side, gate)) <
                -LINE_THRESHOLD)
                return false;
        double along =
            dot(direction, sub(channel_crossing(channel, gate, &line->circle), line->circle.base));
        if (along < reached - LINE_THRESHOLD || along > LINE_THRESHOLD)
            return false;
        reached = greater(along, reached);
    }
    return true;
}

/* Cells are convex, so a line to the middle of the next gate is always in the channel. */
static Link longest_line(const Channel *channel, const Link *from, const Link *end) {
    Link line = line_to(channel, from, end->circle.base, end->place);
    ptrdiff_t gate = from->place.piece + 1;
    if (!place_before((Place){gate, 0}, end->place) || passes_gates(channel, from, &line))
        return line;
    Link best = line_to_gate(channel, from, gate);
    for (ptrdiff_t stride = 1; place_before((Place){gate + stride, 0}, end->place);
         stride += 1 + stride / 2) {
        Link further = line_to_gate(channel, from, gate + stride);
        if (distance(best.circle.base, from->circle.base) >= SHORTEST_LINE &&
            !passes_gates(channel, from, &further))
            break;
        best = further;
    }
    return best;
}

static bool straighten(Mending *mending, Stretch stretch) {
    Links *links = mending->links, *mended = mending->scratch;
    bool closed = mending->channel->lap > 0;
    const Link *end = &links->at[stretch.last];
    if (!ARRAY_RESERVE(*mended, links->count))
        return false;
    for (mended->count = 0; mended->count < stretch.first; mended->count++)
        mended->at[mended->count] = links->at[mended->count];
    mended->at[stretch.first - 1].kink = true;
    for (bool arrived = false; !arrived; mending->lines++) {
        Link line = longest_line(mending->channel, &mended->at[mended->count - 1], end);
        arrived = !place_before(line.place, end->place);
        if (!ARRAY_PUSH(*mended, line))
            return false;
    }
    for (size_t i = stretch.last + 1; i < links->count; i++)
        if (!ARRAY_PUSH(*mended, links->at[i]))
            return false;
    Link *last = &mended->at[mended->count - 1];
    last->kink = closed && (last->kink || stretch.first == 1);
    Links spare = *links;
    *links = *mended;
    *mended = spare;
    return true;
}

bool smap_restore_laps(const Mending *mending) {
    Channel *channel = mending->channel;
    const Link *last = &mending->links->at[mending->links->count - 1];
    return channel->lap == 0 ||
           smap_channel_unroll(channel, (size_t)(last->place.piece / channel->lap) + 1);
}

smap_status smap_mend(Mending *mending, size_t stray_point) {
    Channel *channel = mending->channel;
    Links *links = mending->links;
    while (channel->lap > 0 && stray_point < links->at[0].mark.point && !mending->is_part)
        stray_point += channel->lap_points;
    /* The fault may lie some links before where the verifier loses track. */
    for (size_t reach = 0; reach <= (size_t)2 << mending->repeats; reach = 2 * reach + 1)
        if (shrink_fillets(links, stretch_round(links, stray_point, reach)))
            return SMAP_OK;
    mending->repeats = stray_point > mending->furthest ? 0 : mending->repeats + 1;
    mending->furthest = stray_point > mending->furthest ? stray_point : mending->furthest;
    if (mending->repeats > MOST_REPEATS)
        return SMAP_ERROR_UNVERIFIED;
    Stretch stretch = stretch_round(links, stray_point, ((size_t)1 << mending->repeats) - 1);
    stretch = between_sound_links(mending, stretch);
    stretch.first += mending->kept[0] && stretch.first == 1;
    stretch.last -= mending->kept[1] && stretch.last + 1 == links->count;
    if (stretch.first > stretch.last)
        return SMAP_OK; /* the next complaint widens it */
    return straighten(mending, stretch) ? SMAP_OK : SMAP_ERROR_MEMORY;
}
