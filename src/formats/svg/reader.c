#include <stdlib.h>
#include <string.h>

#include "formats/decimal.h"
#include "formats/svg/cascade.h"
#include "formats/svg/choice.h"
#include "formats/svg/links.h"
#include "formats/svg/outline.h"
#include "formats/svg/parser.h"
#include "formats/svg/subpath.h"
#include "formats/svg/svg.h"
#include "geometry/vector.h"

/* An element with a longer id gives its curves the name of its tag. */
enum { MAX_ID_LENGTH = 200 };

typedef struct Reader {
    Reading *reading;
    const Tree *tree;
    Pen pen;
    const Element *element; /* being drawn */
    bool rewrites;
    size_t *curve_counts; /* for each element's id, and after those for each shape's tag */
    size_t clipped, uncertain;
} Reader;

/* Further curves of one name are "name.2" and so on. */
static bool name_curve(Reader *reader) {
    const Tree *tree = reader->tree;
    Reading *reading = reader->reading;
    const char *id = attribute_of(tree, reader->element, KEY_ID);
    bool has_id = id && *id && strnlen(id, MAX_ID_LENGTH + 1) <= MAX_ID_LENGTH;
    size_t *count = &reader->curve_counts[has_id ? find_id(tree, id)->element
                                                 : tree->elements.count + reader->element->tag];
    id = has_id ? id : name_of(tree, reader->element);
    char name[MAX_ID_LENGTH + DIGITS_ROOM];
    for (bool is_new = false; !is_new;) {
        if (++*count == 1)
            snprintf(name, sizeof name, "%s", id);
        else
            snprintf(name, sizeof name, "%s.%zu", id, *count);
        if (!id_set_add(&reading->seen_ids, name, &is_new))
            return fail_for_spill(reader->pen.problem);
    }
    reading->curve.id = strdup(name);
    return reading->curve.id || fail_for_memory(reader->pen.problem);
}

static void release_subpath(Cargo *cargo) {
    free(cargo);
}

/* A subpath without Z has caps, also where its ends meet, so it is not to become a ring. */
static bool deliver(void *context, const Pen *pen) {
    Reader *reader = context;
    Curve *curve = &reader->reading->curve;
    if (reader->rewrites) {
        Subpath *subpath = malloc(sizeof *subpath);
        if (!subpath)
            return fail_for_memory(pen->problem);
        *subpath = (Subpath){{FAMILY_SVG, release_subpath, .holders = 1},
                             reader->element,
                             pen->contour.map,
                             pen->is_closed,
                             pen->is_freeform};
        curve->cargo = &subpath->cargo;
        curve->role = pen->is_closed ? ROLE_LINE : ROLE_ROUTE;
    }
    return name_curve(reader) && reading_deliver(reader->reading);
}

static bool visit(void *context, const Instance *shape, const Look *look) {
    Reader *reader = context;
    reader->element = shape->element;
    reader->clipped += look && look->is_clipped;
    reader->uncertain += look && look->is_uncertain;
    if (isnan(shape->frame.map.shift.x + shape->frame.map.shift.y))
        return fail(shape->problem, place_of(shape->tree, shape->element),
                    "the shape's place is not known: its transform has a transform-box, or an "
                    "origin on a page whose size is not given");
    return draw_outline(&reader->pen, shape);
}

static bool note_count(const Reader *reader, size_t count, const char *noun, const char *fate) {
    return count == 0 ||
           note(&reader->reading->input->notes, reader->pen.problem, (Place){reader->tree->file, 0},
                "%zu %s%s %s", count, noun, count == 1 ? " is" : "s are", fate);
}

static bool read_drawn_shapes(Reader *reader) {
    Walk walk = {visit, .context = reader};
    if (!walk_drawing(&walk, reader->tree, reader->pen.problem))
        return false;
    if (reader->reading->count == 0)
        return fail(reader->pen.problem, (Place){reader->tree->file, 0}, "no shape is drawn%s",
                    walk.texts + walk.images > 0 ? "; text and images must be made paths first"
                                                 : "");
    return note_count(reader, walk.texts, "text", "left out; convert text to paths to keep it") &&
           note_count(reader, walk.images, "image", "left out") &&
           note_count(reader, walk.broken_uses, "use", "left out, naming nothing in this file") &&
           note_count(reader, reader->clipped, "shape", "read whole, though clipped or masked") &&
           note_count(reader, reader->uncertain, "shape",
                      "read without CSS rules that may apply, but are not understood");
}

/* The writer starts with the first curve, so a drawing with nothing to fit gets an empty one. */
static bool read_for_rewriting(Reader *reader) {
    Reading *reading = reader->reading;
    const Tree *tree = reader->tree;
    Notes *notes = &reading->input->notes;
    Walk walk = {visit, .context = reader};
    if (!walk_rewritable(&walk, tree, notes, reader->pen.problem))
        return false;
    if (reading->count == 0) {
        reading->curve.cargo = cargo_hold(reading->space->cargo);
        return reading_deliver(reading);
    }
    for (size_t i = 0; i < tree->elements.count; i++)
        if (tree->elements.at[i].tag == TAG_NATIVE_COPY)
            return note(notes, reader->pen.problem, place_of(tree, &tree->elements.at[i]),
                        "Illustrator's own copy of the drawing is kept, and has the old shapes");
    return true;
}

/* Sets the space's unit, and returns the tolerance in it. */
static double settle_space(Reading *reading, const Tree *tree) {
    const Input *input = reading->input;
    Space *space = reading->space;
    double unit = input->options.unit ? unit_by_name(input->options.unit) : page_unit(tree);
    space->custom = CUSTOM_SHARP_CORNERS;
    space->is_unit_known = unit > 0;
    space->unit = unit > 0 ? unit : CSS_PIXEL;
    return input->tolerance.value > 0 ? space_length(space, input->tolerance) : NAN;
}

static bool read_tree(Reading *reading, Tree *tree) {
    Problem *problem = reading->source.problem;
    if (!parse_svg(tree, &reading->source) || !apply_styles(tree, problem) ||
        !link_elements(tree, problem))
        return false;
    if (tree->has_external_css && !note(&reading->input->notes, problem, (Place){tree->file, 0},
                                        "style sheets in other files are not read"))
        return false;
    Reader reader = {reading, tree, .rewrites = reading->input->wanted == FAMILY_SVG,
                     .curve_counts = calloc(tree->elements.count + TAG_LINE + 1, sizeof(size_t))};
    if (!reader.curve_counts)
        return fail_for_memory(problem);
    Contour contour = {&reading->curve, .tolerance = settle_space(reading, tree)};
    reader.pen = (Pen){contour, tree->file, problem, deliver, .context = &reader};
    reading->space->cargo = reader.rewrites ? cargo_hold(&tree->cargo) : NULL;
    bool ok = reader.rewrites ? read_for_rewriting(&reader) : read_drawn_shapes(&reader);
    free(reader.curve_counts);
    return ok;
}

bool read_svg(Reading *reading) {
    Tree *tree = tree_new(reading->source.name);
    if (!tree)
        return fail_for_memory(reading->source.problem);
    bool ok = read_tree(reading, tree);
    cargo_drop(&tree->cargo);
    return ok;
}
