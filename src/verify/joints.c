#include "verify/joints.h"

#include <float.h>

#include "verify/section.h"

/* In tolerances and in radians: the limits that smap_fault states. */
static const double WIDEST_GAP = 1e-6;
static const double SHARPEST_KINK = 1e-6;

/* As a share of a point's distance from the origin: how far one end of a chord can be off against
 * the other, when each has been rounded twice. */
static const double CHORD_ROUNDING = 2 * DBL_EPSILON;

/* In radians. A chord too short to hold its direction better than this is no excuse for a kink. */
static const double MOST_EXCUSED = 1e-3;

/* Products of longer chords do not underflow. */
static const double SHORTEST_PLAIN = 1e-140;

typedef struct {
    Vec at_start, at_end; /* null vectors if the arc has no length, so that its joints are kinks */
    double inverse_chord;
} Tangents;

static inline Tangents tangents_of(smap_arc arc) {
    Vec chord = sub(arc.end, arc.start);
    double length = careful_norm(chord);
    if (!isnormal(length))
        return (Tangents){.inverse_chord = 0};
    double inverse = 1 / length, shrink = 1 / (1 + arc.bulge * arc.bulge);
    Vec along = scale(chord, inverse), half_sweep = {2 * shrink - 1, 2 * arc.bulge * shrink};
    return (Tangents){rotate(along, (Vec){half_sweep.x, -half_sweep.y}), rotate(along, half_sweep),
                      inverse};
}

static inline bool is_smooth(const Tangents *before, const Tangents *after, Vec joint) {
    double rounding = CHORD_ROUNDING * norm(joint) * (before->inverse_chord + after->inverse_chord);
    double allowed = SHARPEST_KINK + lesser(rounding, MOST_EXCUSED);
    return fabs(cross(before->at_end, after->at_start)) <
           allowed * dot(before->at_end, after->at_start);
}

static inline bool coincide(const Claim *claim, Vec a, Vec b) {
    double widest = WIDEST_GAP * claim->tolerance;
    return norm_squared(sub(a, b)) <= widest * widest;
}

static bool keeps_ends(const Claim *claim) {
    return coincide(claim, claim->segments[0].arc.start, claim->points[0]) &&
           coincide(claim, claim->segments[claim->segment_count - 1].arc.end,
                    claim->points[claim->point_count - 1]);
}

static bool keeps_heading(const Claim *claim, int end) {
    if (!claim->terms.has_heading[end])
        return true;
    Vec direction = {cos(claim->terms.headings[end]), sin(claim->terms.headings[end])};
    smap_arc arc = claim->segments[end == 0 ? 0 : claim->segment_count - 1].arc;
    Tangents wanted = {direction, direction, 0}, found = tangents_of(arc);
    return end == 0 ? is_smooth(&wanted, &found, arc.start) : is_smooth(&found, &wanted, arc.end);
}

static bool is_kink(const Claim *claim, const CornerSet *corners, const smap_arc *arc,
                    const smap_arc *next) {
    Tangents before = tangents_of(*arc), after = tangents_of(*next);
    return !is_smooth(&before, &after, next->start) &&
           !(before.inverse_chord > 0 && after.inverse_chord > 0 &&
             (claim->terms.any_kinks || smap_is_listed_corner(corners, next->start)));
}

/* Settles nearly every joint, without a root or a division. */
static inline bool is_plainly_smooth(const smap_arc *arc, const smap_arc *next) {
    Vec chord = sub(arc->end, arc->start), next_chord = sub(next->end, next->start);
    /* A smooth joint turns the chord by both half sweeps, and a bulge is the slope of a quarter. */
    Vec quarters = {1 - arc->bulge * next->bulge, arc->bulge + next->bulge};
    Vec expected = rotate(chord, rotate(quarters, quarters));
    double allowed = SHARPEST_KINK * dot(expected, next_chord);
    return fabs(cross(expected, next_chord)) < allowed && allowed <= DBL_MAX &&
           lesser(norm_squared(chord), norm_squared(next_chord)) > SHORTEST_PLAIN * SHORTEST_PLAIN;
}

smap_verdict smap_judge_joints(const Claim *claim, const CornerSet *corners) {
    smap_verdict verdict = {0};
    size_t count = claim->segment_count, joints = claim->closed ? count : count - 1;
    for (size_t k = 0; k < joints; k++) {
        const smap_arc *arc = &claim->segments[k].arc;
        const smap_arc *next = &claim->segments[k + 1 < count ? k + 1 : 0].arc;
        if (!coincide(claim, arc->end, next->start) && verdict.gaps++ == 0)
            verdict.first_gap = k;
        if (!is_plainly_smooth(arc, next) && is_kink(claim, corners, arc, next) &&
            verdict.kinks++ == 0)
            verdict.first_kink = k;
    }
    if (verdict.gaps > 0)
        verdict.faults |= SMAP_FAULT_GAP;
    if (verdict.kinks > 0)
        verdict.faults |= SMAP_FAULT_KINK;
    if (!claim->closed && !claim->terms.free_ends && !keeps_ends(claim))
        verdict.faults |= SMAP_FAULT_END;
    if (!claim->closed && !(keeps_heading(claim, 0) && keeps_heading(claim, 1)))
        verdict.faults |= SMAP_FAULT_HEADING;
    return verdict;
}
