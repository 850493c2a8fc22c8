/* One line of G-code, cut into words. It points into the line. */
#ifndef SMAP_FORMATS_GCODE_BLOCK_H
#define SMAP_FORMATS_GCODE_BLOCK_H

#include "formats/gcode/fixed.h"

/* A G or M word as one number: G90.1 is G(90) + 1. */
typedef int Code;

#define G(number) ((number)*10)
#define M(number) (100000 + (number)*10)

#define LETTER(capital) (1U << ((capital) - 'A'))
#define AXIS_LETTERS (LETTER('X') | LETTER('Y') | LETTER('Z') | LETTER('E'))

enum { MAX_CODES = 16 };

/* From the best understood on. */
typedef enum BlockKind {
    BLOCK_PLAIN,
    BLOCK_LABEL,    /* the O number of the program, or further on of a subprogram */
    BLOCK_GARBLED,  /* with more than words, such as an expression; its codes are only likely */
    BLOCK_NAMED,    /* a macro, or another command with a name */
    BLOCK_FLOW,     /* the next line may be reached in any mode that the file uses */
    BLOCK_ANY_MODE, /* it has a G word that cannot be read */
    BLOCK_JUMP      /* any line may be reached from here */
} BlockKind;

typedef struct Word {
    Fixed value;
    int decimals;     /* -1 without a point */
    int length;       /* of the text, */
    const char *text; /* which is the number as it was written */
} Word;

typedef struct Block {
    BlockKind kind;
    bool is_optional; /* whether a slash lets the operator skip it */
    bool has_extras;  /* a checksum, or a comment in parentheses, which may be a command */
    unsigned letters; /* of its words, but for G and M */
    size_t code_count;
    Code codes[MAX_CODES];
    const char *tail; /* the comment after a semicolon, if any, and the line's ending */
    Word words['Z' - 'A' + 1];
} Block;

/* The line ends at its line break or at a zero. */
void parse_block(const char *line, Block *block);

bool has_code(const Block *block, Code code);
bool states_motion(const Block *block);

/* Null if there is none. */
static inline const Word *word_of(const Block *block, char capital) {
    return block->letters & LETTER(capital) ? &block->words[capital - 'A'] : NULL;
}

static inline bool is_m_code(Code code) {
    return code >= M(0);
}

static inline bool is_motion_code(Code code) {
    return code == G(0) || code == G(1) || code == G(2) || code == G(3);
}

#endif
