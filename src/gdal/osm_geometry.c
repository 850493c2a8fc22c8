#include <math.h>
#include <string.h>

#include "formats/number.h"
#include "gdal/osm.h"

static const OsmElement *node_of(const OsmMap *map, const OsmElement *way, size_t index) {
    return osm_find(map, OSM_NODE, map->members.at[way->first_member + index].id);
}

/* Lane maps give each node a height. */
static double height_of(const OsmMap *map, const OsmElement *node) {
    const char *text = node ? osm_value(map, node, "ele") : NULL;
    double height = NAN;
    return text && parse_number(text, &height) ? height : NAN;
}

OGRGeometryH osm_way_lines(const OsmMap *map, const OsmElement *way) {
    bool has_heights = true;
    for (size_t i = 0; has_heights && i < way->member_count; i++)
        has_heights = isfinite(height_of(map, node_of(map, way, i)));
    OGRGeometryH lines = OGR_G_CreateGeometry(wkbMultiLineString), line = NULL;
    for (size_t i = 0; i <= way->member_count; i++) {
        const OsmElement *node = i < way->member_count ? node_of(map, way, i) : NULL;
        if (!node) {
            if (line)
                OGR_G_AddGeometryDirectly(lines, line);
            line = NULL;
            continue;
        }
        line = line ? line : OGR_G_CreateGeometry(wkbLineString);
        if (has_heights)
            OGR_G_AddPoint(line, node->at.x, node->at.y, height_of(map, node));
        else
            OGR_G_AddPoint_2D(line, node->at.x, node->at.y);
    }
    return lines;
}

static int64_t end_of(const OsmMap *map, const OsmElement *way, bool is_last) {
    return map->members.at[way->first_member + (is_last ? way->member_count - 1 : 0)].id;
}

static bool append_way(const OsmMap *map, const OsmElement *way, bool is_reversed,
                       OGRGeometryH ring) {
    for (size_t i = OGR_G_IsEmpty(ring) ? 0 : 1; i < way->member_count; i++) {
        const OsmElement *node = node_of(map, way, is_reversed ? way->member_count - 1 - i : i);
        if (!node)
            return false;
        OGR_G_AddPoint_2D(ring, node->at.x, node->at.y);
    }
    return true;
}

/* Starts with the first of the ways, and takes those that it uses off the list. */
static bool join_ring(const OsmMap *map, OsmElement *ways, size_t *count, OGRGeometryH ring) {
    int64_t start = end_of(map, ways, false), end = start;
    do {
        size_t next = 0;
        while (next < *count && end_of(map, &ways[next], false) != end &&
               end_of(map, &ways[next], true) != end)
            next++;
        if (next == *count)
            return false;
        bool is_reversed = end_of(map, &ways[next], false) != end;
        if (!append_way(map, &ways[next], is_reversed, ring))
            return false;
        end = end_of(map, &ways[next], !is_reversed);
        ways[next] = ways[--*count];
    } while (end != start);
    return OGR_G_GetPointCount(ring) > 3;
}

/* Adds each ring of the role as a polygon. A way without a role is an outer one. */
static bool add_rings(const OsmMap *map, const OsmElement *relation, bool are_inner,
                      OGRGeometryH polygons) {
    OsmElement *ways = CPLMalloc((relation->member_count + 1) * sizeof *ways);
    size_t count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < relation->member_count; i++) {
        OsmMember member = map->members.at[relation->first_member + i];
        if (member.type != OSM_WAY ||
            (strcmp(map->texts.at + member.role, "inner") == 0) != are_inner)
            continue;
        const OsmElement *way = osm_find(map, OSM_WAY, member.id);
        ok = way && way->member_count > 1;
        if (ok)
            ways[count++] = *way;
    }
    while (ok && count > 0) {
        OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
        OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
        ok = join_ring(map, ways, &count, ring);
        OGR_G_AddGeometryDirectly(polygon, ring);
        OGR_G_AddGeometryDirectly(polygons, polygon);
    }
    CPLFree(ways);
    return ok;
}

static bool add_hole(OGRGeometryH polygons, OGRGeometryH hole) {
    OGRGeometryH smallest = NULL;
    for (int i = 0; i < OGR_G_GetGeometryCount(polygons); i++) {
        OGRGeometryH polygon = OGR_G_GetGeometryRef(polygons, i);
        OGRGeometryH outline = OGR_G_CreateGeometry(wkbPolygon);
        OGR_G_AddGeometry(outline, OGR_G_GetGeometryRef(polygon, 0));
        if (OGR_G_Contains(outline, hole) &&
            (!smallest || OGR_G_Area(outline) < OGR_G_Area(OGR_G_GetGeometryRef(smallest, 0))))
            smallest = polygon;
        OGR_G_DestroyGeometry(outline);
    }
    return smallest && OGR_G_AddGeometry(smallest, OGR_G_GetGeometryRef(hole, 0)) == OGRERR_NONE;
}

OGRGeometryH osm_relation_polygons(const OsmMap *map, const OsmElement *relation) {
    OGRGeometryH polygons = OGR_G_CreateGeometry(wkbMultiPolygon);
    OGRGeometryH holes = OGR_G_CreateGeometry(wkbMultiPolygon);
    bool ok = add_rings(map, relation, false, polygons) && add_rings(map, relation, true, holes) &&
              !OGR_G_IsEmpty(polygons);
    for (int i = 0; ok && i < OGR_G_GetGeometryCount(holes); i++)
        ok = add_hole(polygons, OGR_G_GetGeometryRef(holes, i));
    gdal_forget(); /* GEOS complains of rings that cross */
    OGR_G_DestroyGeometry(holes);
    if (!ok)
        OGR_G_DestroyGeometry(polygons);
    return ok ? polygons : NULL;
}
