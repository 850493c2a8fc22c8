#include "formats/table/preamble.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "formats/table/numerals.h"
#include "formats/table/position.h"

/* A comment must also be as wide as the data, since it may be a sentence about x and y. */
static bool is_named_header(const Reading *reading, const Head *head, size_t index) {
    const HeadRow *rows = head->rows.at;
    if (rows[index].numerals == rows[index].filled || !names_position(reading, &rows[index].row))
        return false;
    if (!rows[index].row.is_marked)
        return true;
    size_t data = index + 1;
    while (data < head->rows.count && !is_like_data(&rows[data]))
        data++;
    if (data == head->rows.count)
        return false;
    size_t width = filled_width(&rows[index].row);
    return width >= filled_width(&rows[data].row) && width <= rows[data].row.count;
}

size_t find_named_header(const Reading *reading, const Head *head) {
    size_t none = head->rows.count, found = none;
    for (size_t i = 0; i < head->rows.count; i++) {
        const HeadRow *row = &head->rows.at[i];
        bool is_data = !row->row.is_marked && row->numerals > 0;
        if (is_data && (found != none || (is_like_data(row) && row->numerals == row->filled)))
            break;
        if (is_named_header(reading, head, i) &&
            (found == none || !row->row.is_marked || head->rows.at[found].row.is_marked))
            found = i;
    }
    return found;
}

/* A unit may begin with a digit, as 1/m does, but a row like 5m,3m is data with a fault. */
static bool may_be_units(const HeadRow *row) {
    size_t amounts = 0;
    for (size_t i = 0; i < row->row.count; i++) {
        const char *cell = row_field(&row->row, i);
        amounts += isdigit((unsigned char)cell[*cell == '-']) && strncmp(cell, "1/", 2) != 0;
    }
    return amounts < 2 && amounts < row->filled && row->numerals == 0 && !row->row.is_marked;
}

static void look_below_header(Head *head, size_t header) {
    head->header = &head->rows.at[header].row;
    head->first_data = header + 1;
    const HeadRow *next = head->rows.at + head->first_data;
    if (head->first_data + 1 < head->rows.count && may_be_units(next)) {
        head->units = &next->row;
        head->first_data++;
    }
}

/* That of the middle row of numbers, or 0. */
static size_t usual_width(const Head *head) {
    size_t count = 0;
    for (size_t i = 0; i < head->rows.count; i++)
        count += is_like_data(&head->rows.at[i]) && !head->rows.at[i].row.is_marked;
    for (size_t i = 0, seen = 0; i < head->rows.count; i++)
        if (is_like_data(&head->rows.at[i]) && !head->rows.at[i].row.is_marked &&
            seen++ == count / 2)
            return head->rows.at[i].row.count;
    return 0;
}

/* A first row with a mistyped number is still data, and is refused as such. But between blanks,
 * "NACA 2412" is a title, and so is the line of limits that follows it in files for ISES. */
static bool begins_data(const Head *head, size_t index, size_t width) {
    const HeadRow *row = &head->rows.at[index];
    if (row->row.is_marked)
        return is_like_data(row) && row->numerals + 1 >= row->filled && row->row.count > 2 &&
               (width == 0 || row->row.count == width) && row->row.starts[0] == 0 &&
               !strpbrk(row->row.text, " \t");
    if (is_like_data(row) && row->numerals == row->filled)
        return !(head->separator == ' ' && index == 1 && width == 2 && row->filled >= 4);
    if (width != 0 && row->row.count != width)
        return row->row.count == 1 && is_unsplit(row->row.text);
    return is_like_data(row) ||
           (row->numerals > 0 && (head->separator != ' ' || is_numeral(row->row.text)));
}

/* A header of unknown names is the first of the rows of words, as wide as the data, right above
 * it. Two words above two columns between blanks are more likely an airfoil's name. */
static void look_above_data(Head *head) {
    size_t width = usual_width(head), data = 0;
    while (data < head->rows.count && !begins_data(head, data, width))
        data++;
    head->first_data = data;
    for (size_t i = data; i-- > 0 && !head->units && !(head->separator == ' ' && width == 2);) {
        const HeadRow *row = &head->rows.at[i];
        if (row->row.is_marked)
            continue;
        if (row->numerals > 0 || row->filled < 2 || (width != 0 && row->row.count != width))
            break;
        head->units = head->header;
        head->header = &row->row;
    }
}

void find_first_data(Head *head, size_t header) {
    head->is_named = header < head->rows.count;
    if (head->is_named)
        look_below_header(head, header);
    else
        look_above_data(head);
    for (size_t i = 0; i < head->first_data; i++) {
        const Row *row = &head->rows.at[i].row;
        head->titles += !row->is_marked && row != head->header && row != head->units &&
                        strncasecmp(row->text, "sep=", 4) != 0;
    }
}
