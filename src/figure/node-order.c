#include "figure/node-order.h"

#include "base/grouping.h"
#include "figure/wording.h"
#include "select/selector.h"
#include "select/tables/name-matcher.h"

#include <selfopt/stream.h>

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

/* Reads the source of groups if it is a file that holds a network stream. */
static bool read_clustered(so_node_settings *choice, so_error *error)
{
    static const char MARK[] = "#selfopt-network\t";
    char start[sizeof MARK] = "";
    struct stat status;
    bool is_file = stat(choice->groups, &status) == 0 && S_ISREG(status.st_mode);
    FILE *file = is_file ? fopen(choice->groups, "r") : NULL;
    if (!file)
        return true;
    bool ok = true;
    if (fgets(start, sizeof start, file) && so_equal(start, MARK) &&
        fseek(file, 0, SEEK_SET) == 0) {
        so_reader *reader = so_reader_new(file, choice->groups, error);
        ok = reader && so_reader_next(reader, &choice->clustered, error) &&
             ((choice->clustered && so_network_cluster_count(choice->clustered) > 0) ||
              so_fail_at(error, choice->groups, 0,
                         "the network has no clusters; give it some with so-cluster"));
        so_reader_free(reader);
    }
    fclose(file);
    return ok;
}

static bool open_groups(so_node_settings *choice, so_error *error)
{
    if (!choice->groups || choice->table || choice->clustered)
        return true;
    return read_clustered(choice, error) &&
           (choice->clustered || (choice->table = so_node_table_read(choice->groups, error)));
}

void so_node_settings_free(so_node_settings *choice)
{
    so_node_table_free(choice->table);
    so_node_table_free(choice->worm);
    so_network_free(choice->clustered);
}

/* Each node's group, numbered in the order in which the groups are drawn. */
typedef struct {
    size_t *of, count;
    const char **names;
} grouping;

/* The last group is for the nodes that have none. */
static grouping new_grouping(size_t nodes, size_t groups, so_arena *arena)
{
    grouping all = {SO_TAKE(arena, nodes, size_t), groups + 1,
                    SO_TAKE(arena, groups + 1, const char *)};
    if (all.names && groups > 0)
        all.names[groups] = "other";
    return all;
}

static void pass_warnings(void *context, const char *note)
{
    if (strncmp(note, SO_WARNING, strlen(SO_WARNING)) == 0)
        so_note(context, "%s", note);
}

/* Where only some nodes are drawn, a note about the rest would mislead. Those that are drawn and
 * have no group show as "other". */
static bool group_by_table(const so_network *network, const so_node_settings *choice, grouping *all,
                           so_arena *arena, so_error *error)
{
    so_error quiet = {.on_note = pass_warnings, .context = error};
    so_groups *groups =
        so_groups_new(choice->table, choice->column, network, choice->names ? &quiet : error);
    if (quiet.status != SO_OK)
        so_error_set(error, quiet.status, "%s", quiet.message);
    if (!groups)
        return false;
    *all = new_grouping(so_network_node_count(network), so_groups_count(groups), arena);
    for (size_t i = 0; !arena->failed && i < so_groups_count(groups); i++)
        all->names[i] = so_arena_format(arena, "%s", so_groups_name(groups, i));
    for (size_t node = 0; !arena->failed && node < so_network_node_count(network); node++)
        all->of[node] = SO_MIN(so_groups_of(groups, node), all->count - 1);
    so_groups_free(groups);
    return true;
}

/* By the clusters of `source`, which may be the network itself. Those of one parent come together.
 */
static grouping group_by_cluster(const so_network *network, const so_network *source,
                                 so_arena *arena)
{
    size_t clusters = so_network_cluster_count(source), nodes = so_network_node_count(network);
    grouping all = new_grouping(nodes, clusters, arena);
    size_t *parent = SO_TAKE(arena, clusters + 1, size_t);
    size_t *number = SO_TAKE(arena, clusters + 1, size_t);
    so_grouping by_parent = so_grouping_new(arena, so_network_scope_count(source));
    if (arena->failed)
        return all;
    for (size_t node = 0; node < so_network_node_count(source); node++)
        parent[so_network_cluster_of(source, node)] = so_network_parent_of(source, node);
    for (size_t cluster = 1; cluster <= clusters; cluster++)
        so_grouping_count(&by_parent, parent[cluster]);
    so_grouping_arrange(&by_parent);
    for (size_t cluster = 1; cluster <= clusters; cluster++) {
        number[cluster] = so_grouping_place(&by_parent, parent[cluster]);
        all.names[number[cluster]] = so_network_scope_name(source, cluster);
    }
    number[0] = clusters;
    for (size_t node = 0; node < nodes; node++) {
        size_t same = so_network_find_node(source, so_network_node_name(network, node));
        all.of[node] = number[same == SO_NOT_FOUND ? 0 : so_network_cluster_of(source, same)];
    }
    return all;
}

