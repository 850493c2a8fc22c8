#include "formats/svg/choice.h"

#include <stdlib.h>

#include "formats/svg/links.h"
#include "geometry/vector.h"

typedef enum Reason {
    NO_REASON,
    NOT_DRAWN,
    HAS_MARKERS,
    HAS_DASHES,
    IS_FOLLOWED,
    IS_RESOURCE,
    IS_ANIMATED,
    HAS_GROUP_EFFECT,
    IS_SELECTED_BY_NAME,
    HAS_UNCERTAIN_STYLES,
    IS_SET_ELSEWHERE,
    REASON_COUNT
} Reason;

static const char *const REASONS[REASON_COUNT] = {
    [NOT_DRAWN] = "hidden or never used",
    [HAS_MARKERS] = "markers would move",
    [HAS_DASHES] = "dashes would move",
    [IS_FOLLOWED] = "text or a motion runs along the path",
    [IS_RESOURCE] = "part of a clip path, mask, pattern, marker or filter",
    [IS_ANIMATED] = "the geometry is animated",
    [HAS_GROUP_EFFECT] = "Inkscape would apply the group's path effect again",
    [IS_SELECTED_BY_NAME] = "CSS could style a path differently",
    [HAS_UNCERTAIN_STYLES] = "CSS that is not understood may apply",
    [IS_SET_ELSEWHERE] = "the geometry depends on CSS, an entity, a font or a viewport"};

typedef struct Candidate {
    Affine map;     /* where it is drawn largest */
    double stretch; /* of that; 0 if it is not drawn */
    Reason reason;  /* to leave it */
} Candidate;

typedef struct Choice {
    const Tree *tree;
    Candidate *candidates; /* one for each element */
} Choice;

/* With all that it holds or uses. */
static void leave(const Choice *choice, uint32_t index, Reason reason) {
    const Element *elements = choice->tree->elements.at, *element = &elements[index];
    if (choice->candidates[index].reason != NO_REASON)
        return;
    choice->candidates[index].reason = reason;
    if (element->tag != TAG_USE)
        for (uint32_t child = element->first_child; child > 0; child = elements[child].next_sibling)
            leave(choice, child, reason);
    else if (element->target > 0)
        leave(choice, element->target, reason);
}

static bool animates_geometry(const Tree *tree, const Element *animation) {
    const char *name = attribute_of(tree, animation, KEY_ANIMATED);
    Key key = key_named(name ? name : "");
    return key == KEY_POINTS || key == KEY_VIEW_BOX ||
           (key <= KEY_MARKER && key != KEY_DISPLAY && key != KEY_VISIBILITY);
}

static void follow_references(const Choice *choice, uint32_t index) {
    const Tree *tree = choice->tree;
    const Element *element = &tree->elements.at[index];
    Tag tag = element->tag;
    if (tag == TAG_RESOURCE)
        leave(choice, index, IS_RESOURCE);
    else if ((tag == TAG_FOLLOWER || tag == TAG_FILTER_IMAGE) && element->target > 0)
        leave(choice, element->target, tag == TAG_FOLLOWER ? IS_FOLLOWED : IS_RESOURCE);
    else if (tag == TAG_ANIMATION && animates_geometry(tree, element))
        leave(choice, href_of(tree, element) ? element->target : element->parent, IS_ANIMATED);
    else if (tag == TAG_GROUP && attribute_of(tree, element, KEY_PATH_EFFECT))
        leave(choice, index, HAS_GROUP_EFFECT);
}

static bool note_instance(void *context, const Instance *shape, const Look *look) {
    const Choice *choice = context;
    Candidate *candidate = &choice->candidates[shape->element - choice->tree->elements.at];
    double stretch = stretch_of(shape->frame.map);
    if (stretch > candidate->stretch) {
        candidate->map = shape->frame.map;
        candidate->stretch = stretch;
    }
    if (look->has_marker[0] || look->has_marker[1] || look->has_marker[2])
        candidate->reason = HAS_MARKERS;
    else if (look->is_dashed && look->is_stroked)
        candidate->reason = HAS_DASHES;
    else if (look->is_uncertain)
        candidate->reason = HAS_UNCERTAIN_STYLES;
    return true;
}

