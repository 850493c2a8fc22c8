/* The public face of the kernel. */
#include "smap/visibility.h"

#include <stdlib.h>

#include "geometry/frame.h"
#include "visibility/boundary.h"
#include "visibility/contact.h"

/* In channel sizes: well above the rounding of an offset, for arcs of any sweep. */
#define LEAST_THRESHOLD 1e-11

/* The arc of a proof may be a line that runs through infinity. This is one, up to rounding. */
#define LARGEST_BULGE 1e16

struct smap_channel {
    Frame frame; /* its unit is the channel's size */
    size_t count;
    smap_arc *arcs; /* as given */
    Piece *pieces;  /* in the frame, and sharing their end points exactly */
    StartingArc start;
};

void smap_channel_free(smap_channel *channel) {
    if (!channel)
        return;
    free(channel->arcs);
    free(channel->pieces);
    free(channel);
}

static void fill(smap_channel *channel, const smap_arc *boundary, size_t count) {
    channel->frame = (Frame){boundary[0].start, smap_boundary_size(boundary, count)};
    channel->count = count;
    for (size_t i = 0; i < count; i++) {
        channel->arcs[i] = boundary[i];
        channel->pieces[i] = smap_piece_from_arc((smap_arc){
            to_local(&channel->frame, boundary[i].start),
            to_local(&channel->frame, boundary[(i + 1) % count].start), boundary[i].bulge});
    }
    channel->start =
        (StartingArc){.piece = channel->pieces[0], .circle = piece_circle(&channel->pieces[0])};
}

smap_status smap_channel_new(const smap_arc *boundary, size_t count, smap_channel **channel,
                             size_t culprits[2]) {
    size_t unwanted[2];
    if (!culprits)
        culprits = unwanted;
    culprits[0] = culprits[1] = 0;
    if (channel)
        *channel = NULL;
    if (!boundary || !channel || count == 0)
        return SMAP_ERROR_ARGUMENT;
    smap_status status = smap_boundary_check(boundary, count, culprits);
    if (status != SMAP_OK)
        return status;
    smap_channel *made = calloc(1, sizeof *made);
    if (!made)
        return SMAP_ERROR_MEMORY;
    made->arcs = calloc(count, sizeof *made->arcs);
    made->pieces = calloc(count, sizeof *made->pieces);
    if (!made->arcs || !made->pieces) {
        smap_channel_free(made);
        return SMAP_ERROR_MEMORY;
    }
    fill(made, boundary, count);
    *channel = made;
    return SMAP_OK;
}

static smap_restriction restriction_of(const smap_channel *channel, const Sight *sight,
                                       const Contact *contact) {
    size_t segment = (size_t)contact->place.piece;
    if (on_starting_arc(contact)) {
        /* An end of the starting arc that the arc passes later on is a point of the boundary. */
        bool at_start = contact->place.t == sight->start;
        size_t neighbour = contact->place.t == 0 ? channel->count - 1 : 1;
        segment = at_start ? 0 : neighbour;
    }
    return (smap_restriction){to_world(&channel->frame, contact->point), (smap_side)contact->side,
                              segment};
}

smap_status smap_visible(const smap_channel *channel, smap_point point, double threshold,
                         smap_visibility *result) {
    if (!channel || !result || !(threshold >= 0))
        return SMAP_ERROR_ARGUMENT;
    *result = (smap_visibility){0};
    if (!is_usable(point))
        return SMAP_ERROR_NOT_FINITE;
    const Frame *frame = &channel->frame;
    if (!smap_boundary_contains(channel->arcs, channel->count, point,
                                LEAST_THRESHOLD * frame->unit))
        return SMAP_ERROR_POINT_OUTSIDE;
    Wall boundary = {channel->pieces, {1, 0}, {(ptrdiff_t)channel->count - 1, 1}, NULL, 0};
    Query query = {{boundary, boundary},
                   &channel->start,
                   to_local(frame, point),
                   greater(threshold / frame->unit, LEAST_THRESHOLD)};
    Sight sight;
    smap_see_in_simple_channel(&query, &sight);
    if (sight.outcome == UNDECIDED)
        return SMAP_ERROR_UNVERIFIED;
    Vec start = piece_at(&channel->start.piece, sight.start);
    Piece arc = smap_piece_on_circle(&sight.arc.circle, start, query.target);
    result->visible = sight.outcome == VISIBLE;
    double bulge = clamp(smap_piece_to_arc(&arc).bulge, -LARGEST_BULGE, LARGEST_BULGE);
    result->arc = (smap_arc){to_world(frame, start), point, bulge};
    result->rounds = sight.rounds;
    for (int k = 0; k < 3 && !result->visible; k++)
        result->proof[k] = restriction_of(channel, &sight, &sight.proof[k]);
    return SMAP_OK;
}
