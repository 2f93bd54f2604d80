/* Lesions: networks that lack some nodes or connections, or in which one type of synapse is weaker
 * or stronger. so-lesion(1) gives the definitions.
 *
 * A lesioned network is a new one, which the caller frees. It has the replicate of the intact
 * network, its other weights and their signs, its clusters, and its default learning rates. A
 * learned network's original edges get the same lesion. Making one is linear in the intact network.
 */
#ifndef SELFOPT_LESION_H
#define SELFOPT_LESION_H

#include <selfopt/annotations.h>

SO_BEGIN_PUBLIC

/* The edges that a factor applies to. An untyped edge counts as chemical. */
typedef enum {
    SO_CHEMICAL_SYNAPSES,
    SO_ELECTRICAL_SYNAPSES,
    SO_EXCITATORY_SYNAPSES, /* of any type, with a weight above 0 */
    SO_INHIBITORY_SYNAPSES  /* of any type, with a weight below 0 */
} so_synapses;

/* The names in labels, by so_synapses, and then NULL. */
extern const char *const so_synapses_names[];

/* The network without the nodes for which removed[node] holds, and without their edges. Its label
 * gains "/lesion=NAME". A NULL `removed` removes nothing, and to remove every node is an error. */
so_network *so_lesion_nodes(const so_network *intact, const bool *removed, const char *name,
                            so_error *error);

/* The network with these weights multiplied by a factor of 0 or more. Its label gains a part such
 * as
 * "/scale=electrical:0.5". At 0 the edges stay, with weight 0. It is an error if there are none. */
so_network *so_lesion_synapses(const so_network *intact, so_synapses synapses, double factor,
                               so_error *error);

/* A screen says which lesions to make of each network, and makes them one at a time.
 *
 *     so_screen_set_groups(screen, worm, "class");
 *     bool ok = so_screen_plan(screen, network, &error);
 *     for (size_t i = 0; ok && i < so_screen_count(screen); i++)
 *         ok = use(so_screen_network(screen, i, &error));
 *
 * Tables and strings are borrowed. A change of setting takes effect at the next plan. */
typedef struct so_screen so_screen;

so_screen *so_screen_new(so_error *error);

/* Takes NULL too. */
void so_screen_free(so_screen *screen);

/* Nodes to remove, as a selector of <selfopt/select.h>. */
bool so_screen_add_nodes(so_screen *screen, const char *names, so_error *error);

/* Connections to cut, as "AVD>AVA" with a selector on each side, or several such with commas
 * between. An empty side is every node. */
bool so_screen_add_edges(so_screen *screen, const char *connections, so_error *error);

/* More names of nodes, from the rows of a table. */
void so_screen_set_node_table(so_screen *screen, so_node_table *table);

/* In place of all its rows, the `count` rows of that table with the largest numbers in a column.
 * Each call adds a lesion. Equal numbers go by the order of the rows. */
bool so_screen_add_top(so_screen *screen, size_t count, const char *column, so_error *error);

/* The groups of a table, as for so_groups_new. If no names are given, each group is a lesion.
 * Otherwise a name may be that of a group, and the table gives the selectors their columns. */
void so_screen_set_groups(so_screen *screen, so_node_table *table, const char *column);

/* Whether each name is a lesion of its own, or else all go together. With no names and no groups,
 * each node is a lesion. */
void so_screen_set_each(so_screen *screen, bool each);

/* A lesion as by so_lesion_synapses. */
bool so_screen_add_scale(so_screen *screen, so_synapses synapses, double factor, so_error *error);

/* Follows each lesion by `count` shams, whose labels gain "/sham=1" and so on. A sham takes as many
 * nodes, connections or edges, drawn at random by the seed and the label, as so-lesion(1)
 * describes. It varies between replicates just as its lesion does, so plan all the replicates of a
 * label with one screen. The defaults are 0 and 1. */
void so_screen_set_shams(so_screen *screen, size_t count);
void so_screen_set_seed(so_screen *screen, uint64_t seed);

/* Finds the lesions of this network, which is borrowed until the next plan. A name that stands for
 * nothing is an error. */
bool so_screen_plan(so_screen *screen, const so_network *intact, so_error *error);

/* The networks of the plan. The first is the control, "/lesion=none". Then come the lesions of
 * nodes, of connections and of synapses, each with its shams. Several threads may make networks at
 * once. */
size_t so_screen_count(const so_screen *screen);
so_network *so_screen_network(const so_screen *screen, size_t index, so_error *error);

SO_END_PUBLIC

#endif
