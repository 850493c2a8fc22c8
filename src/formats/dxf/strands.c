#include "formats/dxf/strands.h"

#include "formats/dxf/draw.h"
#include "formats/dxf/style.h"
#include "formats/number.h"
#include "geometry/vector.h"

typedef struct Search {
    Drawing *drawing;
    const Blocks *blocks;
    const DxfLayers *layers;
    bool rewrites;
    Problem *problem;
    Styles styles;
    Curve sketch;
    Symbols unfitted; /* such as "tilted ARC", with how many there are */
    size_t anchored, interpolated;
} Search;

/* One block in one placement. */
typedef struct Scope {
    const Block *block;
    size_t placement, layer;
} Scope;

static bool count_unfitted(Search *search, const char *why, size_t record) {
    char label[128];
    Text type = search->drawing->file.records.at[record].type;
    snprintf(label, sizeof label, "%s%s%.*s", why, *why ? " " : "", SHOWN(type));
    size_t index = symbols_add(&search->unfitted, text_of(label));
    if (index == NONE)
        return fail_for_memory(search->problem);
    search->unfitted.list.at[index].value++;
    return true;
}

/* Whether a vertex has more to it than a fit could hand on. */
static bool has_annotated_vertex(const Drawing *drawing, size_t record) {
    for (size_t end = end_of_entity(&drawing->file, record); ++record < end;) {
        Group group;
        for (Groups groups = groups_of(&drawing->file, record); next_group(&groups, &group);)
            if (group.code >= CODE_XDATA || group.code == CODE_BRACE ||
                (group.code == 5 && is_referenced(&drawing->facts, group.value)))
                return true;
    }
    return false;
}

/* Why it cannot be fitted, or null. */
static const char *obstacle_of(const Search *search, const Entity *entity, size_t record,
                               const DxfLayer *layer) {
    bool is_hidden = entity->numbers.integers[60] == 1 || layer->is_frozen ||
                     (layer->is_off && entity->kind != ENTITY_INSERT);
    if (is_hidden && !search->rewrites)
        return "hidden";
    if (is_mesh(entity))
        return "mesh";
    if (!entity->is_level)
        return "tilted or 3-D";
    if (search->rewrites && entity->is_tapered)
        return "tapered";
    return search->rewrites && has_annotated_vertex(search->drawing, record) ? "annotated" : NULL;
}

static bool add_strand(Search *search, const Entity *entity, Strand strand) {
    Drawing *drawing = search->drawing;
    const Placement *placement = &drawing->placements.at[strand.placement];
    if (!draw_entity(entity, placement->map, INFINITY, &search->sketch, search->problem))
        return false;
    const Vec *points = search->sketch.points.at;
    size_t count = search->sketch.points.count;
    if (count < 2)
        return count_unfitted(search, "zero-length", strand.record);
    double z = placement->z_shift + placement->z_scale * entity->z;
    if (!(fabs(z) <= MAX_MAGNITUDE))
        return fail(search->problem, entity->place, "the entity is higher than the limit of 1e100");
    strand.ends[0] = points[0];
    strand.ends[1] = points[count - 1];
    for (size_t i = 1; i < count; i++)
        strand.length += distance(points[i - 1], points[i]);
    bool is_open = !same_point(strand.ends[0], strand.ends[1]);
    bool is_anchored = search->rewrites && is_open &&
                       (entity->has_reactors || is_referenced(&drawing->facts, entity->handle));
    if (is_open && !is_anchored) {
        strand.style = style_of(&search->styles, entity, groups_of(&drawing->file, strand.record),
                                search->rewrites);
        if (strand.style == NONE)
            return fail_for_memory(search->problem);
    }
    search->anchored += is_anchored;
    search->interpolated += entity->kind == ENTITY_SPLINE && entity->vertices.count == 0;
    drawing->has_heights |= z != 0;
    return ARRAY_PUSH(drawing->strands, strand) || fail_for_memory(search->problem);
}

static bool search_block(Search *search, const Block *block, Placement placement, size_t layer);

