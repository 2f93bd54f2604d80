/* The waits between flips matter only in deciding when the steps have run out. So flips are made in
 * stretches and recorded, their waits are then worked out together, and any flips that come too
 * late are taken back. */
#include "engine/hopfield/kernels/rejection-free.h"

#include "engine/dynamics.h"
#include "engine/hopfield/kernels/lanes.h"
#include "engine/hopfield/waiting.h"

enum { STRETCH = 32, MOST_SHORT_BLOCKS = 12 };

/* With narrow vectors or a sanitizer, unrolling gains little and is very slow to compile. */
#ifndef __has_feature
#define __has_feature(name) 0
#endif
#if SO_VECTOR_BYTES > 16 && !defined __SANITIZE_ADDRESS__ && !defined __SANITIZE_THREAD__ &&       \
    !__has_feature(address_sanitizer)
#define UNROLLS_SHORT_ROWS true
#else
#define UNROLLS_SHORT_ROWS false
#endif

/* The size of a row, which the fast paths give as constants. */
typedef struct {
    size_t blocks, width;
} shape;

/* What a relaxation carries from flip to flip.
 *
 * Whether a flip adds or subtracts its row cannot be predicted. But ~(~field + row) is field - row,
 * so the fields are held inverted while `frame` is all ones, and every flip adds. */
typedef struct {
    lanes *field;
    uint64_t *down;
    const uint64_t *free;
    uint64_t *unstable; /* by word */
    uint32_t *before;   /* by word: the unstable nodes in earlier words */
    size_t count;       /* of unstable nodes */
    uint64_t frame;
    so_random random;
} walk;

/* The flips of a stretch, with the count of unstable nodes before each and the draw for its wait.
 */
typedef struct {
    uint32_t node[STRETCH], count[STRETCH];
    uint64_t bits[STRETCH];
} record;

SO_INLINE const lanes *row_of(const char *rows, size_t node, shape row)
{
    return (const lanes *)rows + node * row.blocks * BLOCK_VECTORS(row.width);
}

/* Adds one or two blocks of a row to the fields, and returns their signs. */
SO_INLINE uint64_t add_blocks(lanes *field, const lanes *cells, lanes turn, size_t blocks,
                              size_t width)
{
    lanes sums[2 * BLOCK_VECTORS(8)];
    const size_t vectors = blocks * BLOCK_VECTORS(width);
#pragma GCC unroll 32
    for (size_t v = 0; v < vectors; v++)
        field[v] = sums[v] = add(field[v] ^ turn, cells[v], width);
    return blocks == 2 ? word_signs(sums, width) : block_signs(sums, width);
}

SO_INLINE size_t mark_unstable(const walk *self, size_t word, uint64_t signs, size_t before)
{
    uint64_t unstable = (signs ^ self->frame ^ self->down[word]) & self->free[word];
    self->unstable[word] = unstable;
    self->before[word] = (uint32_t)before;
    return before + count_bits(unstable);
}

/* Takes the fields to a frame, adds a row to them, and finds the unstable nodes. */
SO_INLINE void add_row(walk *shared, const lanes *cells, uint64_t frame, shape row)
{
    lanes turn = splat((int64_t)(frame ^ shared->frame), row.width);
    shared->frame = frame;
    const walk self = *shared; /* which the compiler can keep in registers across the stores */
    size_t count = 0, step = 2 * BLOCK_VECTORS(row.width), word = 0;
    for (; word < row.blocks / 2; word++) {
        size_t at = word * step;
        count = mark_unstable(&self, word,
                              add_blocks(self.field + at, cells + at, turn, 2, row.width), count);
    }
    if (row.blocks % 2) {
        size_t at = word * step;
        count = mark_unstable(&self, word,
                              add_blocks(self.field + at, cells + at, turn, 1, row.width), count);
    }
    shared->count = count;
}

/* The unstable node that has `rank` others before it. */
SO_INLINE size_t select_unstable(const walk *self, size_t rank, shape row)
{
    size_t word = 0, words = (row.blocks + 1) / 2;
    if (row.blocks <= MOST_SHORT_BLOCKS)
        for (size_t later = 1; later < words; later++)
            word += self->before[later] <= (uint32_t)rank;
    else
        for (size_t span = words; span > 1; span -= span / 2)
            word += self->before[word + span / 2] <= rank ? span / 2 : 0;
    return 64 * word + select_bit(self->unstable[word], rank - self->before[word]);
}

