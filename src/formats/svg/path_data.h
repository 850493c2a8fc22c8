/* The `d` of a path, and the `points` of a polyline or a polygon. */
#ifndef SMAP_FORMATS_SVG_PATH_DATA_H
#define SMAP_FORMATS_SVG_PATH_DATA_H

#include "formats/svg/pen.h"

/* The data end at the terminator: a zero, or the quote that they have in CSS. */
bool draw_path_data(Pen *pen, const char *data, char terminator);

bool draw_point_list(Pen *pen, const char *points, bool is_closed);

#endif
