/* Yen's method, in Lawler's form. The cost of a step is -log |weight|, so the strongest path is the
 * cheapest. The paths not yet listed are kept in families. When the best path of the best family
 * has been listed, the rest of that family is split by the step at which they first leave that
 * path.
 *
 * A family's best path is found by the A* search. One search back from the targets gives the least
 * cost from every node, and with that as a guide the others mostly go straight to their goal. */
#include "wiring/strongest-paths.h"

#include "base/grouping.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A binary heap, whose keys are costs. The least comes first, and then the least item. */
typedef struct {
    so_keyed *entries;
    size_t count, capacity;
} queue;

/* The paths from `source` that begin with the same `fixed` steps, and then take no banned step. */
typedef struct {
    size_t source, fixed;
    size_t first;     /* where those steps are in `trail` */
    size_t count;     /* the steps there that make its best path, or 0 until that is known */
    size_t banned;    /* a step, or SO_NOT_FOUND */
    size_t more_bans; /* the family whose bans hold too, or SO_NOT_FOUND */
} family;

/* A way to a node, in the search for one family's best path. */
typedef struct {
    size_t node, step, previous, length;
    double cost;
} route;

typedef struct {
    const so_path_query *query;
    const so_weighted_pair *step;
    size_t *start; /* of each node's steps */

    /* By node, the least that it takes to reach a target. Both ignore what a family forbids. */
    double *cost_left, *steps_left;

    family *families;
    size_t family_count, family_capacity;
    size_t *trail, trail_count, trail_capacity;
    queue waiting; /* families, by their best cost or by a bound on it */

    route *routes;
    size_t route_count, route_capacity;
    queue frontier;
    size_t *too_long; /* by node: a route of this length or more to it is of no use */
    bool *is_banned;  /* by step */
} finder;

static bool precedes(so_keyed a, so_keyed b)
{
    return a.key < b.key || (a.key == b.key && a.item < b.item);
}

static bool push(queue *self, double cost, size_t item, so_error *error)
{
    if (!SO_RESERVE(self->entries, self->capacity, self->count + 1, error))
        return false;
    so_keyed added = {cost, item};
    size_t at = self->count++;
    for (; at > 0 && precedes(added, self->entries[(at - 1) / 2]); at = (at - 1) / 2)
        self->entries[at] = self->entries[(at - 1) / 2];
    self->entries[at] = added;
    return true;
}

static so_keyed pop(queue *self)
{
    so_keyed *entries = self->entries, first = entries[0], last = entries[--self->count];
    size_t at = 0;
    for (size_t child = 1; child < self->count; at = child, child = 2 * child + 1) {
        child += child + 1 < self->count && precedes(entries[child + 1], entries[child]);
        if (!precedes(entries[child], last))
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    return first;
}

static double cost_of(so_weighted_pair step)
{
    return -log(fabs(step.weight));
}

static bool may_enter(const so_path_query *query, size_t node)
{
    return query->is_target[node] || !query->is_source[node];
}

/* Dijkstra's search back from the targets. It lowers left[node] to the least cost of reaching one,
 * or with `counts_steps` to the fewest steps. `into` holds the steps by their ends. */
static bool search_back(finder *self, const so_grouping *by_end, const so_weighted_pair *into,
                        bool counts_steps, double *left, so_error *error)
{
    const so_path_query *query = self->query;
    bool ok = true;
    for (size_t node = 0; ok && node < by_end->groups; node++) {
        left[node] = query->is_target[node] ? 0 : INFINITY;
        ok = !query->is_target[node] || push(&self->frontier, 0, node, error);
    }
    while (ok && self->frontier.count > 0) {
        so_keyed at = pop(&self->frontier);
        if (at.key > left[at.item] || !may_enter(query, at.item))
            continue;
        for (size_t k = by_end->start[at.item]; ok && k < by_end->start[at.item + 1]; k++) {
            double cost = at.key + (counts_steps ? 1 : cost_of(into[k]));
            if (cost < left[into[k].from]) {
                left[into[k].from] = cost;
                ok = push(&self->frontier, cost, into[k].from, error);
            }
        }
    }
    return ok;
}

static bool find_guides(finder *self, so_error *error)
{
    const so_weighted_pairs *steps = self->query->steps;
    so_arena arena = {0};
    so_grouping by_end = so_grouping_new(&arena, steps->nodes);
    so_weighted_pair *into = SO_TAKE(&arena, steps->count, so_weighted_pair);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        for (size_t k = 0; k < steps->count; k++)
            so_grouping_count(&by_end, self->step[k].to);
        so_grouping_arrange(&by_end);
        for (size_t k = 0; k < steps->count; k++)
            into[so_grouping_place(&by_end, self->step[k].to)] = self->step[k];
    }
    ok = ok && search_back(self, &by_end, into, false, self->cost_left, error) &&
         (!self->query->most_steps ||
          search_back(self, &by_end, into, true, self->steps_left, error));
    so_arena_free(&arena);
    return ok;
}

static bool add_route(finder *self, route added, so_error *error)
{
    if (!SO_RESERVE(self->routes, self->route_capacity, self->route_count + 1, error))
        return false;
    self->routes[self->route_count] = added;
    return push(&self->frontier, added.cost + self->cost_left[added.node], self->route_count++,
                error);
}

static bool extend_route(finder *self, size_t number, so_error *error)
{
    const so_path_query *query = self->query;
    route from = self->routes[number];
    size_t length = from.length + 1;
    for (size_t k = self->start[from.node]; k < self->start[from.node + 1]; k++) {
        size_t to = self->step[k].to;
        if (self->is_banned[k] || length >= self->too_long[to] || !may_enter(query, to) ||
            isinf(self->cost_left[to]) ||
            (query->most_steps &&
             (double)length + self->steps_left[to] > (double)query->most_steps))
            continue;
        if (!add_route(self, (route){to, k, number, length, from.cost + cost_of(self->step[k])},
                       error))
            return false;
    }
    return true;
}

