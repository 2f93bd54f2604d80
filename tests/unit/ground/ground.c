#include "../holds.h"

#include "engine/kernel-dispatch.h"
#include "ground/tempering.h"
#include "network/generate/generate.h"

#include <selfopt/ground.h>

#include <math.h>
#include <stdlib.h>

SO_DECLARE_KERNELS(const so_sweeper, so_sweeper);

typedef struct {
    double energy;
    bool exact;
} answer;

static so_ground *search_with(const so_network *network, double effort, bool monitor)
{
    so_ground_search *search = so_ground_search_new(&error);
    HOLDS(search && so_ground_search_set_effort(search, effort, &error));
    so_ground_search_set_monitor(search, monitor);
    so_ground *ground = so_find_ground(network, search, &error);
    HOLDS(ground);
    so_ground_search_free(search);
    return ground;
}

static double energy_of_state(const so_network *network, size_t scope, const signed char *state)
{
    signed char *by_node = calloc(so_network_node_count(network), 1);
    HOLDS(by_node);
    for (size_t node = 0; node < so_network_node_count(network); node++)
        if (so_network_in_scope(network, node, scope))
            by_node[node] = *state++;
    double energy = 0;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        energy -= edge.weight * by_node[edge.source] * by_node[edge.target];
    }
    free(by_node);
    return energy;
}

/* Every search here also checks that its state has the energy that it reports. */
static answer ground_of(const so_network *network, size_t scope, double effort)
{
    so_ground *ground = search_with(network, effort, scope > 0);
    answer found = {so_ground_energy(ground, scope), so_ground_is_exact(ground, scope)};
    const signed char *state = so_ground_state(ground, scope);
    HOLDS(state[0] == 1 && fabs(energy_of_state(network, scope, state) - found.energy) < 1e-7);
    so_ground_free(ground);
    return found;
}

/* The plain twin: every state, scored on the edges as they are. */
static double brute_force(const so_network *network, size_t scope)
{
    double lowest = INFINITY;
    const so_edge *edges = so_network_edges(network), *end = edges + so_network_edge_count(network);
    for (uint32_t state = 0; state < 1U << (so_network_node_count(network) - 1); state++) {
        double energy = 0;
        for (const so_edge *edge = edges; edge < end; edge++)
            if (scope == 0 || (so_network_in_scope(network, edge->source, scope) &&
                               so_network_in_scope(network, edge->target, scope)))
                energy += (state >> edge->source ^ state >> edge->target) & 1 ? edge->weight
                                                                              : -edge->weight;
        lowest = fmin(lowest, energy);
    }
    return lowest;
}

static so_network *generated(so_recipe recipe)
{
    so_network *network = so_generate(&recipe, 1, &error);
    ASSERT_OK(network);
    return network;
}

START_TEST(small_networks_match_brute_force)
{
    static const unsigned denominators[] = {0, 1, 3, 44};
    so_random random = test_random(1);
    for (size_t trial = 0; trial < 1200; trial++) {
        size_t nodes = 1 + so_random_below(&random, trial % 50 ? 11 : 17);
        size_t edges = so_random_below(&random, (trial % 3 ? 3 : 9) * nodes);
        so_network *network = random_network(&random, nodes, edges, denominators[trial % 4]);
        if (trial % 7 == 1 && nodes < 10)
            add_random_clusters(network, &random, 3);
        for (size_t scope = 0; scope < so_network_scope_count(network); scope++) {
            answer ground = ground_of(network, scope, 1e-9);
            HOLDS(ground.exact && fabs(ground.energy - brute_force(network, scope)) < 1e-11);
        }
        so_network_free(network);
    }
}
END_TEST

START_TEST(modular_is_exact_at_any_size)
{
    so_network *network = generated((so_recipe){"modular", .nodes = 400});
    answer ground = ground_of(network, 0, 1e-9);
    ck_assert(ground.exact);
    ck_assert_double_eq_tol(ground.energy, -400 * (5 + 395 * 0.01), 1e-10);
    so_network_free(network);
}
END_TEST

START_TEST(a_hidden_state_and_long_frustrated_rings_are_exact)
{
    enum { NODES = 3000, RING = 1000 };
    so_random random = test_random(2);
    so_network *hidden = random_network(&random, NODES, 20000, 1), *rings = empty_network(NODES);
    for (size_t e = 0; e < so_network_edge_count(hidden); e++) {
        so_edge edge = so_network_edges(hidden)[e];
        so_network_set_weight(hidden, e,
                              (so_hash(0, edge.source) ^ so_hash(0, edge.target)) & 1 ? -1 : 1);
    }
    for (size_t node = 0; node < NODES; node++) {
        so_edge edge = {node, node / RING * RING + (node + 1) % RING, node % RING ? 1 : -1,
                        SO_UNTYPED};
        HOLDS(so_network_add_edge(rings, edge, &error));
    }
    answer a = ground_of(hidden, 0, 1), b = ground_of(rings, 0, 1);
    ck_assert(a.exact && a.energy == -20000 && b.exact && b.energy == -3 * (RING - 2));
    so_network_free(hidden);
    so_network_free(rings);
}
END_TEST

/* A tiny effort leaves too small a budget for a proof above 30 nodes, and a large one gives it. */
START_TEST(tempering_finds_what_branching_proves)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        so_network *network =
            generated((so_recipe){seed % 2 ? "random" : "sr", .nodes = 38, .seed = seed});
        answer proved = ground_of(network, 0, 1e6), found = ground_of(network, 0, 0.1);
        ck_assert(proved.exact && !found.exact);
        ck_assert_double_eq_tol(found.energy, proved.energy, 1e-11);
        so_network_free(network);
    }
}
END_TEST

