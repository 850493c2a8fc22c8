/* Streams an XML file past two callbacks, which know the line that they are at. */
#ifndef SMAP_GDAL_XML_H
#define SMAP_GDAL_XML_H

#include "gdal/dataset.h"

typedef struct XmlWalk XmlWalk;

/* The caller sets the first four. Names come without their prefix. A callback that returns false
 * has worded the problem. */
struct XmlWalk {
    const Opening *opening;
    bool (*start)(XmlWalk *walk, const char *name, const char **attributes);
    bool (*end)(XmlWalk *walk, const char *name, char *text); /* since the last tag; may be null */
    void *context;
    Place place;  /* of the last start tag */
    size_t depth; /* 1 at the root */
};

bool xml_walk(XmlWalk *walk, const char *path);

/* Empty if it is missing. */
const char *xml_attribute(const char **attributes, const char *name);

#endif
