#include "formats/gcode/survey.h"

#include <string.h>

#include "formats/gcode/lines.h"

typedef struct Surveying {
    Survey *survey;
    Code modes[GROUP_COUNT];
    bool has_cut;
} Surveying;

static bool has_point(const Word *word) {
    return word && word->decimals >= 0;
}

static void note_mode(Surveying *surveying, const Mode *mode) {
    Code *last = &surveying->modes[mode->group];
    surveying->survey->varies[mode->group] |= *last != UNKNOWN_MODE && *last != mode->code;
    *last = mode->code;
}

static bool survey_line(void *context, const Line *line) {
    Surveying *surveying = context;
    Survey *survey = surveying->survey;
    const Block *block = &line->block;
    survey->has_jumps |= block->kind == BLOCK_JUMP;
    for (size_t i = 0; i < block->code_count; i++) {
        const Mode *mode = mode_of(block->codes[i]);
        if (!mode)
            continue;
        note_mode(surveying, mode);
        survey->has_moves |= mode->group == GROUP_MOTION;
        if (block->kind != BLOCK_PLAIN || block->is_optional)
            continue;
        survey->is_printer |=
            mode->group == GROUP_EXTRUSION || (mode->code == G(1) && word_of(block, 'E'));
        if ((mode->code == G(20) || mode->code == G(21)) && !surveying->has_cut)
            survey->unit = mode->code;
    }
    const Word *x = word_of(block, 'X'), *y = word_of(block, 'Y');
    survey->has_points |= has_point(x) || has_point(y);
    surveying->has_cut |= (x || y) && surveying->modes[GROUP_MOTION] > G(0);
    return true;
}

bool survey_gcode(Source *source, Survey *survey) {
    Place file = {source->name, 0};
    *survey = (Survey){.marks = source->next > 0, .unit = UNKNOWN_MODE};
    if (strncmp((const char *)source->buffer, "GCDE", 4) == 0)
        return fail(source->problem, file,
                    "this is binary G-code; turn that off in the slicer, or convert it to text");
    bool was_copied = source->is_copied;
    if (!source_keep(source))
        return false;
    survey->marks += source->is_copied && !was_copied && source->next > 0;
    Surveying surveying = {.survey = survey};
    for (Group group = 0; group < GROUP_COUNT; group++)
        surveying.modes[group] = usual_mode(group);
    if (!read_lines(source, survey_line, &surveying))
        return false;
    source_rewind(source);
    return survey->has_moves ||
           fail(source->problem, file, "this is not G-code: it has no G0, G1, G2 or G3");
}
