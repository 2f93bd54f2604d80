/* Scoring networks as predictions of measured responses. so-validate(1) defines the scores.
 *
 *     so_validation *atlas = so_validation_new("randi", SO_VALIDATE_BY_NETWORK, &error);
 *     so_results *results = so_results_new(NULL, NULL, &error);
 *     if (so_validate(atlas, worm, results, &error) && so_results_finish(results, &error))
 *         printf("%g\n", so_results_number(results, 0, "auroc"));
 */
#ifndef SELFOPT_VALIDATE_H
#define SELFOPT_VALIDATE_H

#include <selfopt/annotations.h>
#include <selfopt/results.h>

SO_BEGIN_PUBLIC

/* What a row of the result is: a network's scores, a point of a ROC curve, or a pair of cells. */
typedef enum {
    SO_VALIDATE_BY_NETWORK,
    SO_VALIDATE_BY_THRESHOLD,
    SO_VALIDATE_BY_PAIR
} so_validation_rows;

/* The measurements and the settings. Only one thread at a time may use them. */
typedef struct so_validation so_validation;

/* Reads `data`, which is "randi", "randi-unc31" or a table of source, target and response. */
so_validation *so_validation_new(const char *data, so_validation_rows rows, so_error *error);

/* Takes NULL too. */
void so_validation_free(so_validation *validation);

/* Borrows a table of the cells' x, y and z. The default, NULL, is the built-in "worm-positions". */
void so_validation_set_positions(so_validation *validation, so_node_table *positions);

/* A pair responds if the size of its response exceeds `threshold`. The default, NAN, leaves that to
 * the table. Rho takes the pairs with at least `min_trials` trials, by default 4. */
void so_validation_set_limits(so_validation *validation, double threshold, uint64_t min_trials);

/* Adds a network's rows to the table. Call so_results_finish after the last network. It is an error
 * if the network has no measured pair. Linear in the network, and n log n in the pairs. */
bool so_validate(so_validation *validation, const so_network *network, so_results *results,
                 so_error *error);

SO_END_PUBLIC

#endif
