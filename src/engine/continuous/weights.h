/* The weights of a network whose states are continuous, and their learning.
 *
 * They are held in rows, one for each node: all the weights into it, or all those out of it. A
 * sparse network's are only a list of edges until pairs with no edge learn. Then a matrix holds one
 * weight for each pair, and the list keeps the other parallel edges, as each is capped by itself.
 */
#ifndef SO_ENGINE_CONTINUOUS_WEIGHTS_H
#define SO_ENGINE_CONTINUOUS_WEIGHTS_H

#include "base/memory.h"
#include "engine/dynamics.h"

enum { SO_WEIGHTS_BLOCK = 32 };

typedef enum { SO_ROWS_BY_SOURCE, SO_ROWS_BY_TARGET } so_weight_order;

typedef struct {
    uint32_t column;
    so_freedom freedom;
    size_t edge;
    double weight;
} so_listed;

typedef struct {
    const so_run_spec *spec;
    so_weight_order rows;
    size_t nodes, stride; /* the nodes, rounded up to whole blocks */

    /* Row r has list[start[r]] up to, and without, list[start[r + 1]], sorted by column. */
    size_t *start;
    so_listed *list;

    bool is_dense;  /* the matrix is in use */
    double *matrix; /* nodes x stride; NULL if it never will be */
} so_weights;

bool so_weights_need_matrix(const so_run_spec *spec);

/* Adds their memory to the plan, and sets its remedy. */
void so_weights_plan(const so_run_spec *spec, so_plan *plan);

/* Takes its memory from the arena. Test its `failed` before use. */
so_weights so_weights_start(const so_run_spec *spec, so_weight_order rows, so_arena *arena);

void so_weights_learn(so_weights *weights, const double *state, int gain);

/* The sum over one row of weight x the state of its column. */
double so_weights_dot(const so_weights *weights, size_t row, const double *state);

/* Adds one row, times a factor, to `sums`: all of it, or only the part that is in the list. */
void so_weights_add_row(const so_weights *weights, size_t row, double factor, double *sums);

static inline void so_weights_add_listed(const so_weights *weights, size_t row, double factor,
                                         double *sums)
{
    const so_listed *end = weights->list + weights->start[row + 1];
    for (const so_listed *entry = weights->list + weights->start[row]; entry < end; entry++)
        sums[entry->column] += entry->weight * factor;
}

/* As so_dynamics asks for them. */
void so_weights_get_edges(const so_weights *weights, double *by_edge);
double so_weights_get_pair(const so_weights *weights, size_t source, size_t target);
void so_weights_set_pairs(so_weights *weights, const double *by_pair);

#endif
