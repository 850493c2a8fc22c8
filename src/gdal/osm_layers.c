/* Makes a feature of each way and relation, and of each node that is more than a way's vertex. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "gdal/osm.h"

typedef enum OsmLayer { POINTS, LINES, POLYGONS, RELATIONS, OSM_LAYER_COUNT } OsmLayer;

static const char *const LAYER_NAMES[] = {"points", "lines", "multipolygons", "other_relations"};

/* The keys that have a field. The rest go into other_tags, in the form of PostgreSQL's hstore. */
static const char *const FIELD_KEYS[] = {"name",     "ref",      "type",      "subtype", "highway",
                                         "railway",  "waterway", "aerialway", "barrier", "man_made",
                                         "building", "landuse",  "natural",   "leisure", "amenity",
                                         "boundary", "place",    NULL};
static const char *const AREA_KEYS[] = {"amenity", "building", "craft",    "geological", "historic",
                                        "landuse", "leisure",  "military", "natural",    "office",
                                        "place",   "shop",     "sport",    "tourism",    NULL};
static const char *const VERTEX_KEYS[] = {"created_by", "converted_by", "source",    "ele",
                                          "local_x",    "local_y",      "mgrs_code", NULL};

enum { FIRST_KEY_FIELD = 2 };

typedef struct Building {
    OsmMap *map;
    GDALDatasetH dataset;
    OGRLayerH layers[OSM_LAYER_COUNT];
    ARRAY(char) text;
    size_t broken_ways, open_areas;
} Building;

static int index_among(const char *const *words, const char *word) {
    for (int i = 0; words[i]; i++)
        if (strcmp(words[i], word) == 0)
            return i;
    return -1;
}

static bool append(Building *building, const char *text, bool is_escaped) {
    for (; *text; text++)
        if ((is_escaped && (*text == '"' || *text == '\\') && !ARRAY_PUSH(building->text, '\\')) ||
            !ARRAY_PUSH(building->text, *text))
            return false;
    return true;
}

static bool move_text(Building *building, OGRFeatureH feature, const char *field) {
    if (building->text.count == 0)
        return true;
    if (!ARRAY_PUSH(building->text, '\0'))
        return false;
    OGR_F_SetFieldString(feature, OGR_F_GetFieldIndex(feature, field), building->text.at);
    building->text.count = 0;
    return true;
}

static bool set_tags(Building *building, OGRFeatureH feature, const OsmElement *element) {
    const OsmMap *map = building->map;
    for (size_t i = element->first_tag; i < element->first_tag + element->tag_count; i++) {
        const char *key = map->texts.at + map->tags.at[i].key;
        const char *value = map->texts.at + map->tags.at[i].value;
        int field = index_among(FIELD_KEYS, key);
        if (field >= 0)
            OGR_F_SetFieldString(feature, FIRST_KEY_FIELD + field, value);
        else if (!append(building, building->text.count > 0 ? ",\"" : "\"", false) ||
                 !append(building, key, true) || !append(building, "\"=>\"", false) ||
                 !append(building, value, true) || !append(building, "\"", false))
            return false;
    }
    return move_text(building, feature, "other_tags");
}

static bool set_members(Building *building, OGRFeatureH feature, const OsmElement *relation) {
    const OsmMap *map = building->map;
    for (size_t i = 0; i < relation->member_count; i++) {
        OsmMember member = map->members.at[relation->first_member + i];
        const char *role = map->texts.at + member.role;
        if (!append(building,
                    CPLSPrintf("%s%s/%" PRId64 "%s", i > 0 ? "," : "", OSM_TYPE_NAMES[member.type],
                               member.id, *role ? " " : ""),
                    false) ||
            !append(building, role, false))
            return false;
    }
    return move_text(building, feature, "members");
}

/* Takes the geometry over. */
static bool add_feature(Building *building, OsmLayer layer, OsmType type, const OsmElement *element,
                        OGRGeometryH geometry) {
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(building->layers[layer]));
    OGR_F_SetFieldString(feature, 0, OSM_TYPE_NAMES[type]);
    OGR_F_SetFieldInteger64(feature, 1, element->id);
    if (geometry)
        OGR_F_SetGeometryDirectly(feature, geometry);
    bool ok = set_tags(building, feature, element) &&
              (type != OSM_RELATION || set_members(building, feature, element));
    store_feature(building->layers[layer], feature);
    return ok;
}

static bool add_node(Building *building, const OsmElement *node) {
    const OsmMap *map = building->map;
    bool is_vertex = node->is_in_way;
    for (size_t i = node->first_tag; is_vertex && i < node->first_tag + node->tag_count; i++)
        is_vertex = index_among(VERTEX_KEYS, map->texts.at + map->tags.at[i].key) >= 0;
    if (is_vertex)
        return true;
    OGRGeometryH point = OGR_G_CreateGeometry(wkbPoint);
    OGR_G_SetPoint_2D(point, 0, node->at.x, node->at.y);
    return add_feature(building, POINTS, OSM_NODE, node, point);
}

static bool has_value(const OsmMap *map, const OsmElement *element, const char *key,
                      const char *value) {
    const char *found = osm_value(map, element, key);
    return found && strcmp(found, value) == 0;
}

static bool is_area(const OsmMap *map, const OsmElement *way) {
    const OsmMember *nodes = way->member_count > 3 ? &map->members.at[way->first_member] : NULL;
    if (!nodes || nodes[0].id != nodes[way->member_count - 1].id ||
        has_value(map, way, "area", "no") || has_value(map, way, "natural", "coastline"))
        return false;
    for (const char *const *key = AREA_KEYS; *key; key++)
        if (osm_value(map, way, *key))
            return true;
    return has_value(map, way, "area", "yes");
}

