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
