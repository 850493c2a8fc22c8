/* JSON's grammar, read as a stream: the caller asks for each value that it expects. */
#ifndef SMAP_FORMATS_JSON_PARSER_H
#define SMAP_FORMATS_JSON_PARSER_H

#include "formats/source.h"
#include "support/array.h"

/* Start it as {.source = source, .line = 1}, and release it with free(parser.text.at). */
typedef struct JsonParser {
    Source *source;
    size_t line, depth;
    ARRAY(char) text; /* the last string or key, terminated */
} JsonParser;

/* Reads one value. In an object, the value's key is in parser->text. */
typedef bool (*JsonVisitor)(JsonParser *parser, void *context);

Place json_place(const JsonParser *parser);

/* The first byte of the next token, or EOF. */
int json_peek(JsonParser *parser);

/* Each reads one value, or words the problem and returns false. */
bool json_object(JsonParser *parser, JsonVisitor member, void *context);
bool json_array(JsonParser *parser, JsonVisitor element, void *context);
bool json_string(JsonParser *parser);
bool json_number(JsonParser *parser, const char *name, double *value);
bool json_skip(JsonParser *parser, void *unused);

/* Fails unless only white space is left. */
bool json_end(JsonParser *parser);

#endif
