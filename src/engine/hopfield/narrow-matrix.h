/* A copy of the dense form's matrix in fewer bits, for the cycles before learning. The unit must be
 * fine enough for the rate, but the original weights are often multiples of a much larger one. */
#ifndef SO_ENGINE_HOPFIELD_NARROW_MATRIX_H
#define SO_ENGINE_HOPFIELD_NARROW_MATRIX_H

#include "engine/hopfield/form.h"

typedef struct {
    so_dense_weights matrix; /* whose rows are NULL if there is no copy */
    int64_t unit;            /* in units of the full matrix */
} so_narrow;

/* Whether the run has cycles that could use a copy, and is small enough to afford one. */
bool so_wants_narrow_matrix(const so_form_inputs *setting);

/* There is no copy if it would be as wide as the matrix. Test the arena's `failed` before use. */
so_narrow so_narrow_matrix(const so_dense_weights *full, const so_form_inputs *setting,
                           so_arena *arena);

#endif
