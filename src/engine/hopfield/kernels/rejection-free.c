#include "engine/hopfield/kernels/rejection-free.h"

#include "engine/dynamics.h"
#include "engine/hopfield/kernels/lanes.h"

#include <string.h>

/* The size of a row, which the fast paths give as constants. */
typedef struct {
    size_t blocks;
    bool wide;
} shape;

enum { MOST_SHORT_BLOCKS = 12 };

/* What a relaxation carries from flip to flip.
 *
 * Whether a flip adds or subtracts its row cannot be predicted. But ~(~field + row) is field - row,
 * so the fields are held inverted while `frame` is all ones, and every flip adds. */
typedef struct {
    uint64_t *down;
    const uint64_t *free;
    uint64_t *unstable; /* by word */
    uint32_t *before;   /* by word: the unstable nodes in earlier words */
    size_t count;       /* of unstable nodes */
    uint64_t frame;
    so_random random;
    uint64_t steps_left;
} walk;

SO_INLINE size_t words_of(shape row)
{
    return (row.blocks + 1) / 2;
}

SO_INLINE const lanes *row_of(const char *rows, size_t node, shape row)
{
    return (const lanes *)rows + node * row.blocks * BLOCK_VECTORS(row.wide);
}

/* Adds one or two blocks of a row to the fields, and returns their signs. */
SO_INLINE uint64_t add_blocks(lanes *field, const lanes *cells, lanes turn, size_t blocks,
                              bool wide)
{
    lanes sums[2 * BLOCK_VECTORS(true)];
    const size_t vectors = blocks * BLOCK_VECTORS(wide);
#pragma GCC unroll 32
    for (size_t v = 0; v < vectors; v++)
        field[v] = sums[v] = add(field[v] ^ turn, cells[v], wide);
    return blocks == 2 ? word_signs(sums, wide) : block_signs(sums, wide);
}

SO_INLINE size_t mark_unstable(const walk *self, size_t word, uint64_t signs, size_t before)
{
    uint64_t unstable = (signs ^ self->frame ^ self->down[word]) & self->free[word];
    self->unstable[word] = unstable;
    self->before[word] = (uint32_t)before;
    return before + count_bits(unstable);
}

/* Takes the fields to a frame, adds a row to them, and finds the unstable nodes. */
SO_INLINE void add_row(walk *self, lanes *field, const lanes *cells, uint64_t frame, shape row)
{
    lanes turn = splat((int64_t)(frame ^ self->frame), row.wide);
    size_t count = 0, step = 2 * BLOCK_VECTORS(row.wide), word = 0;
    const size_t whole_words = row.blocks / 2;
    self->frame = frame;
#pragma GCC unroll 6
    for (; word < whole_words; word++) {
        uint64_t signs = add_blocks(field + word * step, cells + word * step, turn, 2, row.wide);
        count = mark_unstable(self, word, signs, count);
    }
    if (row.blocks % 2) {
        uint64_t signs = add_blocks(field + word * step, cells + word * step, turn, 1, row.wide);
        count = mark_unstable(self, word, signs, count);
    }
    self->count = count;
}

/* The unstable node that has `rank` others before it. */
SO_INLINE size_t select_unstable(const walk *self, size_t rank, shape row)
{
    size_t word = 0;
    const size_t words = words_of(row);
    if (row.blocks <= MOST_SHORT_BLOCKS) {
#pragma GCC unroll 6
        for (size_t later = 1; later < words; later++)
            word += self->before[later] <= rank;
    } else {
        for (size_t span = words; span > 1; span -= span / 2)
            word += self->before[word + span / 2] <= rank ? span / 2 : 0;
    }
    return 64 * word + select_bit(self->unstable[word], rank - self->before[word]);
}

/* Draws the node that flips next, and counts the steps up to that. False at the end. */
SO_INLINE bool draw_flip(walk *self, const so_waiting *waiting, size_t *node, shape row)
{
    if (self->count == 0)
        return false;
    *node = select_unstable(self, so_random_below(&self->random, self->count), row);
    uint64_t wait = so_wait(waiting, self->count, so_random_bits(&self->random));
    if (wait >= self->steps_left) {
        self->steps_left = 0;
        return false;
    }
    self->steps_left -= wait + 1;
    return true;
}

SO_INLINE void flip(walk *self, lanes *field, const char *rows, size_t node, shape row)
{
    uint64_t frame = (uint64_t)so_bit(self->down, node) - 1;
    so_toggle(self->down, node);
    add_row(self, field, row_of(rows, node, row), frame, row);
}

