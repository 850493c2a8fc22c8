#include "formats/table/columns.h"

#include <string.h>

#include "formats/table/lookup.h"
#include "formats/table/position.h"
#include "formats/table/times.h"

static const char HEIGHTS[] = "z ele elev elevation alt altitude altmsl height h\u00F6he hoehe";
static const char TIMES[] = "time timestamp datetime t utc utctime epoch unixtime seconds zeit";
static const char DATES[] = "date utcdate datum";
static const char SEQUENCES[] = "seq sequence shapesequence order vertex vertexindex vertexind";

bool is_column_read(const Columns *columns, size_t column) {
    for (size_t i = 0; i < columns->position_count; i++)
        if (columns->position[i] == column)
            return true;
    for (size_t i = 0; i < POINT_RULE_COUNT; i++)
        if (columns->rules[i] == column)
            return true;
    return column == columns->id || column == columns->z || column == columns->time ||
           column == columns->date || column == columns->hemispheres[0] ||
           column == columns->hemispheres[1];
}

static size_t find_unread(const Columns *columns, const Row *header, const char *stems) {
    size_t column = find_stem(header, stems, 0);
    while (column != NO_COLUMN && is_column_read(columns, column))
        column = find_stem(header, stems, column + 1);
    return column;
}

static bool find_exactly(const Row *header, const char *name, size_t *column, Problem *problem) {
    *column = find_name(header, name, 0);
    return *column == NO_COLUMN || find_name(header, name, *column + 1) == NO_COLUMN ||
           fail(problem, header->place, "two columns are named %s", name);
}

/* To ignore a misnamed rule would break it. */
static bool find_rules(const Row *header, Columns *columns, Problem *problem) {
    for (size_t i = 0; i < POINT_RULE_COUNT; i++)
        if (!find_exactly(header, POINT_RULES[i].name, &columns->rules[i], problem))
            return false;
    for (size_t i = 0; i < header->count; i++) {
        const PointRule *rule = point_rule_like(row_field(header, i));
        if (rule && !is_column_read(columns, i))
            return fail(problem, header->place,
                        "unknown column " QUOTED "; name it %s if it is meant as that, "
                        "or else remove it",
                        row_field(header, i), rule->name);
    }
    return true;
}

static void recognise_measures(Reading *reading, const Head *head, Columns *columns) {
    const ReadOptions *options = &reading->input->options;
    const Row *header = head->header;
    if (!options->z)
        columns->z = find_unread(columns, header, HEIGHTS);
    if (!options->time)
        columns->time = find_unread(columns, header, TIMES);
    size_t date = find_unread(columns, header, DATES);
    if (columns->time != NO_COLUMN)
        columns->date = date;
    else if (!options->time)
        columns->time = date;
    if (columns->time != NO_COLUMN)
        columns->time_unit = time_unit_by_name(name_of_column(head, columns->time).unit);
    const Space *space = reading->space;
    Name height = name_of_column(head, columns->z);
    if (length_unit(&height) > 0 && (space->is_degrees || space->is_unit_known))
        columns->z_scale = length_unit(&height) / (space->is_degrees ? 1 : space->unit);
}

/* Whether the column has some of these words in the head, and nothing else. */
static bool holds_only(const Head *head, size_t column, const char *words) {
    bool has_any = false;
    for (size_t i = head->first_data; i < head->rows.count; i++) {
        const HeadRow *row = &head->rows.at[i];
        if (!is_like_data(row) || column >= row->row.count || !*row_field(&row->row, column))
            continue;
        if (!is_listed(row_field(&row->row, column), words))
            return false;
        has_any = true;
    }
    return has_any;
}

/* By their names, or else by their letters right after both numbers. */
static void recognise_hemispheres(const Head *head, Columns *columns) {
    size_t east = columns->position[0] + 1, north = columns->position[1] + 1;
    if (east < columns->width && north < columns->width &&
        holds_only(head, east, "E W east west") && holds_only(head, north, "N S north south")) {
        columns->hemispheres[0] = east;
        columns->hemispheres[1] = north;
        return;
    }
    columns->hemispheres[0] =
        find_unread(columns, head->header, "ew eastwest lonref londir longituderef lonhemisphere");
    columns->hemispheres[1] =
        find_unread(columns, head->header, "ns northsouth latref latdir latituderef lathemisphere");
}

static bool take_option(const Head *head, const Columns *columns, const char *option,
                        const char *text, size_t *column, Problem *problem) {
    return !text || strcmp(text, "none") == 0 ||
           find_given(head, columns->width, option, text, column, problem);
}

/* Empty cells that end every row make no columns. */
static size_t width_of(const Head *head) {
    const Row *first = head->header ? head->header : &head->rows.at[head->first_data].row;
    size_t width = filled_width(first);
    for (size_t i = head->first_data; i < head->rows.count; i++) {
        const HeadRow *row = &head->rows.at[i];
        if (is_like_data(row) && row->row.count == first->count && filled_width(&row->row) > width)
            width = filled_width(&row->row);
    }
    return width < POINT_FIELD_COUNT ? first->count : width;
}

bool choose_columns(Reading *reading, const Head *head, Columns *columns) {
    const ReadOptions *options = &reading->input->options;
    Problem *problem = reading->source.problem;
    const Row *header = head->header;
    *columns = (Columns){.width = width_of(head),
                         .hemispheres = {NO_COLUMN, NO_COLUMN},
                         .id = NO_COLUMN,
                         .z = NO_COLUMN,
                         .time = NO_COLUMN,
                         .date = NO_COLUMN,
                         .part = NO_COLUMN,
                         .sequence = NO_COLUMN,
                         .rules = {NO_COLUMN, NO_COLUMN},
                         .z_scale = 1};
    if (!take_option(head, columns, "--id", options->id, &columns->id, problem) ||
        !take_option(head, columns, "--z", options->z, &columns->z, problem) ||
        !take_option(head, columns, "--time", options->time, &columns->time, problem) ||
        !choose_position(reading, head, columns))
        return false;
    reading->space->lists[MEASURE_Z] = columns->z != NO_COLUMN;
    reading->space->lists[MEASURE_TIME] = columns->time != NO_COLUMN;
    if (!header)
        return true;
    if (!options->id && !find_exactly(header, "id", &columns->id, problem))
        return false;
    if (reading->kind != INPUT_POINTS)
        return true;
    recognise_measures(reading, head, columns);
    if (reading->space->is_degrees)
        recognise_hemispheres(head, columns);
    columns->sequence = find_unread(columns, header, SEQUENCES);
    return find_rules(header, columns, problem);
}