static bool add_way(Building *building, const OsmElement *way) {
    bool is_whole = true;
    for (size_t i = 0; i < way->member_count; i++) {
        OsmElement *node =
            osm_find(building->map, OSM_NODE, building->map->members.at[way->first_member + i].id);
        if (node)
            node->is_in_way = true;
        is_whole &= node != NULL;
    }
    building->broken_ways += !is_whole;
    OGRGeometryH lines = osm_way_lines(building->map, way);
    if (OGR_G_GetGeometryCount(lines) > 1)
        return add_feature(building, LINES, OSM_WAY, way, lines);
    OGRGeometryH line = OGR_G_IsEmpty(lines) ? NULL : OGR_G_Clone(OGR_G_GetGeometryRef(lines, 0));
    OGR_G_DestroyGeometry(lines);
    if (is_whole && is_area(building->map, way))
        return add_feature(
            building, POLYGONS, OSM_WAY, way,
            OGR_G_ForceTo(line, OGR_G_Is3D(line) ? wkbMultiPolygon25D : wkbMultiPolygon, NULL));
    return add_feature(building, LINES, OSM_WAY, way, line);
}

static bool add_relation(Building *building, const OsmElement *relation) {
    const OsmMap *map = building->map;
    bool is_meant_as_area = has_value(map, relation, "type", "multipolygon") ||
                            has_value(map, relation, "type", "boundary");
    OGRGeometryH polygons = is_meant_as_area ? osm_relation_polygons(map, relation) : NULL;
    building->open_areas += is_meant_as_area && !polygons;
    return add_feature(building, polygons ? POLYGONS : RELATIONS, OSM_RELATION, relation, polygons);
}

static void create_layers(Building *building, bool is_local) {
    for (OsmLayer index = 0; index < OSM_LAYER_COUNT; index++) {
        OGRLayerH layer = building->layers[index] =
            is_local || index == RELATIONS
                ? GDALDatasetCreateLayer(building->dataset, LAYER_NAMES[index], NULL,
                                         index == RELATIONS ? wkbNone : wkbUnknown, NULL)
                : new_degree_layer(building->dataset, LAYER_NAMES[index]);
        provide_field(layer, "osm_type", OFTString);
        provide_field(layer, "osm_id", OFTInteger64);
        for (const char *const *key = FIELD_KEYS; *key; key++)
            provide_field(layer, *key, OFTString);
        provide_field(layer, "other_tags", OFTString);
        if (index >= POLYGONS)
            provide_field(layer, "members", OFTString);
    }
}

/* A lane map may give only local coordinates. Returns a node that has no position, or null. */
static const OsmElement *locate_nodes(OsmMap *map, bool *is_local) {
    OsmElement *nodes = map->elements[OSM_NODE].at;
    size_t count = map->elements[OSM_NODE].count;
    const OsmElement *unplaced = NULL;
    for (size_t i = 0; !unplaced && i < count; i++)
        unplaced = isnan(nodes[i].at.x) || isnan(nodes[i].at.y) ? &nodes[i] : NULL;
    *is_local = unplaced != NULL;
    for (size_t i = 0; unplaced && i < count; i++) {
        const char *x = osm_value(map, &nodes[i], "local_x"),
                   *y = osm_value(map, &nodes[i], "local_y");
        if (!x || !y || !parse_number(x, &nodes[i].at.x) || !parse_number(y, &nodes[i].at.y))
            return unplaced;
    }
    return NULL;
}

static bool tell_count(const Opening *opening, size_t count, const char *what) {
    return count == 0 ||
           note(opening->notes, opening->problem, opening->place, "%s: %zu", what, count);
}

GDALDatasetH osm_layers(OsmMap *map, const Opening *opening) {
    static const OsmType ORDER[] = {OSM_WAY, OSM_RELATION, OSM_NODE};
    static bool (*const ADD[])(Building *, const OsmElement *) = {add_node, add_way, add_relation};
    size_t repeats = osm_index(map);
    bool is_local = false, ok = true;
    const OsmElement *unplaced = locate_nodes(map, &is_local);
    if (unplaced) {
        fail(opening->problem, opening->place, "node %" PRId64 " lacks lat or lon", unplaced->id);
        return NULL;
    }
    Building building = {.map = map, .dataset = new_memory_dataset()};
    create_layers(&building, is_local);
    for (const OsmType *type = ORDER; type < ORDER + OSM_TYPE_COUNT; type++)
        for (size_t i = 0; ok && i < map->elements[*type].count; i++)
            ok = ADD[*type](&building, &map->elements[*type].at[i]);
    free(building.text.at);
    for (int index = OSM_LAYER_COUNT - 1; index >= 0; index--)
        if (OGR_L_GetFeatureCount(building.layers[index], true) == 0)
            GDALDatasetDeleteLayer(building.dataset, index);
    ok = (ok || fail_for_memory(opening->problem)) &&
         tell_count(opening, building.broken_ways,
                    "ways that lack nodes, and are kept as far as they go") &&
         tell_count(opening, building.open_areas,
                    "areas whose rings are incomplete, and are kept in other_relations") &&
         tell_count(opening, map->deleted,
                    "elements that are marked as deleted, and are left out") &&
         tell_count(opening, repeats, "elements that are repeated, and are read once") &&
         (!is_local || note(opening->notes, opening->problem, opening->place,
                            "nodes lack lat and lon, so local_x and local_y are read"));
    return dataset_if(ok, building.dataset);
}