/* The row after the last is all zeros. */
SO_INLINE walk resume(const so_dense_relaxation *relaxation, lanes *field, shape row)
{
    const so_dense_weights *matrix = relaxation->matrix;
    walk self = {.down = matrix->spins->down,
                 .free = matrix->spins->free,
                 .unstable = matrix->unstable,
                 .before = matrix->list,
                 .random = relaxation->random,
                 .steps_left = relaxation->steps_left};
    add_row(&self, field, row_of(matrix->rows, matrix->spins->nodes, row), 0, row);
    return self;
}

SO_INLINE void suspend(const walk *self, const lanes *field, so_dense_relaxation *relaxation,
                       shape row)
{
    lanes *kept = relaxation->matrix->field;
    const size_t vectors = row.blocks * BLOCK_VECTORS(row.wide);
#pragma GCC unroll 24
    for (size_t v = 0; v < vectors; v++)
        kept[v] = field[v] ^ splat((int64_t)self->frame, row.wide);
    relaxation->random = self->random;
    relaxation->steps_left = self->steps_left;
    relaxation->converged = self->count == 0;
}

SO_INLINE void finish_in(so_dense_relaxation *relaxation, lanes *field, shape row)
{
    /* Copies, which the compiler can keep in registers across the stores to the fields. */
    const so_waiting waiting = relaxation->matrix->waiting;
    const char *rows = relaxation->matrix->rows;
    walk self = resume(relaxation, field, row);
    for (size_t node; draw_flip(&self, &waiting, &node, row);)
        flip(&self, field, rows, node, row);
    suspend(&self, field, relaxation, row);
}

/* The fields of a short row are copied to where the compiler may hold them in registers. */
SO_INLINE void finish_short(so_dense_relaxation *relaxation, shape row)
{
    lanes field[MOST_SHORT_BLOCKS * BLOCK_VECTORS(false)];
    const size_t vectors = row.blocks * BLOCK_VECTORS(false);
#pragma GCC unroll 24
    for (size_t v = 0; v < vectors; v++)
        field[v] = ((const lanes *)relaxation->matrix->field)[v];
    finish_in(relaxation, field, row);
}

static void finish(so_dense_relaxation *relaxation)
{
    const so_dense_weights *matrix = relaxation->matrix;
    if (matrix->wide)
        finish_in(relaxation, matrix->field, (shape){matrix->blocks, true});
    else if (matrix->blocks == 9)
        finish_short(relaxation, (shape){9, false});
    else
        finish_in(relaxation, matrix->field, (shape){matrix->blocks, false});
}

SO_INLINE size_t flip_once_as(so_dense_relaxation *relaxation, shape row)
{
    const so_dense_weights *matrix = relaxation->matrix;
    walk self = resume(relaxation, matrix->field, row);
    size_t node;
    bool flips = draw_flip(&self, &matrix->waiting, &node, row);
    if (flips)
        flip(&self, matrix->field, matrix->rows, node, row);
    suspend(&self, matrix->field, relaxation, row);
    return flips ? node : SO_NOT_FOUND;
}

static size_t flip_once(so_dense_relaxation *relaxation)
{
    const so_dense_weights *matrix = relaxation->matrix;
    return matrix->wide ? flip_once_as(relaxation, (shape){matrix->blocks, true})
                        : flip_once_as(relaxation, (shape){matrix->blocks, false});
}

/* In one relaxation, each draw waits for the flip before it, and each flip for its draw. Here one
 * lane's draw has the flips of the other lanes to hide behind. */
SO_INLINE size_t interleave_as(so_dense_relaxation *const *relaxations, size_t count, shape row)
{
    const so_waiting waiting = relaxations[0]->matrix->waiting;
    const char *rows = relaxations[0]->matrix->rows;
    walk walks[SO_MOST_LANES];
    lanes *fields[SO_MOST_LANES];
    size_t nodes[SO_MOST_LANES], drawn = 0;
    for (size_t k = 0; k < count; k++) {
        fields[k] = relaxations[k]->matrix->field;
        walks[k] = resume(relaxations[k], fields[k], row);
    }
    do {
        for (drawn = 0; drawn < count && draw_flip(&walks[drawn], &waiting, &nodes[drawn], row);)
            drawn++;
        for (size_t k = 0; k < drawn; k++)
            flip(&walks[k], fields[k], rows, nodes[k], row);
    } while (drawn == count);
    for (size_t k = 0; k < count; k++)
        suspend(&walks[k], fields[k], relaxations[k], row);
    return drawn;
}

static size_t interleave(so_dense_relaxation *const *relaxations, size_t count)
{
    const so_dense_weights *matrix = relaxations[0]->matrix;
    if (!matrix->wide && matrix->blocks == 9)
        return interleave_as(relaxations, count, (shape){9, false});
    return matrix->wide ? interleave_as(relaxations, count, (shape){matrix->blocks, true})
                        : interleave_as(relaxations, count, (shape){matrix->blocks, false});
}

const so_rejection_free_kernels SO_KERNEL(so_rejection_free) = {finish, flip_once, interleave};
