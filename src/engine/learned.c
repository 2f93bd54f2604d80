#include "engine/batch.h"

#include "base/memory.h"
#include "base/number.h"
#include "network/adjacency.h"

/* Some 4 GB as a stream. */
static const double MOST_EDGES = 1e8;

bool so_learned_plan(const so_run_spec *spec, bool existing_only, double *bytes, so_error *error)
{
    const so_network *network = spec->network;
    double nodes = (double)so_network_node_count(network), pairs = 0;
    if (!existing_only && so_pairs_learn(spec))
        pairs = nodes * nodes;
    else if (!existing_only && spec->rules->has[SO_RECIPROCATE])
        pairs = (double)so_network_edge_count(spec->original);
    *bytes = 2 * sizeof(so_edge) * (pairs + (double)so_network_edge_count(network));
    return pairs <= MOST_EDGES ||
           so_fail(error, SO_BAD_DATA,
                   "the learned network would have %s edges, and the limit is %s; save only the "
                   "real edges, with `save-edges existing`",
                   so_rounded(pairs, 3).text, so_rounded(MOST_EDGES, 3).text);
}

typedef struct {
    const so_run_context *job;
    void *run;
    so_network *learned;
    size_t nodes;
    so_adjacency out; /* of the network that was run */
    bool *is_listed;  /* by target: the learned network has an edge to it from the present source */
} builder;

/* Under a program's own rule only the sum of parallel edges is known, so the first takes up the
 * whole change. */
static void get_own_edges(const builder *self, double *weights)
{
    const so_edge *edges = so_network_edges(self->job->spec->network);
    size_t first = SO_NOT_FOUND;
    for (size_t k = 0; k < self->out.start[self->nodes]; k++) {
        size_t e = self->out.edge[k];
        if (k > 0 && edges[e].source == edges[first].source &&
            edges[e].target == edges[first].target) {
            weights[e] = edges[e].weight;
            weights[first] -= edges[e].weight;
        } else {
            first = e;
            weights[e] =
                self->job->lessons->weights[edges[e].source * self->nodes + edges[e].target];
        }
    }
}

static bool add_pair(const builder *self, size_t source, size_t target, so_error *error)
{
    const so_run_context *job = self->job;
    if (self->is_listed[target])
        return true;
    double weight = job->spec->rules->own ? job->lessons->weights[source * self->nodes + target]
                                          : job->dynamics->get_pair(self->run, source, target);
    return weight == 0 ||
           so_network_add_edge(self->learned, (so_edge){source, target, weight, SO_UNTYPED}, error);
}

static void mark_targets(const builder *self, size_t source, bool is_listed)
{
    const so_edge *edges = so_network_edges(self->job->spec->network);
    for (size_t k = self->out.start[source]; k < self->out.start[source + 1]; k++)
        self->is_listed[edges[self->out.edge[k]].target] = is_listed;
}

static bool add_all_pairs(const builder *self, so_error *error)
{
    bool ok = true;
    for (size_t source = 0; ok && source < self->nodes; source++) {
        mark_targets(self, source, true);
        for (size_t target = 0; ok && target < self->nodes; target++)
            if (so_pair_freedom(self->job->spec, source, target) == SO_FREE)
                ok = add_pair(self, source, target, error);
        mark_targets(self, source, false);
    }
    return ok;
}

/* Where Hebb's rule makes no edges, `reciprocate` can still reverse the original ones. */
static bool add_reverse_pairs(const builder *self, so_arena *arena, so_error *error)
{
    const so_edge *edges = so_network_edges(self->job->spec->original);
    so_adjacency in = so_edges_by_target(self->job->spec->original, arena);
    bool ok = !arena->failed || so_fail_memory(error);
    for (size_t node = 0; ok && node < self->nodes; node++) {
        mark_targets(self, node, true);
        for (size_t k = in.start[node]; ok && k < in.start[node + 1]; k++) {
            size_t partner = edges[in.edge[k]].source;
            if (k == in.start[node] || partner != edges[in.edge[k - 1]].source)
                ok = add_pair(self, node, partner, error);
        }
        mark_targets(self, node, false);
    }
    return ok;
}

static bool fill(builder *self, so_arena *arena, so_error *error)
{
    const so_run_spec *spec = self->job->spec;
    bool adds_pairs = !self->job->observer->existing_only;
    double *weights = SO_TAKE(arena, so_network_edge_count(spec->network), double);
    self->is_listed = SO_TAKE(arena, self->nodes, bool);
    if (adds_pairs || spec->rules->own)
        self->out = so_edges_by_source(spec->network, arena);
    if (arena->failed)
        return so_fail_memory(error);
    if (spec->rules->own)
        get_own_edges(self, weights);
    else
        self->job->dynamics->get_edges(self->run, weights);
    for (size_t e = 0; e < so_network_edge_count(spec->network); e++)
        so_network_set_weight(self->learned, e, weights[e]);
    if (adds_pairs && so_pairs_learn(spec))
        return add_all_pairs(self, error);
    if (adds_pairs && spec->rules->has[SO_RECIPROCATE])
        return add_reverse_pairs(self, arena, error);
    return true;
}

bool so_learned_report(const so_run_context *job, void *run, so_error *error)
{
    so_arena arena = {0};
    builder self = {.job = job,
                    .run = run,
                    .learned = so_network_copy(job->spec->network, error),
                    .nodes = so_network_node_count(job->spec->network)};
    bool ok = self.learned && fill(&self, &arena, error);
    so_arena_free(&arena);
    ok = ok && job->observer->on_learned(job->observer->context, self.learned, error);
    so_network_free(self.learned);
    return ok;
}
