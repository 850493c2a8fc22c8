#include "options/outcome.h"

#include "adjust/outlines.h"
#include "support/frechet.h"
#include "verify/plain_arcs.h"

static void judge_joint(const Track *track, smap_arc before, smap_arc after, Outcome *outcome) {
    outcome->within = outcome->within && same_point(before.end, after.start);
    if (fabs(remainder(plain_heading(after, 0) - plain_heading(before, 1), 2 * PI)) <= 1e-6)
        return;
    bool on_point = false;
    for (size_t i = 0; i < track->points.count; i++)
        on_point = on_point || same_point(track->points.at[i], after.start);
    outcome->kinks++;
    outcome->kinks_on_points += on_point;
}

Outcome outcome_of(smap_fitter *fitter, const Track *track) {
    smap_spline *spline = fit_using(fitter, track);
    smap_fitter_free(fitter);
    if (!spline)
        return (Outcome){0};
    const smap_segment *segments = smap_spline_segments(spline);
    size_t count = smap_spline_count(spline);
    smap_arc first = segments[0].arc, last = segments[count - 1].arc;
    Outcome outcome = {.within = frechet_is_within(track, segments, count, 1),
                       .closed = smap_spline_is_closed(spline),
                       .ends_kept = same_point(first.start, track->points.at[0]) &&
                                    same_point(last.end, track_end(track)),
                       .count = count,
                       .lines = count_lines(spline),
                       .repairs = smap_spline_repairs(spline),
                       .headings = {plain_heading(first, 0), plain_heading(last, 1)}};
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count || outcome.closed)
            judge_joint(track, segments[i].arc, segments[(i + 1) % count].arc, &outcome);
        if (segments[i].arc.bulge == 0)
            outcome.longest_line = greater(plain_length(segments[i].arc), outcome.longest_line);
    }
    smap_spline_free(spline);
    return outcome;
}
