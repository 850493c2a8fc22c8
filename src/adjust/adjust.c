#include "adjust/adjust.h"

#include <stdlib.h>

#include "adjust/avx2.h"
#include "adjust/backup.h"
#include "adjust/centre.h"
#include "adjust/demands.h"
#include "adjust/rebuild.h"

/* Chunks are verified one by one, and in a tangle their matchings may not join up. The work is
 * then redone with the segments there locked, a few times at most. Later tries lock this many more
 * on each side, and the last does not centre. */
enum { LOCKED_REACH = 3, MOST_SETBACKS = 6 };

/* A survey now and then passes what the verifier will not. With more segments, redoing the work
 * for that would cost more than verifying each chunk. */
enum { MOST_TRUSTED = 500 };

/* Shares of the time at which the work on pins and limits, on centring and on lines is done. */
static const double DEMANDS_SHARE = 0.3;
static const double CENTRED_SHARE = 0.75;
static const double STRAIGHTENED_SHARE = 0.9;

static const unsigned UNMET_DEMANDS = SMAP_FAULT_PIN | SMAP_FAULT_LIMIT;

typedef struct {
    size_t point;
    bool is_of_centring; /* it lost a pin or a limit, so the work on those is not locked out */
} Setback;

struct Adjuster {
    Chain chain;
    Descent descent;
    Backup original;
    Arcs rebuilt;
    Setback setbacks[MOST_SETBACKS];
    size_t setback_count;
};

Adjuster *smap_adjuster_new(void) {
    Adjuster *adjuster = calloc(1, sizeof *adjuster);
    if (adjuster)
        adjuster->descent.chunk.chain = &adjuster->chain;
    return adjuster;
}

void smap_adjuster_free(Adjuster *adjuster) {
    if (!adjuster)
        return;
    smap_chain_free(&adjuster->chain);
    smap_descent_free(&adjuster->descent);
    smap_backup_free(&adjuster->original);
    free(adjuster->rebuilt.at);
    free(adjuster);
}

static bool has_limits(const Terms *terms) {
    return terms->limits[SMAP_MIN_RADIUS] > 0 || terms->limits[SMAP_MAX_RADIUS] > 0 ||
           terms->limits[SMAP_MIN_LENGTH] > 0;
}

static bool has_demands(const Terms *terms) {
    return terms->pinned || has_limits(terms);
}

static bool may_trust_surveys(const Adjustment *adjustment) {
    const Terms *terms = &adjustment->claim.terms;
    return adjustment->segments->count <= MOST_TRUSTED && !has_demands(terms) &&
           !terms->has_side_limit[0] && !terms->has_side_limit[1];
}

static void attach(Chain *chain, const Segments *segments) {
    chain->claim.segments = segments->at;
    chain->claim.segment_count = segments->count;
}

static bool follows_point(const smap_segment *segment, size_t point) {
    bool is_after = point >= segment->first_point, is_before = point <= segment->last_point;
    return segment->first_point < segment->last_point ? is_after && is_before
                                                      : is_after || is_before;
}

static void lock_setbacks(Adjuster *adjuster, bool of_centring) {
    Chain *chain = &adjuster->chain;
    size_t count = chain_count(chain);
    for (size_t i = 0; i < adjuster->setback_count; i++) {
        const Setback *setback = &adjuster->setbacks[i];
        size_t reach = LOCKED_REACH * i;
        for (size_t k = 0; k < count && setback->is_of_centring == of_centring; k++)
            if (follows_point(&chain->claim.segments[k], setback->point))
                for (size_t j = k > reach ? k - reach : 0; j <= k + reach && j < count; j++)
                    chain->notes.at[j].is_locked = true;
    }
}

static bool annotate(Adjuster *adjuster) {
    smap_chain_annotate(&adjuster->chain);
    if (adjuster->chain.is_out_of_memory)
        return false;
    lock_setbacks(adjuster, false);
    return true;
}

/* False if more is wrong than pins and limits. */
static bool judge(Chain *chain, smap_verdict *verdict) {
    if (chain->is_out_of_memory)
        return false;
    chain->claim.start_hint = chain->claim.closed ? chain_point(chain, chain->notes.at[0].edge) : 0;
    return chain_got(chain, smap_verify(chain->verifier, &chain->claim, verdict) == SMAP_OK) &&
           !(verdict->faults & ~UNMET_DEMANDS);
}

