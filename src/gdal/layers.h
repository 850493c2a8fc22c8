/* Chooses the layers to read, and surveys them. */
#ifndef SMAP_GDAL_LAYERS_H
#define SMAP_GDAL_LAYERS_H

#include "gdal/dataset.h"

typedef struct InputLayer {
    OGRLayerH handle;
    Space *space; /* whose cargo is a schema */
} InputLayer;

typedef ARRAY(InputLayer) InputLayers;

/* Leaves each filtered and rewound. The list is to be freed also after a failure. */
bool survey_layers(const Dataset *dataset, Reading *reading, InputLayers *layers);

#endif