SO_INLINE void draw_flip(walk *self, record *flips, size_t index, shape row)
{
    size_t rank = so_random_below(&self->random, self->count);
    flips->bits[index] = so_random_bits(&self->random);
    flips->count[index] = (uint32_t)self->count;
    flips->node[index] = (uint32_t)select_unstable(self, rank, row);
}

SO_INLINE void flip(walk *self, const char *rows, size_t node, shape row)
{
    uint64_t frame = (uint64_t)so_bit(self->down, node) - 1;
    so_toggle(self->down, node);
    add_row(self, row_of(rows, node, row), frame, row);
}

/* Flips until the stretch ends or no node is unstable, and returns how many flips that was. */
SO_INLINE size_t flip_alone(walk *shared, record *flips, const char *rows, size_t most, shape row)
{
    walk self = *shared;
    size_t made = 0;
    for (; made < most && self.count > 0; made++) {
        draw_flip(&self, flips, made, row);
        flip(&self, rows, flips->node[made], row);
    }
    *shared = self;
    return made;
}

/* The same for several walks, until one has no unstable node. In one walk each draw waits for the
 * flip before it, and each flip for its draw. Here the processor has the others to work on. */
SO_INLINE size_t flip_in_turn(walk *walks, record *flips, const char *rows, size_t count, shape row)
{
    size_t made = 0;
    for (bool go_on = true; made < STRETCH && go_on; made++) {
        for (size_t k = 0; k < count; k++)
            draw_flip(&walks[k], &flips[k], made, row);
        for (size_t k = 0; k < count; k++) {
            flip(&walks[k], rows, flips[k].node[made], row);
            go_on &= walks[k].count > 0;
        }
    }
    return made;
}

/* These return what an inline function gives with the shape of the rows as its last argument. With
 * its loops unrolled a short row is a quarter faster, so each short length has code of its own. */
#define RETURN_FOR_ANY_ROW(matrix, function, ...)                                                  \
    return (matrix)->width == 2   ? function(__VA_ARGS__, (shape){(matrix)->blocks, 2})            \
           : (matrix)->width == 4 ? function(__VA_ARGS__, (shape){(matrix)->blocks, 4})            \
                                  : function(__VA_ARGS__, (shape){(matrix)->blocks, 8})
#define RETURN_FOR_ROW(length, matrix, bytes, function, ...)                                       \
    if (UNROLLS_SHORT_ROWS && (matrix)->blocks == (length) && (matrix)->width == (bytes))          \
    return function(__VA_ARGS__, (shape){length, bytes})
