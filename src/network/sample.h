/* Drawing without replacement. */
#ifndef SO_NETWORK_SAMPLE_H
#define SO_NETWORK_SAMPLE_H

#include "base/random.h"

/* Swaps one of items[drawn] to items[count - 1] into items[drawn], and returns it. Called with
 * drawn = 0, 1, ... it is a shuffle that may stop early. */
static inline size_t so_draw_next(so_random *random, size_t *items, size_t drawn, size_t count)
{
    size_t at = drawn + so_random_below(random, count - drawn), item = items[at];
    items[at] = items[drawn];
    return items[drawn] = item;
}

#endif
