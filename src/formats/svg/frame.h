/* Coordinate systems: the page's, and those that transforms and viewports set up within it. */
#ifndef SMAP_FORMATS_SVG_FRAME_H
#define SMAP_FORMATS_SVG_FRAME_H

#include "formats/svg/tree.h"
#include "formats/svg/values.h"

typedef struct Frame {
    Affine map;          /* from user units to the plane, which has y up from the page's bottom */
    smap_point viewport; /* what percentages refer to; NaN if the page has no size */
    double font_size;    /* NaN if it is not understood */
} Frame;

/* An element where it is drawn. */
typedef struct Instance {
    const Tree *tree;
    const Element *element;
    Frame frame;
    Problem *problem;
} Instance;

/* In metres: the unit of the page's width, which is that of the plane. 0 if that is the pixel. */
double page_unit(const Tree *tree);

/* Each takes the instance's frame further in. */
bool enter_page(Instance *root);
bool enter_element(Instance *instance);

/* For an `svg` or a `symbol`. The `use` that draws it, which may be null, can set its size. */
bool enter_viewport(Instance *instance, const Element *use);

/* In user units. The length stays as it is if none is given, or "auto". */
bool read_svg_length(const Instance *instance, Key key, double *length);

/* The same, for one that must not be negative. */
bool read_svg_size(const Instance *instance, Key key, double *size);

/* The most by which the map lengthens anything. */
double stretch_of(Affine map);

#endif
