#include "formats/svg/frame.h"

#include <string.h>

#include "formats/number.h"
#include "geometry/vector.h"

static const double USUAL_FONT_SIZE = 16;

typedef struct ViewBox {
    Vec corner, size;
    bool is_given;
} ViewBox;

static bool fail_for_value(const Instance *instance, Key key, const char *fault) {
    return fail(instance->problem, place_of(instance->tree, instance->element), "%s %s: " QUOTED,
                key_name(key), fault, property_of(instance->tree, instance->element, key));
}

static double whole_for(const Frame *frame, Key key) {
    if (key == KEY_R)
        return norm(frame->viewport) / sqrt(2);
    bool is_upright = key == KEY_Y || key == KEY_HEIGHT || key == KEY_CY || key == KEY_RY ||
                      key == KEY_Y1 || key == KEY_Y2;
    return is_upright ? frame->viewport.y : frame->viewport.x;
}

/* The length may come out as NaN. */
static bool read_any_length(const Instance *instance, Key key, double *length) {
    const char *text = property_of(instance->tree, instance->element, key);
    if (!text || is_keyword(text, "auto") || !*(text = after_spaces(text)))
        return true;
    const Frame *frame = &instance->frame;
    return (scan_length(&text, whole_for(frame, key), frame->font_size, length) &&
            !*after_spaces(text)) ||
           fail_for_value(instance, key, "is not a length");
}

bool read_svg_length(const Instance *instance, Key key, double *length) {
    return read_any_length(instance, key, length) &&
           (!isnan(*length) ||
            fail_for_value(instance, key, "refers to a page or a font whose size is not given"));
}

bool read_svg_size(const Instance *instance, Key key, double *size) {
    double given = INFINITY;
    if (!read_svg_length(instance, key, &given))
        return false;
    *size = isinf(given) ? *size : given;
    return given >= 0 || fail_for_value(instance, key, "is negative");
}

static bool read_extent(const Instance *instance, Vec *size) {
    return read_any_length(instance, KEY_WIDTH, &size->x) &&
           read_any_length(instance, KEY_HEIGHT, &size->y) &&
           (!(size->x < 0 || size->y < 0) ||
            fail_for_value(instance, size->x < 0 ? KEY_WIDTH : KEY_HEIGHT, "is negative"));
}

static bool read_view_box(const Instance *instance, ViewBox *box) {
    const char *text = attribute_of(instance->tree, instance->element, KEY_VIEW_BOX);
    *box = (ViewBox){.is_given = text && *(text = after_spaces(text))};
    if (!box->is_given)
        return true;
    double *numbers[] = {&box->corner.x, &box->corner.y, &box->size.x, &box->size.y};
    size_t count = 0;
    for (; count < 4 && scan_number(&text, numbers[count]); count++)
        text = after_separator(text);
    return (count == 4 && !*text && box->size.x >= 0 && box->size.y >= 0) ||
           fail_for_value(instance, KEY_VIEW_BOX, "is not a corner and a size");
}

/* Finds the share of the spare room that lies before the box, and how the box is scaled. */
static bool read_aspect(const Instance *instance, Vec *alignment, Vec *factors) {
    static const char *const PLACES[] = {"xMinYMin", "xMidYMin", "xMaxYMin", "xMinYMid", "xMidYMid",
                                         "xMaxYMid", "xMinYMax", "xMidYMax", "xMaxYMax", "none"};
    enum { NONE = 9 };
    const char *text = attribute_of(instance->tree, instance->element, KEY_ASPECT);
    text = text && *after_spaces(text) ? after_spaces(text) : "xMidYMid";
    scan_keyword(&text, "defer");
    text = after_spaces(text);
    int place = 0;
    while (place <= NONE && !scan_keyword(&text, PLACES[place]))
        place++;
    bool slices = is_keyword(text, "slice");
    if (place > NONE || (*after_spaces(text) && !slices && !is_keyword(text, "meet")))
        return fail_for_value(instance, KEY_ASPECT, "is not understood");
    int column = place % 3, row = place / 3;
    if (place < NONE) {
        *alignment = (Vec){column / 2.0, row / 2.0};
        factors->x = factors->y = (slices ? fmax : fmin)(factors->x, factors->y);
    }
    return true;
}

static void transform(Instance *instance, Affine map) {
    instance->frame.map = affine_compose(instance->frame.map, map);
}

/* A viewport or a box without area shows nothing, and a map of zeros says so. */
static bool fit_view_box(Instance *instance, const ViewBox *box, Vec size) {
    instance->frame.viewport = box->is_given ? box->size : size;
    if (size.x == 0 || size.y == 0 || (box->is_given && (box->size.x == 0 || box->size.y == 0))) {
        transform(instance, scaling(0, 0));
        return true;
    }
    if (!box->is_given)
        return true;
    if (isnan(size.x) || isnan(size.y))
        return fail_for_value(instance, KEY_VIEW_BOX, "is to fill a page whose size is not given");
    Vec alignment = {0, 0}, factors = {size.x / box->size.x, size.y / box->size.y};
    if (!read_aspect(instance, &alignment, &factors))
        return false;
    Affine map = scaling(factors.x, factors.y);
    Vec spare = sub(size, affine_apply(map, box->size));
    map.shift =
        sub((Vec){spare.x * alignment.x, spare.y * alignment.y}, affine_apply(map, box->corner));
    transform(instance, map);
    return true;
}

