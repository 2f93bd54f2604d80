/* The test of one measure between a condition and its reference. What is not defined is NAN. */
#ifndef SO_ANALYSIS_COMPARE_CONTRAST_H
#define SO_ANALYSIS_COMPARE_CONTRAST_H

#include "analysis/statistics.h"

/* One network's value: the mean of its runs. */
typedef struct {
    uint64_t replicate;
    double value;
} so_network_value;

typedef struct {
    so_network_value *items;
    size_t count;
} so_network_values;

typedef enum { SO_NO_TEST, SO_WELCH_TEST, SO_PAIRED_TEST, SO_RANK_TEST } so_test_kind;

typedef struct {
    so_test_kind kind; /* there is none unless one side has two networks or more */
    so_sample condition, reference;
    so_estimate difference;
    double z;
    so_t_test test;
    size_t unpaired; /* the networks left out for want of a partner */
} so_contrast;

/* The condition has each replicate once, in ascending order. The reference may have one several
 * times, as shams do: against one network each of those is a null model, and otherwise they are
 * averaged. It reorders and overwrites both. */
so_contrast so_contrast_networks(so_network_values condition, so_network_values reference,
                                 bool paired);

#endif
