#include "channel/straights.h"

#include <gsl/gsl_statistics_double.h>

/* In radii: what clean data may deviate, and what any may. */
#define CLEAN 0.02
#define FURTHEST 0.9

/* In standard deviations: what one point may deviate, and a parabola through n points times the
 * root of n, which is three times its own error. */
#define POINT_SIGMAS 3.5
#define BOW_SIGMAS 10

/* The median difference between neighbours' offsets from their chords, for unit noise. */
#define MEDIAN_DIFFERENCE 1.5

static double offset_from_chord(const Disc *middle) {
    Vec chord = sub(middle[1].centre, middle[-1].centre);
    return cross(chord, sub(middle->centre, middle[-1].centre)) / greater(norm(chord), 1e-9);
}

/* Differences, so that curvature does not count as noise. */
double smap_estimate_noise(const Disc *discs, size_t last, double *scratch) {
    size_t count = 0;
    for (size_t i = 1; i + 1 < last; i++)
        scratch[count++] = fabs(offset_from_chord(&discs[i]) - offset_from_chord(&discs[i + 1]));
    return count ? lesser(gsl_stats_median(scratch, 1, count) / MEDIAN_DIFFERENCE, FURTHEST / 2)
                 : 0;
}

/* The least-squares line, or the one through the anchored ends. */
static Circle line_through(const Survey *survey, size_t first, size_t last) {
    const Disc *discs = survey->discs;
    Vec chord = sub(discs[last].centre, discs[first].centre), pivot = {0, 0};
    bool at_start = first == 0 && survey->anchored[0],
         at_end = last == survey->last && survey->anchored[1];
    if (at_start && at_end)
        return (Circle){discs[first].centre, left_of(unit(chord)), 0};
    for (size_t i = first; i <= last; i++)
        pivot = add(pivot, sub(discs[i].centre, discs[first].centre));
    pivot = at_end ? discs[last].centre
                   : add_scaled(discs[first].centre, pivot,
                                at_start ? 0 : 1 / (double)(last - first + 1));
    Vec direction = {0, 0};
    for (size_t i = first; i <= last; i++) {
        Vec d = sub(discs[i].centre, pivot);
        direction = add_scaled(direction, d, dot(d, chord));
    }
    return (Circle){pivot, left_of(unit(direction)), 0};
}

static bool is_straight(const Survey *survey, size_t first, size_t last, Circle *found) {
    const Disc *discs = survey->discs;
    Circle line = line_through(survey, first, last);
    Vec direction = right_of(line.normal);
    double length = dot(direction, sub(discs[last].centre, discs[first].centre));
    double reached = 0, bow = 0, count = (double)(last - first + 1);
    for (size_t i = first; i <= last; i++) {
        double along = dot(direction, sub(discs[i].centre, discs[first].centre));
        double offset = circle_offset(&line, discs[i].centre), share = along / length;
        if (!(fabs(offset) <=
              lesser(FURTHEST * discs[i].radius, CLEAN + POINT_SIGMAS * survey->noise) + 1e-9) ||
            along < reached - discs[i].radius)
            return false;
        reached = greater(along, reached);
        /* The shifted Legendre polynomial of degree 2, scaled to give the parabola's height. */
        bow += offset * 7.5 * (6 * share * (share - 1) + 1) / count;
    }
    if (!(fabs(bow) <= CLEAN + BOW_SIGMAS * survey->noise / sqrt(count)))
        return false;
    *found = line;
    return true;
}

/* Moves one end outwards, by no more than `room` discs, while the stretch stays straight. */
static void grow(const Survey *survey, Straight *straight, bool forwards, size_t room) {
    bool galloping = true;
    for (size_t stride = 1; stride > 0 && room > 0; stride = galloping ? 2 * stride : stride / 2) {
        size_t more = stride < room ? stride : room;
        size_t first = straight->first - (forwards ? 0 : more),
               last = straight->last + (forwards ? more : 0);
        /* A few noisy points have no direction yet. */
        bool too_short = distance(survey->discs[first].centre, survey->discs[last].centre) <
                         lesser(4, survey->min_length / 2);
        if (is_straight(survey, first, last, &straight->line) || (too_short && galloping)) {
            straight->first = first;
            straight->last = last;
            room -= more;
        } else {
            galloping = false;
        }
    }
}

bool smap_next_straight(const Survey *survey, size_t from, Straight *straight) {
    for (size_t start = from; start < survey->last;) {
        *straight = (Straight){.first = start, .last = start};
        grow(survey, straight, true, survey->last - start);
        size_t skip = (straight->last - start) / 4;
        if (skip > 0) {
            /* It may have begun in the end of a bend, which then cut it short. */
            straight->first += skip;
            grow(survey, straight, true, survey->last - straight->last);
            grow(survey, straight, false, straight->first - from);
        }
        if (distance(survey->discs[straight->first].centre, survey->discs[straight->last].centre) >=
                survey->min_length &&
            is_straight(survey, straight->first, straight->last, &straight->line))
            return true;
        start += skip + 1;
    }
    return false;
}
