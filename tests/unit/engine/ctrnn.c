/* The CTRNN, against plain Euler in doubles, an adaptive solver, and itself with no early stop. */
#include "graded-twin.h"
#include "random-stimuli.h"

#include "engine/continuous/kernels/sigmoid.h"
#include "engine/isa.h"
#include "network/generate/generate.h"

#include <selfopt/ctrnn.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    const twin *run;
    double tau[TWIN_NODES], gain[TWIN_NODES], bias[TWIN_NODES], s[TWIN_NODES];
} plain_cells;

static plain_cells plain_reset(const twin *self, so_random start, so_random *random)
{
    const so_ctrnn *settings = self->settings;
    plain_cells cells = {.run = self};
    for (size_t i = 0; i < self->nodes; i++) {
        cells.tau[i] = so_random_between(&start, settings->tau.low, settings->tau.high);
        cells.gain[i] = so_random_between(&start, settings->gain.low, settings->gain.high);
        cells.s[i] = so_random_between(random, settings->range.low, settings->range.high);
        if (!self->is_redrawn[i])
            cells.s[i] = self->hidden[i];
    }
    const so_edge *edges = so_network_edges(self->network);
    for (size_t e = 0; e < so_network_edge_count(self->network); e++)
        cells.bias[edges[e].source] -= edges[e].weight / 2;
    return cells;
}

static double plain_output(const plain_cells *cells, const double *s, size_t i)
{
    const so_clamp *clamp = twin_clamp(cells->run, i);
    return clamp ? clamp->state : 2 / (1 + exp(-cells->gain[i] * (s[i] + cells->bias[i]))) - 1;
}

static void plain_outputs(const plain_cells *cells, const double *s, double *outputs)
{
    for (size_t i = 0; i < cells->run->nodes; i++)
        outputs[i] = plain_output(cells, s, i);
}

static double plain_slope(const plain_cells *cells, const double *s, const double *outputs,
                          size_t i)
{
    double field = 0;
    for (size_t j = 0; j < cells->run->nodes; j++)
        field += cells->run->weight[i][j] * outputs[j];
    return (field - s[i]) / cells->tau[i];
}

static void plain_euler(twin *self, so_random start, so_random *random)
{
    const so_ctrnn *settings = self->settings;
    plain_cells cells = plain_reset(self, start, random);
    for (long step = lround(settings->time / settings->dt); step > 0; step--) {
        plain_outputs(&cells, cells.s, self->state);
        bool is_single = settings->update == SO_UPDATE_SINGLE;
        size_t first = is_single ? so_random_below(random, self->nodes) : 0;
        for (size_t i = first; i < (is_single ? first + 1 : self->nodes); i++) {
            if (!twin_clamp(self, i))
                cells.s[i] += settings->dt * plain_slope(&cells, cells.s, self->state, i);
            if (settings->update == SO_UPDATE_SWEEP)
                self->state[i] = plain_output(&cells, cells.s, i);
        }
    }
    plain_outputs(&cells, cells.s, self->state);
    memcpy(self->hidden, cells.s, sizeof cells.s);
}

static so_model *model_of(const so_ctrnn *settings)
{
    so_model *model = so_ctrnn_model(settings, &error);
    ASSERT_OK(model);
    return model;
}

/* Returns how far the outputs ever were from the twin's. */
static double compare(const so_network *network, so_protocol protocol, so_ctrnn settings,
                      void (*relax)(twin *, so_random, so_random *), double tolerance)
{
    so_model *model = model_of(&settings);
    twin plain = {.network = network,
                  .protocol = protocol,
                  .settings = &settings,
                  .tolerance = tolerance,
                  .relax = relax};
    assert_matches_twin(model, "ctrnn", &plain);
    so_model_free(model);
    return plain.furthest;
}

/* A network, a protocol and settings that between them reach every path of the kernel. */
typedef struct {
    so_network *network;
    so_clamp clamps[2];
    so_protocol protocol;
    so_ctrnn settings;
} trial;

