/* Members of JSON objects that are safe within a script element. Each begins with a comma. */
#ifndef SMAP_FORMATS_HTML_MEMBERS_H
#define SMAP_FORMATS_HTML_MEMBERS_H

#include "formats/notes.h"
#include "smap/smap.h"

/* These two leave out a null text and a NaN. */
void write_text_member(FILE *stream, const char *name, const char *text);
void write_number_member(FILE *stream, const char *name, double number);

void write_count_member(FILE *stream, const char *name, size_t count);
void write_flag_member(FILE *stream, const char *name, bool flag);
void write_notes_member(FILE *stream, const char *name, const Notes *notes);

/* A chain is a string of vertices in Base64. Each is three little-endian doubles: x, y, and the
 * bulge of the arc that starts there, or NaN if none does. */
void write_arcs_member(FILE *stream, const char *name, const smap_segment *segments, size_t count);
void write_polyline_member(FILE *stream, const char *name, const smap_point *points, size_t count,
                           bool closed);

#endif
