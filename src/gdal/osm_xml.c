#include <cpl_vsi.h>
#include <errno.h>
#include <expat.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "gdal/osm.h"

typedef struct Parsing {
    XML_Parser parser;
    const Opening *opening;
    OsmMap map;
    size_t depth;
    bool is_in_element, has_failed;
    ARRAY(OsmElement) vertices; /* that a way gives with their positions, as Overpass can */
} Parsing;

static Place place_of(const Parsing *parsing) {
    return (Place){parsing->opening->place.file, XML_GetCurrentLineNumber(parsing->parser)};
}

/* Empty if it is missing. */
static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return "";
}

static OsmType type_named(const char *name) {
    OsmType type = 0;
    while (type < OSM_TYPE_COUNT && strcmp(OSM_TYPE_NAMES[type], name) != 0)
        type++;
    return type;
}

static bool read_id(const Parsing *parsing, const char **attributes, const char *name,
                    int64_t *id) {
    const char *text = attribute(attributes, name);
    char *end = NULL;
    errno = 0;
    *id = strtoll(text, &end, 10);
    return (*text && !*end && errno == 0) ||
           fail(parsing->opening->problem, place_of(parsing),
                "%s must be a whole number, not " QUOTED, name, text);
}

static bool read_position(const Parsing *parsing, const char **attributes, smap_point *at) {
    const char *x = attribute(attributes, "lon"), *y = attribute(attributes, "lat");
    Problem *problem = parsing->opening->problem;
    *at = (smap_point){NAN, NAN};
    return (!*x || read_number(x, &at->x, "lon", place_of(parsing), problem)) &&
           (!*y || read_number(y, &at->y, "lat", place_of(parsing), problem));
}

static bool add_text(Parsing *parsing, const char *text, size_t *offset) {
    return osm_add_text(&parsing->map, text, strlen(text), offset);
}

static bool take_element(Parsing *parsing, OsmType type, const char **attributes) {
    if (strcmp(attribute(attributes, "action"), "delete") == 0 ||
        strcmp(attribute(attributes, "visible"), "false") == 0) {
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
        return (add_text(parsing, attribute(attributes, "k"), &tag.key) &&
                add_text(parsing, attribute(attributes, "v"), &tag.value) &&
                osm_add_tag(map, tag)) ||
               fail_for_memory(problem);
    bool is_vertex = strcmp(name, "nd") == 0;
    if (!is_vertex && strcmp(name, "member") != 0)
        return true;
    OsmMember member = {.type = is_vertex ? OSM_NODE : type_named(attribute(attributes, "type"))};
    smap_point at;
    if (member.type == OSM_TYPE_COUNT)
        return fail(problem, place_of(parsing), "a member's type must be node, way or relation");
    if (!read_id(parsing, attributes, "ref", &member.id) ||
        !read_position(parsing, attributes, &at))
        return false;
    return ((!is_vertex || isnan(at.x) ||
             ARRAY_PUSH(parsing->vertices, ((OsmElement){member.id, .at = at}))) &&
            ((is_vertex && map->last_type == OSM_WAY) ||
             add_text(parsing, attribute(attributes, "role"), &member.role)) &&
            osm_add_member(map, member)) ||
           fail_for_memory(problem);
}

static bool take_start(Parsing *parsing, const char *name, const char **attributes) {
    if (parsing->depth == 1)
        return strcmp(name, "osm") == 0 || fail(parsing->opening->problem, place_of(parsing),
                                                "expected <osm>, not " QUOTED, name);
    if (parsing->depth > 2)
        return parsing->depth > 3 || !parsing->is_in_element ||
               take_child(parsing, name, attributes);
    parsing->is_in_element = false;
    return type_named(name) == OSM_TYPE_COUNT ||
           take_element(parsing, type_named(name), attributes);
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    Parsing *parsing = context;
    parsing->depth++;
    if (parsing->has_failed || take_start(parsing, name, attributes))
        return;
    parsing->has_failed = true;
    XML_StopParser(parsing->parser, false);
}

static void XMLCALL on_end(void *context, const char *name) {
    (void)name;
    ((Parsing *)context)->depth--;
}

static bool parse(Parsing *parsing, VSILFILE *file) {
    Problem *problem = parsing->opening->problem;
    XML_SetUserData(parsing->parser, parsing);
    XML_SetElementHandler(parsing->parser, on_start, on_end);
    char block[1 << 16];
    for (size_t size = 1; size > 0;) {
        size = VSIFReadL(block, 1, sizeof block, file);
        if (XML_Parse(parsing->parser, block, (int)size, size == 0) != XML_STATUS_OK)
            return !parsing->has_failed &&
                   fail(problem, place_of(parsing), "this is not valid XML: %s",
                        XML_ErrorString(XML_GetErrorCode(parsing->parser)));
    }
    for (size_t i = 0; i < parsing->vertices.count; i++)
        if (!osm_add(&parsing->map, OSM_NODE, parsing->vertices.at[i].id,
                     parsing->vertices.at[i].at))
            return fail_for_memory(problem);
    return true;
}

GDALDatasetH open_osm_xml(const Opening *opening) {
    Parsing parsing = {.parser = XML_ParserCreate(NULL), .opening = opening};
    VSILFILE *file = VSIFOpenL(opening->path, "rb");
    bool ok = file && parsing.parser
                  ? parse(&parsing, file)
                  : fail(opening->problem, opening->place, "cannot read: %s", strerror(errno));
    if (file)
        VSIFCloseL(file);
    XML_ParserFree(parsing.parser);
    free(parsing.vertices.at);
    GDALDatasetH dataset = ok ? osm_layers(&parsing.map, opening) : NULL;
    osm_free(&parsing.map);
    return dataset;
}
