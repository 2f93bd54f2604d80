/* Self-optimisation. A run repeats one cycle: reset the nodes at random, relax, score the state
 * against the original weights, and in the learning phase apply Hebb's rule. A network that
 * carries an original starts from its own weights, and is scored on the original's.
 *
 * Start each structure from {0} or from its _defaults function, and set members by name. The
 * structures that callers allocate are frozen: no version changes their size or their layout.
 * Further settings are in so_run_options. */
#ifndef SELFOPT_RUN_H
#define SELFOPT_RUN_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

/* A kind of dynamics with its settings. It is never changed, so threads may share it. */
typedef struct so_model so_model;

/* Takes NULL too. */
void so_model_free(so_model *model);

typedef enum { SO_BEFORE, SO_LEARNING, SO_AFTER } so_phase;

/* Which weights learn: every ordered pair of nodes, those of two different nodes, or real edges. */
typedef enum { SO_PLASTIC_ALL, SO_PLASTIC_OTHERS, SO_PLASTIC_EXISTING } so_plastic;

/* A node that is held at a state. */
typedef struct {
    size_t node;
    double state;
} so_clamp;

typedef struct {
    uint64_t cycles[3]; /* by phase */
    double rate;        /* below 0, the network unlearns */
    so_plastic plastic;
    double cap; /* an edge that learns is kept within [-cap, cap]; may be INFINITY */

    /* With the network's label and replicate, these two decide every random number. */
    uint64_t seed, run;

    bool monitor; /* score every scope, not only the whole */
    const so_clamp *clamps;
    size_t clamp_count;
} so_protocol;

/* 1,000 cycles a phase, the network's scaled rate, all pairs plastic, cap 1, seed 1 and run 1. It
 * takes NULL too, and the rate is then for the caller to set. */
so_protocol so_protocol_defaults(const so_network *network);

typedef struct {
    double energy;
    uint64_t satisfied, constraints;
    uint64_t state; /* a hash of the signs, equal for a state and its mirror image */
} so_score;

/* Only the library allocates this, so a later version may add members at its end. */
typedef struct {
    so_phase phase;
    uint64_t cycle;         /* from 1, across the phases */
    bool converged;         /* the whole network ended at a fixed point */
    const so_score *scores; /* by scope */
    size_t score_count;
    const double *state; /* by node; NULL unless the observer wants states */
    size_t stimulus;     /* as so_run_stimulus gives it */

    /* By scope: the size of the mean state of its nodes, which is 1 when all are alike. */
    const double *agreements;
} so_cycle;

/* Hears a run. Any callback may be NULL. One that returns false ends the run, and should say why
 * with so_error_set. What they are given lasts only for the call. */
typedef struct {
    void *context;

    bool (*on_cycle)(void *context, const so_cycle *cycle, so_error *error);
    bool wants_states;

    /* Hears one cycle's state after the reset, as step 0, and after every step. Watching never
     * changes a result. */
    bool (*on_step)(void *context, uint64_t step, const double *state, so_error *error);
    uint64_t watched_cycle;

    /* Hears the learned network at the end: the original edges, in order, with their new weights,
     * then an untyped edge for each other pair that has learned one, unless `existing_only`. */
    bool (*on_learned)(void *context, const so_network *learned, so_error *error);
    bool existing_only;
} so_observer;

/* One run, on the calling thread. A run that cannot fit in memory is refused before it starts. */
bool so_run(const so_model *model, const so_network *network, const so_protocol *protocol,
            const so_observer *observer, so_error *error);

/* Stimuli, learning rules and threads for a run. Runs only read it, so they may share one. */
typedef struct so_run_options so_run_options;

/* No stimuli, clamps that act in every phase, Hebb's rule alone, and one thread. NULL if there is
 * no memory. */
so_run_options *so_run_options_new(so_error *error);

/* Takes NULL too. */
void so_run_options_free(so_run_options *options);

/* Copies a set of clamps, which may be empty, as the next stimulus; they are numbered from 0. Each
 * cycle in which clamps act draws one stimulus uniformly. A run is refused if it has both stimuli
 * and clamps in its protocol. */
bool so_run_options_add_stimulus(so_run_options *options, const so_clamp *clamps, size_t count,
                                 so_error *error);

/* The phases in which the stimuli, or the protocol's clamps, act. A cycle of another phase draws
 * the same random numbers as in a run with no clamps. */
void so_run_options_set_clamp_phases(so_run_options *options, bool before, bool learning,
                                     bool after);

/* Varies how the network learns. The name and the value are those of an option of so-hopfield(1):
 * "reciprocate" and "auto", "reward" and "1", "sleep" and "80:20", "reset" and "0.5", or
 * "keep-signs" and NULL. Rules add up, and a second value for one rule replaces the first. An
 * unknown name or a bad value is an error; rules that clash are refused by the run. */
bool so_run_options_set_rule(so_run_options *options, const char *name, const char *value,
                             so_error *error);

/* The end of a learning cycle. Only the library allocates this, so it may gain members. */
typedef struct {
    uint64_t cycle; /* of the learning phase, from 1 */
    size_t nodes;
    const double *state; /* by node */
    double energy;       /* of that state, on the original weights */
    double rate;         /* the protocol's, times the gain of "reward" and "sleep" */

    /* For the rule to change: weights[source * nodes + target], with parallel edges summed. */
    double *weights;
} so_lesson;

/* A rule that returns false ends the run, and should say why with so_error_set. */
typedef bool so_learning_rule(void *context, const so_lesson *lesson, so_error *error);

/* Calls a rule of your own at the end of each learning cycle, in place of Hebb's; NULL brings that
 * back. States are still scored on the original weights. The protocol's cap is not applied, but a
 * weight may not pass 1,000 times the sum of the largest edge and rate x learning cycles. With
 * binary states, fields are sums of the weights rounded to about 11 digits of the largest. The run
 * holds every pair of nodes, and stays on the calling thread. */
void so_run_options_set_own_rule(so_run_options *options, so_learning_rule *rule, void *context);

/* The most threads that one run may use; 0 means all the cores allowed. No result depends on it.
 * The observer still hears the cycles in order and one at a time, but perhaps on another thread. A
 * run with an objective or with on_step stays on the calling thread. */
void so_run_options_set_threads(so_run_options *options, size_t threads);

/* As so_run, with options, which may be NULL. */
bool so_run_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                 const so_run_options *options, const so_observer *observer, so_error *error);

/* The stimulus of a cycle, counted from 1, in the run that these arguments define. The protocol's
 * own clamps count as stimulus 0. SO_NOT_FOUND if the run has neither, or if clamps do not act in
 * that cycle. It runs nothing, so on_step may call it for the watched cycle. */
size_t so_run_stimulus(const so_network *network, const so_protocol *protocol,
                       const so_run_options *options, uint64_t cycle);

SO_END_PUBLIC

#endif