/* This and the next two are false after a setback. */
static bool rebuild(Adjuster *adjuster, Replacer replace, Segments *segments,
                    smap_verdict *verdict) {
    Chain *chain = &adjuster->chain;
    const Arcs *arcs = &adjuster->rebuilt;
    if (!smap_rebuild(chain, replace, &adjuster->rebuilt))
        return !chain->is_out_of_memory;
    if (!chain_got(chain, ARRAY_RESERVE(*segments, arcs->count)))
        return false;
    for (size_t k = 0; k < arcs->count; k++)
        segments->at[k] = (smap_segment){.arc = arcs->at[k]};
    segments->count = arcs->count;
    attach(chain, segments);
    chain->has_changed = true;
    return judge(chain, verdict) && annotate(adjuster);
}

/* Centring makes room, and more segments give freedom. */
static bool insist(Adjuster *adjuster, Segments *segments, smap_verdict *verdict) {
    const Terms *terms = &adjuster->chain.claim.terms;
    Descent *descent = &adjuster->descent;
    smap_centre(descent);
    if (terms->limits[SMAP_MAX_RADIUS] > 0 && !rebuild(adjuster, smap_facet, segments, verdict))
        return false;
    if (!terms->pinned || (terms->limits[SMAP_MAX_RADIUS] > 0 && smap_meet_demands(descent, false)))
        return true;
    return rebuild(adjuster, smap_thread, segments, verdict);
}

static bool attempt(Adjuster *adjuster, const Adjustment *adjustment, bool centres,
                    smap_verdict *verdict) {
    Chain *chain = &adjuster->chain;
    Descent *descent = &adjuster->descent;
    bool must_check = has_demands(&chain->claim.terms), are_met = true;
    attach(chain, adjustment->segments);
    double start = must_check ? DEMANDS_SHARE : 0;
    chain->progress = progress_part(adjustment->progress, 0, start);
    if (!annotate(adjuster))
        return false;
    if (must_check && !smap_meet_demands(descent, false)) {
        if (!insist(adjuster, adjustment->segments, verdict))
            return false;
        are_met = smap_meet_demands(descent, true);
    }
    if (!centres || !are_met)
        return judge(chain, verdict);
    lock_setbacks(adjuster, true);
    chain->progress = progress_part(adjustment->progress, start, CENTRED_SHARE);
    smap_centre(descent);
    chain->progress = progress_part(adjustment->progress, CENTRED_SHARE, STRAIGHTENED_SHARE);
    smap_straighten(descent);
    smap_centre(descent);
    return !(chain->has_changed || must_check) || (judge(chain, verdict) && !verdict->faults);
}

static Setback setback_of(const Chain *chain, const smap_verdict *verdict) {
    const smap_segment *segments = chain->claim.segments;
    if (verdict->faults & SMAP_FAULT_DISTANCE)
        return (Setback){verdict->stray_point, false};
    if (verdict->faults & SMAP_FAULT_SIDE)
        return (Setback){verdict->side_point, false};
    if (verdict->faults & ~UNMET_DEMANDS)
        return (Setback){segments[verdict->first_kink].last_point, false};
    bool is_pin = verdict->faults & SMAP_FAULT_PIN;
    return (Setback){is_pin ? verdict->pin_point : segments[verdict->first_unmet].last_point, true};
}

smap_status smap_adjust(Adjuster *adjuster, const Adjustment *adjustment, smap_verdict *verdict) {
    Chain *chain = &adjuster->chain;
    if (!adjustment->centres && !has_demands(&adjustment->claim.terms))
        return SMAP_OK;
    if (!smap_back_up(&adjuster->original, adjustment->segments))
        return SMAP_ERROR_MEMORY;
    chain->claim = adjustment->claim;
    chain->verifier = adjustment->verifier;
    chain->preferred_line = adjustment->preferred_line;
    chain->has_limits = has_limits(&chain->claim.terms) || chain->preferred_line > 0;
    chain->uses_avx2 = !adjustment->is_portable && can_use_avx2();
    chain->is_out_of_memory = false;
    smap_verdict before = *verdict;
    for (adjuster->setback_count = 0;; adjuster->setback_count++) {
        bool is_last = adjuster->setback_count == MOST_SETBACKS;
        chain->has_changed = false;
        chain->trusts_surveys = adjuster->setback_count == 0 && may_trust_surveys(adjustment);
        bool holds = attempt(adjuster, adjustment, adjustment->centres && !is_last, verdict);
        if (chain->is_out_of_memory)
            return SMAP_ERROR_MEMORY;
        if (holds && !(adjustment->pins_are_met && verdict->faults & SMAP_FAULT_PIN))
            return SMAP_OK;
        if (!is_last)
            adjuster->setbacks[adjuster->setback_count] = setback_of(chain, verdict);
        *verdict = before;
        smap_restore(&adjuster->original, adjustment->segments);
        if (is_last)
            break;
    }
    attach(chain, adjustment->segments);
    if (annotate(adjuster))
        judge(chain, verdict);
    return chain->is_out_of_memory ? SMAP_ERROR_MEMORY : SMAP_OK;
}
