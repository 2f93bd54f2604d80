/* A program's own learning rule, against the built-in one and against arithmetic. */
#include "../support.h"

#include <math.h>

enum { NODES = 37, CYCLES = 30 };

typedef struct {
    size_t count;
    double energy[3 * CYCLES], weight[NODES][NODES];
    uint64_t state[3 * CYCLES];
} record;

static bool keep_cycle(void *context, const so_cycle *cycle, so_error *unused)
{
    (void)unused;
    record *self = context;
    self->energy[self->count] = cycle->scores[0].energy;
    self->state[self->count++] = cycle->scores[0].state;
    return true;
}

static bool keep_weights(void *context, const so_network *learned, so_error *unused)
{
    (void)unused;
    for (size_t e = 0; e < so_network_edge_count(learned); e++) {
        so_edge edge = so_network_edges(learned)[e];
        ((record *)context)->weight[edge.source][edge.target] += edge.weight;
    }
    return true;
}

static bool run(const so_model *model, const so_network *network, const so_run_options *options,
                record *heard)
{
    so_protocol protocol = {.cycles = {CYCLES, CYCLES, CYCLES}, .rate = 0.01, .cap = INFINITY};
    *heard = (record){0};
    so_observer observer = {.context = heard, .on_cycle = keep_cycle, .on_learned = keep_weights};
    return so_run_with(model, network, &protocol, options, &observer, &error);
}

/* It notes each cycle's energy in the context. */
static bool hebb(void *context, const so_lesson *lesson, so_error *unused)
{
    (void)unused;
    ((double *)context)[lesson->cycle - 1] = lesson->energy;
    for (size_t i = 0; i < lesson->nodes; i++)
        for (size_t j = 0; j < lesson->nodes; j++)
            lesson->weights[i * lesson->nodes + j] +=
                lesson->rate * (lesson->state[i] * lesson->state[j]);
    return true;
}

/* Without parallel edges, which the built-in rule would teach one by one. */
static so_network *simple_network(void)
{
    so_random random = test_random(1);
    so_network *network = empty_network(NODES);
    for (size_t pair = 0; pair < NODES * NODES; pair += 1 + so_random_below(&random, 9)) {
        double weight = (double)so_random_below(&random, 7) / 3 - 1;
        ASSERT_OK(so_network_add_edge(
            network, (so_edge){pair / NODES, pair % NODES, weight, SO_UNTYPED}, &error));
    }
    return network;
}

START_TEST(hebb_by_callback_is_the_built_in_rule)
{
    so_ctrnn gentle = {.time = 5, .dt = 0.1, .range = {-1, 1}, .tau = {1, 2}, .gain = {1, 1}};
    so_model *models[] = {
        so_hopfield_model(&(so_hopfield){.form = SO_FORM_DENSE}, &error),
        so_hopfield_model(&(so_hopfield){.steps = 100, .activation = SO_SIGMOID}, &error),
        so_ctrnn_model(&gentle, &error)};
    so_network *network = simple_network();
    so_run_options *options = so_run_options_new(&error);
    ASSERT_OK(so_run_options_set_rule(options, "sleep", "3:1", &error) &&
              so_run_options_set_rule(options, "reset", "0.5", &error));
    so_run_options_set_threads(options, 2);
    for (size_t m = 0; m < SO_COUNT(models); m++) {
        static record built_in, own;
        double energies[CYCLES], tolerance = m == 0 ? 1e-12 : 1e-3;
        so_run_options_set_own_rule(options, NULL, NULL);
        ASSERT_OK(run(models[m], network, options, &built_in));
        so_run_options_set_own_rule(options, hebb, energies);
        ASSERT_OK(run(models[m], network, options, &own));
        ck_assert_uint_eq(own.count, 3 * CYCLES);
        ck_assert_mem_eq(own.state, built_in.state, sizeof own.state);
        ck_assert_mem_eq(energies, own.energy + CYCLES, sizeof energies);
        for (size_t k = 0; k < own.count; k++)
            ck_assert_double_eq_tol(own.energy[k], built_in.energy[k], tolerance);
        for (size_t i = 0; i < NODES; i++)
            for (size_t j = 0; j < NODES; j++)
                ck_assert_double_eq_tol(own.weight[i][j], built_in.weight[i][j], tolerance);
        so_model_free(models[m]);
    }
    so_run_options_free(options);
    so_network_free(network);
}
END_TEST

static bool scale(void *factor, const so_lesson *lesson, so_error *failure)
{
    for (size_t pair = 0; pair < lesson->nodes * lesson->nodes; pair++)
        lesson->weights[pair] *= *(double *)factor;
    return *(double *)factor != 0 || so_fail(failure, SO_BAD_DATA, "nothing is left");
}

START_TEST(a_rule_sees_summed_edges_and_may_fail)
{
    static record plain, own;
    so_random random = test_random(2);
    so_network *network = random_network(&random, NODES, 900, 4);
    so_model *model = so_hopfield_model(&(so_hopfield){0}, &error);
    so_run_options *options = so_run_options_new(&error);
    double factor = 1;
    so_run_options_set_own_rule(options, scale, &factor);
    ASSERT_OK(run(model, network, options, &plain));

    /* Smaller weights of the same proportions relax alike, and the scores are the original's. */
    factor = 0.5;
    ASSERT_OK(run(model, network, options, &own));
    for (size_t k = 0; k < CYCLES + 5; k++)
        ck_assert_double_eq(own.energy[k], plain.energy[k]);
    for (size_t i = 0; i < NODES; i++)
        for (size_t j = 0; j < NODES; j++)
            ck_assert_double_eq_tol(own.weight[i][j], plain.weight[i][j] * pow(factor, CYCLES),
                                    1e-12);

    factor = 0;
    ASSERT_FAILS(run(model, network, options, &own), "nothing is left");
    factor = 2;
    ASSERT_FAILS(run(model, network, options, &own), "not a number of size up to 1300");
    factor = NAN;
    ASSERT_FAILS(run(model, network, options, &own),
                 "in learning cycle 1, the rule gave 'n0' -> 'n0'");
    ASSERT_FAILS(so_run_options_set_rule(options, "dream", "1", &error),
                 "no learning rule called 'dream'");
    ASSERT_OK(so_run_options_set_rule(options, "keep-signs", NULL, &error));
    ASSERT_FAILS(run(model, network, options, &own), "decides every weight");
    so_run_options_free(options);
    so_model_free(model);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(hebb_by_callback_is_the_built_in_rule, a_rule_sees_summed_edges_and_may_fail);
}
