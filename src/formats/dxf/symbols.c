#include "formats/dxf/symbols.h"

#include <stdlib.h>
#include <strings.h>

bool text_is(Text text, const char *name) {
    return text.length == strlen(name) &&
           (text.length == 0 || strncasecmp(text.at, name, text.length) == 0);
}

/* In Asian code pages, what looks like a letter may be the second byte of a character. */
static unsigned char folded(const Symbols *symbols, const char *text, size_t index) {
    unsigned char byte = (unsigned char)text[index];
    bool is_letter = byte >= 'a' && byte <= 'z' && (index == 0 || !(text[index - 1] & 0x80));
    return is_letter && !symbols->minds_case ? byte - 'a' + 'A' : byte;
}

static bool matches(const Symbols *symbols, const Symbol *symbol, Text text) {
    bool is_same = symbol->length == text.length;
    for (size_t i = 0; is_same && i < text.length; i++)
        is_same = folded(symbols, symbol->text, i) == folded(symbols, text.at, i);
    return is_same;
}

/* The slot that has the text, or else the empty one for it. The hash is FNV-1a. */
static size_t *slot_of(const Symbols *symbols, Text text) {
    uint64_t hash = 0xCBF29CE484222325;
    for (size_t i = 0; i < text.length; i++)
        hash = (hash ^ folded(symbols, text.at, i)) * 0x100000001B3;
    for (hash ^= hash >> 32;; hash++) {
        size_t *slot = &symbols->slots[hash % symbols->slot_count];
        if (*slot == 0 || matches(symbols, &symbols->list.at[*slot - 1], text))
            return slot;
    }
}

size_t symbols_find(const Symbols *symbols, Text text) {
    return symbols->slot_count > 0 ? *slot_of(symbols, text) - 1 : NONE;
}

static bool make_room(Symbols *symbols) {
    size_t count = symbols->list.count;
    if (2 * count < symbols->slot_count)
        return true;
    size_t slot_count = 4 * count + 16, *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(symbols->slots);
    symbols->slots = slots;
    symbols->slot_count = slot_count;
    for (size_t i = 0; i < count; i++)
        *slot_of(symbols, (Text){symbols->list.at[i].text, symbols->list.at[i].length}) = i + 1;
    return true;
}

size_t symbols_add(Symbols *symbols, Text text) {
    if (!make_room(symbols))
        return NONE;
    size_t *slot = slot_of(symbols, text);
    if (*slot > 0)
        return *slot - 1;
    char *copy = calloc(text.length + 1, 1);
    if (!copy || !ARRAY_PUSH(symbols->list, ((Symbol){copy, text.length, 0}))) {
        free(copy);
        return NONE;
    }
    if (text.length > 0)
        memcpy(copy, text.at, text.length);
    *slot = symbols->list.count;
    return *slot - 1;
}

void symbols_free(Symbols *symbols) {
    for (size_t i = 0; i < symbols->list.count; i++)
        free(symbols->list.at[i].text);
    free(symbols->list.at);
    free(symbols->slots);
}