static void draw_trial(trial *self, so_random *random)
{
    static const so_interval taus[] = {{1, 10}, {1, 10}, {0.12, 1}, {1, 40}};
    size_t nodes = 1 + so_random_below(random, so_random_below(random, 3) ? 32 : 70);
    self->network = random_network(random, nodes, so_random_below(random, 12 * nodes), 0);
    add_random_clusters(self->network, random, 3);
    self->protocol = random_protocol(random, nodes, self->clamps);
    self->settings = so_ctrnn_defaults();
    self->settings.update = (so_update)so_random_below(random, 3);
    self->settings.tau = taus[so_random_below(random, SO_COUNT(taus))];
}

/* These networks are often chaotic, so the gains are low and the time is short. */
START_TEST(runs_match_plain_euler)
{
    so_random random = test_random(1);
    for (int i = 0; i < 150; i++) {
        trial test;
        draw_trial(&test, &random);
        test.settings.time = 2 * test.settings.tau.low;
        test.settings.range = (so_interval){-3, 2};
        test.settings.gain = (so_interval){0.5, 4};
        compare(test.network, test.protocol, test.settings, plain_euler, 1e-4);
        so_network_free(test.network);
    }
}
END_TEST

START_TEST(stimuli_and_rules_match_plain_euler)
{
    so_random random = test_random(5);
    for (int i = 0; i < 90; i++) {
        trial test;
        draw_trial(&test, &random);
        test.protocol.clamp_count = 0;
        test.settings.time = 2 * test.settings.tau.low;
        test.settings.range = (so_interval){-3, 2};
        test.settings.gain = (so_interval){0.5, 4};
        so_model *model = model_of(&test.settings);
        so_run_options *options =
            random_stimuli(&random, so_network_node_count(test.network), false);
        if (i % 3)
            add_random_rules(options, &test.protocol, &random, true, false);
        twin plain = {.network = test.network,
                      .protocol = test.protocol,
                      .options = options,
                      .settings = &test.settings,
                      .tolerance = 1e-3,
                      .relax = plain_euler};
        assert_matches_twin(model, "ctrnn", &plain);
        so_run_options_free(options);
        so_model_free(model);
        so_network_free(test.network);
    }
}
END_TEST

/* A node that a clamp drives up has its last output long before its state stops rising. Other
 * cycles pull it down, and how far it gets shows the state that it started from. */
START_TEST(kept_states_are_those_of_the_last_step)
{
    so_network *network = empty_network(2);
    ASSERT_OK(so_network_add_edge(network, (so_edge){1, 0, 10, SO_UNTYPED}, &error));
    so_run_options *options = so_run_options_new(&error);
    ASSERT_OK(so_run_options_set_rule(options, "reset", "0", &error) &&
              so_run_options_add_stimulus(options, &(so_clamp){1, 1}, 1, &error) &&
              so_run_options_add_stimulus(options, &(so_clamp){1, -0.1}, 1, &error));
    for (int update = SO_UPDATE_TOGETHER; update <= SO_UPDATE_SINGLE; update++) {
        so_ctrnn settings = {
            .time = 20, .dt = 0.1, .tau = {9, 9}, .gain = {9, 9}, .update = (so_update)update};
        so_model *model = model_of(&settings);
        twin plain = {.network = network,
                      .protocol = {.cycles = {0, 30, 0}, .cap = 10},
                      .options = options,
                      .settings = &settings,
                      .tolerance = 1e-4,
                      .relax = plain_euler};
        assert_matches_twin(model, "ctrnn", &plain);
        so_model_free(model);
    }
    so_run_options_free(options);
    so_network_free(network);
}
END_TEST

/* At full length and full gain, where only the rare chaotic relaxation can end elsewhere. */
START_TEST(the_published_kinds_score_as_in_doubles)
{
    static const char *const kinds[] = {"sr", "ar", "sm", "am"};
    so_ctrnn settings = so_ctrnn_defaults();
    so_model *model = model_of(&settings);
    uint64_t other_signs = 0;
    for (size_t k = 0; k < SO_COUNT(kinds); k++) {
        so_network *network = so_generate(&(so_recipe){.kind = kinds[k]}, 1, &error);
        twin plain = {.network = network,
                      .protocol = {.cycles = {10, 15, 0}, .rate = 0.01, .cap = 1},
                      .settings = &settings,
                      .tolerance = 2,
                      .relax = plain_euler};
        assert_matches_twin(model, "ctrnn", &plain);
        other_signs += plain.other_signs;
        so_network_free(network);
    }
    ck_assert_uint_le(other_signs, 1);
    so_model_free(model);
}
END_TEST

