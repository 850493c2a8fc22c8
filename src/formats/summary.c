#include "formats/summary.h"

#include <string.h>

static void print_certificate(const Summary *summary, FILE *stream) {
    fprintf(stream, ", lower bound %zu", summary->lower_bound);
    if (summary->curves > 1)
        fprintf(stream, " (met by %zu of %zu curves)", summary->proven_curves, summary->curves);
    if (summary->proven_curves == summary->curves)
        fputs(", proven minimal", stream);
}

/* Ends the line, with each plane named once. */
static void print_planes(const Input *input, FILE *stream) {
    Problem line = {""};
    for (size_t i = 0; i < input->spaces.count; i++) {
        const char *name = input->spaces.at[i]->plane_name;
        size_t used = strlen(line.text);
        if (name && !strstr(line.text, name))
            snprintf(line.text + used, sizeof line.text - used, "%s%s",
                     used ? " and " : ", fitted in ", name);
    }
    problem_print(&line, stream);
}

void summary_print(const Summary *summary, FILE *stream) {
    fprintf(stream, "%zu curve%s", summary->curves, plural(summary->curves));
    if (summary->skipped > 0)
        fprintf(stream, " (and %zu skipped)", summary->skipped);
    fprintf(stream, ", %zu points, %zu segment%s", summary->points, summary->segments,
            plural(summary->segments));
    if (summary->is_certified)
        print_certificate(summary, stream);
    fprintf(stream, ", worst deviation %g", summary->worst_deviation);
    if (summary->unit)
        fprintf(stream, " %s", summary->unit);
    fprintf(stream, ", %zu repair%s, %.3f s", summary->repairs, plural(summary->repairs),
            summary->seconds);
    print_planes(summary->input, stream);
}
