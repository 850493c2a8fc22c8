/* UTF-8, the one encoding of ids and messages. */
#ifndef SMAP_FORMATS_TEXT_H
#define SMAP_FORMATS_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_MAX_LENGTH = 4 };

/* The length in bytes of the first character, or 0 if it is ill-formed or the text is empty. */
size_t utf8_decode(const char *text, uint32_t *character);
size_t utf8_encode(uint32_t character, char bytes[UTF8_MAX_LENGTH]);
bool is_utf8(const char *text);
bool is_control(uint32_t character);
bool is_surrogate(uint32_t character);

#endif
