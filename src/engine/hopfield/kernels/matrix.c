#include "engine/hopfield/kernels/matrix.h"

#include "engine/hopfield/kernels/lanes.h"

#include <string.h>

enum { MOST_BLOCK_VECTORS = BLOCK_VECTORS(8), ROWS_AT_ONCE = 4 };

/* Calls an inline function with the width as a constant, so that each gets its own code. */
#define BY_WIDTH(matrix, function, ...)                                                            \
    do {                                                                                           \
        if ((matrix)->width == 2)                                                                  \
            function(matrix, __VA_ARGS__, 2);                                                      \
        else if ((matrix)->width == 4)                                                             \
            function(matrix, __VA_ARGS__, 4);                                                      \
        else                                                                                       \
            function(matrix, __VA_ARGS__, 8);                                                      \
    } while (0)

SO_INLINE size_t row_vectors(const so_dense_weights *matrix)
{
    return matrix->row_bytes / SO_VECTOR_BYTES;
}

/* Lists the nodes that are up, and pads the list with the row of zeros. */
static size_t list_up(so_dense_weights *matrix)
{
    const so_spins *spins = matrix->spins;
    size_t count = 0;
    for (size_t word = 0; word < spins->words; word++)
        for (uint64_t up = ~spins->down[word] & so_node_bits(spins, word); up; up &= up - 1)
            matrix->list[count++] = (uint32_t)(64 * word + (size_t)__builtin_ctzll(up));
    while (count % ROWS_AT_ONCE)
        matrix->list[count++] = (uint32_t)spins->nodes;
    return count;
}

SO_INLINE void sum_listed(so_dense_weights *matrix, size_t count, size_t width)
{
    lanes *field = matrix->field;
    const lanes *total = matrix->total;
    size_t vectors = row_vectors(matrix);
    for (size_t v = 0; v < vectors; v++)
        field[v] = ~halve(total[v], width); /* the running field with every node down */
    for (const uint32_t *node = matrix->list; node < matrix->list + count; node += ROWS_AT_ONCE) {
        const lanes *a = so_matrix_row(matrix, node[0]), *b = so_matrix_row(matrix, node[1]);
        const lanes *c = so_matrix_row(matrix, node[2]), *d = so_matrix_row(matrix, node[3]);
        for (size_t v = 0; v < vectors; v++)
            field[v] =
                add(add(add(a[v], b[v], width), add(c[v], d[v], width), width), field[v], width);
    }
}

static void sum_fields(so_dense_weights *matrix)
{
    BY_WIDTH(matrix, sum_listed, list_up(matrix));
}

/* Several rows at once load the change, and store the total, once between them. */
SO_INLINE void learn_rows(const so_dense_weights *matrix, size_t first, size_t count,
                          const lanes *change, int64_t limit, bool capped, size_t width)
{
    lanes *total = matrix->total, low = splat(-limit, width), high = splat(limit, width);
    lanes *rows[ROWS_AT_ONCE], down[ROWS_AT_ONCE];
    for (size_t k = 0; k < count; k++) {
        rows[k] = so_matrix_row(matrix, first + k);
        down[k] = splat(-(int64_t)so_bit(matrix->spins->down, first + k), width);
    }
    for (size_t v = 0, vectors = row_vectors(matrix); v < vectors; v++) {
        lanes sum = total[v], own = change[v];
#pragma GCC unroll 4
        for (size_t k = 0; k < count; k++) {
            lanes cell = add(rows[k][v], negate_where(own, down[k], width), width);
            rows[k][v] = cell = capped ? clamp(cell, low, high, width) : cell;
            sum = add(sum, cell, width);
        }
        total[v] = sum;
    }
}

