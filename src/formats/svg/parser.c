#include "formats/svg/parser.h"

/* Declares expat's guard against entities that multiply. */
#define XML_DTD
#include <expat.h>
#include <iconv.h>
#include <string.h>

#include "formats/svg/spans.h"
#include "formats/svg/vocabulary.h"
#include "formats/text.h"

/* How many times larger entities may make a file, once that is more than expat's 8 MB. */
enum { MAX_AMPLIFICATION = 10 };

typedef struct Parser {
    XML_Parser expat;
    Tree *tree;
    Problem *problem;
    bool has_failed;
    size_t depth;
    uint32_t open[MAX_SVG_DEPTH], last_child[MAX_SVG_DEPTH];
} Parser;

static Place place_now(const Parser *parser) {
    return (Place){parser->tree->file, XML_GetCurrentLineNumber(parser->expat)};
}

static Span name_now(const Parser *parser) {
    size_t byte = (size_t)XML_GetCurrentByteIndex(parser->expat);
    return tag_name_at(parser->tree, byte / parser->tree->char_size);
}

static void stop_unless(Parser *parser, bool ok) {
    if (ok)
        return;
    parser->has_failed = true;
    XML_StopParser(parser->expat, XML_FALSE);
}

static bool fail_for_size(Problem *problem, Place place) {
    return fail(problem, place, "the drawing is larger than the limit of %d MB", MAX_SVG_MEGABYTES);
}

static bool store(Parser *parser, Chars *chars, const char *text, size_t size) {
    if (chars->count + size > MAX_SVG_BYTES)
        return fail_for_size(parser->problem, place_now(parser));
    return append_chars(chars, text, size) || fail_for_memory(parser->problem);
}

static bool store_string(Parser *parser, const char *text, uint32_t *offset) {
    *offset = (uint32_t)parser->tree->strings.count;
    return store(parser, &parser->tree->strings, text, strlen(text) + 1);
}

static bool add_attributes(Parser *parser, Element *element, const char **pairs) {
    Tree *tree = parser->tree;
    int written = element->opening.end > 0 ? XML_GetSpecifiedAttributeCount(parser->expat) : 0;
    uint32_t cursor = element->opening.end;
    element->attributes.start = (uint32_t)tree->attributes.count;
    for (int i = 0; pairs[i]; i += 2) {
        Attribute attribute = {.key = key_of_name(pairs[i])};
        if (i < written)
            locate_attribute(tree, &cursor, &attribute);
        if (attribute.key == KEY_COUNT || (attribute.key == KEY_RECIPE && i >= written))
            continue;
        if (!store_string(parser, pairs[i + 1], &attribute.value))
            return false;
        if (!ARRAY_PUSH(tree->attributes, attribute))
            return fail_for_memory(parser->problem);
    }
    element->attributes.end = (uint32_t)tree->attributes.count;
    return true;
}

static void link_to_parent(Parser *parser, Element *element, uint32_t index) {
    Element *elements = parser->tree->elements.at;
    uint32_t *last = &parser->last_child[parser->depth - 1];
    element->parent = parser->open[parser->depth - 1];
    *(*last ? &elements[*last].next_sibling : &elements[element->parent].first_child) = index;
    *last = index;
}

static bool add_element(Parser *parser, const char *name, const char **pairs) {
    Tree *tree = parser->tree;
    Place place = place_now(parser);
    uint32_t index = (uint32_t)tree->elements.count;
    Element element = {tag_of_name(name), .line = (uint32_t)place.line,
                       .opening = name_now(parser)};
    if (index == 0 && element.tag != TAG_SVG)
        return fail(parser->problem, place, "this is not SVG: its root is " QUOTED "%s",
                    local_name(name),
                    strcmp(local_name(name), "svg") ? "" : " of another namespace");
    if (parser->depth == MAX_SVG_DEPTH)
        return fail(parser->problem, place, "elements are nested deeper than the limit of %d",
                    MAX_SVG_DEPTH);
    if (index == MAX_SVG_ELEMENTS)
        return fail(parser->problem, place, "there are more elements than the limit of %d",
                    MAX_SVG_ELEMENTS);
    if (!store_string(parser, local_name(name), &element.name) ||
        !add_attributes(parser, &element, pairs))
        return false;
    if (index > 0)
        link_to_parent(parser, &element, index);
    parser->open[parser->depth] = index;
    parser->last_child[parser->depth++] = 0;
    return ARRAY_PUSH(tree->elements, element) || fail_for_memory(parser->problem);
}

static Element *open_element(const Parser *parser) {
    return &parser->tree->elements.at[parser->open[parser->depth - 1]];
}

static void on_start(void *context, const char *name, const char **pairs) {
    Parser *parser = context;
    if (!parser->has_failed)
        stop_unless(parser, add_element(parser, name, pairs));
}

