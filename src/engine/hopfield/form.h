/* A form is one way to hold a binary network's weights as they learn. */
#ifndef SO_ENGINE_HOPFIELD_FORM_H
#define SO_ENGINE_HOPFIELD_FORM_H

#include "base/memory.h"
#include "base/random.h"
#include "engine/hopfield/fixed-point.h"
#include "engine/hopfield/kernels/matrix.h"
#include "engine/rules/reciprocity.h"

#include <selfopt/hopfield.h>

/* What a form is built from. It outlives the form. */
typedef struct {
    const so_run_spec *spec;
    const so_network *network;   /* the spec's */
    const so_protocol *protocol; /* likewise */
    so_reciprocity *reciprocity; /* NULL without that rule; `learn` applies it */
    so_fixed_point fixed;
    so_isa isa;
    uint64_t steps;
    bool learns_every_step;
    so_spins spins;
} so_form_inputs;

/* `form` is what start or view returned. Weights are in units. */
typedef struct so_form_table {
    const char *name;
    double (*bytes)(const so_form_inputs *setting);
    void *(*start)(so_form_inputs *setting, so_arena *arena); /* NULL if the arena fails */

    /* A view has the spins of another setting, reads the form's weights, and never learns. It is
     * used through `view_form`, which also gives its bytes. NULL if the arena fails. */
    void *(*view)(const void *form, so_form_inputs *setting, so_arena *arena);
    const struct so_form_table *view_form;
    double (*view_bytes)(const so_form_inputs *setting);

    /* Takes in the spins of a reset. The gain is that of so_relaxation. */
    void (*begin)(void *form, int gain);

    /* Whether a node's margin, which is its state times its field, is below the threshold.
     * `elapsed` is the number of steps that the relaxation has completed. */
    bool (*is_below)(void *form, size_t node, uint64_t elapsed, int64_t threshold);

    /* Takes the steps from `elapsed` up to `until`, with no temperature and no objective. Returns
     * how many had elapsed after its last flip, or 0 if it made none. It may draw ahead, so nothing
     * else may use the stream. NULL where `matrix` always serves. */
    uint64_t (*advance)(void *form, so_random *random, uint64_t elapsed, uint64_t until);

    /* Changes the spin too. */
    void (*flip)(void *form, size_t node, uint64_t elapsed);

    /* For kernels/rejection-free.h. NULL in a form with no matrix. */
    const so_dense_weights *(*matrix)(void *form);

    /* As so_dynamics has them. Only the dense form can take the weights of a program's own rule. */
    void (*learn)(void *form, int gain);
    void (*set_pairs)(void *form, const double *weights);

    /* Both leave out what `reciprocate` has added. */
    int64_t (*edge_weight)(void *form, size_t edge);
    int64_t (*pair_weight)(void *form, size_t source, size_t target); /* where there is no edge */
} so_form_table;

extern const so_form_table so_dense_form, so_per_step_form, so_sparse_form;

/* The most states that the sparse form must remember: none if only edges learn. */
static inline uint64_t so_memories_needed(const so_form_inputs *setting)
{
    return so_pairs_learn(setting->spec) ? setting->protocol->cycles[SO_LEARNING] : 0;
}

/* What `reciprocate` has added to the weight of a pair, in units. */
static inline int64_t so_reciprocal_weight(const so_form_inputs *setting, size_t source,
                                           size_t target)
{
    return setting->fixed.reciprocal_step *
           so_reciprocity_steps(setting->reciprocity, source, target);
}

/* choose-form.c */

/* The form asked for, or the cheaper one. The choice never depends on the machine, since the forms
 * draw different random numbers. `remedy` is set to what would let the run take less memory. */
const so_form_table *so_choose_form(const so_hopfield *settings, const so_form_inputs *setting,
                                    const char **remedy, so_error *error);

#endif
