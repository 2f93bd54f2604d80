/* The traversal model of Schlegel et al. 2021.
 *
 * By its definition every connection out of a reached node is tried again at every step. A node is
 * then still unreached with the product of the chances of all the misses so far. So one uniform
 * draw for each node decides a whole trial: the node is reached at the step when that product first
 * falls below its draw. Each connection is looked at once, when its source is reached. */
#include "response/models/models.h"

#include <math.h>
#include <string.h>

/* The share of a node's input at which a connection always fires. */
#define CERTAIN_SHARE 0.3

bool so_miss_chances(const so_network *network, so_neighbours *misses, so_arena *arena,
                     so_error *error)
{
    if (!so_input_shares(network, 1, true, misses, arena, error))
        return false;
    for (size_t k = 0; k < misses->start[misses->nodes]; k++)
        misses->weight[k] = 1 - SO_MIN(1, fabs(misses->weight[k]) / CERTAIN_SHARE);
    return true;
}

typedef struct {
    const so_neighbours *misses;
    uint32_t *others; /* the nodes that are not sources */
    size_t other_count;
    double *miss_at_start; /* by node, as `miss` is when only the sources are reached */

    double *miss;      /* by node: the chance that all its reached inputs miss in one step */
    uint32_t *waiting; /* the nodes not yet reached */
    double *margin;    /* beside each: its chance of being unreached still, over its draw */
    uint32_t *fresh;   /* the nodes reached in this step */
} traversal;

static inline void spread_from(const so_neighbours *misses, size_t node, double *miss)
{
    for (size_t k = misses->start[node]; k < misses->start[node + 1]; k++)
        miss[misses->neighbour[k]] *= misses->weight[k];
}

static void run_trial(const traversal *self, uint64_t steps, so_random *random,
                      so_traversal_counts counts)
{
    size_t left = self->other_count;
    memcpy(self->miss, self->miss_at_start, self->misses->nodes * sizeof *self->miss);
    memcpy(self->waiting, self->others, left * sizeof *self->waiting);
    for (size_t k = 0; k < left; k++)
        self->margin[k] = 1 / so_random_unit(random);
    for (uint64_t step = 1; step <= steps && left > 0; step++) {
        /* Each node is written to both lists and kept in one, since a branch here is a coin toss.
         */
        size_t kept = 0, fresh = 0;
        for (size_t k = 0; k < left; k++) {
            uint32_t node = self->waiting[k];
            double margin = self->margin[k] * self->miss[node];
            self->waiting[kept] = self->fresh[fresh] = node;
            self->margin[kept] = margin;
            kept += margin >= 1;
            fresh = k + 1 - kept;
        }
        left = kept;
        for (size_t k = 0; k < fresh; k++) {
            counts.reached[self->fresh[k]]++;
            counts.lead[self->fresh[k]] += steps + 1 - step;
            spread_from(self->misses, self->fresh[k], self->miss);
        }
    }
}

bool so_traverse(const so_neighbours *misses, const size_t *sources, size_t count, uint64_t steps,
                 uint64_t trials, so_random random, so_traversal_counts counts, so_error *error)
{
    size_t nodes = misses->nodes;
    so_arena arena = {0};
    traversal self = {.misses = misses,
                      .others = SO_TAKE(&arena, nodes, uint32_t),
                      .miss_at_start = SO_TAKE(&arena, nodes, double),
                      .miss = SO_TAKE(&arena, nodes, double),
                      .waiting = SO_TAKE(&arena, nodes, uint32_t),
                      .margin = SO_TAKE(&arena, nodes, double),
                      .fresh = SO_TAKE(&arena, nodes, uint32_t)};
    bool *is_source = SO_TAKE(&arena, nodes, bool);
    if (arena.failed) {
        so_arena_free(&arena);
        return so_fail_memory(error);
    }
    for (size_t node = 0; node < nodes; node++)
        self.miss_at_start[node] = 1;
    for (const size_t *source = sources; source < sources + count; source++) {
        is_source[*source] = true;
        counts.reached[*source] += trials;
        counts.lead[*source] += trials * (steps + 1);
        spread_from(misses, *source, self.miss_at_start);
    }
    for (size_t node = 0; node < nodes; node++)
        if (!is_source[node])
            self.others[self.other_count++] = (uint32_t)node;
    for (uint64_t trial = 0; trial < trials; trial++)
        run_trial(&self, steps, &random, counts);
    so_arena_free(&arena);
    return true;
}
