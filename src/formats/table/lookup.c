#include "formats/table/lookup.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *label(const Row *header, size_t column) {
    const char *text = row_field(header, column);
    if (column == 0 && header->is_marked)
        text += strspn(text, COMMENT_MARKS);
    return text + strspn(text, " \t");
}

size_t find_name(const Row *header, const char *name, size_t from) {
    for (; from < header->count; from++)
        if (strcasecmp(label(header, from), name) == 0)
            return from;
    return NO_COLUMN;
}

size_t find_stem(const Row *header, const char *stems, size_t from) {
    for (; from < header->count; from++)
        if (is_listed(parse_name(row_field(header, from)).stem, stems))
            return from;
    return NO_COLUMN;
}

bool find_given(const Head *head, size_t width, const char *option, const char *text,
                size_t *column, Problem *problem) {
    const Row *header = head->header;
    Place place = header ? header->place : head->rows.at[head->first_data].row.place;
    *column = header && *text ? find_name(header, text, 0) : NO_COLUMN;
    if (*column != NO_COLUMN)
        return find_name(header, text, *column + 1) == NO_COLUMN ||
               fail(problem, place, "two columns are named " QUOTED "; give %s a column's number",
                    text, option);
    char *end = NULL;
    unsigned long number = strtoul(text, &end, 10);
    *column = number - 1;
    return (*end == '\0' && number >= 1 && number <= width) ||
           fail(problem, place, "%s " QUOTED " is no column; give %sa number from 1 to %zu", option,
                text, header ? "a name from the header, or " : "", width);
}

Name name_of_column(const Head *head, size_t column) {
    if (!head->header || column >= head->header->count)
        return (Name){"", ""};
    Name name = parse_name(row_field(head->header, column));
    if (!*name.unit && head->units && column < head->units->count)
        memcpy(name.unit, parse_unit(row_field(head->units, column)).unit, sizeof name.unit);
    return name;
}
