/* With every state equal, the energy is minus the sum of the weights and the positive edges are
 * satisfied. Each pair of nodes that differ turns its edges round.
 *
 * An edge is counted in the smallest scope that holds both its ends, and the scopes are then added
 * upward. */
#include "engine/hopfield/scorer.h"

#include "engine/dynamics.h"
#include "engine/hopfield/fixed-point.h"
#include "engine/hopfield/kernels/edge-sums.h"
#include "network/adjacency.h"

typedef struct {
    int64_t weight, positive, edges;
    uint64_t keys;
} sums;

typedef struct {
    size_t parent, first_bundle;
    sums aligned, now;
} scope;

struct so_ledger {
    const so_network *network;
    so_edge_sums_kernel *tally;
    double scale;
    size_t scope_count;
    scope *scopes; /* one more than the count, to end the last one's bundles */
    so_bundle *bundles;
    uint64_t *key; /* by node */
    size_t *leaf;  /* by node */
};

double so_ledger_bytes(const so_network *network)
{
    return (double)so_network_edge_count(network) * (sizeof(so_bundle) + 3 * sizeof(size_t));
}

static size_t common_scope(const so_ledger *self, size_t a, size_t b)
{
    size_t x = self->leaf[a], y = self->leaf[b];
    if (x == y)
        return x;
    return self->scopes[x].parent == self->scopes[y].parent ? self->scopes[x].parent : 0;
}

/* What building needs: for one node at a time, the edges it has with each earlier node. */
typedef struct {
    so_adjacency out, in;
    so_edge_sums *with;
    size_t *count; /* bundles so far, by scope */
} builder;

static void add_partner(so_ledger *self, builder *build, size_t node, size_t partner)
{
    so_edge_sums each = build->with[partner];
    if (partner >= node || (each.weight == 0 && each.balance == 0))
        return;
    build->with[partner] = (so_edge_sums){0, 0};
    size_t where = common_scope(self, node, partner), word = partner / 64;
    so_bundle *first = self->bundles + self->scopes[where].first_bundle;
    so_bundle *end = first + build->count[where], *match = NULL;
    for (so_bundle *at = end; !match && at > first && at > end - 8 && at[-1].node == node; at--)
        if (at[-1].word == word && at[-1].each.weight == each.weight &&
            at[-1].each.balance == each.balance)
            match = at - 1;
    if (!match) {
        match = end;
        *match = (so_bundle){0, each, (uint32_t)node, (uint32_t)word};
        build->count[where]++;
    }
    match->partners |= (uint64_t)1 << partner % 64;
}

static void bundle_node(so_ledger *self, builder *build, size_t node)
{
    const so_edge *edges = so_network_edges(self->network);
    const so_adjacency sides[] = {build->out, build->in};
    for (int pass = 0; pass < 4; pass++) {
        const so_adjacency *side = &sides[pass % 2];
        for (size_t k = side->start[node]; k < side->start[node + 1]; k++) {
            const so_edge *edge = &edges[side->edge[k]];
            size_t partner = edge->source ^ edge->target ^ node;
            if (pass >= 2) {
                add_partner(self, build, node, partner);
            } else if (partner < node) {
                build->with[partner].weight += so_to_units(edge->weight, self->scale);
                build->with[partner].balance += (edge->weight > 0) - (edge->weight < 0);
            }
        }
    }
}

static void count_aligned(so_ledger *self)
{
    const so_edge *edges = so_network_edges(self->network);
    for (size_t e = 0, count = so_network_edge_count(self->network); e < count; e++) {
        sums *sum = &self->scopes[common_scope(self, edges[e].source, edges[e].target)].aligned;
        sum->weight += so_to_units(edges[e].weight, self->scale);
        sum->positive += edges[e].weight > 0;
        sum->edges++;
    }
    for (size_t s = 0; s < self->scope_count; s++)
        self->scopes[s + 1].first_bundle =
            self->scopes[s].first_bundle + (size_t)self->scopes[s].aligned.edges;
}

