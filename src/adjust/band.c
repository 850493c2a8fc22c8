#include "adjust/band.h"

#include <math.h>
#include <string.h>

/* A sum of squares has no zero pivot once its diagonal is raised by this share,
 * which is far above the rounding of the sums, and by this amount. */
static const double RELATIVE_RIDGE = 1e-11;
static const double LEAST_PIVOT = 1e-30;

/* Products of two entries up to this stay finite. */
static const double LARGEST_ENTRY = 1e140;

void smap_band_clear(Band *band, size_t unknowns) {
    band->width = USUAL_FORM;
    unknowns += WIDEST_FORM - 1;
    memset(band->matrix, 0, unknowns * sizeof *band->matrix);
    memset(band->right, 0, unknowns * sizeof *band->right);
}

static inline void add(Band *band, Form form, size_t width, double target, double weight) {
    for (size_t i = 0; i < width; i++) {
        double weighted = weight * form.factors[i], *row = band->matrix[form.first + i];
        band->right[form.first + i] += weighted * target;
        for (size_t j = i; j < width; j++)
            row[j - i] += weighted * form.factors[j];
    }
}

/* Here and in the solver, constant widths let the loops be unrolled. */
void smap_band_add(Band *band, const Form *form, double target, double weight) {
    if (form->width > band->width)
        band->width = form->width;
    if (form->width <= USUAL_FORM)
        add(band, *form, USUAL_FORM, target, weight);
    else
        add(band, *form, WIDEST_FORM, target, weight);
}

/* Gaussian elimination, which a sum of squares allows without pivoting. GSL's band solver makes
 * several BLAS calls for each row, and at this size takes six times as long. */
static inline bool solve(const Band *band, size_t first, size_t end, size_t width,
                         double *solution) {
    /* Spare rows take what is eliminated beyond the end. */
    double rows[MOST_UNKNOWNS][WIDEST_FORM], right[MOST_UNKNOWNS], sum = 0;
    size_t padded = end - first + width - 1;
    memcpy(rows + first, band->matrix + first, padded * sizeof *rows);
    memcpy(right + first, band->right + first, padded * sizeof *right);
    for (size_t i = first; i < end; i++) {
        double *row = rows[i], diagonal = band->matrix[i][0];
        double pivot = row[0] + diagonal * RELATIVE_RIDGE + LEAST_PIVOT, inverse = 1 / pivot;
        if (!(diagonal < LARGEST_ENTRY))
            return false;
        for (size_t below = 1; below < width; below++) {
            double factor = row[below] * inverse;
            for (size_t j = below; j < width; j++)
                rows[i + below][j - below] -= factor * row[j];
            right[i + below] -= factor * right[i];
        }
        row[0] = inverse;
    }
    for (size_t i = end; i-- > first;) {
        double rest = right[i];
        for (size_t j = 1; j < width; j++)
            rest -= rows[i][j] * solution[i + j];
        sum += solution[i] = rest * rows[i][0];
    }
    return isfinite(sum);
}

bool smap_band_solve(const Band *band, size_t first, size_t end, double solution[MOST_UNKNOWNS]) {
    memset(solution, 0, MOST_UNKNOWNS * sizeof *solution);
    return band->width <= USUAL_FORM ? solve(band, first, end, USUAL_FORM, solution)
                                     : solve(band, first, end, WIDEST_FORM, solution);
}
