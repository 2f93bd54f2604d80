/* What the tables of edges and of paths share. */
#ifndef SO_WIRING_WIRING_H
#define SO_WIRING_WIRING_H

#include "network/measure/measures.h"
#include "table/results.h"
#include "wiring/held-states.h"
#include "wiring/references.h"

#include <selfopt/wiring.h>

struct so_wiring {
    so_wiring_kind kind;
    so_results *results;
    const char *from, *to;
    so_node_table *groups;
    so_measure_settings settings; /* only the type counts */
    uint64_t most_paths, most_steps;
    so_references references;
    so_held_states *states; /* or NULL */
};

/* One network, while its rows are made. */
typedef struct {
    const so_wiring *wiring;
    const so_network *network;
    const char *label; /* as the rows have it */

    /* By node. The sums are of the |weight| of its edges, loops included, in units of `unit`. */
    bool *is_source, *is_target;
    double *input, *output;
    double unit;

    so_arena arena;
} so_wired_network;

/* Sets selected[node] for the nodes of a selector, or for all if it is NULL. */
bool so_mark_ends(const so_wiring *wiring, const so_network *network, const char *selector,
                  bool *selected, so_error *error);

/* Each puts its kind's rows. */
bool so_put_edge_rows(so_wired_network *wired, so_error *error);
bool so_put_path_rows(so_wired_network *wired, so_error *error);

#endif
