/* The scopes form a tree: the whole is 0, the clusters are its leaves, and a cluster may have a
 * parent between. What belongs to a scope belongs to all those above it. */
#include "engine/scorer.h"

#include "base/grouping.h"
#include "engine/dynamics.h"
#include "engine/hopfield/fixed-point.h"

#include <math.h>
#include <string.h>

enum { WHOLE = 0, MOST_DEPTH = 3 };

/* Sums over edges: of the weights in units, and of the edges that are satisfied. */
typedef struct {
    int64_t weight, satisfied;
} sums;

/* Two nodes, and what the sums lose when their states differ. */
typedef struct {
    uint32_t a, b;
    sums loss;
} pair;

typedef struct {
    size_t above, nodes;
    uint64_t constraints, all_keys;
    sums aligned; /* with every state equal */
} scope;

struct so_scorer {
    const so_network *network;
    size_t nodes, scope_count;
    scope *scopes;
    size_t *leaf; /* by node: its smallest scope */

    /* For binary states: the pairs that have an edge, grouped by their smallest common scope. */
    double scale;
    pair *pairs;
    so_grouping by_scope;
};

double so_scorer_bytes(const so_network *network, bool binary)
{
    double edges = binary ? (double)so_network_edge_count(network) : 0;
    return 4 * sizeof(size_t) * (double)so_network_node_count(network) +
           (2 * sizeof(pair) + sizeof(size_t)) * edges;
}

/* Lists a scope and those above it, and returns how many they are. */
static size_t path_up(const so_scorer *self, size_t from, size_t path[MOST_DEPTH])
{
    size_t count = 0;
    for (; from != WHOLE; from = self->scopes[from].above)
        path[count++] = from;
    path[count++] = WHOLE;
    return count;
}

static size_t common_scope(const so_scorer *self, size_t a, size_t b)
{
    size_t x = self->leaf[a], y = self->leaf[b];
    if (x == y)
        return x;
    return self->scopes[x].above == self->scopes[y].above ? self->scopes[x].above : WHOLE;
}

static void count_constraints(so_scorer *self)
{
    const so_edge *edges = so_network_edges(self->network);
    size_t path[MOST_DEPTH];
    for (size_t e = 0, count = so_network_edge_count(self->network); e < count; e++) {
        size_t depth = path_up(self, common_scope(self, edges[e].source, edges[e].target), path);
        for (size_t k = 0; k < depth; k++) {
            scope *at = &self->scopes[path[k]];
            at->constraints++;
            at->aligned.weight += self->scale ? so_to_units(edges[e].weight, self->scale) : 0;
            at->aligned.satisfied += edges[e].weight > 0;
        }
    }
}

/* Merges the edges of each two nodes, whichever way they point. Returns the count of pairs. */
static size_t merge_edges(const so_scorer *self, pair *pairs, so_arena *scratch)
{
    const so_edge *edges = so_network_edges(self->network);
    size_t edge_count = so_network_edge_count(self->network), count = 0;
    so_grouping by_later_end = so_grouping_new(scratch, self->nodes);
    size_t *order = SO_TAKE(scratch, edge_count, size_t);
    size_t *latest = SO_TAKE(scratch, self->nodes, size_t); /* by earlier end: its latest pair */
    if (scratch->failed)
        return 0;
    for (size_t e = 0; e < edge_count; e++)
        so_grouping_count(&by_later_end, SO_MAX(edges[e].source, edges[e].target));
    so_grouping_arrange(&by_later_end);
    for (size_t e = 0; e < edge_count; e++)
        order[so_grouping_place(&by_later_end, SO_MAX(edges[e].source, edges[e].target))] = e;
    for (size_t k = 0; k < edge_count; k++) {
        so_edge edge = edges[order[k]];
        uint32_t a = (uint32_t)SO_MIN(edge.source, edge.target);
        uint32_t b = (uint32_t)SO_MAX(edge.source, edge.target);
        if (a == b)
            continue;
        if (pairs[latest[a]].a != a || pairs[latest[a]].b != b) {
            latest[a] = count++;
            pairs[latest[a]] = (pair){.a = a, .b = b};
        }
        pairs[latest[a]].loss.weight += 2 * so_to_units(edge.weight, self->scale);
        pairs[latest[a]].loss.satisfied += (edge.weight > 0) - (edge.weight < 0);
    }
    return count;
}

