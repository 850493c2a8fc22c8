#include "formats/table/cells.h"

#include <math.h>
#include <string.h>

static bool take_decimal_option(Table *table) {
    const char *given = table->reading->input->options.decimal;
    if (!given)
        return true;
    bool is_comma = is_listed(given, "comma ,");
    table->notation = (Notation){is_comma ? ',' : '.', .is_grouped = true};
    return is_comma || is_listed(given, "point dot .") ||
           fail(table->problem, NOWHERE, "--decimal takes point or comma, not " QUOTED, given);
}

/* A count of seconds starts near 0, or since 1970 at ten digits. One in between may be a
 * spreadsheet's days, milliseconds, or 143000 for half past two. */
static bool question_times(const Table *table) {
    const Columns *columns = &table->columns;
    const Head *head = &table->head;
    if (columns->time_unit > 0 || head->first_data == head->rows.count)
        return true;
    const Row *row = &head->rows.at[head->first_data].row;
    Numeral room;
    double count = 0;
    return columns->time >= row->count ||
           !parse_number(plain_numeral(table->notation, row_field(row, columns->time), &room),
                         &count) ||
           count < 1e4 || count >= 1e9 ||
           note(&table->reading->input->notes, table->problem, row->place,
                "the time " QUOTED " is taken to be in seconds; if it is not, name its unit as in "
                "time_ms, or write it like 2024-03-01 14:30:00",
                row_field(row, columns->time));
}

bool learn_spellings(Table *table) {
    if (!take_decimal_option(table) || !question_times(table))
        return false;
    const Columns *columns = &table->columns;
    bool has_points = false;
    table->calendar.unit = columns->time_unit;
    for (size_t i = table->head.first_data; i < table->head.rows.count; i++) {
        const Row *row = &table->head.rows.at[i].row;
        if (kind_of_row(table, row) != ROW_DATA || row->count < columns->width)
            continue;
        for (size_t k = 0; k < columns->position_count; k++) {
            notation_learn(&table->notation, row_field(row, columns->position[k]));
            has_points |= strchr(row_field(row, columns->position[k]), '.') != NULL;
        }
        size_t date = columns->date != NO_COLUMN ? columns->date : columns->time;
        if (date != NO_COLUMN)
            calendar_learn(&table->calendar, row_field(row, date));
    }
    /* Semicolons come from the countries where 1.234 is a whole number. */
    return table->notation.decimal || !has_points || table->head.separator != ';' ||
           note(&table->reading->input->notes, table->problem,
                (Place){table->reading->source.name, table->first_line},
                "numbers like 1.234 are taken to have decimals; if the point marks thousands, "
                "give --decimal comma");
}

static bool settle_degrees(const Table *table, const Row *row, double *values) {
    static const double LIMITS[] = {360, 90};
    static const char *const POSITIVE[] = {"E east", "N north"};
    static const char *const NEGATIVE[] = {"W west", "S south"};
    for (size_t axis = 0; axis < POINT_FIELD_COUNT; axis++) {
        size_t hemisphere = table->columns.hemispheres[axis];
        const char *side = hemisphere == NO_COLUMN ? "" : row_field(row, hemisphere);
        if (*side && is_listed(side, NEGATIVE[axis]))
            values[axis] = -fabs(values[axis]);
        else if (*side && !is_listed(side, POSITIVE[axis]))
            return fail(table->problem, row->place, "the hemisphere must be %c or %c, not " QUOTED,
                        *POSITIVE[axis], *NEGATIVE[axis], side);
        if (fabs(values[axis]) > LIMITS[axis])
            return fail(table->problem, row->place,
                        "%s " QUOTED " is not from -%g to %g degrees; if these are not degrees, "
                        "name the columns x and y",
                        table->columns.position_names[axis],
                        row_field(row, table->columns.position[axis]), LIMITS[axis], LIMITS[axis]);
    }
    return true;
}

static double parse_measure(Table *table, const Row *row, Measure measure, const char *cell) {
    size_t date = table->columns.date;
    if (table->reading->curve.points.count == 0 && !table->is_interleaved)
        table->calendar.latest = 0;
    if (measure == MEASURE_TIME)
        return parse_time(&table->calendar, table->notation, cell,
                          date == NO_COLUMN ? NULL : row_field(row, date));
    Numeral room;
    double z = 0;
    bool is_height = parse_number(plain_numeral(table->notation, cell, &room), &z);
    return is_height && fabs(z) <= MAX_MAGNITUDE ? z * table->columns.z_scale : NAN;
}

static bool read_measure(Table *table, const Row *row, Measure measure, size_t column,
                         Tally *unread) {
    const char *cell = row_field(row, column);
    double value = parse_measure(table, row, measure, cell);
    if (isnan(value) && !is_missing(cell) && !is_listed(cell, "nan")) {
        if (table->reading->space->lists[measure])
            return fail(table->problem, row->place,
                        measure == MEASURE_Z ? "z is not a number: " QUOTED
                                             : "the time " QUOTED
                                               " cannot be read, or its date is ambiguous; "
                                               "write it like 2024-03-01 14:30:00, or in seconds",
                        cell);
        tally_add(&unread[measure], row->place);
    }
    return ARRAY_PUSH(table->reading->curve.columns[measure], value) ||
           fail_for_memory(table->problem);
}

bool read_cells(Table *table, const Row *row, Tally unread[MEASURE_COUNT]) {
    const Columns *columns = &table->columns;
    Reading *reading = table->reading;
    Fields fields = {{0}};
    for (size_t i = 0; i < columns->position_count; i++)
        if (!read_numeral(&table->notation, row_field(row, columns->position[i]), &fields.values[i],
                          columns->position_names[i], row->place, table->problem))
            return false;
    if (reading->space->is_degrees && !settle_degrees(table, row, fields.values))
        return false;
    for (size_t i = 0; i < POINT_RULE_COUNT; i++) {
        Numeral room;
        if (columns->rules[i] != NO_COLUMN &&
            !POINT_RULES[i].read(
                plain_numeral(table->notation, row_field(row, columns->rules[i]), &room),
                row->place, &reading->curve, table->problem))
            return false;
    }
    return (columns->z == NO_COLUMN || read_measure(table, row, MEASURE_Z, columns->z, unread)) &&
           (columns->time == NO_COLUMN ||
            read_measure(table, row, MEASURE_TIME, columns->time, unread)) &&
           reading_add(reading, &fields, row->place.line);
}
