/* What every writer is given: a document, to which shapes are added one by one. */
#ifndef SMAP_FORMATS_WRITING_H
#define SMAP_FORMATS_WRITING_H

#include "formats/curve.h"
#include "formats/notes.h"
#include "formats/summary.h"
#include "smap/smap.h"

/* What a shape stands for. A picture paints them in this order. */
typedef enum Layer {
    LAYER_BOUNDARY,
    LAYER_STARTING_ARC,
    LAYER_LEFT_WALL,
    LAYER_RIGHT_WALL,
    LAYER_POLYLINE,
    LAYER_WINDOWS,
    LAYER_SPLINE,
    LAYER_BLOCKED_ARC,
    LAYER_POINTS,
    LAYER_JOINTS,
    LAYER_PINS,
    LAYER_LEFT_RESTRICTIONS,
    LAYER_RIGHT_RESTRICTIONS,
    LAYER_TARGET,
    LAYER_COUNT
} Layer;

/* What a spline was held to, in the plane. */
typedef struct Terms {
    double tolerance;   /* the largest of its points' */
    double left, right; /* NaN for a side without a limit of its own */
    bool has_free_edges, is_networked;
} Terms;

/* Either segments or points. It need last only as long as the call that it is given to. */
typedef struct Shape {
    Layer layer;
    const char *id; /* UTF-8, or null in a picture */
    const smap_segment *segments;
    const smap_point *points;
    size_t count;
    bool closed;
    size_t lower_bound; /* on a spline's count, or 0 if none was sought */
    const Curve *curve; /* that a spline was fitted to */
    double leeway;      /* how far the writer may stray from a spline, in the plane */
    double deviation;   /* of a spline, as the summary counts it */
    Terms terms;
} Shape;

/* What is settled before the first curve is fitted. */
typedef struct WriteOptions {
    /* The text of the options of these names, each null if it is not given. */
    const char *explode, *feed, *decimals, *output_unit;
    smap_point first_point; /* of the whole input, in the plane */
} WriteOptions;

/* What a writer needs to know if a stream is not enough for it. */
typedef struct Destination {
    const char *format; /* its name in the table */
    const char *name;   /* for messages */
    const char *path;   /* the file to be replaced or a database's address; null for a device */
    const char *input;  /* the input's name in messages */
    bool may_split;     /* whether a line may come in several pieces */
    /* For the writer's own files. Those left in it at the end are put beside the path. */
    const char *folder;
    Notes obsolete; /* the names of files beside the path that are to be removed then */
} Destination;

typedef struct Document {
    FILE *stream;       /* whose errors are for its owner to check */
    double tolerance;   /* in the plane; NaN if only the points have tolerances */
    const Space *space; /* of the first curve; null in a picture of no input curves */
    size_t shape_count; /* added so far */
    WriteOptions options;
    Notes notes;
    Destination destination;
    const Summary *summary; /* of a fit, once all its shapes are added */
    void *state;            /* the writer's own */
} Document;

static inline bool lists_measure(const Document *document, Measure measure) {
    return document->space && document->space->lists[measure];
}

/* Shapes come one at a time and in the order of the input, though not all on one thread. Only
 * `begin` and `add` are required. */
typedef struct Writer {
    bool (*begin)(Document *document, Problem *problem);
    bool (*add)(Document *document, const Shape *shape, Problem *problem);
    bool (*end)(Document *document, Problem *problem);
    void (*release)(Document *document); /* also if it has not begun */
    /* Takes a curve that cannot be fitted, being one point or none, if its cargo is of the family.
     */
    bool (*pass)(Document *document, const Curve *curve, Problem *problem);
    Family family;
    bool needs_folder;
    size_t most_points; /* of all input curves together, or 0 for no limit */
    double leeway;      /* the share of the tolerance that it needs for flattening or rounding */
    /* Finds that share, where it depends on the options or the curve. The tolerance is in the
     * plane. It runs beside the other functions, so it uses no more than the options. */
    bool (*find_leeway)(const WriteOptions *options, const Curve *curve, double tolerance,
                        double *share, Problem *problem);
    Custom custom;
} Writer;

#endif
