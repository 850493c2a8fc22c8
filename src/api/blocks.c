#include "api/blocks.h"

#include "api/draft.h"
#include "api/trace.h"
#include "approximate/repair.h"

/* The last links of a block start the next one too. Faults among half of them are left to that. */
enum { OVERLAP_LINKS = 8 };

/* The edge that a link's cell follows. Points that share its first gate come before that. */
static size_t edge_of(const Channel *channel, const Link *link) {
    size_t next = channel->marks.at[link->place.piece + 1].point;
    return next > link->mark.point ? next - 1 : link->mark.point;
}

/* The discs beside a block. Their numbers are those of the marks plus `shift`. */
static Run run_beside(const smap_fitter *fitter, const Run *run, const Links *block,
                      size_t *shift) {
    const Link *first = &block->at[0], *last = &block->at[block->count - 1];
    size_t lap = run->last - run->first,
           end = run->closed ? fitter->discs.discs.count - 1 : run->last;
    *shift = run->first - (run->closed ? (run->first + first->mark.point) / lap * lap : 0);
    size_t from = edge_of(&fitter->channel, first) + *shift,
           to = edge_of(&fitter->channel, last) + *shift;
    from = from < end ? from : end - 1;
    to = to < from ? from : to < end ? to : end - 1;
    return (Run){.first = from,
                 .last = to + 1,
                 .end_discs = {smap_disc_abreast(fitter, run, from, first->circle.base),
                               smap_disc_abreast(fitter, run, to, last->circle.base)}};
}

static smap_status verify_block(smap_fitter *fitter, const Curve *curve, const Run *run,
                                size_t *stray_point) {
    size_t shift = 0;
    Run beside = run_beside(fitter, run, &fitter->block, &shift);
    smap_spline spline = {.segments = {fitter->block_segments.at, 0, fitter->block_segments.room}};
    Claim claim;
    bool ready =
        smap_round_kinks(&fitter->block, false, curve->terms.any_kinks, &fitter->rounded) &&
        smap_add_links(&fitter->rounded, &curve->frame, &spline) &&
        smap_claim_on_discs(fitter, curve, &beside, &claim);
    fitter->block_segments = spline.segments;
    smap_status status =
        ready ? smap_verify_draft(fitter, claim, 0, &spline, stray_point) : SMAP_ERROR_MEMORY;
    *stray_point += beside.first - shift;
    return status;
}

static bool mend_block(smap_fitter *fitter, const Curve *curve, const Run *run, bool is_last,
                       Mending *whole) {
    Links *block = &fitter->block;
    Mending mending = {
        block, &fitter->channel, &fitter->rounded,
        .kept = {whole->kept[0] && fitter->mended.count == 0, whole->kept[1] || !is_last},
        .is_part = true};
    bool kink = block->at[block->count - 1].kink;
    smap_status status = SMAP_OK;
    while (status == SMAP_OK) {
        size_t stray_point = 0;
        block->at[block->count - 1].kink = false;
        status = verify_block(fitter, curve, run, &stray_point);
        if (status != SMAP_ERROR_UNVERIFIED ||
            (!is_last && block->count > OVERLAP_LINKS &&
             stray_point > block->at[block->count - OVERLAP_LINKS / 2].mark.point))
            break;
        status = smap_mend(&mending, stray_point);
    }
    /* Lines may have changed the direction in which a ring closes. */
    block->at[block->count - 1].kink =
        kink || (is_last && run->closed && whole->lines + mending.lines > 0);
    whole->lines += mending.lines;
    return status != SMAP_ERROR_MEMORY;
}

static bool is_sound(const Channel *channel, const Link *link) {
    return !link->kink && channel_is_on_gate(channel, link->place, link->circle.base);
}

/* Moves the block's links to the mended ones, but for those from which the next block starts. */
static bool pass_on(smap_fitter *fitter, bool is_last) {
    Links *block = &fitter->block;
    size_t done = is_last                        ? block->count
                  : block->count > OVERLAP_LINKS ? block->count - OVERLAP_LINKS
                                                 : 0;
    while (!is_last && done + OVERLAP_LINKS / 2 < block->count &&
           !is_sound(&fitter->channel, &block->at[done]))
        done++;
    for (size_t i = 0; i < done; i++)
        if (!ARRAY_PUSH(fitter->mended, block->at[i]))
            return false;
    for (size_t i = done; i < block->count; i++)
        block->at[i - done] = block->at[i];
    block->count -= done;
    return true;
}

bool smap_mend_in_blocks(smap_fitter *fitter, const Curve *curve, const Run *run, size_t pass,
                         Mending *mending) {
    Links *links = mending->links;
    fitter->block.count = fitter->mended.count = 0;
    for (size_t next = 0; next < links->count;) {
        for (size_t end = next + BLOCK_LINKS - OVERLAP_LINKS + pass;
             next < end && next < links->count; next++)
            if (!ARRAY_PUSH(fitter->block, links->at[next]))
                return false;
        bool is_last = next == links->count;
        if (!mend_block(fitter, curve, run, is_last, mending) || !pass_on(fitter, is_last))
            return false;
    }
    Links spare = *links;
    *links = fitter->mended;
    fitter->mended = spare;
    return true;
}
