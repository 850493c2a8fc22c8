#include "api/fitter.h"
#include "channel/straights.h"

/* A neighbour may take this much of a straight, to bend away from it: some disc radii or a share of
 * it, whichever is more, but no more than the largest share. */
#define TRIM_RADII 6
#define TRIM_SHARE 0.05
#define LARGEST_TRIM 0.25

/* In disc radii. What is shorter than the channel is wide has no direction in it. */
#define SHORTEST_STRAIGHT 2

/* Less is taken at the head, so that a fillet which ends there starts inside its run. */
#define HEAD_SHARE 0.7

/* A curve may have a corner at every point, so not all runs are listed at once. */
enum { RUNS_AT_ONCE = 256 };

/* A search for straights, or for a pin's direction, may start a lap on and go round once more. */
enum { SEARCHED_LAPS = 3 };

#define TIE 1e-9 /* relative */

static Terminal outer_end(const Curve *curve, int end, Disc disc) {
    const Terms *terms = &curve->terms;
    if (terms->has_heading[end]) {
        Vec direction = {cos(terms->headings[end]), sin(terms->headings[end])};
        return (Terminal){WITH_POSE, {.circle = {disc.centre, left_of(direction), 0}}};
    }
    bool pinned = terms->pinned && terms->pinned[end ? curve->count - 1 : 0];
    return (Terminal){.kind = terms->free_ends && !pinned ? ON_GATE : AT_POINT};
}

/* Makes one end of the run lie on the straight, a little way in from its head or its tail. */
static void end_on_straight(const Discs *all, const Straight *straight, bool tail, Run *run,
                            int end) {
    const Disc *discs = all->discs.at;
    Vec direction = right_of(straight->line.normal), origin = discs[straight->first].centre;
    double length = dot(direction, sub(discs[straight->last].centre, origin));
    double trim = clamp(TRIM_RADII, TRIM_SHARE * length, LARGEST_TRIM * length),
           wanted = tail ? length - trim : HEAD_SHARE * trim;
    size_t after = straight->first + 1;
    while (after < straight->last && dot(direction, sub(discs[after].centre, origin)) < wanted)
        after++;
    double from = dot(direction, sub(discs[after - 1].centre, origin)),
           to = dot(direction, sub(discs[after].centre, origin));
    *(end ? &run->last : &run->first) = end ? after : after - 1;
    run->end_discs[end] =
        disc_between(discs[after - 1], discs[after], (wanted - from) / (to - from));
    run->ends[end] = (Terminal){
        ON_ARC, {.circle = circle_based_at(&straight->line, run->end_discs[end].centre)}};
}

static bool can_end_in(const Terminal *end, const Circle *line) {
    const double same_heading = 1e-7;
    return end->kind != ON_ARC && (end->kind != WITH_POSE ||
                                   distance(end->arc.circle.normal, line->normal) < same_heading);
}

static Survey survey_of(smap_fitter *fitter, const Curve *curve, size_t first, size_t last,
                        double noise) {
    double length = curve->preferred_line / curve->frame.unit;
    return (Survey){.discs = fitter->discs.discs.at + first,
                    .last = last - first,
                    .noise = noise,
                    .min_length = length > 0 ? greater(length, SHORTEST_STRAIGHT) : 0};
}

/* Adds the run, cut at each straight among the discs `first` to `last`. */
static bool add_around_straights(smap_fitter *fitter, const Curve *curve, Run rest, size_t first,
                                 size_t last, double noise) {
    Survey survey = survey_of(fitter, curve, first, last, noise);
    for (int end = 0; end < 2; end++)
        survey.anchored[end] = rest.ends[end].kind == AT_POINT || rest.ends[end].kind == WITH_POSE;
    Straight straight;
    for (size_t from = 0; survey.min_length > 0 && smap_next_straight(&survey, from, &straight);) {
        from = straight.last;
        straight.first += first;
        straight.last += first;
        Run line = rest, before = rest;
        line.is_line = true;
        if (straight.first > rest.first || !can_end_in(&rest.ends[0], &straight.line)) {
            end_on_straight(&fitter->discs, &straight, false, &before, 1);
            end_on_straight(&fitter->discs, &straight, false, &line, 0);
            if (!ARRAY_PUSH(fitter->runs, before))
                return false;
        }
        bool is_last = straight.last == rest.last && can_end_in(&rest.ends[1], &straight.line);
        if (!is_last) {
            end_on_straight(&fitter->discs, &straight, true, &line, 1);
            end_on_straight(&fitter->discs, &straight, true, &rest, 0);
        }
        line.ends[0].arc.circle = line.ends[1].arc.circle = straight.line;
        if (!ARRAY_PUSH(fitter->runs, line))
            return false;
        if (is_last)
            return true;
    }
    return ARRAY_PUSH(fitter->runs, rest);
}

