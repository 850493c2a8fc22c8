#include "formats/gcode/fixed.h"

#include <inttypes.h>
#include <stdio.h>

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

Fixed fixed_step(int decimals) {
    Fixed step = FIXED_ONE;
    for (int i = 0; i < decimals && step > 1; i++)
        step /= 10;
    return step;
}

Fixed fixed_nearest(double value, Fixed step) {
    return llround(value * FIXED_ONE / (double)step) * step;
}

const char *scan_fixed(const char *text, Fixed *number, int *decimals) {
    bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    if (!is_digit(text[*text == '.']))
        return NULL;
    Fixed value = 0;
    for (; is_digit(*text); text++) {
        value = value * 10 + (*text - '0');
        if (value >= FIXED_ONE)
            return NULL;
    }
    value *= FIXED_ONE;
    *decimals = *text == '.' ? 0 : -1;
    text += *text == '.';
    for (Fixed step = FIXED_ONE / 10; is_digit(*text); text++, step /= 10) {
        value += step * (*text - '0');
        *decimals += step > 0;
    }
    *number = is_negative ? -value : value;
    return text;
}

Numeral numeral_of(Fixed number) {
    Numeral numeral;
    Fixed size = number < 0 ? -number : number;
    int length = snprintf(numeral.text, sizeof numeral.text, "%s%" PRId64 ".%09" PRId64,
                          number < 0 ? "-" : "", size / FIXED_ONE, size % FIXED_ONE);
    while (numeral.text[length - 1] == '0' && numeral.text[length - 2] != '.')
        numeral.text[--length] = '\0';
    return numeral;
}
