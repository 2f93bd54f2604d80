/* Brandes's algorithm (2001), from eight sources at once. A breadth-first search counts the
 * shortest paths to each node. A pass back over the edges on those paths then gives each node its
 * dependency, which is its betweenness for that one source.
 *
 * In a large network the time goes on fetching a node's count from memory. The counts for eight
 * sources, called lanes, fill one cache line, so a fetch serves every source that crosses the edge
 * at the same distance. */
#include "network/measure/algorithms.h"

#include "base/threads.h"

#include <stdlib.h>
#include <string.h>

enum {
    LANES = 8,
    AHEAD = 32,                     /* steps, for prefetching */
    WIDE = 16,                      /* a level is wide above one step for this many nodes */
    LEAST_EDGES_FOR_THREADS = 20000 /* below this, a search takes less than starting a thread */
};

/* Two lanes, which is what every processor's vectors hold, and a mask for them. */
typedef double two_lanes __attribute__((vector_size(16)));
typedef int64_t two_masks __attribute__((vector_size(16)));

typedef struct {
    _Alignas(64) two_lanes part[LANES / 2];
} lanes;

typedef struct {
    _Alignas(64) two_masks part[LANES / 2];
} lane_mask;

/* A node, as some lanes reach it at one distance. */
typedef struct {
    size_t first_step; /* its steps end where those of the next visit begin */
    uint32_t node;
    uint8_t lanes; /* a bit for each */
} visit;

/* What all searches read. */
typedef struct {
    size_t nodes;
    const size_t *start; /* of each node's edges in `target` */
    uint32_t *target;
    lane_mask *mask; /* by set of lanes */
} graph;

/* One thread's search. A step is an edge that lies on a shortest path in some lanes. */
typedef struct {
    const graph *graph;
    const size_t *sources;
    size_t source_count;

    /* By node. On the way back, a count of paths becomes (1 + dependency) / paths. */
    lanes *paths, *dependency;
    uint8_t *unseen, *arriving;

    visit *visits; /* by distance */
    size_t visit_count, visit_capacity;
    uint32_t *step_target;
    uint8_t *step_lanes;
    size_t step_count, target_capacity, lanes_capacity;
} search;

static two_lanes masked(two_lanes values, two_masks mask)
{
    return (two_lanes)((two_masks)values & mask);
}

/* Lists the steps out of the visits from `first` on. Whether an edge is a step cannot be predicted,
 * so each is written down, and kept by advancing the count. */
static bool list_steps(search *self, size_t first, so_error *error)
{
    const size_t *start = self->graph->start;
    const uint32_t *target = self->graph->target;
    const uint8_t *unseen = self->unseen;
    size_t count = self->step_count;
    for (visit *at = self->visits + first, *last = self->visits + self->visit_count; at < last;
         at++) {
        size_t e = start[at->node], end = start[at->node + 1], room = count + end - e + AHEAD;
        if (!SO_RESERVE(self->step_target, self->target_capacity, room, error) ||
            !SO_RESERVE(self->step_lanes, self->lanes_capacity, room, error))
            return false;
        uint32_t *step_target = self->step_target;
        uint8_t *step_lanes = self->step_lanes, here = at->lanes;
        at->first_step = count;
        for (; e < end; e++) {
            uint32_t to = target[e];
            uint8_t fresh = here & unseen[to];
            step_target[count] = to;
            step_lanes[count] = fresh;
            count += fresh != 0;
        }
    }
    memset(self->step_target + count, 0, AHEAD * sizeof *self->step_target);
    self->visits[self->visit_count].first_step = self->step_count = count;
    return true;
}

/* Carries the counts of paths along those steps. */
static void take_steps(const search *self, size_t first)
{
    const uint32_t *step_target = self->step_target;
    const uint8_t *step_lanes = self->step_lanes;
    const lane_mask *masks = self->graph->mask;
    lanes *paths = self->paths;
    uint8_t *arriving = self->arriving;
    for (const visit *at = self->visits + first, *last = self->visits + self->visit_count;
         at < last; at++) {
        lanes own = paths[at->node];
        for (size_t s = at->first_step, end = at[1].first_step; s < end; s++) {
            __builtin_prefetch(&paths[step_target[s + AHEAD]]);
            uint32_t to = step_target[s];
            uint8_t fresh = step_lanes[s];
            for (size_t k = 0; k < LANES / 2; k++)
                paths[to].part[k] += masked(own.part[k], masks[fresh].part[k]);
            arriving[to] |= fresh;
        }
    }
}

/* Makes a visit of whatever is arriving at the node. Like a step, it is written down either way. */
static size_t arrive(const search *self, size_t count, uint32_t node)
{
    uint8_t fresh = self->arriving[node];
    self->visits[count] = (visit){self->step_count, node, fresh};
    self->unseen[node] &= (uint8_t)~fresh;
    self->arriving[node] = 0;
    return count + (fresh != 0);
}

/* Lists the visits of the next distance. A wide level is listed in the order of the nodes, so that
 * its edges and counts are then read in the order of memory. */
static bool list_visits(search *self, size_t first_step, so_error *error)
{
    size_t nodes = self->graph->nodes, steps = self->step_count - first_step;
    size_t count = self->visit_count;
    if (!SO_RESERVE(self->visits, self->visit_capacity, count + SO_MIN(steps, nodes) + 1, error))
        return false;
    if (WIDE * steps > nodes)
        for (uint32_t node = 0; node < nodes; node++)
            count = arrive(self, count, node);
    else
        for (size_t s = first_step; s < self->step_count; s++)
            count = arrive(self, count, self->step_target[s]);
    self->visit_count = count;
    self->visits[count].first_step = self->step_count;
    return true;
}

