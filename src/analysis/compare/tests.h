/* The two tables that so-compare makes of its conditions. */
#ifndef SO_ANALYSIS_COMPARE_TESTS_H
#define SO_ANALYSIS_COMPARE_TESTS_H

#include "analysis/compare/conditions.h"

/* Tests each condition against its reference, and fills the results. */
bool so_test_differences(so_conditions *conditions, const so_row_test *against, bool paired,
                         so_results *results, so_error *error);

/* Tests the slope of each series of conditions that differ in the compared key alone. `order` lists
 * the key's values with commas between them, or is NULL. */
bool so_test_trends(const so_conditions *conditions, const char *order, bool paired,
                    so_results *results, so_error *error);

#endif
