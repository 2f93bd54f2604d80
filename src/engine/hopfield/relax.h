/* The relaxation of a binary network, on any form. */
#ifndef SO_ENGINE_HOPFIELD_RELAX_H
#define SO_ENGINE_HOPFIELD_RELAX_H

#include "engine/dynamics.h"
#include "engine/hopfield/form.h"
#include "engine/hopfield/kernels/rejection-free.h"

#include <selfopt/hopfield.h>

typedef struct {
    const so_hopfield *settings;
    so_form_inputs setting;
    const so_form_table *table;
    void *form;

    so_dense_relaxation under_way; /* its matrix is NULL after a reset */

    double *state; /* scratch for a watcher, by node */

    /* With an objective: the spins as it wants them, and its value on them. */
    signed char *signs;
    double value;
} so_binary;

bool so_binary_relax(so_binary *binary, so_relaxation *relaxation, so_error *error);

/* Whether every relaxation outside the learning phase is free of rejections. */
bool so_binary_is_rejection_free(const so_binary *binary);

/* As so_dynamics.relax_interleaved, where that is so. Returns which one ended. */
size_t so_binary_interleave(so_binary *const *binaries, so_relaxation *const *relaxations,
                            size_t count);

#endif
