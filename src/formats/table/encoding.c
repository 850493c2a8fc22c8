#include "formats/table/encoding.h"

#include <iconv.h>
#include <string.h>

#include "formats/text.h"

static const char WESTERN[] = "Windows-1252";

/* By the byte-order mark, or by where the first characters have their zero bytes. */
static const char *wide_encoding(Source *source) {
    const unsigned char *bytes = source->buffer;
    if (source_peek(source) == EOF || source->end < 4)
        return NULL;
    if (memcmp(bytes, "\xFF\xFE\0\0", 4) == 0 || memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return bytes[0] ? "UTF-32LE" : "UTF-32BE";
    if (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]))
        return "UTF-16LE";
    if (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]))
        return "UTF-16BE";
    return NULL;
}

static void skip_ascii(Source *source) {
    size_t next = source->next;
    for (uint64_t words[4]; next + sizeof words <= source->end; next += sizeof words) {
        memcpy(words, source->buffer + next, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & UINT64_C(0x8080808080808080))
            break;
    }
    while (next < source->end && source->buffer[next] < 0x80)
        next++;
    source->next = next;
}

/* Text in an older encoding seldom has a byte sequence that is valid in UTF-8, so the first few
 * characters beyond ASCII decide. */
static bool is_older_encoding(Source *source) {
    enum { ENOUGH = 100 };
    size_t valid = 0, invalid = 0;
    while (valid + invalid < ENOUGH && source_peek(source) != EOF) {
        skip_ascii(source);
        if (source_peek(source) < 0x80)
            continue;
        char bytes[UTF8_MAX_LENGTH + 1] = "";
        size_t count = 0;
        do
            bytes[count++] = (char)source->buffer[source->next++];
        while (count < UTF8_MAX_LENGTH && (source_peek(source) & 0xC0) == 0x80);
        valid += is_utf8(bytes);
        invalid += !is_utf8(bytes);
    }
    source_rewind(source);
    return invalid > valid;
}

static bool convert(Source *source, iconv_t converter, const char *encoding, Spill *result) {
    char input[1024], output[4096];
    size_t left = 0, line = 1;
    for (bool is_valid = true; is_valid;) {
        while (left < sizeof input && source_peek(source) != EOF)
            input[left++] = (char)source->buffer[source->next++];
        if (left == 0)
            return true;
        char *from = input, *to = output;
        size_t room = sizeof output;
        iconv(converter, &from, &left, &to, &room);
        is_valid = from > input;
        memmove(input, from, left);
        for (const char *byte = output; byte < to; byte++)
            line += *byte == '\n';
        if (to > output && !spill_append(result, output, (size_t)(to - output)))
            return fail_for_spill(source->problem);
    }
    return fail(source->problem, (Place){source->name, line},
                "this is not text in %s; if it is a table, give its --encoding", encoding);
}

static bool recode(Source *source, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail(source->problem, NOWHERE,
                    "--encoding takes a name like utf-8, utf-16 or windows-1250, not " QUOTED,
                    encoding);
    Spill result = {0};
    bool ok = convert(source, converter, encoding, &result);
    iconv_close(converter);
    if (ok)
        source_replace(source, &result);
    spill_free(&result);
    return ok;
}

bool recode_to_utf8(Source *source, const char *encoding, Notes *notes) {
    encoding = encoding ? encoding : wide_encoding(source);
    if (encoding)
        return recode(source, encoding);
    if (memchr(source->buffer, '\0', source->end) || !is_older_encoding(source))
        return true;
    return recode(source, WESTERN) &&
           note(notes, source->problem, (Place){source->name, 0},
                "the text is not UTF-8, and is taken to be %s; if it is not, give --encoding",
                WESTERN);
}
