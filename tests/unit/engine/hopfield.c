/* The binary engine against its plain twin. */
#include "binary-twin.h"
#include "plain-rules.h"
#include "random-stimuli.h"

#include "engine/hopfield/kernels/draws.h"
#include "engine/hopfield/waiting.h"

#include <math.h>

#define PICK(random, ...)                                                                          \
    ((const double[]){__VA_ARGS__})[so_random_below(random, SO_COUNT(((double[]){__VA_ARGS__})))]

/* Small, with loops, parallel edges, ties, clusters and clamps, and sizes around the ends of
 * blocks and words. The rates need 32 bits or 64, and some meet the cap at once. */
static binary_case awkward_case(uint64_t seed, size_t most_nodes, so_clamp clamps[2])
{
    so_random random = test_random(seed);
    size_t nodes = (size_t)PICK(&random, 1, 2, 3, 5, 8, 13, 31, 32, 33, 64, 65, 97, 130);
    nodes = nodes > most_nodes ? 2 + nodes % most_nodes : nodes;
    unsigned denominator = (unsigned)PICK(&random, 1, 2, 3, 10, 44);
    so_network *network =
        random_network(&random, nodes, nodes * (size_t)PICK(&random, 0, 1, 3, 8), denominator);
    add_random_clusters(network, &random, 5);
    binary_case test = {network, so_protocol_defaults(network), {0}, 1e9 * denominator, NULL};
    test.protocol.seed = seed;
    test.protocol.run = 1 + so_random_below(&random, 10); /* the twin watches this cycle too */
    memcpy(test.protocol.cycles, (uint64_t[]){2, 8, 2}, sizeof test.protocol.cycles);
    test.protocol.rate = PICK(&random, 1e-9, 1e-3, 0.02, 0.1, 0.5, -0.05, 0.010000001);
    test.protocol.plastic = (so_plastic)so_random_below(&random, 3);
    test.protocol.cap = PICK(&random, 1, 1, 0.5, 1.25, INFINITY);
    test.protocol.monitor = so_random_below(&random, 4) > 0;
    clamps[0] = (so_clamp){0, 1};
    clamps[1] = (so_clamp){nodes - 1, -1};
    test.protocol.clamps = clamps;
    test.protocol.clamp_count = so_random_below(&random, 3) ? 0 : SO_MIN(nodes, 2);
    test.settings.steps = (uint64_t)PICK(&random, 1, 2, 4, 20) * SO_MIN(nodes, 40);
    test.settings.form = SO_FORM_DENSE;
    return test;
}

static void check_cases(uint64_t count, size_t most_nodes, void (*adjust)(binary_case *))
{
    for (uint64_t seed = 1; seed <= count; seed++) {
        so_clamp clamps[2];
        binary_case test = awkward_case(seed, most_nodes, clamps);
        if (adjust)
            adjust(&test);
        assert_matches_twin(&test);
        so_run_options_free((so_run_options *)test.options);
        so_network_free((so_network *)test.network);
    }
}

static void make_sparse(binary_case *test)
{
    test->settings.form = SO_FORM_SPARSE;
    if (test->protocol.plastic != SO_PLASTIC_EXISTING &&
        fabs(test->protocol.rate) * 8 > test->protocol.cap)
        test->protocol.rate = test->protocol.cap / 8;
}

static void learn_at_every_step(binary_case *test)
{
    test->settings.learn_every_step = true;
    test->protocol.cap = fmax(test->protocol.cap, 1);
    test->denominator *= (double)test->settings.steps;
}

/* Each of the three forms in turn. */
static void vary_form(binary_case *test)
{
    if (test->protocol.seed % 3 == 1)
        make_sparse(test);
    if (test->protocol.seed % 3 == 2)
        learn_at_every_step(test);
}

static void warm_up(binary_case *test)
{
    vary_form(test);
    test->settings.temperature = 0.7;
    test->settings.final_temperature = test->protocol.seed % 2 ? 0.7 : 0;
}

