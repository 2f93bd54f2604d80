/* The solver first shrinks a network in ways that keep its ground: it splits the connected
 * components, and contracts dominated nodes. What remains is solved by branch and bound if it is
 * small, and by parallel tempering if not. Each smaller network is solved in the same way. */
#include "ground/solver.h"

#include "base/grouping.h"
#include "ground/tempering.h"

#include <math.h>
#include <string.h>

enum {
    ALWAYS_EXACT_NODES = 30,
    SWEEPS = 1000, /* at an effort of 1, as is BRANCHES */
    BRIEF_SWEEPS = 20,
    BRANCHES = 200000,
    CHEAP_TO_CONTRACT_NODES = 256,
    QUICK_SEARCHES = 5,
    MOST_QUICK_NODES = 1000 /* quick searches of more nodes seldom agree */
};

/* A quick search has this share of the effort. Two agree if they end at one energy, and the
 * couplings that only one of them satisfies are at most this share of all, by size. */
static const double QUICK_EFFORT = 0.03, MOST_DISAGREEMENT = 0.02;

typedef struct {
    double effort;
    so_random random;
    bool exact;     /* no tempering has been needed so far */
    bool heuristic; /* this is part of an inexact search, so an exact answer proves nothing */
    so_error *error;
} solver;

static bool solve(solver *self, const so_couplings *couplings, so_spin *state);

static uint64_t scaled(const solver *self, double work)
{
    return (uint64_t)fmin(ceil(work * self->effort), 0x1p62);
}

static bool solve_contracted(solver *self, const so_couplings *couplings,
                             so_contraction contraction, so_spin *state, so_arena *arena)
{
    so_couplings smaller;
    so_spin *group_state = SO_TAKE(arena, contraction.group_count, so_spin);
    if (!so_neighbours_between(couplings, contraction.group, contraction.sign,
                               contraction.group_count, &smaller, arena, self->error) ||
        !solve(self, &smaller, group_state))
        return false;
    for (size_t node = 0; node < couplings->nodes; node++)
        state[node] = (so_spin)(contraction.sign[node] * group_state[contraction.group[node]]);
    return true;
}

static void keep_lower(const so_couplings *couplings, so_spin *state, const so_spin *rival)
{
    if (so_couplings_energy(couplings, rival) < so_couplings_energy(couplings, state))
        memcpy(state, rival, couplings->nodes);
}

/* Tempering flips one node at a time, so it cannot flip a module of strongly coupled nodes. Such a
 * module shows as neighbours that keep their relative signs in every cooled replica. Contracting
 * them gives a network of modules, in which one flip moves a whole module. It is searched in turn
 * if it is a quarter smaller or more, and the lower of the two states is kept. */
static bool temper(solver *self, const so_couplings *couplings, uint64_t sweeps, so_spin *state,
                   so_arena *arena)
{
    uint32_t *history = SO_TAKE(arena, couplings->nodes, uint32_t);
    so_spin *rival = SO_TAKE(arena, couplings->nodes, so_spin);
    self->exact = false;
    if (arena->failed)
        return so_fail_memory(self->error);
    if (!so_temper(couplings, sweeps, &self->random, state, history, self->error))
        return false;
    so_contraction contraction =
        so_contract_agreeing(couplings, history, SO_TEMPERED_SAMPLES, arena);
    if (arena->failed)
        return so_fail_memory(self->error);
    if (4 * contraction.group_count > 3 * couplings->nodes)
        return true;
    solver inner = *self;
    inner.heuristic = true;
    if (!solve_contracted(&inner, couplings, contraction, rival, arena))
        return false;
    keep_lower(couplings, state, rival);
    return true;
}

/* Long tempering can bring every replica to the same wrong relative sign of two modules, which are
 * then contracted into one. Brief tempering orders only the inside of each module, and so keeps
 * them apart. Both are tried. */
static bool temper_twice(solver *self, const so_couplings *couplings, so_spin *state,
                         so_arena *arena)
{
    so_spin *rival = SO_TAKE(arena, couplings->nodes, so_spin);
    if (!temper(self, couplings, scaled(self, SWEEPS), state, arena))
        return false;
    if (self->heuristic)
        return true;
    if (!temper(self, couplings, BRIEF_SWEEPS, rival, arena))
        return false;
    keep_lower(couplings, state, rival);
    return true;
}

/* Equal energies alone are weak evidence. Where the weights are all of one size, many unrelated
 * states share the level just above the ground. */
static bool states_agree(const so_couplings *couplings, const so_spin *a, const so_spin *b)
{
    double all = 0, disputed = 0, energy_gap = 0;
    for (size_t node = 0; node < couplings->nodes; node++)
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++) {
            size_t other = couplings->neighbour[k];
            all += fabs(couplings->weight[k]);
            if (a[node] * a[other] != b[node] * b[other]) {
                disputed += fabs(couplings->weight[k]);
                energy_gap += couplings->weight[k] * a[node] * a[other];
            }
        }
    return fabs(energy_gap) <= 1e-14 * all && disputed <= MOST_DISAGREEMENT * all;
}

