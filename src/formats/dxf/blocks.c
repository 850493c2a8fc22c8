#include "formats/dxf/blocks.h"

#include <stdlib.h>

#include "formats/dxf/draw.h"
#include "geometry/vector.h"

enum { MAX_NESTING = 64 };

typedef struct Nesting {
    Blocks *blocks;
    const DxfFile *file;
    const DxfLayers *layers;
    Problem *problem;
    Entity entity;
    ARRAY(size_t) order; /* of the blocks, each after those that it holds */
} Nesting;

/* CAD programs take a scale of 0 for 1. */
static double scale_of(const Entity *insert, int code) {
    return insert->numbers.reals[code] != 0 ? insert->numbers.reals[code] : 1;
}

static size_t count_of(const Entity *insert, int code) {
    return insert->numbers.integers[code] > 1 ? (size_t)insert->numbers.integers[code] : 1;
}

size_t count_copies(const Entity *insert) {
    return count_of(insert, 70) * count_of(insert, 71);
}

/* The steps of an array turn with the insert, but are not scaled. */
Placement place_copy(const Entity *insert, const Block *block, size_t copy, Placement outer) {
    const double *reals = insert->numbers.reals;
    size_t row = copy / count_of(insert, 70), column = copy % count_of(insert, 70);
    Vec across = direction_at(reals[50]),
        step = {(double)column * reals[44], (double)row * reals[45]};
    Affine turned = {across, left_of(across), point_at(&insert->numbers, 10)};
    Affine scaled = {{scale_of(insert, 41), 0}, {0, scale_of(insert, 42)}, step};
    scaled.shift = affine_apply(scaled, scale(block->base, -1));
    Affine inner = affine_compose(own_system(insert), affine_compose(turned, scaled));
    double z_scale = insert->is_mirrored ? -scale_of(insert, 43) : scale_of(insert, 43);
    return (Placement){affine_compose(outer.map, inner), outer.z_scale * z_scale,
                       outer.z_shift + outer.z_scale * (insert->z - z_scale * block->base_z)};
}

Block *block_of_insert(const Blocks *blocks, const Entity *insert) {
    size_t index = symbols_find(&blocks->names, insert->block_name);
    return index == NONE ? NULL : &blocks->list.at[blocks->names.list.at[index].value];
}

static bool name_block(Nesting *nesting, size_t record, Block *block) {
    const Entity *head = &nesting->entity;
    Symbols *names = &nesting->blocks->names;
    if (!read_entity(&nesting->entity, nesting->file, record, nesting->problem))
        return false;
    if (!record_is(nesting->file, block->end, "ENDBLK"))
        return fail(nesting->problem, head->place, "the BLOCK has no ENDBLK");
    block->base = point_at(&head->numbers, 10);
    block->base_z = head->numbers.reals[30];
    block->is_external = head->numbers.integers[70] & FLAG_EXTERNAL;
    block->is_model =
        text_is(head->block_name, "*MODEL_SPACE") || text_is(head->block_name, "$MODEL_SPACE");
    if (symbols_find(names, head->block_name) != NONE && block->first < block->end)
        return fail(nesting->problem, head->place, "the block '%.*s' is defined twice",
                    SHOWN(head->block_name));
    size_t known = names->list.count, index = symbols_add(names, head->block_name);
    if (index == known)
        names->list.at[index].value = nesting->blocks->list.count;
    return index != NONE || fail_for_memory(nesting->problem);
}

static bool list_blocks(Nesting *nesting) {
    const DxfFile *file = nesting->file;
    for (size_t record = 0; record + 1 < file->records.count; record++) {
        bool is_model =
            record_is(file, record, "SECTION") && text_is(value_in(file, record, 2), "ENTITIES");
        if (!is_model && !record_is(file, record, "BLOCK"))
            continue;
        Block block = {record + 1, record + 1, .is_model = is_model};
        while (!record_is(file, block.end, "ENDSEC") &&
               (is_model ||
                !(record_is(file, block.end, "ENDBLK") || record_is(file, block.end, "BLOCK"))))
            block.end++;
        if (!is_model && !name_block(nesting, record, &block))
            return false;
        if (!ARRAY_PUSH(nesting->blocks->list, block))
            return fail_for_memory(nesting->problem);
        record = block.end;
    }
    return true;
}

