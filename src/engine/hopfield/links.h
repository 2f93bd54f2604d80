/* The real edges of the sparse form, as links in the order of their sources. Flips wait on memory
 * more than on arithmetic, so links and fields are as narrow as the weights allow.
 *
 * Where only edges learn, a link has its edge's present weight. Otherwise it keeps the weight from
 * before learning, and the memories and drift.h give the rest. */
#ifndef SO_ENGINE_HOPFIELD_LINKS_H
#define SO_ENGINE_HOPFIELD_LINKS_H

#include "engine/hopfield/form.h"
#include "engine/hopfield/kernels/bars.h"
#include "network/adjacency.h"

typedef enum {
    SO_SHORT_LINKS, /* 32 bits, with the weight above the target; fields have 32 bits too */
    SO_LONG_LINKS,  /* the same in 64 bits */
    SO_SPLIT_LINKS  /* the target in 32 bits, and the weight in 64 of its own; fields have 64 */
} so_link_layout;

typedef struct {
    const so_form_inputs *setting;
    so_link_layout layout;
    unsigned target_bits;

    /* Weights and fields here are counted in this many of the run's units: the most that divides
     * all that a link can be. */
    int64_t unit;
    int64_t largest_field, reciprocal_step;

    uint32_t *start; /* by source */
    int32_t *shorts; /* by link, if the layout has them */
    int64_t *longs;  /* likewise */

    int64_t *all_down; /* by node: the field that its links give it when every node is down */

    /* Only where links learn. */
    uint32_t *link_of_edge;
    uint8_t *freedoms; /* by link; NULL if all are free */
    int8_t *signs;     /* scratch, by node */
} so_links;

double so_links_bytes(const so_form_inputs *setting);

/* For fewer than 2^32 edges. `out` has the network's edges by source. Test the arena's `failed`
 * before use. */
so_links so_links_new(const so_form_inputs *setting, so_adjacency out, so_arena *arena);

/* Where only edges learn: takes Hebb's step on the setting's spins, and gives an edge's weight in
 * the run's units. */
void so_links_learn(so_links *links, int gain);
int64_t so_link_weight(const so_links *links, size_t edge);

/* Elsewhere: cuts the links that learn down to the cap, as the first learning cycle does. */
void so_links_cut_to_cap(so_links *links);

static inline size_t so_field_width(so_link_layout layout)
{
    return layout == SO_SHORT_LINKS ? 4 : 8;
}

/* The start of a node's links, after which the processor follows by itself. */
SO_INLINE void so_prefetch_links(const so_links *links, size_t source, so_link_layout layout)
{
    size_t first = links->start[source];
    if (layout != SO_LONG_LINKS) {
        __builtin_prefetch(links->shorts + first);
        __builtin_prefetch(links->shorts + first + 16);
        __builtin_prefetch(links->shorts + links->start[source + 1]);
    }
    for (size_t line = 0; layout != SO_SHORT_LINKS && line < 4; line++)
        __builtin_prefetch(links->longs + first + 8 * line);
}

/* Adds the weights out of a node, so many times, to the fields of their targets. */
SO_INLINE void so_spread(const so_links *links, size_t source, int64_t times, void *fields,
                         so_link_layout layout)
{
    /* Copies, which the compiler can keep in registers across the stores. */
    const int32_t *shorts = links->shorts;
    const int64_t *longs = links->longs;
    const unsigned bits = links->target_bits;
    const uint32_t mask = (uint32_t)(((uint64_t)1 << bits) - 1);
    const size_t width = so_field_width(layout);
    for (size_t k = links->start[source], end = links->start[source + 1]; k < end; k++)
        if (layout == SO_SHORT_LINKS)
            so_field_add(fields, (uint32_t)shorts[k] & mask, times * (shorts[k] >> bits), width);
        else if (layout == SO_LONG_LINKS)
            so_field_add(fields, (uint32_t)longs[k] & mask, times * (longs[k] >> bits), width);
        else
            so_field_add(fields, (uint32_t)shorts[k], times * longs[k], width);

    const so_reciprocity *reciprocity = links->setting->reciprocity;
    if (!reciprocity)
        return;
    const int64_t step = times * links->reciprocal_step;
    const so_partner *end = reciprocity->partners + reciprocity->start[source + 1];
    for (const so_partner *at = reciprocity->partners + reciprocity->start[source]; at < end; at++)
        so_field_add(fields, at->node, step * at->steps, width);
}

#endif
