#include "formats/svg/spans.h"

#include <string.h>

unsigned char_at(const Tree *tree, size_t index) {
    if ((index + 1) * tree->char_size > tree->bytes.count)
        return 0;
    const unsigned char *bytes = (const unsigned char *)tree->bytes.at + index * tree->char_size;
    if (tree->char_size == 1)
        return *bytes;
    return (unsigned)bytes[!tree->is_big_endian] << 8 | bytes[tree->is_big_endian];
}

/* Also true at the end of the file. */
static bool is_among(const Tree *tree, uint32_t index, const char *set) {
    unsigned character = char_at(tree, index);
    return character < 0x80 && strchr(set, (int)character);
}

static uint32_t next_of(const Tree *tree, uint32_t index, const char *set) {
    while (!is_among(tree, index, set))
        index++;
    return index;
}

Span tag_name_at(const Tree *tree, size_t start) {
    if (char_at(tree, start) != '<')
        return (Span){0, 0};
    uint32_t first = (uint32_t)start + 1 + (char_at(tree, start + 1) == '/');
    uint32_t end = next_of(tree, first, ": \t\r\n/>");
    if (char_at(tree, end) != ':')
        return (Span){first, end};
    return (Span){end + 1, next_of(tree, end, " \t\r\n/>")};
}

static bool declares_namespace(const Tree *tree, Span name) {
    static const char WORD[] = "xmlns";
    uint32_t length = sizeof WORD - 1;
    for (uint32_t i = 0; i < length; i++)
        if (char_at(tree, name.start + i) != (unsigned)WORD[i])
            return false;
    return name.end == name.start + length || char_at(tree, name.start + length) == ':';
}

void locate_attribute(const Tree *tree, uint32_t *cursor, Attribute *attribute) {
    do {
        uint32_t first = *cursor;
        while (char_at(tree, first) && is_among(tree, first, " \t\r\n"))
            first++;
        attribute->key_text = (Span){first, next_of(tree, first, "= \t\r\n")};
        uint32_t quote = next_of(tree, first, "\"'");
        uint32_t end = next_of(tree, quote + 1, char_at(tree, quote) == '"' ? "\"" : "'") + 1;
        attribute->whole = (Span){*cursor, end};
        *cursor = end;
    } while (declares_namespace(tree, attribute->key_text));
}
