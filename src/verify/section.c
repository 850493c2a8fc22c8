#include "verify/section.h"

Section smap_section_of(smap_arc arc, double negligible) {
    Vec half = scale(sub(arc.end, arc.start), 0.5);
    double length = careful_norm(half);
    if (length * greater(fabs(arc.bulge), 1) < negligible)
        return (Section){.anchor = arc.start, .tangent = {1, 0}};
    double extent = length * (1 + arc.bulge * arc.bulge);
    return (Section){.anchor = arc.start,
                     .middle = add_scaled(half, right_of(half), arc.bulge),
                     .tangent = scale(half, 1 / length),
                     .curvature = 2 * arc.bulge / extent,
                     .extent = extent};
}

/* Solves far * s^2 - 2 * centre.x * s + near <= 0. `near` and `far` are negative where the disc
 * holds the middle and the point opposite. The discriminant is written so that nothing cancels
 * when the disc is small and far along the section. */
int smap_section_spans_in_disc(const Section *section, Vec centre, double radius, Span spans[2]) {
    double bend = section->curvature / 2;
    double near = norm_squared(centre) - radius * radius;
    double lean = 1 - bend * centre.y;
    double far = lean * lean + bend * (centre.x - radius) * bend * (centre.x + radius);
    double across = centre.y - bend * near;
    double discriminant = (radius - across) * (radius + across);
    if (!(discriminant > 0)) {
        spans[0] = (Span){-INFINITY, INFINITY};
        return near <= 0 && !(far > 0);
    }
    double sum = centre.x + copysign(sqrt(discriminant), centre.x);
    double low = lesser(sum / far, near / sum), high = greater(sum / far, near / sum);
    if (far >= 0) {
        spans[0] = (Span){low, high};
        return 1;
    }
    spans[0] = (Span){-INFINITY, low};
    spans[1] = (Span){high, INFINITY};
    return 2;
}