typedef struct {
    const char *name;
    size_t node;
} named_node;

static int by_name(const void *first, const void *second)
{
    return so_compare_naturally(((const named_node *)first)->name,
                                ((const named_node *)second)->name);
}

/* The nodes in the order of the selector's items, with those of one item sorted by name. With no
 * selector it is all nodes. */
static bool list_nodes(const so_network *network, const so_node_settings *choice, size_t *listed,
                       size_t *count, so_arena *arena, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    bool *is_listed = SO_TAKE(arena, nodes, bool);
    named_node *members = SO_TAKE(arena, nodes, named_node);
    if (arena->failed)
        return so_fail_memory(error);
    for (*count = 0; !choice->names && *count < nodes; ++*count)
        listed[*count] = *count;
    if (!choice->names)
        return true;
    so_selector *selector = so_selector_open(network, choice->table, error);
    bool ok = selector != NULL;
    so_selected item;
    for (const char *rest = choice->names;
         ok && rest && (ok = so_selector_next(selector, &rest, &item, error));) {
        size_t added = 0;
        for (const size_t *node = item.nodes; node < item.nodes + item.count; node++)
            if (!is_listed[*node]) {
                is_listed[*node] = true;
                members[added++] = (named_node){so_network_node_name(network, *node), *node};
            }
        qsort(members, added, sizeof *members, by_name);
        for (size_t k = 0; k < added; k++)
            listed[(*count)++] = members[k].node;
    }
    so_selector_close(selector);
    return ok;
}

static void place_nodes(so_node_order *order, const size_t *listed, const grouping *groups,
                        const so_grouping *by_group, so_arena *lasting)
{
    for (size_t i = 0; i < order->shown.count; i++)
        so_grouping_count(by_group, groups->of[listed[i]]);
    so_grouping_arrange(by_group);
    for (size_t i = 0; i < order->shown.count; i++) {
        order->place[listed[i]] = so_grouping_place(by_group, groups->of[listed[i]]);
        order->node_at[order->place[listed[i]]] = listed[i];
    }
    for (size_t group = 0; group < groups->count; group++) {
        size_t first = by_group->start[group], end = by_group->start[group + 1];
        const char *name = groups->names[group];
        for (size_t place = first; place < end; place++)
            order->block_of[order->node_at[place]] = order->shown.block_count;
        if (end > first)
            order->shown.blocks[order->shown.block_count++] = (so_node_block){
                name ? so_arena_format(lasting, "%s", name) : NULL, first, end - first};
    }
}

/* The partner of each node, or SO_NOT_FOUND. */
static bool find_partners(const so_network *network, so_node_settings *choice, size_t *partner,
                          so_error *error)
{
    const so_node_table *table = choice->table;
    if (!table || so_node_table_find_column(table, "mirror") == SO_NOT_FOUND) {
        if (!choice->worm && !(choice->worm = so_node_table_read("worm", error)))
            return false;
        table = choice->worm;
    }
    size_t names = so_node_table_name_column(table);
    size_t mirrors = so_node_table_find_column(table, "mirror");
    for (size_t node = 0; node < so_network_node_count(network); node++)
        partner[node] = SO_NOT_FOUND;
    so_name_index index = {.network = network};
    bool ok = true;
    for (size_t row = 0, node, mirror; ok && row < so_node_table_row_count(table); row++) {
        ok = so_find_spelling(&index, so_node_table_cell(table, row, names), &node, error) &&
             so_find_spelling(&index, so_node_table_cell(table, row, mirrors), &mirror, error);
        if (ok && node != SO_NOT_FOUND && mirror != node)
            partner[node] = mirror;
    }
    so_name_index_free(&index);
    return ok;
}

/* Brings each pair of partners within a block together where the first of them was, in the order
 * of their names, which puts the left one first. */
static bool join_partners(const so_network *network, so_node_settings *choice, so_node_order *order,
                          so_arena *arena, so_error *error)
{
    size_t nodes = so_network_node_count(network), count = 0;
    size_t *partner = SO_TAKE(arena, nodes, size_t), *joined = SO_TAKE(arena, nodes, size_t);
    bool *is_placed = SO_TAKE(arena, nodes, bool);
    if (arena->failed)
        return so_fail_memory(error);
    if (!find_partners(network, choice, partner, error))
        return false;
    for (size_t place = 0; place < order->shown.count; place++) {
        size_t node = order->node_at[place], other = partner[node];
        if (is_placed[node])
            continue;
        is_placed[node] = true;
        joined[count++] = node;
        if (other == SO_NOT_FOUND || order->place[other] == SO_NOT_FOUND || is_placed[other] ||
            order->block_of[other] != order->block_of[node])
            continue;
        bool is_left = so_compare_naturally(so_network_node_name(network, node),
                                            so_network_node_name(network, other)) < 0;
        is_placed[other] = order->follows_partner[count] = true;
        joined[count - 1] = is_left ? node : other;
        joined[count++] = is_left ? other : node;
    }
    order->node_at = joined;
    for (size_t place = 0; place < count; place++)
        order->place[joined[place]] = place;
    return true;
}