/* A quarter for each run of three equal states. */
static double count_triples(void *context, const signed char *state, size_t nodes)
{
    (void)context;
    double sum = 0;
    for (size_t node = 2; node < nodes; node++)
        sum += 0.25 * (state[node] == state[node - 1] && state[node] == state[node - 2]);
    return sum;
}

static void add_objective(binary_case *test)
{
    vary_form(test);
    test->settings.objective = count_triples;
}

static void use_any_doubles(binary_case *test)
{
    vary_form(test);
    so_random random = test_random(test->protocol.seed);
    size_t nodes = so_network_node_count(test->network);
    so_network_free((so_network *)test->network);
    test->network = random_network(&random, nodes, 40 * nodes, 0);
    test->protocol.rate = 0.01 * so_random_unit(&random);
    test->protocol.cap = 1;
    test->protocol.monitor = false;
    test->denominator = 0;
}

static void add_stimuli(binary_case *test)
{
    vary_form(test);
    so_random random = test_random(test->protocol.seed);
    test->protocol.clamp_count = 0;
    test->options = random_stimuli(&random, so_network_node_count(test->network), true);
}

static void draw_rules(binary_case *test)
{
    so_random random = test_random(test->protocol.seed + 1000);
    if (!test->options)
        test->options = so_run_options_new(&error);
    bool once_a_cycle = !test->settings.learn_every_step;
    add_random_rules((so_run_options *)test->options, &test->protocol, &random, once_a_cycle,
                     once_a_cycle);
}

/* In every form, with and without stimuli or a temperature. */
static void add_rules(binary_case *test)
{
    static void (*const settings[])(binary_case *) = {vary_form, vary_form, add_stimuli, warm_up};
    settings[test->protocol.seed % 4](test);
    draw_rules(test);
}

/* Hebb's rule fits 32 bits here, and what `reciprocate` adds outgrows them after some cycles. */
static void outgrow_narrow_fields(binary_case *test)
{
    test->protocol.rate = 1e-7 / test->denominator * 1e9;
    test->protocol.cycles[SO_LEARNING] = 30;
    test->denominator /= 100;
    so_run_options *options = so_run_options_new(&error);
    ASSERT_OK(so_run_options_set_rule(options, "reciprocate", test->protocol.seed % 2 ? "1" : "-1",
                                      &error));
    test->options = options;
}

/* The network as a learned one: its edges have other weights, some pairs are new, and it carries
 * what it was. */
static void continue_run(binary_case *test)
{
    add_rules(test);
    so_random random = test_random(test->protocol.seed);
    so_network *original = (so_network *)test->network,
               *learned = so_network_copy(original, &error);
    size_t nodes = so_network_node_count(original);
    for (size_t e = 0; e < so_network_edge_count(original); e++) {
        double factor = test->settings.learn_every_step ? 0.5 : PICK(&random, 1, 0.5, -0.5);
        so_network_set_weight(learned, e, factor * so_network_edges(original)[e].weight);
    }
    for (size_t node = 0; node < nodes; node++)
        ASSERT_OK(so_network_add_edge(
            learned, (so_edge){node, so_random_below(&random, nodes), -0.25, SO_UNTYPED}, &error));
    ASSERT_OK(so_network_set_original(learned, original, &error));
    so_network_free(original);
    test->network = learned;
}

/* A few nodes have most of the edges, whose weights are unequal, and in some cases beyond the cap
 * or too fine for narrow fields. Learning comes to outweigh them, so epochs end often. */
