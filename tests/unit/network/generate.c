#include "../holds.h"

#include "network/generate/generate.h"

#include <math.h>
#include <stdlib.h>

/* The last network made, as a matrix. Making one checks that it has no parallel or empty edge. */
static so_network *network;
static double *matrix;
static size_t nodes;

#define W(i, j) matrix[(i)*nodes + (j)]

static void next_pair(size_t *i, size_t *j)
{
    *j = (*j + 1) % nodes;
    *i += *j == 0;
}

static void release(void)
{
    so_network_free(network);
    free(matrix);
}

static void make(so_recipe recipe)
{
    release();
    ASSERT_OK(network = so_generate(&recipe, 1, &error));
    nodes = so_network_node_count(network);
    matrix = calloc(nodes * nodes, sizeof *matrix);
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        HOLDS(W(edge.source, edge.target) == 0 && isnormal(edge.weight));
        W(edge.source, edge.target) = edge.weight;
    }
}

static bool is_symmetric(void)
{
    for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j))
        if (W(i, j) != W(j, i))
            return false;
    return true;
}

/* A mean, to hold against its expectation within four standard errors. */
typedef struct {
    double count, sum, squares;
} sample;

static void add(sample *values, double value)
{
    *values = (sample){values->count + 1, values->sum + value, values->squares + value * value};
}

static void assert_mean(sample values, double expected)
{
    double mean = values.sum / values.count;
    double variance = values.squares / values.count - mean * mean;
    ck_assert_double_eq_tol(mean, expected, 4 * sqrt(variance / values.count));
}

/* Draws that should be uniform in (-1, 1). */
typedef struct {
    sample values, sizes;
} spread;

static void add_draw(spread *draws, double value)
{
    HOLDS(fabs(value) < 1);
    add(&draws->values, value);
    add(&draws->sizes, fabs(value));
}

static void assert_uniform(spread draws)
{
    assert_mean(draws.values, 0);
    assert_mean(draws.sizes, 0.5);
}

static void assert_modules(size_t size)
{
    ck_assert_uint_eq(so_network_cluster_count(network), (nodes + size - 1) / size);
    for (size_t node = 0; node < nodes; node++)
        HOLDS(so_network_cluster_of(network, node) == 1 + node / size);
}

START_TEST(spatial_falls_with_distance_on_a_ring)
{
    static const uint64_t sizes[] = {100, 1340, 1341, 1500};
    for (size_t k = 0; k < SO_COUNT(sizes); k++) {
        make((so_recipe){"spatial", .nodes = sizes[k]});
        spread draws = {0};
        for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
            double distance =
                fmin(fabs((double)i - (double)j), (double)nodes - fabs((double)i - (double)j));
            HOLDS((W(i, j) > 0) == (distance > 0 && distance <= 670));
            if (i < j && W(i, j) > 0)
                add_draw(&draws, 2 * W(i, j) * exp(distance) - 1);
        }
        assert_uniform(draws);
        ck_assert(is_symmetric());
    }
}
END_TEST

START_TEST(modular_has_self_weights_and_a_short_last_module)
{
    make((so_recipe){.kind = "modular"});
    ck_assert_uint_eq(nodes, 100);
    for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j))
        HOLDS(W(i, j) == (i / 5 == j / 5 ? 1 : 0.01));
    assert_modules(5);
    make((so_recipe){"modular", .nodes = 23, .module_size = 7, .has_between = true});
    for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j))
        HOLDS(W(i, j) == (i / 7 == j / 7));
    assert_modules(7);
    ck_assert_str_eq(so_network_label(network), "modular/nodes=23/module-size=7/between=0");
}
END_TEST

START_TEST(random_and_weak_have_even_signs)
{
    for (int is_weak = 0; is_weak < 2; is_weak++) {
        make((so_recipe){.kind = is_weak ? "weak" : "random"});
        sample positive = {0};
        for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
            HOLDS(i == j ? W(i, j) == is_weak : fabs(W(i, j)) == (is_weak ? 0.01 : 1));
            if (i < j)
                add(&positive, W(i, j) > 0);
        }
        assert_mean(positive, 0.5);
        ck_assert(nodes == 100 && is_symmetric() && so_network_cluster_count(network) == 0);
    }
}
END_TEST

START_TEST(signed_modular_has_signs_within_modules_alone)
{
    make((so_recipe){"signed-modular", .nodes = 600});
    sample positive = {0};
    for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
        HOLDS(i == j ? W(i, j) == 0 : i / 5 == j / 5 ? fabs(W(i, j)) == 1 : W(i, j) == 0.01);
        if (i < j && i / 5 == j / 5)
            add(&positive, W(i, j) > 0);
    }
    assert_mean(positive, 0.8);
    assert_modules(5);
    ck_assert(is_symmetric());
}
END_TEST

START_TEST(sparse_has_a_fixed_number_of_edges)
{
    for (uint64_t size = 2; size < 12; size++)
        for (uint64_t degree = 1; degree < size; degree++) {
            make((so_recipe){"sparse", .nodes = size, .degree = (double)degree});
            ck_assert_uint_eq(so_network_edge_count(network), (size * degree + 1) / 2 * 2);
            for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j))
                HOLDS(W(i, j) == W(j, i) && (W(i, j) == 0 || (i != j && fabs(W(i, j)) == 1)));
        }
}
END_TEST

START_TEST(sparse_draws_every_pair_and_sign_alike)
{
    sample joined[6][6] = {0}, positive = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        make((so_recipe){"sparse", .nodes = 6, .degree = 2, .seed = seed});
        for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
            add(&joined[i][j], W(i, j) != 0);
            if (i < j && W(i, j) != 0)
                add(&positive, W(i, j) > 0);
        }
    }
    for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j))
        if (i < j)
            assert_mean(joined[i][j], 6.0 / 15);
    assert_mean(positive, 0.5);
}
END_TEST

