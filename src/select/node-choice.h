/* The value of an option such as `keep`: a selector, or a table that lists nodes. */
#ifndef SO_SELECT_NODE_CHOICE_H
#define SO_SELECT_NODE_CHOICE_H

#include <selfopt/select.h>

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

#endif
