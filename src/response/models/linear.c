#include "response/models/linear.h"

#include "base/random.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    MOST_ITERATIONS = 500, /* between restarts */
    MOST_RESTARTS = 8,
    LOOK_AHEAD = 96,   /* how many entries early an unknown is fetched from memory */
    SERIES_SPAN = 500, /* the terms over which a series must shrink */
    STABILITY_STEPS = 400
};

bool so_matrix_of(so_weighted_pairs *pairs, so_neighbours *matrix, so_arena *arena, so_error *error)
{
    if (!so_weighted_pairs_merge(pairs, error))
        return false;
    *matrix = (so_neighbours){.nodes = pairs->nodes,
                              .start = so_pair_starts(pairs, arena),
                              .neighbour = SO_TAKE(arena, pairs->count + LOOK_AHEAD, uint32_t),
                              .weight = SO_TAKE(arena, pairs->count, double)};
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t k = 0; k < pairs->count; k++) {
        matrix->neighbour[k] = pairs->pair[k].to;
        matrix->weight[k] = pairs->pair[k].weight;
    }
    return true;
}

so_system so_system_take(const so_neighbours *matrix, so_arena *arena)
{
    so_system system = {.matrix = matrix,
                        .b = SO_TAKE(arena, matrix->nodes, so_unknowns),
                        .x = SO_TAKE(arena, matrix->nodes, so_unknowns)};
    for (size_t k = 0; k < SO_COUNT(system.work); k++)
        system.work[k] = SO_TAKE(arena, matrix->nodes, so_unknowns);
    return system;
}

/* One row of B times x. Nearly all the time goes here, so the sums are kept in vector registers. */
static inline so_unknowns row_times(const so_neighbours *matrix, size_t row, const so_unknowns *x)
{
    typedef double two __attribute__((vector_size(16), may_alias));
    _Static_assert(sizeof(so_unknowns) == 4 * sizeof(two), "four sums cover the lanes");
    two sum[4] = {{0}};
    for (size_t k = matrix->start[row], end = matrix->start[row + 1]; k < end; k++) {
        __builtin_prefetch(&x[matrix->neighbour[k + LOOK_AHEAD]]);
        const two *other = (const two *)&x[matrix->neighbour[k]];
        double weight = matrix->weight[k];
        sum[0] += weight * other[0];
        sum[1] += weight * other[1];
        sum[2] += weight * other[2];
        sum[3] += weight * other[3];
    }
    so_unknowns result;
    memcpy(&result, sum, sizeof result);
    return result;
}

/* A fixed number between -1 and 1 for each node, with no pattern that a network could share. */
static inline double scattered(size_t node)
{
    return (double)(int64_t)so_hash(0, node) * 0x1p-63;
}

/* A Gauss-Seidel sweep replaces each x[i] in turn by row i of B times x, so that later rows see the
 * new values. Call that linear map T. The system solved is (I - T) x = c, where c is a sweep of 0
 * with b added in. It has the same solution and needs about half the iterations, and a sweep costs
 * no more than a product.
 *
 * The names are van der Vorst's. His v is p - Tp here, and his t is s - Ts, where s is kept in r.
 * His shadow residual is `scattered`, since the usual choice, the first residual, is so sparse for
 * a stimulus that the method breaks down on directed networks. */
typedef struct {
    const so_neighbours *matrix;
    so_unknowns *x, *r, *p, *swept_p, *swept_s;
    so_unknowns goal; /* for the squared length of the residual */
    so_unknowns rho;
    double digits_left;              /* by which the slowest lane's residual must still fall */
    bool is_active[SO_SYSTEM_LANES]; /* an idle lane takes steps of length 0 */
} solver;

/* The quotient, unless the lane is idle or the method breaks down, which makes it idle. */
static double step_length(solver *self, size_t l, double top, double bottom)
{
    double length = top / bottom;
    self->is_active[l] &= isfinite(length) && length != 0;
    return self->is_active[l] ? length : 0;
}

static bool any_active(const solver *self)
{
    bool any = false;
    for (size_t l = 0; l < SO_SYSTEM_LANES; l++)
        any |= self->is_active[l];
    return any;
}

/* Works out the true residual, from which the updated one drifts, and makes the lanes active that
 * it shows to be unsolved. Rounding leaves a residual in proportion to x, so none less is asked. */
