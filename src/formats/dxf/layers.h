/* The layers of a drawing, and which of them the user wants. */
#ifndef SMAP_FORMATS_DXF_LAYERS_H
#define SMAP_FORMATS_DXF_LAYERS_H

#include "formats/dxf/drawing.h"

/* In a block, it stands for the layer of the insert. */
enum { LAYER_ZERO = 0 };

typedef struct DxfLayer {
    char *name; /* UTF-8 */
    bool is_off, is_frozen, is_chosen;
} DxfLayer;

typedef struct DxfLayers {
    Symbols names; /* as the file has them */
    ARRAY(DxfLayer) list;
} DxfLayers;

/* Of the table, and of all that is drawn. The choice is a list with commas, or null for all. A
 * layer that it names is neither off nor frozen. */
bool read_layers(DxfLayers *layers, const Drawing *drawing, const char *choice, Problem *problem);

void layers_free(DxfLayers *layers);

#endif