/* A connectome of a few hundred nodes seldom needs the full tempering. So a few quick searches come
 * first, each from random states of its own, and if they all agree, their state is the answer. They
 * use up none of the solver's random numbers, so they do not change a full search that follows. */
static bool search_quickly(solver *self, const so_couplings *couplings, so_spin *state, bool *agree,
                           so_arena *arena)
{
    so_spin *rival = SO_TAKE(arena, couplings->nodes, so_spin);
    self->exact = false;
    solver quick = *self;
    quick.random = so_random_fork(&quick.random);
    quick.effort *= QUICK_EFFORT;
    quick.heuristic = true;
    uint64_t sweeps = scaled(&quick, SWEEPS);
    *agree = true;
    for (int search = 0; *agree && search < QUICK_SEARCHES; search++) {
        if (!temper(&quick, couplings, sweeps, search == 0 ? state : rival, arena))
            return false;
        *agree = search == 0 || states_agree(couplings, state, rival);
    }
    return true;
}

static bool solve_connected(solver *self, const so_couplings *couplings, so_spin *state,
                            so_arena *arena)
{
    so_contraction contraction = so_contract_dominated(couplings, arena);
    if (arena->failed)
        return so_fail_memory(self->error);
    /* A large network must shrink by a 32nd, or repeated contraction could take quadratic time. */
    size_t saved = couplings->nodes - contraction.group_count;
    if (saved > (couplings->nodes <= CHEAP_TO_CONTRACT_NODES ? 0 : couplings->nodes / 32))
        return solve_contracted(self, couplings, contraction, state, arena);
    bool must_prove = couplings->nodes <= ALWAYS_EXACT_NODES && !self->heuristic;
    if (couplings->nodes <= SO_MOST_BRANCHED_NODES &&
        so_branch_and_bound(couplings, must_prove ? UINT64_MAX : scaled(self, BRANCHES), state))
        return true;
    bool agree = false;
    if (!self->heuristic && couplings->nodes <= MOST_QUICK_NODES &&
        !search_quickly(self, couplings, state, &agree, arena))
        return false;
    return agree || temper_twice(self, couplings, state, arena);
}

static bool solve_part(solver *self, const so_couplings *couplings, const size_t *member,
                       size_t count, const size_t *place, so_spin *state)
{
    so_arena arena = {0};
    so_couplings part;
    so_spin *part_state = SO_TAKE(&arena, count, so_spin);
    bool ok =
        so_couplings_of_component(couplings, member, count, place, &part, &arena, self->error) &&
        solve(self, &part, part_state);
    for (size_t k = 0; ok && k < count; k++)
        state[member[k]] = part_state[k];
    so_arena_free(&arena);
    return ok;
}

static bool solve_parts(solver *self, const so_couplings *couplings, so_contraction parts,
                        so_spin *state, so_arena *arena)
{
    so_grouping by_part = so_grouping_new(arena, parts.group_count);
    size_t *member = SO_TAKE(arena, couplings->nodes, size_t);
    size_t *place = SO_TAKE(arena, couplings->nodes, size_t);
    if (arena->failed)
        return so_fail_memory(self->error);
    for (size_t node = 0; node < couplings->nodes; node++)
        so_grouping_count(&by_part, parts.group[node]);
    so_grouping_arrange(&by_part);
    for (size_t node = 0; node < couplings->nodes; node++)
        member[so_grouping_place(&by_part, parts.group[node])] = node;
    for (size_t part = 0; part < parts.group_count; part++) {
        size_t first = by_part.start[part], count = by_part.start[part + 1] - first;
        for (size_t k = 0; k < count; k++)
            place[member[first + k]] = k;
        if (!solve_part(self, couplings, member + first, count, place, state))
            return false;
    }
    return true;
}

static bool satisfies_all(const so_couplings *couplings, const so_spin *state)
{
    for (size_t node = 0; node < couplings->nodes; node++)
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++)
            if ((couplings->weight[k] > 0) != (state[node] == state[couplings->neighbour[k]]))
                return false;
    return true;
}

static bool solve(solver *self, const so_couplings *couplings, so_spin *state)
{
    so_arena arena = {0};
    so_contraction parts = so_contract_components(couplings, &arena);
    bool ok = !arena.failed || so_fail_memory(self->error);
    if (ok && satisfies_all(couplings, parts.sign))
        memcpy(state, parts.sign, couplings->nodes);
    else if (ok)
        ok = parts.group_count > 1 ? solve_parts(self, couplings, parts, state, &arena)
                                   : solve_connected(self, couplings, state, &arena);
    so_arena_free(&arena);
    return ok;
}

bool so_solve(const so_couplings *couplings, double effort, so_random random, so_spin *state,
              bool *exact, so_error *error)
{
    solver self = {.effort = effort, .random = random, .exact = true, .error = error};
    bool ok = solve(&self, couplings, state);
    *exact = self.exact;
    return ok;
}
