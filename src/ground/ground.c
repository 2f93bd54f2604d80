/* Searches the scopes of many networks over threads, and keeps what was found. */
#include <selfopt/ground.h>

#include "base/threads.h"
#include "engine/dynamics.h"
#include "ground/solver.h"

#include <math.h>
#include <stdlib.h>

struct so_ground_search {
    double effort;
    uint64_t seed;
    bool monitor;
    size_t threads;
};

typedef struct {
    double energy, alike;
    size_t unstable;
    bool exact;
    uint64_t hash;
    so_spin *state;
} scope_ground;

struct so_ground {
    so_arena arena;
    size_t scope_count;
    scope_ground *of_scope;
};

static const so_ground_search DEFAULTS = {.effort = 1, .seed = 1, .threads = 1};

so_ground_search *so_ground_search_new(so_error *error)
{
    return so_heap_copy(&DEFAULTS, sizeof DEFAULTS, error);
}

void so_ground_search_free(so_ground_search *search)
{
    free(search);
}

bool so_ground_search_set_effort(so_ground_search *search, double effort, so_error *error)
{
    if (!isfinite(effort) || effort <= 0)
        return so_fail(error, SO_BAD_USAGE, "`effort` must be a number above 0");
    search->effort = effort;
    return true;
}

void so_ground_search_set_seed(so_ground_search *search, uint64_t seed)
{
    search->seed = seed;
}

void so_ground_search_set_monitor(so_ground_search *search, bool monitor)
{
    search->monitor = monitor;
}

void so_ground_search_set_threads(so_ground_search *search, size_t threads)
{
    search->threads = so_thread_count(threads);
}

/* The energy of a state, or with a NULL `state` that of all nodes alike. Kahan's sum keeps the
 * twelve digits that are printed, even over millions of edges. */
static double energy_of(const so_scope *scope, const so_spin *state)
{
    double sum = 0, excess = 0;
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = so_scope_edge(scope, k);
        int product = state ? state[edge.source] * state[edge.target] : 1;
        double term = -edge.weight * product - excess;
        double next = sum + term;
        excess = (next - sum) - term;
        sum = next;
    }
    return sum;
}

/* Counts the nodes whose input opposes their state, and which a run would therefore flip. Weights
 * such as the worm's often cancel exactly, so an input within rounding of 0 is a tie. */
static bool count_unstable(const so_scope *scope, scope_ground *found, so_arena *arena,
                           so_error *error)
{
    double *input = SO_TAKE(arena, scope->node_count, double);
    double *strength = SO_TAKE(arena, scope->node_count, double);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = so_scope_edge(scope, k);
        input[edge.target] += edge.weight * found->state[edge.source];
        strength[edge.target] += fabs(edge.weight);
    }
    for (size_t node = 0; node < scope->node_count; node++)
        found->unstable += input[node] * found->state[node] < -1e-12 * strength[node];
    return true;
}

static uint64_t hash_of(const so_scope *scope, const so_spin *state)
{
    uint64_t up = 0, all = 0;
    for (size_t k = 0; k < scope->node_count; k++) {
        uint64_t key = so_node_key(scope->node[k]);
        up ^= state[k] > 0 ? key : 0;
        all ^= key;
    }
    return so_state_hash(up, all);
}

static void make_first_positive(so_spin *state, size_t nodes)
{
    if (nodes > 0 && state[0] < 0)
        for (size_t node = 0; node < nodes; node++)
            state[node] = (so_spin)-state[node];
}

typedef struct {
    const so_ground_search *search;
    const so_scope *scope;
    scope_ground *found;
} task;

static bool search_scope(void *tasks, size_t index, so_error *error)
{
    const task *self = (const task *)tasks + index;
    const so_scope *scope = self->scope;
    scope_ground *found = self->found;
    so_random random =
        so_random_stream(self->search->seed, "ground", so_network_label(scope->network),
                         so_network_replicate(scope->network), scope->index);
    so_arena arena = {0};
    so_couplings couplings;
    bool ok =
        so_couplings_of_scope(scope, &couplings, &arena, error) &&
        so_solve(&couplings, self->search->effort, random, found->state, &found->exact, error) &&
        count_unstable(scope, found, &arena, error);
    so_arena_free(&arena);
    if (ok) {
        make_first_positive(found->state, scope->node_count);
        found->energy = energy_of(scope, found->state);
        found->alike = energy_of(scope, NULL);
        found->hash = hash_of(scope, found->state);
    }
    return ok;
}