static void restart(solver *self, const so_unknowns *b, bool is_first)
{
    size_t nodes = self->matrix->nodes;
    so_unknowns *swept = self->swept_s, residual = {0}, size = {0}, rho = {0};
    memcpy(swept, self->x, nodes * sizeof *swept);
    for (size_t i = 0; i < nodes; i++) {
        so_unknowns sum = row_times(self->matrix, i, swept), x = self->x[i], r;
        double shadow = scattered(i);
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
            sum.lane[l] += b[i].lane[l];
            r.lane[l] = sum.lane[l] - x.lane[l];
            residual.lane[l] += r.lane[l] * r.lane[l];
            size.lane[l] += x.lane[l] * x.lane[l];
            rho.lane[l] += shadow * r.lane[l];
        }
        swept[i] = sum;
        self->r[i] = self->p[i] = self->swept_p[i] = r;
    }
    self->rho = rho;
    for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
        if (is_first)
            self->goal.lane[l] = SO_SOLVER_TOLERANCE * SO_SOLVER_TOLERANCE * residual.lane[l];
        double rounding = 64 * DBL_EPSILON * DBL_EPSILON * size.lane[l];
        self->is_active[l] =
            !isfinite(size.lane[l]) || !(residual.lane[l] <= self->goal.lane[l] + rounding);
    }
}

/* The first half of an iteration, which turns r into s. It returns alpha. */
static so_unknowns step_along_p(solver *self)
{
    size_t nodes = self->matrix->nodes;
    so_unknowns shadow_v = {0}, alpha;
    for (size_t i = 0; i < nodes; i++) {
        so_unknowns swept = self->swept_p[i] = row_times(self->matrix, i, self->swept_p);
        double shadow = scattered(i);
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++)
            shadow_v.lane[l] += shadow * (self->p[i].lane[l] - swept.lane[l]);
    }
    for (size_t l = 0; l < SO_SYSTEM_LANES; l++)
        alpha.lane[l] = step_length(self, l, self->rho.lane[l], shadow_v.lane[l]);
    for (size_t i = 0; i < nodes; i++) {
        so_unknowns s = self->r[i], p = self->p[i], swept = self->swept_p[i];
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++)
            s.lane[l] -= alpha.lane[l] * (p.lane[l] - swept.lane[l]);
        self->r[i] = self->swept_s[i] = s;
    }
    return alpha;
}

/* The second half, which also prepares the next p. The next rho follows from sums over s and t, so
 * one pass over the arrays does all the updates. */
static void step_along_s(solver *self, so_unknowns alpha)
{
    size_t nodes = self->matrix->nodes;
    so_unknowns ts = {0}, tt = {0}, rho = {0}, shadow_t = {0}, residual = {0}, omega, beta;
    for (size_t i = 0; i < nodes; i++) {
        so_unknowns swept = self->swept_s[i] = row_times(self->matrix, i, self->swept_s);
        so_unknowns s = self->r[i];
        double shadow = scattered(i);
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
            double t = s.lane[l] - swept.lane[l];
            ts.lane[l] += t * s.lane[l];
            tt.lane[l] += t * t;
            rho.lane[l] += shadow * s.lane[l];
            shadow_t.lane[l] += shadow * t;
        }
    }
    for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
        omega.lane[l] = step_length(self, l, ts.lane[l], tt.lane[l]);
        rho.lane[l] -= omega.lane[l] * shadow_t.lane[l];
        beta.lane[l] =
            step_length(self, l, rho.lane[l] * alpha.lane[l], self->rho.lane[l] * omega.lane[l]);
    }
    self->rho = rho;
    for (size_t i = 0; i < nodes; i++) {
        so_unknowns x = self->x[i], r = self->r[i], p = self->p[i];
        so_unknowns swept_p = self->swept_p[i], swept_s = self->swept_s[i];
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
            double v = p.lane[l] - swept_p.lane[l], t = r.lane[l] - swept_s.lane[l];
            x.lane[l] += alpha.lane[l] * p.lane[l] + omega.lane[l] * r.lane[l];
            r.lane[l] -= omega.lane[l] * t;
            p.lane[l] = r.lane[l] + beta.lane[l] * (p.lane[l] - omega.lane[l] * v);
            residual.lane[l] += r.lane[l] * r.lane[l];
        }
        self->x[i] = x;
        self->r[i] = r;
        self->p[i] = self->swept_p[i] = p;
    }
    double excess = 1;
    for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
        self->is_active[l] &= residual.lane[l] > self->goal.lane[l];
        if (self->is_active[l])
            excess = fmax(excess, residual.lane[l] / self->goal.lane[l]);
    }
    self->digits_left = log10(excess) / 2;
}

/* An iteration gains about as many digits as the one before, so digits measure the time. */
static void report_digits(const so_system *system, double left)
{
    double all = -log10(SO_SOLVER_TOLERANCE);
    if (system->reports_progress)
        so_report_stage("solving", fmax(0.01, all - fmax(left, 0)), all);
}

