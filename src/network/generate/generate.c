#include "network/generate/generate.h"

#include "base/hash-table.h"
#include "base/memory.h"
#include "base/number.h"
#include "network/clusters.h"
#include "network/internal.h"

#include <math.h>

/* A node's name, its place in the index of names, and its cluster. */
enum { NODE_BYTES = 128 };

typedef struct {
    const so_kind *kind;
    so_draw draw;
    so_network *network;
    so_error *error;
} generator;

static bool choose_parameters(generator *self, const so_recipe *recipe)
{
    const so_kind *kind = self->kind;
    const char *stray = NULL;
    if (recipe->module_size && !kind->module_size)
        stray = "module-size";
    else if (recipe->has_between && kind->between == 0)
        stray = "between";
    else if (recipe->degree != 0 && kind->degree == 0)
        stray = "degree";
    if (stray)
        return so_fail(self->error, SO_BAD_USAGE, "`%s` means nothing for %s; leave it out", stray,
                       kind->name);
    so_draw *draw = &self->draw;
    draw->nodes = recipe->nodes ? recipe->nodes : kind->nodes;
    draw->module_size = recipe->module_size ? recipe->module_size : kind->module_size;
    draw->between = recipe->has_between ? recipe->between : kind->between;
    draw->degree = recipe->degree != 0 ? recipe->degree : kind->degree;
    if (recipe->module_size > draw->nodes)
        return so_fail(self->error, SO_BAD_USAGE,
                       "a module of %zu does not fit in %zu nodes; lower `module-size`",
                       draw->module_size, draw->nodes);
    if (!isfinite(draw->between))
        return so_fail(self->error, SO_BAD_USAGE, "`between` must be a finite number");
    if (!(draw->degree >= 0) || draw->degree > (double)(draw->nodes - 1))
        return so_fail(self->error, SO_BAD_USAGE,
                       "%zu nodes cannot have a mean degree of %s; give a `degree` up to %zu",
                       draw->nodes, so_exact(draw->degree).text, draw->nodes - 1);
    return true;
}

/* No edge joins two of the blocks of this many nodes. */
static size_t block_size(const generator *self)
{
    bool are_apart = self->kind->pairing == SO_MODULE_PAIRS && self->draw.between == 0;
    return SO_MAX(1, are_apart ? self->draw.module_size : self->draw.nodes);
}

static double sample_size(const so_draw *draw)
{
    return round((double)draw->nodes * draw->degree / 2);
}

static double most_edges(const generator *self)
{
    double nodes = (double)self->draw.nodes;
    if (self->kind->pairing == SO_SAMPLED_PAIRS)
        return 2 * sample_size(&self->draw);
    if (self->kind->pairing == SO_BRAIN_PAIRS)
        return round(nodes * self->draw.degree);
    if (self->kind->pairing == SO_RING_PAIRS)
        return nodes * fmin(nodes, 2 * SO_RING_REACH);
    return nodes * (double)block_size(self);
}

static bool check_memory(const generator *self)
{
    bool is_sampled = self->kind->degree != 0;
    double edge_bytes = (double)(sizeof(so_edge) + (is_sampled ? sizeof(so_hash_slot) : 0));
    double bytes = most_edges(self) * edge_bytes + (double)self->draw.nodes * NODE_BYTES;
    if (bytes <= fmin(so_memory_limit(), 0x1p62))
        return true;
    return so_fail(self->error, SO_NO_MEMORY,
                   "%s with %zu nodes needs %s of memory, and there is %s; lower `nodes`, or %s",
                   self->kind->name, self->draw.nodes, so_bytes(bytes).text,
                   so_bytes(so_memory_limit()).text,
                   is_sampled ? "`degree`" : "use the sparse kind");
}

static bool label(generator *self, const so_recipe *recipe)
{
    const struct {
        const char *key;
        bool is_set;
        double value;
    } parts[] = {{"nodes", recipe->nodes != 0, (double)recipe->nodes},
                 {"module-size", recipe->module_size != 0, (double)recipe->module_size},
                 {"between", recipe->has_between, recipe->between},
                 {"degree", recipe->degree != 0, recipe->degree}};
    for (size_t i = 0; i < SO_COUNT(parts); i++)
        if (parts[i].is_set && !so_network_extend_label(self->network, parts[i].key,
                                                        so_exact(parts[i].value).text, self->error))
            return false;
    return true;
}

