/* Nodes move to the neighbouring group that shortens the description most. Then the groups move in
 * the same way, as the nodes of a smaller walk, and so on. Later rounds start from the result. */
#include "network/community/methods.h"

#include "network/sample.h"

#include <math.h>
#include <string.h>

enum { ROUNDS = 4, MOST_SWEEPS = 8, MOST_LEVELS = 12 };
static const double LEAST_SAVING = 1e-12; /* bits, for one move */

/* All that a move reads of a group, side by side, so that it costs one cache miss. */
typedef struct {
    _Alignas(64) so_flow flow;
    double bits;   /* bits_of(flow) */
    double shared; /* the flow between the group and the node in hand */
} group_state;

typedef struct {
    const so_random_walk *walk;
    size_t *group;      /* by node */
    group_state *state; /* by group */
    double exits;       /* from all groups */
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

/* Sets `shared` for the groups next to a node, lists them in `touched`, and counts them. */
static size_t gather(const mover *self, size_t node)
{
    const so_neighbours *between = &self->walk->between;
    size_t count = 0;
    for (size_t k = between->start[node]; k < between->start[node + 1]; k++) {
        size_t group = self->group[between->neighbour[k]];
        if (self->state[group].shared == 0)
            self->touched[count++] = group;
        self->state[group].shared += between->weight[k];
    }
    return count;
}

/* What it adds to the description to put a node that has been taken out into this group. */
static double cost_of_joining(const mover *self, size_t node, size_t group)
{
    const group_state *before = &self->state[group];
    so_flow after = changed(before->flow, self->walk->flow[node], before->shared, 1);
    return p_log_p(self->exits + exits_of(after) - exits_of(before->flow)) + bits_of(after) -
           before->bits;
}

static void put(mover *self, size_t node, size_t group, double sign)
{
    group_state *state = &self->state[group];
    self->exits -= exits_of(state->flow);
    state->flow = changed(state->flow, self->walk->flow[node], state->shared, sign);
    state->bits = bits_of(state->flow);
    self->exits += exits_of(state->flow);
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
        self->state[self->touched[k]].shared = 0;
    return best != former;
}

/* A move follows a chain of four look-ups, and in a large network each misses the cache. So each
 * is begun one move earlier than the next in the chain. `coming` is the next five nodes. gcc drops
 * a call to a function that only prefetches. */
__attribute__((always_inline)) static inline void prefetch_moves(const mover *self,
                                                                 const size_t *coming)
{
    const so_neighbours *between = &self->walk->between;
    const size_t *start = between->start;
    __builtin_prefetch(&start[coming[4]]);
    __builtin_prefetch(&self->group[coming[4]]);
    __builtin_prefetch(&self->walk->flow[coming[4]]);
    for (size_t k = start[coming[3]]; k < start[coming[3] + 1] + 7; k += 8) {
        __builtin_prefetch(&between->neighbour[SO_MIN(k, start[coming[3] + 1])]);
        __builtin_prefetch(&between->weight[SO_MIN(k, start[coming[3] + 1])]);
    }
    for (size_t k = start[coming[2]]; k < start[coming[2] + 1]; k++)
        __builtin_prefetch(&self->group[between->neighbour[k]]);
    for (size_t k = start[coming[1]]; k < start[coming[1] + 1]; k++)
        __builtin_prefetch(&self->state[self->group[between->neighbour[k]]]);
    __builtin_prefetch(&self->state[self->group[coming[1]]]);
}

/* Offers every node a move, in a random order, and counts those that take it. */
static size_t sweep(mover *self, so_random *random)
{
    size_t nodes = self->walk->between.nodes, moved = 0;
    for (size_t k = 0; k < nodes; k++)
        so_draw_next(random, self->order, k, nodes);
    for (size_t k = 0; k < nodes; k++) {
        if (k + 4 < nodes)
            prefetch_moves(self, &self->order[k]);
        moved += move(self, self->order[k]);
    }
    return moved;
}

/* `flow` is zeroed room for the flow of each group. */
static void move_nodes(mover *self, so_flow *flow, so_random *random)
{
    so_walk_sum(self->walk, self->group, flow);
    for (size_t k = 0; k < self->walk->between.nodes; k++) {
        self->state[k] = (group_state){flow[k], bits_of(flow[k]), 0};
        self->exits += exits_of(flow[k]);
        self->order[k] = k;
    }
    for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++)
        if (sweep(self, random) == 0)
            break;
}

static bool improve(const so_random_walk *walk, size_t *group, int level, so_random *random,
                    so_error *error)
{
    size_t nodes = walk->between.nodes;
    so_arena arena = {0};
    mover self = {.walk = walk,
                  .group = group,
                  .state = SO_TAKE(&arena, nodes, group_state),
                  .touched = SO_TAKE(&arena, nodes, size_t),
                  .order = SO_TAKE(&arena, nodes, size_t)};
    so_flow *flow = SO_TAKE(&arena, nodes, so_flow);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok)
        move_nodes(&self, flow, random);
    size_t groups = ok ? so_renumber_groups(group, nodes, self.order) : nodes, *above = self.order;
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

bool so_shorten_map(const so_random_walk *walk, size_t trials, so_random *random, size_t *group,
                    so_error *error)
{
    size_t nodes = walk->between.nodes;
    so_arena arena = {0};
    size_t *tried = SO_TAKE(&arena, nodes, size_t);
    bool ok = tried || so_fail_memory(error);
    double least = INFINITY, bits;
    for (size_t trial = 0; ok && trial < trials; trial++) {
        for (size_t node = 0; node < nodes; node++)
            tried[node] = node;
        for (size_t round = 0; ok && round < ROUNDS; round++) {
            so_report_stage("finding clusters", (double)(trial * ROUNDS + round),
                            (double)(trials * ROUNDS));
            ok = improve(walk, tried, 1, random, error);
        }
        ok = ok && so_map_length(walk, tried, &bits, error);
        if (ok && bits < least) {
            least = bits;
            memcpy(group, tried, nodes * sizeof *group);
        }
    }
    so_arena_free(&arena);
    return ok;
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