SO_INLINE void learn_as(so_dense_weights *matrix, const lanes *change, int64_t limit, bool capped,
                        size_t width)
{
    size_t node = 0, nodes = matrix->spins->nodes;
    memset(matrix->total, 0, matrix->row_bytes);
    for (; node + ROWS_AT_ONCE <= nodes; node += ROWS_AT_ONCE)
        learn_rows(matrix, node, ROWS_AT_ONCE, change, limit, capped, width);
    for (; node < nodes; node++)
        learn_rows(matrix, node, 1, change, limit, capped, width);
}

static void learn(so_dense_weights *matrix, const void *change, int64_t limit)
{
    if (limit)
        BY_WIDTH(matrix, learn_as, change, limit, true);
    else
        BY_WIDTH(matrix, learn_as, change, limit, false);
}

/* Adding 1.5 x 2^52 rounds a number to a whole one, which its lowest bits then hold. Unlike a
 * conversion, that can be done in vectors on every processor. */
static void set(so_dense_weights *matrix, const double *weights, double scale)
{
    const double shifter = 0x1.8p52;
    const int64_t shifter_bits = 0x4338000000000000;
    size_t nodes = matrix->spins->nodes;
    int64_t *restrict total = memset(matrix->total, 0, matrix->row_bytes);
    for (size_t source = 0; source < nodes; source++, weights += nodes) {
        int64_t *restrict row = so_matrix_row(matrix, source);
        for (size_t target = 0; target < nodes; target++) {
            double shifted = weights[target] * scale + shifter;
            int64_t bits;
            memcpy(&bits, &shifted, sizeof bits);
            total[target] += row[target] = 2 * (bits - shifter_bits);
        }
        row[source]++;
        total[source]++;
    }
}

SO_INLINE void add_as(const so_dense_weights *matrix, lanes *to, const lanes *from, bool subtracts,
                      size_t width)
{
    lanes mask = splat(-(int64_t)subtracts, width);
    for (size_t v = 0, vectors = row_vectors(matrix); v < vectors; v++)
        to[v] = add(to[v], negate_where(from[v], mask, width), width);
}

static void add_row(const so_dense_weights *matrix, void *to, const void *from, bool subtracts)
{
    BY_WIDTH(matrix, add_as, to, from, subtracts);
}

SO_INLINE void add_ramp_as(const so_dense_weights *matrix, lanes *to, const lanes *offset,
                           const lanes *mask, int64_t slope, bool subtracts, size_t width)
{
    lanes slopes = splat(slope, width), turn = splat(-(int64_t)subtracts, width);
    for (size_t v = 0, vectors = row_vectors(matrix); v < vectors; v++) {
        lanes ramp = add(offset[v], negate_where(slopes, mask[v], width), width);
        to[v] = add(to[v], negate_where(add(ramp, ramp, width), turn, width), width);
    }
}

static void add_ramp(const so_dense_weights *matrix, void *to, const void *offset, const void *mask,
                     int64_t slope, bool subtracts)
{
    BY_WIDTH(matrix, add_ramp_as, to, offset, mask, slope, subtracts);
}

SO_INLINE void find_beyond_as(const so_dense_weights *matrix, const lanes *row, int64_t limit,
                              uint64_t *bits, size_t width)
{
    lanes limits = splat(limit, width), block[MOST_BLOCK_VECTORS];
    for (size_t b = 0; b < matrix->blocks; b++, row += BLOCK_VECTORS(width)) {
        for (size_t v = 0; v < BLOCK_VECTORS(width); v++)
            block[v] =
                is_greater(row[v], limits, width) | is_greater(splat(-limit, width), row[v], width);
        uint64_t signs = block_signs(block, width);
        bits[b / 2] =
            (b % 2 ? bits[b / 2] | signs << 32 : signs) & so_node_bits(matrix->spins, b / 2);
    }
}

static void find_beyond(const so_dense_weights *matrix, const void *row, int64_t limit,
                        uint64_t *bits)
{
    BY_WIDTH(matrix, find_beyond_as, row, limit, bits);
}

const so_matrix_kernels SO_KERNEL(so_dense_weights) = {sum_fields, learn,    set,
                                                       add_row,    add_ramp, find_beyond};
