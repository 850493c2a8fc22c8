/* A curve as it was read: points or arcs, each with the line it stood on. */
#ifndef SMAP_FORMATS_CURVE_H
#define SMAP_FORMATS_CURVE_H

#include "formats/problem.h"
#include "smap/types.h"
#include "support/array.h"

/* From item `first` on, each stands `step` lines after the one before. Most curves need one run. */
typedef struct LineRun {
    size_t first, line, step;
} LineRun;

typedef struct Curve {
    const char *file;
    char *id; /* null if the file has no ids */
    ARRAY(smap_point) points;
    ARRAY(double) tolerances; /* none, or one for each point: NaN where the cell was empty */
    ARRAY(bool) pinned;       /* none, or one for each point */
    ARRAY(smap_arc) arcs;
    ARRAY(LineRun) lines;
    double share_read; /* of the file, when the curve was complete; NaN if unknown */
} Curve;

typedef ARRAY(Curve) CurveList;

/* The id, or "0" for a curve without one. */
const char *curve_name(const Curve *curve);

/* Notes the line of the next point or arc, which has this index. False when memory runs out. */
bool curve_note_line(Curve *curve, size_t index, size_t line);

/* Where a point or an arc stands. */
Place curve_place(const Curve *curve, size_t index);

/* As the library takes them: null if the curve has none. */
const double *curve_tolerances(const Curve *curve);
const bool *curve_pins(const Curve *curve);

void curve_free(Curve *curve);
void curve_list_free(CurveList *list);

#endif
