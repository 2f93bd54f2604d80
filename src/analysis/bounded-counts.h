/* Counting in bounded memory. What is held depends only on what it was given, never
 * on the order. Start from {0}. */
#ifndef SO_ANALYSIS_BOUNDED_COUNTS_H
#define SO_ANALYSIS_BOUNDED_COUNTS_H

#include "base/hash-table.h"

enum { SO_MOST_DISTINCT = 1 << 16, SO_MOST_BINS = 1 << 13 };

/* How often each key was met. Past its bound it goes up a level, and so keeps fewer keys. */
typedef struct {
    so_hash_table table;
    unsigned level; /* 0 while it is exact */
} so_bounded_counts;

/* Takes an empty one too, and leaves it empty. */
void so_bounded_counts_free(so_bounded_counts *counts);

/* Counts that tell how many distinct keys there were. Each level keeps half of the keys, chosen by
 * their hash, so past SO_MOST_DISTINCT the count is an estimate with a standard error of at most
 * 0.6%. */
bool so_distinct_add(so_bounded_counts *distinct, uint64_t key, so_error *error);
bool so_distinct_merge(so_bounded_counts *distinct, const so_bounded_counts *other,
                       so_error *error);
double so_distinct_count(const so_bounded_counts *distinct);
double so_distinct_met_once(const so_bounded_counts *distinct);

/* How many keys this one stands for: 0 if it was not met or is not kept, and 1 while all are. */
double so_distinct_weight(const so_bounded_counts *distinct, uint64_t key);

/* Counts as a histogram of finite numbers. Each level drops one more of their last bits, so past
 * SO_MOST_BINS different numbers a bin is a narrow range. */
bool so_histogram_add(so_bounded_counts *histogram, double value, uint64_t count, so_error *error);
bool so_histogram_merge(so_bounded_counts *histogram, const so_bounded_counts *other,
                        so_error *error);

typedef struct {
    double middle, width; /* the width is 0 for a single number */
    uint64_t count;
} so_bin;

/* Its `table.count` bins in ascending order, for the caller to free. */
so_bin *so_histogram_bins(const so_bounded_counts *histogram, so_error *error);

#endif
