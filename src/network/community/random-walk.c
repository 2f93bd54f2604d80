#include "network/community/methods.h"

#include <math.h>

static const double FOLLOWING = 0.85, SETTLED = 1e-10;

/* One step of the walk. It returns how much the visits changed. Each step shrinks the error by
 * FOLLOWING or more, so 150 steps or fewer settle it. */
static double step(const so_weighted_pairs *pairs, const double *share, so_flow *flow, double *next)
{
    double restarting = 1, change = 0;
    for (const so_weighted_pair *pair = pairs->pair; pair < pairs->pair + pairs->count; pair++) {
        double moving =
            pair->from == pair->to ? 0 : flow[pair->from].visits * share[pair->from] * pair->weight;
        next[pair->to] += moving;
        restarting -= moving;
    }
    for (size_t node = 0; node < pairs->nodes; node++) {
        double visits = next[node] + restarting * flow[node].landing;
        change += fabs(visits - flow[node].visits);
        flow[node].visits = visits;
        next[node] = 0;
    }
    return change;
}

/* Sets share[node] to the chance of following an edge out of it, for each unit of weight. */
static void find_steady_flow(const so_weighted_pairs *pairs, const double *size, double *share,
                             so_flow *flow, double *scratch)
{
    double total = 0;
    for (const so_weighted_pair *pair = pairs->pair; pair < pairs->pair + pairs->count; pair++)
        share[pair->from] += pair->from == pair->to ? 0 : pair->weight;
    for (size_t node = 0; node < pairs->nodes; node++) {
        share[node] = isnormal(share[node]) ? FOLLOWING / share[node] : 0;
        total += size[node];
    }
    for (size_t node = 0; node < pairs->nodes; node++)
        flow[node].visits = flow[node].landing = size[node] / total;
    for (int steps = 0; steps < 150 && step(pairs, share, flow, scratch) > SETTLED; steps++)
        continue;
    for (size_t node = 0; node < pairs->nodes; node++) {
        flow[node].leaving = share[node] > 0 ? FOLLOWING * flow[node].visits : 0;
        flow[node].restarting = flow[node].visits - flow[node].leaving;
    }
}

bool so_walk_on(const so_weighted_pairs *pairs, const double *size, so_random_walk *walk,
                so_arena *arena, so_error *error)
{
    so_arena scratch = {0};
    so_weighted_pairs flows = so_weighted_pairs_take(&scratch, pairs->nodes, pairs->count);
    double *share = SO_TAKE(&scratch, pairs->nodes, double);
    double *next = SO_TAKE(&scratch, pairs->nodes, double);
    walk->flow = SO_TAKE(arena, pairs->nodes, so_flow);
    bool ok = (!scratch.failed && !arena->failed) || so_fail_memory(error);
    if (ok)
        find_steady_flow(pairs, size, share, walk->flow, next);
    for (const so_weighted_pair *pair = pairs->pair; ok && pair < pairs->pair + pairs->count;
         pair++)
        if (pair->from != pair->to)
            so_add_undirected_pair(&flows, pair->from, pair->to,
                                   walk->flow[pair->from].visits * share[pair->from] *
                                       pair->weight);
    ok = ok && so_neighbours_of(&flows, &walk->between, arena, error);
    so_arena_free(&scratch);
    return ok;
}

void so_walk_sum(const so_random_walk *walk, const size_t *group, so_flow *by_group)
{
    const so_neighbours *between = &walk->between;
    for (size_t node = 0; node < between->nodes; node++) {
        so_flow *sum = &by_group[group[node]], own = walk->flow[node];
        *sum = (so_flow){sum->visits + own.visits, sum->leaving + own.leaving,
                         sum->restarting + own.restarting, sum->landing + own.landing};
        for (size_t k = between->start[node]; k < between->start[node + 1]; k++)
            if (group[between->neighbour[k]] == group[node])
                sum->leaving -= between->weight[k] / 2;
    }
}

bool so_walk_between(const so_random_walk *walk, const size_t *group, size_t groups,
                     so_random_walk *coarse, so_arena *arena, so_error *error)
{
    coarse->flow = SO_TAKE(arena, groups, so_flow);
    if (arena->failed)
        return so_fail_memory(error);
    so_walk_sum(walk, group, coarse->flow);
    return so_neighbours_between(&walk->between, group, NULL, groups, &coarse->between, arena,
                                 error);
}
