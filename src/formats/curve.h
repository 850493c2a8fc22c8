/* A curve as it was read: points or arcs, each with the line it stood on. */
#ifndef SMAP_FORMATS_CURVE_H
#define SMAP_FORMATS_CURVE_H

#include "formats/problem.h"
#include "formats/space.h"
#include "smap/types.h"
#include "support/array.h"

/* From item `first` on, each stands `step` lines after the one before. Most curves need one run. */
typedef struct LineRun {
    size_t first, line, step;
} LineRun;

typedef enum Role {
    ROLE_LINE,  /* a ring if it ends where it starts */
    ROLE_ROUTE, /* travelled from its first point to its last, so never a ring */
    ROLE_RING   /* of a polygon; it repeats its first point */
} Role;

/* Numbers that go with the points. The first are the measures. */
typedef enum Column {
    COLUMN_Z = MEASURE_Z,
    COLUMN_M = MEASURE_M,
    COLUMN_TIME = MEASURE_TIME,
    COLUMN_NUMBER,    /* the index as read, with a fraction for a point that was put in */
    COLUMN_X_AS_READ, /* these two once the points have been projected */
    COLUMN_Y_AS_READ,
    COLUMN_SCALE, /* no length on the ground near the point or its edges shrinks to less */
    COLUMN_COUNT
} Column;

typedef ARRAY(double) Values;

/* An arc of the input, for which the points from `first` to `last` stand in. */
typedef struct ExactArc {
    size_t first, last;
    double bulge;
} ExactArc;

/* A curve with neither points nor arcs only carries its cargo to the writer. */
typedef struct Curve {
    const char *file;
    char *id; /* null if the file has no ids */
    ARRAY(smap_point) points;
    Values tolerances;            /* none, or one for each point: NaN where the cell was empty */
    ARRAY(bool) pinned;           /* none, or one for each point */
    Values columns[COLUMN_COUNT]; /* likewise; a measure is NaN where it is unknown */
    ARRAY(ExactArc) exact_arcs;   /* in order, by the index as read */
    ARRAY(smap_arc) arcs;
    ARRAY(LineRun) lines; /* by the index as read; none in a file without lines */
    double share_read;    /* of the file, when the curve was complete; NaN if unknown */
    Role role;
    bool may_stay; /* whether its edges and exact arcs will do, unless a fit has fewer segments */
    double spent;  /* how far the polyline may lie from the true input, in the plane at scale 1 */
    Space *space;
    Cargo *cargo; /* held; may be null */
    size_t part;  /* which of the cargo's curves it is, or was cut from */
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

/* At an index with a fraction. NaN without that column, but see the next two. */
double curve_value(const Curve *curve, Column column, double place);
double curve_number(const Curve *curve, double place);
smap_point curve_point_as_read(const Curve *curve, size_t index);

/* Starts a curve that is like the model but has no points yet. Free it also after a failure. */
bool curve_start_like(Curve *curve, const Curve *model);

/* Appends the model's point with all that goes with it. A fraction above 0 puts one in between
 * that point and the next. False when memory runs out. */
bool curve_copy_point(Curve *curve, const Curve *model, size_t index, double fraction);

/* Empties it for the next curve, but keeps its memory. */
void curve_clear(Curve *curve);

void curve_free(Curve *curve);
void curve_list_free(CurveList *list);

#endif
