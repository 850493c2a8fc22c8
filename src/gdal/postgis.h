/* A connection to PostGIS. */
#ifndef SMAP_GDAL_POSTGIS_H
#define SMAP_GDAL_POSTGIS_H

#include "gdal/library.h"

/* Null after a failure, whose wording never quotes the address: it may hold a password. */
GDALDatasetH postgis_connect(const char *address, unsigned flags, Place place, Problem *problem);

#endif
