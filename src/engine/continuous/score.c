#include "engine/continuous/score.h"

#include <string.h>

/* The scopes of a node: the whole, and under `monitor` its cluster and that cluster's parent. */
static size_t scopes_of(const so_scorer *self, size_t node, size_t scopes[3])
{
    scopes[0] = 0;
    if (!self->cluster)
        return 1;
    scopes[1] = self->cluster[node];
    scopes[2] = self->parent[node];
    return scopes[2] ? 3 : 2;
}

so_scorer so_scorer_start(const so_network *network, bool monitor, so_arena *arena)
{
    size_t nodes = so_network_node_count(network), scopes[3];
    so_scorer self = {.network = network,
                      .scope_count = monitor ? so_network_scope_count(network) : 1};
    self.all_keys = SO_TAKE(arena, self.scope_count, uint64_t);
    if (self.scope_count > 1) {
        self.cluster = SO_TAKE(arena, nodes, size_t);
        self.parent = SO_TAKE(arena, nodes, size_t);
    }
    for (size_t node = 0; !arena->failed && node < nodes; node++) {
        if (self.cluster) {
            self.cluster[node] = so_network_cluster_of(network, node);
            self.parent[node] = so_network_parent_of(network, node);
        }
        for (size_t k = scopes_of(&self, node, scopes); k-- > 0;)
            self.all_keys[scopes[k]] ^= so_node_key(node);
    }
    return self;
}

static inline void add_edge(so_score *score, double term)
{
    score->energy -= term;
    score->satisfied += term > 0;
    score->constraints++;
}

static inline double term_of(const so_edge *edge, const double *state)
{
    return edge->weight * state[edge->source] * state[edge->target];
}

static void score_edges(const so_scorer *self, const double *state, so_score *scores)
{
    const so_edge *edges = so_network_edges(self->network);
    size_t count = so_network_edge_count(self->network);
    so_score whole = {0};
    for (size_t e = 0; e < count; e++)
        add_edge(&whole, term_of(&edges[e], state));
    scores[0] = whole;
    for (size_t e = 0; self->cluster && e < count; e++) {
        size_t source = edges[e].source, target = edges[e].target;
        if (self->cluster[source] == self->cluster[target])
            add_edge(&scores[self->cluster[source]], term_of(&edges[e], state));
        if (self->parent[source] && self->parent[source] == self->parent[target])
            add_edge(&scores[self->parent[source]], term_of(&edges[e], state));
    }
}

void so_scorer_score(const so_scorer *self, const double *state, so_score *scores)
{
    size_t nodes = so_network_node_count(self->network), scopes[3];
    memset(scores, 0, self->scope_count * sizeof *scores);
    score_edges(self, state, scores);
    for (size_t node = 0; node < nodes; node++)
        for (size_t k = scopes_of(self, node, scopes); k-- > 0;)
            scores[scopes[k]].state ^= state[node] > 0 ? so_node_key(node) : 0;
    for (size_t scope = 0; scope < self->scope_count; scope++)
        scores[scope].state = so_state_hash(scores[scope].state, self->all_keys[scope]);
}

void so_scorer_add_energy(const so_scorer *self, size_t node, double energy, so_score *scores)
{
    size_t scopes[3];
    for (size_t k = scopes_of(self, node, scopes); k-- > 0;)
        scores[scopes[k]].energy += energy;
}
