#include "adjust/band.h"

#include <gsl/gsl_linalg.h>
#include <math.h>
#include <string.h>

/* GSL aborts on a zero pivot. A sum of squares has none once its diagonal is raised by this share,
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

/* Constant widths let the loops be unrolled. */
void smap_band_add(Band *band, const Form *form, double target, double weight) {
    if (form->width > band->width)
        band->width = form->width;
    if (form->width <= USUAL_FORM)
        add(band, *form, USUAL_FORM, target, weight);
    else
        add(band, *form, WIDEST_FORM, target, weight);
}

bool smap_band_solve(const Band *band, size_t first, size_t end, double solution[MOST_UNKNOWNS]) {
    size_t count = end - first, width = band->width < count ? band->width : count;
    double factors[MOST_UNKNOWNS * WIDEST_FORM + WIDEST_FORM], sum = 0;
    memset(solution, 0, MOST_UNKNOWNS * sizeof *solution);
    for (size_t i = 0; i < count; i++) {
        double *row = &factors[i * width];
        memcpy(row, band->matrix[first + i], sizeof *band->matrix);
        row[0] += row[0] * RELATIVE_RIDGE + LEAST_PIVOT;
        if (!(row[0] > 0 && row[0] < LARGEST_ENTRY))
            return false;
        solution[first + i] = band->right[first + i];
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(factors, count, width);
    gsl_vector_view vector = gsl_vector_view_array(&solution[first], count);
    gsl_linalg_ldlt_band_decomp(&matrix.matrix);
    gsl_linalg_ldlt_band_svx(&matrix.matrix, &vector.vector);
    for (size_t i = first; i < end; i++)
        sum += solution[i];
    return isfinite(sum);
}