/* Each scope had room for a bundle an edge. This closes the gaps. */
static void pack(so_ledger *self, const size_t *count)
{
    size_t packed = 0;
    for (size_t s = 0; s <= self->scope_count; s++) {
        size_t from = self->scopes[s].first_bundle;
        self->scopes[s].first_bundle = packed;
        for (size_t k = 0; k < count[s]; k++)
            self->bundles[packed++] = self->bundles[from + k];
    }
}

static bool make_bundles(so_ledger *self)
{
    size_t nodes = so_network_node_count(self->network);
    so_arena scratch = {0};
    builder build = {.out = so_edges_by_source(self->network, &scratch)};
    build.in = so_edges_by_target(self->network, &scratch);
    build.with = SO_TAKE(&scratch, nodes, so_edge_sums);
    build.count = SO_TAKE(&scratch, self->scope_count + 1, size_t);
    bool ok = !scratch.failed;
    for (size_t node = 0; ok && node < nodes; node++)
        bundle_node(self, &build, node);
    if (ok)
        pack(self, build.count);
    so_arena_free(&scratch);
    return ok;
}

so_ledger *so_ledger_new(const so_network *network, bool monitor, so_isa isa, so_arena *arena)
{
    size_t nodes = so_network_node_count(network);
    so_ledger made = {.network = network,
                      .tally = SO_PICK_KERNEL(so_sum_differing, isa),
                      .scale = so_energy_scale(network),
                      .scope_count = monitor ? so_network_scope_count(network) : 1};
    made.scopes = SO_TAKE(arena, made.scope_count + 1, scope);
    made.bundles = SO_TAKE(arena, so_network_edge_count(network), so_bundle);
    made.key = SO_TAKE(arena, nodes, uint64_t);
    made.leaf = SO_TAKE(arena, nodes, size_t);
    so_ledger *self = SO_TAKE(arena, 1, so_ledger);
    if (arena->failed)
        return NULL;
    *self = made;
    for (size_t node = 0; node < nodes; node++) {
        self->key[node] = so_node_key(node);
        self->leaf[node] = monitor ? so_network_cluster_of(network, node) : 0;
        self->scopes[self->leaf[node]].parent = monitor ? so_network_parent_of(network, node) : 0;
        self->scopes[self->leaf[node]].aligned.keys ^= self->key[node];
    }
    count_aligned(self);
    arena->failed |= !make_bundles(self);
    return arena->failed ? NULL : self;
}

static void score_own_edges(so_ledger *self, const so_spins *spins)
{
    for (scope *at = self->scopes; at < self->scopes + self->scope_count; at++) {
        so_edge_sums turned = self->tally(self->bundles + at->first_bundle,
                                          at[1].first_bundle - at->first_bundle, spins->down);
        at->now = at->aligned;
        at->now.weight -= 2 * turned.weight;
        at->now.positive -= turned.balance;
    }
}

void so_ledger_score(so_ledger *self, const so_spins *spins, so_score *scores)
{
    score_own_edges(self, spins);
    for (size_t s = 0; s < self->scope_count; s++)
        scores[s].state = 0;
    for (size_t word = 0; word < spins->words; word++)
        for (uint64_t bits = spins->down[word]; bits; bits &= bits - 1) {
            size_t node = 64 * word + (size_t)__builtin_ctzll(bits);
            scores[self->leaf[node]].state ^= self->key[node];
        }
    /* Clusters come before their parents, and the whole is taken last. */
    for (size_t k = 1; k <= self->scope_count; k++) {
        size_t s = k % self->scope_count, parent = self->scopes[s].parent;
        sums own = self->scopes[s].now, *above = &self->scopes[parent].now;
        if (s != 0) {
            *above = (sums){above->weight + own.weight, above->positive + own.positive,
                            above->edges + own.edges, above->keys ^ own.keys};
            scores[parent].state ^= scores[s].state;
        }
        scores[s] = (so_score){(double)-own.weight / self->scale, (uint64_t)own.positive,
                               (uint64_t)own.edges, so_state_hash(scores[s].state, own.keys)};
    }
}
