#include "adjust/adjust.h"

#include <stdlib.h>

struct Adjuster {
    int unused;
};

Adjuster *smap_adjuster_new(void) {
    return calloc(1, sizeof(Adjuster));
}

void smap_adjuster_free(Adjuster *adjuster) {
    free(adjuster);
}
