#include "formats/gcode/block.h"

#include <string.h>
#include <strings.h>

static char capital_of(char character) {
    if (character >= 'a' && character <= 'z')
        return (char)(character - 'a' + 'A');
    return (char)(character >= 'A' && character <= 'Z' ? character : '\0');
}

static bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

static const char *skip_blanks(const char *text) {
    while (is_blank(*text))
        text++;
    return text;
}

static bool ends_words(char character) {
    return character == '\0' || character == ';' || character == '\r' || character == '\n';
}

static void doubt(Block *block, BlockKind kind) {
    block->kind = kind > block->kind ? kind : block->kind;
}

bool has_code(const Block *block, Code code) {
    for (size_t i = 0; i < block->code_count; i++)
        if (block->codes[i] == code)
            return true;
    return false;
}

bool states_motion(const Block *block) {
    for (size_t i = 0; i < block->code_count; i++)
        if (is_motion_code(block->codes[i]))
            return true;
    return false;
}

static const char *skip_enclosed(const char *text, char closer, Block *block) {
    for (text++; *text != closer; text++)
        if (*text != ';' && ends_words(*text)) {
            doubt(block, BLOCK_GARBLED);
            return text;
        }
    return text + 1;
}

static const char *take_name(const char *text, bool is_first, Block *block) {
    static const struct {
        const char *name;
        BlockKind kind;
    } KEYWORDS[] = {{"GOTO", BLOCK_JUMP},
                    {"GOTOB", BLOCK_JUMP},
                    {"GOTOF", BLOCK_JUMP},
                    {"IF", BLOCK_JUMP},
                    {"REPEAT", BLOCK_JUMP},
                    {"WHILE", BLOCK_JUMP},
                    {"RESTORE_GCODE_STATE", BLOCK_FLOW}};
    size_t length = 0;
    while (capital_of(text[length]) || text[length] == '_')
        length++;
    doubt(block, is_first ? BLOCK_NAMED : BLOCK_GARBLED);
    for (size_t i = 0; is_first && i < sizeof KEYWORDS / sizeof *KEYWORDS; i++)
        if (strlen(KEYWORDS[i].name) == length && strncasecmp(KEYWORDS[i].name, text, length) == 0)
            doubt(block, KEYWORDS[i].kind);
    return text + length;
}

static void add_code(Block *block, char letter, Fixed value) {
    const Fixed tenth = FIXED_ONE / 10;
    if (block->code_count == MAX_CODES)
        doubt(block, BLOCK_ANY_MODE);
    else if (value < 0 || value % tenth != 0 || value / tenth >= M(0))
        doubt(block, BLOCK_GARBLED);
    else
        block->codes[block->code_count++] = (Code)(value / tenth) + (letter == 'M' ? M(0) : 0);
}

static const char *take_word(const char *text, Block *block) {
    char letter = capital_of(*text);
    Word word = {.text = skip_blanks(text + 1)};
    const char *end = scan_fixed(word.text, &word.value, &word.decimals);
    if (!end) {
        bool hides_code = letter == 'G' && (*word.text == '#' || *word.text == '[');
        doubt(block, hides_code ? BLOCK_ANY_MODE : BLOCK_GARBLED);
        return text + 1;
    }
    word.length = (int)(end - word.text);
    if (letter == 'G' || letter == 'M') {
        add_code(block, letter, word.value);
        return end;
    }
    if (block->letters & LETTER(letter))
        doubt(block, BLOCK_GARBLED);
    block->letters |= LETTER(letter);
    block->words[letter - 'A'] = word;
    return end;
}

/* In "X1e-3" the e may be an exponent or the extruder. It is taken for the extruder only where no
 * word is set apart, and it has the case of the word before. */
static bool may_be_exponent(const char *word, const char *end, bool has_blanks) {
    return capital_of(*end) == 'E' && (has_blanks || (*end == 'E') != (*word == capital_of(*word)));
}

static const char *take_other(const char *text, Block *block) {
    if (*text == '(' || *text == '*') {
        block->has_extras = true;
        return *text == '(' ? skip_enclosed(text, ')', block)
                            : text + 1 + strspn(text + 1, "0123456789");
    }
    doubt(block, BLOCK_GARBLED);
    if (*text == '<' || *text == '"')
        return skip_enclosed(text, *text == '<' ? '>' : '"', block);
    return text + 1;
}

static bool is_message(const Block *block) {
    return block->code_count == 1 && (block->codes[0] == M(117) || block->codes[0] == M(118));
}

static void find_flow(Block *block) {
    static const Code CALLS_AND_RETURNS[] = {G(65), M(2),  M(30),  M(72),
                                             M(98), M(99), M(121), M(808)};
    if (block->code_count == 0 || block->kind == BLOCK_NAMED)
        return;
    for (size_t i = 0; i < sizeof CALLS_AND_RETURNS / sizeof *CALLS_AND_RETURNS; i++)
        if (has_code(block, CALLS_AND_RETURNS[i]))
            doubt(block, BLOCK_FLOW);
    /* These go to a line by its N number. */
    if (has_code(block, M(97)) || (has_code(block, M(99)) && word_of(block, 'P')) ||
        (has_code(block, M(98)) && (word_of(block, 'H') || word_of(block, 'Q'))))
        doubt(block, BLOCK_JUMP);
}

void parse_block(const char *line, Block *block) {
    memset(block, 0, offsetof(Block, words));
    const char *text = skip_blanks(line);
    block->is_optional = *text == '/';
    text += block->is_optional || *text == '%';
    bool has_blanks = false, has_label = false;
    while (!ends_words(*text) && !is_message(block)) {
        const char *start = text;
        bool is_first = block->kind == BLOCK_PLAIN && block->code_count == 0 &&
                        !(block->letters & ~LETTER('N'));
        if (is_blank(*text)) {
            has_blanks = true;
            text++;
        } else if (!capital_of(*text)) {
            text = take_other(text, block);
        } else if (capital_of(text[1]) || text[1] == '_') {
            text = take_name(text, is_first, block);
        } else {
            text = take_word(text, block);
            has_label |= is_first && capital_of(*start) == 'O';
            if (may_be_exponent(start, text, has_blanks))
                doubt(block, BLOCK_GARBLED);
        }
    }
    block->tail = text;
    if (has_label)
        doubt(block, block->kind == BLOCK_PLAIN ? BLOCK_LABEL : BLOCK_FLOW);
    find_flow(block);
}
