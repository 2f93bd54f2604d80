/* Sparse linear systems of the form x = b + B x, for several right-hand sides at once.
 *
 * B is held by rows, as an so_neighbours: row i lists the nodes that drive node i. Finding x[j] in
 * memory costs more than multiplying it, so each node holds one cache line of unknowns, a lane for
 * each right-hand side. No lane's result depends on the others. */
#ifndef SO_RESPONSE_MODELS_LINEAR_H
#define SO_RESPONSE_MODELS_LINEAR_H

#include "network/weighted-pairs.h"

enum { SO_SYSTEM_LANES = 8 };

typedef struct {
    _Alignas(16) double lane[SO_SYSTEM_LANES];
} so_unknowns;

/* The residual, relative to the right-hand side, at which a system counts as solved. */
#define SO_SOLVER_TOLERANCE 1e-12

/* The matrix whose entry in row `from` and column `to` is the sum of those pairs' weights. It sorts
 * the pairs. The memory is the arena's. */
bool so_matrix_of(so_weighted_pairs *pairs, so_neighbours *matrix, so_arena *arena,
                  so_error *error);

/* A system with its working space, which is worth keeping from one solve to the next. */
typedef struct {
    const so_neighbours *matrix;
    so_unknowns *b, *x, *work[4];
    bool reports_progress; /* for a system that is all the work there is */
} so_system;

/* The arrays are the arena's, and b starts at 0. Test its `failed` before use. */
so_system so_system_take(const so_neighbours *matrix, so_arena *arena);

/* Solves for x by BiCGSTAB (van der Vorst 1992) with a Gauss-Seidel preconditioner, and returns
 * whether every lane converged. An unknown that no entry of b leads to is exactly 0. */
bool so_solve_system(const so_system *system);

/* Sets x to b + B b + B^2 b + ..., up to the power `steps`, or to the limit if `steps` is 0. No
 * entry of b may exceed 1 in magnitude. It returns 0 unless the terms overflow or have no limit
 * within reach, and then about the factor by which each exceeds the last. */
double so_sum_series(const so_system *system, uint64_t steps);

/* Whether a small disturbance grows under dx/dt = B x - x, so that the solution is one that the
 * system would leave. It follows one disturbance for a few hundred steps, and so may miss growth
 * that is slow. */
bool so_test_stability(const so_neighbours *matrix, bool *is_unstable, so_error *error);

#endif
