/* The fitted contours, which wait for the end: a file's head depends on all of them. */
#ifndef SMAP_FORMATS_DXF_SHEET_H
#define SMAP_FORMATS_DXF_SHEET_H

#include "formats/dxf/drawing.h"
#include "formats/dxf/outline.h"
#include "formats/writing.h"

/* In the coordinates of the file. */
typedef struct Fitted {
    size_t first, count; /* of its arcs */
    bool is_closed;
    double leeway;
    size_t chain; /* that it replaces, if there is a drawing */
    size_t layer; /* these two if there is none */
    double z;
} Fitted;

typedef struct Sheet {
    Drawing *drawing; /* held; null for a new file */
    bool explodes;
    ARRAY(Fitted) fitted;
    ARRAY(smap_arc) arcs;

    /* Of a new file. */
    int insunits;
    double scale; /* from the plane of the fit */
    Symbols layers;
    size_t sloping, renamed;
} Sheet;

static inline DxfOutline outline_of(const Sheet *sheet, const Fitted *fitted) {
    return (DxfOutline){&sheet->arcs.at[fitted->first], fitted->count, fitted->is_closed,
                        fitted->leeway, .z = fitted->z};
}

#endif
