/* Tables of connections and of paths: so-measure(1)'s `edges` and `paths`.
 *
 *     so_wiring *inputs = so_wiring_new(SO_WIRING_EDGES, results, &error);
 *     so_wiring_set_ends(inputs, NULL, "AVA", NULL);
 *     bool ok = so_wiring_add(inputs, network, &error) && so_wiring_finish(inputs, &error);
 */
#ifndef SELFOPT_WIRING_H
#define SELFOPT_WIRING_H

#include <selfopt/annotations.h>
#include <selfopt/results.h>

SO_BEGIN_PUBLIC

typedef enum { SO_WIRING_EDGES, SO_WIRING_PATHS } so_wiring_kind;

/* The settings. Give them all before the first network is added. */
typedef struct so_wiring so_wiring;

/* Borrows the results. */
so_wiring *so_wiring_new(so_wiring_kind kind, so_results *results, so_error *error);

/* Selectors for the sources and the targets, and their table, as in <selfopt/select.h>. All three
 * are borrowed. For edges a NULL selector takes every node, and paths need both. */
void so_wiring_set_ends(so_wiring *wiring, const char *from, const char *to, so_node_table *groups);

/* Takes only the edges of this type, for the shares too, and adds it to the label of the rows. */
bool so_wiring_set_type(so_wiring *wiring, so_edge_type type, so_error *error);

/* For paths: the most to list, 10 by default, and the most edges in one, where 0 is no limit. */
void so_wiring_set_limits(so_wiring *wiring, uint64_t paths, uint64_t steps);

/* For edges: adds the column "change", from a copy of this network. Of several references, each
 * network takes the one that it was learned from, or else the one with its replicate. */
bool so_wiring_add_reference(so_wiring *wiring, const so_network *reference, so_error *error);

/* For edges: adds the column "satisfied", from a table of states, which is kept at two bits a
 * value. `phase` is "before", "learning" or "after", or NULL for every row. `name` names the file
 * in a message. Call it once. */
bool so_wiring_read_states(so_wiring *wiring, FILE *file, const char *name, const char *phase,
                           so_error *error);

/* Adds a network's rows. Edges take time in proportion to their number, times the states over 64.
 * Each step of each path listed takes a search, which at worst crosses every edge. */
bool so_wiring_add(so_wiring *wiring, const so_network *network, so_error *error);

/* Completes the table. */
bool so_wiring_finish(so_wiring *wiring, so_error *error);

/* Takes NULL too. */
void so_wiring_free(so_wiring *wiring);

SO_END_PUBLIC

#endif
