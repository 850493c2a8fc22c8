#include "formats/svg/walk.h"

#include "formats/number.h"
#include "geometry/vector.h"

static bool walk_element(Walk *walk, Instance instance, Look look, const Element *use);

static void inherit(const Instance *instance, Key key, bool *is_on) {
    const char *value = property_of(instance->tree, instance->element, key);
    if (value && !is_keyword(value, "inherit") && !is_keyword(value, "unset"))
        *is_on = !is_keyword(value, "none") && !is_keyword(value, "initial") &&
                 !is_keyword(value, "0") && *after_spaces(value);
}

static Look look_within(const Instance *instance, Look look) {
    const char *visibility = property_of(instance->tree, instance->element, KEY_VISIBILITY);
    look.is_hidden = is_keyword(visibility, "hidden") || is_keyword(visibility, "collapse") ||
                     (look.is_hidden && !is_keyword(visibility, "visible"));
    inherit(instance, KEY_STROKE, &look.is_stroked);
    inherit(instance, KEY_DASHES, &look.is_dashed);
    for (Key key = KEY_MARKER_START; key <= KEY_MARKER_END; key++) {
        inherit(instance, KEY_MARKER, &look.has_marker[key - KEY_MARKER_START]);
        inherit(instance, key, &look.has_marker[key - KEY_MARKER_START]);
    }
    bool has_clip_path = false, has_mask = false;
    inherit(instance, KEY_CLIP_PATH, &has_clip_path);
    inherit(instance, KEY_MASK, &has_mask);
    look.is_clipped |= has_clip_path || has_mask;
    look.is_uncertain |= instance->element->has_uncertain_styles;
    return look;
}

/* No extension is known here, and no language preferred. */
static bool is_plain_case(const Tree *tree, const Element *element) {
    bool is_drawn =
        element->tag <= TAG_USE || element->tag == TAG_TEXT || element->tag == TAG_IMAGE;
    return is_drawn && !attribute_of(tree, element, KEY_EXTENSIONS) &&
           !attribute_of(tree, element, KEY_LANGUAGE);
}

/* What is squeezed to a line or a point is not drawn. */
static bool is_flat(Affine map) {
    return cross(map.across, map.up) == 0;
}

static bool walk_children(Walk *walk, Instance instance, Look look) {
    const Tree *tree = instance.tree;
    bool chooses = instance.element->tag == TAG_SWITCH && !walk->takes_every_case;
    for (const Element *child = element_at(tree, instance.element->first_child); child;
         child = element_at(tree, child->next_sibling)) {
        instance.element = child;
        if (chooses && is_plain_case(tree, child))
            return walk_element(walk, instance, look, NULL);
        if (!chooses && !walk_element(walk, instance, look, NULL))
            return false;
    }
    return true;
}

static bool walk_use(Walk *walk, Instance instance, Look look) {
    const Element *use = instance.element;
    Vec shift = {0, 0};
    if (!read_svg_length(&instance, KEY_X, &shift.x) ||
        !read_svg_length(&instance, KEY_Y, &shift.y))
        return false;
    instance.frame.map = affine_compose(instance.frame.map, translation(shift));
    instance.element = element_at(instance.tree, use->target);
    walk->broken_uses += !instance.element;
    return !instance.element || walk_element(walk, instance, look, use);
}

static bool is_displayed(const Instance *instance) {
    return !is_keyword(property_of(instance->tree, instance->element, KEY_DISPLAY), "none");
}

static bool walk_element(Walk *walk, Instance instance, Look look, const Element *use) {
    Tag tag = instance.element->tag;
    if (tag == TAG_SYMBOL ? !use : !is_displayed(&instance))
        return true;
    look = look_within(&instance, look);
    walk->texts += tag == TAG_TEXT && !look.is_hidden;
    walk->images += tag == TAG_IMAGE && !look.is_hidden;
    if (tag > TAG_USE)
        return true;
    if (!enter_element(&instance) ||
        ((tag == TAG_SVG || tag == TAG_SYMBOL) && !enter_viewport(&instance, use)))
        return false;
    if (is_flat(instance.frame.map))
        return true;
    double stretch = stretch_of(instance.frame.map);
    if (!(stretch <= MAX_MAGNITUDE && stretch >= 1 / MAX_MAGNITUDE))
        return fail(instance.problem, place_of(instance.tree, instance.element),
                    "the transforms scale by a factor that is not from 1e-100 to 1e100");
    if (is_shape(tag))
        return look.is_hidden || walk->visit(walk->context, &instance, &look);
    return (tag == TAG_USE ? walk_use : walk_children)(walk, instance, look);
}

/* A page that is not displayed is a store of shapes for others, as sprite sheets are. */
bool walk_drawing(Walk *walk, const Tree *tree, Problem *problem) {
    Instance root = {tree, tree->elements.at, .problem = problem};
    return enter_page(&root) && (!is_displayed(&root) || is_flat(root.frame.map) ||
                                 walk_children(walk, root, look_within(&root, (Look){0})));
}
