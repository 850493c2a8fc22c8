/* A Hampel filter on velocity marks jumps. A spike is what lies between a jump off the path and a
 * jump back, so one jump alone, as at a gap, drops nothing, except at an end. */
#include "prepare/spikes.h"

#include <stdlib.h>

#include "geometry/vector.h"
#include "prepare/motion.h"

enum {
    LONGEST_SPIKE = 5,
    LONGEST_END_SPIKE = 3,
    FEWEST_FIXES = 8, /* with fewer, nothing is usual */
    PASSES = 3        /* a large spike can hide a small one */
};

/* A jump departs from the usual velocity by this many times the unrest. That is about nine
 * standard deviations of a position with white noise. */
static const double JUMP_UNRESTS = 3;
/* It also departs by this share of the speed, and at least one of a spike's jumps is this much
 * faster than usual. A true detour is travelled at the usual speed. */
static const double JUMP_SPEEDS = 0.5, HASTE = 1.25;
/* Jumps must be this much plainer at an end, where no jump back confirms them, and on a drawn line,
 * where a bend between two long straights looks like a spike of several points. */
static const double CAUTION = 3;
/* On a drawn line, a third of the steps differ from the one before by this factor. */
static const double UNEVEN = 1.3;
/* Without times, a long step that bends the path by less than this, in radians, is a straight. */
static const double STRAIGHT_ON = PI / 6;

typedef struct Log {
    const Curve *curve;
    Fix *fixes; /* those not dropped in an earlier pass */
    size_t count;
    bool is_timed, is_drawn;
    double *offsets;
} Log;

/* Where the clock is missing, stands or runs back, fixes are taken to come at its mean rate. */
static void time_steps(Log *log) {
    const Values *times = &log->curve->columns[COLUMN_TIME];
    double interval = 1, logarithms = 0;
    size_t ticks = 0;
    for (size_t i = 1; i < times->count; i++)
        if (times->at[i] > times->at[i - 1]) {
            logarithms += log2(times->at[i] - times->at[i - 1]);
            ticks++;
        }
    log->is_timed = 2 * ticks > times->count;
    if (log->is_timed)
        interval = exp2(logarithms / (double)ticks);
    for (Fix *fix = log->fixes; fix + 1 < log->fixes + log->count; fix++) {
        double elapsed = log->is_timed ? times->at[fix[1].index] - times->at[fix->index] : 0;
        fix->duration = elapsed > 0 ? elapsed : interval * (double)(fix[1].index - fix->index);
    }
}

/* Noise also spaces fixes unevenly, but then the path swerves from side to side, or turns back. */
static bool looks_drawn(const Log *log) {
    size_t uneven = 0, swerves = 0, reversals = 0;
    double last_turn = 0;
    for (const Fix *fix = log->fixes; fix + 2 < log->fixes + log->count; fix++) {
        double in = spot_norm(velocity_after(fix)), out = spot_norm(velocity_after(fix + 1));
        double turn = turn_at(log->curve->space, fix[0].spot, fix[1].spot, fix[2].spot);
        uneven += in > UNEVEN * out || out > UNEVEN * in;
        swerves += turn * last_turn < 0;
        reversals += fabs(turn) > PI / 2;
        last_turn = turn;
    }
    return 3 * uneven > log->count && 2 * swerves < log->count && 3 * reversals < uneven;
}

/* These three are distances, and about the step after the fix. */
static double departure(const Fix *fix) {
    return spot_distance(velocity_after(fix), fix->usual_velocity) * fix->duration;
}

static double allowance(const Fix *fix) {
    return fmax(JUMP_UNRESTS * fix->unrest, JUMP_SPEEDS * fix->usual_speed) * fix->duration;
}

static double usual_travel(const Fix *fix) {
    return fix->usual_speed * fix->duration;
}

static bool is_hasty(const Fix *fix, double haste) {
    return spot_distance(fix[0].spot, fix[1].spot) > haste * usual_travel(fix);
}

static bool goes_straight_on(const Log *log, const Fix *fix) {
    if (log->is_timed || fix == log->fixes || fix + 1 == log->fixes + log->count)
        return false;
    Spot in = spot_sub(fix->spot, fix[-1].spot), out = spot_sub(fix[1].spot, fix->spot);
    return spot_dot(in, out) > cos(STRAIGHT_ON) * spot_norm(in) * spot_norm(out);
}

