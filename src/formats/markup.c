#include "formats/markup.h"

#include "formats/text.h"

void write_markup_text(FILE *stream, const char *text) {
    while (*text) {
        uint32_t character = 0;
        size_t length = utf8_decode(text, &character);
        if (length == 0 || is_control(character) || character == 0xFFFE || character == 0xFFFF)
            fputs("&#xFFFD;", stream); /* XML has no way to write most of these */
        else if (character == '&' || character == '<' || character == '>' || character == '"')
            fprintf(stream, "&#%d;", *text);
        else
            fwrite(text, 1, length, stream);
        text += length > 0 ? length : 1;
    }
}
