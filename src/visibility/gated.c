#include "visibility/gated.h"

void smap_locate_start(Probe *probe) {
    const StartingArc *start = probe->start;
    const Circle *circle = probe->circle;
    probe->height = start->side * circle_offset(&start->circle, circle->base);
    probe->slant =
        start->side * cross(circle->normal, circle_normal_at(&start->circle, circle->base));
    if (!(probe->height > 0))
        return;
    probe->beside_until = start->beside_until;
    if (probe->slant > 0) {
        double t = profile_trough(piece_profile(&start->piece, circle, -start->side));
        probe->meeting = piece_at(&start->piece, clamp(t, 0, 1));
        probe->onward = circle_tangent_at(&start->circle, probe->meeting);
    }
}

static ALWAYS_INLINE bool violates_at(const Probe *probe, const Piece *piece, Place place,
                                      bool tangent, Contact *violation) {
    Vec point = piece_at(piece, place.t);
    if (is_before_start(probe, place.piece, point))
        return false;
    *violation = (Contact){place,
                           point,
                           probe->side,
                           tangent,
                           wall_low(probe->wall, place.piece),
                           wall_high(probe->wall, place.piece)};
    return true;
}

static bool violates(const Probe *probe, const Piece *piece, ptrdiff_t index, Profile profile,
                     Contact *violation) {
    double low = wall_low(probe->wall, index), high = wall_high(probe->wall, index);
    double slope = profile.middle - profile.start, bend = profile.end - profile.middle - slope;
    if (slope + low * bend < 0 && slope + high * bend > 0)
        return profile.start * bend < slope * slope &&
               violates_at(probe, piece, (Place){index, -slope / bend}, true, violation);
    double at_low = low == 0 ? profile.start : profile_at(profile, low);
    double at_high = high == 1 ? profile.end : profile_at(profile, high);
    Place deeper = {index, at_low < at_high ? low : high},
          other = {index, at_low < at_high ? high : low};
    /* Where the deeper end comes before the arc's start, the other may still violate. */
    return lesser(at_low, at_high) < 0 &&
           (violates_at(probe, piece, deeper, false, violation) ||
            (greater(at_low, at_high) < 0 && violates_at(probe, piece, other, false, violation)));
}

static bool scan_extras(const Probe *probe, ptrdiff_t index, ptrdiff_t end, ptrdiff_t step,
                        Contact *violation) {
    for (; index != end; index += step) {
        const Piece *piece = wall_piece(probe->wall, index);
        Profile profile = clearance(piece, probe->circle, probe->side, probe->threshold);
        if (!profile_is_clear(profile) && violates(probe, piece, index, profile, violation))
            return true;
    }
    return false;
}

/* Whether the next piece is sure to report a violation at the end that it shares with this one. */
static inline bool may_pass_over(const Probe *probe, ptrdiff_t next, ptrdiff_t end) {
    return probe->seeks_depth && next != end && next > probe->beside_until;
}

/* Connected pieces share the offsets of their ends, and arcs bulge outwards: most pieces are
 * cleared by one offset. Only a circle that bulges towards the wall can cut a chord between its
 * ends. */
static ALWAYS_INLINE bool scan_chords(const Probe *probe, ptrdiff_t index, ptrdiff_t end,
                                      ptrdiff_t step, bool bulges, Contact *violation) {
    const Piece *piece = &probe->wall->pieces[index];
    Vec base = probe->circle->base, normal = scale(probe->circle->normal, probe->side);
    double half_curvature = probe->side * probe->circle->curvature / 2,
           threshold = probe->threshold;
    Vec from = sub(step > 0 ? piece->start : piece->end, base);
    double before = dot(add_scaled(normal, from, -half_curvature), from) + threshold;
    for (;; piece += step) {
        Vec to = sub(step > 0 ? piece->end : piece->start, base);
        double after = dot(add_scaled(normal, to, -half_curvature), to) + threshold;
        double least = lesser(after, before), squared = norm_squared(sub(piece->end, piece->start));
        if ((bulges ? least + half_curvature / 4 * squared : least) < 0 &&
            !(after < 0 && after < before && may_pass_over(probe, index + step, end))) {
            double middle = (before + after + half_curvature * squared) / 2;
            Profile chord = {step > 0 ? before : after, middle, step > 0 ? after : before};
            if ((least < 0 || !profile_is_clear(chord)) &&
                violates(probe, piece, index,
                         piece->sine == 0 ? chord
                                          : clearance(piece, probe->circle, probe->side, threshold),
                         violation))
                return true;
        }
        index += step;
        if (index == end)
            return false;
        before = after;
    }
}

/* Spelled out, so that each loop is compiled without these choices. */
static ALWAYS_INLINE bool scan_wall(const Probe *probe, ptrdiff_t index, ptrdiff_t end,
                                    ptrdiff_t step, Contact *violation) {
    if (index < probe->wall->from.piece)
        return scan_extras(probe, index, end, step, violation);
    return probe->side * probe->circle->curvature < 0
               ? scan_chords(probe, index, end, step, true, violation)
               : scan_chords(probe, index, end, step, false, violation);
}

bool smap_scan_forwards(const Probe *probe, ptrdiff_t index, ptrdiff_t end, Contact *violation) {
    return scan_wall(probe, index, end, 1, violation);
}

bool smap_scan_backwards(const Probe *probe, ptrdiff_t index, ptrdiff_t end, Contact *violation) {
    return scan_wall(probe, index, end, -1, violation);
}

bool smap_misses_starting_arc(const Query *query, const Circle *circle, Contact *violation) {
    const StartingArc *start = query->start;
    if (!start || start->side * circle_offset(circle, start->piece.start) >= -query->threshold)
        return false;
    Profile gap = clearance(&start->piece, circle, -start->side, -query->threshold);
    if (!profile_is_clear(gap))
        return false;
    double t = profile_trough(gap);
    if (!(t > 0 && t < 1))
        t = gap.start <= gap.end ? 0 : 1;
    bool can_touch = !piece_is_point(&start->piece) &&
                     start->side * circle_offset(&start->circle, circle->base) > 0;
    *violation =
        (Contact){{ON_STARTING_ARC, t}, piece_at(&start->piece, t), start->side, can_touch, 0, 1};
    return true;
}
