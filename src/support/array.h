/* Growing arrays whose memory is kept between uses. */
#ifndef SMAP_SUPPORT_ARRAY_H
#define SMAP_SUPPORT_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed, it is empty. Release it with free(array.at). */
#define ARRAY(Item)                                                                                \
    struct {                                                                                       \
        Item *at;                                                                                  \
        size_t count, room;                                                                        \
    }

/* Both are false when memory runs out, and then leave the array as it was. */
/* NOLINTBEGIN(bugprone-sizeof-expression): items may be pointers */
#define ARRAY_RESERVE(array, wanted)                                                               \
    ((wanted) <= (array).room ||                                                                   \
     smap_array_grow(&(array).at, &(array).room, (wanted), sizeof *(array).at))
/* NOLINTEND(bugprone-sizeof-expression) */
#define ARRAY_PUSH(array, item)                                                                    \
    (ARRAY_RESERVE(array, (array).count + 1) &&                                                    \
     ((array).at[(array).count] = (item), ++(array).count))

/* Gives back the spare room, if it can. */
#define ARRAY_TRIM(array)                                                                          \
    smap_array_trim(&(array).at, &(array).room, (array).count, sizeof *(array).at)

/* Frees the array and leaves it empty. */
#define ARRAY_RELEASE(array)                                                                       \
    (smap_array_free((array).at, (array).room * sizeof *(array).at), (array).at = NULL,            \
     (array).count = (array).room = 0)

bool smap_array_grow(void *items_address, size_t *room, size_t wanted, size_t item_size);
void smap_array_trim(void *items_address, size_t *room, size_t count, size_t item_size);
void smap_array_free(void *items, size_t size);

#endif