static bool expand(Search *search, const Entity *insert, size_t record, Scope scope) {
    const Block *block = block_of_insert(search->blocks, insert);
    if (!block || block->is_external)
        return count_unfitted(search, block ? "external" : "undefined", record);
    const DxfFile *file = &search->drawing->file;
    bool ok = true;
    for (size_t next = record + 1; ok && record_is(file, next, "ATTRIB"); next++)
        ok = count_unfitted(search, "", next);
    Placement outer = search->drawing->placements.at[scope.placement];
    for (size_t copy = 0; ok && copy < count_copies(insert); copy++)
        ok = search_block(search, block, place_copy(insert, block, copy, outer), scope.layer);
    return ok;
}

static bool take_entity(Search *search, const Entity *entity, size_t record, Scope scope) {
    size_t own = symbols_find(&search->layers->names, entity->layer);
    scope.layer = own == LAYER_ZERO ? scope.layer : own;
    const DxfLayer *layer = &search->layers->list.at[scope.layer];
    bool is_chosen =
        search->rewrites && own == LAYER_ZERO ? !scope.block->is_zero_spared : layer->is_chosen;
    if (search->rewrites ? entity->kind >= ENTITY_INSERT || !is_chosen
                         : entity->kind != ENTITY_INSERT && !is_chosen)
        return true;
    if (entity->kind > ENTITY_INSERT)
        return count_unfitted(search, "", record);
    const char *obstacle = is_on_paper(entity, scope.block)
                               ? "paper-space"
                               : obstacle_of(search, entity, record, layer);
    if (obstacle)
        return count_unfitted(search, obstacle, record);
    if (entity->kind == ENTITY_INSERT)
        return expand(search, entity, record, scope);
    return add_strand(search, entity,
                      (Strand){record, scope.placement, scope.layer, .style = NONE});
}

static bool search_block(Search *search, const Block *block, Placement placement, size_t layer) {
    Drawing *drawing = search->drawing;
    Scope scope = {block, drawing->placements.count, layer};
    Entity entity = {0};
    bool ok = ARRAY_PUSH(drawing->placements, placement) || fail_for_memory(search->problem);
    for (size_t record = block->first; ok && record < block->end;
         record = end_of_entity(&drawing->file, record))
        ok = read_entity(&entity, &drawing->file, record, search->problem) &&
             take_entity(search, &entity, record, scope);
    entity_free(&entity);
    return ok;
}

static bool tell(const Search *search, Notes *notes) {
    Place file = {search->drawing->file.name, 0};
    Problem *problem = search->problem;
    char list[2048] = "";
    for (size_t i = 0, used = 0; i < search->unfitted.list.count && used < sizeof list; i++)
        used +=
            (size_t)snprintf(list + used, sizeof list - used, "%s%zu %s", i ? ", " : "",
                             search->unfitted.list.at[i].value, search->unfitted.list.at[i].text);
    if (search->drawing->strands.count == 0 && !search->rewrites)
        return fail(problem, file, "there is no line or curve to fit%s%s", *list ? ", only " : "",
                    list);
    return (!*list || note(notes, problem, file, "%s: %s",
                           search->rewrites ? "kept but not fitted" : "left out", list)) &&
           (search->anchored == 0 ||
            note(notes, problem, file,
                 "not chained, since groups, hatches or other objects refer to them: %zu entit%s",
                 search->anchored, search->anchored == 1 ? "y" : "ies")) &&
           (search->interpolated == 0 ||
            note(notes, problem, file,
                 "%zu SPLINE%s with only fit points, between which CAD programs may differ",
                 search->interpolated, plural(search->interpolated)));
}

bool find_strands(Drawing *drawing, const Blocks *blocks, const DxfLayers *layers, bool rewrites,
                  Notes *notes, Problem *problem) {
    Search search = {drawing, blocks, layers, rewrites, .problem = problem};
    bool ok = true;
    for (size_t i = 0; ok && i < blocks->list.count; i++) {
        const Block *block = &blocks->list.at[i];
        double size = rewrites ? block->stretch : 1;
        if (rewrites ? block->is_shown : block->is_model)
            ok = search_block(&search, block, (Placement){{{size, 0}, {0, size}, {0, 0}}, 1, 0},
                              LAYER_ZERO);
    }
    ok = ok && tell(&search, notes);
    styles_free(&search.styles);
    curve_free(&search.sketch);
    symbols_free(&search.unfitted);
    return ok;
}
