/* The parts of a lesion screen: its targets, each lesion, and its shams. */
#ifndef SO_SELECT_SCREEN_SCREEN_H
#define SO_SELECT_SCREEN_SCREEN_H

#include "base/names.h"
#include "base/text.h"
#include "select/edges.h"

#include <selfopt/annotations.h>
#include <selfopt/lesion.h>

/* The sets of nodes, and of connections, that a screen removes from one network. */

typedef struct {
    size_t count;
    const char *column;
} so_top_rows;

/* What to remove, as <selfopt/lesion.h> describes it. */
typedef struct {
    const char **lists;
    size_t list_count, list_capacity;
    const char **cuts; /* such as "AVD>AVA" */
    size_t cut_count, cut_capacity;
    so_node_table *node_table;
    so_top_rows *tops;
    size_t top_count, top_capacity;
    so_node_table *group_table;
    const char *group_column;
    bool each;
} so_target_rule;

/* Named sets of nodes or of connections, by their numbers. Start from {0}. */
typedef struct {
    so_names names;
    size_t *end, end_capacity; /* by set: where its items end */
    size_t *items, item_count, item_capacity;
    size_t open; /* where the items of the set in the making begin */
} so_targets;

static inline const size_t *so_target_items(const so_targets *targets, size_t target, size_t *count)
{
    size_t first = target > 0 ? targets->end[target - 1] : 0;
    *count = targets->end[target] - first;
    return targets->items + first;
}

/* Adds an item to the set in the making, unless is_member[item] says that it has it. */
bool so_add_to_target(so_targets *targets, size_t item, bool *is_member, so_error *error);

/* Completes that set, empties `name` and clears `is_member`. A set with the name of an earlier one
 * is dropped. */
bool so_close_target(so_targets *targets, so_text *name, bool *is_member, so_error *error);

/* The nodes to remove, and the connections to cut. Free the targets after a failure too. */
bool so_find_targets(const so_target_rule *rule, const so_network *network, so_targets *targets,
                     so_error *error);
bool so_find_cuts(const so_target_rule *rule, const so_network *network,
                  const so_connections *connections, so_targets *cuts, so_error *error);

void so_targets_free(so_targets *targets);

/* One lesion: some nodes, connections or edges of a network, and what is done to them. */

/* What a lesion's items are taken from. Nodes and connections are removed, and edges are scaled. */
typedef struct {
    enum { SO_POOL_OF_NODES, SO_POOL_OF_CONNECTIONS, SO_POOL_OF_EDGES } kind;
    size_t count;
    const so_connections *connections;

    /* By item: a hash of its names, which is the same in every network that has the item. An edge
     * has none, and is known by its number. */
    const uint64_t *keys;

    /* By item, in a network that carries its original edges: it is one of those. Otherwise NULL. */
    const bool *is_original;
} so_lesion_pool;

static inline uint64_t so_item_key(const so_lesion_pool *pool, size_t item)
{
    return pool->keys ? pool->keys[item] : item;
}

/* The memory is the arena's: test its `failed` before use. */
so_lesion_pool so_pool_of_nodes(const so_network *network, so_arena *arena);
so_lesion_pool so_pool_of_connections(const so_network *network, const so_connections *connections,
                                      so_lesion_pool nodes, so_arena *arena);

/* The end at which the shams of a cut have the same nodes as the cut. */
typedef enum { SO_KEEPS_NO_END, SO_KEEPS_SOURCES, SO_KEEPS_TARGETS } so_kept_end;

typedef struct {
    so_lesion_pool pool;
    const size_t *items;
    size_t count;
    const char *name;
    double factor;        /* for edges */
    so_kept_end kept_end; /* for connections */
    size_t sham;          /* its number from 1, or 0 for the real lesion */
} so_lesion;

/* Sets up the lesion that so_lesion_synapses makes, or fails as that would. */
bool so_plan_scaling(const so_network *intact, so_synapses synapses, double factor,
                     so_lesion *lesion, so_arena *arena, so_error *error);

/* Fails if the lesion would leave no node. */
bool so_check_lesion(const so_network *intact, const so_lesion *lesion, so_error *error);

/* Puts the label of the lesioned network, and returns it. */
const char *so_put_lesion_label(so_text *label, const so_network *intact, const so_lesion *lesion);

so_network *so_apply_lesion(const so_network *intact, const so_lesion *lesion, so_error *error);

/* Random lesions to rank a real one among.
 *
 * That test is valid only if the shams vary between replicates just as the lesion does. So a sham
 * is the lesion seen through one shuffle of the pool, which is the same in every replicate: the
 * n-th item that the lesion has ever held is replaced by the n-th item of the shuffle. A lesion
 * that is the same set in every replicate then has shams that are, and one that changes half of its
 * nodes has shams that change half of theirs.
 *
 * Connections are not all alike: those of one neuron share its place in the network, and a pair
 * that only learning joined is far weaker than a synapse. So a sham of connections, or of the edges
 * of a learned network, takes as many items of each kind as its lesion has. */

/* The order in which items were first met, in each lesion and in the pools of each label's first
 * network. Start from {0}. */
typedef struct {
    so_names subjects;
    so_hash_table *order; /* by subject: from an item's key to its place, from 1 */
    size_t capacity;
} so_sham_memory;

void so_sham_memory_free(so_sham_memory *memory);

/* Call this for the real lesion of each network, before drawing its shams. It sets `kept_end`. */
bool so_prepare_shams(so_sham_memory *memory, const so_network *intact, so_lesion *lesion,
                      so_error *error);

/* Replaces the lesion's items by those of sham number lesion->sham, from the arena. Nearly linear
 * in the pool. */
bool so_draw_sham(const so_sham_memory *memory, const so_network *intact, uint64_t seed,
                  so_lesion *lesion, so_arena *arena, so_error *error);

#endif
