#include "formats/table/grouping.h"

#include <stdlib.h>
#include <string.h>

#include "formats/table/survey.h"

/* These name a curve, also before "id" and the like. */
static const char CURVES[] = "curve trip trajectory traj polyline contour path stroke ring polygon";
/* These do so before "id". Alone they may not: a track can be a heading. */
static const char THINGS[] = "track route line shape feature way road vehicle object segment seg "
                             "trackseg part lap run group series layer name label";
static const char NUMBERINGS[] = "id fid no nr num number name index";

/* Fewer rows than this do not show that their ids only number them. */
enum { LEAST_NUMBERED_ROWS = 3 };
/* Curves seldom have fewer rows than this on average. */
enum { SHORT_RUN = 5 };

typedef enum Likeness { UNLIKE_AN_ID, PERHAPS_AN_ID, AN_ID } Likeness;

static Likeness likeness(const Head *head, size_t column) {
    Name name = name_of_column(head, column);
    const char *stem = name.stem;
    size_t length = strlen(stem);
    if (is_listed(stem, CURVES))
        return AN_ID;
    if (is_listed(stem, THINGS) || is_listed(stem, "id fid"))
        return PERHAPS_AN_ID;
    Likeness result = UNLIKE_AN_ID;
    for (size_t cut = 1; cut < length; cut++) {
        Name front = name;
        front.stem[cut] = '\0';
        if (!is_listed(stem + cut, NUMBERINGS))
            continue;
        if (is_listed(front.stem, CURVES) || is_listed(front.stem, THINGS))
            return AN_ID;
        if (strcmp(stem + cut, "id") == 0 && !is_listed(stem, "valid invalid grid"))
            result = PERHAPS_AN_ID;
    }
    return result;
}

static bool makes_groups(const Pattern *pattern) {
    return !pattern->has_fractions && pattern->changes > 0 && pattern->repeats > 0;
}

/* Any column may hold ids, so one whose values come in blocks is worth a word. */
static bool note_blocks(Table *table, const Pattern *patterns) {
    const Row *header = table->head.header;
    for (size_t i = 0; i < table->columns.width; i++)
        if (makes_groups(&patterns[i]) && !patterns[i].has_gaps &&
            2 * patterns[i].repeats >= patterns[i].changes)
            return note(&table->reading->input->notes, table->problem,
                        (Place){table->reading->source.name, 0},
                        "the table is read as one curve; if column %zu%s%.60s%s tells curves "
                        "apart, give --id %zu",
                        i + 1, header ? ", '" : "", header ? row_field(header, i) : "",
                        header ? "'," : "", i + 1);
    return true;
}

static bool choose_by_pattern(Table *table, const Pattern *patterns) {
    const Row *header = table->head.header;
    size_t candidates = 0, candidate = NO_COLUMN, constant = NO_COLUMN;
    for (size_t i = 0; i < table->columns.width; i++) {
        Likeness like = likeness(&table->head, i);
        if (like != UNLIKE_AN_ID && makes_groups(&patterns[i]) && candidates++ == 0)
            candidate = i;
        if (like == AN_ID && patterns[i].changes == 0 && patterns[i].repeats > 0 &&
            !patterns[i].has_gaps)
            constant = i;
    }
    if (candidates == 0) {
        table->columns.id = constant;
        return note_blocks(table, patterns);
    }
    const char *name = row_field(header, candidate);
    if (candidates > 1 || likeness(&table->head, candidate) != AN_ID)
        return fail(table->problem, header->place,
                    "the column " QUOTED " may tell curves apart; give --id " QUOTED
                    " if it does, or --id none for one curve",
                    name, name);
    table->columns.id = candidate;
    return note(
        &table->reading->input->notes, table->problem, header->place,
        "the column " QUOTED " is taken to tell curves apart; for one curve, give --id none", name);
}

static bool look_for_ids(Table *table) {
    size_t unread = 0, width = table->columns.width;
    for (size_t i = 0; i < width; i++)
        unread += !is_column_read(&table->columns, i);
    if (unread == 0)
        return true;
    Pattern *patterns = calloc(width, sizeof *patterns);
    bool ok = patterns ? survey_patterns(table, patterns) && choose_by_pattern(table, patterns)
                       : fail_for_memory(table->problem);
    free(patterns);
    return ok;
}

static bool drop_row_numbers(Table *table) {
    Place place = {table->reading->source.name, table->first_line};
    table->columns.id = NO_COLUMN;
    if (!table->head.header)
        return fail(table->problem, place,
                    "read as id,x,y, no curve has two distinct points; for one curve, give the "
                    "numbers of its columns with --x and --y");
    return note(&table->reading->input->notes, table->problem, table->head.header->place,
                "no id occurs twice, so the ids are taken to number points, not curves");
}

static size_t find_second_id(const Table *table, const char *other_stems) {
    for (size_t i = 0; i < table->columns.width; i++)
        if (!is_column_read(&table->columns, i) &&
            (likeness(&table->head, i) == AN_ID ||
             is_listed(name_of_column(&table->head, i).stem, other_stems)))
            return i;
    return NO_COLUMN;
}

/* Ids that come and go may number the points of each curve, or be the x of x,y,z. */
static bool question_ids(const Table *table, const IdSurvey *survey) {
    const Head *head = &table->head;
    Notes *notes = &table->reading->input->notes;
    Place place = {table->reading->source.name, table->first_line};
    if (!head->header) {
        bool has_short_runs = survey->runs > 1 && survey->rows < SHORT_RUN * survey->runs;
        return !(survey->is_interleaved || has_short_runs) ||
               !is_numeral(head->rows.at[head->first_data].row.text) ||
               note(notes, table->problem, place,
                    "the columns are taken to be id,x,y; if they are x,y,z, give --x 1 --y 2");
    }
    if (!survey->is_interleaved)
        return true;
    const char *name = row_field(head->header, table->columns.id);
    size_t other = find_second_id(table, "");
    if (other != NO_COLUMN)
        return fail(table->problem, head->header->place,
                    "both " QUOTED " and " QUOTED " may tell curves apart; choose one with --id",
                    name, row_field(head->header, other));
    return note(notes, table->problem, head->header->place,
                "rows with the same " QUOTED " lie apart, and are gathered into one curve; if it "
                "numbers points, give another --id, or none",
                name);
}

bool settle_grouping(Table *table) {
    const Reading *reading = table->reading;
    Columns *columns = &table->columns;
    if (reading->kind == INPUT_BOUNDARY)
        return true;
    bool is_open = reading->kind == INPUT_POINTS && !reading->input->options.id;
    IdSurvey survey = {0};
    if (columns->id != NO_COLUMN && !survey_ids(table, &survey))
        return false;
    if (is_open && !survey.is_interleaved && survey.runs == survey.rows &&
        survey.rows >= LEAST_NUMBERED_ROWS && !drop_row_numbers(table))
        return false;
    if (is_open && columns->id != NO_COLUMN && !question_ids(table, &survey))
        return false;
    if (is_open && columns->id == NO_COLUMN &&
        !(look_for_ids(table) && (columns->id == NO_COLUMN || survey_ids(table, &survey))))
        return false;
    if (is_open && columns->id != NO_COLUMN)
        columns->part = find_second_id(table, "part vertexpart segment seg trackseg");
    table->is_interleaved = survey.is_interleaved;
    return true;
}