/* A watched cycle takes every step. */
static void assert_stopping_changes_nothing(const so_network *network, so_protocol protocol,
                                            so_ctrnn settings)
{
    so_model *model = model_of(&settings);
    uint64_t cycles = protocol.cycles[0] + protocol.cycles[1] + protocol.cycles[2];
    for (uint64_t cycle = 1; cycle <= cycles; cycle++)
        assert_watching_changes_nothing(model, network, &protocol, cycle,
                                        (uint64_t)lround(settings.time / settings.dt));
    so_model_free(model);
}

START_TEST(stopping_early_changes_no_bit)
{
    so_random random = test_random(2);
    for (int i = 0; i < 40; i++) {
        trial test;
        draw_trial(&test, &random);
        test.protocol.cycles[SO_BEFORE] = test.protocol.cycles[SO_AFTER] = 1;
        test.protocol.cycles[SO_LEARNING] = 2;
        test.settings.time = 250;
        assert_stopping_changes_nothing(test.network, test.protocol, test.settings);
        so_network_free(test.network);
    }
}
END_TEST

START_TEST(every_kernel_gives_the_same_bits)
{
    so_random random = test_random(3);
    for (int i = 0; i < 40; i++) {
        trial test;
        draw_trial(&test, &random);
        test.settings.time = 60;
        so_model *model = model_of(&test.settings);
        uint64_t digests[SO_ISA_COUNT] = {0};
        for (int isa = 0; isa < SO_ISA_COUNT && so_isa_available((so_isa)isa); isa++) {
            setenv("SELFOPT_KERNEL", so_isa_names[isa], 1);
            digests[isa] = run_digest(model, test.network, &test.protocol);
            ck_assert_uint_eq(digests[isa], digests[SO_PORTABLE]);
        }
        unsetenv("SELFOPT_KERNEL");
        so_model_free(model);
        so_network_free(test.network);
    }
}
END_TEST

static so_network *network_of(size_t nodes, const so_edge *edges, size_t count)
{
    so_network *network = empty_network(nodes);
    for (size_t e = 0; e < count; e++)
        ASSERT_OK(so_network_add_edge(network, edges[e], &error));
    return network;
}

typedef struct {
    double output; /* of node 0 */
    bool converged;
} ending;

static bool keep_ending(void *context, const so_cycle *cycle, so_error *unused)
{
    (void)unused;
    *(ending *)context = (ending){cycle->state[0], cycle->converged};
    return true;
}

static const so_protocol ONE_CYCLE = {.cycles = {1}, .cap = 1};

static bool relax_once(const so_network *network, so_protocol protocol, so_ctrnn settings,
                       ending *end)
{
    so_model *model = model_of(&settings);
    so_observer observer = {.context = end, .on_cycle = keep_ending, .wants_states = true};
    bool ok = so_run(model, network, &protocol, &observer, &error);
    so_model_free(model);
    return ok;
}

/* One cycle, which ends as it does with every step taken, in floats and in doubles. */
static ending checked_ending(const so_network *network, so_protocol protocol, so_ctrnn settings)
{
    ending end;
    assert_stopping_changes_nothing(network, protocol, settings);
    compare(network, protocol, settings, plain_euler, 0.01);
    ASSERT_OK(relax_once(network, protocol, settings, &end));
    return end;
}

/* Two nodes that excite each other and drain into a third, which cancels their biases. The origin
 * is a saddle, and at this gain a state leaves it over hundreds of time units. */
