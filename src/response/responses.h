/* Working out the responses to a list of stimuli, in batches that the threads share. */
#ifndef SO_RESPONSE_RESPONSES_H
#define SO_RESPONSE_RESPONSES_H

#include "response/stimulation.h"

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
