/* The Leiden method of Traag, Waltman and van Eck (2019). Nodes move to the group that gains most.
 * Each group is then built up again from connected parts, and the parts move in the same way, as
 * the nodes of a smaller network. */
#include "network/community/methods.h"

#include "network/sample.h"

#include <math.h>
#include <string.h>

enum { MOST_PASSES = 10, MOST_SWEEPS = 10, MOST_LEVELS = 32 };
static const double LEAST_MOVE_GAIN = 1e-9, LEAST_PASS_GAIN = 1e-6;

/* Sums of |weight|, by sign. */
typedef struct {
    double positive, negative;
} strength;

typedef struct {
    so_neighbours between; /* signed weights */
    strength *of_node;
    strength chance; /* times two strengths, the weight that is expected between them */
} level;

typedef struct {
    const level *level;
    size_t *group;       /* by node */
    const size_t *fence; /* if not NULL, only nodes with the same entry may join */
    strength *total;     /* by group, like the next three */
    size_t *size;
    double *shared; /* the weight between the group and the node in hand */
    bool *is_touched;
    size_t *touched;
    size_t *empty, empty_count;
    size_t *order;
} mover;

static void add_strength(strength *sum, strength part, double sign)
{
    sum->positive += sign * part.positive;
    sum->negative += sign * part.negative;
}

static double expected(strength chance, strength a, strength b)
{
    return chance.positive * a.positive * b.positive - chance.negative * a.negative * b.negative;
}

/* Sets `shared` for the groups next to a node, lists them in `touched`, and counts them. */
static size_t gather(mover *self, size_t node)
{
    const so_neighbours *between = &self->level->between;
    size_t count = 0;
    for (size_t k = between->start[node]; k < between->start[node + 1]; k++) {
        size_t other = between->neighbour[k], group = self->group[other];
        if (self->fence && self->fence[other] != self->fence[node])
            continue;
        if (!self->is_touched[group])
            self->touched[count++] = group;
        self->is_touched[group] = true;
        self->shared[group] += between->weight[k];
    }
    return count;
}

/* Puts the node where it gains most, which may be a group of its own. True if it has moved. */
static bool move(mover *self, size_t node)
{
    strength own = self->level->of_node[node], chance = self->level->chance;
    size_t count = gather(self, node), former = self->group[node], best = former;
    add_strength(&self->total[former], own, -1);
    self->size[former]--;
    double most =
        self->shared[former] - expected(chance, own, self->total[former]) + LEAST_MOVE_GAIN;
    for (size_t k = 0; k < count; k++) {
        size_t group = self->touched[k];
        double gain = self->shared[group] - expected(chance, own, self->total[group]);
        if (gain > most) {
            most = gain;
            best = group;
        }
        self->shared[group] = 0;
        self->is_touched[group] = false;
    }
    if (most < 0 && self->size[former] > 0)
        best = self->empty[--self->empty_count];
    else if (best != former && self->size[former] == 0)
        self->empty[self->empty_count++] = former;
    add_strength(&self->total[best], own, 1);
    self->size[best]++;
    self->group[node] = best;
    return best != former;
}

/* Improves the groups, numbers them from 0, and counts them. With a fence there is one sweep, in
 * which only nodes that are still alone may move, so that every group stays connected. */
static bool move_nodes(const level *at, size_t *group, const size_t *fence, so_random *random,
                       size_t *groups, so_error *error)
{
    size_t nodes = at->between.nodes;
    so_arena arena = {0};
    mover self = {.level = at,
                  .group = group,
                  .fence = fence,
                  .total = SO_TAKE(&arena, nodes, strength),
                  .size = SO_TAKE(&arena, nodes, size_t),
                  .shared = SO_TAKE(&arena, nodes, double),
                  .is_touched = SO_TAKE(&arena, nodes, bool),
                  .touched = SO_TAKE(&arena, nodes, size_t),
                  .empty = SO_TAKE(&arena, nodes, size_t),
                  .order = SO_TAKE(&arena, nodes, size_t)};
    if (arena.failed) {
        so_arena_free(&arena);
        return so_fail_memory(error);
    }
    for (size_t node = 0; node < nodes; node++) {
        add_strength(&self.total[group[node]], at->of_node[node], 1);
        self.size[group[node]]++;
        self.order[node] = node;
    }
    for (size_t k = 0; k < nodes; k++)
        if (self.size[k] == 0)
            self.empty[self.empty_count++] = k;
    bool has_moved = true;
    for (int sweep = 0; has_moved && sweep < (fence ? 1 : MOST_SWEEPS); sweep++) {
        has_moved = false;
        for (size_t k = 0; k < nodes; k++) {
            size_t node = so_draw_next(random, self.order, k, nodes);
            if (!fence || self.size[group[node]] == 1)
                has_moved |= move(&self, node);
        }
    }
    *groups = so_renumber_groups(group, nodes, self.order);
    so_arena_free(&arena);
    return true;
}

