/* The kernels of the dense form: a weight for every ordered pair, and a running field a node.
 *
 * A cell holds twice its weight, so a flip adds or subtracts its node's row as it stands. The
 * running field is the field less 1 if the node is down. Then a tie needs no test: a node is
 * unstable exactly when the sign bit of its running field differs from its `down` bit. A cell on
 * the diagonal holds 1 more, which keeps that so across the node's own flips. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_MATRIX_H
#define SO_ENGINE_HOPFIELD_KERNELS_MATRIX_H

#include "base/memory.h"
#include "engine/hopfield/spins.h"
#include "engine/kernel-dispatch.h"

/* A row is `blocks` x 32 numbers of `width` bytes: 2, 4 or 8. What lies past the last node is never
 * used. */
typedef struct {
    so_spins *spins;
    size_t width, blocks, row_bytes;
    char *rows;  /* by source, then a row of zeros */
    void *total; /* of the rows */
    void *field;
    const float *half_life; /* see waiting.h */

    uint64_t *unstable; /* scratch, by word */
    uint32_t *list;     /* scratch, by node */
} so_dense_weights;

typedef struct {
    /* Sets the running fields from the spins. */
    void (*sum_fields)(so_dense_weights *matrix);

    /* Adds `change` to the rows of the nodes that are up, subtracts it from the others, keeps each
     * cell within the limit unless that is 0, and makes the total anew. */
    void (*learn)(so_dense_weights *matrix, const void *change, int64_t limit);

    /* Sets a matrix of 8-byte cells from real weights, by source and then target, which come to at
     * most 2^50 units each. It makes the total anew. */
    void (*set)(so_dense_weights *matrix, const double *weights, double scale);

    void (*add)(const so_dense_weights *matrix, void *to, const void *from, bool subtracts);

    /* Adds or subtracts twice a ramp: `offset` plus `slope`, negated where `mask` is -1. */
    void (*add_ramp)(const so_dense_weights *matrix, void *to, const void *offset, const void *mask,
                     int64_t slope, bool subtracts);

    /* Sets a bit for each number of a row whose size is above the limit. */
    void (*find_beyond)(const so_dense_weights *matrix, const void *row, int64_t limit,
                        uint64_t *bits);
} so_matrix_kernels;

SO_DECLARE_KERNELS(const so_matrix_kernels, so_dense_weights);

static inline void *so_matrix_row(const so_dense_weights *matrix, size_t source)
{
    return matrix->rows + source * matrix->row_bytes;
}

static inline int64_t so_matrix_get(const so_dense_weights *matrix, const void *row, size_t index)
{
    if (matrix->width == 4)
        return ((const int32_t *)row)[index];
    return matrix->width == 8 ? ((const int64_t *)row)[index] : ((const int16_t *)row)[index];
}

static inline void so_matrix_put(const so_dense_weights *matrix, void *row, size_t index,
                                 int64_t value)
{
    if (matrix->width == 4)
        ((int32_t *)row)[index] = (int32_t)value;
    else if (matrix->width == 8)
        ((int64_t *)row)[index] = value;
    else
        ((int16_t *)row)[index] = (int16_t)value;
}

/* The sum wraps. */
static inline void so_matrix_increase(const so_dense_weights *matrix, void *row, size_t index,
                                      int64_t more)
{
    uint64_t sum = (uint64_t)so_matrix_get(matrix, row, index) + (uint64_t)more;
    so_matrix_put(matrix, row, index, (int64_t)sum);
}

static inline int64_t so_matrix_weight(const so_dense_weights *matrix, size_t source, size_t target)
{
    return so_matrix_get(matrix, so_matrix_row(matrix, source), target) >> 1;
}

/* It keeps the total right. */
static inline void so_matrix_set_weight(const so_dense_weights *matrix, size_t source,
                                        size_t target, int64_t weight)
{
    void *row = so_matrix_row(matrix, source);
    int64_t cell = 2 * weight + (source == target);
    so_matrix_increase(matrix, matrix->total, target, cell - so_matrix_get(matrix, row, target));
    so_matrix_put(matrix, row, target, cell);
}

static inline size_t so_matrix_row_bytes(size_t nodes, size_t width)
{
    return (nodes + 31) / 32 * 32 * width;
}

/* Rows and a total of zeros. Test the arena's `failed` before use. */
static inline so_dense_weights so_matrix_take(size_t nodes, size_t width, so_arena *arena)
{
    so_dense_weights matrix = {.width = width,
                               .blocks = (nodes + 31) / 32,
                               .row_bytes = so_matrix_row_bytes(nodes, width)};
    matrix.rows = so_arena_take(arena, nodes + 1, matrix.row_bytes);
    matrix.total = so_arena_take(arena, 1, matrix.row_bytes);
    return matrix;
}

#endif