static void add_hubs(binary_case *test)
{
    uint64_t seed = test->protocol.seed;
    so_random random = test_random(seed);
    size_t nodes = 260 + so_random_below(&random, 60);
    so_network *network = empty_network(nodes);
    double unit = PICK(&random, 1.0 / 40, 1.0 / 40, 1e-9);
    for (size_t e = 0; e < 6 * nodes; e++) {
        size_t source = (size_t)((double)nodes * pow(so_random_unit(&random), 3));
        size_t target = (size_t)((double)nodes * pow(so_random_unit(&random), 3));
        double size = fmin(ceil(pow(so_random_unit(&random), -1.2)), 40) / 40 - (e == 0 ? unit : 0);
        bool inhibits = seed % 2 ? source % 4 == 1 : e % 4 == 1;
        ASSERT_OK(so_network_add_edge(
            network, (so_edge){source, target, inhibits ? -size : size, SO_CHEMICAL}, &error));
    }
    so_network_free((so_network *)test->network);
    test->network = network;
    test->protocol = (so_protocol){.cycles = {1, 20, 2},
                                   .rate = PICK(&random, 2e-6, 5e-5, 5e-5, -5e-5),
                                   .plastic = (so_plastic)so_random_below(&random, 2),
                                   .cap = PICK(&random, 1, 0.5),
                                   .seed = seed,
                                   .run = 22};
    test->settings = (so_hopfield){.steps = 8 * nodes, .form = SO_FORM_SPARSE};
    test->denominator = 1e9;
    if (seed % 3 == 0)
        draw_rules(test);
}

/* More memories than one line of the sparse form holds. */
static void learn_for_long(binary_case *test)
{
    test->settings.form = SO_FORM_SPARSE;
    test->protocol.cycles[SO_LEARNING] = 1100;
    test->protocol.rate = test->protocol.seed % 2 ? -4e-4 : 1e-6;
    test->protocol.plastic = (so_plastic)(test->protocol.seed / 2 % 2);
    if (test->protocol.seed > 5)
        draw_rules(test);
}

/* Each length of row that has code of its own, and two more. Rows of 16, 32 and 64 bits come of the
 * denominators and the rates, and six cycles on either side of learning fill the lanes. */
static void lengthen_rows(binary_case *test)
{
    uint64_t seed = test->protocol.seed;
    so_random random = test_random(seed);
    size_t nodes = 32 * (1 + seed % 14) - so_random_below(&random, 32);
    unsigned denominator = seed <= 28 ? 44 : 100000;
    so_network_free((so_network *)test->network);
    test->network = random_network(&random, nodes, 2 * nodes, denominator);
    test->protocol = (so_protocol){.cycles = {6, 1, 6},
                                   .rate = seed <= 14 ? 0.25 : 1e-9,
                                   .plastic = SO_PLASTIC_EXISTING,
                                   .cap = 1,
                                   .run = 7};
    test->settings.steps = 80;
    test->denominator = 1e9 * denominator;
}

/* Enough nodes, steps and memories that most steps are decided by bounds on the memories. */
static void remember_much(binary_case *test)
{
    test->settings.form = SO_FORM_SPARSE;
    test->settings.steps = 600;
    test->protocol.cycles[SO_LEARNING] = 40;
    test->protocol.rate = test->protocol.seed % 4 ? 2e-4 : -2e-4;
}

/* Enough steps to be drawn in vectors, and a frustrated loop so that all of them are taken. */
static void relax_for_long(binary_case *test)
{
    make_sparse(test);
    so_network *network = (so_network *)test->network;
    size_t first = so_network_node_count(network) / 2;
    for (int k = 0; k < 30; k++)
        ASSERT_OK(so_network_add_edge(network, (so_edge){first, first, -1, SO_UNTYPED}, &error));
    memcpy(test->protocol.cycles, (uint64_t[]){1, 1, 1}, sizeof test->protocol.cycles);
    test->protocol.run = 3;
    test->settings.steps = 2 * SO_MANY_DRAWS + 300;
}

START_TEST(the_dense_form_matches)
{
    check_cases(150, 200, NULL);
    check_cases(32, 200, lengthen_rows);
}
END_TEST

