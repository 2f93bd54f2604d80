/* The average of several runs, cycle by cycle, in bounded memory, and the same to the last bit in
 * whatever order the runs come. Start from {0}. */
#ifndef SO_ANALYSIS_SUMMARY_AVERAGE_H
#define SO_ANALYSIS_SUMMARY_AVERAGE_H

#include "base/error.h"

enum { SO_MOST_AVERAGED = 1 << 16 };

typedef struct {
    struct so_sum *sums;
    size_t count, capacity;
    unsigned level; /* it keeps every 2^level-th cycle, so that no more than the bound are left */
} so_average;

/* Adds a run's value at a position. Each run's positions count up from 0. */
bool so_average_add(so_average *average, uint64_t position, double value, so_error *error);

/* Adds the runs of `other`, which it may thin. */
bool so_average_merge(so_average *average, so_average *other, so_error *error);

/* The sum of the runs at the index-th of the `count` positions that are kept. */
double so_average_sum(const so_average *average, size_t index);

void so_average_free(so_average *average);

#endif
