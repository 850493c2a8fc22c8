/* Where finished features go: a dataset of GDAL's, or text that smap writes itself. */
#ifndef SMAP_GDAL_STORE_H
#define SMAP_GDAL_STORE_H

#include "formats/writing.h"
#include "gdal/feature.h"

typedef struct Store Store;

/* All return false with the problem worded. */
typedef struct StoreKind {
    size_t state_size;
    bool (*open)(Store *store);        /* these two may be null */
    bool (*begin_layer)(Store *store); /* also for a layer without features */
    /* Both stay the caller's. The geometry may be null. */
    bool (*put)(Store *store, OGRFeatureH attributes, OGRGeometryH geometry);
    bool (*end)(Store *store);
    void (*release)(Store *store); /* may be null */
} StoreKind;

extern const StoreKind GEOPACKAGE_STORE, POSTGIS_STORE, GEOJSON_STORE, KML_STORE, FILE_SET_STORE,
    GPX_STORE, WKT_STORE;

typedef enum Frame {
    FRAME_PLANE, /* of the fit, so that arcs are kept */
    FRAME_INPUT,
    FRAME_WGS84, /* or without a CRS, the plane */
    FRAME_WGS84_OR_FAIL
} Frame;

typedef enum Winding { WINDING_AS_READ, WINDING_COUNTER_CLOCKWISE } Winding;

typedef struct OutputFormat {
    const char *name, *title;
    const StoreKind *store;
    Frame frame;
    bool has_m;
    bool is_log;     /* M is time, and values, points and whole parts may be missing */
    Winding winding; /* of outer rings */
} OutputFormat;

typedef struct OutputLayer {
    const char *name;
    const Schema *schema;
    const Space *space;
    OGRSpatialReferenceH crs; /* or null */
    unsigned kinds;           /* of the geometry to come */
    bool has_m;
} OutputLayer;

struct Store {
    const OutputFormat *format;
    Document *document;
    Problem *problem; /* of the current call */
    OutputLayer layer;
    void *state; /* its own, zeroed at first */
};

static inline Place store_place(const Store *store) {
    return (Place){store->document->destination.name, 0};
}

/* Makes a note, unless the same has been made. */
bool store_tell(Store *store, const char *text, ...) __attribute__((format(printf, 2, 3)));

/* Fails if GDAL has reported an error, or if the call did not succeed. */
bool store_check(Store *store, bool has_succeeded);

/* A path in the destination's folder, to be freed with CPLFree. */
char *store_path(const Store *store, const char *stem, const char *extension);

/* Appends the file to the stream. */
bool store_copy(Store *store, const char *path, FILE *stream);

/* Moves the finished file into the document's stream. */
bool store_deliver(Store *store, const char *path);

#endif
