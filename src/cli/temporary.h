/* Temporary files that do not outlive the program, even when a signal ends it. */
#ifndef SMAP_CLI_TEMPORARY_H
#define SMAP_CLI_TEMPORARY_H

#include <stdbool.h>

/* These return a file descriptor. A failure returns -1 or false, and sets errno. */

/* Has no name, and is gone once it is closed. */
int temporary_open_nameless(void);

/* Lies in the folder of the path, to be renamed or removed. There is one at a time. */
int temporary_open_beside(const char *path);
bool temporary_rename(const char *path);

/* Does nothing if there is none. */
void temporary_remove(void);

#endif
