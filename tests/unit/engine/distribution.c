/* The binary engine against distributions that are known exactly, and its exact arithmetic. */
#include "../support.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

enum { NODES = 4, STATES = 1 << NODES, SAMPLES = 100000 };
static const so_form FORMS[] = {SO_FORM_DENSE, SO_FORM_SPARSE};

static so_network *network_of(size_t nodes, const so_edge *edges, size_t count)
{
    so_network *network = empty_network(nodes);
    for (size_t e = 0; e < count; e++)
        ASSERT_OK(so_network_add_edge(network, edges[e], &error));
    return network;
}

static double spin(unsigned state, size_t node)
{
    return state >> node & 1 ? 1 : -1;
}

/* State times field. The weights of these tests are quarters, so doubles are exact. */
static double margin(const so_network *network, unsigned state, size_t node)
{
    double field = 0;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        field += edge.target == node ? edge.weight * spin(state, edge.source) : 0;
    }
    return field * spin(state, node);
}

static void markov_chain(const so_network *network, uint64_t steps, double *chance)
{
    for (unsigned state = 0; state < STATES; state++)
        chance[state] = 1.0 / STATES;
    while (steps-- > 0) {
        double next[STATES] = {0};
        for (unsigned state = 0; state < STATES; state++)
            for (size_t node = 0; node < NODES; node++)
                next[margin(network, state, node) < 0 ? state ^ 1U << node : state] +=
                    chance[state] / NODES;
        memcpy(chance, next, sizeof next);
    }
}

static bool count_state(void *context, const so_cycle *cycle, so_error *failure)
{
    (void)failure;
    unsigned state = 0;
    for (size_t node = 0; node < NODES; node++)
        state |= (unsigned)(cycle->state[node] > 0) << node;
    ((double *)context)[state]++;
    return true;
}

static void sample(const so_network *network, so_hopfield settings, const so_protocol *protocol,
                   double *counts)
{
    so_model *model = so_hopfield_model(&settings, &error);
    so_observer observer = {.context = counts, .on_cycle = count_state, .wants_states = true};
    ASSERT_OK(model && so_run(model, network, protocol, &observer, &error));
    so_model_free(model);
}

/* Pearson's chi-squared test. */
static void assert_follows(const so_network *network, so_hopfield settings, const double *chance)
{
    double counts[STATES] = {0}, statistic = 0, freedom = -1;
    so_protocol protocol = {.cycles = {SAMPLES}, .cap = 1, .seed = settings.steps};
    sample(network, settings, &protocol, counts);
    for (unsigned state = 0; state < STATES; state++) {
        double expected = SAMPLES * chance[state];
        ck_assert(expected > 0 || counts[state] == 0);
        statistic += expected > 0 ? pow(counts[state] - expected, 2) / expected : 0;
        freedom += expected > 0;
    }
    double p = gsl_cdf_chisq_Q(statistic, freedom);
    ck_assert_msg(p > 1e-4, "p is %g after %d steps", p, (int)settings.steps);
}

START_TEST(final_states_follow_the_markov_chain)
{
    /* A frustrated ring with a tie, a pair of parallel edges and loops of both signs. */
    const so_edge edges[] = {{0, 1, 1, 0},    {1, 2, 0.5, 0},  {1, 2, 0.25, 0}, {2, 0, -1, 0},
                             {3, 0, 0.5, 0},  {0, 0, 0.5, 0},  {2, 3, 0.25, 0}, {3, 3, -0.5, 0},
                             {0, 3, 0.75, 0}, {3, 2, -0.75, 0}};
    so_network *network = network_of(NODES, edges, SO_COUNT(edges));
    const uint64_t steps[] = {1, 2, 3, 7, 20};
    for (size_t i = 0; i < 2 * SO_COUNT(steps); i++) {
        double chance[STATES];
        markov_chain(network, steps[i / 2], chance);
        assert_follows(network, (so_hopfield){.steps = steps[i / 2], .form = FORMS[i % 2]}, chance);
    }
    so_network_free(network);
}
END_TEST

START_TEST(a_fixed_temperature_gives_the_boltzmann_distribution)
{
    const so_edge edges[] = {{0, 1, 1, 0},    {1, 0, 1, 0},    {1, 2, -0.5, 0}, {2, 1, -0.5, 0},
                             {2, 3, 0.25, 0}, {3, 2, 0.25, 0}, {0, 2, 0.75, 0}, {2, 0, 0.75, 0}};
    const double temperature = 1.5;
    so_network *network = network_of(NODES, edges, SO_COUNT(edges));
    double chance[STATES], sum = 0;
    for (unsigned state = 0; state < STATES; state++) {
        double energy = 0; /* of pairs, so half of what the edges give */
        for (size_t node = 0; node < NODES; node++)
            energy -= margin(network, state, node) / 2;
        sum += chance[state] = exp(-energy / temperature);
    }
    for (unsigned state = 0; state < STATES; state++)
        chance[state] /= sum;
    for (size_t i = 0; i < 2; i++)
        assert_follows(network,
                       (so_hopfield){.steps = 60 + i,
                                     .temperature = temperature,
                                     .final_temperature = temperature,
                                     .form = FORMS[i]},
                       chance);
    so_network_free(network);
}
END_TEST

static double energy_of(void *network, const signed char *state, size_t nodes)
{
    double energy = 0;
    (void)nodes;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        energy -= edge.weight * state[edge.source] * state[edge.target];
    }
    return energy;
}

