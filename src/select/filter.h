/* Choosing nodes and edges, as the options of so-read and so-select do. */
#ifndef SO_SELECT_FILTER_H
#define SO_SELECT_FILTER_H

#include "base/text.h"
#include "formats/read.h"

#include <selfopt/select.h>

/* The value of an option such as `keep`: a selector, or a table that lists nodes. */

typedef struct {
    const char *text;    /* NULL if the option was not given */
    so_node_table *list; /* NULL for a selector. The caller frees it */
} so_node_choice;

/* Reads the table, if the text is "-" or the name of a file or a built-in table. */
bool so_open_node_choice(so_node_choice *choice, const char *text, so_error *error);

/* Sets chosen[node] for the nodes that it names, and appends its part to the label: "/keep=AVA+AVB"
 * for a selector, or the file's stem. A table may name nodes that the network lacks. If it names
 * none at all, that is an error, or under the key "drop" a warning. */
bool so_mark_node_choice(const so_node_choice *choice, const char *key, so_network *network,
                         so_node_table *groups, bool *chosen, so_error *error);

/* What the options for reading do to a network once it is read. */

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
