/* The numbers of the fields are those of OpenStreetMap's fileformat.proto and osmformat.proto. */
#include <cpl_vsi.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gdal/osm.h"
#include "gdal/protobuf.h"

/* The format's own limit. */
enum { MAX_BLOCK = 32 << 20 };

enum { HEADER_TYPE = 1, HEADER_SIZE = 3, BLOB_RAW = 1, BLOB_RAW_SIZE = 2, BLOB_ZLIB = 3 };
enum { REQUIRED_FEATURE = 4 };
enum { BLOCK_STRINGS = 1, BLOCK_GROUP = 2, BLOCK_STEP = 17, BLOCK_LAT = 19, BLOCK_LON = 20 };
enum { GROUP_NODE = 1, GROUP_DENSE = 2, GROUP_WAY = 3, GROUP_RELATION = 4 };
enum { ID = 1, KEYS = 2, VALUES = 3, LAT = 8, LON = 9, DENSE_TAGS = 10 };
enum { WAY_NODES = 8, MEMBER_ROLES = 8, MEMBER_IDS = 9, MEMBER_TYPES = 10, FIELD_COUNT = 21 };

/* Functions are false only when memory runs out, or with the problem worded. */
typedef struct Decoding {
    const Opening *opening;
    OsmMap map;
    WireField block[FIELD_COUNT];
    ARRAY(size_t) strings; /* of the block, as offsets in the map */
    ARRAY(unsigned char) packed, unpacked;
    bool is_damaged;
} Decoding;

static size_t string_at(Decoding *decoding, uint64_t index) {
    decoding->is_damaged |= index >= decoding->strings.count;
    return decoding->is_damaged ? 0 : decoding->strings.at[index];
}

static smap_point position(const Decoding *decoding, uint64_t lon, uint64_t lat) {
    const WireField *block = decoding->block;
    uint64_t step = block[BLOCK_STEP].value ? block[BLOCK_STEP].value : 100;
    return (smap_point){(double)(int64_t)(block[BLOCK_LON].value + step * lon) / 1e9,
                        (double)(int64_t)(block[BLOCK_LAT].value + step * lat) / 1e9};
}

static bool add_tag(Decoding *decoding, uint64_t key, Wire *values) {
    size_t value = string_at(decoding, wire_unsigned(values));
    return osm_add_tag(&decoding->map, (OsmTag){string_at(decoding, key), value});
}

static bool read_dense_nodes(Decoding *decoding, WireField *fields) {
    uint64_t id = 0, lat = 0, lon = 0;
    Wire *tags = &fields[DENSE_TAGS].content;
    while (fields[ID].content.size > 0 && !decoding->is_damaged) {
        id += unzigzag(wire_unsigned(&fields[ID].content));
        lat += unzigzag(wire_unsigned(&fields[LAT].content));
        lon += unzigzag(wire_unsigned(&fields[LON].content));
        if (!osm_add(&decoding->map, OSM_NODE, (int64_t)id, position(decoding, lon, lat)))
            return false;
        for (uint64_t key = 0; tags->size > 0 && (key = wire_unsigned(tags)) != 0;)
            if (!add_tag(decoding, key, tags))
                return false;
    }
    return true;
}

static bool read_members(Decoding *decoding, OsmType type, WireField *fields) {
    Wire *ids = &fields[type == OSM_WAY ? WAY_NODES : MEMBER_IDS].content;
    for (uint64_t id = 0; ids->size > 0 && !decoding->is_damaged;) {
        id += unzigzag(wire_unsigned(ids));
        OsmMember member = {.id = (int64_t)id};
        if (type == OSM_RELATION) {
            member.role = string_at(decoding, wire_unsigned(&fields[MEMBER_ROLES].content));
            uint64_t member_type = wire_unsigned(&fields[MEMBER_TYPES].content);
            decoding->is_damaged |= member_type >= OSM_TYPE_COUNT;
            member.type = (OsmType)(member_type % OSM_TYPE_COUNT);
        }
        if (!osm_add_member(&decoding->map, member))
            return false;
    }
    return true;
}

static bool read_element(Decoding *decoding, OsmType type, WireField *fields) {
    bool is_node = type == OSM_NODE;
    if (!osm_add(&decoding->map, type,
                 (int64_t)(is_node ? unzigzag(fields[ID].value) : fields[ID].value),
                 is_node
                     ? position(decoding, unzigzag(fields[LON].value), unzigzag(fields[LAT].value))
                     : (smap_point){NAN, NAN}))
        return false;
    while (fields[KEYS].content.size > 0 && !decoding->is_damaged)
        if (!add_tag(decoding, wire_unsigned(&fields[KEYS].content), &fields[VALUES].content))
            return false;
    return is_node || read_members(decoding, type, fields);
}

