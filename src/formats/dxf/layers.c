#include "formats/dxf/layers.h"

#include <stdlib.h>

enum { FLAG_FROZEN = 1 };

static DxfLayer *add_layer(DxfLayers *layers, const Facts *facts, Text name) {
    size_t index = symbols_add(&layers->names, name);
    if (index < layers->list.count)
        return &layers->list.at[index];
    char *decoded = index == NONE ? NULL : decoded_name(facts, name);
    if (decoded && ARRAY_PUSH(layers->list, ((DxfLayer){.name = decoded})))
        return &layers->list.at[index];
    free(decoded);
    return NULL;
}

static bool read_record(DxfLayers *layers, const Drawing *drawing, size_t record,
                        Problem *problem) {
    const DxfFile *file = &drawing->file;
    bool is_definition = record_is(file, record, "LAYER");
    DxfLayer *layer = NULL;
    int flags = 0, colour = 0;
    Group group;
    for (Groups groups = groups_of(file, record); next_group(&groups, &group);) {
        if ((group.code == 8 || (is_definition && group.code == 2)) && group.value.length > 0) {
            layer = add_layer(layers, &drawing->facts, group.value);
            if (!layer)
                return fail_for_memory(problem);
        }
        if (is_definition && (group.code == 70 || group.code == 62) &&
            !group_integer(file, &group, group.code == 70 ? &flags : &colour, problem))
            return false;
    }
    if (is_definition && layer) {
        layer->is_frozen = flags & FLAG_FROZEN;
        layer->is_off = colour < 0;
    }
    return true;
}

static bool fail_for_name(const DxfLayers *layers, Text name, const char *file, Problem *problem) {
    char names[1024] = "";
    for (size_t i = 0, used = 0; i < layers->list.count && used < sizeof names; i++)
        used += (size_t)snprintf(names + used, sizeof names - used, "%s" QUOTED, i ? ", " : "",
                                 layers->list.at[i].name);
    return fail(problem, (Place){file, 0}, "there is no layer '%.*s', only %s", SHOWN(name), names);
}

/* No layer's name may have a comma. */
static bool choose(DxfLayers *layers, const char *choice, const char *file, Problem *problem) {
    for (size_t i = 0; i < layers->list.count; i++)
        layers->list.at[i].is_chosen = !choice;
    while (choice) {
        choice += strspn(choice, " ");
        Text name = {choice, strcspn(choice, ",")};
        bool is_found = false;
        for (size_t i = 0; i < layers->list.count; i++) {
            DxfLayer *layer = &layers->list.at[i];
            if (text_is(name, layer->name)) {
                *layer = (DxfLayer){layer->name, .is_chosen = true};
                is_found = true;
            }
        }
        if (!is_found)
            return fail_for_name(layers, name, file, problem);
        choice = choice[name.length] ? choice + name.length + 1 : NULL;
    }
    return true;
}

bool read_layers(DxfLayers *layers, const Drawing *drawing, const char *choice, Problem *problem) {
    if (!add_layer(layers, &drawing->facts, text_of("0")))
        return fail_for_memory(problem);
    for (size_t record = 0; record + 1 < drawing->file.records.count; record++)
        if (!read_record(layers, drawing, record, problem))
            return false;
    return choose(layers, choice, drawing->file.name, problem);
}

void layers_free(DxfLayers *layers) {
    for (size_t i = 0; i < layers->list.count; i++)
        free(layers->list.at[i].name);
    free(layers->list.at);
    symbols_free(&layers->names);
}
