/* Reads an option's text as a value. An option that is not given leaves the value as it was. */
#ifndef SMAP_CLI_VALUES_H
#define SMAP_CLI_VALUES_H

#include "cli/command.h"
#include "formats/length.h"
#include "formats/number.h"

typedef enum LengthRange { POSITIVE, ZERO_OR_MORE } LengthRange;

bool read_length(const Arguments *arguments, Option option, LengthRange range, Length *length,
                 Problem *problem);

/* A whole number from 1 to `most`. */
bool read_count(const Arguments *arguments, Option option, size_t most, size_t *count,
                Problem *problem);

/* Reads degrees, and gives radians. */
bool read_heading(const Arguments *arguments, Option option, double *heading, Problem *problem);
double radians(double degrees);

bool is_word(const Arguments *arguments, Option option, const char *word);

/* The words end in a null pointer, whose index stands for none of them. */
size_t find_word(const char *const *words, const char *text);
bool read_choice(const Arguments *arguments, Option option, const char *const *words,
                 size_t *choice, Problem *problem);

#endif