static bool improve(const level *at, size_t *group, int depth, so_random *random, so_error *error)
{
    size_t nodes = at->between.nodes, groups, parts = nodes;
    so_arena arena = {0};
    size_t *part = SO_TAKE(&arena, nodes, size_t), *group_of_part = SO_TAKE(&arena, nodes, size_t);
    level coarse = {.of_node = SO_TAKE(&arena, nodes, strength), .chance = at->chance};
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t node = 0; ok && node < nodes; node++)
        part[node] = node;
    ok = ok && move_nodes(at, group, NULL, random, &groups, error) &&
         move_nodes(at, part, group, random, &parts, error);
    if (ok && parts < nodes && depth < MOST_LEVELS) {
        for (size_t node = 0; node < nodes; node++) {
            group_of_part[part[node]] = group[node];
            add_strength(&coarse.of_node[part[node]], at->of_node[node], 1);
        }
        ok = so_neighbours_between(&at->between, part, NULL, parts, &coarse.between, &arena,
                                   error) &&
             improve(&coarse, group_of_part, depth + 1, random, error);
        for (size_t node = 0; ok && node < nodes; node++)
            group[node] = group_of_part[part[node]];
    }
    so_arena_free(&arena);
    return ok;
}

/* `total` is room for the strength of each group. */
static double quality(const so_weighted_pairs *pairs, const strength *of_node, strength chance,
                      const size_t *group, strength *total)
{
    double excess = 0, all = 0;
    for (const so_weighted_pair *pair = pairs->pair; pair < pairs->pair + pairs->count; pair++) {
        excess += group[pair->from] == group[pair->to] ? pair->weight : 0;
        all += fabs(pair->weight);
    }
    for (size_t k = 0; k < pairs->nodes; k++)
        total[k] = (strength){0};
    for (size_t node = 0; node < pairs->nodes; node++)
        add_strength(&total[group[node]], of_node[node], 1);
    for (size_t k = 0; k < pairs->nodes; k++)
        excess -= expected(chance, total[k], total[k]) / 2;
    return excess / all;
}

/* Loops add to the strengths, but no move changes whether they are inside a group. */
static bool make_first_level(const so_weighted_pairs *pairs, level *first, so_arena *arena,
                             so_error *error)
{
    so_weighted_pairs links = so_weighted_pairs_take(arena, pairs->nodes, pairs->count);
    first->of_node = SO_TAKE(arena, pairs->nodes, strength);
    if (arena->failed)
        return so_fail_memory(error);
    strength all = {0};
    for (const so_weighted_pair *pair = pairs->pair; pair < pairs->pair + pairs->count; pair++) {
        strength own = {fmax(pair->weight, 0), fmax(-pair->weight, 0)};
        add_strength(&first->of_node[pair->from], own, 1);
        add_strength(&first->of_node[pair->to], own, 1);
        add_strength(&all, own, 2);
        if (pair->from != pair->to)
            so_add_undirected_pair(&links, pair->from, pair->to, pair->weight);
    }
    first->chance = (strength){all.positive > 0 ? 1 / all.positive : 0,
                               all.negative > 0 ? 1 / all.negative : 0};
    return so_neighbours_of(&links, &first->between, arena, error);
}

bool so_signed_leiden(const so_weighted_pairs *pairs, double resolution, so_random *random,
                      size_t *group, double *modularity, so_error *error)
{
    so_arena arena = {0};
    strength *total = SO_TAKE(&arena, pairs->nodes, strength);
    size_t *tried = SO_TAKE(&arena, pairs->nodes, size_t), trials = so_search_trials(pairs);
    level first = {0};
    bool ok = make_first_level(pairs, &first, &arena, error);
    strength plain_chance = first.chance;
    first.chance.positive *= resolution;
    double best = -INFINITY;
    for (size_t trial = 0; ok && trial < trials; trial++) {
        for (size_t node = 0; node < pairs->nodes; node++)
            tried[node] = node;
        double reached = -INFINITY, gain = INFINITY;
        for (size_t pass = 0; ok && pass < MOST_PASSES && gain >= LEAST_PASS_GAIN; pass++) {
            so_report_stage("finding clusters", (double)(trial * MOST_PASSES + pass),
                            (double)(trials * MOST_PASSES));
            ok = improve(&first, tried, 1, random, error);
            double before = reached;
            reached = quality(pairs, first.of_node, first.chance, tried, total);
            gain = reached - before;
        }
        if (trial == 0 || reached > best) {
            best = reached;
            memcpy(group, tried, pairs->nodes * sizeof *group);
        }
    }
    if (ok)
        *modularity = quality(pairs, first.of_node, plain_chance, group, total);
    so_arena_free(&arena);
    return ok;
}
