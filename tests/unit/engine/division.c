/* However a run is divided among threads, batches and lanes, its observer hears the same. */
#include "plain-rules.h"
#include "random-stimuli.h"

#include "engine/dynamics.h"

#include <stdatomic.h>
#include <stdlib.h>

typedef struct {
    size_t nodes;
    uint64_t hash, cycles;
    uint64_t last_cycle; /* the observer ends the run there, unless it is 0 */
    atomic_int callers;
} digest;

static void add_real(digest *self, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    self->hash = so_hash(self->hash, bits);
}

static bool hear_cycle(void *context, const so_cycle *cycle, so_error *failure)
{
    digest *self = context;
    if (self->callers++ > 0 || cycle->cycle != ++self->cycles)
        return so_fail(failure, SO_BAD_DATA, "cycles are heard at once, or out of order");
    for (size_t node = 0; node < self->nodes; node++)
        add_real(self, cycle->state[node]);
    for (const so_score *score = cycle->scores; score < cycle->scores + cycle->score_count;
         score++) {
        add_real(self, score->energy);
        self->hash = so_hash(so_hash(self->hash, score->satisfied), score->state);
    }
    self->hash = so_hash(so_hash(self->hash, cycle->converged), cycle->stimulus);
    self->callers--;
    return cycle->cycle != self->last_cycle || so_fail(failure, SO_BAD_DATA, "heard enough");
}

static bool hear_learned(void *context, const so_network *learned, so_error *unused)
{
    (void)unused;
    for (size_t e = 0; e < so_network_edge_count(learned); e++)
        add_real(context, so_network_edges(learned)[e].weight);
    return true;
}

static so_observer observer_of(digest *heard)
{
    return (so_observer){
        .context = heard, .on_cycle = hear_cycle, .wants_states = true, .on_learned = hear_learned};
}

/* Each dynamics, form and rule in turn. */
static so_model *model_of(uint64_t index)
{
    static const so_hopfield binary[] = {
        {.steps = 300, .form = SO_FORM_DENSE},
        {.steps = 300, .form = SO_FORM_SPARSE},
        {.steps = 100, .learn_every_step = true},
        {.steps = 100, .temperature = 1, .form = SO_FORM_SPARSE},
        {.steps = 60, .activation = SO_SIGMOID},
    };
    so_ctrnn continuous = so_ctrnn_defaults();
    continuous.time = 8;
    index %= SO_COUNT(binary) + 1;
    return index < SO_COUNT(binary) ? so_hopfield_model(&binary[index], &error)
                                    : so_ctrnn_model(&continuous, &error);
}

/* Forty threads leave one cycle to a batch, and so no lanes. */
START_TEST(threads_batches_and_lanes_change_nothing)
{
    static const size_t threads[] = {40, 1, 2, 3};
    static const uint64_t cycles[] = {0, 1, 5, 70, 130};
    so_random random = test_random(1);
    for (uint64_t i = 0; i < 54; i++) {
        size_t nodes = 2 + so_random_below(&random, 45);
        so_network *network = random_network(&random, nodes, 5 * nodes, 10);
        add_random_clusters(network, &random, 4);
        so_protocol protocol = {.rate = 0.002, .cap = 1, .seed = i, .monitor = i % 5 == 0};
        for (size_t phase = SO_BEFORE; phase <= SO_AFTER; phase++)
            protocol.cycles[phase] = cycles[so_random_below(&random, SO_COUNT(cycles))];
        so_model *model = model_of(i);
        so_run_options *options = random_stimuli(&random, nodes, true);
        if (i >= 36) {
            protocol.cycles[SO_LEARNING] = 20;
            add_random_rules(options, &protocol, &random, i % 6 != 2, i % 6 < 2 || i % 6 == 3);
        }
        uint64_t hashes[SO_COUNT(threads)];
        for (size_t k = 0; k < SO_COUNT(threads); k++) {
            digest heard = {.nodes = nodes};
            so_observer observer = observer_of(&heard);
            so_run_options_set_threads(options, threads[k]);
            ASSERT_OK(so_run_with(model, network, &protocol, options, &observer, &error));
            ck_assert_uint_eq(heard.cycles,
                              protocol.cycles[0] + protocol.cycles[1] + protocol.cycles[2]);
            hashes[k] = heard.hash;
            ck_assert_uint_eq(hashes[k], hashes[0]);
        }
        so_run_options_free(options);
        so_model_free(model);
        so_network_free(network);
    }
}
END_TEST

START_TEST(an_observer_ends_the_run_on_every_thread)
{
    so_random random = test_random(2);
    so_network *network = random_network(&random, 20, 80, 10);
    so_protocol protocol = {.cycles = {50, 50, 50}, .rate = 0.002, .cap = 1};
    so_model *model = model_of(0);
    so_run_options *options = so_run_options_new(&error);
    so_run_options_set_threads(options, 3);
    for (uint64_t last = 1; last <= 150; last += 37) {
        digest heard = {.nodes = 20, .last_cycle = last};
        so_observer observer = observer_of(&heard);
        ASSERT_FAILS(so_run_with(model, network, &protocol, options, &observer, &error),
                     "heard enough");
        ck_assert_uint_eq(heard.cycles, last);
    }
    so_run_options_free(options);
    so_model_free(model);
    so_network_free(network);
}
END_TEST

/* The matrices take 6 MiB. */
START_TEST(a_run_too_large_for_its_threads_takes_one)
{
    so_network *network = empty_network(1024);
    so_protocol protocol = {.cycles = {50, 50, 50}, .rate = 0.002, .cap = 1};
    so_model *model = model_of(0);
    so_run_options *options = so_run_options_new(&error);
    so_run_options_set_threads(options, 2);
    so_plan plan;
    setenv("SELFOPT_MEMORY", "16", 1);
    ASSERT_OK(
        so_run_plan_with(model, network, &protocol, options, &(so_observer){0}, &plan, &error));
    ck_assert_uint_eq(plan.threads, 2);
    setenv("SELFOPT_MEMORY", "8", 1);
    ASSERT_OK(
        so_run_plan_with(model, network, &protocol, options, &(so_observer){0}, &plan, &error));
    ck_assert_uint_eq(plan.threads, 1);
    unsetenv("SELFOPT_MEMORY");
    so_run_options_free(options);
    so_model_free(model);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(threads_batches_and_lanes_change_nothing,
                     an_observer_ends_the_run_on_every_thread,
                     a_run_too_large_for_its_threads_takes_one);
}