/* Each module of a block network moves as one, so its ground is that of a network of modules. */
START_TEST(tight_modules_are_turned_over_whole)
{
    enum { MODULES = 28, SIZE = 8 };
    for (uint64_t seed = 0; seed < 4; seed++) {
        so_network *network = generated((so_recipe){"block", MODULES * SIZE, SIZE, .between = 0.001,
                                                    .has_between = true, .seed = seed});
        so_network *modules = empty_network(MODULES);
        for (size_t e = 0; e < so_network_edge_count(network); e++) {
            so_edge edge = so_network_edges(network)[e];
            edge.source /= SIZE;
            edge.target /= SIZE;
            HOLDS(so_network_add_edge(modules, edge, &error));
        }
        ck_assert_double_eq_tol(ground_of(network, 0, 0.2).energy, ground_of(modules, 0, 1).energy,
                                1e-9);
        so_network_free(modules);
        so_network_free(network);
    }
}
END_TEST

START_TEST(one_bad_network_fails_the_whole_batch)
{
    so_network *networks[] = {empty_network(2), empty_network(2)};
    so_ground *grounds[2];
    HOLDS(so_network_add_edge(networks[1], (so_edge){0, 1, 1e308, SO_UNTYPED}, &error));
    HOLDS(!so_find_grounds(networks, 2, NULL, grounds, &error) && !grounds[0] && !grounds[1]);
    so_ground_search *search = so_ground_search_new(&error);
    HOLDS(!so_ground_search_set_effort(search, NAN, &error) && error.status == SO_BAD_USAGE);
    error = (so_error){0};
    so_ground_search_free(search);
    so_network_free(networks[0]);
    so_network_free(networks[1]);
}
END_TEST

static void plain_sweep(so_replicas *self)
{
    for (size_t node = 0; node < self->nodes; node++) {
        const float *noise = self->noise + so_random_bits(&self->random) % SO_NOISE_STARTS;
        for (size_t lane = 0; lane < SO_LANES; lane++) {
            int32_t cost = 0;
            for (size_t k = self->start[node]; k < self->start[node + 1]; k++) {
                bool unlike = (self->packed[node] ^ self->packed[self->neighbour[k]]) >> lane & 1;
                cost += unlike ? -self->coupling[k] : self->coupling[k];
            }
            if ((float)cost < self->temperature[lane] * noise[lane]) {
                self->packed[node] ^= 1U << lane;
                self->energy[lane] += cost;
            }
        }
    }
}

/* Every node has the same number of couplings, to any nodes: a sweep needs no symmetry. */
static so_replicas random_replicas(so_arena *arena, bool is_packed)
{
    enum { NODES = 50, DEGREE = 7 };
    size_t *start = SO_TAKE(arena, NODES + 1, size_t);
    uint32_t *neighbour = SO_TAKE(arena, NODES * DEGREE, uint32_t);
    so_replicas self = {NODES,
                        start,
                        neighbour,
                        SO_TAKE(arena, NODES * DEGREE, int32_t),
                        SO_TAKE(arena, NODES, int32_t),
                        is_packed ? NULL : SO_TAKE(arena, NODES, so_lanes),
                        is_packed ? SO_TAKE(arena, NODES, uint16_t) : NULL,
                        SO_TAKE(arena, SO_NOISE_STARTS + SO_LANES, float),
                        .random = test_random(3)};
    for (size_t k = 0; k < (size_t)NODES * DEGREE; k++) {
        start[k / DEGREE + 1] = k + 1;
        neighbour[k] = (uint32_t)so_random_below(&self.random, NODES);
        self.coupling[k] = (int32_t)(so_random_between(&self.random, -1, 1) * 0x1p30 / DEGREE);
        self.total[k / DEGREE] += self.coupling[k];
    }
    for (size_t k = 0; k < SO_NOISE_STARTS + SO_LANES; k++)
        self.noise[k] = (float)-log(so_random_unit(&self.random));
    for (size_t lane = 0; lane < SO_LANES; lane++)
        self.temperature[lane] = (float)lane * 0x1p24F;
    return self;
}

START_TEST(every_kernel_matches_a_plain_sweep)
{
    for (so_isa isa = SO_PORTABLE; isa < SO_ISA_COUNT; isa++)
        for (int is_packed = 0; is_packed < 2; is_packed++) {
            so_arena arena = {0};
            so_replicas ours = random_replicas(&arena, is_packed),
                        plain = random_replicas(&arena, true);
            for (int round = 0; so_isa_available(isa) && round < 100; round++) {
                SO_PICK_KERNEL(so_sweeper, isa)->sweep(&ours);
                plain_sweep(&plain);
                for (size_t node = 0; node < ours.nodes; node++)
                    HOLDS(so_down_bits(&ours, node) == plain.packed[node]);
                HOLDS(memcmp(ours.energy, plain.energy, sizeof ours.energy) == 0);
            }
            so_arena_free(&arena);
        }
}
END_TEST

int main(void)
{
    return RUN_TESTS(small_networks_match_brute_force, modular_is_exact_at_any_size,
                     a_hidden_state_and_long_frustrated_rings_are_exact,
                     tempering_finds_what_branching_proves, tight_modules_are_turned_over_whole,
                     one_bad_network_fails_the_whole_batch, every_kernel_matches_a_plain_sweep);
}
