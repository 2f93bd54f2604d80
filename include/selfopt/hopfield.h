/* Hopfield dynamics: a step updates one node, drawn uniformly, from its field. so-hopfield(1)
 * defines the model and its variants. */
#ifndef SELFOPT_HOPFIELD_H
#define SELFOPT_HOPFIELD_H

#include <selfopt/run.h>

SO_BEGIN_PUBLIC

typedef enum { SO_SIGN, SO_SIGMOID, SO_TANH, SO_LINEAR } so_activation;

/* How the learned weights are held. Both forms follow the same distribution. */
typedef enum { SO_FORM_AUTO, SO_FORM_DENSE, SO_FORM_SPARSE } so_form;

/* The energy of a state, each of whose nodes is +1 or -1. Lower is better. */
typedef double so_objective(void *context, const signed char *state, size_t nodes);

/* {0} is the standard model. */
typedef struct {
    uint64_t steps; /* in a relaxation; 0 means 64 for each node */
    so_activation activation;

    /* At the first and the last step, and linear between them. Both 0 is the plain rule. */
    double temperature, final_temperature;

    bool learn_every_step;
    so_form form;

    /* With an objective, a flip is judged on the objective plus the energy of the weights, and the
     * objective is added to the whole network's energy. Give it a network with nodes and no edges
     * to start from weights of 0. */
    so_objective *objective;
    void *objective_context;
} so_hopfield;

/* Settings that make no sense together are an error. */
so_model *so_hopfield_model(const so_hopfield *settings, so_error *error);

SO_END_PUBLIC

#endif
