#include "gdal/piece.h"

#include "geometry/vector.h"

static bool add_knot(Piece *piece, const Curve *curve, Vertex vertex, Column m_column) {
    Knot knot = {vertex.at, curve_value(curve, COLUMN_Z, vertex.place),
                 curve_value(curve, m_column, vertex.place), false};
    return ARRAY_PUSH(piece->knots, knot);
}

bool piece_add_vertices(Piece *piece, const Curve *curve, const VertexList *vertices,
                        Column m_column) {
    for (size_t i = 0; i < vertices->count; i++)
        if (!add_knot(piece, curve, vertices->at[i], m_column))
            return false;
    return true;
}

bool piece_add_arcs(Piece *piece, const Shape *shape, Column m_column) {
    VertexList vertices = {0};
    bool ok = add_knot(piece, shape->curve, joint_of(shape, 0), m_column);
    for (size_t i = 0; ok && i < shape->count; i++) {
        bool is_arc = shape->segments[i].arc.bulge != 0;
        vertices.count = 0;
        ok = trace_segment(shape, i, is_arc ? 2 : 1, &vertices) &&
             piece_add_vertices(piece, shape->curve, &vertices, m_column);
        if (ok && is_arc)
            piece->knots.at[piece->knots.count - 2].is_mid_arc = true;
    }
    free(vertices.at);
    return ok;
}

bool piece_add_points_as_read(Piece *piece, const Curve *curve, Column m_column) {
    for (size_t i = 0; i < curve->points.count; i++)
        if (!add_knot(piece, curve, (Vertex){curve_point_as_read(curve, i), (double)i}, m_column))
            return false;
    return true;
}

static double *value_of(Knot *knot, Measure measure) {
    return measure == MEASURE_Z ? &knot->z : &knot->m;
}

static void fill_gaps(Knot *knots, size_t count, Measure measure) {
    double before = NAN;
    for (size_t start = 0, end = 0; start < count; start = ++end) {
        while (end < count && isnan(*value_of(&knots[end], measure)))
            end++;
        double after = end < count ? *value_of(&knots[end], measure) : before;
        before = isnan(before) ? after : before;
        for (size_t i = start; i < end; i++)
            *value_of(&knots[i], measure) =
                before + (after - before) * (double)(i + 1 - start) / (double)(end + 1 - start);
        before = after;
    }
}

void piece_fill_gaps(Piece *piece) {
    fill_gaps(piece->knots.at, piece->knots.count, MEASURE_Z);
    fill_gaps(piece->knots.at, piece->knots.count, MEASURE_M);
}

bool piece_complete(Piece *piece, bool is_ring) {
    Knot first = piece->knots.at[0];
    bool has_arcs = false;
    for (size_t i = 0; i < piece->knots.count; i++)
        has_arcs |= piece->knots.at[i].is_mid_arc;
    size_t least = is_ring && !has_arcs ? 4 : 2;
    while (piece->knots.count < least ||
           (is_ring && !same_point(first.at, piece->knots.at[piece->knots.count - 1].at)))
        if (!ARRAY_PUSH(piece->knots, first))
            return false;
    if (is_ring)
        piece->knots.at[piece->knots.count - 1].z = first.z;
    return true;
}

void piece_wind(Piece *piece, bool is_counter_clockwise) {
    Knot *knots = piece->knots.at;
    size_t count = piece->knots.count;
    double area = 0;
    for (size_t i = 2; i < count; i++)
        area += cross(sub(knots[i - 1].at, knots[0].at), sub(knots[i].at, knots[0].at));
    if (area == 0 || (area > 0) == is_counter_clockwise)
        return;
    for (size_t i = 0; i < count / 2; i++) {
        Knot knot = knots[i];
        knots[i] = knots[count - 1 - i];
        knots[count - 1 - i] = knot;
    }
}

typedef struct Dimensions {
    bool has_z, has_m;
} Dimensions;

static OGRGeometryH string_of(const Knot *knots, size_t count, OGRwkbGeometryType type,
                              Dimensions dimensions) {
    OGRGeometryH string = OGR_G_CreateGeometry(type);
    if (count > 0)
        OGR_G_SetPoints(string, (int)count, &knots->at.x, sizeof *knots, &knots->at.y,
                        sizeof *knots, dimensions.has_z ? &knots->z : NULL, sizeof *knots);
    for (size_t i = 0; dimensions.has_m && i < count; i++)
        if (dimensions.has_z)
            OGR_G_SetPointZM(string, (int)i, knots[i].at.x, knots[i].at.y, knots[i].z, knots[i].m);
        else
            OGR_G_SetPointM(string, (int)i, knots[i].at.x, knots[i].at.y, knots[i].m);
    return string;
}

OGRGeometryH piece_geometry(const Piece *piece, OGRwkbGeometryType type) {
    const Knot *knots = piece->knots.at;
    size_t count = piece->knots.count;
    Dimensions dimensions = {false, false};
    for (size_t i = 0; i < count; i++) {
        dimensions.has_z |= !isnan(knots[i].z);
        dimensions.has_m |= !isnan(knots[i].m);
    }
    if (type != wkbCompoundCurve)
        return string_of(knots, count, type, dimensions);
    OGRGeometryH compound = OGR_G_CreateGeometry(type);
    for (size_t start = 0, end = 0; start + 1 < count; start = end) {
        bool are_arcs = knots[start + 1].is_mid_arc;
        while (end + 1 < count && knots[end + 1].is_mid_arc == are_arcs)
            end += are_arcs ? 2 : 1;
        OGRGeometryH run = string_of(knots + start, end - start + 1,
                                     are_arcs ? wkbCircularString : wkbLineString, dimensions);
        if (OGR_G_AddGeometryDirectly(compound, run) != OGRERR_NONE) {
            OGR_G_DestroyGeometry(run);
            OGR_G_DestroyGeometry(compound);
            return NULL;
        }
    }
    return compound;
}
