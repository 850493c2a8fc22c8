/* Reads a table in steps: its encoding, its head, its columns, how its rows make curves, and then
 * the rows. */
#include "formats/csv.h"

#include <string.h>

#include "formats/table/airfoil.h"
#include "formats/table/encoding.h"
#include "formats/table/gathering.h"
#include "formats/table/grouping.h"
#include "formats/table/seams.h"

typedef struct Body {
    Table *table;
    Gathering gathering;
    Tally commented, marked; /* rows with a position that begin as comments: skipped, and read */
    Tally empty, footer, unread[MEASURE_COUNT];
    Tally folded; /* rows of several lines */
    Seams seams;
    Problem footer_fault; /* what to say if data follows after all */
} Body;

static bool explain_row(const Table *table, const Row *row, Problem *problem) {
    const Columns *columns = &table->columns;
    if (row->has_stray_quote)
        return fail(problem, row->place,
                    "a quote is out of place; double any quote within a quoted field");
    if (row->count != columns->width)
        return fail(problem, row->place, "the %s has %zu fields, but this row has %zu%s",
                    table->head.header ? "header" : "first row", columns->width, row->count,
                    row->count > columns->width && table->head.separator == ','
                        ? "; decimal commas need quotes, or another --separator"
                        : "");
    for (size_t i = 0; i < columns->position_count; i++) {
        Notation notation = table->notation;
        double value = 0;
        if (!read_numeral(&notation, row_field(row, columns->position[i]), &value,
                          columns->position_names[i], row->place, problem))
            return false;
    }
    return fail(problem, row->place, "a row of " QUOTED " stands amid the data", row->text);
}

/* As where files have been joined. Without ids, nothing says whether a new curve begins there. */
static bool repeats_header(const Table *table, const Row *row) {
    const Row *header = table->head.header;
    if (!header || table->columns.id == NO_COLUMN || row->count != header->count)
        return false;
    for (size_t i = 0; i < row->count; i++)
        if (strcmp(row_field(row, i), row_field(header, i)) != 0)
            return false;
    return true;
}

static bool refuse_footer(const Body *body) {
    *body->table->problem = body->footer_fault;
    return false;
}

static bool take_row(void *context, const Row *row) {
    Body *body = context;
    Table *table = body->table;
    RowKind kind = kind_of_row(table, row);
    if (row->is_marked && has_position(&table->columns, row))
        tally_add(kind == ROW_DATA ? &body->marked : &body->commented, row->place);
    if (kind == ROW_EMPTY) {
        tally_add(&body->empty, row->place);
        seams_pass(&body->seams, row);
    }
    if (kind == ROW_TEXT && !repeats_header(table, row)) {
        if (body->footer.count == 0)
            explain_row(table, row, &body->footer_fault);
        tally_add(&body->footer, row->place);
    }
    if (kind != ROW_DATA && kind != ROW_MISSHAPEN)
        return true;
    if (body->footer.count > 0)
        return refuse_footer(body);
    if (kind == ROW_MISSHAPEN)
        return explain_row(table, row, table->problem);
    size_t id = table->columns.id;
    if ((id != NO_COLUMN && !gathering_turn_to(&body->gathering, row_field(row, id))) ||
        !read_cells(table, row, body->unread))
        return false;
    if (row->last_line > row->place.line)
        tally_add(&body->folded, row->place);
    seams_follow(&body->seams, table, row, body->gathering.current);
    return true;
}

static bool note_tally(const Table *table, Tally tally, const char *noun, const char *rest) {
    return tally.count == 0 ||
           note(&table->reading->input->notes, table->problem, tally.first, "skipped %zu %s%s %s",
                tally.count, noun, plural(tally.count), rest);
}

static bool note_skipped(const Body *body) {
    const Table *table = body->table;
    const Head *head = &table->head;
    Tally titles = {head->titles, {table->reading->source.name, 0}};
    Tally units = {head->units != NULL, head->units ? head->units->place : NOWHERE};
    return note_tally(table, titles, "line", "of text above the table") &&
           note_tally(table, units, "row", "of units below the header") &&
           note_tally(table, body->commented, "row", "of numbers behind a comment mark") &&
           note_tally(table, body->empty, "row", "without a position") &&
           note_tally(table, body->footer, "line", "of text below the table") &&
           note_tally(table, body->unread[MEASURE_Z], "height", "that cannot be read") &&
           note_tally(table, body->unread[MEASURE_TIME], "time",
                      "that cannot be read, or whose date is ambiguous");
}

static bool note_marked_ids(const Body *body) {
    const Table *table = body->table;
    return body->marked.count == 0 || table->reading->kind != INPUT_POINTS ||
           note(&table->reading->input->notes, table->problem, body->marked.first,
                "the comment mark is read as part of the id; to skip a row, put a space after it");
}