/* Reads the record if it is an insert. The block is null unless it is one that the file has. */
static bool find_inserted(Nesting *nesting, size_t record, Block **inner) {
    *inner = NULL;
    if (!record_is(nesting->file, record, "INSERT"))
        return true;
    if (!read_entity(&nesting->entity, nesting->file, record, nesting->problem))
        return false;
    *inner = block_of_insert(nesting->blocks, &nesting->entity);
    return true;
}

static bool measure(Nesting *nesting, Block *block, size_t level) {
    if (block->depth > 0)
        return true;
    const Record *records = nesting->file->records.at;
    size_t depth = 0;
    block->is_open = true;
    for (size_t record = block->first; record < block->end; record++) {
        Block *inner = NULL;
        if (!find_inserted(nesting, record, &inner))
            return false;
        if (!inner)
            continue;
        const Entity *insert = &nesting->entity;
        if (inner->is_open)
            return fail(nesting->problem, insert->place, "the block '%.*s' is inserted into itself",
                        SHOWN(insert->block_name));
        if (level + (inner->depth > 0 ? inner->depth : 1) > MAX_NESTING)
            return fail(nesting->problem, insert->place,
                        "blocks are nested more deeply than the limit of %d", MAX_NESTING);
        double copies = is_on_paper(insert, block) ? 0 : (double)count_copies(insert);
        if (!measure(nesting, inner, level + 1))
            return false;
        size_t bytes = records[inner->end + 1].offset - records[inner->first - 1].offset;
        block->expansion += copies > 0 ? copies * ((double)bytes + inner->expansion) : 0;
        depth = inner->depth > depth ? inner->depth : depth;
    }
    block->is_open = false;
    block->depth = depth + 1;
    return ARRAY_PUSH(nesting->order, (size_t)(block - nesting->blocks->list.at)) ||
           fail_for_memory(nesting->problem);
}

static void hand_down(const Nesting *nesting, const Block *outer, Block *inner) {
    const Entity *insert = &nesting->entity;
    double flat = fmax(fabs(scale_of(insert, 41)), fabs(scale_of(insert, 42)));
    inner->stretch =
        fmax(inner->stretch, flat * (insert->is_level ? outer->stretch : outer->solid_stretch));
    inner->solid_stretch =
        fmax(inner->solid_stretch, fmax(flat, fabs(scale_of(insert, 43))) * outer->solid_stretch);
    inner->is_inserted = true;
    if (!outer->is_shown || is_on_paper(insert, outer))
        return;
    size_t layer = symbols_find(&nesting->layers->names, insert->layer);
    inner->is_shown = true;
    inner->is_zero_spared |=
        layer == LAYER_ZERO ? outer->is_zero_spared : !nesting->layers->list.at[layer].is_chosen;
}

/* A block that nothing inserts may be a layout or the picture of a dimension, at full size. */
static bool spread_scales(Nesting *nesting) {
    for (size_t i = nesting->order.count; i-- > 0;) {
        Block *block = &nesting->blocks->list.at[nesting->order.at[i]];
        if (block->is_model || !block->is_inserted) {
            block->stretch = fmax(block->stretch, 1);
            block->solid_stretch = fmax(block->solid_stretch, 1);
            block->is_shown = block->is_model;
            block->is_zero_spared = !nesting->layers->list.at[LAYER_ZERO].is_chosen;
        }
        for (size_t record = block->first; record < block->end; record++) {
            Block *inner = NULL;
            if (!find_inserted(nesting, record, &inner))
                return false;
            if (inner)
                hand_down(nesting, block, inner);
        }
    }
    return true;
}

bool read_blocks(Blocks *blocks, const DxfFile *file, const DxfLayers *layers, Problem *problem) {
    Nesting nesting = {blocks, file, layers, .problem = problem};
    bool ok = list_blocks(&nesting);
    for (size_t i = 0; ok && i < blocks->list.count; i++)
        ok = measure(&nesting, &blocks->list.at[i], 0);
    ok = ok && spread_scales(&nesting);
    entity_free(&nesting.entity);
    free(nesting.order.at);
    return ok;
}

void blocks_free(Blocks *blocks) {
    free(blocks->list.at);
    symbols_free(&blocks->names);
}