#define RETURN_FOR_SHORT_ROW(...)                                                                  \
    RETURN_FOR_ROW(1, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(2, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(3, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(4, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(5, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(6, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(7, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(8, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(9, __VA_ARGS__);                                                                \
    RETURN_FOR_ROW(10, __VA_ARGS__);                                                               \
    RETURN_FOR_ROW(11, __VA_ARGS__);                                                               \
    RETURN_FOR_ROW(12, __VA_ARGS__)

static size_t stretch_alone(const so_dense_weights *matrix, walk *self, record *flips, size_t most)
{
    RETURN_FOR_SHORT_ROW(matrix, 4, flip_alone, self, flips, matrix->rows, most);
    RETURN_FOR_ANY_ROW(matrix, flip_alone, self, flips, matrix->rows, most);
}

static size_t stretch_in_turn(const so_dense_weights *matrix, walk *walks, record *flips,
                              size_t count)
{
    RETURN_FOR_SHORT_ROW(matrix, 2, flip_in_turn, walks, flips, matrix->rows, count);
    RETURN_FOR_SHORT_ROW(matrix, 4, flip_in_turn, walks, flips, matrix->rows, count);
    RETURN_FOR_ANY_ROW(matrix, flip_in_turn, walks, flips, matrix->rows, count);
}

/* The row after the last is all zeros. */
SO_INLINE size_t add_nothing(walk *self, const so_dense_weights *matrix, shape row)
{
    add_row(self, row_of(matrix->rows, matrix->spins->nodes, row), 0, row);
    return self->count;
}

static size_t count_unstable(walk *self, const so_dense_weights *matrix)
{
    RETURN_FOR_ANY_ROW(matrix, add_nothing, self, matrix);
}

/* A count of 0 means that the relaxation has only begun, since it would otherwise have ended. */
static walk resume(so_dense_relaxation *relaxation)
{
    const so_dense_weights *matrix = relaxation->matrix;
    walk self = {.field = matrix->field,
                 .down = matrix->spins->down,
                 .free = matrix->spins->free,
                 .unstable = matrix->unstable,
                 .before = matrix->list,
                 .count = relaxation->count,
                 .frame = relaxation->frame,
                 .random = relaxation->random};
    if (self.count == 0)
        relaxation->converged = relaxation->has_ended = count_unstable(&self, matrix) == 0;
    return self;
}

static void suspend(const walk *self, so_dense_relaxation *relaxation)
{
    relaxation->count = self->count;
    relaxation->frame = self->frame;
    relaxation->random = self->random;
}

/* Counts the steps of a stretch. Returns how many of its flips were in time. */
static size_t count_steps(so_dense_relaxation *relaxation, const record *flips, size_t made)
{
    const so_dense_weights *matrix = relaxation->matrix;
    float half_life[STRETCH];
    int32_t estimate[STRETCH], any = 0;
    uint64_t steps = made;
    for (size_t k = 0; k < made; k++)
        half_life[k] = matrix->half_life[flips->count[k]];
    for (size_t k = 0; k < made; k++) {
        any |= estimate[k] = so_estimate_wait(half_life[k], flips->bits[k]);
        steps += (uint32_t)estimate[k];
    }
    if (any >= 0 && steps <= relaxation->steps_left) {
        relaxation->steps_left -= steps;
        return made;
    }
    for (size_t k = 0; k < made; k++) {
        uint64_t wait = estimate[k] >= 0
                            ? (uint64_t)estimate[k]
                            : so_exact_wait(matrix->spins->nodes, flips->count[k], flips->bits[k]);
        if (wait >= relaxation->steps_left)
            return k;
        relaxation->steps_left -= wait + 1;
    }
    return made;
}

/* Flips that are taken back leave the running fields wrong, but the relaxation is then over. */
static bool end_stretch(so_dense_relaxation *relaxation, const walk *self, const record *flips,
                        size_t made)
{
    size_t in_time = count_steps(relaxation, flips, made);
    for (size_t k = in_time; k < made; k++)
        so_toggle(self->down, flips->node[k]);
    relaxation->converged = in_time == made && self->count == 0;
    relaxation->has_ended = in_time < made || self->count == 0;
    return in_time == made;
}

static void finish(so_dense_relaxation *relaxation)
{
    record flips;
    for (walk self = resume(relaxation); !relaxation->has_ended;)
        end_stretch(relaxation, &self, &flips,
                    stretch_alone(relaxation->matrix, &self, &flips, STRETCH));
}

static size_t flip_once(so_dense_relaxation *relaxation)
{
    record flips;
    if (relaxation->has_ended)
        return SO_NOT_FOUND;
    walk self = resume(relaxation);
    size_t made = stretch_alone(relaxation->matrix, &self, &flips, 1);
    bool is_in_time = end_stretch(relaxation, &self, &flips, made);
    suspend(&self, relaxation);
    return made > 0 && is_in_time ? flips.node[0] : SO_NOT_FOUND;
}

static size_t first_ended(so_dense_relaxation *const *relaxations, size_t count)
{
    for (size_t k = 0; k < count; k++)
        if (relaxations[k]->has_ended)
            return k;
    return SO_NOT_FOUND;
}

static size_t interleave(so_dense_relaxation *const *relaxations, size_t count)
{
    walk walks[SO_MOST_LANES];
    record flips[SO_MOST_LANES];
    size_t ended = first_ended(relaxations, count);
    if (ended != SO_NOT_FOUND)
        return ended;
    for (size_t k = 0; k < count; k++)
        walks[k] = resume(relaxations[k]);
    while ((ended = first_ended(relaxations, count)) == SO_NOT_FOUND) {
        size_t made = stretch_in_turn(relaxations[0]->matrix, walks, flips, count);
        for (size_t k = 0; k < count; k++)
            end_stretch(relaxations[k], &walks[k], &flips[k], made);
    }
    for (size_t k = 0; k < count; k++)
        suspend(&walks[k], relaxations[k]);
    return ended;
}

const so_rejection_free_kernels SO_KERNEL(so_rejection_free) = {finish, flip_once, interleave};
