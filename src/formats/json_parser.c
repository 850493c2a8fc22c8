#include "formats/json_parser.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "formats/number.h"
#include "formats/text.h"

/* Bounds the recursion. smap's own files nest five deep. */
enum { MAX_DEPTH = 64 };

Place json_place(const JsonParser *parser) {
    return (Place){parser->source->name, parser->line};
}

static bool expected(JsonParser *parser, const char *what) {
    return fail(parser->source->problem, json_place(parser), "expected %s%s", what,
                source_peek(parser->source) == EOF ? ", but the file ends" : "");
}

static int take_byte(JsonParser *parser) {
    int byte = source_peek(parser->source);
    parser->source->next += byte != EOF;
    return byte;
}

static bool is_one_of(int byte, const char *set) {
    return byte > 0 && strchr(set, byte);
}

int json_peek(JsonParser *parser) {
    while (is_one_of(source_peek(parser->source), " \t\r\n"))
        parser->line += take_byte(parser) == '\n';
    return source_peek(parser->source);
}

static bool accept(JsonParser *parser, char token) {
    return json_peek(parser) == token && take_byte(parser) == token;
}

static bool append(JsonParser *parser, int byte) {
    return ARRAY_PUSH(parser->text, (char)byte) || fail_for_memory(parser->source->problem);
}

static bool read_code_unit(JsonParser *parser, uint32_t *unit) {
    char digits[5] = {0};
    for (size_t i = 0; i < 4; i++) {
        if (!isxdigit(source_peek(parser->source)))
            return false;
        digits[i] = (char)take_byte(parser);
    }
    *unit = (uint32_t)strtoul(digits, NULL, 16);
    return true;
}

/* A character beyond U+FFFF is escaped as a high surrogate and then a low one. */
static bool read_escaped_character(JsonParser *parser, uint32_t *character) {
    const uint32_t first_high = 0xD800, first_low = 0xDC00;
    uint32_t low = 0;
    if (!read_code_unit(parser, character))
        return false;
    if (!is_surrogate(*character))
        return *character != 0;
    if (*character >= first_low || take_byte(parser) != '\\')
        return false;
    if (take_byte(parser) != 'u' || !read_code_unit(parser, &low))
        return false;
    *character = 0x10000 + ((*character - first_high) << 10) + (low - first_low);
    return is_surrogate(low) && low >= first_low;
}

static bool read_escape(JsonParser *parser) {
    static const char LETTERS[] = "\"\\/bfnrt", MEANINGS[] = "\"\\/\b\f\n\r\t";
    int letter = take_byte(parser);
    if (is_one_of(letter, LETTERS))
        return append(parser, MEANINGS[strchr(LETTERS, letter) - LETTERS]);
    uint32_t character = 0;
    if (letter != 'u' || !read_escaped_character(parser, &character))
        return expected(parser, "a valid character after the backslash");
    char bytes[UTF8_MAX_LENGTH];
    size_t length = utf8_encode(character, bytes);
    for (size_t i = 0; i < length; i++)
        if (!append(parser, bytes[i]))
            return false;
    return true;
}

bool json_string(JsonParser *parser) {
    if (!accept(parser, '"'))
        return expected(parser, "a string");
    parser->text.count = 0;
    for (int byte = take_byte(parser); byte != '"'; byte = take_byte(parser)) {
        if (byte < ' ')
            return expected(parser, "a closing quote");
        if (!(byte == '\\' ? read_escape(parser) : append(parser, byte)))
            return false;
    }
    return append(parser, '\0');
}

/* A number or a literal. */
static bool read_word(JsonParser *parser, const char *what) {
    parser->text.count = 0;
    for (int byte = json_peek(parser); isalnum(byte) || is_one_of(byte, "+-.");
         byte = source_peek(parser->source))
        if (!append(parser, take_byte(parser)))
            return false;
    return parser->text.count > 0 ? append(parser, '\0') : expected(parser, what);
}

bool json_number(JsonParser *parser, const char *name, double *value) {
    return read_word(parser, "a number") &&
           read_number(parser->text.at, value, name, json_place(parser), parser->source->problem);
}

static bool read_key(JsonParser *parser) {
    return json_string(parser) && (accept(parser, ':') || expected(parser, "':'"));
}

static bool read_items(JsonParser *parser, char closer, JsonVisitor visit, void *context) {
    if (accept(parser, closer))
        return true;
    if (++parser->depth > MAX_DEPTH)
        return fail(parser->source->problem, json_place(parser), "nested more than %d deep",
                    MAX_DEPTH);
    bool has_keys = closer == '}';
    do {
        if ((has_keys && !read_key(parser)) || !visit(parser, context))
            return false;
    } while (accept(parser, ','));
    parser->depth--;
    return accept(parser, closer) || expected(parser, has_keys ? "',' or '}'" : "',' or ']'");
}

bool json_object(JsonParser *parser, JsonVisitor member, void *context) {
    return accept(parser, '{') ? read_items(parser, '}', member, context) : expected(parser, "'{'");
}

bool json_array(JsonParser *parser, JsonVisitor element, void *context) {
    return accept(parser, '[') ? read_items(parser, ']', element, context)
                               : expected(parser, "'['");
}

static bool is_scalar(const char *word) {
    return strcmp(word, "true") == 0 || strcmp(word, "false") == 0 || strcmp(word, "null") == 0 ||
           is_number(word);
}

bool json_skip(JsonParser *parser, void *unused) {
    switch (json_peek(parser)) {
    case '{':
        return json_object(parser, json_skip, unused);
    case '[':
        return json_array(parser, json_skip, unused);
    case '"':
        return json_string(parser);
    default:
        return read_word(parser, "a value") &&
               (is_scalar(parser->text.at) || expected(parser, "a value"));
    }
}

bool json_end(JsonParser *parser) {
    return json_peek(parser) == EOF || expected(parser, "the end of the file");
}
