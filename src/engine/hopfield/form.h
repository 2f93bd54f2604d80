/* A form is one way to hold a binary network's weights as they learn. */
#ifndef SO_ENGINE_HOPFIELD_FORM_H
#define SO_ENGINE_HOPFIELD_FORM_H

#include "base/memory.h"
#include "engine/hopfield/fixed-point.h"
#include "engine/hopfield/kernels/matrix.h"

/* What a form is built from. It outlives the form. */
typedef struct {
    const so_network *network;
    const so_protocol *protocol;
    so_fixed_point fixed;
    so_isa isa;
    uint64_t steps;
    so_spins spins;
} so_setting;

/* Whether a node's margin, which is its state times its field, is below the threshold. `elapsed` is
 * the number of steps that the relaxation has completed. */
typedef bool so_margin_test(void *form, size_t node, uint64_t elapsed, int64_t threshold);

/* `form` is what start returned. Weights are in units. */
typedef struct {
    const char *name;
    double (*bytes)(const so_setting *setting);
    void *(*start)(so_setting *setting, so_arena *arena); /* NULL if the arena fails */

    /* Takes in the spins of a reset. */
    void (*begin)(void *form, bool learning);

    so_margin_test *is_below;

    /* Takes steps under the plain rule until one draws a node that is to flip, and returns that
     * node with its step not yet counted. SO_NOT_FOUND once `elapsed` has reached `until`. It is
     * NULL where `relax_rejection_free` always serves. */
    size_t (*seek)(void *form, so_random *random, uint64_t *elapsed, uint64_t until);

    /* Changes the spin too. */
    void (*flip)(void *form, size_t node, uint64_t elapsed);

    /* A short cut for the plain rule on weights that stand still. May be NULL. */
    void (*relax_rejection_free)(void *form, so_dense_relaxation *walk);

    void (*learn)(void *form);
    int64_t (*edge_weight)(void *form, size_t edge);
    int64_t (*pair_weight)(void *form, size_t source, size_t target); /* where there is no edge */
} so_form_table;

extern const so_form_table so_dense_form, so_per_step_form, so_sparse_form;

/* A form's `seek`, into which the compiler builds that form's test. */
static inline size_t so_seek(void *form, so_margin_test *is_below, so_spins spins,
                             so_random *random, uint64_t *elapsed, uint64_t until)
{
    so_random own = *random;
    size_t found = SO_NOT_FOUND;
    uint64_t step = *elapsed;
    for (; step < until; step++) {
        size_t node = so_random_below(&own, spins.nodes);
        if (is_below(form, node, step, 0) && so_bit(spins.free, node)) {
            found = node;
            break;
        }
    }
    *random = own;
    *elapsed = step;
    return found;
}

static inline bool so_edge_learns(const so_protocol *protocol, size_t source, size_t target)
{
    return source != target || protocol->plastic != SO_PLASTIC_OTHERS;
}

#endif