START_TEST(the_sparse_form_matches)
{
    check_cases(150, 200, make_sparse);
    check_cases(8, 13, learn_for_long);
    check_cases(12, 97, remember_much);
    check_cases(6, 33, relax_for_long);
}
END_TEST

START_TEST(the_sparse_form_matches_with_hubs)
{
    check_cases(6, 1, add_hubs);
}
END_TEST

START_TEST(the_rules_match)
{
    check_cases(180, 33, add_rules);
    check_cases(6, 97, add_rules);
    check_cases(30, 33, outgrow_narrow_fields);
}
END_TEST

START_TEST(a_continued_run_matches)
{
    check_cases(72, 33, continue_run);
}
END_TEST

START_TEST(learning_at_every_step_matches)
{
    check_cases(120, 33, learn_at_every_step);
    check_cases(6, 97, learn_at_every_step);
}
END_TEST

START_TEST(temperature_matches)
{
    check_cases(90, 33, warm_up);
}
END_TEST

START_TEST(an_objective_matches)
{
    check_cases(90, 33, add_objective);
}
END_TEST

START_TEST(changing_stimuli_match)
{
    check_cases(90, 65, add_stimuli);
}
END_TEST

START_TEST(weights_that_are_not_fractions_match)
{
    check_cases(30, 33, use_any_doubles);
}
END_TEST

/* The shifts reach the smallest u, and the complements the largest. */
START_TEST(an_estimated_wait_is_the_exact_one)
{
    static const size_t sizes[] = {1, 2, 279, 5000, 300000};
    so_random random = test_random(1);
    size_t wrong = 0, decided = 0, trials = 200000;
    for (size_t k = 0; k < SO_COUNT(sizes); k++) {
        so_arena arena = {0};
        const float *half_life = so_half_lives(sizes[k], &arena);
        for (size_t i = 0; i < trials; i++) {
            size_t count = 1 + (so_random_below(&random, sizes[k]) >> i % 13);
            uint64_t bits = so_random_bits(&random) >> (i % 7 ? i % 2 : i % 64);
            bits = i % 5 ? bits : ~bits;
            int32_t estimate = so_estimate_wait(half_life[count], bits);
            decided += estimate >= 0;
            wrong += estimate >= 0 && (uint64_t)estimate != so_exact_wait(sizes[k], count, bits);
        }
        so_arena_free(&arena);
    }
    ck_assert_uint_eq(wrong, 0);
    ck_assert_uint_gt(decided, trials * SO_COUNT(sizes) * 8 / 10);
}
END_TEST

START_TEST(draws_in_vectors_are_those_of_the_stream)
{
    static const uint32_t limits[] = {1, 3, 14000, UINT32_MAX};
    static uint32_t drawn[SO_MANY_DRAWS];
    for (int isa = 0; isa < SO_ISA_COUNT && so_isa_available((so_isa)isa); isa++) {
        const so_draw_kernels *kernels = SO_PICK_KERNEL(so_draws, isa);
        so_jumps jumps = kernels->find_jumps();
        so_random ours = test_random(1), plain = ours;
        size_t wrong = 0;
        for (size_t i = 0; i < SO_COUNT(limits); i++) {
            kernels->draw(&ours, &jumps, limits[i], drawn, SO_MANY_DRAWS);
            for (size_t k = 0; k < SO_MANY_DRAWS; k++)
                wrong += drawn[k] != so_random_below(&plain, limits[i]);
        }
        ck_assert_uint_eq(wrong, 0);
        ck_assert_mem_eq(&ours, &plain, sizeof ours);
    }
}
END_TEST

int main(void)
{
    return RUN_TESTS(the_dense_form_matches, the_sparse_form_matches,
                     the_sparse_form_matches_with_hubs, the_rules_match, a_continued_run_matches,
                     learning_at_every_step_matches, temperature_matches, an_objective_matches,
                     changing_stimuli_match, weights_that_are_not_fractions_match,
                     an_estimated_wait_is_the_exact_one, draws_in_vectors_are_those_of_the_stream);
}
