#include "formats/dxf/rewriting.h"

#include <inttypes.h>
#include <stdlib.h>

#include "geometry/vector.h"

/* What becomes of an entity, unless it is replaced by the fitted contours from an index on. */
#define KEPT NONE
#define DROPPED (NONE - 1)

typedef struct Rewriting {
    const Sheet *sheet;
    const Drawing *drawing;
    size_t *fates; /* by record */
    Entity entity;
    size_t wide; /* polylines that were not exploded */
} Rewriting;

static bool is_as_drawn(const Shape *shape) {
    size_t count = 0;
    for (DrawnSegment drawn = {0}; next_as_drawn(shape->curve, &drawn); count++) {
        if (count == shape->count)
            return false;
        smap_arc arc = shape->segments[count].arc;
        if (!same_point(arc.start, drawn.arc.start) || !same_point(arc.end, drawn.arc.end) ||
            arc.bulge != drawn.arc.bulge)
            return false;
    }
    return count == shape->count;
}

static size_t record_of_link(const Drawing *drawing, const Chain *chain, size_t index) {
    return drawing->strands.at[drawing->links.at[chain->first + index].strand].record;
}

bool is_written_already(const Sheet *sheet, const Shape *shape) {
    const Drawing *drawing = sheet->drawing;
    const Chain *chain = &drawing->chains.at[shape->curve->part];
    if (!shape->curve->may_stay || chain->is_mended || !is_as_drawn(shape))
        return false;
    if (!sheet->explodes)
        return chain->count == 1;
    for (size_t i = 0; i < chain->count; i++)
        if (kind_of_record(&drawing->file, record_of_link(drawing, chain, i)) > ENTITY_CIRCLE)
            return false;
    return true;
}

static void settle_fates(Rewriting *rewriting) {
    const Drawing *drawing = rewriting->drawing;
    const Fitted *fitted = rewriting->sheet->fitted.at;
    for (size_t i = 0; i < drawing->file.records.count; i++)
        rewriting->fates[i] = KEPT;
    for (size_t i = 0; i < rewriting->sheet->fitted.count; i++) {
        if (i > 0 && fitted[i].chain == fitted[i - 1].chain)
            continue;
        const Chain *chain = &drawing->chains.at[fitted[i].chain];
        for (size_t link = 0; link < chain->count; link++)
            rewriting->fates[record_of_link(drawing, chain, link)] = DROPPED;
        rewriting->fates[drawing->strands.at[chain->lead].record] = i;
    }
}

/* --split-gap may have cut the chain into several contours. */
static bool put_replacement(Rewriting *rewriting, Pen *pen, size_t record, Problem *problem) {
    const Sheet *sheet = rewriting->sheet;
    const Drawing *drawing = rewriting->drawing;
    const Entity *model = &rewriting->entity;
    if (!read_entity(&rewriting->entity, &drawing->file, record, problem))
        return false;
    bool is_polyline = model->kind == ENTITY_LWPOLYLINE || model->kind == ENTITY_POLYLINE;
    Form form = sheet->explodes && model->width == 0 ? FORM_LINES_AND_ARCS
                : drawing->facts.knows_lwpolyline    ? FORM_LWPOLYLINE
                                                     : FORM_POLYLINE;
    rewriting->wide += pen->stream && sheet->explodes && model->width != 0;
    const Fitted *first = &sheet->fitted.at[rewriting->fates[record]];
    for (const Fitted *fitted = first;
         fitted < sheet->fitted.at + sheet->fitted.count && fitted->chain == first->chain;
         fitted++) {
        DxfOutline outline = outline_of(sheet, fitted);
        outline.model = groups_of(&drawing->file, record);
        outline.succeeds_model = fitted == first;
        outline.z = model->z;
        outline.thickness = model->thickness;
        outline.width = model->width;
        outline.has_continuous_pattern =
            is_polyline && model->numbers.integers[70] & FLAG_CONTINUOUS_PATTERN;
        put_outline(pen, &outline, form);
    }
    return true;
}

static void put_comments(const Pen *pen, const DxfFile *file, size_t record) {
    Group group;
    for (Groups groups = groups_of(file, record); pen->stream && next_group(&groups, &group);)
        if (group.code == CODE_COMMENT)
            put_bytes(pen, group.whole);
}

/* The seed is null if it stays. */
static void put_kept(const Pen *pen, const Facts *facts, const char *seed, const char *from,
                     const char *to) {
    Text old = facts->handle_seed;
    if (seed && old.at && from <= old.at && old.at < to) {
        put_bytes(pen, (Text){from, (size_t)(old.at - from)});
        put_bytes(pen, text_of(seed));
        from = old.at + old.length;
    }
    put_bytes(pen, (Text){from, (size_t)(to - from)});
}

static bool put_file(Rewriting *rewriting, Pen *pen, const char *seed, Problem *problem) {
    const DxfFile *file = &rewriting->drawing->file;
    const Facts *facts = &rewriting->drawing->facts;
    const char *rest = file->bytes.at;
    for (size_t record = 0; record < file->records.count; record++) {
        if (rewriting->fates[record] == KEPT)
            continue;
        put_kept(pen, facts, seed, rest, file->bytes.at + file->records.at[record].offset);
        if (rewriting->fates[record] != DROPPED &&
            !put_replacement(rewriting, pen, record, problem))
            return false;
        size_t end = end_of_entity(file, record);
        for (size_t part = record; part < end; part++)
            put_comments(pen, file, part);
        rest = file->bytes.at + file->records.at[end].offset;
    }
    put_kept(pen, facts, seed, rest, file->bytes.at + file->bytes.count);
    return true;
}

/* The header names the next free handle, so a dry run comes first. */
static bool put_twice(Rewriting *rewriting, FILE *stream, Problem *problem) {
    const DxfFile *file = &rewriting->drawing->file;
    uint64_t last = rewriting->drawing->facts.last_handle;
    Pen dry = {NULL, file->line_end, last}, pen = {stream, file->line_end, last};
    if (!put_file(rewriting, &dry, NULL, problem))
        return false;
    if (dry.last_handle != last && dry.last_handle + 1 <= last)
        return fail(problem, (Place){file->name, 0}, "the drawing has run out of handles");
    char seed[24];
    snprintf(seed, sizeof seed, "%" PRIX64, dry.last_handle + 1);
    return put_file(rewriting, &pen, dry.last_handle != last ? seed : NULL, problem);
}

bool rewrite_drawing(const Sheet *sheet, Document *document, Problem *problem) {
    const DxfFile *file = &sheet->drawing->file;
    Rewriting rewriting = {sheet, sheet->drawing,
                           .fates = calloc(file->records.count, sizeof(size_t))};
    if (!rewriting.fates)
        return fail_for_memory(problem);
    settle_fates(&rewriting);
    bool ok = put_twice(&rewriting, document->stream, problem);
    free(rewriting.fates);
    entity_free(&rewriting.entity);
    return ok && (rewriting.wide == 0 ||
                  note(&document->notes, problem, (Place){file->name, 0},
                       "not exploded, since lines and arcs have no width: %zu polyline%s",
                       rewriting.wide, plural(rewriting.wide)));
}
