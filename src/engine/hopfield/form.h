/* A form is one way to hold a binary network's weights as they learn. */
#ifndef SO_ENGINE_HOPFIELD_FORM_H
#define SO_ENGINE_HOPFIELD_FORM_H

#include "base/memory.h"
#include "engine/hopfield/units.h"
#include "engine/kernels/matrix.h"

/* What a form is built from. It outlives the form. */
typedef struct {
    const so_network *network;
    const so_protocol *protocol;
    so_units units;
    so_isa isa;
    uint64_t steps;
    so_spins spins;
} so_setting;

/* `form` is what start returned. Weights are in units, and `elapsed` is the number of steps that
 * the relaxation has completed. */
typedef struct {
    const char *name;
    double (*bytes)(const so_setting *setting);
    void *(*start)(so_setting *setting, so_arena *arena); /* NULL if the arena fails */

    /* Takes in the spins of a reset. */
    void (*begin)(void *form, bool learning);

    /* Whether the node's state times its field is below the threshold. */
    bool (*is_below)(void *form, size_t node, uint64_t elapsed, int64_t threshold);

    /* Changes the spin too. */
    void (*flip)(void *form, size_t node, uint64_t elapsed);

    /* A short cut for the plain rule on weights that stand still. May be NULL. */
    void (*leap)(void *form, so_walk *walk);

    void (*learn)(void *form);
    int64_t (*edge_weight)(void *form, size_t edge);
    int64_t (*pair_weight)(void *form, size_t source, size_t target); /* where there is no edge */
} so_form_table;

extern const so_form_table so_dense_form, so_gradual_form, so_sparse_form;

static inline bool so_edge_learns(const so_protocol *protocol, size_t source, size_t target)
{
    return source != target || protocol->plastic != SO_PLASTIC_OTHERS;
}

#endif
