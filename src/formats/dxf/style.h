/* What an entity has besides its shape, and hands on to whatever replaces it. */
#ifndef SMAP_FORMATS_DXF_STYLE_H
#define SMAP_FORMATS_DXF_STYLE_H

#include "formats/dxf/entity.h"

/* Whether groups of the code are common to all entities: layer, colour, linetype and the like. */
bool is_style_code(int code);

/* Zeroed, it is empty. */
typedef struct Styles {
    Symbols known;
    ARRAY(char) key;
} Styles;

/* The same number for entities that differ only in shape. NONE when memory runs out. */
size_t style_of(Styles *styles, const Entity *entity, Groups groups, bool minds_xdata);

void styles_free(Styles *styles);

#endif