static bool add_nodes(generator *self)
{
    char name[1 + SO_NUMBER_SIZE] = "n";
    for (size_t node = 0; node < self->draw.nodes; node++) {
        so_format_count(name + 1, node + 1);
        if (!so_network_add_node(self->network, name, NULL, self->error))
            return false;
    }
    return true;
}

static bool add_modules(generator *self)
{
    so_arena arena = {0};
    size_t *module = SO_TAKE(&arena, self->draw.nodes, size_t);
    for (size_t node = 0; module && node < self->draw.nodes; node++)
        module[node] = node / self->draw.module_size;
    bool ok = module ? so_number_clusters(self->network, module, self->error)
                     : so_fail_memory(self->error);
    so_arena_free(&arena);
    return ok;
}

static bool add_edge(generator *self, size_t source, size_t target, double weight)
{
    return weight == 0 ||
           so_network_add_edge(self->network, (so_edge){source, target, weight, SO_UNTYPED},
                               self->error);
}

/* Joins node i to each node from `first` up to, and without, `end`. */
static bool join(generator *self, size_t i, size_t first, size_t end)
{
    for (size_t j = first; j < end; j++) {
        so_two_weights pair = self->kind->weigh(&self->draw, i, j);
        if (!add_edge(self, i, j, pair.forward) || (i != j && !add_edge(self, j, i, pair.backward)))
            return false;
    }
    return true;
}

static bool join_rows(generator *self)
{
    size_t nodes = self->draw.nodes, size = block_size(self);
    bool is_long_ring = self->kind->pairing == SO_RING_PAIRS && nodes > 2 * SO_RING_REACH;
    for (size_t i = 0; i < nodes; i++) {
        size_t end = is_long_ring ? i + SO_RING_REACH + 1 : (i / size + 1) * size;
        if (!join(self, i, i, SO_MIN(end, nodes)) ||
            (is_long_ring && !join(self, i, i + nodes - SO_RING_REACH, nodes)))
            return false;
    }
    return true;
}

/* Floyd's sampling without replacement. Pair number p joins node p % nodes to the node that is
 * p / nodes + 1 further round a ring, which names every pair once. */
static bool join_sample(generator *self)
{
    uint64_t nodes = self->draw.nodes, pairs = nodes * (nodes - 1) / 2;
    size_t wanted = (size_t)sample_size(&self->draw);
    so_hash_table drawn = {0};
    bool ok = so_hash_table_reserve(&drawn, wanted, self->error);
    for (uint64_t last = pairs - wanted; ok && last < pairs; last++) {
        uint64_t pair = so_random_below(&self->draw.random, last + 1);
        if (so_hash_table_get(&drawn, pair))
            pair = last;
        so_hash_table_add(&drawn, pair, 1);
        size_t a = pair % nodes, b = (a + pair / nodes + 1) % nodes;
        ok = join(self, SO_MIN(a, b), SO_MAX(a, b), SO_MAX(a, b) + 1);
    }
    so_hash_table_free(&drawn);
    return ok;
}

static bool fill(generator *self, uint64_t seed)
{
    so_network *network = self->network;
    self->draw.random = so_random_stream(seed, "generate", network->label, network->replicate, 0);
    if (!self->kind->is_fixed)
        so_network_note_draw(network, "generate", self->draw.random);
    self->draw.key = so_random_bits(&self->draw.random);
    size_t edges = (size_t)most_edges(self);
    if (!add_nodes(self) || (self->draw.module_size && !add_modules(self)) ||
        !SO_RESERVE(network->edges, network->edge_capacity, edges, self->error))
        return false;
    if (self->kind->pairing == SO_BRAIN_PAIRS)
        return so_wire_brain(network, edges, &self->draw.random, self->error);
    return self->kind->pairing == SO_SAMPLED_PAIRS ? join_sample(self) : join_rows(self);
}

so_network *so_generate(const so_recipe *recipe, uint64_t replicate, so_error *error)
{
    if (replicate == 0) {
        so_error_set(error, SO_BAD_USAGE, "replicates count from 1");
        return NULL;
    }
    generator self = {.kind = so_find_kind(recipe->kind, error), .error = error};
    if (!self.kind || !choose_parameters(&self, recipe) || !check_memory(&self))
        return NULL;
    self.network = so_network_new(recipe->kind, error);
    if (!self.network)
        return NULL;
    so_network_set_replicate(self.network, replicate);
    bool ok = label(&self, recipe) && fill(&self, recipe->seed);
    return so_network_if(ok, self.network);
}
