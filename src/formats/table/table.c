#include "formats/table/table.h"

#include <ctype.h>
#include <string.h>

bool is_missing(const char *cell) {
    return !*cell || is_listed(cell, "NA N/A #N/A null none");
}

static size_t count_in_position(const Columns *columns, const Row *row,
                                bool (*test)(const char *cell)) {
    size_t count = 0;
    for (size_t i = 0; i < columns->position_count; i++)
        count +=
            test(columns->position[i] < row->count ? row_field(row, columns->position[i]) : "");
    return count;
}

static bool has_width(const Columns *columns, const Row *row) {
    return row->count == columns->width ||
           (row->count > columns->width && filled_width(row) <= columns->width);
}

bool has_position(const Columns *columns, const Row *row) {
    return has_width(columns, row) &&
           count_in_position(columns, row, is_numeral) == columns->position_count;
}

/* Neither a spreadsheet's error nor an id such as #12 makes a comment. */
static bool is_comment(const Columns *columns, const Row *row) {
    if (!row->is_marked)
        return false;
    if (is_listed(row->text, "#N/A #DIV/0! #VALUE! #REF! #NUM! #NAME? #NULL!"))
        return false;
    return columns->id != 0 || row->text[1] == ' ' || !has_position(columns, row);
}

/* In a column of names, Max may be one of them. */
static bool is_summary(const Table *table, const Row *row) {
    static const char TOTALS[] = "total totals total: sum summe gesamt mean average mittelwert";
    static const char OTHERS[] = "min max minimum maximum median avg std count";
    const char *label = row->text;
    const Head *head = &table->head;
    if (table->columns.id == 0 || !isalpha((unsigned char)*label))
        return false;
    bool has_names = head->first_data == head->rows.count ||
                     isalpha((unsigned char)*head->rows.at[head->first_data].row.text);
    return is_listed(label, TOTALS) || (!has_names && is_listed(label, OTHERS));
}

RowKind kind_of_row(const Table *table, const Row *row) {
    const Columns *columns = &table->columns;
    if (row->place.line < table->first_line || is_comment(columns, row))
        return ROW_COMMENT;
    if (is_summary(table, row))
        return ROW_TEXT;
    bool is_whole = has_width(columns, row) && !row->has_stray_quote;
    if (is_whole) {
        char first = *row_field(row, columns->position[0]);
        if ((first >= '0' && first <= '9') || first == '-')
            return ROW_DATA;
    }
    if ((is_whole || filled_width(row) == 0) &&
        count_in_position(columns, row, is_missing) == columns->position_count)
        return ROW_EMPTY;
    size_t numerals = count_in_position(columns, row, is_numeral);
    bool is_sentence = table->head.separator == ' ' && !is_whole && !is_numeral(row->text) &&
                       numerals < columns->position_count && columns->id != 0;
    if ((numerals == 0 || is_sentence) && !is_unsplit(row->text))
        return ROW_TEXT;
    return is_whole ? ROW_DATA : ROW_MISSHAPEN;
}
