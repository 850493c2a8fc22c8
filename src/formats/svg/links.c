#include "formats/svg/links.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Of an element with all that it holds or uses. It is being measured while it has no depth. */
typedef struct Extent {
    size_t bytes;
    uint32_t elements, depth;
} Extent;

static int compare_ids(const void *left, const void *right) {
    const Identified *a = left, *b = right;
    int order = strcmp(a->id, b->id);
    return order ? order : (a->element > b->element) - (a->element < b->element);
}

const Identified *find_id(const Tree *tree, const char *id) {
    size_t low = 0;
    for (size_t high = tree->ids.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (strcmp(tree->ids.at[middle].id, id) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    bool is_found = low < tree->ids.count && strcmp(tree->ids.at[low].id, id) == 0;
    return is_found ? &tree->ids.at[low] : NULL;
}

const char *href_of(const Tree *tree, const Element *element) {
    const char *href = attribute_of(tree, element, KEY_HREF);
    return href ? href : attribute_of(tree, element, KEY_XLINK_HREF);
}

/* An address may have spaces round it, and escapes such as %20. */
static bool decode_address(const char *text, Chars *address) {
    address->count = 0;
    bool ok = append_chars(address, "", 0);
    for (text += strspn(text, " "); ok && *text; text++) {
        char byte = *text;
        if (byte == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            byte = (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16);
            text += 2;
        }
        ok = append_chars(address, &byte, 1);
    }
    while (ok && address->count > 0 && address->at[address->count - 1] == ' ')
        address->at[--address->count] = '\0';
    return ok;
}

static bool fail_for_cycle(const Tree *tree, const Element *use, Problem *problem) {
    return fail(problem, place_of(tree, use), "the use of " QUOTED " draws itself without end",
                href_of(tree, use));
}

static bool find_target(Tree *tree, size_t index, Chars *address, Problem *problem) {
    Element *element = &tree->elements.at[index];
    const char *href = href_of(tree, element);
    if (!href || href[strspn(href, " ")] != '#')
        return true;
    if (!decode_address(href, address))
        return fail_for_memory(problem);
    const Identified *target = find_id(tree, address->at + 1);
    if (!target)
        return true;
    element->target = target->element;
    return element->tag != TAG_USE || element->target > 0 || fail_for_cycle(tree, element, problem);
}

typedef struct Measuring {
    const Tree *tree;
    Extent *extents;
    Problem *problem;
} Measuring;

/* What must be read again for each copy. An image's address is not, and may be the image. */
static size_t own_bytes(const Tree *tree, const Element *element) {
    size_t bytes = 0;
    for (size_t i = element->attributes.start; i < element->attributes.end; i++) {
        const Attribute *attribute = &tree->attributes.at[i];
        if (attribute->key != KEY_HREF && attribute->key != KEY_XLINK_HREF)
            bytes += strlen(tree->strings.at + attribute->value);
    }
    for (size_t i = element->styles.start; i < element->styles.end; i++)
        bytes += strlen(tree->styles.at[i].value);
    return bytes;
}

static bool fail_for_limit(const Measuring *measuring, const Element *element, int limit,
                           const char *what) {
    return fail(measuring->problem, place_of(measuring->tree, element),
                "with every use written out, the drawing passes the limit of %d %s", limit, what);
}

/* `use` is the last on the way to the element, and `depth` counts those above it. */
static bool measure(const Measuring *measuring, uint32_t index, const Element *use, size_t depth) {
    const Tree *tree = measuring->tree;
    const Element *element = &tree->elements.at[index];
    Extent *extent = &measuring->extents[index];
    if (extent->elements > 0 && extent->depth == 0)
        return fail_for_cycle(tree, use, measuring->problem);
    if (depth + (extent->depth > 0 ? extent->depth : 1) > MAX_SVG_DEPTH)
        return fail_for_limit(measuring, element, MAX_SVG_DEPTH, "levels");
    if (extent->depth > 0)
        return true;
    *extent = (Extent){own_bytes(tree, element), 1, 0};
    bool is_use = element->tag == TAG_USE;
    uint32_t deepest = 0;
    for (uint32_t inner = is_use ? element->target : element->first_child; inner > 0;
         inner = is_use ? 0 : tree->elements.at[inner].next_sibling) {
        if (!measure(measuring, inner, is_use ? element : use, depth + 1))
            return false;
        const Extent *part = &measuring->extents[inner];
        extent->bytes += part->bytes;
        extent->elements += part->elements;
        deepest = part->depth > deepest ? part->depth : deepest;
        if (extent->elements > MAX_SVG_ELEMENTS)
            return fail_for_limit(measuring, element, MAX_SVG_ELEMENTS, "elements");
        if (extent->bytes > MAX_SVG_BYTES)
            return fail_for_limit(measuring, element, MAX_SVG_MEGABYTES, "MB");
    }
    extent->depth = deepest + 1;
    return true;
}

bool link_elements(Tree *tree, Problem *problem) {
    Measuring measuring = {tree, calloc(tree->elements.count, sizeof(Extent)), problem};
    bool ok = measuring.extents != NULL;
    for (uint32_t i = 0; ok && i < tree->elements.count; i++) {
        const char *id = attribute_of(tree, &tree->elements.at[i], KEY_ID);
        ok = !id || ARRAY_PUSH(tree->ids, ((Identified){id, i}));
    }
    if (!ok)
        fail_for_memory(problem);
    else if (tree->ids.count > 0)
        qsort(tree->ids.at, tree->ids.count, sizeof(Identified), compare_ids);
    Chars address = {0};
    for (size_t i = 0; ok && i < tree->elements.count; i++)
        ok = find_target(tree, i, &address, problem);
    /* The root does not lead to the children of a `use`, but a reference may. */
    for (uint32_t i = 0; ok && i < tree->elements.count; i++)
        ok = measure(&measuring, i, &tree->elements.at[i], 0);
    free(address.at);
    free(measuring.extents);
    return ok;
}
