/* Users' text in a CSV cell. A spreadsheet would run text like =1+1, so that is guarded by an
 * apostrophe. Text that looks guarded already gets another, so that the guard can be undone. */
#ifndef SMAP_FORMATS_CSV_TEXT_H
#define SMAP_FORMATS_CSV_TEXT_H

#include <stdbool.h>
#include <stdio.h>

typedef struct CsvText {
    const char *text;
    bool is_guarded, is_quoted;
} CsvText;

CsvText csv_text(const char *text);
void write_csv_text(FILE *stream, CsvText cell);

const char *without_guard(const char *cell);

#endif
