/* Opens the input as a dataset. Formats that GDAL's drivers read only in part are completed in a
 * dataset in memory. */
#ifndef SMAP_GDAL_DATASET_H
#define SMAP_GDAL_DATASET_H

#include "formats/reading.h"
#include "gdal/library.h"

/* What an opener has to hand. */
typedef struct Opening {
    const char *path; /* for GDAL */
    Place place;
    const ReadOptions *options;
    Notes *notes;
    Problem *problem;
} Opening;

typedef enum Routes { ROUTES_NONE, ROUTES_TIMED, ROUTES_ALL } Routes;

typedef struct InputFormat {
    const char *name, *title, *driver;
    GDALDatasetH (*open)(const Opening *opening); /* null if the driver will do */
    Routes routes;                                /* with any, M stands for time */
    const char *options[4];
} InputFormat;

typedef struct Dataset {
    GDALDatasetH handle;
    const InputFormat *format;
    char *copy; /* the path of the input's copy in memory, or null */
} Dataset;

/* Close it also after a failure. */
bool dataset_open(Dataset *dataset, Reading *reading, const char *format);
void dataset_close(Dataset *dataset);

/* These return null after a failure, which they word. */
GDALDatasetH open_as(const Opening *opening, const char *title, const char *driver,
                     const char *const *options);
GDALDatasetH open_gpx(const Opening *opening);
GDALDatasetH open_kml(const Opening *opening);
GDALDatasetH open_osm_xml(const Opening *opening);
GDALDatasetH open_osm_pbf(const Opening *opening);
GDALDatasetH open_wkt(const Opening *opening);

/* Returns the dataset if all is well, and else closes it. */
GDALDatasetH dataset_if(bool ok, GDALDatasetH dataset);

#endif
