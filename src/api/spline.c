#include "api/spline.h"

#include <stdlib.h>

/* In radians: 350 degrees. Nearer to a full circle, a chord and a bulge fix an arc poorly. */
#define LONGEST_SWEEP (2 * PI * 350 / 360)

bool smap_spline_add_piece(smap_spline *spline, const Frame *frame, const Piece *piece) {
    smap_segment segment = {.arc = {to_world(frame, piece->start), to_world(frame, piece->end),
                                    smap_piece_to_arc(piece).bulge}};
    return ARRAY_PUSH(spline->segments, segment);
}

bool smap_spline_add_arc(smap_spline *spline, const Frame *frame, const Circle *circle, Vec start,
                         double start_heading, double end_heading) {
    Piece piece = smap_piece_on_circle(circle, start, circle->base);
    /* Twice the sine is at most the sweep, so a further lap would turn the headings by more. */
    bool may_lap = fabs(end_heading - start_heading) >= PI / 2 + 2 * fabs(piece.sine);
    if (!(piece.cosine < 0 || may_lap) || !isfinite(piece.cosine))
        return smap_spline_add_piece(spline, frame, &piece);
    double turn = circle_heading_near(circle, circle->base, end_heading) -
                  circle_heading_near(circle, start, start_heading);
    double way = copysign(1, circle->curvature), sweep = piece_sweep(&piece);
    if (circle->curvature != 0)
        sweep += way * 2 * PI * greater(round(way * (turn - sweep) / (2 * PI)), 0);
    size_t parts = (size_t)ceil(fabs(sweep) / LONGEST_SWEEP);
    Vec from = start;
    for (size_t part = 1; part < parts; part++) {
        double half = sweep * (double)part / (double)parts / 2;
        Vec to = circle_turned(circle, start, (Vec){cos(half), sin(half)});
        piece = smap_piece_on_circle(circle, from, to);
        if (!smap_spline_add_piece(spline, frame, &piece))
            return false;
        from = to;
    }
    piece = smap_piece_on_circle(circle, from, circle->base);
    return smap_spline_add_piece(spline, frame, &piece);
}

void smap_spline_describe(smap_spline *spline) {
    double along = 0;
    for (size_t i = 0; i < spline->segments.count; i++) {
        smap_segment *segment = &spline->segments.at[i];
        Piece piece = smap_piece_from_arc(segment->arc);
        Vec chord = sub(piece.end, piece.start);
        Vec tangent = rotate(chord, (Vec){piece.cosine, -piece.sine});
        double span = norm(chord);
        segment->heading = atan2(tangent.y, tangent.x);
        segment->curvature = piece.sine == 0 ? 0 : 2 * piece.sine / span;
        segment->length = piece.sine == 0 ? span : span * 2 * atan(segment->arc.bulge) / piece.sine;
        segment->distance = along;
        along += segment->length;
    }
}

void smap_spline_free(smap_spline *spline) {
    if (spline)
        free(spline->segments.at);
    free(spline);
}

size_t smap_spline_count(const smap_spline *spline) {
    return spline ? spline->segments.count : 0;
}

const smap_segment *smap_spline_segments(const smap_spline *spline) {
    return spline ? spline->segments.at : NULL;
}

bool smap_spline_is_closed(const smap_spline *spline) {
    return spline && spline->closed;
}

double smap_spline_deviation(const smap_spline *spline) {
    return spline ? spline->deviation : 0;
}

size_t smap_spline_repairs(const smap_spline *spline) {
    return spline ? spline->repairs : 0;
}

size_t smap_spline_lower_bound(const smap_spline *spline) {
    return spline ? spline->lower_bound : 0;
}
