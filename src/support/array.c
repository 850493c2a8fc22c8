#include "support/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_ROOM = 16 };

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