START_TEST(a_slow_escape_from_a_saddle_is_followed)
{
    const so_edge edges[] = {{0, 1, 1, 0}, {1, 0, 1, 0}, {0, 2, -1, 0}, {1, 2, -1, 0}};
    so_network *network = network_of(3, edges, SO_COUNT(edges));
    so_ctrnn settings = so_ctrnn_defaults();
    settings.tau = (so_interval){10, 10};
    settings.gain = (so_interval){3, 3};
    for (int digits = 1; digits <= 6; digits++)
        for (int side = -1; side <= 1; side += 2) {
            double offset = side * pow(10, -digits);
            settings.range = (so_interval){offset, offset};
            ending end = checked_ending(network, ONE_CYCLE, settings);
            ck_assert(side * end.output > 0.85 && end.converged);
        }
    so_network_free(network);
}
END_TEST

/* Node 0 excites itself, and node 1 holds it down by a little more than lets it stay up. It creeps
 * through the place where its upper equilibrium was, and only then changes sign. */
START_TEST(a_crawl_through_a_bottleneck_is_followed)
{
    const so_edge edges[] = {{0, 0, 1, 0}, {1, 0, -1, 0}};
    so_network *network = network_of(2, edges, SO_COUNT(edges));
    so_ctrnn settings = {.dt = 0.1, .range = {1, 1}, .tau = {1, 1}, .gain = {20, 20}};
    double turning = sqrt(0.9), critical = turning - 0.5 - atanh(turning) / 10;
    so_protocol protocol = ONE_CYCLE;
    protocol.clamps = &(so_clamp){1, critical + 1e-5};
    protocol.clamp_count = 1;
    settings.time = 250;
    ck_assert_double_gt(checked_ending(network, protocol, settings).output, 0.9);
    settings.time = 500;
    ck_assert_double_eq(checked_ending(network, protocol, settings).output, -1);
    so_network_free(network);
}
END_TEST

/* A ring of three inhibitions, strong enough that every output is saturated for most of a turn. */
START_TEST(an_oscillation_is_followed_and_has_not_converged)
{
    const so_edge edges[] = {{0, 1, -8, 0}, {1, 2, -8, 0}, {2, 0, -8, 0}};
    so_network *network = network_of(3, edges, SO_COUNT(edges));
    so_ctrnn settings = so_ctrnn_defaults();
    int ends_up = 0;
    for (int i = 0; i < 30; i++) {
        settings.time = 470 + i;
        ending end = checked_ending(network, ONE_CYCLE, settings);
        ck_assert(!end.converged);
        ends_up += end.output > 0;
    }
    ck_assert(ends_up > 0 && ends_up < 30);
    so_network_free(network);
}
END_TEST

/* Taking all 1e12 steps would outlast the test's time limit. */
START_TEST(a_settled_network_stops)
{
    so_network *network = network_of(1, &(so_edge){0, 0, -1, 0}, 1);
    so_ctrnn settings = so_ctrnn_defaults();
    settings.dt = 0.001;
    settings.tau = (so_interval){0.1, 0.1};
    ending soon, late;
    ASSERT_OK(relax_once(network, ONE_CYCLE, settings, &soon));
    settings.time = 1e9;
    ASSERT_OK(relax_once(network, ONE_CYCLE, settings, &late));
    ck_assert(late.converged && late.output == soon.output && fabs(late.output) < 0.9);
    so_network_free(network);
}
END_TEST

static int slopes(double time, const double *s, double *slope, void *context)
{
    (void)time;
    const plain_cells *cells = context;
    double outputs[TWIN_NODES];
    plain_outputs(cells, s, outputs);
    for (size_t i = 0; i < cells->run->nodes; i++)
        slope[i] = plain_slope(cells, s, outputs, i);
    return GSL_SUCCESS;
}

static void adaptive_solver(twin *self, so_random start, so_random *random)
{
    plain_cells cells = plain_reset(self, start, random);
    gsl_odeiv2_system system = {slopes, NULL, self->nodes, &cells};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-3, 1e-12, 0);
    double now = 0, end = ((const so_ctrnn *)self->settings)->time;
    ck_assert_int_eq(gsl_odeiv2_driver_apply(driver, &now, end, cells.s), GSL_SUCCESS);
    gsl_odeiv2_driver_free(driver);
    plain_outputs(&cells, cells.s, self->state);
}

