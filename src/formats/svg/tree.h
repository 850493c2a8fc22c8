/* An SVG file: its bytes, and its elements with the attributes that bear on geometry. */
#ifndef SMAP_FORMATS_SVG_TREE_H
#define SMAP_FORMATS_SVG_TREE_H

#include <stdint.h>

#include "formats/cargo.h"
#include "formats/problem.h"
#include "support/array.h"

enum { MAX_SVG_MEGABYTES = 256, MAX_SVG_ELEMENTS = 2000000, MAX_SVG_DEPTH = 256 };

#define MAX_SVG_BYTES ((size_t)MAX_SVG_MEGABYTES << 20)

typedef enum Tag {
    TAG_PATH,
    TAG_POLYLINE,
    TAG_POLYGON,
    TAG_ELLIPSE,
    TAG_CIRCLE,
    TAG_RECT,
    TAG_LINE, /* the last of the shapes */
    TAG_SVG,
    TAG_GROUP,
    TAG_SWITCH,
    TAG_SYMBOL,
    TAG_USE,
    TAG_STYLE,
    TAG_TEXT,
    TAG_IMAGE,
    TAG_RESOURCE,  /* drawn on behalf of other elements, as a clip path is */
    TAG_FOLLOWER,  /* runs along the path that it names */
    TAG_ANIMATION, /* of the element that it names, or of its parent */
    TAG_FILTER_IMAGE,
    TAG_NATIVE_COPY, /* Illustrator's own version of the drawing */
    TAG_OTHER
} Tag;

typedef enum Key {
    KEY_D,
    KEY_X,
    KEY_Y,
    KEY_WIDTH,
    KEY_HEIGHT,
    KEY_CX,
    KEY_CY,
    KEY_R,
    KEY_RX,
    KEY_RY, /* the last of a shape's geometry that CSS can set */
    KEY_TRANSFORM,
    KEY_TRANSFORM_ORIGIN,
    KEY_TRANSFORM_BOX,
    KEY_DISPLAY,
    KEY_VISIBILITY,
    KEY_DASHES,
    KEY_MARKER_START,
    KEY_MARKER_MID,
    KEY_MARKER_END,
    KEY_MARKER, /* the last that moves, hides or marks an outline */
    KEY_STROKE,
    KEY_FONT_SIZE,
    KEY_CLIP_PATH,
    KEY_MASK, /* the last that CSS can set */
    KEY_POINTS,
    KEY_X1,
    KEY_Y1,
    KEY_X2,
    KEY_Y2,
    KEY_VIEW_BOX,
    KEY_ASPECT,
    KEY_ID,
    KEY_CLASS,
    KEY_STYLE,
    KEY_HREF,
    KEY_ANIMATED,
    KEY_EXTENSIONS,
    KEY_LANGUAGE,
    KEY_XLINK_HREF,
    KEY_PATH_EFFECT,
    KEY_RECIPE, /* any other from which an editor would build the old geometry again */
    KEY_COUNT
} Key;

enum { PROPERTY_COUNT = KEY_MASK + 1 };

/* In the file's characters, of one or two bytes. All are 0 for what an entity or a DTD supplied. */
typedef struct Span {
    uint32_t start, end;
} Span;

typedef struct Attribute {
    Key key;
    uint32_t value; /* in the strings */
    Span whole;     /* with the space before it */
    Span key_text;
} Attribute;

typedef struct Styled {
    Key key;
    const char *value;
} Styled;

/* Other elements are named by index, and 0 is none: the root is nobody's child or sibling. */
typedef struct Element {
    Tag tag;
    uint32_t name; /* in the strings, without a prefix */
    uint32_t line;
    uint32_t parent, first_child, next_sibling;
    uint32_t target;           /* of its href */
    Span attributes, styles;   /* in those arrays */
    Span opening, closing;     /* its name in its tags, without a prefix */
    bool has_uncertain_styles; /* whether a rule that is not understood may move, hide or mark it */
} Element;

typedef struct Identified {
    const char *id;
    uint32_t element;
} Identified;

typedef ARRAY(char) Chars;

/* It does not change once a curve has been read from it. */
typedef struct Tree {
    Cargo cargo;
    const char *file;
    Chars bytes;
    size_t char_size; /* 2 in UTF-16, and else 1 */
    bool is_big_endian;
    Chars strings, css;
    ARRAY(Element) elements; /* in the order of the file */
    ARRAY(Attribute) attributes;
    ARRAY(Styled) styles;
    ARRAY(Identified) ids; /* sorted */
    bool has_external_css;
    bool css_tells_from_path[TAG_ELLIPSE +
                             1]; /* whether it may style that shape and a path unlike */
} Tree;

/* Null when memory runs out. It is freed as cargo is. */
Tree *tree_new(const char *file);

/* The name is an attribute's or a property's, without a namespace. KEY_COUNT if it is not known. */
Key key_named(const char *name);
const char *key_name(Key key);

/* Each is null if there is no value. A property is the style, or else the attribute. */
const char *attribute_of(const Tree *tree, const Element *element, Key key);
const char *css_value_of(const Tree *tree, const Element *element, Key key);
const char *property_of(const Tree *tree, const Element *element, Key key);

bool append_chars(Chars *chars, const char *text, size_t size);

static inline bool is_shape(Tag tag) {
    return tag <= TAG_LINE;
}

static inline const Element *element_at(const Tree *tree, uint32_t index) {
    return index > 0 ? &tree->elements.at[index] : NULL;
}

static inline const char *name_of(const Tree *tree, const Element *element) {
    return tree->strings.at + element->name;
}

static inline Place place_of(const Tree *tree, const Element *element) {
    return (Place){tree->file, element->line};
}

#endif
