#include "formats/gcode/tally.h"

bool tally_add(Tally *tally, const char *cause, Place place, Problem *problem) {
    for (size_t i = 0; i < tally->count; i++)
        if (tally->at[i].text == cause) {
            tally->at[i].count++;
            return true;
        }
    return ARRAY_PUSH(*tally, ((Cause){cause, place, 1})) || fail_for_memory(problem);
}

bool tally_report(const Tally *tally, const char *fate, Notes *notes, Problem *problem) {
    for (size_t i = 0; i < tally->count; i++) {
        const Cause *cause = &tally->at[i];
        if (!note(notes, problem, cause->first, "%zu move%s %s%s: %s", cause->count,
                  plural(cause->count), fate, cause->count > 1 ? ", the first here" : "",
                  cause->text))
            return false;
    }
    return true;
}