static size_t scopes_to_search(const so_network *network, const so_ground_search *search)
{
    return search->monitor ? so_network_scope_count(network) : 1;
}

/* Makes room for a network's results, and a task for each of its scopes. NULL if there is none. */
static so_ground *plan(const so_network *network, const so_ground_search *search, task *tasks,
                       so_arena *scratch)
{
    const so_scope *scopes = so_scopes_of(network, scratch);
    so_ground *ground = scopes ? calloc(1, sizeof *ground) : NULL;
    if (!ground)
        return NULL;
    ground->scope_count = scopes_to_search(network, search);
    ground->of_scope = SO_TAKE(&ground->arena, ground->scope_count, scope_ground);
    for (size_t s = 0; !ground->arena.failed && s < ground->scope_count; s++) {
        ground->of_scope[s].state = SO_TAKE(&ground->arena, scopes[s].node_count, so_spin);
        tasks[s] = (task){search, &scopes[s], &ground->of_scope[s]};
    }
    if (!ground->arena.failed)
        return ground;
    so_ground_free(ground);
    return NULL;
}

bool so_find_grounds(so_network *const *networks, size_t count, const so_ground_search *search,
                     so_ground **grounds, so_error *error)
{
    search = search ? search : &DEFAULTS;
    size_t task_count = 0;
    for (size_t k = 0; k < count; k++) {
        grounds[k] = NULL;
        task_count += scopes_to_search(networks[k], search);
    }
    for (size_t k = 0; k < count; k++)
        if (!so_network_check_weights(networks[k], error))
            return false;
    so_arena scratch = {0};
    task *tasks = SO_TAKE(&scratch, task_count, task);
    so_network **originals = SO_TAKE(&scratch, count, so_network *);
    bool ok = !scratch.failed;
    for (size_t k = 0, first = 0; ok && k < count; k++) {
        const so_network *scored = networks[k];
        if (so_network_has_original(scored))
            scored = originals[k] = so_network_copy_original(scored, error);
        grounds[k] = scored ? plan(scored, search, tasks + first, &scratch) : NULL;
        first += scopes_to_search(networks[k], search);
        ok = grounds[k] != NULL;
    }
    ok = (ok || so_fail_memory(error)) &&
         so_for_each(task_count, search->threads, search_scope, tasks, error);
    for (size_t k = 0; originals && k < count; k++)
        so_network_free(originals[k]);
    so_arena_free(&scratch);
    for (size_t k = 0; !ok && k < count; k++) {
        so_ground_free(grounds[k]);
        grounds[k] = NULL;
    }
    return ok;
}

so_ground *so_find_ground(const so_network *network, const so_ground_search *search,
                          so_error *error)
{
    so_network *only = (so_network *)network;
    so_ground *ground;
    return so_find_grounds(&only, 1, search, &ground, error) ? ground : NULL;
}

void so_ground_free(so_ground *ground)
{
    if (ground)
        so_arena_free(&ground->arena);
    free(ground);
}

size_t so_ground_scope_count(const so_ground *ground)
{
    return ground->scope_count;
}

double so_ground_energy(const so_ground *ground, size_t scope)
{
    return ground->of_scope[scope].energy;
}

double so_ground_alike(const so_ground *ground, size_t scope)
{
    return ground->of_scope[scope].alike;
}

size_t so_ground_unstable(const so_ground *ground, size_t scope)
{
    return ground->of_scope[scope].unstable;
}

bool so_ground_is_exact(const so_ground *ground, size_t scope)
{
    return ground->of_scope[scope].exact;
}

const signed char *so_ground_state(const so_ground *ground, size_t scope)
{
    return ground->of_scope[scope].state;
}

uint64_t so_ground_hash(const so_ground *ground, size_t scope)
{
    return ground->of_scope[scope].hash;
}
