/* A temporary file and folder that do not outlive the program, even when a signal ends it. */
#ifndef SMAP_CLI_TEMPORARY_H
#define SMAP_CLI_TEMPORARY_H

#include <stdbool.h>

/* The file lies in the folder of the path, to be renamed or removed. There is one at a time.
 * Returns its descriptor. A failure returns -1 or false, and sets errno. */
int temporary_open_beside(const char *path);
bool temporary_rename(const char *path);

/* The path of a new folder, of which there is also one, for plain files. Null after a failure. */
const char *temporary_folder_beside(const char *path);

/* From now on a signal ends the program only in temporary_remove. */
void temporary_defer_signals(void);

/* Removes whichever of the two there is. */
void temporary_remove(void);

#endif