bool enter_viewport(Instance *instance, const Element *use) {
    Instance user = *instance;
    user.element = use;
    Vec corner = {0, 0}, size = instance->frame.viewport;
    ViewBox box;
    if (!read_svg_length(instance, KEY_X, &corner.x) ||
        !read_svg_length(instance, KEY_Y, &corner.y) || !read_extent(instance, &size) ||
        (use && !read_extent(&user, &size)) || !read_view_box(instance, &box))
        return false;
    transform(instance, translation(corner));
    return fit_view_box(instance, &box, size);
}

double page_unit(const Tree *tree) {
    double unit = physical_unit(property_of(tree, tree->elements.at, KEY_WIDTH));
    return unit > 0 ? unit : physical_unit(property_of(tree, tree->elements.at, KEY_HEIGHT));
}

static void inherit_font_size(Instance *instance) {
    const char *text = property_of(instance->tree, instance->element, KEY_FONT_SIZE);
    double *size = &instance->frame.font_size;
    if (!text || is_keyword(text, "inherit"))
        return;
    text = after_spaces(text);
    if (!scan_length(&text, *size, *size, size) || *after_spaces(text))
        *size = is_keyword(text, "medium") ? USUAL_FONT_SIZE : NAN;
}

/* Keywords may come in either order. */
static bool read_origin(const Instance *instance, Vec usual, Vec *origin) {
    const char *text = property_of(instance->tree, instance->element, KEY_TRANSFORM_ORIGIN);
    Vec whole = instance->frame.viewport;
    *origin = text ? scale(whole, 0.5) : usual;
    for (int i = 0; text && i < 2 && *(text = after_spaces(text)); i++) {
        if (scan_keyword(&text, "left"))
            origin->x = 0;
        else if (scan_keyword(&text, "right"))
            origin->x = whole.x;
        else if (scan_keyword(&text, "top"))
            origin->y = 0;
        else if (scan_keyword(&text, "bottom"))
            origin->y = whole.y;
        else if (!scan_keyword(&text, "center") &&
                 !scan_length(&text, i == 0 ? whole.x : whole.y, instance->frame.font_size,
                              i == 0 ? &origin->x : &origin->y))
            return fail_for_value(instance, KEY_TRANSFORM_ORIGIN, "is not understood");
    }
    return true;
}

/* An origin that is not known leaves the map's shift NaN, and only that. */
static bool apply_transform(Instance *instance, Vec usual_origin) {
    const char *text = property_of(instance->tree, instance->element, KEY_TRANSFORM);
    const char *box = css_value_of(instance->tree, instance->element, KEY_TRANSFORM_BOX);
    Affine map;
    Vec origin;
    if (!text)
        return true;
    if (!parse_transform(text, &map))
        return fail_for_value(instance, KEY_TRANSFORM, "is not understood");
    if (!read_origin(instance, usual_origin, &origin))
        return false;
    if (box && !is_keyword(box, "view-box"))
        origin = (Vec){NAN, NAN};
    bool only_shifts = same_point(map.across, (Vec){1, 0}) && same_point(map.up, (Vec){0, 1});
    origin = only_shifts ? (Vec){0, 0} : origin;
    transform(instance, affine_compose(translation(origin),
                                       affine_compose(map, translation(scale(origin, -1)))));
    return true;
}

bool enter_element(Instance *instance) {
    inherit_font_size(instance);
    return instance->element->tag == TAG_SYMBOL || apply_transform(instance, (Vec){0, 0});
}

bool enter_page(Instance *root) {
    root->frame = (Frame){IDENTITY, {NAN, NAN}, USUAL_FONT_SIZE};
    inherit_font_size(root);
    Vec size = {NAN, NAN};
    ViewBox box;
    if (!read_extent(root, &size) || !read_view_box(root, &box))
        return false;
    if (box.is_given && isnan(size.x))
        size.x = isnan(size.y) ? box.size.x : size.y * box.size.x / box.size.y;
    if (box.is_given && isnan(size.y))
        size.y = size.x * box.size.y / box.size.x;
    double unit = page_unit(root->tree), factor = unit > 0 ? CSS_PIXEL / unit : 1;
    root->frame.map = scaling(factor, -factor);
    root->frame.map.shift.y = isnan(size.y) ? 0 : size.y * factor;
    root->frame.viewport = size;
    return apply_transform(root, scale(size, 0.5)) && fit_view_box(root, &box, size);
}

double stretch_of(Affine map) {
    Vec a = map.across, b = map.up;
    return (hypot(a.x + b.y, a.y - b.x) + hypot(a.x - b.y, a.y + b.x)) / 2;
}
