/* A few neighbouring segments that are adjusted together, in a frame whose unit is their points'
 * least tolerance. */
#ifndef SMAP_ADJUST_CHUNK_H
#define SMAP_ADJUST_CHUNK_H

#include "adjust/chain.h"
#include "adjust/part.h"
#include "geometry/frame.h"

/* The share of a tolerance that the verifier always accepts. */
#define USABLE 0.9999

enum { MOST_MOVING = 10, MOST_PARTS = MOST_MOVING + 2 };

typedef struct {
    Vec at;
    double tolerance;
    bool is_pinned;
} Site;

typedef enum {
    BORDER_HELD,  /* the outer part keeps its circle, along which the joint may slide */
    BORDER_FIXED, /* the outer joint keeps its place */
    BORDER_FREE   /* an end that stays abreast of its point, or the seam of a circle */
} BorderKind;

typedef struct {
    BorderKind kind;
    bool has_heading;
    Vec normal; /* to that heading */
} Border;

/* What a part must keep to. */
typedef struct {
    double least_length;
    double curvatures[2]; /* the least and the most, both 0 for a line */
    double leverage;      /* turns a curvature into a distance */
    bool is_tied;
} Demand;

/* One more part than the chunk has holds the edge beside the end. */
typedef struct {
    Part at[MOST_PARTS + 1];
} Parts;

typedef struct {
    Chain *chain;
    Frame frame;
    size_t first_segment, first_edge; /* in the chain */
    size_t count, edge_count;
    size_t first_point, lap; /* in the input, whose point `lap` is its first again */
    double inverse_unit;
    size_t first_moving, last_moving; /* the other parts are held */
    Border borders[2];
    bool has_kinks;
    double side_limits[2]; /* right and left */
    Demand demands[MOST_PARTS];
    bool weighs_edges[MOST_PARTS]; /* the vertices alone may not settle the part */
    Parts parts;
    ARRAY(bool) pins; /* per vertex, if the curve has any */
} Chunk;

/* How many of `wanted` segments from `first` on can move together. */
size_t smap_chunk_extent(const Chain *chain, size_t first, size_t wanted);

/* Takes up to `wanted` segments from `first` on as the moving ones, and returns how many. They
 * need keep only those limits that they keep now. */
size_t smap_chunk_load(Chunk *chunk, size_t first, size_t wanted);

/* The same for a segment and up to `reach` on each side. Returns that segment's demand, or null
 * if it cannot move. */
Demand *smap_chunk_load_around(Chunk *chunk, size_t number, size_t reach);

/* Writes the parts into the chain if they are within tolerance. `is_within` says that their survey
 * found no excess, which may spare the verifier. */
bool smap_chunk_store(Chunk *chunk, const Parts *parts, bool is_within);

/* The curve's limits for a part that turns this way. */
Demand smap_chunk_limits(const Chunk *chunk, const Part *part, double way);

static inline bool demands_line(const Demand *demand) {
    return demand->curvatures[0] == 0 && demand->curvatures[1] == 0;
}

static inline bool chunk_moves(const Chunk *chunk, size_t part) {
    return part >= chunk->first_moving && part <= chunk->last_moving;
}

/* The index in the input of one of the chunk's vertices. */
static inline size_t chunk_point(const Chunk *chunk, size_t vertex) {
    size_t point = chunk->first_point + vertex;
    while (point >= chunk->lap)
        point -= chunk->lap;
    return point;
}

static inline Vec chunk_local(const Chunk *chunk, Vec point) {
    return scale(sub(point, chunk->frame.origin), chunk->inverse_unit);
}

static inline Vec chunk_vertex(const Chunk *chunk, size_t vertex) {
    return chunk_local(chunk, chunk->chain->claim.points[chunk_point(chunk, vertex)]);
}

static inline double chunk_tolerance(const Chunk *chunk, size_t vertex) {
    const double *tolerances = chunk->chain->claim.terms.tolerances;
    return tolerances ? tolerances[chunk_point(chunk, vertex)] / chunk->frame.unit : 1;
}

static inline bool chunk_is_pinned(const Chunk *chunk, size_t vertex) {
    return chunk->chain->claim.terms.pinned && chunk->pins.at[vertex];
}

static inline Site chunk_site(const Chunk *chunk, size_t vertex) {
    return (Site){chunk_vertex(chunk, vertex), chunk_tolerance(chunk, vertex),
                  chunk_is_pinned(chunk, vertex)};
}

static inline double share_beside(Vec from, Vec to, Vec point) {
    Vec along = sub(to, from);
    return clamp(dot(sub(point, from), along) / norm_squared(along), 0, 1);
}

/* To the point from the nearest one between two others. */
static inline Vec away_from(Vec from, Vec to, Vec point) {
    return sub(point, lerp(from, to, share_beside(from, to, point)));
}

#endif
