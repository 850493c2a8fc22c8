/* GDAL and PROJ take longer to load than most fits take to run. So all that needs them is in a
 * module, built from src/gdal, which is loaded on first use. */
#ifndef SMAP_FORMATS_PLUGIN_H
#define SMAP_FORMATS_PLUGIN_H

#include "formats/problem.h"

/* Marks a table of functions that the module offers. */
#define OFFERED __attribute__((visibility("default")))

/* The table of that name, or null. The place and the purpose, such as "longitude and latitude",
 * are for the message. */
const void *plugin_table(const char *name, const char *purpose, Place place, Problem *problem);

#endif