/* The method is of first order: a quarter of the step gives a quarter of the error. */
START_TEST(euler_converges_to_an_adaptive_solver)
{
    so_random random = test_random(4);
    so_network *network = random_network(&random, 5, 20, 0);
    so_protocol protocol = {.cycles = {4}, .cap = 1};
    for (int update = SO_UPDATE_TOGETHER; update <= SO_UPDATE_SWEEP; update++) {
        so_ctrnn settings = {.time = 8,
                             .dt = 0.1,
                             .range = {-1, 1},
                             .tau = {1, 10},
                             .gain = {2, 6},
                             .update = (so_update)update};
        double gap = compare(network, protocol, settings, adaptive_solver, 0.1);
        for (int i = 0; i < 5; i++) {
            settings.dt /= 4;
            double finer = compare(network, protocol, settings, adaptive_solver, gap);
            ck_assert_double_eq_tol(gap / finer, 4, 0.5);
            gap = finer;
        }
        ck_assert_double_lt(gap, 1e-4);
    }
    so_network_free(network);
}
END_TEST

static float scalar_sigmoid(float x)
{
    return sigmoid((floats){x})[0];
}

/* Between whole numbers it is monotonic by construction, so the joins are what can go wrong. */
START_TEST(the_sigmoid_is_accurate_and_never_falls)
{
    double worst = 0;
    bool is_odd_and_rising = true;
    float before = 0;
    for (int i = 0; i < 3000000; i++) {
        float x = (float)i * 1e-5F, y = scalar_sigmoid(x);
        worst = fmax(worst, fabs(y - tanh(x * M_LN2 / 2)));
        is_odd_and_rising &= y >= before && scalar_sigmoid(-x) == -y;
        before = y;
    }
    ck_assert(is_odd_and_rising);
    ck_assert_double_lt(worst, 3e-7);
    for (int whole = 1; whole < 30; whole++)
        ck_assert(scalar_sigmoid(nextafterf((float)whole, 0)) <= scalar_sigmoid((float)whole));
    ck_assert(scalar_sigmoid(0) == 0 && scalar_sigmoid(26) == 1 && scalar_sigmoid(INFINITY) == 1);
}
END_TEST

START_TEST(overflow_is_an_error)
{
    /* In the state, and in the bias. */
    const so_edge edges[] = {{0, 1, 5e38, 0}, {0, 1, 1e300, 0}};
    for (size_t e = 0; e < SO_COUNT(edges); e++) {
        so_network *network = network_of(2, &edges[e], 1);
        ending end;
        ASSERT_FAILS(relax_once(network, ONE_CYCLE, so_ctrnn_defaults(), &end), "no longer finite");
        so_network_free(network);
    }
}
END_TEST

START_TEST(senseless_settings_are_refused)
{
    so_ctrnn settings = so_ctrnn_defaults();
    settings.dt = 2;
    ASSERT_FAILS(so_ctrnn_model(&settings, &error), "unstable at `dt 2`");
    settings.dt = NAN;
    ASSERT_FAILS(so_ctrnn_model(&settings, &error), "`dt` must be between");
    ASSERT_FAILS(so_ctrnn_model(&(so_ctrnn){0}, &error), "`time` must be between");
    ASSERT_FAILS(so_ctrnn_model(&(so_ctrnn){.update = (so_update)3}, &error), "update");
}
END_TEST

int main(void)
{
    return RUN_TESTS(runs_match_plain_euler, stimuli_and_rules_match_plain_euler,
                     kept_states_are_those_of_the_last_step,
                     the_published_kinds_score_as_in_doubles, stopping_early_changes_no_bit,
                     every_kernel_gives_the_same_bits, a_slow_escape_from_a_saddle_is_followed,
                     a_crawl_through_a_bottleneck_is_followed,
                     an_oscillation_is_followed_and_has_not_converged, a_settled_network_stops,
                     euler_converges_to_an_adaptive_solver, the_sigmoid_is_accurate_and_never_falls,
                     overflow_is_an_error, senseless_settings_are_refused);
}
