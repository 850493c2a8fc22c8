#include "formats/gcode/reader.h"

#include <string.h>

#include "formats/gcode/gcode.h"
#include "formats/gcode/lines.h"

bool looks_like_gcode(const char *text) {
    for (; *text; text = after_line(text)) {
        Block block;
        parse_block(text, &block);
        if (block.kind == BLOCK_PLAIN && states_motion(&block) && word_of(&block, 'X') &&
            word_of(&block, 'Y'))
            return true;
    }
    return false;
}

bool deliver_numbered(Reading *reading, size_t number) {
    char id[24];
    snprintf(id, sizeof id, "%zu", number);
    reading->curve.id = strdup(id);
    return reading->curve.id ? reading_deliver(reading) : fail_for_memory(reading->source.problem);
}

static bool settle_unit(Reading *reading, const Survey *survey, Code *unit) {
    const char *name = reading->input->options.unit;
    Place file = {reading->source.name, 0};
    *unit = name && unit_by_name(name) == INCH ? G(20) : G(21);
    if (name && unit_by_name(name) != INCH && unit_by_name(name) != MILLIMETRE)
        return fail(reading->source.problem, file, "--unit takes mm or in for G-code, not " QUOTED,
                    name);
    if (survey->unit == UNKNOWN_MODE)
        return true;
    if (name && survey->unit != *unit)
        return fail(reading->source.problem, file, "--unit is %s, but the file says G%d", name,
                    survey->unit / G(1));
    *unit = survey->unit;
    return true;
}

/* A file that changes its unit is fitted in the first, so that a bare tolerance keeps its size. */
bool read_gcode(Reading *reading) {
    Survey survey;
    Code unit;
    if (!survey_gcode(&reading->source, &survey) || !settle_unit(reading, &survey, &unit))
        return false;
    Machine machine = machine_at_start(&survey, unit);
    Space *space = reading->space;
    space->unit = machine_unit(&machine);
    space->is_unit_known = survey.is_printer || survey.unit != UNKNOWN_MODE;
    space->custom = survey.is_printer ? CUSTOM_ANY_CORNERS : CUSTOM_SHARP_CORNERS;
    return (reading->input->wanted == FAMILY_GCODE ? read_runs : read_paths)(reading, machine);
}
