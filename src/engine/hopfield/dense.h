/* The dense form, for per-step learning to build on. */
#ifndef SO_ENGINE_HOPFIELD_DENSE_H
#define SO_ENGINE_HOPFIELD_DENSE_H

#include "engine/hopfield/narrow-matrix.h"

/* A cell that is not one learning weight: parallel edges, each capped by itself; a cell of the
 * diagonal; or any edge, where only edges learn. It is the sum of weights `first` up to the next
 * cell's `first`. A cell that will never come near the cap need not be listed. */
typedef struct {
    uint32_t source, target;
    size_t first;
} so_listed_cell;

/* Parallel edges that will never come near the cap, and so all learn the same. */
typedef struct {
    uint32_t source, target;
    int64_t count, first_sum;
} so_parallel_edges;

typedef struct {
    so_form_inputs *setting;
    const so_matrix_kernels *kernels;
    so_dense_weights matrix;
    so_dense_weights spare; /* in 64 bits, while a wide run has yet to need them; else zeroed */
    void *change;           /* a scratch row */

    so_narrow narrow; /* for views, until the weights have learned */
    int64_t unit;     /* of `matrix`: 1, except in a view of the narrow one */

    so_listed_cell *cells; /* by source, then target; one more than the count */
    size_t cell_count;
    int64_t *weights;
    uint8_t *freedoms;      /* of those weights */
    size_t *weight_of_edge; /* SO_NOT_FOUND where its cell is not listed */

    so_parallel_edges *bundles;
    size_t bundle_count;
    const so_parallel_edges **bundle_of_edge; /* NULL where it is in none */
} so_dense;

/* Sets a cell to a weight, and keeps the total right. */
void so_dense_set(so_dense *dense, size_t source, size_t target, int64_t weight);

/* State times field, on the weights in the matrix. */
static inline int64_t so_dense_margin(const so_dense *dense, size_t node)
{
    int64_t down = so_bit(dense->setting->spins.down, node);
    return (so_matrix_get(&dense->matrix, dense->matrix.field, node) ^ -down) * dense->unit;
}

#endif
