/* The connections that "SOURCES>TARGETS" stands for. */
#include "formats/annotations/internal.h"
#include "select/screen/screen.h"

#include <stdlib.h>

typedef struct {
    const so_target_rule *rule;
    const so_network *network;
    const so_connections *connections;
    so_targets *cuts;
    so_text name;    /* of the cut in the making */
    bool *is_member; /* by connection */
    so_error *error;
} cutter;

/* The sets of nodes at one end: a single one or, under `each`, one for each name. An empty text is
 * all nodes, which `each` takes one by one, or group by group. */
static bool find_ends(cutter *self, const char *text, so_targets *ends, so_arena *arena)
{
    so_target_rule rule = {.lists = &text,
                           .list_count = *text != '\0',
                           .group_table = self->rule->group_table,
                           .group_column = self->rule->group_column,
                           .each = self->rule->each};
    if (*text || rule.each)
        return so_find_targets(&rule, self->network, ends, self->error);
    size_t nodes = so_network_node_count(self->network);
    bool *is_member = SO_TAKE(arena, nodes, bool);
    if (!is_member)
        return so_fail_memory(self->error);
    for (size_t node = 0; node < nodes; node++)
        if (!so_add_to_target(ends, node, is_member, self->error))
            return false;
    return so_close_target(ends, &(so_text){0}, is_member, self->error);
}

/* The sets of targets that each node is in. */
typedef struct {
    so_by_key places;   /* by node: its places among the items of the sets */
    size_t *set_at;     /* by place */
    so_keyed *arrivals; /* connections, each keyed by a set of targets that it leads to */
    size_t count, capacity;
} target_index;

static bool list_arrivals(cutter *self, const size_t *sources, size_t source_count,
                          target_index *index)
{
    const so_connections *all = self->connections;
    index->count = 0;
    for (size_t i = 0; i < source_count; i++)
        for (size_t k = all->start[sources[i]], count; k < all->start[sources[i] + 1]; k++) {
            const size_t *places = so_with_key(&index->places, all->pairs.pair[k].to, &count);
            if (!SO_RESERVE(index->arrivals, index->capacity, index->count + count, self->error))
                return false;
            for (size_t j = 0; j < count; j++)
                index->arrivals[index->count++] = (so_keyed){(double)index->set_at[places[j]], k};
        }
    if (self->rule->each)
        so_sort_keyed(index->arrivals, index->count);
    return true;
}

/* Adds the connections from each set of sources to each set of targets. Pairs of sets that are not
 * connected make no cut. */
static bool add_cuts(cutter *self, const so_targets *sources, const so_targets *targets,
                     bool *found, so_arena *arena)
{
    target_index index = {.set_at = SO_TAKE(arena, targets->item_count, size_t)};
    if (!so_sort_by_key(targets->items, targets->item_count, so_network_node_count(self->network),
                        &index.places, arena))
        return so_fail_memory(self->error);
    for (size_t set = 0, place = 0; set < targets->names.count; set++)
        while (place < targets->end[set])
            index.set_at[place++] = set;
    bool ok = true;
    for (size_t set = 0, count; ok && set < sources->names.count; set++) {
        const size_t *nodes = so_target_items(sources, set, &count);
        ok = list_arrivals(self, nodes, count, &index);
        for (size_t k = 0; ok && k < index.count; k++) {
            so_keyed here = index.arrivals[k];
            ok = so_add_to_target(self->cuts, here.item, self->is_member, self->error);
            if (k + 1 < index.count && index.arrivals[k + 1].key == here.key)
                continue;
            *found = true;
            so_put_format(&self->name, "%s%s>%s", self->name.length > 0 ? "+" : "",
                          so_names_at(&sources->names, set),
                          so_names_at(&targets->names, (size_t)here.key));
            ok = ok && (!self->rule->each ||
                        so_close_target(self->cuts, &self->name, self->is_member, self->error));
        }
    }
    free(index.arrivals);
    return ok;
}

