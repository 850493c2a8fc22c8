#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "gdal/osm.h"
#include "gdal/xml.h"

typedef struct Parsing {
    const XmlWalk *walk;
    const Opening *opening;
    OsmMap map;
    bool is_in_element;
    ARRAY(OsmElement) vertices; /* that a way gives with their positions, as Overpass can */
} Parsing;

static Place place_of(const Parsing *parsing) {
    return parsing->walk->place;
}

static OsmType type_named(const char *name) {
    OsmType type = 0;
    while (type < OSM_TYPE_COUNT && strcmp(OSM_TYPE_NAMES[type], name) != 0)
        type++;
    return type;
}

static bool read_id(const Parsing *parsing, const char **attributes, const char *name,
                    int64_t *id) {
    const char *text = xml_attribute(attributes, name);
    char *end = NULL;
    errno = 0;
    *id = strtoll(text, &end, 10);
    return (*text && !*end && errno == 0) ||
           fail(parsing->opening->problem, place_of(parsing),
                "%s must be a whole number, not " QUOTED, name, text);
}

static bool read_position(const Parsing *parsing, const char **attributes, smap_point *at) {
    const char *x = xml_attribute(attributes, "lon"), *y = xml_attribute(attributes, "lat");
    Problem *problem = parsing->opening->problem;
    *at = (smap_point){NAN, NAN};
    return (!*x || read_number(x, &at->x, "lon", place_of(parsing), problem)) &&
           (!*y || read_number(y, &at->y, "lat", place_of(parsing), problem));
}

static bool add_text(Parsing *parsing, const char *text, size_t *offset) {
    return osm_add_text(&parsing->map, text, strlen(text), offset);
}

static bool take_element(Parsing *parsing, OsmType type, const char **attributes) {
    if (strcmp(xml_attribute(attributes, "action"), "delete") == 0 ||
        strcmp(xml_attribute(attributes, "visible"), "false") == 0) {
        parsing->map.deleted++;
        return true;
    }
    int64_t id = 0;
    smap_point at;
    parsing->is_in_element = true;
    return read_id(parsing, attributes, "id", &id) && read_position(parsing, attributes, &at) &&
           (osm_add(&parsing->map, type, id, at) || fail_for_memory(parsing->opening->problem));
}

static bool take_child(Parsing *parsing, const char *name, const char **attributes) {
    Problem *problem = parsing->opening->problem;
    OsmMap *map = &parsing->map;
    OsmTag tag;
    if (strcmp(name, "tag") == 0)
        return (add_text(parsing, xml_attribute(attributes, "k"), &tag.key) &&
                add_text(parsing, xml_attribute(attributes, "v"), &tag.value) &&
                osm_add_tag(map, tag)) ||
               fail_for_memory(problem);
    bool is_vertex = strcmp(name, "nd") == 0;
    if (!is_vertex && strcmp(name, "member") != 0)
        return true;
    OsmMember member = {.type =
                            is_vertex ? OSM_NODE : type_named(xml_attribute(attributes, "type"))};
    smap_point at;
    if (member.type == OSM_TYPE_COUNT)
        return fail(problem, place_of(parsing), "a member's type must be node, way or relation");
    if (!read_id(parsing, attributes, "ref", &member.id) ||
        !read_position(parsing, attributes, &at))
        return false;
    return ((!is_vertex || isnan(at.x) ||
             ARRAY_PUSH(parsing->vertices, ((OsmElement){member.id, .at = at}))) &&
            ((is_vertex && map->last_type == OSM_WAY) ||
             add_text(parsing, xml_attribute(attributes, "role"), &member.role)) &&
            osm_add_member(map, member)) ||
           fail_for_memory(problem);
}

static bool take_start(XmlWalk *walk, const char *name, const char **attributes) {
    Parsing *parsing = walk->context;
    if (walk->depth == 1)
        return strcmp(name, "osm") == 0 || fail(parsing->opening->problem, place_of(parsing),
                                                "expected <osm>, not " QUOTED, name);
    if (walk->depth > 2)
        return walk->depth > 3 || !parsing->is_in_element || take_child(parsing, name, attributes);
    parsing->is_in_element = false;
    return type_named(name) == OSM_TYPE_COUNT ||
           take_element(parsing, type_named(name), attributes);
}

static bool add_vertices(Parsing *parsing) {
    for (size_t i = 0; i < parsing->vertices.count; i++)
        if (!osm_add(&parsing->map, OSM_NODE, parsing->vertices.at[i].id,
                     parsing->vertices.at[i].at))
            return fail_for_memory(parsing->opening->problem);
    return true;
}

GDALDatasetH open_osm_xml(const Opening *opening) {
    Parsing parsing = {.opening = opening};
    XmlWalk walk = {opening, take_start, .context = &parsing};
    parsing.walk = &walk;
    bool ok = xml_walk(&walk, opening->path) && add_vertices(&parsing);
    free(parsing.vertices.at);
    GDALDatasetH dataset = ok ? osm_layers(&parsing.map, opening) : NULL;
    osm_free(&parsing.map);
    return dataset;
}