static bool is_set_elsewhere(const Tree *tree, const Element *element) {
    for (size_t i = element->attributes.start; i < element->attributes.end; i++) {
        const Attribute *attribute = &tree->attributes.at[i];
        const char *value = tree->strings.at + attribute->value;
        bool is_length = attribute->key >= KEY_CX && attribute->key <= KEY_RY;
        double length = 0;
        value = after_spaces(value);
        if (is_length && scan_length(&value, NAN, NAN, &length) && isnan(length))
            return true;
        if (attribute->whole.end == 0 &&
            (is_length || attribute->key == KEY_D || attribute->key == KEY_POINTS))
            return true;
    }
    for (Key key = KEY_CX; element->tag == TAG_ELLIPSE && key <= KEY_RY; key++)
        if (css_value_of(tree, element, key))
            return true;
    return css_value_of(tree, element, KEY_D) ||
           (element->tag != TAG_PATH && attribute_of(tree, element, KEY_D));
}

static Reason reason_to_leave(const Tree *tree, const Element *element,
                              const Candidate *candidate) {
    if (candidate->reason != NO_REASON)
        return candidate->reason;
    if (candidate->stretch == 0)
        return NOT_DRAWN;
    if (element->tag != TAG_PATH &&
        (tree->has_external_css || tree->css_tells_from_path[element->tag]))
        return IS_SELECTED_BY_NAME;
    return is_set_elsewhere(tree, element) ? IS_SET_ELSEWHERE : NO_REASON;
}

/* As near to the true map as may be, so that sides, headings and places in messages are true. */
static Affine similarity_for(const Candidate *candidate) {
    Affine map = candidate->map;
    double angle = atan2(map.across.y, map.across.x);
    Vec across =
        is_similarity(map) ? map.across : scale((Vec){cos(angle), sin(angle)}, candidate->stretch);
    return (Affine){across, cross(map.across, map.up) < 0 ? right_of(across) : left_of(across),
                    isnan(map.shift.x + map.shift.y) ? (Vec){0, 0} : map.shift};
}

static bool visit_chosen(const Choice *choice, Walk *walk, Notes *notes, Problem *problem) {
    const Tree *tree = choice->tree;
    size_t counts[REASON_COUNT] = {0}, lines[REASON_COUNT] = {0};
    for (size_t i = 0; i < tree->elements.count; i++) {
        const Element *element = &tree->elements.at[i];
        if (element->tag > TAG_ELLIPSE)
            continue;
        Reason reason = reason_to_leave(tree, element, &choice->candidates[i]);
        if (counts[reason]++ == 0)
            lines[reason] = element->line;
        if (reason != NO_REASON)
            continue;
        Instance shape = {
            tree, element, {similarity_for(&choice->candidates[i]), {NAN, NAN}, NAN}, problem};
        if (!walk->visit(walk->context, &shape, NULL))
            return false;
    }
    for (Reason reason = NO_REASON + 1; reason < REASON_COUNT; reason++)
        if (counts[reason] > 0 &&
            !note(notes, problem, (Place){tree->file, lines[reason]}, "%zu shape%s left alone: %s",
                  counts[reason], counts[reason] == 1 ? " is" : "s are", REASONS[reason]))
            return false;
    return true;
}

bool walk_rewritable(Walk *walk, const Tree *tree, Notes *notes, Problem *problem) {
    Choice choice = {tree, calloc(tree->elements.count, sizeof(Candidate))};
    if (!choice.candidates)
        return fail_for_memory(problem);
    for (uint32_t i = 0; i < tree->elements.count; i++)
        follow_references(&choice, i);
    Walk survey = {note_instance, &choice, .takes_every_case = true};
    bool ok = walk_drawing(&survey, tree, problem) && visit_chosen(&choice, walk, notes, problem);
    free(choice.candidates);
    return ok;
}
