#include "formats/dxf/style.h"

#include <math.h>
#include <stdlib.h>

/* Heights that agree to this many parts of a unit are the same. */
static const double HEIGHT_STEPS = 1e8;

static const struct {
    int code;
    const char *usual; /* the value that stands for no group at all */
} CODES[] = {{8, NULL},   {67, "0"},   {410, "Model"}, {6, "BYLAYER"}, {62, "256"},
             {420, NULL}, {430, NULL}, {440, NULL},    {370, "-1"},    {48, "1.0"},
             {60, "0"},   {347, NULL}, {284, "0"},     {380, NULL},    {390, NULL}};

enum { CODE_COUNT = sizeof CODES / sizeof *CODES };

static size_t index_of_code(int code) {
    size_t index = 0;
    while (index < CODE_COUNT && CODES[index].code != code)
        index++;
    return index;
}

bool is_style_code(int code) {
    return index_of_code(code) < CODE_COUNT;
}

static bool append(Styles *styles, const void *bytes, size_t size) {
    if (!ARRAY_RESERVE(styles->key, styles->key.count + size))
        return false;
    memcpy(styles->key.at + styles->key.count, bytes, size);
    styles->key.count += size;
    return true;
}

static bool append_group(Styles *styles, int code, Text value) {
    return append(styles, &code, sizeof code) && append(styles, value.at, value.length) &&
           append(styles, "\n", 1);
}

/* The layer is left to the strand, which knows that of the insert. */
size_t style_of(Styles *styles, const Entity *entity, Groups groups, bool minds_xdata) {
    const double numbers[] = {round(entity->z * HEIGHT_STEPS) + 0.0, entity->thickness + 0.0,
                              entity->width + 0.0};
    Text values[CODE_COUNT] = {{0}};
    styles->known.minds_case = true;
    styles->key.count = 0;
    bool ok = append(styles, numbers, sizeof numbers);
    for (Group group; ok && next_group(&groups, &group);) {
        size_t index = index_of_code(group.code);
        if (index < CODE_COUNT && group.code != 8)
            values[index] = group.value;
        else if (group.code >= CODE_XDATA && minds_xdata)
            ok = append_group(styles, group.code, group.value);
    }
    for (size_t i = 0; ok && i < CODE_COUNT; i++)
        if (values[i].at && !(CODES[i].usual && text_is(values[i], CODES[i].usual)))
            ok = append_group(styles, CODES[i].code, values[i]);
    return ok ? symbols_add(&styles->known, (Text){styles->key.at, styles->key.count}) : NONE;
}

void styles_free(Styles *styles) {
    symbols_free(&styles->known);
    free(styles->key.at);
}
