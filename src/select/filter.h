/* What the options for reading do to a network once it is read. */
#ifndef SO_SELECT_FILTER_H
#define SO_SELECT_FILTER_H

#include "base/text.h"
#include "formats/read.h"
#include "select/node-choice.h"

typedef struct {
    const so_read_options *options;
    so_node_choice neurons, keep, drop;
    so_node_table *groups; /* for their selectors, or NULL */
} so_filter;

/* Reads the lists that the options name. Close the filter after a failure too. */
bool so_filter_open(so_filter *filter, const so_read_options *options, so_error *error);
void so_filter_close(so_filter *filter);

/* Chooses nodes and edges, merges and scales, and extends the label and the account to say so. It
 * may free the network and put another there. `usual_clip` is the source's own default: 0 to
 * divide by the largest weight, or INFINITY to keep the weights. */
bool so_filter_apply(so_filter *filter, so_network **network, double usual_clip, so_text *account,
                     so_error *error);

/* Adds the nodes and edges of another network, by name. Clusters are dropped if nodes are new. */
bool so_join_networks(so_network *network, const so_network *other, so_error *error);

/* Puts a file's name, without its folder and its extensions. */
void so_put_stem(so_text *text, const char *path);

#endif
