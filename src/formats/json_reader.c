#include "formats/json.h"

#include <stdlib.h>
#include <string.h>

#include "formats/json_parser.h"

/* An object whose named members stand at most once, in any order. Others are skipped. */
typedef struct Record {
    const char *const *names;
    size_t count;
    bool (*read_value)(JsonParser *parser, size_t member, void *context);
    void *context;
    size_t optional; /* how many of the last names may be missing */
    unsigned seen;   /* a bit for each name */
    size_t line;     /* of the first of them */
} Record;

static bool read_member(JsonParser *parser, void *context) {
    Record *record = context;
    size_t member = 0;
    while (member < record->count && strcmp(record->names[member], parser->text.at) != 0)
        member++;
    if (member == record->count)
        return json_skip(parser, NULL);
    if (record->seen & 1U << member)
        return fail(parser->source->problem, json_place(parser), "\"%s\" stands twice",
                    record->names[member]);
    if (!record->seen)
        record->line = parser->line;
    record->seen |= 1U << member;
    return record->read_value(parser, member, record->context);
}

static bool read_record(JsonParser *parser, Record *record) {
    if (!json_object(parser, read_member, record))
        return false;
    for (size_t member = 0; member + record->optional < record->count; member++)
        if (!(record->seen & 1U << member))
            return fail(parser->source->problem, json_place(parser), "\"%s\" is missing",
                        record->names[member]);
    return true;
}

static bool read_segment_value(JsonParser *parser, size_t member, void *context) {
    Fields *fields = context;
    return json_number(parser, SEGMENT_FIELDS[member], &fields->values[member]);
}

static bool read_segment(JsonParser *parser, void *reading) {
    Fields fields = {{0}};
    Record record = {SEGMENT_FIELDS, ARC_FIELD_COUNT, read_segment_value, .context = &fields};
    return read_record(parser, &record) && reading_add(reading, &fields, record.line);
}

enum { CURVE_ID, CURVE_SEGMENTS, CURVE_MEMBER_COUNT };

typedef struct NamedCurve {
    Reading *reading;
    char *id;
} NamedCurve;

static bool read_curve_value(JsonParser *parser, size_t member, void *context) {
    NamedCurve *curve = context;
    if (member == CURVE_SEGMENTS)
        return json_array(parser, read_segment, curve->reading);
    if (!json_string(parser))
        return false;
    curve->id = strdup(parser->text.at);
    return curve->id || fail_for_memory(parser->source->problem);
}

static bool read_curve(JsonParser *parser, void *reading) {
    static const char *const NAMES[] = {[CURVE_ID] = "id", [CURVE_SEGMENTS] = "segments"};
    NamedCurve curve = {reading, NULL};
    Record record = {NAMES, CURVE_MEMBER_COUNT, read_curve_value, .context = &curve};
    bool ok = read_record(parser, &record) && reading_end_curve(reading, curve.id);
    free(curve.id);
    return ok;
}

static bool read_format(JsonParser *parser) {
    if (!json_string(parser))
        return false;
    return strcmp(parser->text.at, JSON_FORMAT_NAME) == 0 ||
           fail(parser->source->problem, json_place(parser), "the format is " QUOTED ", not '%s'",
                parser->text.at, JSON_FORMAT_NAME);
}

static bool read_version(JsonParser *parser) {
    double version = 0;
    if (!json_number(parser, "version", &version))
        return false;
    return version == JSON_FORMAT_VERSION ||
           fail(parser->source->problem, json_place(parser),
                "the file has version %g, but this smap reads version %d", version,
                JSON_FORMAT_VERSION);
}

static bool read_crs(JsonParser *parser, Space *space) {
    if (!json_string(parser))
        return false;
    space->crs = strdup(parser->text.at);
    return space->crs || fail_for_memory(parser->source->problem);
}

enum { FILE_FORMAT, FILE_VERSION, FILE_CURVES, FILE_CRS, FILE_MEMBER_COUNT };

static bool read_file_value(JsonParser *parser, size_t member, void *reading) {
    if (member == FILE_CURVES)
        return json_array(parser, read_curve, reading);
    if (member == FILE_CRS)
        return read_crs(parser, ((Reading *)reading)->space);
    return member == FILE_FORMAT ? read_format(parser) : read_version(parser);
}

bool read_json(Reading *reading) {
    static const char *const NAMES[] = {[FILE_FORMAT] = "format",
                                        [FILE_VERSION] = "version",
                                        [FILE_CURVES] = "curves",
                                        [FILE_CRS] = "crs"};
    JsonParser parser = {.source = &reading->source, .line = 1};
    Record record = {NAMES, FILE_MEMBER_COUNT, read_file_value, reading, .optional = 1};
    bool ok = read_record(&parser, &record) && json_end(&parser);
    free(parser.text.at);
    return ok;
}