/* Routes to a node come up in the order of their cost. So a later one is of no use, unless the
 * steps are limited and it has fewer. That also keeps a route from crossing itself. *found is the
 * route that reached a target, or SO_NOT_FOUND. */
static bool search_on(finder *self, route first, size_t *found, so_error *error)
{
    *found = SO_NOT_FOUND;
    self->route_count = self->frontier.count = 0;
    bool ok = add_route(self, first, error);
    while (ok && *found == SO_NOT_FOUND && self->frontier.count > 0) {
        size_t number = pop(&self->frontier).item;
        route at = self->routes[number];
        if (at.length >= self->too_long[at.node])
            continue;
        self->too_long[at.node] = self->query->most_steps ? at.length : 0;
        if (number > 0 && self->query->is_target[at.node])
            *found = number;
        else
            ok = extend_route(self, number, error);
    }
    for (size_t k = 0; k < self->route_count; k++)
        self->too_long[self->routes[k].node] = SIZE_MAX;
    return ok;
}

/* Closes, or opens again, the nodes that a family's fixed steps leave, and its banned steps. */
static void set_limits(finder *self, size_t number, bool closed)
{
    const family *own = &self->families[number];
    for (size_t k = 0; k < own->fixed; k++)
        self->too_long[self->step[self->trail[own->first + k]].from] = closed ? 0 : SIZE_MAX;
    for (; number != SO_NOT_FOUND; number = self->families[number].more_bans)
        if (self->families[number].banned != SO_NOT_FOUND)
            self->is_banned[self->families[number].banned] = closed;
}

/* Finds the family's best path, and lets it wait again at that cost. An empty family is dropped. */
static bool solve(finder *self, size_t number, so_error *error)
{
    family *own = &self->families[number];
    route first = {.node = own->source, .length = own->fixed};
    for (size_t k = 0; k < own->fixed; k++) {
        so_weighted_pair step = self->step[self->trail[own->first + k]];
        first.node = step.to;
        first.cost += cost_of(step);
    }
    size_t found;
    set_limits(self, number, true);
    bool ok = search_on(self, first, &found, error);
    set_limits(self, number, false);
    if (!ok || found == SO_NOT_FOUND)
        return ok;

    route last = self->routes[found];
    if (!SO_RESERVE(self->trail, self->trail_capacity, self->trail_count + last.length, error))
        return false;
    size_t *path = self->trail + self->trail_count;
    memcpy(path, self->trail + own->first, own->fixed * sizeof *path);
    for (size_t at = found; at > 0; at = self->routes[at].previous)
        path[self->routes[at].length - 1] = self->routes[at].step;
    own->first = self->trail_count;
    own->count = last.length;
    self->trail_count += last.length;
    return push(&self->waiting, last.cost, number, error);
}

static bool add_family(finder *self, family added, double least_cost, so_error *error)
{
    if (!SO_RESERVE(self->families, self->family_capacity, self->family_count + 1, error))
        return false;
    self->families[self->family_count] = added;
    return push(&self->waiting, least_cost, self->family_count++, error);
}

static bool split(finder *self, so_keyed listed, so_error *error)
{
    family parent = self->families[listed.item];
    for (size_t k = parent.fixed; k < parent.count; k++) {
        family part = {.source = parent.source,
                       .fixed = k,
                       .first = parent.first,
                       .banned = self->trail[parent.first + k],
                       .more_bans = k == parent.fixed ? listed.item : SO_NOT_FOUND};
        if (!add_family(self, part, listed.key, error))
            return false;
    }
    return true;
}

static bool list_paths(finder *self, so_error *error)
{
    const so_path_query *query = self->query;
    bool ok = true;
    for (size_t node = 0; ok && node < query->steps->nodes; node++) {
        self->too_long[node] = SIZE_MAX;
        family all = {.source = node, .banned = SO_NOT_FOUND, .more_bans = SO_NOT_FOUND};
        if (query->is_source[node] && !isinf(self->cost_left[node]))
            ok = add_family(self, all, self->cost_left[node], error);
    }
    for (uint64_t listed = 0; ok && listed < query->most_paths && self->waiting.count > 0;) {
        so_keyed next = pop(&self->waiting);
        family best = self->families[next.item];
        if (best.count == 0) {
            ok = solve(self, next.item, error);
            continue;
        }
        so_report_stage("finding paths", (double)++listed, (double)query->most_paths);
        ok = query->on_path(query->context, self->trail + best.first, best.count, error) &&
             split(self, next, error);
    }
    return ok;
}

bool so_find_strongest_paths(const so_path_query *query, so_error *error)
{
    const so_weighted_pairs *steps = query->steps;
    so_arena arena = {0};
    finder self = {.query = query,
                   .step = steps->pair,
                   .start = so_pair_starts(steps, &arena),
                   .cost_left = SO_TAKE(&arena, steps->nodes, double),
                   .steps_left = SO_TAKE(&arena, steps->nodes, double),
                   .too_long = SO_TAKE(&arena, steps->nodes, size_t),
                   .is_banned = SO_TAKE(&arena, steps->count, bool)};
    bool ok = (!arena.failed || so_fail_memory(error)) && find_guides(&self, error) &&
              list_paths(&self, error);
    free(self.families);
    free(self.trail);
    free(self.routes);
    free(self.waiting.entries);
    free(self.frontier.entries);
    so_arena_free(&arena);
    return ok;
}