/* The disc furthest from the middle. Starting there makes a ring's fit the same from any first
 * point. */
static size_t outermost_disc(const Discs *all) {
    const Disc *discs = all->discs.at;
    Vec middle = {0, 0};
    for (size_t i = 0; i < all->last; i++)
        middle = add_scaled(middle, discs[i].centre, 1 / (double)all->last);
    size_t outermost = 0;
    double furthest = 0;
    for (size_t i = 0; i < all->last; i++) {
        double squared = norm_squared(sub(discs[i].centre, middle));
        Vec ahead = sub(discs[i].centre, discs[outermost].centre);
        bool tie = fabs(squared - furthest) <= TIE * furthest;
        if (tie ? ahead.x > 0 || (ahead.x == 0 && ahead.y > 0) : squared > furthest)
            outermost = i;
        furthest = greater(squared, furthest);
    }
    return outermost;
}

/* A ring without corners starts on a straight if it has one. One that is found at the first disc
 * may be only its end. */
static bool add_ring(smap_fitter *fitter, const Curve *curve, double noise) {
    Discs *discs = &fitter->discs;
    size_t lap = discs->last;
    size_t start = outermost_disc(discs) + curve->seam * lap / SEAMS_TO_TRY;
    start -= start >= lap ? lap : 0;
    if (!smap_repeat_discs(discs, start + lap))
        return false;
    fitter->cutter.start = start;
    Survey survey = survey_of(fitter, curve, 0, 2 * lap, noise);
    Straight straight;
    Run run = run_over(discs, start, start + lap), line = {.is_line = true};
    run.closed = !(survey.min_length > 0) || !smap_next_straight(&survey, 0, &straight) ||
                 (straight.first == 0 && !smap_next_straight(&survey, straight.last, &straight)) ||
                 straight.last - straight.first >= lap;
    if (run.closed)
        return ARRAY_PUSH(fitter->runs, run);
    fitter->cutter.start = straight.first;
    Straight again = {straight.first + lap, straight.last + lap, straight.line};
    end_on_straight(discs, &straight, false, &line, 0);
    end_on_straight(discs, &straight, true, &line, 1);
    end_on_straight(discs, &straight, true, &run, 0);
    end_on_straight(discs, &again, false, &run, 1);
    return ARRAY_PUSH(fitter->runs, line) &&
           add_around_straights(fitter, curve, run, straight.last, again.first, noise);
}

/* The first disc after `disc`, up to `end`, that is a cut's. */
static size_t next_cut(const Discs *discs, const bool *cuts, size_t disc, size_t end) {
    for (disc++; cuts && disc < end; disc++)
        if (point_of_disc(discs, disc) != point_of_disc(discs, disc - 1) &&
            cuts[point_of_disc(discs, disc > discs->last ? disc - discs->last : disc)])
            return disc;
    return end;
}

/* The direction from a disc to the first that is clear of it, or else to the furthest. */
static Vec direction_from(const Discs *discs, size_t disc, size_t step, size_t room) {
    Vec furthest = {0, 0};
    for (size_t i = 1; i <= room && norm_squared(furthest) < 1; i++) {
        Vec d = sub(discs->discs.at[disc + i * step].centre, discs->discs.at[disc].centre);
        furthest = norm_squared(d) > norm_squared(furthest) ? d : furthest;
    }
    return norm_squared(furthest) > 0 ? unit(furthest) : furthest;
}

