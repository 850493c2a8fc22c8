#include "formats/svg/vocabulary.h"

#include <string.h>

static const struct {
    const char *name;
    Tag tag;
} TAGS[] = {
    {"path", TAG_PATH},
    {"g", TAG_GROUP},
    {"polyline", TAG_POLYLINE},
    {"polygon", TAG_POLYGON},
    {"ellipse", TAG_ELLIPSE},
    {"circle", TAG_CIRCLE},
    {"rect", TAG_RECT},
    {"line", TAG_LINE},
    {"svg", TAG_SVG},
    {"a", TAG_GROUP},
    {"switch", TAG_SWITCH},
    {"symbol", TAG_SYMBOL},
    {"use", TAG_USE},
    {"style", TAG_STYLE},
    {"text", TAG_TEXT},
    {"flowRoot", TAG_TEXT},
    {"foreignObject", TAG_TEXT},
    {"image", TAG_IMAGE},
    {"clipPath", TAG_RESOURCE},
    {"mask", TAG_RESOURCE},
    {"pattern", TAG_RESOURCE},
    {"marker", TAG_RESOURCE},
    {"textPath", TAG_FOLLOWER},
    {"mpath", TAG_FOLLOWER},
    {"animate", TAG_ANIMATION},
    {"animateTransform", TAG_ANIMATION},
    {"set", TAG_ANIMATION},
    {"feImage", TAG_FILTER_IMAGE},
};

static const char *const INKSCAPE_RECIPES[] = {
    "original-d", "original",   "radius",           "href",           "flatsided",
    "rounded",    "randomized", "connection-start", "connection-end", "connector-type"};

const char *local_name(const char *name) {
    const char *end = strrchr(name, NAMESPACE_END);
    return end ? end + 1 : name;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Hand-written files often name no namespace. */
Tag tag_of_name(const char *name) {
    const char *local = local_name(name);
    if (starts_with(name, "http://ns.adobe.com/AdobeIllustrator/"))
        return strcmp(local, "pgf") == 0 || strcmp(local, "aipgf") == 0 ? TAG_NATIVE_COPY
                                                                        : TAG_OTHER;
    if (local == name || starts_with(name, "http://www.w3.org/2000/svg\n"))
        for (size_t i = 0; i < sizeof TAGS / sizeof *TAGS; i++)
            if (strcmp(local, TAGS[i].name) == 0)
                return TAGS[i].tag;
    return TAG_OTHER;
}

static Key inkscape_key(const char *local) {
    for (size_t i = 0; i < sizeof INKSCAPE_RECIPES / sizeof *INKSCAPE_RECIPES; i++)
        if (strcmp(local, INKSCAPE_RECIPES[i]) == 0)
            return KEY_RECIPE;
    return strcmp(local, "path-effect") == 0 ? KEY_PATH_EFFECT : KEY_COUNT;
}

Key key_of_name(const char *name) {
    const char *local = local_name(name);
    if (local == name)
        return key_named(name);
    if (strcmp(name, "http://www.w3.org/1999/xlink\nhref") == 0)
        return KEY_XLINK_HREF;
    if (starts_with(name, "http://www.inkscape.org/namespaces/inkscape\n"))
        return inkscape_key(local);
    /* On a shape, all of Sodipodi's describe its geometry, but for the editor's lock. */
    return strstr(name, "/DTD/sodipodi-0.dtd\n") && strcmp(local, "insensitive") != 0 ? KEY_RECIPE
                                                                                      : KEY_COUNT;
}
