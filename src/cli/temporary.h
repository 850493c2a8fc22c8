/* A temporary file that does not outlive the program, even when a signal ends it. */
#ifndef SMAP_CLI_TEMPORARY_H
#define SMAP_CLI_TEMPORARY_H

#include <stdbool.h>

/* The file lies in the folder of the path, to be renamed or removed. There is one at a time.
 * Returns its descriptor. A failure returns -1 or false, and sets errno. */
int temporary_open_beside(const char *path);
bool temporary_rename(const char *path);

/* Does nothing if there is none. */
void temporary_remove(void);

#endif
