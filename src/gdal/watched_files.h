/* Several of GDAL's drivers ignore a failed write, and would leave a cut-off file on a full disk.
 * So they get a file system that passes every call on, and remembers the first failure. */
#ifndef SMAP_GDAL_WATCHED_FILES_H
#define SMAP_GDAL_WATCHED_FILES_H

/* The same file in that system. Like CPLSPrintf's, the text lasts only for some calls. */
const char *watched_path(const char *path);

/* The errno of that failure, or 0. */
int watched_failure(void);

#endif
