/* Hebb's rule for one weight: it gains the rate times the cycle's gain times the states of its two
 * ends, and is then held within its bounds. Every dynamics learns through these functions, except
 * where a whole matrix of free weights takes the same step in vectors. */
#ifndef SO_ENGINE_RULES_HEBB_H
#define SO_ENGINE_RULES_HEBB_H

#include "base/memory.h"

/* Where learning may take a weight. */
typedef enum {
    SO_FREE,           /* anywhere within the cap */
    SO_STAYS_POSITIVE, /* from 0 to the cap */
    SO_STAYS_NEGATIVE, /* from minus the cap to 0 */
    SO_FIXED           /* nowhere: it does not learn, and the cap does not cut it */
} so_freedom;

/* The weight after a change, in whole units. */
static inline int64_t so_hebb_units(int64_t weight, int64_t change, int64_t cap, so_freedom freedom)
{
    int64_t low = freedom == SO_STAYS_POSITIVE ? 0 : -cap,
            high = freedom == SO_STAYS_NEGATIVE ? 0 : cap;
    int64_t moved = SO_MIN(weight + change, high);
    moved = SO_MAX(moved, low);
    return freedom == SO_FIXED ? weight : moved;
}

/* The same in real numbers. */
static inline double so_hebb_real(double weight, double change, double cap, so_freedom freedom)
{
    double low = freedom == SO_STAYS_POSITIVE ? 0 : -cap,
           high = freedom == SO_STAYS_NEGATIVE ? 0 : cap;
    double moved = SO_MIN(weight + change, high);
    moved = SO_MAX(moved, low);
    return freedom == SO_FIXED ? weight : moved;
}

#endif
