#include "gdal/osm.h"

#include <stdlib.h>
#include <string.h>

const char *const OSM_TYPE_NAMES[OSM_TYPE_COUNT] = {"node", "way", "relation"};

bool osm_add(OsmMap *map, OsmType type, int64_t id, smap_point at) {
    OsmElement element = {id, at, map->tags.count, .first_member = map->members.count};
    map->last_type = type;
    return ARRAY_PUSH(map->elements[type], element);
}

bool osm_add_text(OsmMap *map, const char *text, size_t length, size_t *offset) {
    if (!ARRAY_RESERVE(map->texts, map->texts.count + length + 1))
        return false;
    *offset = map->texts.count;
    memcpy(map->texts.at + *offset, text, length);
    map->texts.at[*offset + length] = '\0';
    map->texts.count += length + 1;
    return true;
}

static OsmElement *last_element(OsmMap *map) {
    return &map->elements[map->last_type].at[map->elements[map->last_type].count - 1];
}

bool osm_add_tag(OsmMap *map, OsmTag tag) {
    return ARRAY_PUSH(map->tags, tag) && ++last_element(map)->tag_count;
}

bool osm_add_member(OsmMap *map, OsmMember member) {
    return ARRAY_PUSH(map->members, member) && ++last_element(map)->member_count;
}

static int compare_ids(const void *a, const void *b) {
    const OsmElement *first = a, *second = b;
    return (first->id > second->id) - (first->id < second->id);
}

/* Of two copies, one with tags counts as the later. */
static int compare_copies(const void *a, const void *b) {
    const OsmElement *first = a, *second = b;
    if (first->id != second->id)
        return compare_ids(a, b);
    if ((first->tag_count > 0) != (second->tag_count > 0))
        return first->tag_count > 0 ? 1 : -1;
    return (first->first_tag > second->first_tag) - (first->first_tag < second->first_tag);
}

size_t osm_index(OsmMap *map) {
    size_t repeats = 0;
    for (OsmType type = 0; type < OSM_TYPE_COUNT; type++) {
        OsmElement *elements = map->elements[type].at;
        size_t count = map->elements[type].count, kept = 0;
        if (count > 0)
            qsort(elements, count, sizeof *elements, compare_copies);
        for (size_t i = 0; i < count; i++)
            if (i + 1 == count || elements[i].id != elements[i + 1].id)
                elements[kept++] = elements[i];
            else
                repeats += elements[i].tag_count > 0;
        map->elements[type].count = kept;
    }
    return repeats;
}

OsmElement *osm_find(const OsmMap *map, OsmType type, int64_t id) {
    if (map->elements[type].count == 0)
        return NULL;
    return bsearch(&(OsmElement){.id = id}, map->elements[type].at, map->elements[type].count,
                   sizeof(OsmElement), compare_ids);
}

const char *osm_value(const OsmMap *map, const OsmElement *element, const char *key) {
    for (size_t i = element->first_tag; i < element->first_tag + element->tag_count; i++)
        if (strcmp(map->texts.at + map->tags.at[i].key, key) == 0)
            return map->texts.at + map->tags.at[i].value;
    return NULL;
}

void osm_free(OsmMap *map) {
    for (OsmType type = 0; type < OSM_TYPE_COUNT; type++)
        free(map->elements[type].at);
    free(map->tags.at);
    free(map->members.at);
    free(map->texts.at);
}
