/* Finds the parts of a tag in the file's bytes, since expat tells only where the tag starts. The
 * tag is known to be well-formed. */
#ifndef SMAP_FORMATS_SVG_SPANS_H
#define SMAP_FORMATS_SVG_SPANS_H

#include "formats/svg/tree.h"

/* 0 beyond the end. */
unsigned char_at(const Tree *tree, size_t index);

/* The name of the start or end tag at this place, without a prefix. All 0 if no tag starts there.
 */
Span tag_name_at(const Tree *tree, size_t start);

/* Gives its spans to the attribute after the cursor, and moves the cursor past it. Namespace
 * declarations are skipped, as expat skips them. */
void locate_attribute(const Tree *tree, uint32_t *cursor, Attribute *attribute);

#endif
