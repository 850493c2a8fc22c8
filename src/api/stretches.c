#include "api/stretches.h"

#include "api/anchor.h"
#include "api/chords.h"
#include "api/settle.h"
#include "api/trace.h"

enum {
    /* Arcs in a stretch. A cut can cost one, though next to never unless the curve is a spiral. */
    USUAL_ARCS = 1024,
    FEWEST_ARCS = 256,
    /* Where points are dense, a stretch makes do with fewer, so as to stay in the cache. */
    USUAL_DISCS = 1 << 14,
    ENOUGH_ARCS = 384,
    /* An arc this far from the free end does not depend on where that is. */
    DROPPED_ARCS = 16,
    /* Stretches are measured out in chords, by what those gave last time. */
    FIRST_CHORDS = 2048,
    MOST_GROWTH = 16,
    /* A run is not cut unless it is longer than its first stretch by this many more. */
    SPARE_FIRSTS = 3,
    /* Where a stretch fails, the one before it is done again, with another end. */
    MOST_SETBACKS = 4
};

/* The bulge of 350 degrees, the most that a segment may turn. */
#define LARGEST_BULGE 22.9

#define SHORTEST_HALF 1e-6 /* disc radii */

/* All that is needed to go on, or to go back. */
typedef struct {
    bool has_begun;
    Anchor anchor;
    size_t chords;
    size_t segments, repairs; /* in the spline so far */
    smap_segment last_segment;
} Station;

typedef struct {
    smap_fitter *fitter;
    const Curve *curve;
    Run *run;
    smap_spline *spline;
    Station station, previous;
    Anchor seam; /* a ring's first anchor, a lap on */
    bool is_done;
} Journey;

/* Makes one segment of the two halves of an anchor's arc, in `first`. */
static bool fuse(smap_arc *first, const smap_arc *second) {
    double sine = first->bulge + second->bulge, cosine = 1 - first->bulge * second->bulge;
    if (!(fabs(sine) < LARGEST_BULGE * cosine))
        return false;
    *first = (smap_arc){first->start, second->end, sine / cosine};
    return true;
}

static void fuse_at(Segments *segments, size_t joint) {
    if (!fuse(&segments->at[joint - 1].arc, &segments->at[joint].arc))
        return;
    segments->count--;
    for (size_t i = joint; i < segments->count; i++)
        segments->at[i] = segments->at[i + 1];
}

static void fuse_seam(Segments *segments) {
    smap_segment *last = &segments->at[segments->count - 1];
    if (!fuse(&last->arc, &segments->at[0].arc))
        return;
    segments->at[0] = *last;
    segments->count--;
}

static void drop_links(Links *links, size_t first, size_t count) {
    links->count -= count;
    for (size_t i = first; i < links->count; i++)
        links->at[i] = links->at[i + count];
}

/* The next stretch. It takes in the rest of the run if little would be left. */
static Run measure_out(Journey *journey) {
    const Station *station = &journey->station;
    const Run *run = journey->run;
    const Discs *discs = &journey->fitter->discs;
    size_t first = station->has_begun ? station->anchor.surround[0] : run->first,
           end = station->has_begun && run->closed ? journey->seam.surround[0] : run->last;
    size_t last = smap_follow_chords(discs, first, end, station->chords);
    size_t little = station->has_begun ? station->chords / 2 : SPARE_FIRSTS * station->chords;
    journey->is_done = smap_follow_chords(discs, last, end, little) == end;
    if (journey->is_done)
        last = run->closed && station->has_begun ? journey->seam.surround[1] : run->last;
    Run stretch = run_over(discs, first, last);
    const bool is_outer[2] = {!station->has_begun, journey->is_done};
    for (int i = 0; i < 2; i++) {
        stretch.ends[i].kind = ON_GATE;
        if (is_outer[i] && !run->closed) {
            stretch.ends[i] = run->ends[i];
            stretch.end_discs[i] = run->end_discs[i];
        }
    }
    return stretch;
}

