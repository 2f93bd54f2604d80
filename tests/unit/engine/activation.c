/* Hopfield dynamics with continuous states. */
#include "graded-twin.h"
#include "random-stimuli.h"

#include "engine/continuous/discrete.h"

#include <gsl/gsl_integration.h>
#include <math.h>
#include <stdlib.h>

static double plain_activation(so_activation activation, double x)
{
    if (activation == SO_SIGMOID)
        return 2 / (1 + exp(-x)) - 1;
    return activation == SO_TANH ? tanh(x / 10) : fmin(1, fmax(0, x));
}

static void plain_relax(twin *self, so_random start, so_random *random)
{
    (void)start;
    const so_hopfield *settings = self->settings;
    for (size_t node = 0; node < self->nodes; node++) {
        double drawn = so_random_between(random, settings->activation == SO_LINEAR ? 0 : -1, 1);
        if (!self->is_redrawn[node])
            drawn = self->state[node];
        self->state[node] = twin_clamp(self, node) ? twin_clamp(self, node)->state : drawn;
    }
    for (uint64_t step = settings->steps ? settings->steps : 64 * self->nodes; step > 0; step--) {
        size_t node = so_random_below(random, self->nodes);
        double field = 0;
        for (size_t source = 0; source < self->nodes; source++)
            field += self->weight[node][source] * self->state[source];
        if (!twin_clamp(self, node))
            self->state[node] = plain_activation(settings->activation, field);
    }
}

static double inverse_sigmoid(double y, void *unused)
{
    (void)unused;
    return -log(2 / (y + 1) - 1);
}

/* Equation 8 of Zarco and Froese, with its integral taken numerically. */
static double equation_8(const twin *self, size_t scope, double quadratic)
{
    gsl_integration_workspace *space = gsl_integration_workspace_alloc(200);
    gsl_function inverse = {inverse_sigmoid, NULL};
    double energy = quadratic / 2, area, bound;
    for (size_t node = 0; node < self->nodes; node++)
        if (so_network_in_scope(self->network, node, scope)) {
            gsl_integration_qag(&inverse, 0, self->state[node], 1e-10, 0, 200, GSL_INTEG_GAUSS21,
                                space, &area, &bound);
            energy += area;
        }
    gsl_integration_workspace_free(space);
    return energy;
}

START_TEST(runs_match_the_plain_twin)
{
    so_random random = test_random(1);
    for (unsigned trial = 0; trial < 150; trial++) {
        size_t nodes = 1 + so_random_below(&random, 20);
        so_network *network = random_network(&random, nodes, so_random_below(&random, 120), 0);
        add_random_clusters(network, &random, 3);
        so_hopfield settings = {.activation = (so_activation)(1 + trial % 3),
                                .steps = trial % 2 ? 0 : 3 * nodes};
        so_model *model = so_discrete_model(&settings, &error);
        so_clamp clamps[2];
        twin plain = {.network = network,
                      .protocol = random_protocol(&random, nodes, clamps),
                      .settings = &settings,
                      .tolerance = 1e-7,
                      .relax = plain_relax,
                      .energy = settings.activation == SO_SIGMOID ? equation_8 : NULL};
        so_run_options *options =
            plain.protocol.clamp_count ? NULL : random_stimuli(&random, nodes, false);
        if (options && trial % 2)
            add_random_rules(options, &plain.protocol, &random, true, false);
        plain.options = options;
        assert_matches_twin(model, "hopfield", &plain);
        so_run_options_free(options);
        assert_watching_changes_nothing(model, network, &plain.protocol, 1 + trial % 10,
                                        (trial % 2 ? 64 : 3) * nodes);
        so_model_free(model);
        so_network_free(network);
    }
}
END_TEST

static bool keep_converged(void *context, const so_cycle *cycle, so_error *unused)
{
    (void)unused;
    *(bool *)context = cycle->converged;
    return true;
}

/* One cycle of one node with two equal loops. */
static bool run_loops(so_activation activation, double weight, const so_clamp *clamp,
                      bool *converged)
{
    so_network *network = empty_network(1);
    for (int i = 0; i < 2; i++)
        ASSERT_OK(so_network_add_edge(network, (so_edge){.weight = weight}, &error));
    so_model *model = so_discrete_model(&(so_hopfield){.activation = activation}, &error);
    so_protocol protocol = {.cycles = {1}, .cap = 1, .clamps = clamp, .clamp_count = clamp != NULL};
    so_observer observer = {.context = converged, .on_cycle = keep_converged};
    bool ok = so_run(model, network, &protocol, &observer, &error);
    so_model_free(model);
    so_network_free(network);
    return ok;
}

START_TEST(only_a_fixed_point_has_converged)
{
    bool converged;
    ASSERT_OK(run_loops(SO_SIGMOID, 3, NULL, &converged));
    ck_assert(converged);
    ASSERT_OK(run_loops(SO_SIGMOID, -3, NULL, &converged));
    ck_assert(!converged);
}
END_TEST

START_TEST(bad_clamps_and_overflow_are_errors)
{
    bool converged;
    ASSERT_FAILS(run_loops(SO_LINEAR, 1, &(so_clamp){0, -1}, &converged), "from 0 to 1");
    ASSERT_FAILS(run_loops(SO_TANH, 1, &(so_clamp){0, 1.5}, &converged), "from -1 to 1");
    ASSERT_FAILS(run_loops(SO_TANH, 1e308, NULL, &converged), "'n0' is no longer finite");
}
END_TEST

int main(void)
{
    return RUN_TESTS(runs_match_the_plain_twin, only_a_fixed_point_has_converged,
                     bad_clamps_and_overflow_are_errors);
}