static void name_nodes(so_node_order *order, const so_network *network, so_arena *arena)
{
    so_shown_nodes *shown = &order->shown;
    if (shown->count <= SO_MOST_NAMED_NODES)
        shown->names = SO_TAKE(arena, shown->count, const char *);
    for (size_t place = 0; shown->names && place < shown->count; place++)
        shown->names[place] =
            so_arena_format(arena, "%s", so_network_node_name(network, order->node_at[place]));
}

bool so_order_nodes(const so_network *network, so_node_settings *choice, so_node_order *order,
                    so_arena *lasting, so_arena *passing, so_error *error)
{
    size_t nodes = so_network_node_count(network), *listed = SO_TAKE(passing, nodes, size_t);
    grouping groups;
    *order = (so_node_order){.place = SO_TAKE(passing, nodes, size_t),
                             .block_of = SO_TAKE(passing, nodes, size_t),
                             .node_at = SO_TAKE(passing, nodes, size_t),
                             .follows_partner = SO_TAKE(passing, nodes, bool)};
    if (!open_groups(choice, error) ||
        !list_nodes(network, choice, listed, &order->shown.count, passing, error))
        return false;
    if (choice->clustered || (!choice->table && !choice->names))
        groups =
            group_by_cluster(network, choice->clustered ? choice->clustered : network, passing);
    else if (!choice->table)
        groups = new_grouping(nodes, 0, passing);
    else if (!group_by_table(network, choice, &groups, passing, error))
        return false;
    so_grouping by_group = so_grouping_new(passing, groups.count);
    order->shown.blocks = SO_TAKE(lasting, groups.count, so_node_block);
    if (passing->failed || lasting->failed)
        return so_fail_memory(error);
    for (size_t node = 0; node < nodes; node++)
        order->place[node] = SO_NOT_FOUND;
    place_nodes(order, listed, &groups, &by_group, lasting);
    if (choice->joins_partners && !join_partners(network, choice, order, passing, error))
        return false;
    name_nodes(order, network, lasting);
    order->shown.block_kind = choice->table && choice->column ? choice->column : "cluster";
    return !lasting->failed || so_fail_memory(error);
}

static bool has_landmarks(const so_shown_nodes *nodes)
{
    return nodes->blocks[0].name && nodes->block_count <= SO_MOST_LANDMARKS;
}

so_axis so_node_axis(const so_shown_nodes *nodes, const char *prefix, size_t most_named,
                     so_arena *arena)
{
    so_axis axis = {.whole = true, .tight = true};
    const char *noun = "node";
    so_axis_include(&axis, 0.5);
    so_axis_include(&axis, (double)nodes->count + 0.5);
    if (nodes->names && nodes->count <= most_named) {
        so_axis_name_places(&axis, nodes->names, nodes->count, arena);
    } else if (has_landmarks(nodes) && (axis.names = SO_TAKE(arena, nodes->block_count, so_tick))) {
        noun = nodes->block_kind;
        axis.names_are_landmarks = true;
        for (const so_node_block *at = nodes->blocks; at < nodes->blocks + nodes->block_count; at++)
            axis.names[axis.name_count++] = (so_tick){
                .value = (double)at->first + (double)(at->count + 1) / 2, .name = at->name};
    }
    axis.label = so_axis_label(arena, so_arena_format(arena, "%s%s", prefix, noun), NULL);
    return axis;
}

double so_widest_name(so_figure *figure, const so_shown_nodes *nodes, double font_size)
{
    double widest = 0;
    so_font_set(figure->font, font_size, false);
    for (size_t i = 0; nodes->names && i < nodes->count; i++)
        widest = fmax(widest, so_text_width(figure->font, so_figure_text(figure, nodes->names[i])));
    return widest;
}

void so_add_block_key(so_figure *figure, const so_axis *axis, const so_shown_nodes *nodes)
{
    const char *list = "";
    if (!has_landmarks(nodes) || axis->names_are_landmarks)
        return;
    for (size_t i = 0; i < nodes->block_count; i++)
        list = so_join_phrases(&figure->arena, list, nodes->blocks[i].name);
    so_figure_note(figure, "%s, from the top: %s", nodes->block_kind, list);
}

void so_draw_block_borders(cairo_t *cr, const so_panel *panel, const so_axis *axis,
                           const so_shown_nodes *nodes)
{
    for (size_t i = 1; has_landmarks(nodes) && i < nodes->block_count; i++)
        so_draw_level(cr, panel, axis, (double)nodes->blocks[i].first + 0.5);
}