static void end_at_anchor(const smap_fitter *fitter, const Anchor *anchor, int end, Run *stretch,
                          Run *followed) {
    stretch->ends[end] = (Terminal){ON_ARC, anchor->link};
    stretch->is_anchored[end] = true;
    followed->end_discs[end] =
        smap_disc_abreast(fitter, stretch, anchor->edge, anchor->link.circle.base);
    *(end ? &followed->last : &followed->first) = anchor->edge + (size_t)end;
}

/* With kinks allowed, a path may turn off an anchor's arc right at the anchor. */
static void drop_unused_halves(Links *links, Run *stretch) {
    for (int end = 0; end < 2 && links->count > 2; end++) {
        size_t arc = end ? links->count - 1 : 1;
        if (!stretch->is_anchored[end] ||
            distance(links->at[arc - 1].circle.base, links->at[arc].circle.base) > SHORTEST_HALF)
            continue;
        if (end)
            links->at[arc - 1].circle.base = links->at[arc].circle.base;
        drop_links(links, arc, 1);
        stretch->ends[end].kind = ON_GATE;
    }
}

static smap_status trace(Journey *journey, Run *stretch, Run *followed) {
    smap_fitter *fitter = journey->fitter;
    if (!smap_build_channel(fitter, journey->curve, stretch))
        return SMAP_ERROR_MEMORY;
    fitter->path.links.count = 0;
    if (!has_channel(fitter))
        return journey->is_done ? SMAP_ERROR_UNVERIFIED : SMAP_OK;
    Anchor *anchors[2] = {journey->station.has_begun ? &journey->station.anchor : NULL,
                          journey->is_done && journey->run->closed ? &journey->seam : NULL};
    for (int end = 0; end < 2; end++) {
        if (!anchors[end])
            continue;
        if (!smap_place_anchor(&fitter->channel, stretch, anchors[end]))
            return SMAP_ERROR_UNVERIFIED;
        end_at_anchor(fitter, anchors[end], end, stretch, followed);
    }
    if (!smap_trace_channel(fitter, stretch))
        return SMAP_ERROR_MEMORY;
    if (journey->curve->terms.any_kinks)
        drop_unused_halves(&fitter->path.links, stretch);
    return SMAP_OK;
}

/* A ring starts at an anchor too, some arcs after the free start of its first stretch. */
static bool cut_seam(Journey *journey, Run *stretch, Run *followed) {
    Links *links = &journey->fitter->path.links;
    Anchor *seam = &journey->seam;
    size_t cut = smap_choose_anchor(journey->fitter, stretch, ANCHOR_MARGIN, seam);
    if (cut == 0)
        return false;
    links->at[0] = seam->link;
    drop_links(links, 1, cut - 1);
    end_at_anchor(journey->fitter, seam, 0, stretch, followed);
    size_t lap = journey->run->last - journey->run->first;
    journey->run->start = seam->edge;
    seam->edge += lap;
    seam->surround[0] += lap;
    seam->surround[1] += lap;
    return true;
}

/* Ends the path at an anchor. False if it has too few arcs, or no sound one in reach. */
static bool cut_off(Journey *journey, Run *stretch, Run *followed, Anchor *anchor) {
    Links *links = &journey->fitter->path.links;
    if (links->count < FEWEST_ARCS || (journey->run->closed && !journey->station.has_begun &&
                                       !cut_seam(journey, stretch, followed)))
        return false;
    size_t cut = 0;
    for (size_t first = links->count - DROPPED_ARCS - ANCHOR_CHOICE;
         cut == 0 && first > links->count / 2; first -= ANCHOR_CHOICE)
        cut = smap_choose_anchor(journey->fitter, stretch, first, anchor);
    if (cut == 0)
        return false;
    links->at[cut] = anchor->link;
    links->count = cut + 1;
    end_at_anchor(journey->fitter, anchor, 1, stretch, followed);
    return true;
}

