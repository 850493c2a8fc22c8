#include "formats/reading.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "formats/text.h"

bool reading_add(Reading *reading, const Fields *fields, size_t line) {
    for (size_t i = 0; i < ARC_FIELD_COUNT; i++)
        if (fabs(fields->values[i]) > MAX_MAGNITUDE)
            return fail(reading->source.problem, (Place){reading->source.name, line},
                        "%g is beyond the limit of %g", fields->values[i], MAX_MAGNITUDE);
    Curve *curve = &reading->curve;
    curve->file = reading->source.name;
    size_t index = curve->points.count + curve->arcs.count;
    bool added = reading->kind == INPUT_POINTS ? ARRAY_PUSH(curve->points, point_of_fields(fields))
                                               : ARRAY_PUSH(curve->arcs, arc_of_fields(fields));
    return (added && curve_note_line(curve, index, line)) ||
           fail_for_memory(reading->source.problem);
}

static bool name_curve(Reading *reading, const char *id) {
    Problem *problem = reading->source.problem;
    Place place = curve_place(&reading->curve, 0);
    if (*id == '\0')
        return fail(problem, place, "the id is empty");
    if (!is_utf8(id))
        return fail(problem, place, "the id " QUOTED " is not UTF-8; give --encoding", id);
    bool is_new = reading->has_distinct_ids;
    if (!is_new && !id_set_add(&reading->seen_ids, id, &is_new))
        return fail_for_spill(problem);
    if (!is_new)
        return fail(problem, place,
                    "the id " QUOTED " was used before; keep each curve's rows together", id);
    reading->curve.id = strdup(id);
    return reading->curve.id || fail_for_memory(problem);
}

bool reading_deliver(Reading *reading) {
    Curve *curve = &reading->curve;
    curve->file = reading->source.name;
    curve->space = reading->space;
    curve->share_read = source_share_used(&reading->source);
    bool ok = reading->sink(reading->context, curve, reading->source.problem);
    reading->count++;
    curve_clear(curve);
    return ok;
}

bool reading_end_curve(Reading *reading, const char *id) {
    if (reading->kind == INPUT_BOUNDARY || reading->curve.lines.count == 0)
        return true;
    return (!id || name_curve(reading, id)) && reading_deliver(reading);
}

bool reading_end_file(Reading *reading) {
    if (reading->curve.lines.count > 0)
        return reading_deliver(reading);
    if (reading->count > 0)
        return true;
    return fail(reading->source.problem, (Place){reading->source.name, 1},
                "the table is empty: it has no %s",
                reading->kind == INPUT_POINTS ? "points" : "segments");
}

void reading_free(Reading *reading) {
    curve_free(&reading->curve);
    id_set_free(&reading->seen_ids);
}
