/* Linear least squares whose rows each touch a few neighbouring unknowns. */
#ifndef SMAP_ADJUST_BAND_H
#define SMAP_ADJUST_BAND_H

#include <stdbool.h>
#include <stddef.h>

/* The last WIDEST_FORM - 1 unknowns are padding, and stay 0. */
enum { USUAL_FORM = 5, WIDEST_FORM = 7, MOST_UNKNOWNS = 44 };

/* A linear function of the unknowns from `first` on. Factors beyond the width are 0. */
typedef struct {
    size_t first, width;
    double factors[WIDEST_FORM];
} Form;

/* The normal equations. Each row of the matrix starts at its diagonal. */
typedef struct {
    size_t width;
    double matrix[MOST_UNKNOWNS][WIDEST_FORM];
    double right[MOST_UNKNOWNS];
} Band;

void smap_band_clear(Band *band, size_t unknowns);

/* Asks, with this weight, that the form take the value `target`. */
void smap_band_add(Band *band, const Form *form, double target, double weight);

/* Solves for the unknowns from `first` to before `end`, with all others at 0. False if the
 * numbers are not finite. */
bool smap_band_solve(const Band *band, size_t first, size_t end, double solution[MOST_UNKNOWNS]);

static inline double form_value(const Form *form, const double *unknowns) {
    double value = 0;
    for (size_t i = 0; i < WIDEST_FORM; i++)
        value += form->factors[i] * unknowns[form->first + i];
    return value;
}

#endif
