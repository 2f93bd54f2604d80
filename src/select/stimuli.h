/* A stimulus table: which nodes each stimulus acts on, and with what value. It has one of three
 * forms, and names nodes by selectors. so-hopfield(1) describes it for users.
 *
 *     node,state        node,head,tail        stimulus,node,state
 *     ALM,1             ALM,1,                head,ALM,1
 *                       PLM,,1                tail,PLM,1
 */
#ifndef SO_SELECT_STIMULI_H
#define SO_SELECT_STIMULI_H

#include <selfopt/annotations.h>

typedef struct so_stimuli so_stimuli;

typedef struct {
    size_t node;
    double value;
} so_stimulated;

so_stimuli *so_stimuli_read(const char *source, so_error *error);

/* Takes NULL too. */
void so_stimuli_free(so_stimuli *stimuli);

/* Finds each stimulus's nodes in a network. `groups` is the table for selectors, or NULL for
 * "worm". A name that matches no node is an error, unless a lesion has removed nodes. */
bool so_stimuli_match(so_stimuli *stimuli, const so_network *network, so_node_table *groups,
                      so_error *error);

/* 0 until the first match, and the same ever after. The first form has one stimulus, which is
 * called "clamped". */
size_t so_stimuli_count(const so_stimuli *stimuli);

/* "none" for SO_NOT_FOUND. After the first match, any thread may call it. */
const char *so_stimulus_name(const so_stimuli *stimuli, size_t stimulus);

/* The *count nodes of a stimulus, each once, valid until the next match. There may be none. */
const so_stimulated *so_stimulus_nodes(const so_stimuli *stimuli, size_t stimulus, size_t *count);

#endif
