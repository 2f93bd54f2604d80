/* Counting in bounded memory. What either structure holds depends only on what it was given, never
 * on the order. Start each from {0}. */
#ifndef SO_ANALYSIS_TALLY_H
#define SO_ANALYSIS_TALLY_H

#include "base/error.h"

enum { SO_MOST_DISTINCT = 1 << 16, SO_MOST_BINS = 1 << 13 };

/* How often each key was met. Past its bound it goes up a level, and so keeps fewer keys. */
typedef struct {
    struct so_tally_slot *slots;
    size_t count, slot_count;
    unsigned level; /* 0 while it is exact */
} so_tally;

/* Takes an empty one too, and leaves it empty. */
void so_tally_free(so_tally *tally);

/* A tally as a count of distinct keys. Each level keeps half of the keys, chosen by their hash, so
 * past SO_MOST_DISTINCT the count is an estimate with a standard error of at most 0.6%. */
bool so_distinct_add(so_tally *distinct, uint64_t key, so_error *error);
bool so_distinct_merge(so_tally *distinct, const so_tally *other, so_error *error);
double so_distinct_count(const so_tally *distinct);

/* A tally as a histogram of finite numbers. Each level drops one more of their last bits, so past
 * SO_MOST_BINS different numbers a bin is a narrow range. */
bool so_histogram_add(so_tally *histogram, double value, uint64_t count, so_error *error);
bool so_histogram_merge(so_tally *histogram, const so_tally *other, so_error *error);

typedef struct {
    double middle, width; /* the width is 0 for a single number */
    uint64_t count;
} so_bin;

/* Its `count` bins in ascending order, for the caller to free. */
so_bin *so_histogram_bins(const so_tally *histogram, so_error *error);

#endif