START_TEST(block_repeats_each_entry_of_a_weak_matrix)
{
    make((so_recipe){"block", .nodes = 300});
    sample positive = {0};
    for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
        HOLDS(W(i, j) == W(i / 5 * 5, j / 5 * 5));
        HOLDS(i / 5 == j / 5 ? W(i, j) == 1 : fabs(W(i, j)) == 0.01);
        if (i < j && i % 5 == 0 && j % 5 == 0)
            add(&positive, W(i, j) > 0);
    }
    assert_mean(positive, 0.5);
    assert_modules(5);
    ck_assert(is_symmetric());
}
END_TEST

START_TEST(sr_and_ar_are_uniform)
{
    for (int is_asymmetric = 0; is_asymmetric < 2; is_asymmetric++) {
        make((so_recipe){is_asymmetric ? "ar" : "sr", .nodes = 300});
        spread self = {0}, others = {0};
        sample positive = {0};
        for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
            double shared = is_asymmetric ? copysign(0.1, W(j, i)) : 0;
            if (i == j)
                add_draw(&self, W(i, j));
            else if (i < j || is_asymmetric)
                add_draw(&others, 10 * (W(i, j) - shared));
            if (i < j)
                add(&positive, W(i, j) > 0);
        }
        assert_uniform(self);
        assert_uniform(others);
        assert_mean(positive, 0.5);
        ck_assert(is_symmetric() == !is_asymmetric);
    }
}
END_TEST

START_TEST(sm_and_am_sign_every_pair)
{
    for (int is_asymmetric = 0; is_asymmetric < 2; is_asymmetric++) {
        make((so_recipe){is_asymmetric ? "am" : "sm", .nodes = 300});
        sample positive[3] = {0}; /* between modules, within them, and on the diagonal */
        spread noise = {0};
        for (size_t i = 0, j = 0; i < nodes; next_pair(&i, &j)) {
            double plain = copysign(i / 3 == j / 3 ? 1 : 0.01, W(j, i));
            if (is_asymmetric && i != j)
                add_draw(&noise, 100 * (W(i, j) - plain));
            else
                HOLDS(W(i, j) == plain);
            if (i <= j)
                add(&positive[(i / 3 == j / 3) + (i == j)], plain > 0);
        }
        for (size_t k = 0; k < 3; k++)
            assert_mean(positive[k], 0.8);
        if (is_asymmetric)
            assert_uniform(noise);
        assert_modules(3);
        ck_assert(is_symmetric() == !is_asymmetric);
    }
}
END_TEST

START_TEST(brain_has_hubs_and_a_long_tail_of_weights)
{
    make((so_recipe){"brain", .nodes = 2000, .degree = 10});
    ck_assert_uint_eq(so_network_edge_count(network), 20000);
    sample at_least_2 = {0}, at_least_10 = {0};
    size_t most_sent = 0, most_received = 0;
    for (size_t i = 0; i < nodes; i++) {
        size_t sent = 0, received = 0;
        for (size_t j = 0; j < nodes; j++) {
            received += W(j, i) != 0;
            if (W(i, j) == 0)
                continue;
            double synapses = round(44 * W(i, j));
            HOLDS(i != j && W(i, j) == synapses / 44 && synapses >= 1 && synapses <= 44);
            sent++;
            add(&at_least_2, synapses >= 2);
            add(&at_least_10, synapses >= 10);
        }
        most_sent = SO_MAX(most_sent, sent);
        most_received = SO_MAX(most_received, received);
    }
    assert_mean(at_least_2, pow(2, -1.2));
    assert_mean(at_least_10, pow(10, -1.2));
    ck_assert(most_sent > 100 && most_received > 100); /* without hubs, about 23 */

    make((so_recipe){"brain", .nodes = 30, .degree = 29});
    ck_assert_uint_eq(so_network_edge_count(network), 870);
}
END_TEST

START_TEST(senseless_recipes_are_refused)
{
    ASSERT_FAILS(so_generate(&(so_recipe){.kind = "ring"}, 1, &error), "am or brain");
    ASSERT_FAILS(so_generate(&(so_recipe){"sr", .module_size = 2}, 1, &error), "`module-size`");
    ASSERT_FAILS(so_generate(&(so_recipe){"sr", .has_between = true}, 1, &error), "`between`");
    ASSERT_FAILS(so_generate(&(so_recipe){"modular", .degree = 2}, 1, &error), "`degree`");
    ASSERT_FAILS(so_generate(&(so_recipe){"sparse", .nodes = 8}, 1, &error), "up to 7");
    ASSERT_FAILS(so_generate(&(so_recipe){"sm", .module_size = 31}, 1, &error), "does not fit");
    ASSERT_FAILS(so_generate(&(so_recipe){"sparse", .nodes = UINT64_MAX}, 1, &error), "memory");
}
END_TEST

int main(void)
{
    atexit(release);
    return RUN_TESTS(
        spatial_falls_with_distance_on_a_ring, modular_has_self_weights_and_a_short_last_module,
        random_and_weak_have_even_signs, signed_modular_has_signs_within_modules_alone,
        sparse_has_a_fixed_number_of_edges, sparse_draws_every_pair_and_sign_alike,
        block_repeats_each_entry_of_a_weak_matrix, sr_and_ar_are_uniform, sm_and_am_sign_every_pair,
        brain_has_hubs_and_a_long_tail_of_weights, senseless_recipes_are_refused);
}