bool so_solve_system(const so_system *system)
{
    solver self = {.matrix = system->matrix,
                   .x = system->x,
                   .r = system->work[0],
                   .p = system->work[1],
                   .swept_p = system->work[2],
                   .swept_s = system->work[3]};
    memset(self.x, 0, self.matrix->nodes * sizeof *self.x);
    restart(&self, system->b, true);
    for (int round = 0; round < MOST_RESTARTS && any_active(&self); round++) {
        for (int k = 0; k < MOST_ITERATIONS && any_active(&self); k++) {
            step_along_s(&self, step_along_p(&self));
            report_digits(system, self.digits_left);
        }
        restart(&self, system->b, false);
    }
    return !any_active(&self);
}

/* Sets `next` to B times `term`, adds it to x, and returns the sum of its magnitudes. */
static so_unknowns add_term(const so_neighbours *matrix, const so_unknowns *term, so_unknowns *next,
                            so_unknowns *x)
{
    so_unknowns size = {0};
    for (size_t i = 0; i < matrix->nodes; i++) {
        so_unknowns product = next[i] = row_times(matrix, i, term);
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
            x[i].lane[l] += product.lane[l];
            size.lane[l] += fabs(product.lane[l]);
        }
    }
    return size;
}

/* The entries of b are at most 1, so the two bounds on a term need no scale. Terms may grow for a
 * while and still have a limit, so only overflow ends a series before its second span. */
double so_sum_series(const so_system *system, uint64_t steps)
{
    const so_neighbours *matrix = system->matrix;
    so_unknowns *x = system->x, *term = system->work[0], *next = system->work[1], earlier = {0};
    memcpy(term, system->b, matrix->nodes * sizeof *term);
    memcpy(x, system->b, matrix->nodes * sizeof *x);
    for (uint64_t k = 1; steps == 0 || k <= steps; k++) {
        so_unknowns size = add_term(matrix, term, next, x), *swap = term;
        term = next;
        next = swap;
        double largest = 0;
        bool ends_span = steps == 0 && k % SERIES_SPAN == 0;
        for (size_t l = 0; l < SO_SYSTEM_LANES; l++) {
            double now = size.lane[l];
            if (!(now < 1e150))
                return pow(fmin(now, DBL_MAX), 1 / (double)k);
            if (ends_span && k > SERIES_SPAN && now > 0.9 * earlier.lane[l])
                return pow(now / earlier.lane[l], 1.0 / SERIES_SPAN);
            if (now >= 1e-20)
                largest = fmax(largest, now);
            else if (now > 0)
                for (size_t i = 0; i < matrix->nodes; i++)
                    term[i].lane[l] = 0;
        }
        if (largest == 0)
            break;
        if (steps == 0)
            report_digits(system, log10(largest / SO_SOLVER_TOLERANCE));
        else if (system->reports_progress)
            so_report_stage("solving", (double)k, (double)steps);
        if (ends_span)
            earlier = size;
    }
    return 0;
}

/* Gershgorin's theorem: a system is stable if no row's magnitudes sum to 1. */
static bool has_heavy_row(const so_neighbours *matrix)
{
    for (size_t i = 0; i < matrix->nodes; i++) {
        double sum = 0;
        for (size_t k = matrix->start[i]; k < matrix->start[i + 1]; k++)
            sum += fabs(matrix->weight[k]);
        if (sum >= 1)
            return true;
    }
    return false;
}

bool so_test_stability(const so_neighbours *matrix, bool *is_unstable, so_error *error)
{
    *is_unstable = false;
    if (!has_heavy_row(matrix))
        return true;
    so_arena arena = {0};
    double *x = SO_TAKE(&arena, matrix->nodes, double);
    if (!x)
        return so_fail_memory(error);
    for (size_t i = 0; i < matrix->nodes; i++)
        x[i] = scattered(i);

    /* Each mode starts with a squared length near 1/3, so none is growing once the whole is far
     * below that. */
    double size = 1, halfway = INFINITY;
    for (int step = 1; step <= STABILITY_STEPS && size > 1e-4 && size < 1e100; step++) {
        size = 0;
        for (size_t i = 0; i < matrix->nodes; i++) {
            double drive = 0;
            for (size_t k = matrix->start[i]; k < matrix->start[i + 1]; k++)
                drive += matrix->weight[k] * x[matrix->neighbour[k]];
            x[i] = (x[i] + drive) / 2;
            size += x[i] * x[i];
        }
        if (step == STABILITY_STEPS / 2)
            halfway = size;
    }
    *is_unstable = size > 2 * halfway || size >= 1e100;
    so_arena_free(&arena);
    return true;
}
