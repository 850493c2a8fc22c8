/* Writes groups. */
#ifndef SMAP_FORMATS_DXF_PEN_H
#define SMAP_FORMATS_DXF_PEN_H

#include "formats/dxf/records.h"

typedef struct Pen {
    FILE *stream; /* null to write nothing, and only learn how many handles it takes */
    const char *line_end;
    uint64_t last_handle;
} Pen;

void put_bytes(const Pen *pen, Text bytes);
void put_text(const Pen *pen, int code, const char *text);
void put_integer(const Pen *pen, int code, size_t value);
void put_handle(const Pen *pen, int code, uint64_t handle);

/* With all its digits, and never with an exponent. */
void put_real(const Pen *pen, int code, double value);

#endif
