/* The relaxation of a binary network, on any form. */
#ifndef SO_ENGINE_HOPFIELD_RELAX_H
#define SO_ENGINE_HOPFIELD_RELAX_H

#include "engine/dynamics.h"
#include "engine/hopfield/form.h"

#include <selfopt/hopfield.h>

typedef struct {
    const so_hopfield *settings;
    so_setting setting;
    const so_form_table *table;
    void *form;

    double *state; /* scratch for a watcher, by node */

    /* With an objective: the spins as it wants them, and its value on them. */
    signed char *signs;
    double value;
} so_binary;

bool so_binary_relax(so_binary *binary, so_relaxation *relaxation, so_error *error);

void so_binary_state(const so_binary *binary, double *state);

#endif
