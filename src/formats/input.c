#include "formats/input.h"

#include <stdlib.h>

Space *input_add_space(Input *input) {
    Space *space = space_new();
    if (space && !ARRAY_PUSH(input->spaces, space)) {
        space_free(space);
        return NULL;
    }
    return space;
}

void input_free(Input *input) {
    for (size_t i = 0; i < input->spaces.count; i++)
        space_free(input->spaces.at[i]);
    free(input->spaces.at);
    notes_free(&input->notes);
}
