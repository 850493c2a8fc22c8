#include "formats/csv.h"

#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "formats/point_rules.h"
#include "formats/rows.h"

/* The columns that a kind of table must have. */
typedef struct Schema {
    const char *const *names;
    size_t count;
    size_t full_width; /* as smap writes it, with the id */
    const char *expected;
} Schema;

static const Schema POINT_SCHEMA = {POINT_FIELDS, POINT_FIELD_COUNT, 1 + POINT_FIELD_COUNT,
                                    "x,y or id,x,y"};
static const Schema ARC_SCHEMA = {SEGMENT_FIELDS, ARC_FIELD_COUNT, 1 + SEGMENT_FIELD_COUNT,
                                  "x0,y0,x1,y1,bulge or id,x0,y0,x1,y1,bulge"};

typedef struct Table {
    Reading *reading;
    Problem *problem;
    const Schema *schema;
    bool has_columns, has_ids, has_rule[POINT_RULE_COUNT];
    size_t id_column, columns[ARC_FIELD_COUNT], rule_columns[POINT_RULE_COUNT];
    char *id; /* of the current curve */
} Table;

/* A first row with a mistyped number is still data, and is refused as such. */
static bool is_header(const Schema *schema, const Row *row) {
    size_t names = 0, numbers = 0;
    for (size_t i = 0; i < schema->count; i++)
        names += row_find(row, schema->names[i], 0) < row->count;
    for (size_t i = 0; i < row->count; i++)
        numbers += is_number(row_field(row, i));
    return names == schema->count || numbers == 0;
}

static bool locate(const Table *table, const Row *header, const char *name, size_t *column) {
    *column = row_find(header, name, 0);
    if (*column == header->count)
        return fail(table->problem, header->place, "no column is named %s; expected %s", name,
                    table->schema->expected);
    if (row_find(header, name, *column + 1) < header->count)
        return fail(table->problem, header->place, "two columns are named %s", name);
    return true;
}

static bool locate_optional(const Table *table, const Row *header, const char *name, bool *found,
                            size_t *column) {
    *found = row_find(header, name, 0) < header->count;
    return !*found || locate(table, header, name, column);
}

static bool is_read(const Table *table, size_t column) {
    for (size_t i = 0; i < POINT_RULE_COUNT; i++)
        if (table->has_rule[i] && table->rule_columns[i] == column)
            return true;
    return column == table->columns[0] || column == table->columns[1];
}

/* To ignore the id under another name would join separate curves, and to ignore a misnamed rule
 * would break it. */
static bool may_ignore(const Table *table, const Row *header, const char *name) {
    const PointRule *rule = point_rule_like(name);
    if (rule)
        return fail(table->problem, header->place,
                    "unknown column " QUOTED "; name it %s if it is meant as that, "
                    "or else remove it",
                    name, rule->name);
    return table->has_ids || fail(table->problem, header->place,
                                  "unknown column " QUOTED "; name it id if it tells curves apart, "
                                  "or else remove it",
                                  name);
}

static bool take_further_point_columns(Table *table, const Row *header) {
    for (size_t i = 0; i < POINT_RULE_COUNT; i++)
        if (!locate_optional(table, header, POINT_RULES[i].name, &table->has_rule[i],
                             &table->rule_columns[i]))
            return false;
    for (size_t i = 0; i < header->count; i++)
        if (!is_read(table, i) && !may_ignore(table, header, row_field(header, i)))
            return false;
    return true;
}

static bool take_columns_by_name(Table *table, const Row *header) {
    for (size_t i = 0; i < table->schema->count; i++)
        if (!locate(table, header, table->schema->names[i], &table->columns[i]))
            return false;
    return locate_optional(table, header, "id", &table->has_ids, &table->id_column) &&
           (table->schema != &POINT_SCHEMA || take_further_point_columns(table, header));
}

static bool take_columns_by_position(Table *table, const Row *row) {
    const Schema *schema = table->schema;
    table->has_ids = row->count == schema->count + 1 || row->count == schema->full_width;
    if (!table->has_ids && row->count != schema->count)
        return fail(table->problem, row->place, "%zu columns and no header; expected %s",
                    row->count, schema->expected);
    for (size_t i = 0; i < schema->count; i++)
        table->columns[i] = i + table->has_ids;
    return true;
}

static bool follow_id(Table *table, const char *id) {
    if (table->id && strcmp(table->id, id) == 0)
        return true;
    if (!reading_end_curve(table->reading, table->id))
        return false;
    free(table->id);
    table->id = strdup(id);
    return table->id || fail_for_memory(table->problem);
}

static bool take_data(Table *table, const Row *row) {
    if (table->has_ids && !follow_id(table, row_field(row, table->id_column)))
        return false;
    Fields fields = {{0}};
    for (size_t i = 0; i < table->schema->count; i++)
        if (!read_number(row_field(row, table->columns[i]), &fields.values[i],
                         table->schema->names[i], row->place, table->problem))
            return false;
    for (size_t i = 0; i < POINT_RULE_COUNT; i++)
        if (table->has_rule[i] &&
            !POINT_RULES[i].read(row_field(row, table->rule_columns[i]), row->place,
                                 &table->reading->curve, table->problem))
            return false;
    return reading_add(table->reading, &fields, row->place.line);
}

static bool take_row(void *context, const Row *row) {
    Table *table = context;
    if (table->has_columns)
        return take_data(table, row);
    table->has_columns = true;
    if (row->count == 1)
        return fail(table->problem, row->place, "expected %s, separated by commas, not " QUOTED,
                    table->schema->expected, row_field(row, 0));
    if (is_header(table->schema, row))
        return take_columns_by_name(table, row);
    return take_columns_by_position(table, row) && take_data(table, row);
}

bool read_csv(Reading *reading) {
    Table table = {.reading = reading,
                   .problem = reading->source.problem,
                   .schema = reading->kind == INPUT_POINTS ? &POINT_SCHEMA : &ARC_SCHEMA};
    bool ok =
        read_rows(&reading->source, ',', take_row, &table) && reading_end_curve(reading, table.id);
    free(table.id);
    return ok;
}
