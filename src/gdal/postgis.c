#include "gdal/postgis.h"

#include <string.h>

/* These causes come after the address has been understood, and name only its host and user. */
static bool is_safe_to_print(const char *cause) {
    return cause && strstr(cause, "connection to server") && !strchr(cause, '@');
}

GDALDatasetH postgis_connect(const char *address, unsigned flags, Place place, Problem *problem) {
    static const char SHORT_SCHEME[] = "postgres://";
    size_t skipped = strlen(SHORT_SCHEME);
    bool is_short = strncmp(address, SHORT_SCHEME, skipped) == 0;
    char *full = CPLStrdup(is_short ? CPLSPrintf("postgresql://%s", address + skipped) : address);
    GDALDatasetH dataset = open_with("PostgreSQL", full, flags, NULL);
    CPLFree(full);
    const char *cause = gdal_error();
    if (!dataset)
        fail(problem, place, "cannot connect: %s",
             is_safe_to_print(cause) ? strstr(cause, "connection to server")
             : cause && strstr(cause, "could not translate host name")
                 ? "the host is unknown"
                 : "expected PG:\"host=H dbname=D user=U\" or postgresql://U@H/D");
    gdal_forget();
    return dataset;
}