/* The text is `length` bytes with one '>' among them. */
static bool add_arrow(cutter *self, const char *text, size_t length)
{
    so_arena arena = {0};
    char *from = SO_TAKE(&arena, length + 1, char);
    if (!from)
        return so_fail_memory(self->error);
    while (text[length - 1] == ' ')
        length--;
    memcpy(from, text, length);
    char *arrow = strchr(from, '>'), *to = arrow + 1 + strspn(arrow + 1, " ");
    while (arrow > from && arrow[-1] == ' ')
        arrow--;
    *arrow = '\0';
    so_targets sources = {0}, targets = {0};
    bool found = false;
    bool ok = find_ends(self, from, &sources, &arena) && find_ends(self, to, &targets, &arena) &&
              add_cuts(self, &sources, &targets, &found, &arena);
    if (ok && !found)
        ok = so_fail(self->error, SO_BAD_DATA,
                     "%s has no edge from %s to %s; 'so-measure edges' lists those that it has",
                     so_network_label(self->network), *from ? from : "any node",
                     *to ? to : "any node");
    so_targets_free(&sources);
    so_targets_free(&targets);
    so_arena_free(&arena);
    return ok;
}

static size_t count_arrows(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t k = 0; k < length; k++)
        count += text[k] == '>';
    return count;
}

/* With one arrow, commas belong to the selectors on its sides. With more, they part the arrows. */
static bool add_arrows(cutter *self, const char *list)
{
    bool is_single = count_arrows(list, strlen(list)) == 1;
    for (const char *rest = list; rest;) {
        size_t length = is_single ? strlen(rest) : strcspn(rest, ",");
        if (count_arrows(rest, length) != 1)
            return so_fail(self->error, SO_BAD_USAGE,
                           "`edges`: '%.200s' is not a list such as 'AVD>AVA,ASH>AIB'; between "
                           "several arrows, join names with '+'",
                           list);
        if (!add_arrow(self, rest, length))
            return false;
        rest = rest[length] ? rest + length + 1 + strspn(rest + length + 1, " ") : NULL;
    }
    return true;
}

/* A real gap junction cannot be cut in one direction, but here each direction is an edge. */
static void note_half_junctions(const cutter *self)
{
    const so_connections *all = self->connections;
    const so_edge *edges = so_network_edges(self->network);
    for (size_t e = 0; e < so_network_edge_count(self->network); e++) {
        so_edge edge = edges[e];
        if (edge.type != SO_ELECTRICAL ||
            !self->is_member[so_find_connection(all, edge.source, edge.target)])
            continue;
        size_t back = so_find_connection(all, edge.target, edge.source);
        if (back < all->start[edge.target + 1] && all->pairs.pair[back].to == edge.source &&
            !self->is_member[back]) {
            so_note(self->error,
                    "%s: the gap junction from %s to %s is cut in that direction only; give both "
                    "directions to cut it whole",
                    so_network_label(self->network),
                    so_network_node_name(self->network, edge.source),
                    so_network_node_name(self->network, edge.target));
            return;
        }
    }
}

bool so_find_cuts(const so_target_rule *rule, const so_network *network,
                  const so_connections *connections, so_targets *cuts, so_error *error)
{
    so_arena arena = {0};
    cutter self = {.rule = rule,
                   .network = network,
                   .connections = connections,
                   .cuts = cuts,
                   .is_member = SO_TAKE(&arena, connections->pairs.count, bool),
                   .error = error};
    bool ok = self.is_member || so_fail_memory(error);
    for (size_t i = 0; ok && i < rule->cut_count; i++)
        ok = add_arrows(&self, rule->cuts[i]);
    if (ok && !rule->each) {
        if (so_network_replicate(network) == 1)
            note_half_junctions(&self);
        ok = so_close_target(cuts, &self.name, self.is_member, error);
    }
    so_text_free(&self.name);
    so_arena_free(&arena);
    return ok;
}
