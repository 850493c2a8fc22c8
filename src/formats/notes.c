#include "formats/notes.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool note(Notes *notes, Problem *problem, Place place, const char *text, ...) {
    Problem cause, line;
    va_list values;
    va_start(values, text);
    vsnprintf(cause.text, sizeof cause.text, text, values);
    va_end(values);
    fail(&line, place, "%s", cause.text);
    char *copy = strdup(line.text);
    if (copy && ARRAY_PUSH(*notes, copy))
        return true;
    free(copy);
    return fail_for_memory(problem);
}

void notes_print(const Notes *notes, FILE *stream) {
    for (size_t i = 0; i < notes->count; i++) {
        Problem line;
        fail(&line, NOWHERE, "smap: %s", notes->at[i]);
        problem_print(&line, stream);
    }
}

void notes_free(Notes *notes) {
    for (size_t i = 0; i < notes->count; i++)
        free(notes->at[i]);
    ARRAY_RELEASE(*notes);
}