static void make_pairs(so_scorer *self, so_arena *arena)
{
    so_arena scratch = {0};
    pair *merged = SO_TAKE(&scratch, so_network_edge_count(self->network), pair);
    size_t count = merge_edges(self, merged, &scratch);
    self->pairs = SO_TAKE(arena, count, pair);
    self->by_scope = so_grouping_new(arena, self->scope_count);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        for (const pair *at = merged; at < merged + count; at++)
            so_grouping_count(&self->by_scope, common_scope(self, at->a, at->b));
        so_grouping_arrange(&self->by_scope);
        for (const pair *at = merged; at < merged + count; at++)
            self->pairs[so_grouping_place(&self->by_scope, common_scope(self, at->a, at->b))] = *at;
    }
    so_arena_free(&scratch);
}

const so_scorer *so_scorer_new(const so_network *network, const so_protocol *protocol, bool binary,
                               so_arena *arena)
{
    so_scorer *self = SO_TAKE(arena, 1, so_scorer);
    size_t nodes = so_network_node_count(network), path[MOST_DEPTH];
    so_scorer made = {.network = network,
                      .nodes = nodes,
                      .scope_count = so_scored_scopes(network, protocol),
                      .leaf = SO_TAKE(arena, nodes, size_t),
                      .scale = binary ? so_energy_scale(network) : 0};
    made.scopes = SO_TAKE(arena, made.scope_count, scope);
    if (arena->failed)
        return NULL;
    *self = made;
    for (size_t node = 0; node < nodes; node++) {
        if (self->scope_count > 1) {
            self->leaf[node] = so_network_cluster_of(network, node);
            self->scopes[self->leaf[node]].above = so_network_parent_of(network, node);
        }
        for (size_t k = path_up(self, self->leaf[node], path); k-- > 0;) {
            self->scopes[path[k]].all_keys ^= so_node_key(node);
            self->scopes[path[k]].nodes++;
        }
    }
    count_constraints(self);
    if (binary)
        make_pairs(self, arena);
    return arena->failed ? NULL : self;
}

static void begin_scores(const so_scorer *self, so_scores scores)
{
    for (size_t s = 0; s < self->scope_count; s++) {
        scores.score[s] = (so_score){.constraints = self->scopes[s].constraints};
        scores.agreement[s] = 0;
    }
}

/* Gives each scope its hash and its agreement. On entry, a leaf's `state` holds the keys of its
 * nodes of one sign, and its agreement holds the sum over its nodes of the state less `offset`.
 * Clusters come before their parents, so one pass adds each scope to the one above it. */
static void sum_up_nodes(const so_scorer *self, double offset, so_scores scores)
{
    for (size_t s = 1; s < self->scope_count; s++) {
        scores.score[self->scopes[s].above].state ^= scores.score[s].state;
        scores.agreement[self->scopes[s].above] += scores.agreement[s];
    }
    for (size_t s = 0; s < self->scope_count; s++) {
        double nodes = (double)self->scopes[s].nodes;
        scores.score[s].state = so_state_hash(scores.score[s].state, self->scopes[s].all_keys);
        scores.agreement[s] = fabs(scores.agreement[s] + offset * nodes) / nodes;
    }
}

static inline void add_sums(sums *to, sums more)
{
    to->weight += more.weight;
    to->satisfied += more.satisfied;
}

/* Adds a scope's own pairs to `lost`, by state. `by_node` has a bit for each state in which a node
 * is down, so a byte of two nodes' difference says in which of eight states their pair is lost. The
 * pairs are first summed by that byte, and a state then takes the sums whose byte has its bit. */
static inline void sum_losses(const pair *pairs, const pair *end, const uint64_t *by_node,
                              size_t bytes, sums *lost)
{
    sums by_byte[SO_MOST_BATCH / 8][256];
    memset(by_byte, 0, bytes * sizeof *by_byte);
    for (const pair *at = pairs; at < end; at++) {
        uint64_t differs = by_node[at->a] ^ by_node[at->b];
        sums loss = at->loss;
        for (size_t byte = 0; byte < bytes; byte++, differs >>= 8)
            add_sums(&by_byte[byte][differs & 0xff], loss);
    }
    for (size_t byte = 0; byte < bytes; byte++)
        for (size_t bit = 8; bit-- > 0;) {
            /* The upper half has the bit. It is then folded on the lower, for the bits below. */
            sums *lower = by_byte[byte], *upper = lower + ((size_t)1 << bit), sum = {0, 0};
            for (size_t k = 0; k < (size_t)1 << bit; k++) {
                add_sums(&sum, upper[k]);
                add_sums(&lower[k], upper[k]);
            }
            add_sums(&lost[8 * byte + bit], sum);
        }
}

