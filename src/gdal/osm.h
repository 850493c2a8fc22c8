/* An OpenStreetMap file in memory. GDAL's driver is of no use here: it rounds positions to a
 * centimetre, needs sorted ids, and drops or bridges ways with missing nodes without a word. */
#ifndef SMAP_GDAL_OSM_H
#define SMAP_GDAL_OSM_H

#include <stdint.h>

#include "gdal/dataset.h"

typedef enum OsmType { OSM_NODE, OSM_WAY, OSM_RELATION, OSM_TYPE_COUNT } OsmType;

extern const char *const OSM_TYPE_NAMES[OSM_TYPE_COUNT];

/* Texts are offsets into the map's. */
typedef struct OsmTag {
    size_t key, value;
} OsmTag;

typedef struct OsmMember {
    int64_t id;
    size_t role;
    OsmType type;
} OsmMember;

typedef struct OsmElement {
    int64_t id;
    smap_point at; /* of a node; NaN if it has none */
    size_t first_tag, first_member;
    uint32_t tag_count, member_count;
    bool is_in_way;
} OsmElement;

/* Zeroed, it is empty. */
typedef struct OsmMap {
    ARRAY(OsmElement) elements[OSM_TYPE_COUNT];
    ARRAY(OsmTag) tags;
    ARRAY(OsmMember) members;
    ARRAY(char) texts;
    OsmType last_type;
    size_t deleted; /* elements that the file marks so, and that are not kept */
} OsmMap;

/* All are false when memory runs out. Tags and members go to the element added last. */
bool osm_add(OsmMap *map, OsmType type, int64_t id, smap_point at);
bool osm_add_text(OsmMap *map, const char *text, size_t length, size_t *offset);
bool osm_add_tag(OsmMap *map, OsmTag tag);
bool osm_add_member(OsmMap *map, OsmMember member);

/* Sorts by id, and keeps the last of elements that are there twice. Returns how many were. */
size_t osm_index(OsmMap *map);

/* These return null if there is none. */
OsmElement *osm_find(const OsmMap *map, OsmType type, int64_t id);
const char *osm_value(const OsmMap *map, const OsmElement *element, const char *key);

void osm_free(OsmMap *map);

/* The lines that the way's nodes make, as far as the file has them. */
OGRGeometryH osm_way_lines(const OsmMap *map, const OsmElement *way);

/* Null if the relation's ways are not all there, or do not close. */
OGRGeometryH osm_relation_polygons(const OsmMap *map, const OsmElement *relation);

/* The layers points, lines, multipolygons and other_relations. Null after a failure. */
GDALDatasetH osm_layers(OsmMap *map, const Opening *opening);

#endif
