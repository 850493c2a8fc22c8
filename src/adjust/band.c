#include "adjust/band.h"

#include <string.h>

#include "geometry/vector.h"

/* A sum of squares has no zero pivot once its diagonal is raised by this share, which is far above
 * the rounding of the sums, and by this amount. */
static const double RELATIVE_RIDGE = 1e-11;
static const double LEAST_PIVOT = 1e-30;

void smap_band_clear(Band *band, size_t unknowns) {
    band->width = USUAL_FORM;
    memset(band->rows, 0, (unknowns + WIDEST_FORM - 1) * sizeof *band->rows);
}

void smap_band_add(Band *band, const Form *form, double target, double weight) {
    if (form->width <= USUAL_FORM) {
        band_add_factors(band, form->first, form->factors, USUAL_FORM, target, weight);
        return;
    }
    band->width = WIDEST_FORM;
    band_add_factors(band, form->first, form->factors, WIDEST_FORM, target, weight);
}

/* A row of the factors L D L^T: that of D L^T with its diagonal inverted, that of L^T, and the
 * right side after L. */
typedef struct {
    double upper[WIDEST_FORM], unit[WIDEST_FORM], right;
} Factors;

/* Only as much as is read: clearing whole rows takes a quarter of a small system's time. */
static ALWAYS_INLINE void clear_factors(Factors *row, int width) {
    row->right = 0;
#pragma GCC unroll 8
    for (int j = 1; j < width; j++)
        row->upper[j] = row->unit[j] = 0;
}

/* The rows before the first are 0, so that no loop has a short start. */
static ALWAYS_INLINE void eliminate(const BandRow *row, Factors *made, int width) {
    BandRow rest = *row;
    rest.matrix[0] = rest.matrix[0] * (1 + RELATIVE_RIDGE) + LEAST_PIVOT;
#pragma GCC unroll 8
    for (int back = width - 1; back > 0; back--) {
        const Factors *above = made - back;
        rest.right -= above->unit[back] * above->right;
#pragma GCC unroll 8
        for (int j = back; j < width; j++)
            rest.matrix[j - back] -= above->unit[back] * above->upper[j];
    }
    double inverse = 1 / rest.matrix[0];
    made->upper[0] = inverse;
    made->right = rest.right;
#pragma GCC unroll 8
    for (int j = 1; j < width; j++) {
        made->upper[j] = rest.matrix[j];
        made->unit[j] = rest.matrix[j] * inverse;
    }
}

static ALWAYS_INLINE bool solve_rows(const BandRow *rows, size_t count, double *solution,
                                     int width) {
    Factors padded[MOST_UNKNOWNS], *factors = padded + width - 1;
    for (int i = 0; i < width - 1; i++)
        clear_factors(&padded[i], width);
    for (size_t i = 0; i < count; i++)
        eliminate(&rows[i], &factors[i], width);
    double sum = 0;
    for (size_t i = count; i-- > 0;) {
        double value = factors[i].right * factors[i].upper[0];
#pragma GCC unroll 8
        for (int j = width - 1; j > 0; j--)
            value -= factors[i].unit[j] * solution[i + (size_t)j];
        solution[i] = value;
        sum += value;
    }
    return isfinite(sum);
}

bool smap_band_solve(const Band *band, size_t first, size_t end, double solution[MOST_UNKNOWNS]) {
    memset(solution, 0, (end + WIDEST_FORM) * sizeof *solution);
    return band->width == USUAL_FORM
               ? solve_rows(&band->rows[first], end - first, &solution[first], USUAL_FORM)
               : solve_rows(&band->rows[first], end - first, &solution[first], WIDEST_FORM);
}