/* Drops the fixes from `first` to `last` if each is free and lies far enough from the edge. */
static bool drop_if_off(Log *log, const Fix *first, const Fix *last, Spot from, Spot to,
                        double least) {
    const Curve *curve = log->curve;
    for (const Fix *fix = first; fix <= last; fix++)
        if ((curve->pinned.count > 0 && curve->pinned.at[fix->index]) ||
            !(distance_from_edge(fix->spot, from, to) > least))
            return false;
    for (const Fix *fix = first; fix <= last; fix++)
        log->offsets[fix->index] =
            way_of_chord(curve->space, distance_from_edge(fix->spot, from, to));
    return true;
}

/* Tries the fixes after `before`, up to `last`. */
static bool drop_if_spike(Log *log, const Fix *before, const Fix *last) {
    const Fix *after = last + 1;
    if (departure(last) <= allowance(last) || !(is_hasty(before, HASTE) || is_hasty(last, HASTE)) ||
        (goes_straight_on(log, before) && goes_straight_on(log, after)))
        return false;
    double caution = log->is_drawn && last > before + 1 ? CAUTION : 1;
    double unexplained = spot_distance(before->spot, after->spot);
    for (const Fix *fix = before; fix < after; fix++)
        unexplained -= usual_travel(fix);
    return unexplained < fmin(departure(before), departure(last)) / 2 &&
           drop_if_off(log, before + 1, last, before->spot, after->spot,
                       caution * fmin(allowance(before), allowance(last)));
}

static bool is_untouched(const Log *log, const Fix *first, const Fix *last) {
    for (const Fix *fix = first; fix <= last; fix++)
        if (log->offsets[fix->index] > 0)
            return false;
    return true;
}

/* Short spikes come first, or the jump back from one might be paired with an innocent jump. */
static void drop_inner_spikes(Log *log) {
    for (size_t length = 1; length <= LONGEST_SPIKE; length++)
        for (const Fix *fix = log->fixes; fix + length + 1 < log->fixes + log->count; fix++)
            if (departure(fix) > allowance(fix) && is_untouched(log, fix, fix + length + 1))
                drop_if_spike(log, fix, fix + length);
}

/* The step after `jump` joins the fixes from `first` to `last` to the rest, at `anchor`. */
static bool drop_if_end_spike(Log *log, const Fix *first, const Fix *last, const Fix *jump,
                              const Fix *anchor) {
    double least = (log->is_drawn ? CAUTION : 1) * CAUTION * allowance(jump);
    return departure(jump) > least && is_hasty(jump, CAUTION * HASTE) &&
           !goes_straight_on(log, anchor) &&
           drop_if_off(log, first, last, anchor->spot, anchor->spot, least);
}

static void drop_end_spikes(Log *log) {
    const Curve *curve = log->curve;
    if (same_point(curve->points.at[0], curve->points.at[curve->points.count - 1]))
        return;
    const Fix *first = log->fixes, *last = first + log->count - 1;
    for (size_t more = LONGEST_END_SPIKE; more-- > 0;)
        if (drop_if_end_spike(log, first, first + more, first + more, first + more + 1))
            break;
    for (size_t more = LONGEST_END_SPIKE; more-- > 0;)
        if (drop_if_end_spike(log, last - more, last, last - more - 1, last - more - 1))
            break;
}

/* Makes passes until one drops nothing. */
static bool filter(Log *log, void (*drop)(Log *log), size_t passes) {
    for (size_t before = 0; passes > 0 && log->count != before && log->count >= FEWEST_FIXES;
         passes--) {
        time_steps(log);
        log->is_drawn = !log->is_timed && looks_drawn(log);
        if (!find_usual_motion(log->fixes, log->count))
            return false;
        drop(log);
        before = log->count;
        log->count = 0;
        for (size_t i = 0; i < before; i++)
            if (log->offsets[log->fixes[i].index] == 0)
                log->fixes[log->count++] = log->fixes[i];
    }
    return true;
}

bool find_spikes(const Curve *curve, double *offsets) {
    size_t count = curve->points.count;
    Log log = {curve, malloc(count * sizeof(Fix)), count, .offsets = offsets};
    if (!log.fixes)
        return false;
    for (size_t i = 0; i < count; i++) {
        log.fixes[i] = (Fix){spot_of(curve->space, curve->points.at[i]), .index = i};
        offsets[i] = 0;
    }
    bool ok = filter(&log, drop_inner_spikes, PASSES) && filter(&log, drop_end_spikes, 1);
    free(log.fixes);
    return ok;
}
