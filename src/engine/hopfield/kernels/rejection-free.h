/* The dense form's relaxation under the plain rule, on weights that stand still. It goes from flip
 * to flip, drawing the unstable node and the steps that pass before it. */
#ifndef SO_ENGINE_HOPFIELD_KERNELS_REJECTION_FREE_H
#define SO_ENGINE_HOPFIELD_KERNELS_REJECTION_FREE_H

#include "base/random.h"
#include "engine/hopfield/kernels/matrix.h"

/* A relaxation under way. */
typedef struct {
    const so_dense_weights *matrix; /* whose running fields are up to date at the start */
    so_random random;
    uint64_t steps_left;
    bool has_ended, converged;

    /* The kernel keeps these between calls. They start at 0. */
    size_t count;   /* of unstable nodes */
    uint64_t frame; /* all ones while the fields are held inverted */
} so_dense_relaxation;

typedef struct {
    /* Goes on to the end. */
    void (*finish)(so_dense_relaxation *relaxation);

    /* Goes on to the next flip, and returns its node, or SO_NOT_FOUND at the end. */
    size_t (*flip_once)(so_dense_relaxation *relaxation);

    /* Carries on relaxations on views of one matrix until one ends, and returns which. */
    size_t (*interleave)(so_dense_relaxation *const *relaxations, size_t count);
} so_rejection_free_kernels;

SO_DECLARE_KERNELS(const so_rejection_free_kernels, so_rejection_free);

#endif
