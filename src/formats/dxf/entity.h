/* The numbers of one entity, and the plane that it lies in. */
#ifndef SMAP_FORMATS_DXF_ENTITY_H
#define SMAP_FORMATS_DXF_ENTITY_H

#include "formats/contour.h"
#include "formats/dxf/records.h"

typedef enum EntityKind {
    ENTITY_LINE,
    ENTITY_ARC,
    ENTITY_CIRCLE,
    ENTITY_LWPOLYLINE,
    ENTITY_POLYLINE,
    ENTITY_ELLIPSE,
    ENTITY_SPLINE,
    ENTITY_INSERT,
    ENTITY_BLOCK,
    ENTITY_OTHER
} EntityKind;

EntityKind kind_of_record(const DxfFile *file, size_t record);

/* Of group 70. */
enum {
    FLAG_CLOSED = 1,
    FLAG_EXTERNAL = 4,
    FLAG_3D = 8,
    FLAG_MESH = 16 | 64,
    FLAG_CONTINUOUS_PATTERN = 128
};

/* The groups of one record that hold geometry, by code. A code that repeats has its last value. */
typedef struct Numbers {
    double reals[60];
    int integers[80];
    uint64_t given; /* a bit for each of the reals */
} Numbers;

static inline bool is_given(const Numbers *numbers, int code) {
    return numbers->given >> code & 1;
}

static inline double real_or(const Numbers *numbers, int code, double fallback) {
    return is_given(numbers, code) ? numbers->reals[code] : fallback;
}

static inline smap_point point_at(const Numbers *numbers, int code) {
    return (smap_point){numbers->reals[code], numbers->reals[code + 10]};
}

typedef struct DxfVertex {
    smap_point at;
    double z, bulge;
    double widths[2]; /* at the start and the end of the segment that follows; NaN if not given */
} DxfVertex;

typedef ARRAY(DxfVertex) DxfVertices;

/* Zero it before the first use. Its memory serves for one entity after another. */
typedef struct Entity {
    EntityKind kind;
    Place place;
    Text layer, handle, block_name;
    Numbers numbers;
    double normal[3];
    DxfVertices vertices; /* of a polyline, or a spline's control points */
    DxfVertices fit_points;
    Values knots, weights;
    bool has_reactors; /* or another list in braces */

    bool is_level;    /* whether it is parallel to the XY plane; only then do the others count */
    bool is_mirrored; /* whether its x axis runs against that of the world */
    bool is_tapered;
    double z, thickness, width; /* the first two along the Z axis of the world */
} Entity;

/* Of any record, but only the kinds above have their geometry read. */
bool read_entity(Entity *entity, const DxfFile *file, size_t record, Problem *problem);

static inline bool is_mesh(const Entity *entity) {
    return entity->kind == ENTITY_POLYLINE && entity->numbers.integers[70] & FLAG_MESH;
}

void entity_free(Entity *entity);

#endif
