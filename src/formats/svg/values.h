/* Numbers, lengths and transforms as SVG writes them. */
#ifndef SMAP_FORMATS_SVG_VALUES_H
#define SMAP_FORMATS_SVG_VALUES_H

#include "formats/contour.h"

/* In metres. */
#define CSS_PIXEL (0.0254 / 96)

const char *after_spaces(const char *text);

/* Past spaces with at most one comma. */
const char *after_separator(const char *text);

/* Whether the text, which may be null, is this word, in any case and with any spaces round it. */
bool is_keyword(const char *text, const char *word);

/* Those that take a cursor move it past what they read, and leave it if they fail. No number
 * beyond MAX_MAGNITUDE is read. */
bool scan_keyword(const char **cursor, const char *word);
bool scan_number(const char **cursor, double *value);

/* In user units. It is NaN if it is a share of a whole, or of a font's size, that is NaN. */
bool scan_length(const char **cursor, double whole, double font_size, double *length);

/* In metres: the unit by which users would measure a page of this length. 0 if it has none. */
double physical_unit(const char *length);

/* An attribute's or a property's list of transforms. */
bool parse_transform(const char *text, Affine *map);

Affine translation(smap_point shift);
Affine scaling(double x, double y);
Affine rotation(double degrees);

#endif
