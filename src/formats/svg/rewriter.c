#include "formats/svg/rewriter.h"

#include <stdlib.h>

#include "formats/svg/path_text.h"
#include "geometry/vector.h"

typedef struct Rewriter {
    const Tree *tree;
    FILE *stream;
    size_t copied;          /* the characters of the input that are dealt with */
    const Element *element; /* whose subpaths are being gathered, or null */
    Chars data;
    bool is_changed;
    /* End tags that must follow a renamed start tag. The innermost is last. */
    ARRAY(Span) closings;
} Rewriter;

static void put_text(const Rewriter *rewriter, const char *text) {
    const Tree *tree = rewriter->tree;
    if (tree->char_size == 1) {
        fputs(text, rewriter->stream);
        return;
    }
    for (; *text; text++) {
        fputc(tree->is_big_endian ? 0 : *text, rewriter->stream);
        fputc(tree->is_big_endian ? *text : 0, rewriter->stream);
    }
}

/* Copies up to the span, and writes the text in its place. */
static void replace(Rewriter *rewriter, Span span, const char *text) {
    const Tree *tree = rewriter->tree;
    fwrite(tree->bytes.at + rewriter->copied * tree->char_size, tree->char_size,
           span.start - rewriter->copied, rewriter->stream);
    put_text(rewriter, text);
    rewriter->copied = span.end;
}

static void close_before(Rewriter *rewriter, size_t place) {
    while (rewriter->closings.count > 0 &&
           rewriter->closings.at[rewriter->closings.count - 1].start < place)
        replace(rewriter, rewriter->closings.at[--rewriter->closings.count], "path");
}

static bool holds_geometry(Tag tag, Key key) {
    return tag == TAG_PATH      ? key == KEY_D
           : tag == TAG_ELLIPSE ? key >= KEY_CX && key <= KEY_RY
                                : key == KEY_POINTS;
}

/* The new data take the place of the first attribute that held the old. */
static void replace_attributes(Rewriter *rewriter) {
    const Element *element = rewriter->element;
    bool has_data = false;
    for (size_t i = element->attributes.start; i < element->attributes.end; i++) {
        const Attribute *attribute = &rewriter->tree->attributes.at[i];
        bool is_geometry = holds_geometry(element->tag, attribute->key);
        bool is_stale = attribute->key == KEY_RECIPE || attribute->key == KEY_PATH_EFFECT;
        if (is_geometry && !has_data) {
            replace(rewriter, (Span){attribute->key_text.start, attribute->whole.end}, "d=\"");
            put_text(rewriter, rewriter->data.at);
            put_text(rewriter, "\"");
            has_data = true;
        } else if ((is_geometry || is_stale) && attribute->whole.end > 0) {
            replace(rewriter, attribute->whole, "");
        }
    }
}

/* Goes on to the subpaths of the next element, or to none. */
static bool turn_to(Rewriter *rewriter, const Element *next, Problem *problem) {
    const Element *element = rewriter->element;
    if (next == element)
        return true;
    if (rewriter->is_changed) {
        close_before(rewriter, element->opening.start);
        replace(rewriter, element->opening, "path");
        replace_attributes(rewriter);
        if (element->closing.end > 0 && !ARRAY_PUSH(rewriter->closings, element->closing))
            return fail_for_memory(problem);
    }
    rewriter->element = next;
    rewriter->data.count = 0;
    rewriter->is_changed = false;
    return true;
}

static bool is_exact_arc(const Curve *curve, const smap_segment *segment) {
    size_t low = 0;
    for (size_t high = curve->exact_arcs.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (curve->exact_arcs.at[middle].first < segment->first_point)
            low = middle + 1;
        else
            high = middle;
    }
    const ExactArc *exact = low < curve->exact_arcs.count ? &curve->exact_arcs.at[low] : NULL;
    return exact && exact->first == segment->first_point && exact->bulge == segment->arc.bulge &&
           same_point(curve->points.at[exact->last], segment->arc.end);
}

/* Whether the fit found the very lines and arcs that the file has. */
static bool is_as_read(const Shape *shape, const Subpath *subpath) {
    const Curve *curve = shape->curve;
    if (subpath->is_freeform || curve->columns[COLUMN_NUMBER].count > 0 ||
        (shape->closed && !subpath->is_closed))
        return false;
    for (size_t i = 0; i < shape->count; i++) {
        const smap_segment *segment = &shape->segments[i];
        size_t first = segment->first_point;
        bool is_edge = segment->arc.bulge == 0 && first + 1 < curve->points.count &&
                       same_point(curve->points.at[first + 1], segment->arc.end);
        if (!same_point(curve->points.at[first], segment->arc.start) ||
            !(is_edge || is_exact_arc(curve, segment)))
            return false;
    }
    return true;
}

static bool begin(Document *document, Problem *problem) {
    if (is_on_the_ground(document->space))
        return fail(problem, (Place){document->destination.input, 0},
                    "a drawing that is given a CRS cannot be written back as SVG");
    Rewriter *rewriter = document->state = malloc(sizeof *rewriter);
    if (!rewriter)
        return fail_for_memory(problem);
    *rewriter = (Rewriter){(const Tree *)document->space->cargo, .stream = document->stream};
    return true;
}

static bool add_shape(Document *document, const Shape *shape, Problem *problem) {
    Rewriter *rewriter = document->state;
    const Subpath *subpath = (const Subpath *)shape->curve->cargo;
    if (!turn_to(rewriter, subpath->element, problem))
        return false;
    rewriter->is_changed |= !is_as_read(shape, subpath);
    return append_spline(&rewriter->data, shape, subpath) || fail_for_memory(problem);
}

static bool pass(Document *document, const Curve *curve, Problem *problem) {
    Rewriter *rewriter = document->state;
    if (curve->points.count == 0)
        return true;
    const Subpath *subpath = (const Subpath *)curve->cargo;
    return turn_to(rewriter, subpath->element, problem) &&
           (append_dot(&rewriter->data, curve->points.at[0], subpath) || fail_for_memory(problem));
}

static bool end(Document *document, Problem *problem) {
    Rewriter *rewriter = document->state;
    uint32_t size = (uint32_t)(rewriter->tree->bytes.count / rewriter->tree->char_size);
    if (!turn_to(rewriter, NULL, problem))
        return false;
    close_before(rewriter, size);
    replace(rewriter, (Span){size, size}, "");
    return true;
}

static void release(Document *document) {
    Rewriter *rewriter = document->state;
    if (rewriter) {
        free(rewriter->data.at);
        free(rewriter->closings.at);
    }
    free(rewriter);
}

const Writer SVG_REWRITER = {
    .begin = begin, .add = add_shape, .end = end, .release = release, .pass = pass};
