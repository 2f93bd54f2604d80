#include "holds.h"

#include "engine/kernel-dispatch.h"
#include "ground/solver.h"
#include "ground/tempering.h"
#include "network/generate/generate.h"

#include <math.h>

SO_DECLARE_KERNELS(const so_sweeper, so_sweeper);

static so_ground ground_of(const so_network *network, size_t scope, double effort)
{
    so_arena arena = {0};
    so_ground ground;
    HOLDS(so_find_ground(&so_scopes_of(network, &arena)[scope], &(so_ground_search){effort, 1},
                         &ground, &error));
    so_arena_free(&arena);
    return ground;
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
            so_ground ground = ground_of(network, scope, 1e-9);
            HOLDS(ground.exact && fabs(ground.energy - brute_force(network, scope)) < 1e-11);
        }
        so_network_free(network);
    }
}
END_TEST

START_TEST(modular_is_exact_at_any_size)
{
    so_network *network = generated((so_recipe){"modular", .nodes = 400});
    so_ground ground = ground_of(network, 0, 1e-9);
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
    so_ground a = ground_of(hidden, 0, 1), b = ground_of(rings, 0, 1);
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
        so_ground proved = ground_of(network, 0, 1e6), found = ground_of(network, 0, 0.1);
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

static void plain_sweep(so_replicas *self)
{
    for (size_t node = 0; node < self->nodes; node++) {
        const float *noise = self->noise + so_random_bits(&self->random) % SO_NOISE_STARTS;
        for (size_t lane = 0; lane < SO_LANES; lane++) {
            int32_t *own = &self->state[node].lane[lane], cost = 0;
            for (size_t k = self->start[node]; k < self->start[node + 1]; k++)
                cost += self->coupling[k] * (*own | 1) *
                        (self->state[self->neighbour[k]].lane[lane] | 1);
            if ((float)cost < self->temperature[lane] * noise[lane]) {
                *own = ~*own;
                self->energy[lane] += cost;
            }
        }
    }
}

/* Every node has the same number of couplings, to any nodes: a sweep needs no symmetry. */
static so_replicas random_replicas(so_arena *arena)
{
    enum { NODES = 50, DEGREE = 7 };
    size_t *start = SO_TAKE(arena, NODES + 1, size_t);
    uint32_t *neighbour = SO_TAKE(arena, NODES * DEGREE, uint32_t);
    so_replicas self = {NODES,
                        start,
                        neighbour,
                        SO_TAKE(arena, NODES * DEGREE, int32_t),
                        SO_TAKE(arena, NODES, int32_t),
                        SO_TAKE(arena, NODES, so_lanes),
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
    for (so_isa isa = SO_PORTABLE; isa < SO_ISA_COUNT; isa++) {
        so_arena arena = {0};
        so_replicas ours = random_replicas(&arena), plain = random_replicas(&arena);
        for (int round = 0; so_isa_available(isa) && round < 100; round++) {
            SO_PICK_KERNEL(so_sweeper, isa)->sweep(&ours);
            plain_sweep(&plain);
            HOLDS(memcmp(ours.state, plain.state, ours.nodes * sizeof(so_lanes)) == 0);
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
                     every_kernel_matches_a_plain_sweep);
}
