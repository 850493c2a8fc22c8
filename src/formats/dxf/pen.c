#include "formats/dxf/pen.h"

#include <inttypes.h>
#include <stdlib.h>

#include "formats/number.h"

void put_bytes(const Pen *pen, Text bytes) {
    if (pen->stream)
        fwrite(bytes.at, 1, bytes.length, pen->stream);
}

void put_text(const Pen *pen, int code, const char *text) {
    if (pen->stream)
        fprintf(pen->stream, "%3d%s%s%s", code, pen->line_end, text, pen->line_end);
}

void put_integer(const Pen *pen, int code, size_t value) {
    char text[24];
    snprintf(text, sizeof text, "%zu", value);
    put_text(pen, code, text);
}

void put_handle(const Pen *pen, int code, uint64_t handle) {
    char text[24];
    snprintf(text, sizeof text, "%" PRIX64, handle);
    put_text(pen, code, text);
}

void put_real(const Pen *pen, int code, double value) {
    if (!pen->stream)
        return;
    Digits digits = exact_digits(value);
    const char *point = strchr(digits.text, '.'), *exponent = strchr(digits.text, 'e');
    char text[400]; /* for any double */
    if (exponent) {
        long decimals = (point ? exponent - point - 1 : 0) - strtol(exponent + 1, NULL, 10);
        snprintf(text, sizeof text, "%.*f", decimals > 0 ? (int)decimals : 1, value);
    } else {
        snprintf(text, sizeof text, "%s%s", digits.text, point ? "" : ".0");
    }
    put_text(pen, code, text);
}
