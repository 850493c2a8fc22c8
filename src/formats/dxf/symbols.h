/* Numbers distinct texts in the order in which they first come. */
#ifndef SMAP_FORMATS_DXF_SYMBOLS_H
#define SMAP_FORMATS_DXF_SYMBOLS_H

#include <stdint.h>
#include <string.h>

#include "support/array.h"

/* An index that stands for nothing. */
#define NONE SIZE_MAX

/* Bytes that belong to another, without a terminator. */
typedef struct Text {
    const char *at;
    size_t length;
} Text;

static inline Text text_of(const char *string) {
    return (Text){string, strlen(string)};
}

/* For a "%.*s" in a message. */
#define SHOWN(text) (int)((text).length < 60 ? (text).length : 60), (text).at

/* As DXF compares names, without regard to case. */
bool text_is(Text text, const char *name);

typedef struct Symbol {
    char *text; /* as it first came, with a terminator */
    size_t length;
    size_t value; /* the owner's; 0 at first */
} Symbol;

/* Zeroed, it is empty. */
typedef struct Symbols {
    bool minds_case;
    ARRAY(Symbol) list;
    size_t *slots; /* a hash table of indices, each plus 1 */
    size_t slot_count;
} Symbols;

/* The index, or NONE. */
size_t symbols_find(const Symbols *symbols, Text text);

/* The index, also if the text is known already. NONE when memory runs out. */
size_t symbols_add(Symbols *symbols, Text text);

void symbols_free(Symbols *symbols);

#endif