/* The first visits are the sources, which have no dependency on their own paths. */
static void go_back(const search *self)
{
    const uint32_t *step_target = self->step_target;
    const uint8_t *step_lanes = self->step_lanes;
    const lane_mask *masks = self->graph->mask;
    lanes *paths = self->paths;
    for (size_t v = self->visit_count; v-- > self->source_count;) {
        visit at = self->visits[v];
        lanes own = paths[at.node], sum = {0};
        for (size_t s = self->visits[v + 1].first_step; s-- > at.first_step;) {
            __builtin_prefetch(&paths[step_target[s < AHEAD ? 0 : s - AHEAD]]);
            for (size_t k = 0; k < LANES / 2; k++)
                sum.part[k] += masked(own.part[k] * paths[step_target[s]].part[k],
                                      masks[step_lanes[s]].part[k]);
        }
        for (size_t k = 0; k < LANES / 2; k++) {
            two_masks mask = masks[at.lanes].part[k];
            self->dependency[at.node].part[k] += sum.part[k];
            paths[at.node].part[k] =
                masked((1 + sum.part[k]) / own.part[k], mask) + masked(own.part[k], ~mask);
        }
    }
}

static bool run_search(void *searches, size_t index, so_error *error)
{
    search *self = (search *)searches + index;
    if (!SO_RESERVE(self->visits, self->visit_capacity, LANES + 1, error))
        return false;
    memset(self->paths, 0, self->graph->nodes * sizeof *self->paths);
    memset(self->unseen, 0xff, self->graph->nodes);
    self->visit_count = self->step_count = 0;
    for (size_t lane = 0; lane < self->source_count; lane++) {
        size_t source = self->sources[lane];
        self->paths[source].part[lane / 2][lane % 2] = 1;
        self->arriving[source] = (uint8_t)(1 << lane);
        self->visit_count = arrive(self, self->visit_count, (uint32_t)source);
    }
    for (size_t first = 0; first < self->visit_count;) {
        size_t first_step = self->step_count;
        if (!list_steps(self, first, error))
            return false;
        take_steps(self, first);
        first = self->visit_count;
        if (!list_visits(self, first_step, error))
            return false;
    }
    go_back(self);
    return true;
}

/* Adds the dependencies source by source, so that rounding does not depend on the threads. */
static void collect(const search *self, double *score)
{
    for (size_t node = 0; node < self->graph->nodes; node++) {
        double sum = score[node];
        for (size_t lane = 0; lane < LANES; lane++)
            sum += self->dependency[node].part[lane / 2][lane % 2];
        score[node] = sum;
        self->dependency[node] = (lanes){0};
    }
}

static graph make_graph(const so_weighted_pairs *edges, so_arena *arena)
{
    graph self = {edges->nodes, so_pair_starts(edges, arena),
                  SO_TAKE(arena, edges->count, uint32_t), SO_TAKE(arena, 1 << LANES, lane_mask)};
    for (size_t e = 0; !arena->failed && e < edges->count; e++)
        self.target[e] = edges->pair[e].to;
    for (int set = 0; !arena->failed && set < 1 << LANES; set++)
        for (int lane = 0; lane < LANES; lane++)
            self.mask[set].part[lane / 2][lane % 2] = -(set >> lane & 1);
    return self;
}

/* As many threads as have work, and as fit in a quarter of the memory at the worst. */
static size_t useful_threads(const so_weighted_pairs *edges, size_t sources, size_t threads)
{
    if (edges->count < LEAST_EDGES_FOR_THREADS)
        return 1;
    size_t bytes = edges->nodes * (2 * sizeof(lanes) + LANES * sizeof(visit)) +
                   edges->count * LANES * (sizeof(uint32_t) + sizeof(uint8_t));
    threads = SO_MIN(threads, sources / LANES);
    while (threads > 1 && (double)threads * (double)bytes > so_memory_limit() / 4)
        threads /= 2;
    return SO_MAX(threads, 1);
}

bool so_betweenness(const so_weighted_pairs *edges, const size_t *sources, size_t count,
                    size_t threads, double *score, so_error *error)
{
    size_t nodes = edges->nodes;
    threads = useful_threads(edges, count, threads);
    so_arena arena = {0};
    graph shared = make_graph(edges, &arena);
    search *searches = SO_TAKE(&arena, threads, search);
    for (size_t k = 0; searches && k < threads; k++)
        searches[k] = (search){.graph = &shared,
                               .paths = SO_TAKE(&arena, nodes, lanes),
                               .dependency = SO_TAKE(&arena, nodes, lanes),
                               .unseen = SO_TAKE(&arena, nodes, uint8_t),
                               .arriving = SO_TAKE(&arena, nodes, uint8_t)};
    bool ok = (searches && !arena.failed) || so_fail_memory(error);
    memset(score, 0, nodes * sizeof *score);
    for (size_t done = 0; ok && done < count;) {
        so_report_stage("betweenness", (double)done, (double)count);
        size_t busy = 0;
        for (; busy < threads && done < count; busy++) {
            searches[busy].sources = sources + done;
            searches[busy].source_count = SO_MIN(LANES, count - done);
            done += searches[busy].source_count;
        }
        ok = so_for_each(busy, busy, run_search, searches, error);
        for (size_t k = 0; ok && k < busy; k++)
            collect(&searches[k], score);
    }
    for (size_t k = 0; searches && k < threads; k++) {
        free(searches[k].visits);
        free(searches[k].step_target);
        free(searches[k].step_lanes);
    }
    so_arena_free(&arena);
    return ok;
}
