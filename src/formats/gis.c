#include "formats/gis.h"

#include <string.h>
#include <strings.h>

#include "formats/plugin.h"

bool is_database(const char *path) {
    static const char *const PREFIXES[] = {"PG:", "postgresql://", "postgres://"};
    for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; i++)
        if (strncasecmp(path, PREFIXES[i], strlen(PREFIXES[i])) == 0)
            return true;
    return false;
}

bool read_gis(Reading *reading, const char *format) {
    const GisReader *reader = plugin_table("GIS_READER", format, (Place){reading->source.name, 0},
                                           reading->source.problem);
    return reader && reader->read(reading, format);
}

static bool begin(Document *document, Problem *problem) {
    const Destination *destination = &document->destination;
    const Writer *writer =
        plugin_table("GIS_WRITER", destination->format, (Place){destination->name, 0}, problem);
    return writer && writer->begin(document, problem);
}

/* The state of the module's writer starts with a pointer to that writer. */
static const Writer *writer_of(const Document *document) {
    return *(const Writer *const *)document->state;
}

static bool add(Document *document, const Shape *shape, Problem *problem) {
    return writer_of(document)->add(document, shape, problem);
}

static bool pass(Document *document, const Curve *curve, Problem *problem) {
    return writer_of(document)->pass(document, curve, problem);
}

static bool end(Document *document, Problem *problem) {
    return writer_of(document)->end(document, problem);
}

static void release(Document *document) {
    if (document->state)
        writer_of(document)->release(document);
}

const Writer GIS_CURVE_WRITER = {begin, add, end, release, pass, FAMILY_GIS, .needs_folder = true};
const Writer GIS_FLAT_WRITER = {
    begin, add, end, release, pass, FAMILY_GIS, .needs_folder = true, .leeway = 0.2};
