/* The settings of so-stimulate, and the stimuli that they make of one network. */
#ifndef SO_RESPONSE_STIMULATION_H
#define SO_RESPONSE_STIMULATION_H

#include "base/memory.h"
#include "base/names.h"
#include "select/stimuli.h"

#include <selfopt/response.h>

struct so_stimulation {
    so_response_model model;
    const char *selector, *column;
    bool each;
    so_stimuli *table;
    so_node_table *groups, *worm; /* the second is read if a column is given without a table */
    double gain;                  /* this, steps and trials are 0 where they were not set */
    uint64_t steps, trials, seed, threads;
    so_names found; /* the selectors that some network has matched in full */
};

#define SO_DEFAULT_GAIN 0.5
enum { SO_DEFAULT_TRAVERSAL_STEPS = 14, SO_DEFAULT_TRIALS = 1000 };

/* Fails if the settings contradict each other, or the model does not have one of them. */
bool so_check_stimulation(const so_stimulation *settings, bool for_pairs, so_error *error);

/* Puts the model as a label would have it, with the settings that were given:
 * "influence/gain=0.9". */
void so_put_model_name(so_text *text, const so_stimulation *settings);

typedef struct {
    const so_network *network;
    so_groups *groups; /* NULL if responses are those of single nodes */
    so_names names;    /* of the stimuli */

    /* Stimulus k is driven[start[k]] up to, and without, driven[start[k + 1]]. */
    so_stimulated *driven;
    size_t *start;
    size_t driven_count, driven_capacity, start_capacity;
} so_stimulus_list;

/* Lists the stimuli. For pairs, each is one site and has its name. Free the list after a failure
 * too. */
bool so_list_stimuli(so_stimulation *settings, const so_network *network, bool for_pairs,
                     so_stimulus_list *list, so_error *error);

void so_stimulus_list_free(so_stimulus_list *list);

/* A site is where a response is reported: a group if there are groups, and otherwise a node. */
size_t so_site_count(const so_stimulus_list *list);
const char *so_site_name(const so_stimulus_list *list, size_t site);

/* The mean over a site's nodes of values that are given by node. */
double so_site_mean(const so_stimulus_list *list, size_t site, const double *values);

/* Working out the responses to a list of stimuli, in batches that the threads share. */

/* The response to one stimulus. The arrays are by node, and valid only during the call. */
typedef struct {
    size_t stimulus;

    /* Under traversal, this is the mean number of layers by which a node comes before `horizon`,
     * the layer of one that is never reached. So it is 0 for no response under every model. */
    const double *size;
    double horizon;

    /* The resting voltage, or the share of trials that reached the node. NULL under influence. */
    const double *extra;
} so_response;

typedef bool so_response_sink(void *context, const so_response *response, so_error *error);

/* Hands each response to the sink, in the order of the list and on the calling thread. */
bool so_find_responses(const so_stimulation *settings, const so_stimulus_list *list,
                       so_response_sink *sink, void *context, so_error *error);

/* The nearest number with so many significant digits, to within rounding. */
double so_round_to_digits(double value, int digits);

#endif