static void score_pairs(const so_scorer *self, const uint64_t *by_node, size_t count, sums *lost,
                        so_score *scores)
{
    size_t bytes = (count + 7) / 8;
    const size_t *start = self->by_scope.start;
    /* Clusters come before their parents, and the whole is taken last. */
    for (size_t turn = 1; turn <= self->scope_count; turn++) {
        size_t s = turn < self->scope_count ? turn : WHOLE;
        const scope *at = &self->scopes[s];
        sums *own = lost + s * 8 * bytes, *above = lost + at->above * 8 * bytes;
        sum_losses(self->pairs + start[s], self->pairs + start[s + 1], by_node, bytes, own);
        for (size_t k = 0; k < count; k++) {
            so_score *score = &scores[k * self->scope_count + s];
            score->energy = (double)(own[k].weight - at->aligned.weight) / self->scale;
            score->satisfied = (uint64_t)(at->aligned.satisfied - own[k].satisfied);
            if (s != WHOLE)
                add_sums(&above[k], own[k]);
        }
    }
}

bool so_score_signs(const so_scorer *self, const uint64_t *down, size_t stride, size_t count,
                    so_scores scores, so_error *error)
{
    so_arena scratch = {0};
    uint64_t *by_node = SO_TAKE(&scratch, self->nodes, uint64_t);
    sums *lost = SO_TAKE(&scratch, self->scope_count * ((count + 7) / 8 * 8), sums);
    size_t *down_counts = SO_TAKE(&scratch, self->scope_count, size_t); /* by leaf */
    bool ok = !scratch.failed || so_fail_memory(error);
    for (size_t k = 0; ok && k < count; k++) {
        so_scores own = so_scores_from(scores, k * self->scope_count);
        begin_scores(self, own);
        for (size_t word = 0; 64 * word < self->nodes; word++)
            for (uint64_t bits = down[k * stride + word]; bits; bits &= bits - 1) {
                size_t node = 64 * word + (size_t)__builtin_ctzll(bits);
                by_node[node] |= (uint64_t)1 << k;
                own.score[self->leaf[node]].state ^= so_node_key(node);
                down_counts[self->leaf[node]]++;
            }
        for (size_t s = 0; s < self->scope_count; s++) {
            own.agreement[s] = -2 * (double)down_counts[s];
            down_counts[s] = 0;
        }
        sum_up_nodes(self, 1, own);
    }
    if (ok)
        score_pairs(self, by_node, count, lost, scores.score);
    so_arena_free(&scratch);
    return ok;
}

static inline void add_edge(so_score *score, const so_edge *edge, const double *state)
{
    double term = edge->weight * state[edge->source] * state[edge->target];
    score->energy -= term;
    score->satisfied += term > 0;
}

/* Sums of doubles depend on their order, so each scope adds its edges in the network's. */
void so_score_values(const so_scorer *self, const double *state, so_scores scores)
{
    const so_edge *edges = so_network_edges(self->network);
    const so_edge *end = edges + so_network_edge_count(self->network);
    begin_scores(self, scores);
    so_score whole = scores.score[WHOLE];
    for (const so_edge *edge = edges; edge < end; edge++)
        add_edge(&whole, edge, state);
    scores.score[WHOLE] = whole;
    for (const so_edge *edge = edges; self->scope_count > 1 && edge < end; edge++)
        for (size_t s = common_scope(self, edge->source, edge->target); s != WHOLE;
             s = self->scopes[s].above)
            add_edge(&scores.score[s], edge, state);
    for (size_t node = 0; node < self->nodes; node++) {
        scores.score[self->leaf[node]].state ^= state[node] > 0 ? so_node_key(node) : 0;
        scores.agreement[self->leaf[node]] += state[node];
    }
    sum_up_nodes(self, 0, scores);
}

void so_score_add_energy(const so_scorer *self, size_t node, double energy, so_score *scores)
{
    size_t path[MOST_DEPTH];
    for (size_t k = path_up(self, self->leaf[node], path); k-- > 0;)
        scores[path[k]].energy += energy;
}
