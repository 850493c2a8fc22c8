#include "support/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_ROOM = 16, LARGE_BLOCK = 1 << 20 };

bool smap_array_grow(void *items_address, size_t *room, size_t wanted, size_t item_size) {
    size_t grown = *room + *room / 2 + FIRST_ROOM;
    if (grown < wanted)
        grown = wanted;
    if (grown > SIZE_MAX / item_size)
        return false;
    /* The pointer is copied as bytes, because its type is the caller's. */
    void *items = NULL;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, grown * item_size);
    if (!items)
        return false;
    memcpy(items_address, &items, sizeof items);
    *room = grown;
    return true;
}

void smap_array_trim(void *items_address, size_t *room, size_t count, size_t item_size) {
    void *items = NULL;
    memcpy(&items, items_address, sizeof items);
    items = count > 0 && count < *room ? realloc(items, count * item_size) : NULL;
    if (items) {
        memcpy(items_address, &items, sizeof items);
        *room = count;
    }
}

/* Once glibc has freed a large block, it serves blocks up to that size from the heap, where growing
 * arrays leave holes that stay resident. Shrinking the block first avoids that. */
void smap_array_free(void *items, size_t size) {
    void *shrunk = size >= LARGE_BLOCK ? realloc(items, 1) : NULL;
    free(shrunk ? shrunk : items);
}
