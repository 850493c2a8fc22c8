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

static bool coincide(const Claim *claim, Vec a, Vec b) {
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

static bool may_kink(const Claim *claim, const CornerSet *corners, const Tangents *before,
                     const Tangents *after, Vec joint) {
    return before->inverse_chord > 0 && after->inverse_chord > 0 &&
           (claim->terms.any_kinks || smap_is_listed_corner(corners, joint));
}

smap_verdict smap_judge_joints(const Claim *claim, const CornerSet *corners) {
    smap_verdict verdict = {0};
    size_t count = claim->segment_count, joints = claim->closed ? count : count - 1;
    Tangents before = tangents_of(claim->segments[0].arc);
    for (size_t k = 0; k < joints; k++) {
        smap_arc next = claim->segments[k + 1 < count ? k + 1 : 0].arc;
        Tangents after = tangents_of(next);
        if (!coincide(claim, claim->segments[k].arc.end, next.start) && verdict.gaps++ == 0)
            verdict.first_gap = k;
        if (!is_smooth(&before, &after, next.start) &&
            !may_kink(claim, corners, &before, &after, next.start) && verdict.kinks++ == 0)
            verdict.first_kink = k;
        before = after;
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
