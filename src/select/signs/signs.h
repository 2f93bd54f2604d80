/* The signs of edges: by a policy, from the words of a column, and from a table of edges. */
#ifndef SO_SELECT_SIGNS_SIGNS_H
#define SO_SELECT_SIGNS_SIGNS_H

#include "formats/annotations/internal.h"
#include "network/adjacency.h"

#include <selfopt/inhibit.h>

/* Setting the signs of edges, once any table has been read. */

typedef struct {
    so_policy policy;
    double fraction; /* of all edges */
    bool spare_gaps;
    uint64_t seed;

    /* The transmitters that inhibit, for the label. NULL stays out of it. */
    const char *inhibitory;

    /* By edge, for the policies that follow a table: the edges that the table makes negative. */
    const bool *listed;
} so_sign_rule;

/* Sets every sign anew and extends the label. Linear in the edges. */
bool so_set_signs(so_network *network, const so_sign_rule *rule, so_error *error);

/* Reverses the sign of each chemical edge with this chance, and extends the label. */
bool so_flip_signs(so_network *network, double chance, uint64_t seed, so_error *error);

/* What the words in a column of transmitters or signs say of an edge. */

/* Both set is_negative[value] for each value of the column. */

/* `inhibitory` has commas between its transmitters, each of which the column must hold. */
bool so_judge_transmitters(so_node_table *table, size_t column, const char *inhibitory,
                           bool *is_negative, so_error *error);

bool so_judge_signs(const so_node_table *table, size_t column, bool *is_negative, so_error *error);

/* A table whose rows are edges: a source, a target, and what is known of the synapse. */

typedef enum { SO_UNLISTED, SO_POSITIVE, SO_NEGATIVE } so_listed_sign;

/* A table matched to a network. Set the first two members and zero the rest. */
typedef struct {
    so_node_table *table;
    const so_network *network;

    size_t column[2];   /* of the source and of the target */
    size_t *node_of[2]; /* by value of that column */
    so_adjacency outgoing;
    size_t *place; /* by row: where its edges start in `outgoing`, or SO_NOT_FOUND */
    size_t rows_with_edges;
    so_arena arena; /* the caller frees it */
} so_edge_table;

/* Whether the header has a source and a target. */
bool so_heads_edges(const so_node_table *table);

/* The ends are found by heading, or else are the first two columns but `value_column`. */
bool so_match_edge_table(so_edge_table *edges, size_t value_column, so_error *error);

/* Checks the names, notes those that match no node, and sets *names_a_node. */
bool so_report_edge_names(so_edge_table *edges, bool *names_a_node, so_error *error);

/* Sets by_edge[edge] from the rows, each of which is negative if is_negative[its value in
 * `column`]. Rows that disagree about a pair of nodes are an error, unless they `may_differ`. */
bool so_follow_edge_rows(so_edge_table *edges, size_t column, const bool *is_negative,
                         bool may_differ, so_listed_sign *by_edge, so_error *error);

#endif