static bool read_group(Decoding *decoding, Wire group) {
    bool ok = true;
    for (WireField item, fields[DENSE_TAGS + 1]; ok && wire_next(&group, &item);) {
        wire_fields(item.content, fields, DENSE_TAGS + 1);
        if (item.number == GROUP_DENSE)
            ok = read_dense_nodes(decoding, fields);
        else if (item.number == GROUP_NODE)
            ok = read_element(decoding, OSM_NODE, fields);
        else if (item.number == GROUP_WAY || item.number == GROUP_RELATION)
            ok = read_element(decoding, item.number == GROUP_WAY ? OSM_WAY : OSM_RELATION, fields);
    }
    return ok;
}

static bool read_data(Decoding *decoding, Wire block) {
    wire_fields(block, decoding->block, FIELD_COUNT);
    decoding->strings.count = 0;
    bool ok = true;
    size_t offset = 0;
    for (WireField string; ok && wire_next(&decoding->block[BLOCK_STRINGS].content, &string);)
        ok = osm_add_text(&decoding->map, (const char *)string.content.at, string.content.size,
                          &offset) &&
             ARRAY_PUSH(decoding->strings, offset);
    for (WireField group; ok && wire_next(&block, &group);)
        ok = group.number != BLOCK_GROUP || read_group(decoding, group.content);
    return ok || fail_for_memory(decoding->opening->problem);
}

static bool is_text(Wire wire, const char *text) {
    return wire.at && wire.size == strlen(text) && memcmp(wire.at, text, wire.size) == 0;
}

static bool check_features(const Decoding *decoding, Wire header) {
    for (WireField field; wire_next(&header, &field);)
        if (field.number == REQUIRED_FEATURE && !is_text(field.content, "OsmSchema-V0.6") &&
            !is_text(field.content, "DenseNodes"))
            return fail(decoding->opening->problem, decoding->opening->place,
                        "it needs '%.*s', which smap does not read",
                        (int)(field.content.size < 60 ? field.content.size : 60), field.content.at);
    return true;
}

/* Reads a message of that size into the fields. */
static bool load(Decoding *decoding, VSILFILE *file, uint64_t size,
                 WireField fields[BLOB_ZLIB + 1]) {
    decoding->is_damaged |= size > MAX_BLOCK;
    size = decoding->is_damaged ? 0 : size;
    if (!ARRAY_RESERVE(decoding->packed, size + 1))
        return fail_for_memory(decoding->opening->problem);
    decoding->is_damaged |= VSIFReadL(decoding->packed.at, 1, size, file) != size;
    wire_fields((Wire){decoding->packed.at, size, &decoding->is_damaged}, fields, BLOB_ZLIB + 1);
    return true;
}

static bool unpack(Decoding *decoding, const WireField *blob, Wire *block) {
    *block = blob[BLOB_RAW].content;
    size_t size = blob[BLOB_RAW_SIZE].value;
    Wire packed = blob[BLOB_ZLIB].content;
    decoding->is_damaged |= size > MAX_BLOCK;
    if (block->at || decoding->is_damaged)
        return true;
    if (!packed.at)
        return fail(decoding->opening->problem, decoding->opening->place,
                    "it is compressed, but not with zlib");
    if (!ARRAY_RESERVE(decoding->unpacked, size + 1))
        return fail_for_memory(decoding->opening->problem);
    block->at =
        CPLZLibInflate(packed.at, packed.size, decoding->unpacked.at, size + 1, &block->size);
    decoding->is_damaged |= !block->at || block->size != size;
    return true;
}

static bool read_blocks(Decoding *decoding, VSILFILE *file) {
    unsigned char prefix[4];
    for (size_t got = 0;
         !decoding->is_damaged && (got = VSIFReadL(prefix, 1, sizeof prefix, file)) > 0;) {
        uint64_t size = 0;
        for (size_t i = 0; i < got; i++)
            size = size << 8 | prefix[i];
        decoding->is_damaged = got < sizeof prefix;
        WireField header[BLOB_ZLIB + 1], blob[BLOB_ZLIB + 1];
        if (!load(decoding, file, size, header))
            return false;
        bool is_data = is_text(header[HEADER_TYPE].content, "OSMData");
        decoding->is_damaged |= !is_data && !is_text(header[HEADER_TYPE].content, "OSMHeader");
        Wire block;
        if (!load(decoding, file, header[HEADER_SIZE].value, blob) ||
            !unpack(decoding, blob, &block) ||
            !(is_data ? read_data(decoding, block) : check_features(decoding, block)))
            return false;
    }
    return true;
}

GDALDatasetH open_osm_pbf(const Opening *opening) {
    Decoding decoding = {.opening = opening};
    VSILFILE *file = VSIFOpenL(opening->path, "rb");
    bool ok = !file || read_blocks(&decoding, file);
    if (ok && (!file || decoding.is_damaged))
        ok = fail(opening->problem, opening->place,
                  "it is cut short, damaged or no OpenStreetMap PBF");
    if (file)
        VSIFCloseL(file);
    free(decoding.strings.at);
    free(decoding.packed.at);
    free(decoding.unpacked.at);
    GDALDatasetH dataset = ok ? osm_layers(&decoding.map, opening) : NULL;
    osm_free(&decoding.map);
    return dataset;
}
