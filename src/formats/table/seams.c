#include "formats/table/seams.h"

#include <math.h>
#include <string.h>

static bool changes_part(Seams *seams, const char *cell) {
    if (strncmp(seams->part, cell, sizeof seams->part - 1) == 0)
        return false;
    snprintf(seams->part, sizeof seams->part, "%s", cell);
    return true;
}

static bool counts_down(Seams *seams, const char *cell) {
    double before = seams->sequence;
    if (!parse_number(cell, &seams->sequence))
        seams->sequence = NAN;
    return seams->sequence < before;
}

void seams_follow(Seams *seams, const Table *table, const Row *row, const void *curve) {
    const Columns *columns = &table->columns;
    const Values *times = &table->reading->curve.columns[COLUMN_TIME];
    bool is_joined = table->reading->curve.points.count > 1 && curve == seams->curve;
    if (is_joined && columns->id == NO_COLUMN && row->place.line > seams->next_line)
        tally_add(&seams->found[SEAM_BREAK], row->place);
    if (columns->part != NO_COLUMN && changes_part(seams, row_field(row, columns->part)) &&
        is_joined)
        tally_add(&seams->found[SEAM_PART], row->place);
    if (columns->sequence != NO_COLUMN && counts_down(seams, row_field(row, columns->sequence)) &&
        is_joined)
        tally_add(&seams->found[SEAM_SEQUENCE], row->place);
    if (times->count > 1 && times->at[times->count - 1] < times->at[times->count - 2])
        tally_add(&seams->found[SEAM_TIME], row->place);
    seams->rows++;
    seams->curve = curve;
    seams->next_line = row->last_line + 1;
}

void seams_pass(Seams *seams, const Row *row) {
    if (row->place.line == seams->next_line)
        seams->next_line = row->last_line + 1;
}

static bool note_column(const Table *table, Tally tally, size_t column, const char *fault,
                        const char *advice) {
    return tally.count == 0 ||
           note(&table->reading->input->notes, table->problem, tally.first,
                "the column " QUOTED " %s within a curve, %zu time%s; %s",
                table->head.header ? row_field(table->head.header, column) : "time", fault,
                tally.count, plural(tally.count), advice);
}

bool note_seams(const Seams *seams, const Table *table) {
    static const char SORT[] = "rows are joined in the order of the file, so sort them if that is "
                               "wrong";
    const Columns *columns = &table->columns;
    const Tally *found = seams->found, breaks = found[SEAM_BREAK];
    bool is_double_spaced = breaks.count + 1 == seams->rows;
    return (breaks.count == 0 || is_double_spaced ||
            note(&table->reading->input->notes, table->problem, breaks.first,
                 "the curve goes on across %zu break%s of blank lines or comments; for separate "
                 "curves, add a column of ids",
                 breaks.count, plural(breaks.count))) &&
           note_column(table, found[SEAM_PART], columns->part, "changes",
                       "to cut curves there, give --id a column that tells all pieces apart") &&
           note_column(table, found[SEAM_SEQUENCE], columns->sequence, "counts down", SORT) &&
           note_column(table, found[SEAM_TIME], columns->time, "runs backwards", SORT);
}
