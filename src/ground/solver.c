/* The search takes a glass apart for as long as that loses nothing, then proves what is small and
 * tempers what is not. Each step leaves a smaller glass, which is solved in the same way. */
#include "ground/solver.h"

#include "ground/branch-and-bound.h"
#include "ground/contraction.h"
#include "ground/tempering.h"

#include <math.h>
#include <string.h>

enum {
    ALWAYS_EXACT = 30, /* nodes */
    SWEEPS = 1000,     /* at an effort of 1, as is BRANCHES */
    HASTY_SWEEPS = 20,
    BRANCHES = 200000,
    CHEAP_TO_CONTRACT = 256 /* nodes */
};

typedef struct {
    double effort;
    so_random random;
    bool exact;   /* nothing so far has been a guess */
    bool guessed; /* the glass in hand comes from a guess, so a proof is worth no extra work */
    so_error *error;
} solver;

static bool solve(solver *self, const so_glass *glass, so_spin *state);

static uint64_t scaled(const solver *self, double work)
{
    return (uint64_t)fmin(ceil(work * self->effort), 0x1p62);
}

static bool solve_tied(solver *self, const so_glass *glass, so_ties ties, so_spin *state,
                       so_arena *arena)
{
    so_glass smaller;
    so_spin *group_state = SO_TAKE(arena, ties.group_count, so_spin);
    if (!so_neighbours_between(glass, ties.group, ties.sign, ties.group_count, &smaller, arena,
                               self->error) ||
        !solve(self, &smaller, group_state))
        return false;
    for (size_t node = 0; node < glass->nodes; node++)
        state[node] = (so_spin)(ties.sign[node] * group_state[ties.group[node]]);
    return true;
}

static void keep_lower(const so_glass *glass, so_spin *state, const so_spin *rival)
{
    if (so_glass_energy(glass, rival) < so_glass_energy(glass, state))
        memcpy(state, rival, glass->nodes);
}

/* Single flips cannot turn a tight module over. But the nodes of one agree in every cooled replica,
 * so tying those that do gives a glass of modules, which holds the best state so far. */
static bool temper(solver *self, const so_glass *glass, uint64_t sweeps, so_spin *state,
                   so_arena *arena)
{
    uint32_t *history = SO_TAKE(arena, glass->nodes, uint32_t);
    so_spin *rival = SO_TAKE(arena, glass->nodes, so_spin);
    self->exact = false;
    if (arena->failed)
        return so_fail_memory(self->error);
    if (!so_temper(glass, sweeps, &self->random, state, history, self->error))
        return false;
    so_ties ties = so_tie_agreeing(glass, history, SO_TEMPERED_SAMPLES, arena);
    if (arena->failed)
        return so_fail_memory(self->error);
    if (4 * ties.group_count > 3 * glass->nodes)
        return true;
    solver guesser = *self;
    guesser.guessed = true;
    if (!solve_tied(&guesser, glass, ties, rival, arena))
        return false;
    keep_lower(glass, state, rival);
    return true;
}

/* After a long run, the replicas may all agree on a wrong way to join two modules. After a hasty
 * one they agree on little but the modules themselves. */
static bool search(solver *self, const so_glass *glass, so_spin *state, so_arena *arena)
{
    so_spin *rival = SO_TAKE(arena, glass->nodes, so_spin);
    if (!temper(self, glass, scaled(self, SWEEPS), state, arena))
        return false;
    if (self->guessed)
        return true;
    if (!temper(self, glass, HASTY_SWEEPS, rival, arena))
        return false;
    keep_lower(glass, state, rival);
    return true;
}

static bool solve_connected(solver *self, const so_glass *glass, so_spin *state, so_arena *arena)
{
    so_ties ties = so_tie_dominated(glass, arena);
    if (arena->failed)
        return so_fail_memory(self->error);
    size_t saved = glass->nodes - ties.group_count;
    if (saved > (glass->nodes <= CHEAP_TO_CONTRACT ? 0 : glass->nodes / 32))
        return solve_tied(self, glass, ties, state, arena);
    bool must_prove = glass->nodes <= ALWAYS_EXACT && !self->guessed;
    if (glass->nodes <= SO_MOST_BRANCHED_NODES &&
        so_branch_and_bound(glass, must_prove ? UINT64_MAX : scaled(self, BRANCHES), state))
        return true;
    return search(self, glass, state, arena);
}

