/* What a file holds besides the points of its curves, such as a feature's attributes. It travels
 * with them from a reader to a writer of the same family; nothing between looks into it. */
#ifndef SMAP_FORMATS_CARGO_H
#define SMAP_FORMATS_CARGO_H

#include <stdatomic.h>
#include <stddef.h>

typedef enum Family { FAMILY_NONE, FAMILY_GIS, FAMILY_DXF, FAMILY_SVG, FAMILY_GCODE } Family;

/* The first member of a reader's own struct, which starts with one holder. */
typedef struct Cargo {
    Family family;
    void (*release)(struct Cargo *cargo); /* called on any thread */
    atomic_size_t holders;
    size_t size; /* in bytes, where that may be large, to hold back a reader that runs ahead */
} Cargo;

/* Both take null too. */
static inline Cargo *cargo_hold(Cargo *cargo) {
    if (cargo)
        cargo->holders++;
    return cargo;
}

static inline void cargo_drop(Cargo *cargo) {
    if (cargo && --cargo->holders == 0)
        cargo->release(cargo);
}

#endif
