#include "engine/rules/reciprocity.h"

#include "network/adjacency.h"

#include <stdlib.h>

double so_reciprocity_bytes(const so_run_spec *spec)
{
    if (!spec->rules->has[SO_RECIPROCATE])
        return 0;
    return 22 * (double)so_network_node_count(spec->network) +
           (double)so_network_edge_count(spec->network) +
           2 * sizeof(so_partner) * (double)so_network_edge_count(spec->original);
}

/* Merges each node's targets with its sources, both of which come sorted. */
static void find_partners(so_reciprocity *self, const so_edge *edges, so_adjacency out,
                          so_adjacency in)
{
    size_t count = 0;
    for (size_t node = 0; node < self->nodes; node++) {
        size_t next_out = out.start[node], next_in = in.start[node], previous = SO_NOT_FOUND;
        while (next_out < out.start[node + 1] || next_in < in.start[node + 1]) {
            size_t target = SO_NOT_FOUND, source = SO_NOT_FOUND;
            if (next_out < out.start[node + 1])
                target = edges[out.edge[next_out]].target;
            if (next_in < in.start[node + 1])
                source = edges[in.edge[next_in]].source;
            size_t partner = SO_MIN(target, source);
            next_out += partner == target;
            next_in += partner == source;
            if (partner != node && partner != previous)
                self->partners[count++].node = (uint32_t)partner;
            previous = partner;
        }
        self->start[node + 1] = count;
    }
}

static void mark_leading_edges(so_reciprocity *self, const so_edge *edges, so_adjacency out)
{
    for (size_t node = 0; node < self->nodes; node++)
        for (size_t k = out.start[node]; k < out.start[node + 1]; k++)
            self->leads_pair[out.edge[k]] =
                k == out.start[node] || edges[out.edge[k - 1]].target != edges[out.edge[k]].target;
}

so_reciprocity *so_reciprocity_new(const so_run_spec *spec, so_arena *arena)
{
    size_t nodes = so_network_node_count(spec->network);
    so_reciprocity *self = SO_TAKE(arena, 1, so_reciprocity), made = {.nodes = nodes};
    made.start = SO_TAKE(arena, nodes + 1, size_t);
    made.partners = SO_TAKE(arena, 2 * so_network_edge_count(spec->original), so_partner);
    made.inflow = SO_TAKE(arena, nodes, int64_t);
    made.leads_pair = SO_TAKE(arena, so_network_edge_count(spec->network), bool);
    made.state = SO_TAKE(arena, nodes, int8_t);
    made.field_sign = SO_TAKE(arena, nodes, int8_t);
    made.changes = SO_TAKE(arena, 4 * nodes, int8_t);

    so_arena scratch = {0};
    so_adjacency out = so_edges_by_source(spec->original, &scratch), own = out;
    so_adjacency in = so_edges_by_target(spec->original, &scratch);
    if (spec->network != spec->original)
        own = so_edges_by_source(spec->network, &scratch);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        find_partners(&made, so_network_edges(spec->original), out, in);
        mark_leading_edges(&made, so_network_edges(spec->network), own);
        *self = made;
    }
    so_arena_free(&scratch);
    return arena->failed ? NULL : self;
}

/* A source has one of four pairs of x and y, so the changes are first worked out for each of those
 * and each target. What leaves a node by one weight comes back by the reverse one, so its own row
 * gives its inflow. */
void so_reciprocity_learn(so_reciprocity *self)
{
    const int8_t *x = self->state, *y = self->field_sign;
    const size_t nodes = self->nodes;
    for (size_t kind = 0; kind < 4; kind++) {
        int own_x = kind & 2 ? 1 : -1, own_y = kind & 1 ? 1 : -1;
        int8_t *restrict change = self->changes + kind * nodes;
        for (size_t j = 0; j < nodes; j++)
            change[j] = (int8_t)((own_y * x[j] - own_x * y[j]) / 2);
    }
    for (size_t i = 0; i < nodes; i++) {
        const int8_t *change = self->changes + (size_t)(2 * (x[i] > 0) + (y[i] > 0)) * nodes;
        int64_t outflow = 0, sum = 0;
        so_partner *end = self->partners + self->start[i + 1];
        for (so_partner *j = self->partners + self->start[i]; j < end; j++) {
            int64_t steps = j->steps += change[j->node];
            outflow += steps;
            sum += llabs(steps);
        }
        self->largest_sum = SO_MAX(self->largest_sum, sum);
        self->inflow[i] = -outflow;
    }
}

static int compare_partners(const void *a, const void *b)
{
    return SO_ORDER(((const so_partner *)a)->node, ((const so_partner *)b)->node);
}

int64_t so_reciprocity_steps(const so_reciprocity *self, size_t source, size_t target)
{
    if (!self)
        return 0;
    const so_partner *found =
        bsearch(&(so_partner){.node = (uint32_t)target}, self->partners + self->start[source],
                self->start[source + 1] - self->start[source], sizeof *found, compare_partners);
    return found ? found->steps : 0;
}
