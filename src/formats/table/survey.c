#include "formats/table/survey.h"

#include <stdlib.h>
#include <string.h>

typedef ARRAY(char) Text;

static bool set_text(Text *text, const char *value) {
    size_t size = strlen(value) + 1;
    if (!ARRAY_RESERVE(*text, size) || !text->at)
        return false;
    memcpy(text->at, value, size);
    text->count = size;
    return true;
}

typedef struct IdPass {
    const Table *table;
    IdSurvey survey;
    Text id;
    IdSet *seen; /* null while ids are only expected to count upwards */
    bool has_failed;
} IdPass;

static bool counts_up(const Text *before, const char *id) {
    size_t size = strlen(id) + 1;
    if (!before->at)
        return true;
    return size == before->count ? strcmp(id, before->at) > 0 : size > before->count;
}

static bool follow_id(void *context, const Row *row) {
    IdPass *pass = context;
    const Table *table = pass->table;
    if (table->columns.id >= row->count)
        return true;
    const char *id = row_field(row, table->columns.id);
    if (pass->id.at && strcmp(id, pass->id.at) == 0) {
        pass->survey.rows++;
        return true;
    }
    if (kind_of_row(table, row) != ROW_DATA)
        return true;
    pass->survey.rows++;
    pass->survey.runs++;
    bool is_new = counts_up(&pass->id, id);
    if (pass->seen && !id_set_add(pass->seen, id, &is_new))
        pass->has_failed = !fail_for_spill(table->problem);
    else if (!set_text(&pass->id, id))
        pass->has_failed = !fail_for_memory(table->problem);
    pass->survey.is_interleaved = !is_new;
    return is_new && !pass->has_failed;
}

static bool pass_over_ids(const Table *table, IdSet *seen, IdSurvey *survey) {
    IdPass pass = {.table = table, .seen = seen};
    bool ok = preview_rows(&table->reading->source, table->head.separator, follow_id, &pass);
    free(pass.id.at);
    *survey = pass.survey;
    return ok && !pass.has_failed;
}

bool survey_ids(const Table *table, IdSurvey *survey) {
    IdSet seen = {0};
    bool ok = pass_over_ids(table, NULL, survey) &&
              (!survey->is_interleaved || pass_over_ids(table, &seen, survey));
    id_set_free(&seen);
    return ok;
}

typedef struct Trail {
    bool is_followed;
    Text first, last;
} Trail;

typedef struct PatternPass {
    const Table *table;
    Pattern *patterns;
    Trail *trails;
    bool has_failed;
} PatternPass;

static bool follow_cell(Pattern *pattern, Trail *trail, const char *cell) {
    if (trail->last.at && strcmp(cell, trail->last.at) == 0) {
        pattern->repeats++;
        return true;
    }
    pattern->has_gaps |= !*cell;
    pattern->has_fractions = has_fraction(cell);
    trail->is_followed = !pattern->has_fractions;
    if (trail->first.at) {
        pattern->changes++;
        pattern->repeats += strcmp(cell, trail->first.at) == 0;
    }
    return (trail->first.at || set_text(&trail->first, cell)) && set_text(&trail->last, cell);
}

static bool follow_cells(void *context, const Row *row) {
    PatternPass *pass = context;
    if (kind_of_row(pass->table, row) != ROW_DATA)
        return true;
    bool has_any = false;
    for (size_t i = 0; i < pass->table->columns.width; i++) {
        Trail *trail = &pass->trails[i];
        if (trail->is_followed && !follow_cell(&pass->patterns[i], trail, row_field(row, i))) {
            pass->has_failed = true;
            return fail_for_memory(pass->table->problem);
        }
        has_any |= trail->is_followed;
    }
    return has_any;
}

bool survey_patterns(const Table *table, Pattern *patterns) {
    size_t width = table->columns.width;
    PatternPass pass = {table, patterns, calloc(width, sizeof(Trail)), false};
    if (!pass.trails)
        return fail_for_memory(table->problem);
    for (size_t i = 0; i < width; i++)
        pass.trails[i].is_followed = !is_column_read(&table->columns, i);
    bool ok = preview_rows(&table->reading->source, table->head.separator, follow_cells, &pass) &&
              !pass.has_failed;
    for (size_t i = 0; i < width; i++) {
        free(pass.trails[i].first.at);
        free(pass.trails[i].last.at);
    }
    free(pass.trails);
    return ok;
}