/* Two stray quotes, such as ditto marks, make one cell of all the rows between them. */
static bool note_folded(const Body *body) {
    const Table *table = body->table;
    return body->folded.count == 0 || table->reading->kind != INPUT_POINTS ||
           note(&table->reading->input->notes, table->problem, body->folded.first,
                "a quoted cell goes on over several lines, in %zu row%s; no points are read from "
                "within quotes",
                body->folded.count, plural(body->folded.count));
}

static bool settle_order(const Body *body) {
    const Table *table = body->table;
    bool is_airfoil = false;
    bool may_be_airfoil = table->reading->kind == INPUT_POINTS &&
                          table->columns.width == POINT_FIELD_COUNT && !table->head.header &&
                          !table->reading->input->options.x;
    return (!may_be_airfoil || reorder_airfoil(table->reading, &is_airfoil)) &&
           (is_airfoil || note_seams(&body->seams, table));
}

static bool read_body(Table *table) {
    Reading *reading = table->reading;
    bool is_log = reading->space->is_degrees && table->columns.time != NO_COLUMN;
    Body body = {table, .gathering = {reading, table->is_interleaved,
                                      .role = is_log ? ROLE_ROUTE : ROLE_LINE}};
    reading->has_distinct_ids = true;
    bool ok = read_rows(&reading->source, table->head.separator, take_row, &body) &&
              (body.seams.rows > 0 || body.footer.count == 0 || refuse_footer(&body)) &&
              note_skipped(&body) && note_marked_ids(&body) && note_folded(&body) &&
              settle_order(&body) && gathering_finish(&body.gathering);
    gathering_free(&body.gathering);
    return ok;
}

static bool pass_row(void *context, const Row *row) {
    (void)context;
    (void)row;
    return true;
}

/* The head may have ended at a row that cannot be split, and that is then the better message. */
static bool explain_lack_of_data(const Table *table) {
    const Head *head = &table->head;
    if (!read_rows(&table->reading->source, head->separator, pass_row, NULL))
        return false;
    return head->rows.count == 0 ||
           fail(table->problem, head->rows.at[0].row.place,
                "this is not a table of numbers: it begins with " QUOTED
                "; if it is one, give its --separator, and else its format with --from",
                head->rows.at[0].row.text);
}

/* Such as LINESTRING Z (0 1 2, ...), within the source's buffer. */
static bool has_wkt(const Source *source) {
    static const char *const ENDINGS[] = {"STRING",  "String", "POLYGON",
                                          "Polygon", "POINT",  "Point"};
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++) {
        const char *text = strstr((const char *)source->buffer, ENDINGS[i]);
        if (!text)
            continue;
        text += strlen(ENDINGS[i]);
        text += strspn(text, " ZM");
        const char *number = text + strspn(text, "( "),
                   *end = number + strspn(number, "-.0123456789");
        if (*text == '(' && end > number && *end == ' ')
            return true;
    }
    return false;
}

/* Pandas heads unnamed columns with their numbers. */
static bool question_first_row(const Table *table) {
    const Head *head = &table->head;
    if (head->header || head->first_data + 1 >= head->rows.count)
        return true;
    const Row *first = &head->rows.at[head->first_data].row;
    for (size_t i = 0; i < first->count; i++) {
        const char *cell = row_field(first, i);
        if ((size_t)(*cell - '0') != i || cell[1])
            return true;
    }
    return !has_fraction(head->rows.at[head->first_data + 1].row.text) ||
           note(&table->reading->input->notes, table->problem, first->place,
                "this row is read as a point; if it numbers the columns, remove it");
}

static bool read_table(Table *table) {
    const Head *head = &table->head;
    const Source *source = &table->reading->source;
    if (!head->is_named && table->reading->kind == INPUT_POINTS && has_wkt(source))
        return fail(table->problem, (Place){source->name, 0},
                    "the table holds whole geometries; read it with --from wkt");
    if (head->first_data == head->rows.count && !head->header)
        return explain_lack_of_data(table);
    const Row *above = head->units ? head->units : head->header;
    table->first_line =
        above ? above->place.line + 1 : head->rows.at[head->first_data].row.place.line;
    return choose_columns(table->reading, head, &table->columns) && learn_spellings(table) &&
           question_first_row(table) && settle_grouping(table) && read_body(table);
}

bool read_csv(Reading *reading) {
    Input *input = reading->input;
    Table table = {.reading = reading, .problem = reading->source.problem};
    bool ok = source_keep(&reading->source) &&
              recode_to_utf8(&reading->source, input->options.encoding, &input->notes) &&
              read_head(reading, &table.head) && read_table(&table);
    head_free(&table.head);
    return ok;
}
