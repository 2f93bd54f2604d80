#include "network/community/methods.h"

#include "network/igraph-calls.h"

#include <math.h>

/* Leiden repeats until a pass gains less modularity than this. */
static const double LEAST_GAIN = 1e-6, LEIDEN_RANDOMNESS = 0.01;
enum { MOST_PASSES = 10, MOST_TRIALS = 10, PAIRS_IN_ALL_TRIALS = 100000 };

/* Zeroed vectors may be destroyed, so one clean-up serves wherever the set-up stops. */
typedef struct {
    igraph_t graph;
    bool has_graph;
    igraph_vector_t weights, node_weights;
    igraph_vector_int_t membership;
    igraph_rng_t callers_generator;
} problem;

static igraph_uint_t next_bits(void *random)
{
    return (igraph_uint_t)so_random_bits(random);
}

static bool make_graph(problem *self, const so_weighted_pairs *pairs, bool directed,
                       so_error *error)
{
    for (size_t k = 0; k < pairs->count; k++)
        VECTOR(self->weights)[k] = pairs->pair[k].weight;
    self->has_graph = so_igraph_from_pairs(pairs, directed, &self->graph, error);
    return self->has_graph;
}

/* Call `finish` whatever this returns. */
static bool start(problem *self, const so_weighted_pairs *pairs, bool directed, so_random *random,
                  so_error *error)
{
    static const igraph_rng_type_t ours = {
        .name = "selfopt", .bits = 8 * sizeof(igraph_uint_t), .get = next_bits};
    igraph_integer_t nodes = (igraph_integer_t)pairs->nodes;
    so_igraph_enter();
    *self = (problem){.callers_generator = *igraph_rng_default()};
    *igraph_rng_default() = (igraph_rng_t){.type = &ours, .state = random, .is_seeded = true};
    return so_igraph_ok(igraph_vector_init(&self->weights, (igraph_integer_t)pairs->count),
                        error) &&
           so_igraph_ok(igraph_vector_init(&self->node_weights, nodes), error) &&
           so_igraph_ok(igraph_vector_int_init(&self->membership, nodes), error) &&
           make_graph(self, pairs, directed, error);
}

static bool finish(problem *self, bool ok, size_t *group)
{
    for (igraph_integer_t node = 0; ok && node < igraph_vcount(&self->graph); node++)
        group[node] = (size_t)VECTOR(self->membership)[node];
    if (self->has_graph)
        igraph_destroy(&self->graph);
    igraph_vector_destroy(&self->weights);
    igraph_vector_destroy(&self->node_weights);
    igraph_vector_int_destroy(&self->membership);
    *igraph_rng_default() = self->callers_generator;
    so_igraph_leave();
    return ok;
}

static igraph_error_t leiden_pass(problem *self, double resolution, bool resume, double *quality)
{
    igraph_integer_t count;
    return igraph_community_leiden(&self->graph, &self->weights, &self->node_weights,
#if IGRAPH_VERSION_MAJOR >= 1
                                   NULL,
#endif
                                   resolution, LEIDEN_RANDOMNESS, resume, 1, &self->membership,
                                   &count, quality);
}

bool so_leiden(const so_weighted_pairs *pairs, double resolution, so_random *random, size_t *group,
               so_error *error)
{
    problem self;
    bool ok = start(&self, pairs, false, random, error);
    double total = 0, quality = -INFINITY, gain = INFINITY;
    for (size_t k = 0; ok && k < pairs->count; k++) {
        VECTOR(self.node_weights)[pairs->pair[k].from] += pairs->pair[k].weight;
        VECTOR(self.node_weights)[pairs->pair[k].to] += pairs->pair[k].weight;
        total += 2 * pairs->pair[k].weight;
    }
    for (int pass = 0; ok && pass < MOST_PASSES && gain >= LEAST_GAIN; pass++) {
        so_report_stage("finding clusters", pass, MOST_PASSES);
        double before = quality;
        ok = so_igraph_ok(leiden_pass(&self, resolution / total, pass > 0, &quality), error);
        gain = quality - before;
    }
    return finish(&self, ok, group);
}

static igraph_error_t run_infomap(problem *self, igraph_integer_t trials, double *bits)
{
    return igraph_community_infomap(&self->graph, &self->weights, &self->node_weights, trials,
#if IGRAPH_VERSION_MAJOR >= 1
                                    false, 0,
#endif
                                    &self->membership, bits);
}

size_t so_search_trials(const so_weighted_pairs *pairs)
{
    return SO_MIN(MOST_TRIALS, 1 + PAIRS_IN_ALL_TRIALS / (1 + pairs->count));
}

bool so_infomap(const so_weighted_pairs *pairs, const double *size, so_random *random,
                size_t *group, double *bits, so_error *error)
{
    problem self;
    bool ok = start(&self, pairs, true, random, error);
    for (size_t node = 0; ok && node < pairs->nodes; node++)
        VECTOR(self.node_weights)[node] = size[node];
    ok = ok &&
         so_igraph_ok(run_infomap(&self, (igraph_integer_t)so_search_trials(pairs), bits), error);
    return finish(&self, ok, group);
}

bool so_infomap_shares_our_walk(void)
{
    return IGRAPH_VERSION_MAJOR < 1;
}

static bool compare(const igraph_vector_int_t *a, const igraph_vector_int_t *b,
                    igraph_community_comparison_t method, double *result, so_error *error)
{
    bool ok = so_igraph_ok(igraph_compare_communities(a, b, result, method), error);
    if (isnan(*result)) /* 0 / 0, from two partitions that are trivial in the same way */
        *result = 1;
    return ok;
}

bool so_compare_groups(const size_t *a, const size_t *b, size_t nodes, so_agreement *agreement,
                       so_error *error)
{
    *agreement = (so_agreement){1, 1};
    if (nodes < 2)
        return true;
    igraph_vector_int_t first = {0}, second = {0};
    so_igraph_enter();
    bool ok = so_igraph_ok(igraph_vector_int_init(&first, (igraph_integer_t)nodes), error) &&
              so_igraph_ok(igraph_vector_int_init(&second, (igraph_integer_t)nodes), error);
    for (size_t node = 0; ok && node < nodes; node++) {
        VECTOR(first)[node] = (igraph_integer_t)a[node];
        VECTOR(second)[node] = (igraph_integer_t)b[node];
    }
    ok = ok &&
         compare(&first, &second, IGRAPH_COMMCMP_ADJUSTED_RAND, &agreement->adjusted_rand, error) &&
         compare(&first, &second, IGRAPH_COMMCMP_NMI, &agreement->mutual_information, error);
    igraph_vector_int_destroy(&first);
    igraph_vector_int_destroy(&second);
    so_igraph_leave();
    return ok;
}
