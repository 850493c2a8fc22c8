/* Converts between doubles and decimal text exactly, in 128-bit integers. That reaches the sizes of
 * everyday numbers, at many times the C library's speed. Both return null beyond their reach. */
#ifndef SMAP_FORMATS_DECIMAL_H
#define SMAP_FORMATS_DECIMAL_H

/* The bytes that printing may use, which are more than any double keeps. */
enum { DIGITS_ROOM = 40 };

/* Gives the double nearest to the number that the text starts with, and returns where that ends. */
const char *scan_decimal(const char *text, double *value);

/* Writes the first of %.15g, %.16g and %.17g that reads back as the value, without a terminator,
 * and returns its end. */
char *print_decimal(char text[DIGITS_ROOM], double value);

#endif
