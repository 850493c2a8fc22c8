#include "gdal/geojson_check.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "formats/json_parser.h"

enum { RECORD_SEPARATOR = 0x1E };

typedef enum Expected { EXPECT_ANY, EXPECT_FEATURE, EXPECT_GEOMETRY } Expected;

/* Members come in any order, so an object is judged at its end. */
typedef struct Object {
    bool *has_long_positions;
    Expected expected;
    char type[32];
    bool has_coordinates, has_geometries;
    size_t depth;   /* of the array that is being read; "coordinates" itself has 0 */
    size_t numbers; /* in that array so far */
    bool has_arrays;
    uint64_t position_depths, empty_depths; /* a bit for each; the parser allows no more */
} Object;

static const struct {
    const char *type, *form;
    unsigned depth;
} GEOMETRIES[] = {{"Point", "[x, y]", 0},
                  {"MultiPoint", "[[x, y], ...]", 1},
                  {"LineString", "[[x, y], ...]", 1},
                  {"MultiLineString", "[[[x, y], ...], ...]", 2},
                  {"Polygon", "[[[x, y], ...], ...]", 2},
                  {"MultiPolygon", "[[[[x, y], ...], ...], ...]", 3}};

static bool check_nest(JsonParser *parser, Object *object);

static bool check_element(JsonParser *parser, void *context) {
    Object *object = context;
    if (json_peek(parser) != '[') {
        double value = 0;
        object->numbers++;
        return json_number(parser, "a coordinate", &value);
    }
    size_t numbers = object->numbers;
    object->depth++;
    bool ok = check_nest(parser, object);
    object->depth--;
    object->numbers = numbers;
    object->has_arrays = true;
    return ok;
}

static bool check_nest(JsonParser *parser, Object *object) {
    object->numbers = 0;
    object->has_arrays = false;
    if (!json_array(parser, check_element, object))
        return false;
    uint64_t bit = (uint64_t)1 << object->depth;
    if (object->numbers > 0)
        object->position_depths |= bit;
    else if (!object->has_arrays)
        object->empty_depths |= bit;
    *object->has_long_positions |= object->numbers > 3;
    return object->numbers != 1 ||
           fail(parser->source->problem, json_place(parser), "a position has only one number");
}

static bool check_object(JsonParser *parser, bool *has_long_positions, Expected expected);

static bool check_feature(JsonParser *parser, void *has_long_positions) {
    return check_object(parser, has_long_positions, EXPECT_FEATURE);
}

static bool check_geometry(JsonParser *parser, void *has_long_positions) {
    return json_peek(parser) == 'n' ? json_skip(parser, NULL)
                                    : check_object(parser, has_long_positions, EXPECT_GEOMETRY);
}

static bool check_member(JsonParser *parser, void *context) {
    Object *object = context;
    const char *key = parser->text.at;
    if (strcasecmp(key, "type") == 0)
        return json_string(parser) &&
               snprintf(object->type, sizeof object->type, "%s", parser->text.at) >= 0;
    if (strcasecmp(key, "features") == 0 && object->expected == EXPECT_ANY)
        return json_array(parser, check_feature, object->has_long_positions);
    if (strcasecmp(key, "geometry") == 0 && object->expected != EXPECT_GEOMETRY)
        return check_geometry(parser, object->has_long_positions);
    if (strcasecmp(key, "geometries") == 0 && object->expected != EXPECT_FEATURE) {
        object->has_geometries = true;
        return json_array(parser, check_geometry, object->has_long_positions);
    }
    if (strcasecmp(key, "coordinates") == 0 && object->expected != EXPECT_FEATURE) {
        object->has_coordinates = true;
        return json_peek(parser) == 'n' ? json_skip(parser, NULL) : check_nest(parser, object);
    }
    return json_skip(parser, NULL);
}

static bool judge_geometry(const Object *object, Place place, Problem *problem) {
    if (strcasecmp(object->type, "GeometryCollection") == 0)
        return object->has_geometries || fail(problem, place, "\"geometries\" is missing");
    for (size_t i = 0; i < sizeof GEOMETRIES / sizeof *GEOMETRIES; i++) {
        uint64_t bit = (uint64_t)1 << GEOMETRIES[i].depth;
        if (strcasecmp(object->type, GEOMETRIES[i].type) == 0)
            return (object->has_coordinates && (object->position_depths & ~bit) == 0 &&
                    (object->empty_depths < bit || object->empty_depths == 1)) ||
                   fail(problem, place, "a %s needs \"coordinates\": %s", GEOMETRIES[i].type,
                        GEOMETRIES[i].form);
    }
    return *object->type
               ? fail(problem, place, "GeoJSON has no type " QUOTED " in this place", object->type)
               : fail(problem, place, "this is not GeoJSON: \"type\" is missing");
}

static bool check_object(JsonParser *parser, bool *has_long_positions, Expected expected) {
    Object object = {.expected = expected};
    object.has_long_positions = has_long_positions;
    json_peek(parser);
    Place place = json_place(parser);
    Problem *problem = parser->source->problem;
    if (!json_object(parser, check_member, &object))
        return false;
    bool is_feature = strcmp(object.type, "Feature") == 0;
    if (expected == EXPECT_FEATURE)
        return is_feature ||
               fail(problem, place, "a feature needs \"type\": \"Feature\", not " QUOTED,
                    object.type);
    return (expected == EXPECT_ANY &&
            (is_feature || strcasecmp(object.type, "FeatureCollection") == 0)) ||
           judge_geometry(&object, place, problem);
}

static bool has_record(JsonParser *parser) {
    while (json_peek(parser) == RECORD_SEPARATOR)
        parser->source->next++;
    return json_peek(parser) != EOF;
}

bool check_geojson(Reading *reading, bool is_sequence) {
    Source *source = &reading->source;
    JsonParser parser = {.source = source, .line = 1};
    bool has_long_positions = false, ok = source_keep(source);
    while (ok && is_sequence && has_record(&parser))
        ok = check_object(&parser, &has_long_positions, EXPECT_ANY);
    if (ok && !is_sequence)
        ok = check_object(&parser, &has_long_positions, EXPECT_ANY) && json_end(&parser);
    free(parser.text.at);
    if (ok)
        source_rewind(source);
    return ok && (!has_long_positions ||
                  note(&reading->input->notes, source->problem, (Place){source->name, 0},
                       "of each position, only the first three numbers are read"));
}
