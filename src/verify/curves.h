/* The two curves under comparison, and places on them. A closed pair is cut open at one vertex,
 * and its spline is unrolled: piece numbers run on into further laps. */
#ifndef SMAP_VERIFY_CURVES_H
#define SMAP_VERIFY_CURVES_H

#include "verify/piece.h"

typedef struct {
    const Vec *points;
    size_t edge_count;
    size_t cut; /* the point that is vertex 0 */
    const Piece *pieces;
    size_t piece_count;
    bool closed;
} Curves;

typedef struct {
    size_t piece;
    double at;
} Place;

/* For vertices from 0 to edge_count. */
static inline size_t point_number(const Curves *curves, size_t vertex) {
    size_t number = curves->cut + vertex;
    return number > curves->edge_count ? number - curves->edge_count : number;
}

static inline Vec vertex_at(const Curves *curves, size_t vertex) {
    return curves->points[point_number(curves, vertex)];
}

static inline const Piece *piece_at(const Curves *curves, size_t number) {
    while (number >= curves->piece_count)
        number -= curves->piece_count;
    return &curves->pieces[number];
}

static inline Place start_of_piece(const Curves *curves, size_t number) {
    return (Place){number, -piece_at(curves, number)->extent};
}

static inline Place end_of_piece(const Curves *curves, size_t number) {
    return (Place){number, piece_at(curves, number)->extent};
}

static inline Place lap_after(const Curves *curves, Place place) {
    return (Place){place.piece + curves->piece_count, place.at};
}

static inline bool is_before(Place a, Place b) {
    return a.piece < b.piece || (a.piece == b.piece && a.at < b.at);
}

/* The parameters of a piece that lie between two places. */
static inline Span part_between(const Piece *piece, size_t number, Place from, Place to) {
    return (Span){number == from.piece ? from.at : -piece->extent,
                  number == to.piece ? to.at : piece->extent};
}

static inline double distance_at(const Curves *curves, Place place, Vec point) {
    const Piece *piece = piece_at(curves, place.piece);
    return distance(pose_at(piece, place.at).point, in_frame(piece, point));
}

#endif
