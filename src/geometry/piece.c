#include "geometry/piece.h"

Piece smap_piece_on_circle(const Circle *circle, Vec start, Vec end) {
    Vec chord = sub(end, start);
    double length = norm(chord);
    if (length == 0)
        return piece_line(start, end);
    double sine = circle->curvature * length / 2;
    double cosine = dot(circle_tangent_at(circle, start), chord) / length;
    /* The smaller of the two fixes the angle better. */
    if (sine * sine < 0.5)
        cosine = copysign(sqrt(1 - sine * sine), cosine);
    else
        sine = copysign(sqrt(greater(1 - cosine * cosine, 0)), sine);
    return (Piece){start, end, cosine, sine};
}

Piece smap_piece_from_arc(smap_arc arc) {
    double square = arc.bulge * arc.bulge;
    return (Piece){arc.start, arc.end, (1 - square) / (1 + square), 2 * arc.bulge / (1 + square)};
}

smap_arc smap_piece_to_arc(const Piece *piece) {
    double bulge =
        piece->cosine >= 0 ? piece->sine / (1 + piece->cosine) : (1 - piece->cosine) / piece->sine;
    return (smap_arc){piece->start, piece->end, bulge};
}
