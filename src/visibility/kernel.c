#include "visibility/kernel.h"

#include "visibility/connecting.h"
#include "visibility/gated.h"
#include "visibility/restriction.h"
#include "visibility/turn.h"
#include "visibility/update.h"

/* Exact arithmetic needs a few updates per segment. Beyond this, rounding is going in circles. */
enum { UPDATES_PER_SEGMENT = 4, SPARE_UPDATES = 64 };

/* In a simple channel, one of those is a series that converges on a tangent. */
enum { TURNS_PER_UPDATE = 16 };

/* Longer runs scan faster, but waste more when the other wall has the violation. */
enum { LONGEST_RUN = 32 };

/* The paper's l or r. A simple channel's scan runs to the end of the boundary. A gated one goes
 * once round its wall, because it may have begun anywhere. */
typedef struct {
    ptrdiff_t remaining;
    Count count;
    ptrdiff_t index, step, lowest, highest;
    int side;
    bool aimed;
    Probe *probe; /* kept apart, so that the rest can stay in registers */
} Scan;

static inline void rewind_to(const Query *query, bool simple, const Sight *sight,
                             const Contact *restriction, Scan *scan) {
    if (simple) {
        scan->count = smap_count_from(query, sight, restriction->side);
        scan->remaining = scan->highest + 1 - scan->count.next.piece;
        return;
    }
    ptrdiff_t index = restriction->place.piece;
    scan->index = index < scan->lowest || index > scan->highest ? scan->lowest : index;
    scan->remaining = scan->highest + 1 - scan->lowest;
    scan->aimed = false;
}

/* As the arc turns, its first restriction moves forwards along it and its second backwards. */
static inline void begin_scan(const Query *query, int side, ptrdiff_t step, Probe *probe,
                              Scan *scan) {
    const Wall *wall = &query->walls[wall_index(side)];
    scan->step = step;
    scan->lowest = wall->from.piece - wall->extra_count;
    scan->highest = wall->to.piece;
    scan->side = side;
    scan->probe = probe;
    place_probe(probe, query, side, query->threshold);
    probe->seeks_depth = true;
}

/* A gated scan takes a run of segments in each round, as far as its wall's storage is contiguous.
 */
static ALWAYS_INLINE bool next_run_violates(const Circle *circle, Scan *scan, Contact *violation) {
    if (!scan->aimed)
        aim_probe(scan->probe, circle);
    scan->aimed = true;
    ptrdiff_t index = scan->index, seam = scan->probe->wall->from.piece;
    ptrdiff_t run = scan->step > 0 ? (index < seam ? seam : scan->highest + 1) - index
                                   : index + 1 - (index < seam ? scan->lowest : seam);
    run = run < scan->remaining ? run : scan->remaining;
    run = run < LONGEST_RUN ? run : LONGEST_RUN;
    ptrdiff_t end = index + run * scan->step;
    scan->remaining -= run;
    if (scan->step > 0)
        scan->index = end > scan->highest ? scan->lowest : end;
    else
        scan->index = end < scan->lowest ? scan->highest : end;
    return scan->step > 0 ? smap_scan_forwards(scan->probe, index, end, violation)
                          : smap_scan_backwards(scan->probe, index, end, violation);
}

static ALWAYS_INLINE bool next_segment_violates(const Query *query, bool simple, const Sight *sight,
                                                Scan *scan, Contact *violation) {
    if (scan->remaining <= 0)
        return false;
    if (!simple)
        return next_run_violates(&sight->arc.circle, scan, violation);
    scan->remaining--;
    return smap_counted_violation(query, sight, &scan->count, violation);
}

static ALWAYS_INLINE bool round_finds_violation(const Query *query, bool simple, const Sight *sight,
                                                Scan *first, Scan *second, Contact *violation) {
    return next_segment_violates(query, simple, sight, second, violation) ||
           next_segment_violates(query, simple, sight, first, violation);
}

/* Algorithm 1. Both scans advance one segment a round, so the work lost by rewinding one is paid
 * for by the other's progress. */
static ALWAYS_INLINE void search(const Query *query, bool simple, Sight *sight) {
    Probe probes[2];
    Scan first, second;
    begin_scan(query, sight->arc.first.side, 1, &probes[0], &first);
    begin_scan(query, sight->arc.second.side, -1, &probes[1], &second);
    ptrdiff_t segments = first.highest - first.lowest + second.highest - second.lowest;
    ptrdiff_t updates_left =
        (UPDATES_PER_SEGMENT * segments + SPARE_UPDATES) * (simple ? TURNS_PER_UPDATE : 1);
    Contact violation;
    sight->outcome = UNDECIDED;
    sight->rounds = 0;
    while (updates_left-- > 0) {
        rewind_to(query, simple, sight, &sight->arc.first, &first);
        rewind_to(query, simple, sight, &sight->arc.second, &second);
        /* An update is complete once the two restricting segments themselves are clear. */
        bool violated =
            (!simple && smap_misses_starting_arc(query, &sight->arc.circle, &violation)) ||
            round_finds_violation(query, simple, sight, &first, &second, &violation);
        while (!violated) {
            if (first.remaining <= 0 && second.remaining <= 0) {
                sight->outcome = VISIBLE;
                return;
            }
            sight->rounds++;
            violated = round_finds_violation(query, simple, sight, &first, &second, &violation);
        }
        const Scan *finder = violation.side == first.side ? &first : &second;
        if (!(simple ? smap_update_in_simple_channel(query, violation, finder->count.entry, sight)
                     : smap_update_in_gated_channel(query, violation, sight)))
            return;
    }
}

void smap_see_in_simple_channel(const Query *query, Sight *sight) {
    smap_minimal_connecting_arc(query, sight);
    search(query, true, sight);
}

void smap_see_in_gated_channel(const Query *query, Sight *sight) {
    sight->doubts = 0;
    sight->outcome = UNDECIDED;
    if (smap_lay_arc(query, &sight->arc))
        search(query, false, sight);
}