/* A corner is free to turn. At a pin, the runs on both sides take the direction of the polyline. */
static Terminal inner_end(const Discs *discs, const Curve *curve, size_t disc) {
    size_t point = point_of_disc(discs, disc > discs->last ? disc - discs->last : disc);
    if (curve->terms.any_kinks || (curve->terms.corners && curve->terms.corners[point]))
        return (Terminal){.kind = AT_POINT};
    disc += curve->closed && disc < discs->last ? discs->last : 0;
    Vec back = direction_from(discs, disc, (size_t)-1, curve->closed ? discs->last : disc);
    Vec on = direction_from(discs, disc, 1, curve->closed ? discs->last : discs->last - disc);
    Vec normal = distance(on, back) > TIE ? left_of(unit(sub(on, back))) : on;
    return (Terminal){WITH_POSE, {.circle = {discs->discs.at[disc].centre, normal, 0}}};
}

/* The discs take pins that are cuts for corners, since runs end on both. */
static bool add_pins_to_corners(smap_fitter *fitter, Claim *claim) {
    if (!ARRAY_RESERVE(fitter->cuts, claim->point_count))
        return false;
    for (size_t i = 0; i < claim->point_count; i++)
        fitter->cuts.at[i] =
            claim->terms.pinned[i] || (claim->terms.corners && claim->terms.corners[i]);
    claim->terms.corners = fitter->cuts.at;
    return true;
}

bool smap_cut_into_runs(smap_fitter *fitter, const Curve *curve) {
    Claim claim = claim_for(curve, NULL, 0, 0);
    Discs *discs = &fitter->discs;
    fitter->runs.count = 0;
    if ((curve->cut_at_pins && !add_pins_to_corners(fitter, &claim)) ||
        !smap_lay_discs(discs, &claim, &curve->frame))
        return false;
    Cutter *cutter = &fitter->cutter;
    *cutter = (Cutter){.cuts = claim.terms.corners};
    bool has_straights = curve->preferred_line > 0;
    if (has_straights) {
        if (!ARRAY_RESERVE(fitter->run_tolerances, discs->last))
            return false;
        cutter->noise =
            smap_estimate_noise(discs->discs.at, discs->last, fitter->run_tolerances.at);
    }
    if (curve->closed && (has_straights || curve->cut_at_pins) &&
        !smap_repeat_discs(discs, SEARCHED_LAPS * discs->last))
        return false;
    size_t start = 0;
    if (curve->closed && !(cutter->cuts && cutter->cuts[0]))
        start = next_cut(discs, cutter->cuts, 0, discs->last);
    if (start == discs->last)
        return add_ring(fitter, curve, cutter->noise);
    cutter->start = cutter->next = start;
    cutter->end = start + discs->last;
    return smap_repeat_discs(discs, cutter->end) && smap_list_more_runs(fitter, curve);
}

/* One edge between two fixed points is its own best fit. */
static void spot_bare_edge(Run *run) {
    Vec start = run->end_discs[0].centre, edge = sub(run->end_discs[1].centre, start);
    run->is_line = run->last == run->first + 1 && run->ends[0].kind == AT_POINT &&
                   run->ends[1].kind == AT_POINT && norm_squared(edge) > 1;
    if (run->is_line)
        run->ends[0].arc.circle = (Circle){start, left_of(unit(edge)), 0};
}

bool smap_list_more_runs(smap_fitter *fitter, const Curve *curve) {
    const Discs *discs = &fitter->discs;
    Cutter *cutter = &fitter->cutter;
    for (fitter->runs.count = 0; has_more_runs(cutter) && fitter->runs.count < RUNS_AT_ONCE;) {
        size_t first = cutter->next;
        Run run = run_over(discs, first, next_cut(discs, cutter->cuts, first, cutter->end));
        run.ends[0] = !curve->closed && first == 0 ? outer_end(curve, 0, run.end_discs[0])
                                                   : inner_end(discs, curve, first);
        run.ends[1] = !curve->closed && run.last == cutter->end
                          ? outer_end(curve, 1, run.end_discs[1])
                          : inner_end(discs, curve, run.last);
        spot_bare_edge(&run);
        if (!(run.is_line
                  ? ARRAY_PUSH(fitter->runs, run)
                  : add_around_straights(fitter, curve, run, run.first, run.last, cutter->noise)))
            return false;
        cutter->next = run.last;
        cutter->cut_count += has_more_runs(cutter);
    }
    return true;
}
