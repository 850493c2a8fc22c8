#include "formats/text.h"

/* By a character's length in bytes: the marker in its first byte, and its lowest value. */
static const unsigned char LEAD[] = {0, 0x00, 0xC0, 0xE0, 0xF0, 0xF8};
static const uint32_t LOWEST[] = {0, 0x1, 0x80, 0x800, 0x10000, 0x110000};

size_t utf8_decode(const char *text, uint32_t *character) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = 1;
    while (length < UTF8_MAX_LENGTH && bytes[0] >= LEAD[length + 1])
        length++;
    *character = bytes[0] - LEAD[length];
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *character = *character << 6 | (bytes[i] & 0x3F);
    }
    bool fits_length = *character >= LOWEST[length] && *character < LOWEST[length + 1];
    return fits_length && !is_surrogate(*character) ? length : 0;
}

size_t utf8_encode(uint32_t character, char bytes[UTF8_MAX_LENGTH]) {
    size_t length = 1;
    while (length < UTF8_MAX_LENGTH && character >= LOWEST[length + 1])
        length++;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(LEAD[length] | character);
    return length;
}

bool is_utf8(const char *text) {
    uint32_t character = 0;
    for (size_t length = 1; length > 0; text += length)
        length = utf8_decode(text, &character);
    return *text == '\0';
}

bool is_control(uint32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

bool is_surrogate(uint32_t character) {
    return character >= 0xD800 && character < 0xE000;
}