START_TEST(a_network_given_as_an_objective_learns_as_it_does_itself)
{
    const so_edge edges[] = {{0, 1, 0.25, 0},   {1, 0, 0.25, 0}, {1, 2, -0.125, 0},
                             {2, 1, -0.125, 0}, {2, 3, 0.5, 0},  {3, 2, 0.5, 0}};
    so_network *network = network_of(NODES, edges, SO_COUNT(edges)), *blank = empty_network(NODES);
    so_protocol protocol = {.cycles = {100, 500, 100}, .rate = 0x1p-10, .cap = 1};
    so_hopfield settings = {.steps = 6, .form = SO_FORM_SPARSE};
    double own[STATES] = {0}, external[STATES] = {0};
    sample(network, settings, &protocol, own);
    settings.objective = energy_of;
    settings.objective_context = network;
    sample(blank, settings, &protocol, external);
    ck_assert_mem_eq(own, external, sizeof own);
    so_network_free(blank);
    so_network_free(network);
}
END_TEST

/* Nodes 0 to 2 are held up and give node 3 these weights. How often does it end up? */
static double share_up(const double *weights, so_form form, double rate)
{
    const so_edge edges[] = {{0, 3, weights[0], 0}, {1, 3, weights[1], 0}, {2, 3, weights[2], 0}};
    const so_clamp clamps[] = {{0, 1}, {1, 1}, {2, 1}};
    so_network *network = network_of(NODES, edges, 3);
    so_protocol protocol = {.cycles = {0, 1, 999},
                            .rate = rate,
                            .plastic = SO_PLASTIC_OTHERS,
                            .cap = 1,
                            .clamps = clamps,
                            .clamp_count = 3};
    double counts[STATES] = {0};
    sample(network, (so_hopfield){.form = form}, &protocol, counts);
    so_network_free(network);
    return counts[STATES - 1] / 1000;
}

START_TEST(rounding_decides_no_tie_and_loses_no_rate)
{
    const double ties[][3] = {{0.1, 0.2, -0.3},
                              {3.0 / 44, 7.0 / 44, -10.0 / 44},
                              {1.0 / 3, 1.0 / 7, -10.0 / 21},
                              {0.123456789012, 0.5, -0.623456789012}};
    for (size_t i = 0; i < 2 * SO_COUNT(ties); i++) {
        ck_assert_double_eq_tol(share_up(ties[i / 2], FORMS[i % 2], 0), 0.5, 0.07);
        double after_learning = share_up(ties[i / 2], FORMS[i % 2], 1e-9);
        ck_assert(after_learning == 0 || after_learning == 1);
    }
    ck_assert_double_eq(share_up((double[]){0.5, -0.5, 1e-30}, SO_FORM_DENSE, 0), 1);
}
END_TEST

/* Nodes 0 to 2 are held up. They give node 3 counts that sum to 0, and one of them has an edge of
 * the largest count. */
static double share_up_beside(const double *counts, double largest, double divisor, so_form form)
{
    const so_edge edges[] = {{0, 3, counts[0] / divisor, 0},
                             {1, 3, counts[1] / divisor, 0},
                             {2, 3, -(counts[0] + counts[1]) / divisor, 0},
                             {0, 1, largest / divisor, 0}};
    const so_clamp clamps[] = {{0, 1}, {1, 1}, {2, 1}};
    so_network *network = network_of(NODES, edges, SO_COUNT(edges));
    so_protocol protocol = {.cycles = {200}, .cap = 1, .clamps = clamps, .clamp_count = 3};
    double visits[STATES] = {0};
    sample(network, (so_hopfield){.steps = 40, .form = form}, &protocol, visits);
    so_network_free(network);
    return visits[STATES - 1] / 200;
}

static void count_note(void *count, const char *note)
{
    ck_assert_ptr_nonnull(strstr(note, "rounding may decide"));
    ++*(int *)count;
}

START_TEST(whole_counts_stay_exact_over_any_divisor)
{
    int warnings = 0;
    error = (so_error){.on_note = count_note, .context = &warnings};
    so_random random = test_random(2);
    for (size_t i = 0; i < 200; i++) {
        double largest = (double)(1 + so_random_below(&random, (uint64_t)1 << (20 + i % 16)));
        double counts[] = {(double)(1 + so_random_below(&random, 1U << i % 13)),
                           (double)(1 + so_random_below(&random, 5000))};
        double divisor = i % 3 ? largest : largest * so_random_unit(&random);
        ck_assert_double_eq_tol(share_up_beside(counts, largest, divisor, FORMS[i % 2]), 0.5, 0.2);
    }
    ck_assert_int_eq(warnings, 0);
    share_up_beside((double[]){1, 2}, 1e17, 1e17, SO_FORM_DENSE);
    share_up_beside((double[]){1, 2}, 1e17, 1, SO_FORM_SPARSE);
    ck_assert_int_eq(warnings, 2);
}
END_TEST

START_TEST(a_rate_that_would_be_lost_is_refused)
{
    so_random random = test_random(1);
    so_network *network = random_network(&random, 5, 10, 44);
    so_protocol protocol = so_protocol_defaults(network);
    so_model *model = so_hopfield_model(&(so_hopfield){0}, &error);
    protocol.rate = 1e-20;
    ASSERT_FAILS(so_run(model, network, &protocol, &(so_observer){0}, &error), "too small to hold");
    so_model_free(model);
    so_network_free(network);
}
END_TEST

int main(void)
{
    return RUN_TESTS(
        final_states_follow_the_markov_chain, a_fixed_temperature_gives_the_boltzmann_distribution,
        a_network_given_as_an_objective_learns_as_it_does_itself,
        rounding_decides_no_tie_and_loses_no_rate, whole_counts_stay_exact_over_any_divisor,
        a_rate_that_would_be_lost_is_refused);
}