/* How many chords the next stretch should have, to judge by this one. */
static size_t next_chords(size_t chords, size_t discs, size_t arcs) {
    double growth = lesser(USUAL_ARCS / (double)arcs, USUAL_DISCS / (double)discs);
    growth = lesser(greater(ENOUGH_ARCS / (double)arcs, growth), MOST_GROWTH);
    return (size_t)(growth * (double)chords) + 1;
}

static smap_status advance(Journey *journey, Run stretch) {
    smap_spline *spline = journey->spline;
    Station *station = &journey->station, next = {.has_begun = true};
    Run followed = stretch;
    smap_status status = trace(journey, &stretch, &followed);
    if (status != SMAP_OK)
        return status;
    next.chords = next_chords(station->chords, stretch.last - stretch.first,
                              journey->fitter->path.links.count + 1);
    if (!journey->is_done && !cut_off(journey, &stretch, &followed, &next.anchor)) {
        station->chords = next.chords > 2 * station->chords ? next.chords : 2 * station->chords;
        return SMAP_OK;
    }
    status = smap_settle_path(journey->fitter, journey->curve, &stretch, &followed, spline);
    if (status != SMAP_OK)
        return status;
    if (journey->run->closed &&
        !smap_repeat_discs(&journey->fitter->discs, journey->seam.surround[1]))
        return SMAP_ERROR_MEMORY;
    if (station->has_begun && stretch.ends[0].kind == ON_ARC)
        fuse_at(&spline->segments, station->segments);
    if (journey->is_done && journey->run->closed && stretch.ends[1].kind == ON_ARC)
        fuse_seam(&spline->segments);
    next.segments = spline->segments.count;
    next.repairs = spline->repairs;
    next.last_segment = spline->segments.at[next.segments - 1];
    journey->previous = *station;
    *station = next;
    return SMAP_OK;
}

static void go_back(Journey *journey) {
    smap_spline *spline = journey->spline;
    journey->previous.chords += journey->previous.chords / 4 + 1;
    journey->station = journey->previous;
    journey->is_done = false;
    spline->segments.count = journey->station.segments;
    spline->repairs = journey->station.repairs;
    if (journey->station.has_begun)
        spline->segments.at[spline->segments.count - 1] = journey->station.last_segment;
}

/* SMAP_ERROR_UNVERIFIED if the run is to be fitted whole. */
static smap_status travel(Journey *journey) {
    size_t setbacks = 0, furthest = 0;
    while (!journey->is_done) {
        Run stretch = measure_out(journey);
        if (journey->is_done && !journey->station.has_begun)
            return SMAP_ERROR_UNVERIFIED;
        smap_status status = advance(journey, stretch);
        if (status == SMAP_ERROR_UNVERIFIED && setbacks++ < MOST_SETBACKS) {
            furthest = stretch.last;
            go_back(journey);
        } else if (status != SMAP_OK) {
            return status;
        } else if (journey->station.anchor.edge > furthest) {
            setbacks = 0;
        }
    }
    return SMAP_OK;
}

smap_status smap_fit_in_stretches(smap_fitter *fitter, const Curve *curve, Run *run,
                                  smap_spline *spline) {
    if (run->last - run->first <= (size_t)(1 + SPARE_FIRSTS) * FIRST_CHORDS ||
        fitter->options.keeps_runs_whole)
        return SMAP_OK;
    Station start = {
        .chords = FIRST_CHORDS, .segments = spline->segments.count, .repairs = spline->repairs};
    run->is_stretched = true;
    smap_status status =
        travel(&(Journey){fitter, curve, run, spline, .station = start, .previous = start});
    if (status != SMAP_ERROR_UNVERIFIED)
        return status;
    run->is_stretched = false;
    spline->segments.count = start.segments;
    spline->repairs = start.repairs;
    return SMAP_OK;
}
