#include "gdal/assembly.h"

#include <math.h>
#include <stdlib.h>

#include "gdal/parts.h"

static bool has_arcs(const Assembly *assembly) {
    return assembly->store->format->frame == FRAME_PLANE;
}

static bool fail_to_transform(const Store *store) {
    gdal_forget();
    return fail(store->problem, (Place){store->document->destination.input, 0},
                "layer " QUOTED " has a point that lies outside %s; leave it out with --where, or "
                "choose another --crs",
                store->layer.name, OSRGetName(store->layer.crs));
}

Piece *assembly_new_piece(Assembly *assembly, size_t part) {
    if (!ARRAY_PUSH(assembly->pieces, ((Piece){.part = part})))
        return NULL;
    return &assembly->pieces.at[assembly->pieces.count - 1];
}

static bool take_as_read(const Assembly *assembly, Piece *piece, const Curve *curve,
                         Column m_column) {
    if (!piece || !piece_add_points_as_read(piece, curve, m_column))
        return fail_for_memory(assembly->store->problem);
    for (size_t i = 0; assembly->transform && i < piece->knots.count; i++) {
        smap_point *at = &piece->knots.at[i].at;
        if (!OCTTransform(assembly->transform, 1, &at->x, &at->y, NULL))
            return fail_to_transform(assembly->store);
    }
    return true;
}

bool assembly_pass(Assembly *assembly, const Curve *curve, Column m_column) {
    return take_as_read(assembly, assembly_new_piece(assembly, curve->part), curve, m_column);
}

static bool adopt(const Assembly *assembly, OGRGeometryH parent, OGRGeometryH member) {
    if (member && OGR_G_AddGeometryDirectly(parent, member) == OGRERR_NONE)
        return true;
    OGR_G_DestroyGeometry(member);
    return store_check(assembly->store, false);
}

static bool add_piece(const Assembly *assembly, OGRGeometryH parent, Piece *piece, bool is_ring) {
    Store *store = assembly->store;
    const OutputFormat *format = store->format;
    if (!format->is_log && piece->knots.count == 0)
        return store_tell(store,
                          "parts without points, such as empty track segments, are left out");
    if (!format->is_log)
        piece_fill_gaps(piece);
    if (piece->knots.count > 0 && (is_ring || !format->is_log) && !piece_complete(piece, is_ring))
        return fail_for_memory(store->problem);
    if (is_ring && format->winding == WINDING_COUNTER_CLOCKWISE)
        piece_wind(piece, OGR_G_GetGeometryCount(parent) == 0);
    OGRwkbGeometryType flat = is_ring ? wkbLinearRing : wkbLineString;
    return adopt(assembly, parent,
                 piece_geometry(piece, has_arcs(assembly) ? wkbCompoundCurve : flat));
}

/* A ring that was cut stays one ring: lines bridge its gaps. */
static bool join_pieces(Piece *pieces, size_t count) {
    for (size_t i = 1; i < count; i++)
        for (size_t k = 0; k < pieces[i].knots.count; k++)
            if (!ARRAY_PUSH(pieces->knots, pieces[i].knots.at[k]))
                return false;
    return true;
}

static bool add_part(Assembly *assembly, OGRGeometryH parent, OGRGeometryH part, bool is_ring) {
    size_t number = assembly->next_part++, first = assembly->next_piece;
    while (assembly->next_piece < assembly->pieces.count &&
           assembly->pieces.at[assembly->next_piece].part == number)
        assembly->next_piece++;
    size_t count = assembly->next_piece - first;
    if (count == 0) {
        Curve curve = {0};
        Piece piece = {0};
        bool ok = take_as_read(assembly, append_part(&curve, part, COLUMN_M, NAN) ? &piece : NULL,
                               &curve, COLUMN_M) &&
                  add_piece(assembly, parent, &piece, is_ring);
        curve_free(&curve);
        free(piece.knots.at);
        return ok;
    }
    Piece *pieces = &assembly->pieces.at[first];
    if (is_ring && !join_pieces(pieces, count))
        return fail_for_memory(assembly->store->problem);
    for (size_t i = 0; i < (is_ring ? 1 : count); i++)
        if (!add_piece(assembly, parent, &pieces[i], is_ring))
            return false;
    return true;
}

static OGRGeometryH new_holder(const Assembly *assembly, unsigned kind) {
    OGRwkbGeometryType type = kind == KIND_POLYGON    ? wkbPolygon
                              : kind == KIND_POLYGONS ? wkbMultiPolygon
                              : kind == KIND_LINES    ? wkbMultiLineString
                                                      : wkbGeometryCollection;
    return OGR_G_CreateGeometry(has_arcs(assembly) ? OGR_GT_GetCurve(type) : type);
}

static bool add_unfitted(const Assembly *assembly, OGRGeometryH parent, OGRGeometryH original) {
    OGRGeometryH copy = OGR_G_Clone(original);
    if (assembly->transform && !OGR_G_IsEmpty(copy) &&
        OGR_G_Transform(copy, assembly->transform) != OGRERR_NONE) {
        OGR_G_DestroyGeometry(copy);
        return fail_to_transform(assembly->store);
    }
    OGR_G_AssignSpatialReference(copy, NULL);
    if (kind_of(copy) == KIND_MESH && !has_arcs(assembly))
        copy = OGR_G_ForceTo(copy, wkbMultiPolygon, NULL);
    return adopt(assembly, parent, copy);
}

static bool add_member(Assembly *assembly, OGRGeometryH parent, OGRGeometryH original) {
    unsigned kind = kind_of(original);
    if (kind == KIND_LINE)
        return add_part(assembly, parent, original, kind_of(parent) == KIND_POLYGON);
    if (!holds_parts(kind))
        return add_unfitted(assembly, parent, original);
    OGRGeometryH holder = new_holder(assembly, kind);
    for (int i = 0; i < OGR_G_GetGeometryCount(original); i++)
        if (!add_member(assembly, holder, OGR_G_GetGeometryRef(original, i))) {
            OGR_G_DestroyGeometry(holder);
            return false;
        }
    return adopt(assembly, parent, holder);
}

static OGRGeometryH assemble_in(Assembly *assembly, OGRGeometryH holder, OGRGeometryH original) {
    bool is_line = kind_of(original) == KIND_LINE;
    if (is_line && OGR_G_IsEmpty(original) && assembly->pieces.count == 0)
        return OGR_G_CreateGeometry(has_arcs(assembly) ? wkbCompoundCurve : wkbLineString);
    if (!add_member(assembly, holder, original))
        return NULL;
    if (OGR_G_GetGeometryCount(holder) != 1)
        return OGR_G_Clone(holder);
    OGRGeometryH only = OGR_G_GetGeometryRef(holder, 0);
    OGR_G_RemoveGeometry(holder, 0, false);
    return only;
}

OGRGeometryH assemble(Assembly *assembly, OGRGeometryH original) {
    bool is_line = kind_of(original) == KIND_LINE;
    OGRGeometryH holder = new_holder(assembly, is_line ? KIND_LINES : KIND_COLLECTION);
    OGRGeometryH geometry = assemble_in(assembly, holder, original);
    OGR_G_DestroyGeometry(holder);
    assembly_drop_pieces(assembly);
    return geometry;
}

void assembly_drop_pieces(Assembly *assembly) {
    for (size_t i = 0; i < assembly->pieces.count; i++)
        free(assembly->pieces.at[i].knots.at);
    assembly->pieces.count = assembly->next_piece = assembly->next_part = 0;
}
