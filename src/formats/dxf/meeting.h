/* Finds the ends of strands that meet. End 2 n is the start of strand n, and 2 n + 1 its end. */
#ifndef SMAP_FORMATS_DXF_MEETING_H
#define SMAP_FORMATS_DXF_MEETING_H

#include "formats/dxf/drawing.h"

typedef struct Reach {
    double near; /* ends as close as this are one point, and three of them a branch point */
    double far;  /* ends that meet no other may be joined over this distance */
} Reach;

static inline smap_point end_at(const Drawing *drawing, size_t end) {
    return drawing->strands.at[end / 2].ends[end % 2];
}

/* Gives each end the one other that it meets, or NONE. False when memory runs out. */
bool find_partners(const Drawing *drawing, Reach reach, size_t *partners);

#endif
