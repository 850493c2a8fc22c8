#include "formats/svg/tree.h"

#include <stdlib.h>
#include <string.h>

static const char *const KEY_NAMES[KEY_XLINK_HREF] = {
    [KEY_D] = "d",
    [KEY_X] = "x",
    [KEY_Y] = "y",
    [KEY_WIDTH] = "width",
    [KEY_HEIGHT] = "height",
    [KEY_CX] = "cx",
    [KEY_CY] = "cy",
    [KEY_R] = "r",
    [KEY_RX] = "rx",
    [KEY_RY] = "ry",
    [KEY_TRANSFORM] = "transform",
    [KEY_TRANSFORM_ORIGIN] = "transform-origin",
    [KEY_TRANSFORM_BOX] = "transform-box",
    [KEY_DISPLAY] = "display",
    [KEY_VISIBILITY] = "visibility",
    [KEY_DASHES] = "stroke-dasharray",
    [KEY_MARKER_START] = "marker-start",
    [KEY_MARKER_MID] = "marker-mid",
    [KEY_MARKER_END] = "marker-end",
    [KEY_MARKER] = "marker",
    [KEY_STROKE] = "stroke",
    [KEY_FONT_SIZE] = "font-size",
    [KEY_CLIP_PATH] = "clip-path",
    [KEY_MASK] = "mask",
    [KEY_POINTS] = "points",
    [KEY_X1] = "x1",
    [KEY_Y1] = "y1",
    [KEY_X2] = "x2",
    [KEY_Y2] = "y2",
    [KEY_VIEW_BOX] = "viewBox",
    [KEY_ASPECT] = "preserveAspectRatio",
    [KEY_ID] = "id",
    [KEY_CLASS] = "class",
    [KEY_STYLE] = "style",
    [KEY_HREF] = "href",
    [KEY_ANIMATED] = "attributeName",
    [KEY_EXTENSIONS] = "requiredExtensions",
    [KEY_LANGUAGE] = "systemLanguage",
};

static void release(Cargo *cargo) {
    Tree *tree = (Tree *)cargo;
    free(tree->bytes.at);
    free(tree->strings.at);
    free(tree->css.at);
    free(tree->elements.at);
    free(tree->attributes.at);
    free(tree->styles.at);
    free(tree->ids.at);
    free(tree);
}

Tree *tree_new(const char *file) {
    Tree *tree = malloc(sizeof *tree);
    if (tree)
        *tree = (Tree){.cargo = {FAMILY_SVG, release, .holders = 1}, .file = file, .char_size = 1};
    return tree;
}

Key key_named(const char *name) {
    for (Key key = 0; key < KEY_XLINK_HREF; key++)
        if (*name == *KEY_NAMES[key] && strcmp(name, KEY_NAMES[key]) == 0)
            return key;
    return KEY_COUNT;
}

const char *key_name(Key key) {
    return KEY_NAMES[key];
}

const char *attribute_of(const Tree *tree, const Element *element, Key key) {
    for (size_t i = element->attributes.start; i < element->attributes.end; i++)
        if (tree->attributes.at[i].key == key)
            return tree->strings.at + tree->attributes.at[i].value;
    return NULL;
}

const char *css_value_of(const Tree *tree, const Element *element, Key key) {
    for (size_t i = element->styles.start; i < element->styles.end; i++)
        if (tree->styles.at[i].key == key)
            return tree->styles.at[i].value;
    return NULL;
}

const char *property_of(const Tree *tree, const Element *element, Key key) {
    const char *style = css_value_of(tree, element, key);
    return style ? style : attribute_of(tree, element, key);
}

bool append_chars(Chars *chars, const char *text, size_t size) {
    if (!ARRAY_RESERVE(*chars, chars->count + size + 1))
        return false;
    memcpy(chars->at + chars->count, text, size);
    chars->count += size;
    chars->at[chars->count] = '\0';
    return true;
}
