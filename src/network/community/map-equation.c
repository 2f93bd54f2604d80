/* Nodes move to the neighbouring group that shortens the description most. Then the groups move in
 * the same way, as the nodes of a smaller walk, and so on. Later rounds start from the result. */
#include "network/community/map-equation.h"

#include "network/sample.h"

#include <math.h>

enum { ROUNDS = 4, MOST_SWEEPS = 8, MOST_LEVELS = 12 };
static const double LEAST_SAVING = 1e-12; /* bits, for one move */

typedef struct {
    const so_random_walk *walk;
    size_t *group;
    so_flow *flow;  /* by group */
    double exits;   /* from all groups */
    double *shared; /* by group: the flow between it and the node in hand */
    size_t *touched, *order;
} mover;

static double p_log_p(double p)
{
    return p > 0 ? p * log2(p) : 0;
}

static double exits_of(so_flow flow)
{
    return flow.leaving + flow.restarting * (1 - flow.landing);
}

/* A group's own terms of the map equation. */
static double bits_of(so_flow flow)
{
    return p_log_p(exits_of(flow) + flow.visits) - 2 * p_log_p(exits_of(flow));
}

/* The group with the node put in, for a sign of 1, or taken out, for -1. */
static so_flow changed(so_flow group, so_flow node, double shared, double sign)
{
    return (so_flow){
        group.visits + sign * node.visits, group.leaving + sign * (node.leaving - shared),
        group.restarting + sign * node.restarting, group.landing + sign * node.landing};
}

static size_t gather(const mover *self, size_t node)
{
    const so_neighbours *between = &self->walk->between;
    size_t count = 0;
    for (size_t k = between->start[node]; k < between->start[node + 1]; k++) {
        size_t group = self->group[between->neighbour[k]];
        if (self->shared[group] == 0)
            self->touched[count++] = group;
        self->shared[group] += between->weight[k];
    }
    return count;
}

/* What it adds to the description to put a node that has been taken out into this group. */
static double cost_of_joining(const mover *self, size_t node, size_t group)
{
    so_flow before = self->flow[group];
    so_flow after = changed(before, self->walk->flow[node], self->shared[group], 1);
    return p_log_p(self->exits + exits_of(after) - exits_of(before)) + bits_of(after) -
           bits_of(before);
}

static void put(mover *self, size_t node, size_t group, double sign)
{
    self->exits -= exits_of(self->flow[group]);
    self->flow[group] =
        changed(self->flow[group], self->walk->flow[node], self->shared[group], sign);
    self->exits += exits_of(self->flow[group]);
    self->group[node] = group;
}

static bool move(mover *self, size_t node)
{
    size_t count = gather(self, node), former = self->group[node], best = former;
    put(self, node, former, -1);
    double least = cost_of_joining(self, node, former) - LEAST_SAVING;
    for (size_t k = 0; k < count; k++) {
        double cost = cost_of_joining(self, node, self->touched[k]);
        if (cost < least) {
            least = cost;
            best = self->touched[k];
        }
    }
    put(self, node, best, 1);
    for (size_t k = 0; k < count; k++)
        self->shared[self->touched[k]] = 0;
    return best != former;
}

static void sweep(mover *self, so_random *random)
{
    size_t nodes = self->walk->between.nodes, moved = 1;
    so_walk_sum(self->walk, self->group, self->flow);
    for (size_t node = 0; node < nodes; node++) {
        self->exits += exits_of(self->flow[node]);
        self->order[node] = node;
    }
    for (int sweeps = 0; sweeps < MOST_SWEEPS && moved > 0; sweeps++) {
        moved = 0;
        for (size_t k = 0; k < nodes; k++)
            moved += move(self, so_draw_next(random, self->order, k, nodes));
    }
}

/* Numbers the groups from 0, and counts them. */
static size_t renumber(size_t *group, size_t nodes, size_t *number)
{
    size_t count = 0;
    for (size_t k = 0; k < nodes; k++)
        number[k] = SO_NOT_FOUND;
    for (size_t node = 0; node < nodes; node++) {
        if (number[group[node]] == SO_NOT_FOUND)
            number[group[node]] = count++;
        group[node] = number[group[node]];
    }
    return count;
}

static bool improve(const so_random_walk *walk, size_t *group, int level, so_random *random,
                    so_error *error)
{
    size_t nodes = walk->between.nodes;
    so_arena arena = {0};
    mover self = {walk,
                  group,
                  SO_TAKE(&arena, nodes, so_flow),
                  0,
                  SO_TAKE(&arena, nodes, double),
                  SO_TAKE(&arena, nodes, size_t),
                  SO_TAKE(&arena, nodes, size_t)};
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok)
        sweep(&self, random);
    size_t groups = ok ? renumber(group, nodes, self.order) : nodes, *above = self.order;
    if (groups < nodes && level < MOST_LEVELS) {
        so_random_walk coarse;
        for (size_t k = 0; k < groups; k++)
            above[k] = k;
        ok = so_walk_between(walk, group, groups, &coarse, &arena, error) &&
             improve(&coarse, above, level + 1, random, error);
        for (size_t node = 0; ok && node < nodes; node++)
            group[node] = above[group[node]];
    }
    so_arena_free(&arena);
    return ok;
}

bool so_shorten_map(const so_random_walk *walk, so_random *random, size_t *group, so_error *error)
{
    for (size_t node = 0; node < walk->between.nodes; node++)
        group[node] = node;
    for (int round = 0; round < ROUNDS; round++)
        if (!improve(walk, group, 1, random, error))
            return false;
    return true;
}

bool so_map_length(const so_random_walk *walk, const size_t *group, double *bits, so_error *error)
{
    so_arena arena = {0};
    so_flow *flow = SO_TAKE(&arena, walk->between.nodes, so_flow);
    if (!flow)
        return so_fail_memory(error);
    so_walk_sum(walk, group, flow);
    double exits = 0, sum = 0;
    for (size_t k = 0; k < walk->between.nodes; k++) {
        exits += exits_of(flow[k]);
        sum += bits_of(flow[k]) - p_log_p(walk->flow[k].visits);
    }
    *bits = sum + p_log_p(exits);
    so_arena_free(&arena);
    return true;
}
