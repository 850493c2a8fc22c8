#include "gdal/parts.h"

#include "formats/trace.h"
#include "geometry/arc.h"
#include "geometry/vector.h"

/* Of an arc's chord, where no tolerance says how closely to follow it. */
static const double FINE_SHARE = 1e-6;

/* Bounds the memory for one arc. The error is then larger, and is reported as such. */
enum { MAX_CHORDS = 1 << 16 };

static bool visit_within(OGRGeometryH geometry, bool is_ring, PartVisitor visit, void *context) {
    unsigned kind = kind_of(geometry);
    if (kind == KIND_LINE)
        return visit(context, geometry, is_ring);
    for (int i = 0; holds_parts(kind) && i < OGR_G_GetGeometryCount(geometry); i++)
        if (!visit_within(OGR_G_GetGeometryRef(geometry, i), kind == KIND_POLYGON, visit, context))
            return false;
    return true;
}

bool visit_parts(OGRGeometryH geometry, PartVisitor visit, void *context) {
    return visit_within(geometry, false, visit, context);
}

typedef struct Node {
    Vec at;
    double z, m;
} Node;

typedef struct Filling {
    Curve *curve;
    Column m_column;
    bool has_z, has_m;
    double error;
} Filling;

static Node node_of(OGRGeometryH string, int index) {
    Node node;
    OGR_G_GetPointZM(string, index, &node.at.x, &node.at.y, &node.z, &node.m);
    return node;
}

static bool append_node(const Filling *filling, Node node) {
    Curve *curve = filling->curve;
    return ARRAY_PUSH(curve->points, node.at) &&
           (!filling->has_z || ARRAY_PUSH(curve->columns[COLUMN_Z], node.z)) &&
           (!filling->has_m || ARRAY_PUSH(curve->columns[filling->m_column], node.m));
}

/* The angle that a chord subtends elsewhere on its circle is half its sweep. */
static double bulge_seen_from(Vec start, Vec end, Vec elsewhere) {
    if (same_point(start, elsewhere) || same_point(end, elsewhere))
        return 1; /* half of a full circle */
    Vec from = sub(start, elsewhere), to = sub(end, elsewhere);
    return cross(from, to) == 0 ? 0 : tan(atan2(cross(from, to), dot(from, to)) / 2);
}

static bool append_arc(const Filling *filling, Node start, Node end, Vec elsewhere) {
    smap_arc arc = {start.at, end.at, bulge_seen_from(start.at, end.at, elsewhere)};
    double chord = distance(start.at, end.at), bulge = fabs(arc.bulge);
    size_t steps = 1;
    if (bulge > 0 && chord > 0 && isfinite(chord * bulge)) {
        double diameter = chord * (bulge + 1 / bulge) / 2, sweep = 4 * atan(bulge);
        double least = diameter * pow(sin(sweep / MAX_CHORDS / 4), 2);
        steps = chords_within(
            arc, fmax(least, filling->error > 0 ? filling->error : FINE_SHARE * chord));
        double strayed = diameter * pow(sin(sweep / (double)steps / 4), 2);
        filling->curve->spent = fmax(filling->curve->spent, strayed);
    }
    for (size_t step = 1; step < steps; step++) {
        double share = (double)step / (double)steps;
        Node node = {arc_step(arc, step, steps), start.z + share * (end.z - start.z),
                     start.m + share * (end.m - start.m)};
        if (!append_node(filling, node))
            return false;
    }
    return append_node(filling, end);
}

static bool append_string(const Filling *filling, OGRGeometryH string, bool continues) {
    int count = OGR_G_GetPointCount(string);
    bool ok = count == 0 || continues || append_node(filling, node_of(string, 0));
    if (OGR_GT_Flatten(OGR_G_GetGeometryType(string)) != wkbCircularString) {
        for (int i = 1; ok && i < count; i++)
            ok = append_node(filling, node_of(string, i));
        return ok;
    }
    for (int i = 0; ok && i + 2 < count; i += 2) {
        Node start = node_of(string, i), middle = node_of(string, i + 1);
        Node end = node_of(string, i + 2);
        ok = append_arc(filling, start, middle, end.at) &&
             append_arc(filling, middle, end, start.at);
    }
    return ok;
}

bool append_part(Curve *curve, OGRGeometryH part, Column m_column, double error) {
    Filling filling = {curve, m_column, OGR_G_Is3D(part), OGR_G_IsMeasured(part), error};
    if (OGR_GT_Flatten(OGR_G_GetGeometryType(part)) != wkbCompoundCurve)
        return append_string(&filling, part, false);
    for (int i = 0; i < OGR_G_GetGeometryCount(part); i++)
        if (!append_string(&filling, OGR_G_GetGeometryRef(part, i), i > 0))
            return false;
    return true;
}
