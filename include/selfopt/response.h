/* What happens elsewhere in a network when some nodes are driven. so-stimulate(1) defines the
 * models and the columns.
 *
 *     so_stimulation *touch = so_stimulation_new(SO_INFLUENCE, &error);
 *     so_stimulation_set_nodes(touch, "ALM,AVM", false);
 *     so_results *results = so_results_new(NULL, NULL, &error);
 *     if (so_stimulate(touch, worm, results, &error) && so_results_finish(results, &error))
 *         printf("%g\n", so_results_number(results, 0, "response"));
 */
#ifndef SELFOPT_RESPONSE_H
#define SELFOPT_RESPONSE_H

#include <selfopt/annotations.h>
#include <selfopt/results.h>

SO_BEGIN_PUBLIC

typedef enum { SO_INFLUENCE, SO_CONDUCTANCE, SO_TRAVERSAL } so_response_model;

/* The settings, each of which is the option of so-stimulate(1) with the same name. They borrow the
 * strings and the table that they are given. Only one thread at a time may use them. */
typedef struct so_stimulation so_stimulation;

so_stimulation *so_stimulation_new(so_response_model model, so_error *error);

/* Takes NULL too. */
void so_stimulation_free(so_stimulation *stimulation);

/* Drives the nodes of a selector together or, with `each`, its items in turn. A NULL selector with
 * `each` drives every node in turn. */
void so_stimulation_set_nodes(so_stimulation *stimulation, const char *selector, bool each);

/* Reads a stimulus table, to be used in place of a selector. */
bool so_stimulation_read_stimuli(so_stimulation *stimulation, const char *source, so_error *error);

/* `groups` holds the columns of selectors, and NULL is the built-in "worm". Unless `column` is
 * NULL, its groups take the place of single nodes. */
void so_stimulation_set_groups(so_stimulation *stimulation, so_node_table *groups,
                               const char *column);

/* The gain of influence, and the steps of influence or traversal. 0 stands for either's default. */
void so_stimulation_set_spread(so_stimulation *stimulation, double gain, uint64_t steps);

/* Of traversal. 0 trials stands for the default, 1,000. The default seed is 1. */
void so_stimulation_set_trials(so_stimulation *stimulation, uint64_t trials, uint64_t seed);

/* 0, the default, takes all cores. Threads change no result. */
void so_stimulation_set_threads(so_stimulation *stimulation, uint64_t threads);

/* Adds a network's rows to the table: one for each stimulus and node. Call so_results_finish after
 * the last network. It is an error if a setting does not suit the model, if the sum of influence
 * diverges, or if a solver does not converge. A stimulus costs some tens of passes over the edges,
 * or one for each trial. Memory is linear in the network and does not grow with the stimuli. */
bool so_stimulate(so_stimulation *stimulation, const so_network *network, so_results *results,
                  so_error *error);

/* The same for each node in turn, as a new network that the caller frees. The weight from j to i is
 * the response of i to j. A selector limits the nodes that are driven. */
so_network *so_stimulate_pairs(so_stimulation *stimulation, const so_network *network,
                               so_error *error);

SO_END_PUBLIC

#endif
