/* The table of file formats: the one way in to every reader and writer. */
#ifndef SMAP_FORMATS_FORMAT_H
#define SMAP_FORMATS_FORMAT_H

#include "formats/reading.h"
#include "formats/writing.h"

typedef enum OutputKind {
    OUTPUT_SPLINES,
    OUTPUT_WALLS,
    OUTPUT_PICTURE, /* shapes of any layer */
    OUTPUT_KIND_COUNT
} OutputKind;

/* Gives the file's curves to the sink, each as soon as it is complete. */
bool read_curves(Input *input, InputKind kind, CurveSink sink, void *context, Problem *problem);

/* Reads one curve or more, as bare numbers without a space. The list is to be freed also after a
 * failure. */
bool read_curve_list(const char *path, InputKind kind, CurveList *list, Problem *problem);

/* The writer of the named format, or else of the path's extension, or else of the first format
 * that can hold this kind. Name and path may be null. */
const Writer *choose_writer(const char *name, const char *path, OutputKind kind, Problem *problem);

/* The name in the table of the format that is asked for in the same way, or null. */
const char *output_format(const char *name, const char *path);

/* Whether a file of the named format can be read and written again with only its curves changed. */
bool is_rewritten_whole(const char *name);

#endif
