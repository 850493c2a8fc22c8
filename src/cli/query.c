#include "cli/query.h"

#include <string.h>

#include "formats/format.h"
#include "formats/number.h"

bool open_answers(Output *output, const Arguments *arguments, const char *header,
                  Problem *problem) {
    const char *path = arguments->options[OPTION_OUTPUT], *format = output_format(NULL, path);
    if (format && strcmp(format, "csv") != 0)
        return fail(problem, (Place){source_name(path), 0}, "cannot write %s here, only csv",
                    format);
    for (size_t i = 0; i < MAX_OPERANDS && arguments->operands[i]; i++)
        if (would_overwrite(path, arguments->operands[i]))
            return fail(problem, (Place){path, 0}, "the output would replace the input");
    if (!output_open(output, path, problem))
        return false;
    fprintf(output->stream, "%s\n", header);
    return true;
}

smap_spline *spline_of(const Curve *curve, bool closed, Problem *problem) {
    smap_spline *spline = NULL;
    size_t culprit = 0;
    smap_status status =
        smap_spline_new(curve->arcs.at, curve->arcs.count, closed, &spline, &culprit);
    if (status != SMAP_OK)
        fail(problem, curve_place(curve, culprit), "curve " QUOTED ": %s", curve_name(curve),
             smap_status_text(status));
    return spline;
}

void write_numbers(FILE *stream, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char text[1 + DIGITS_ROOM] = ",";
        fwrite(text, 1, (size_t)(put_exact_digits(text + 1, numbers[i]) - text), stream);
    }
}
