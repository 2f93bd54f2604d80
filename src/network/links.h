/* Weighted pairs of nodes, for algorithms that want one weight a pair. */
#ifndef SO_NETWORK_LINKS_H
#define SO_NETWORK_LINKS_H

#include "base/memory.h"

typedef struct {
    uint32_t from, to;
    double weight;
} so_link;

typedef struct {
    so_link *link;
    size_t count, nodes;
} so_links;

/* Room for `capacity` links, from the arena. More nodes than a link can name set its `failed`. */
so_links so_links_take(so_arena *arena, size_t nodes, size_t capacity);

static inline void so_link_directed(so_links *links, size_t from, size_t to, double weight)
{
    links->link[links->count++] = (so_link){(uint32_t)from, (uint32_t)to, weight};
}

static inline void so_link_undirected(so_links *links, size_t a, size_t b, double weight)
{
    so_link_directed(links, SO_MIN(a, b), SO_MAX(a, b), weight);
}

/* Sorts by `from` and then `to`, and keeps the order of equals. Linear. */
bool so_links_sort(so_links *links, so_error *error);

/* Sorts, and sums the links of each pair. A sum that cancels to within rounding is dropped. */
bool so_links_merge(so_links *links, so_error *error);

#endif
