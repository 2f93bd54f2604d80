#include "analysis/bounded-counts.h"
typedef so_bounded_counts so_tally;
#define so_tally_free so_bounded_counts_free
