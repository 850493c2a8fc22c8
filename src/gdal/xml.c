#include "gdal/xml.h"

#include <cpl_vsi.h>
#include <errno.h>
#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "formats/text.h"

typedef struct Walking {
    XmlWalk *walk;
    XML_Parser parser;
    ARRAY(char) text;
    bool has_failed;
} Walking;

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return "";
}

static const char *local_name(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

static void stop(Walking *walking) {
    walking->has_failed = true;
    XML_StopParser(walking->parser, false);
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    Walking *walking = context;
    XmlWalk *walk = walking->walk;
    walking->text.count = 0;
    walk->depth++;
    walk->place.line = XML_GetCurrentLineNumber(walking->parser);
    if (!walking->has_failed && !walk->start(walk, local_name(name), attributes))
        stop(walking);
}

static void XMLCALL on_text(void *context, const char *text, int length) {
    Walking *walking = context;
    if (!ARRAY_RESERVE(walking->text, walking->text.count + (size_t)length)) {
        fail_for_memory(walking->walk->opening->problem);
        stop(walking);
        return;
    }
    memcpy(walking->text.at + walking->text.count, text, (size_t)length);
    walking->text.count += (size_t)length;
}

static void XMLCALL on_end(void *context, const char *name) {
    Walking *walking = context;
    XmlWalk *walk = walking->walk;
    on_text(walking, "", 1);
    if (!walking->has_failed && walk->end && !walk->end(walk, local_name(name), walking->text.at))
        stop(walking);
    walking->text.count = 0;
    walk->depth--;
}

/* Expat knows only Unicode and Latin-1. This adds those with one byte for each character. */
static int XMLCALL describe_encoding(void *context, const char *name, XML_Encoding *encoding) {
    (void)context;
    bool is_known = false;
    for (int byte = 0; byte < 256; byte++) {
        char *text = CPLRecode((char[]){(char)byte, '\0'}, name, CPL_ENC_UTF8);
        uint32_t character = (uint32_t)byte;
        bool is_character = byte < 128 || utf8_decode(text, &character) > 0;
        encoding->map[byte] = is_character ? (int)character : -1;
        is_known |= byte >= 128 && is_character;
        CPLFree(text);
    }
    gdal_forget();
    return is_known ? XML_STATUS_OK : XML_STATUS_ERROR;
}

static bool parse(Walking *walking, VSILFILE *file) {
    XML_Parser parser = walking->parser;
    XML_SetUserData(parser, walking);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, walking->walk->end ? on_text : NULL);
    XML_SetUnknownEncodingHandler(parser, describe_encoding, NULL);
    char block[1 << 16];
    for (size_t size = 1; size > 0;) {
        size = VSIFReadL(block, 1, sizeof block, file);
        if (XML_Parse(parser, block, (int)size, size == 0) != XML_STATUS_OK)
            return !walking->has_failed &&
                   fail(walking->walk->opening->problem,
                        (Place){walking->walk->place.file, XML_GetCurrentLineNumber(parser)},
                        "this is not valid XML: %s", XML_ErrorString(XML_GetErrorCode(parser)));
    }
    return true;
}

bool xml_walk(XmlWalk *walk, const char *path) {
    const Opening *opening = walk->opening;
    walk->place = opening->place;
    Walking walking = {.walk = walk, .parser = XML_ParserCreate(NULL)};
    VSILFILE *file = VSIFOpenL(path, "rb");
    bool ok = file && walking.parser
                  ? parse(&walking, file)
                  : fail(opening->problem, opening->place, "cannot read: %s", strerror(errno));
    if (file)
        VSIFCloseL(file);
    XML_ParserFree(walking.parser);
    free(walking.text.at);
    return ok;
}
