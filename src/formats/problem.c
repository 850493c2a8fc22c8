#include "formats/problem.h"

#include <stdarg.h>
#include <string.h>

#include "formats/text.h"

bool fail(Problem *problem, Place place, const char *cause, ...) {
    problem->text[0] = '\0';
    if (place.file && place.line)
        snprintf(problem->text, sizeof problem->text, "%s:%zu: ", place.file, place.line);
    else if (place.file)
        snprintf(problem->text, sizeof problem->text, "%s: ", place.file);
    size_t used = strlen(problem->text);
    va_list values;
    va_start(values, cause);
    vsnprintf(problem->text + used, sizeof problem->text - used, cause, values);
    va_end(values);
    return false;
}

void problem_print(const Problem *problem, FILE *stream) {
    for (const char *text = problem->text; *text;) {
        uint32_t character = 0;
        size_t length = utf8_decode(text, &character);
        if (length == 0 || is_control(character)) {
            fprintf(stream, "\\x%02x", (unsigned char)*text++);
        } else {
            fwrite(text, 1, length, stream);
            text += length;
        }
    }
    fputc('\n', stream);
}
