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

/* One of the normal equations. Its row of the matrix starts at the diagonal. */
typedef struct {
    double matrix[WIDEST_FORM], right;
} BandRow;

typedef struct {
    size_t width;
    BandRow rows[MOST_UNKNOWNS];
} Band;

void smap_band_clear(Band *band, size_t unknowns);

/* Asks, with this weight, that the form take the value `target`. */
void smap_band_add(Band *band, const Form *form, double target, double weight);

/* Solves for the unknowns from `first` to before `end`, with all others at 0, as far as a form
 * can reach. False if the numbers are not finite. */
bool smap_band_solve(const Band *band, size_t first, size_t end, double solution[MOST_UNKNOWNS]);

/* As smap_band_add, for a constant width that the band already has. */
static inline void band_add_factors(Band *restrict band, size_t first,
                                    const double *restrict factors, size_t width, double target,
                                    double weight) {
#pragma GCC unroll 8
    for (size_t i = 0; i < width; i++) {
        BandRow *row = &band->rows[first + i];
        double weighted = weight * factors[i];
        if (target != 0)
            row->right += weighted * target;
#pragma GCC unroll 8
        for (size_t j = i; j < width; j++)
            row->matrix[j - i] += weighted * factors[j];
    }
}

static inline double form_value(const Form *form, const double *unknowns) {
    double value = 0;
    for (size_t i = 0; i < form->width; i++)
        value += form->factors[i] * unknowns[form->first + i];
    return value;
}

#endif
