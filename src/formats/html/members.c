#include "formats/html/members.h"

#include <string.h>

#include "formats/number.h"
#include "formats/text.h"
#include "geometry/vector.h"

/* Without a `<`, no text can end the script element or open a comment in it. */
static void write_string(FILE *stream, const char *text) {
    fputc('"', stream);
    while (*text) {
        uint32_t character = 0;
        size_t length = utf8_decode(text, &character);
        if (length == 0)
            fputs("\\ufffd", stream);
        else if (is_control(character) || character == '<' || character == '"' || character == '\\')
            fprintf(stream, "\\u%04x", (unsigned)character);
        else
            fwrite(text, 1, length, stream);
        text += length > 0 ? length : 1;
    }
    fputc('"', stream);
}

void write_text_member(FILE *stream, const char *name, const char *text) {
    if (!text)
        return;
    fprintf(stream, ",\"%s\":", name);
    write_string(stream, text);
}

void write_number_member(FILE *stream, const char *name, double number) {
    if (!isnan(number))
        fprintf(stream, ",\"%s\":%s", name, exact_digits(number).text);
}

void write_count_member(FILE *stream, const char *name, size_t count) {
    fprintf(stream, ",\"%s\":%zu", name, count);
}

void write_flag_member(FILE *stream, const char *name, bool flag) {
    if (flag)
        fprintf(stream, ",\"%s\":true", name);
}

void write_notes_member(FILE *stream, const char *name, const Notes *notes) {
    fprintf(stream, ",\"%s\":[", name);
    for (size_t i = 0; i < notes->count; i++) {
        fputs(i > 0 ? "," : "", stream);
        write_string(stream, notes->at[i]);
    }
    fputc(']', stream);
}

/* Its 24 bytes need no padding, so the page can join chains before it decodes them. */
static void write_vertex(FILE *stream, smap_point point, double bulge) {
    static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const double numbers[] = {point.x, point.y, bulge};
    uint64_t words[3];
    memcpy(words, numbers, sizeof words);
    char text[sizeof words / 3 * 4], *next = text;
    for (size_t byte = 0; byte < sizeof words;) {
        uint32_t group = 0;
        for (int i = 0; i < 3; i++, byte++)
            group = group << 8 | (uint8_t)(words[byte / 8] >> byte % 8 * 8);
        for (int shift = 18; shift >= 0; shift -= 6)
            *next++ = DIGITS[group >> shift & 63];
    }
    fwrite(text, 1, sizeof text, stream);
}

void write_arcs_member(FILE *stream, const char *name, const smap_segment *segments, size_t count) {
    fprintf(stream, ",\"%s\":\"", name);
    for (size_t i = 0; i < count; i++) {
        smap_arc arc = segments[i].arc;
        write_vertex(stream, arc.start, arc.bulge);
        if (i + 1 == count || !same_point(arc.end, segments[i + 1].arc.start))
            write_vertex(stream, arc.end, NAN);
    }
    fputc('"', stream);
}

void write_polyline_member(FILE *stream, const char *name, const smap_point *points, size_t count,
                           bool closed) {
    size_t edges = count - 1 + (closed && !same_point(points[0], points[count - 1]));
    fprintf(stream, ",\"%s\":\"", name);
    for (size_t i = 0; i <= edges; i++)
        write_vertex(stream, points[i % count], i < edges ? 0 : NAN);
    fputc('"', stream);
}
