/* The blocks of a drawing, and how they are inserted into each other. */
#ifndef SMAP_FORMATS_DXF_BLOCKS_H
#define SMAP_FORMATS_DXF_BLOCKS_H

#include "formats/dxf/layers.h"

/* A section of entities is a block too. */
typedef struct Block {
    size_t first, end; /* its entities' records */
    smap_point base;
    double base_z;
    bool is_model, is_external;

    double expansion; /* the bytes that its inserts stand for */
    size_t depth;     /* of the blocks in it, plus 1; 0 if not yet known */
    bool is_open;     /* while that is being found */

    bool is_shown;        /* whether the model has it, at any depth */
    bool is_inserted;     /* anywhere */
    bool is_zero_spared;  /* whether an insert gives its layer 0 a layer that is not chosen */
    double stretch;       /* no insert enlarges a length in its plane by more */
    double solid_stretch; /* the same for any direction */
} Block;

typedef struct Blocks {
    ARRAY(Block) list;
    Symbols names; /* with indices of the list as values */
} Blocks;

/* Fails if blocks hold themselves or nest too deeply. */
bool read_blocks(Blocks *blocks, const DxfFile *file, const DxfLayers *layers, Problem *problem);

/* Null if the file lacks it. */
Block *block_of_insert(const Blocks *blocks, const Entity *insert);

static inline bool is_on_paper(const Entity *entity, const Block *block) {
    return block->is_model && entity->numbers.integers[67] == 1;
}

/* An insert may be an array. */
size_t count_copies(const Entity *insert);
Placement place_copy(const Entity *insert, const Block *block, size_t copy, Placement outer);

void blocks_free(Blocks *blocks);

#endif