static void on_end(void *context, const char *name) {
    (void)name;
    Parser *parser = context;
    if (parser->has_failed)
        return;
    Element *element = open_element(parser);
    /* The end of <empty/> takes no bytes. */
    if (XML_GetCurrentByteCount(parser->expat) > 0)
        element->closing = name_now(parser);
    parser->depth--;
    if (element->tag == TAG_STYLE)
        stop_unless(parser, store(parser, &parser->tree->css, "", 1));
}

static void on_text(void *context, const char *text, int size) {
    Parser *parser = context;
    if (!parser->has_failed && open_element(parser)->tag == TAG_STYLE)
        stop_unless(parser, store(parser, &parser->tree->css, text, (size_t)size));
}

static void on_instruction(void *context, const char *target, const char *data) {
    (void)data;
    ((Parser *)context)->tree->has_external_css |= strcmp(target, "xml-stylesheet") == 0;
}

static int refuse_entity(XML_Parser expat, const char *context, const char *base,
                         const char *address, const char *public_id) {
    (void)context, (void)base, (void)public_id;
    Parser *parser = XML_GetUserData(expat);
    parser->has_failed = true;
    fail(parser->problem, place_now(parser),
         "an entity stands for " QUOTED ", but nothing outside the file is read", address);
    return XML_STATUS_ERROR;
}

/* Serves the encodings of one byte for each character. */
static int describe_encoding(void *context, const char *name, XML_Encoding *encoding) {
    (void)context;
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1)
        return XML_STATUS_ERROR;
    for (int byte = 0; byte < 256; byte++) {
        char input = (char)byte, output[2 * UTF8_MAX_LENGTH + 1] = "", *from = &input, *to = output;
        size_t left = 1, room = sizeof output - 1;
        uint32_t character = 0;
        iconv(converter, &from, &left, &to, &room);
        iconv(converter, NULL, NULL, &to, &room);
        encoding->map[byte] = utf8_decode(output, &character) > 0 ? (int)character : -1;
    }
    iconv_close(converter);
    return XML_STATUS_OK;
}

static bool load_bytes(Tree *tree, Source *source) {
    Place file = {tree->file, 0};
    if (source->size > MAX_SVG_BYTES)
        return fail_for_size(source->problem, file);
    /* A byte-order mark is one of the bytes to keep. */
    for (source->next = 0; source_peek(source) != EOF; source->next = source->end) {
        if (tree->bytes.count + source->end > MAX_SVG_BYTES)
            return fail_for_size(source->problem, file);
        if (!append_chars(&tree->bytes, (const char *)source->buffer, source->end))
            return fail_for_memory(source->problem);
    }
    const char *bytes = tree->bytes.at;
    if (tree->bytes.count < 2)
        return fail(source->problem, file, "the file is empty");
    if (memcmp(bytes, "\x1F\x8B", 2) == 0)
        return fail(source->problem, file, "the file is compressed; unpack it with gzip -d");
    tree->is_big_endian = !bytes[0] || memcmp(bytes, "\xFE\xFF", 2) == 0;
    if (tree->is_big_endian || !bytes[1] || memcmp(bytes, "\xFF\xFE", 2) == 0)
        tree->char_size = 2;
    return true;
}

static bool fail_for_expat(const Parser *parser) {
    enum XML_Error error = XML_GetErrorCode(parser->expat);
    if (error == XML_ERROR_NO_MEMORY)
        return fail_for_memory(parser->problem);
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return fail(parser->problem, place_now(parser),
                    "entities multiply the file by more than the limit of %d", MAX_AMPLIFICATION);
    return fail(parser->problem, place_now(parser), "the XML is faulty at column %lu: %s",
                XML_GetCurrentColumnNumber(parser->expat) + 1,
                error == XML_ERROR_NO_ELEMENTS ? "it ends too soon" : XML_ErrorString(error));
}

bool parse_svg(Tree *tree, Source *source) {
    if (!load_bytes(tree, source))
        return false;
    XML_Parser expat = XML_ParserCreateNS(NULL, NAMESPACE_END);
    if (!expat)
        return fail_for_memory(source->problem);
    Parser parser = {expat, tree, .problem = source->problem};
    XML_SetUserData(expat, &parser);
    XML_SetElementHandler(expat, on_start, on_end);
    XML_SetCharacterDataHandler(expat, on_text);
    XML_SetProcessingInstructionHandler(expat, on_instruction);
    XML_SetExternalEntityRefHandler(expat, refuse_entity);
    XML_SetUnknownEncodingHandler(expat, describe_encoding, NULL);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(expat, MAX_AMPLIFICATION);
    bool ok = XML_Parse(expat, tree->bytes.at, (int)tree->bytes.count, XML_TRUE) == XML_STATUS_OK;
    if (!ok && !parser.has_failed)
        fail_for_expat(&parser);
    XML_ParserFree(expat);
    return ok && !parser.has_failed;
}