static bool solve_part(solver *self, const so_glass *glass, const size_t *member, size_t count,
                       const size_t *place, so_spin *state)
{
    so_arena arena = {0};
    so_glass part;
    so_spin *part_state = SO_TAKE(&arena, count, so_spin);
    bool ok = so_glass_extract(glass, member, count, place, &part, &arena, self->error) &&
              solve(self, &part, part_state);
    for (size_t k = 0; ok && k < count; k++)
        state[member[k]] = part_state[k];
    so_arena_free(&arena);
    return ok;
}

static bool solve_parts(solver *self, const so_glass *glass, so_ties parts, so_spin *state,
                        so_arena *arena)
{
    size_t *start = SO_TAKE(arena, parts.group_count + 1, size_t);
    size_t *member = SO_TAKE(arena, glass->nodes, size_t);
    size_t *place = SO_TAKE(arena, glass->nodes, size_t);
    if (arena->failed)
        return so_fail_memory(self->error);
    for (size_t node = 0; node < glass->nodes; node++)
        place[node] = start[parts.group[node] + 1]++;
    for (size_t part = 0; part < parts.group_count; part++)
        start[part + 1] += start[part];
    for (size_t node = 0; node < glass->nodes; node++)
        member[start[parts.group[node]] + place[node]] = node;
    for (size_t part = 0; part < parts.group_count; part++)
        if (!solve_part(self, glass, member + start[part], start[part + 1] - start[part], place,
                        state))
            return false;
    return true;
}

static bool satisfies_all(const so_glass *glass, const so_spin *state)
{
    for (size_t node = 0; node < glass->nodes; node++)
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
            if ((glass->weight[k] > 0) != (state[node] == state[glass->neighbour[k]]))
                return false;
    return true;
}

static bool solve(solver *self, const so_glass *glass, so_spin *state)
{
    so_arena arena = {0};
    so_ties parts = so_tie_components(glass, &arena);
    bool ok = !arena.failed || so_fail_memory(self->error);
    if (ok && satisfies_all(glass, parts.sign))
        memcpy(state, parts.sign, glass->nodes);
    else if (ok)
        ok = parts.group_count > 1 ? solve_parts(self, glass, parts, state, &arena)
                                   : solve_connected(self, glass, state, &arena);
    so_arena_free(&arena);
    return ok;
}

static bool make_glass(const so_scope *scope, so_glass *glass, so_arena *arena, so_error *error)
{
    so_arena scratch = {0};
    so_weighted_pairs links =
        so_weighted_pairs_take(&scratch, scope->node_count, scope->edge_count);
    double size = 0;
    for (size_t k = 0; !scratch.failed && k < scope->edge_count; k++) {
        so_edge edge = so_scope_edge(scope, k);
        size += fabs(edge.weight);
        if (edge.source != edge.target)
            so_add_undirected_pair(&links, edge.source, edge.target, edge.weight);
    }
    bool ok = (!scratch.failed || so_fail_memory(error)) &&
              (isfinite(8 * size) ||
               so_fail(error, SO_BAD_DATA, "%s: the weights are too large to add; scale them down",
                       so_network_label(scope->network))) &&
              so_neighbours_of(&links, glass, arena, error);
    so_arena_free(&scratch);
    return ok;
}

/* Kahan's sum, so that millions of terms keep the twelve digits that are printed. */
static double energy_of(const so_scope *scope, const so_spin *state)
{
    double sum = 0, excess = 0;
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = so_scope_edge(scope, k);
        double term = -edge.weight * state[edge.source] * state[edge.target] - excess;
        double next = sum + term;
        excess = (next - sum) - term;
        sum = next;
    }
    return sum;
}

bool so_find_ground(const so_scope *scope, const so_ground_search *search, so_ground *ground,
                    so_error *error)
{
    const so_network *network = scope->network;
    solver self = {.effort = search->effort,
                   .random = so_random_stream(search->seed, "ground", so_network_label(network),
                                              so_network_replicate(network), scope->index),
                   .exact = true,
                   .error = error};
    so_arena arena = {0};
    so_glass glass;
    so_spin *state = SO_TAKE(&arena, scope->node_count, so_spin);
    bool ok = make_glass(scope, &glass, &arena, error) && solve(&self, &glass, state);
    if (ok)
        *ground = (so_ground){energy_of(scope, state), self.exact};
    so_arena_free(&arena);
    return ok;
}
