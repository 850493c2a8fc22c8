#include "formats/table/gathering.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "formats/csv_text.h"

struct Shelved {
    const char *id;
    Shelved *next;
    Curve curve;
    char text[]; /* of the id */
};

static int compare_ids(const void *a, const void *b) {
    return strcmp(((const Shelved *)a)->id, ((const Shelved *)b)->id);
}

static bool deliver(Gathering *gathering, const char *id) {
    gathering->reading->curve.role = gathering->role;
    bool is_own_table = gathering->reading->kind != INPUT_POINTS;
    return reading_end_curve(gathering->reading, id && is_own_table ? without_guard(id) : id);
}

static void swap_with_reading(Gathering *gathering, Shelved *shelved) {
    if (!shelved)
        return;
    Curve curve = shelved->curve;
    shelved->curve = gathering->reading->curve;
    gathering->reading->curve = curve;
}

/* Null when memory runs out. */
static Shelved *shelf_for(Gathering *gathering, const char *id) {
    Shelved **found = tfind(&(Shelved){.id = id}, &gathering->index, compare_ids);
    if (found)
        return *found;
    size_t size = strlen(id) + 1;
    Shelved *shelved = calloc(1, sizeof *shelved + size);
    if (!shelved)
        return NULL;
    shelved->id = memcpy(shelved->text, id, size);
    if (!tsearch(shelved, &gathering->index, compare_ids)) {
        free(shelved);
        return NULL;
    }
    *(gathering->last ? &gathering->last->next : &gathering->first) = shelved;
    return gathering->last = shelved;
}

bool gathering_turn_to(Gathering *gathering, const char *id) {
    Problem *problem = gathering->reading->source.problem;
    if (gathering->is_interleaved) {
        swap_with_reading(gathering, gathering->current);
        gathering->current = shelf_for(gathering, id);
        swap_with_reading(gathering, gathering->current);
        return gathering->current || fail_for_memory(problem);
    }
    if (gathering->id && strcmp(gathering->id, id) == 0)
        return true;
    if (!deliver(gathering, gathering->id))
        return false;
    free(gathering->id);
    gathering->id = strdup(id);
    return gathering->id || fail_for_memory(problem);
}

static void drop_first(Gathering *gathering) {
    Shelved *first = gathering->first;
    gathering->first = first->next;
    tdelete(first, &gathering->index, compare_ids);
    curve_free(&first->curve);
    free(first);
}

bool gathering_finish(Gathering *gathering) {
    swap_with_reading(gathering, gathering->current);
    for (; gathering->first; drop_first(gathering)) {
        swap_with_reading(gathering, gathering->first);
        if (!deliver(gathering, gathering->first->id))
            return false;
    }
    return deliver(gathering, gathering->id);
}

void gathering_free(Gathering *gathering) {
    while (gathering->first)
        drop_first(gathering);
    free(gathering->id);
}
