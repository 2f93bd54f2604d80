/* Breadth-first search from 64 sources at once, with a bit for each. */
#include "network/measure/algorithms.h"

#include "base/grouping.h"
#include "network/sample.h"

#include <math.h>
#include <string.h>

/* A frontier is wide if it holds more than one node in WIDE. */
enum { BATCH = 64, WIDE = 16 };

/* Each word has a bit for each source of the batch. */
typedef struct {
    uint64_t seen, arriving;
} marks;

typedef struct {
    size_t node;
    uint64_t sources;
} arrival;

typedef struct {
    size_t nodes;
    size_t *start; /* of each node's edges in `target` */
    size_t *target;
    marks *marks;
    arrival *frontier;
    size_t *touched;

    /* Over the paths found so far. */
    uint64_t reached, length_sum;
    double inverse_length_sum;
} search;

static void group_edges(search *self, const so_scope *scope, so_grouping by_source)
{
    self->start = by_source.start;
    for (size_t k = 0; k < scope->edge_count; k++)
        if (so_scope_edge(scope, k).weight != 0)
            so_grouping_count(&by_source, so_scope_edge(scope, k).source);
    so_grouping_arrange(&by_source);
    for (size_t k = 0; k < scope->edge_count; k++) {
        so_edge edge = so_scope_edge(scope, k);
        if (edge.weight != 0)
            self->target[so_grouping_place(&by_source, edge.source)] = edge.target;
    }
}

/* Follows every edge out of the frontier, and counts the nodes where something new arrives. */
static size_t spread(const search *self, size_t frontier_size)
{
    size_t touched = 0;
    for (size_t k = 0; k < frontier_size; k++) {
        arrival from = self->frontier[k];
        for (size_t e = self->start[from.node], end = self->start[from.node + 1]; e < end; e++) {
            marks *to = &self->marks[self->target[e]];
            uint64_t fresh = from.sources & ~to->seen;
            self->touched[touched] = self->target[e];
            touched += (size_t)((fresh != 0) & (to->arriving == 0));
            to->arriving |= fresh;
        }
    }
    return touched;
}

/* The same for a wide frontier, where one pass over the nodes costs less than testing at each edge.
 */
static size_t spread_widely(const search *self, size_t frontier_size)
{
    marks *mark = self->marks;
    for (const arrival *from = self->frontier; from < self->frontier + frontier_size; from++) {
        const size_t *end = self->target + self->start[from->node + 1];
        uint64_t sources = from->sources;
        for (const size_t *target = self->target + self->start[from->node]; target < end; target++)
            mark[*target].arriving |= sources;
    }
    size_t touched = 0;
    for (size_t node = 0; node < self->nodes; node++)
        if ((mark[node].arriving &= ~mark[node].seen) != 0)
            self->touched[touched++] = node;
    return touched;
}

/* Makes those nodes the frontier, and counts the paths that end there. */
static uint64_t advance(const search *self, size_t touched)
{
    uint64_t paths = 0;
    for (size_t k = 0; k < touched; k++) {
        marks *at = &self->marks[self->touched[k]];
        self->frontier[k] = (arrival){self->touched[k], at->arriving};
        paths += (uint64_t)__builtin_popcountll(at->arriving);
        *at = (marks){.seen = at->seen | at->arriving};
    }
    return paths;
}

static void search_from(search *self, const size_t *sources, size_t count)
{
    memset(self->marks, 0, self->nodes * sizeof *self->marks);
    for (size_t k = 0; k < count; k++) {
        self->frontier[k] = (arrival){sources[k], (uint64_t)1 << k};
        self->marks[sources[k]].seen = (uint64_t)1 << k;
    }
    uint64_t all_reached = self->reached + count * (self->nodes - 1);
    for (uint64_t length = 1; count > 0 && self->reached < all_reached; length++) {
        count = WIDE * count > self->nodes ? spread_widely(self, count) : spread(self, count);
        uint64_t paths = advance(self, count);
        self->reached += paths;
        self->length_sum += paths * length;
        self->inverse_length_sum += (double)paths / (double)length;
    }
}

size_t so_choose_sources(size_t nodes, so_random *random, size_t *sources)
{
    for (size_t node = 0; node < nodes; node++)
        sources[node] = node;
    if (!random || nodes <= SO_MOST_EXACT_PATH_NODES)
        return nodes;
    for (size_t drawn = 0; drawn < SO_SAMPLED_PATH_SOURCES; drawn++)
        so_draw_next(random, sources, drawn, nodes);
    return SO_SAMPLED_PATH_SOURCES;
}

static so_paths measure(search *self, const size_t *sources, size_t count)
{
    bool sampled = count < self->nodes;
    for (size_t first = 0; first < count; first += BATCH) {
        so_report_stage("following paths", (double)first, (double)count);
        search_from(self, sources + first, SO_MIN(BATCH, count - first));
    }
    uint64_t pairs = count * (self->nodes - 1), missed = pairs - self->reached;
    return (so_paths){
        .mean = self->reached ? (double)self->length_sum / (double)self->reached : NAN,
        .efficiency = pairs ? self->inverse_length_sum / (double)pairs : NAN,
        .unreachable =
            sampled ? (missed * self->nodes + count / 2) / SO_SAMPLED_PATH_SOURCES : missed,
        .sampled = sampled};
}

static search new_search(size_t nodes, size_t edges, so_arena *arena)
{
    return (search){.nodes = nodes,

                    .target = SO_TAKE(arena, edges, size_t),
                    .marks = SO_TAKE(arena, nodes, marks),
                    .frontier = SO_TAKE(arena, nodes, arrival),
                    .touched = SO_TAKE(arena, nodes + 1, size_t)};
}

bool so_measure_paths(const so_scope *scope, so_random *random, so_paths *paths, so_error *error)
{
    so_arena arena = {0};
    search self = new_search(scope->node_count, scope->edge_count, &arena);
    so_grouping by_source = so_grouping_new(&arena, scope->node_count);
    size_t *sources = SO_TAKE(&arena, scope->node_count, size_t);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        group_edges(&self, scope, by_source);
        *paths = measure(&self, sources, so_choose_sources(self.nodes, random, sources));
    }
    so_arena_free(&arena);
    return ok;
}

bool so_measure_paths_along(const so_weighted_pairs *edges, const size_t *sources, size_t count,
                            so_paths *paths, so_error *error)
{
    so_arena arena = {0};
    search self = new_search(edges->nodes, edges->count, &arena);
    self.start = so_pair_starts(edges, &arena);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t k = 0; ok && k < edges->count; k++)
        self.target[k] = edges->pair[k].to;
    if (ok)
        *paths = measure(&self, sources, count);
    so_arena_free(&arena);
    return ok;
}
