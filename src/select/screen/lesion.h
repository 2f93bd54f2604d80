/* One lesion: some nodes, connections or edges of a network, and what is done to them. */
#ifndef SO_SELECT_SCREEN_LESION_H
#define SO_SELECT_SCREEN_LESION_H

#include "base/text.h"
#include "select/edges.h"

#include <selfopt/lesion.h>

/* What a lesion's items are taken from. Nodes and connections are removed, and edges are scaled. */
typedef struct {
    enum { SO_POOL_OF_NODES, SO_POOL_OF_CONNECTIONS, SO_POOL_OF_EDGES } kind;
    size_t count;
    const so_connections *connections;

    /* By item: a hash of its names, which is the same in every network that has the item. An edge
     * has none, and is known by its number. */
    const uint64_t *keys;
} so_lesion_pool;

static inline uint64_t so_item_key(const so_lesion_pool *pool, size_t item)
{
    return pool->keys ? pool->keys[item] : item;
}

/* The memory is the arena's: test its `failed` before use. */
so_lesion_pool so_pool_of_nodes(const so_network *network, so_arena *arena);
so_lesion_pool so_pool_of_connections(const so_connections *connections, so_lesion_pool nodes,
                                      so_arena *arena);

typedef struct {
    so_lesion_pool pool;
    const size_t *items;
    size_t count;
    const char *name;
    double factor; /* for edges */
    size_t sham;   /* its number from 1, or 0 for the real lesion */
} so_lesion;

/* Sets up the lesion that so_lesion_synapses makes, or fails as that would. */
bool so_plan_scaling(const so_network *intact, so_synapses synapses, double factor,
                     so_lesion *lesion, so_arena *arena, so_error *error);

/* Fails if the lesion would leave no node. */
bool so_check_lesion(const so_network *intact, const so_lesion *lesion, so_error *error);

/* Puts the label of the lesioned network, and returns it. */
const char *so_put_lesion_label(so_text *label, const so_network *intact, const so_lesion *lesion);

so_network *so_apply_lesion(const so_network *intact, const so_lesion *lesion, so_error *error);

#endif
