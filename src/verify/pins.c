/* A pin must lie on the section that it is matched to, or on one that can be reached from there
 * over joints near the pin. A far part of the spline that crosses by chance does not count. */
#include "verify/pins.h"

#include "verify/thresholds.h"

typedef struct {
    Vec point;
    double tolerance; /* of the claim */
    double reach;     /* joints within this are near */
} Pin;

static bool passes_through(const Section *section, const Pin *pin) {
    double size = greater(largest_magnitude(pin->point), largest_magnitude(section->anchor));
    Span spans[2];
    int count = smap_section_spans_in_disc(section, in_frame(section, pin->point),
                                           slack_for(pin->tolerance, size), spans);
    for (int k = 0; k < count; k++)
        if (spans[k].from <= section->extent && spans[k].to >= -section->extent)
            return true;
    return false;
}

/* On success, `*number` is the section that passes through the pin. */
static bool find_ahead(const Curves *curves, const Pin *pin, size_t *number) {
    size_t end = curves->section_count + (curves->closed ? *number : 0);
    while (!passes_through(section_at(curves, *number), pin))
        if (++*number == end ||
            distance(section_at(curves, *number)->anchor, pin->point) > pin->reach)
            return false;
    return true;
}

static bool find_behind(const Curves *curves, const Pin *pin, size_t number) {
    size_t first = curves->closed ? number + 1 : 0;
    number += curves->closed ? curves->section_count : 0;
    while (number > first && distance(section_at(curves, number)->anchor, pin->point) <= pin->reach)
        if (passes_through(section_at(curves, --number), pin))
            return true;
    return false;
}

/* A joint that is stored as the pin itself is no chance, however the spline winds before it. */
static bool is_joint_nearby(const Curves *curves, const Pin *pin, size_t matched) {
    enum { FURTHEST = 1024 };
    for (size_t i = matched > FURTHEST ? matched - FURTHEST : 0;
         i < matched + FURTHEST && (curves->closed || i < curves->section_count); i++)
        if (same_point(curves->segments[i % curves->section_count].arc.start, pin->point))
            return true;
    return false;
}

/* In a standstill the matching may lag far behind the pins, so the last hit is tried first. */
static bool find_pin(const Curves *curves, const Pin *pin, size_t matched, size_t *last_hit) {
    if (*last_hit > matched && find_ahead(curves, pin, last_hit))
        return true;
    *last_hit = matched;
    if (find_ahead(curves, pin, last_hit))
        return true;
    *last_hit = matched;
    return find_behind(curves, pin, matched) || is_joint_nearby(curves, pin, matched);
}

static double reach_at(const Curves *curves, size_t vertex, double tolerance) {
    size_t last = curves->edge_count - 1;
    size_t before = vertex > 0 ? vertex - 1 : curves->closed ? last : 0;
    size_t after = vertex <= last ? vertex : curves->closed ? 0 : last;
    return NEIGHBOURHOOD * tolerance *
           greater(leeway_at(curves, before).on_edge, leeway_at(curves, after).on_edge);
}

void smap_judge_pins(const Claim *claim, const Curves *curves, const Place *places,
                     smap_verdict *verdict) {
    size_t last_hit = 0;
    for (size_t number = 0; number < claim->point_count; number++) {
        if (number == curves->cut)
            last_hit = 0; /* the lap starts here */
        if (!claim->terms.pinned[number])
            continue;
        size_t vertex = vertex_of_point(curves, number);
        Pin pin = {claim->points[number], claim->tolerance,
                   reach_at(curves, vertex, claim->tolerance)};
        if (!find_pin(curves, &pin, places[vertex].section, &last_hit)) {
            verdict->faults |= SMAP_FAULT_PIN;
            verdict->pin_point = number;
            return;
        }
    }
}
