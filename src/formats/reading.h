/* What every reader does with the numbers it finds: gather curves, and check their ids. */
#ifndef SMAP_FORMATS_READING_H
#define SMAP_FORMATS_READING_H

#include "formats/curve.h"
#include "formats/fields.h"
#include "formats/id_set.h"
#include "formats/input.h"
#include "formats/source.h"

typedef enum InputKind {
    INPUT_POINTS,
    INPUT_SPLINES,
    INPUT_BOUNDARY /* all arcs of the file as one curve, whatever their ids */
} InputKind;

/* To keep the curve, copy the struct and zero the original. To stop, word the problem and
 * return false. */
typedef bool (*CurveSink)(void *context, Curve *curve, Problem *problem);

typedef struct Reading {
    Source source;
    Input *input;
    Space *space; /* of the curves to come: the first is there from the start */
    InputKind kind;
    CurveSink sink;
    void *context;
    Curve curve;  /* the one being gathered */
    size_t count; /* of those delivered */
    IdSet seen_ids;
    bool has_distinct_ids; /* whether the reader has made sure, so that they need not be kept */
} Reading;

/* Adds a point or an arc to the current curve. */
bool reading_add(Reading *reading, const Fields *fields, size_t line);

/* Hands the current curve to the sink. The id is null if the file has none. */
bool reading_end_curve(Reading *reading, const char *id);

/* The same for a reader that fills the curve itself, id included. It may have no points. */
bool reading_deliver(Reading *reading);

/* Fails if the file held nothing. */
bool reading_end_file(Reading *reading);

void reading_free(Reading *reading);

#endif
