#include "select/screen/screen.h"

#include "select/filter.h"
#include "select/selector.h"
#include "select/tables/tables.h"

#include <stdlib.h>

/* A lesion of more names than this is labelled with the name of their file. */
enum { MOST_NAMES_FROM_A_FILE = 8 };

typedef struct {
    const so_target_rule *rule;
    const so_network *network;
    so_targets *targets;
    so_groups *groups;
    so_selector *selector;
    so_error *error;

    /* Of the target in the making. */
    so_text name;
    bool *is_member; /* by node */
} finder;

void so_targets_free(so_targets *targets)
{
    so_names_free(&targets->names);
    free(targets->end);
    free(targets->items);
    *targets = (so_targets){0};
}

bool so_add_to_target(so_targets *targets, size_t item, bool *is_member, so_error *error)
{
    if (is_member[item])
        return true;
    if (!SO_RESERVE(targets->items, targets->item_capacity, targets->item_count + 1, error))
        return false;
    targets->items[targets->item_count++] = item;
    is_member[item] = true;
    return true;
}

bool so_close_target(so_targets *targets, so_text *name, bool *is_member, so_error *error)
{
    size_t known = targets->names.count;
    if (name->failed)
        return so_fail_memory(error);
    if (!SO_RESERVE(targets->end, targets->end_capacity, known + 1, error) ||
        !so_names_add(&targets->names, so_text_string(name), NULL, error))
        return false;
    for (size_t k = targets->open; k < targets->item_count; k++)
        is_member[targets->items[k]] = false;
    if (targets->names.count > known)
        targets->end[known] = targets->open = targets->item_count;
    targets->item_count = targets->open;
    name->length = 0;
    return true;
}

static bool add_members(finder *self, const size_t *nodes, size_t count)
{
    for (size_t k = 0; k < count; k++)
        if (!so_add_to_target(self->targets, nodes[k], self->is_member, self->error))
            return false;
    return true;
}

static void extend_name(finder *self, const char *name)
{
    if (self->name.length > 0)
        so_put_char(&self->name, '+');
    so_put(&self->name, name);
}

static bool close_target(finder *self)
{
    return so_close_target(self->targets, &self->name, self->is_member, self->error);
}

/* Records a name whose nodes have been added. It is a target by itself if each name is. */
static bool close_name(finder *self, const char *name)
{
    extend_name(self, name);
    return !self->rule->each || close_target(self);
}

static bool add_named(finder *self, const char *name)
{
    so_selected item;
    return so_selector_find(self->selector, name, &item, self->error) &&
           add_members(self, item.nodes, item.count);
}

static bool add_list(finder *self, const char *list)
{
    for (so_selected item; list;)
        if (!so_selector_next(self->selector, &list, &item, self->error) ||
            !add_members(self, item.nodes, item.count) || !close_name(self, item.text))
            return false;
    return true;
}

static const char *row_name(const so_node_table *table, size_t row)
{
    return so_node_table_cell(table, row, table->name_column);
}

/* The table has been matched, unless its names may be those of groups. */
static bool add_row(finder *self, size_t row)
{
    const so_node_table *table = self->rule->node_table;
    size_t count;
    if (self->groups) {
        if (add_named(self, row_name(table, row)))
            return close_name(self, row_name(table, row));
        so_error_locate(self->error, table->name, so_node_table_line(table, row));
        return false;
    }
    const size_t *nodes = so_node_table_nodes(table, row, &count);
    /* A class that is a lesion by itself takes the members that have rows of their own too. */
    bool is_class = so_network_find_node(self->network, row_name(table, row)) == SO_NOT_FOUND;
    if (!*row_name(table, row))
        return true;
    return (self->rule->each && is_class ? add_named(self, row_name(table, row))
                                         : add_members(self, nodes, count)) &&
           close_name(self, row_name(table, row));
}

static bool add_all_rows(finder *self)
{
    const so_node_table *table = self->rule->node_table;
    size_t count = so_node_table_row_count(table), name_length = self->name.length;
    const size_t *rows = self->groups ? NULL : so_rows_in_use(table, &count);
    for (size_t i = 0; i < count; i++)
        if (!add_row(self, rows ? rows[i] : i))
            return false;
    if (!self->rule->each && (count > MOST_NAMES_FROM_A_FILE || table->applies)) {
        so_text stem = {0};
        so_put_stem(&stem, table->name);
        self->name.length = name_length;
        self->name.failed |= stem.failed;
        extend_name(self, so_text_string(&stem));
        so_text_free(&stem);
    }
    return true;
}

/* Sorts the rows that have nodes and a number, largest first. */
static bool rank_rows(finder *self, size_t column, so_keyed *ranked, size_t *count, so_arena *arena)
{
    const so_node_table *table = self->rule->node_table;
    bool *is_ranked = SO_TAKE(arena, so_network_node_count(self->network), bool);
    if (arena->failed)
        return so_fail_memory(self->error);
    size_t row_count, size;
    const size_t *rows = so_rows_in_use(table, &row_count);
    for (size_t i = 0; i < row_count; i++) {
        size_t row = rows[i];
        const size_t *nodes = so_node_table_nodes(table, row, &size);
        const char *cell = so_node_table_cell(table, row, column);
        if (size == 0 || !*cell || so_is_missing(cell))
            continue;
        if (is_ranked[nodes[0]])
            return so_fail_table_row(table, row, self->error,
                                     "'%s' has two rows to rank for replicate %llu of %s; give a "
                                     "table of these networks, or of a single one",
                                     row_name(table, row),
                                     (unsigned long long)so_network_replicate(self->network),
                                     so_network_label(self->network));
        is_ranked[nodes[0]] = true;
        double value;
        if (!so_node_table_number(table, row, column, &value, self->error))
            return false;
        ranked[(*count)++] = (so_keyed){-value, row};
    }
    so_sort_keyed(ranked, *count);
    return true;
}

static bool add_top_rows(finder *self, so_top_rows top)
{
    so_node_table *table = self->rule->node_table;
    so_arena arena = {0};
    size_t column, row_count, count = 0;
    so_rows_in_use(table, &row_count);
    so_keyed *ranked = SO_TAKE(&arena, row_count, so_keyed);
    bool ok = so_named_column(table, top.column, &column, self->error) &&
              rank_rows(self, column, ranked, &count, &arena) &&
              (top.count <= count ||
               so_fail_at(self->error, table->name, 0,
                          "only %zu rows have a number in column %s; ask `top` for fewer", count,
                          so_column_title(table, column).text));
    for (size_t k = 0; ok && k < top.count; k++)
        ok = add_row(self, ranked[k].item);
    if (ok && top.count < count && ranked[top.count].key == ranked[top.count - 1].key &&
        so_first_mention(&table->noted, "tie"))
        so_note(self->error, "%s: '%s' and '%s' tie for place %zu; the earlier row was taken",
                table->name, row_name(table, ranked[top.count - 1].item),
                row_name(table, ranked[top.count].item), top.count);
    so_arena_free(&arena);
    if (!ok || self->rule->each)
        return ok;
    char name[128];
    snprintf(name, sizeof name, "top%zu:%.100s", top.count, top.column);
    self->name.length = 0;
    extend_name(self, name);
    return close_target(self);
}

static bool add_named_targets(finder *self)
{
    const so_target_rule *rule = self->rule;
    if (rule->node_table && !self->groups &&
        !so_node_table_match(rule->node_table, self->network, SO_UNKNOWN_REFUSED, self->error))
        return false;
    for (size_t i = 0; i < rule->list_count; i++)
        if (!add_list(self, rule->lists[i]))
            return false;
    if (rule->node_table && rule->top_count == 0 && !add_all_rows(self))
        return false;
    if (self->name.length > 0 && !close_target(self))
        return false;
    for (size_t i = 0; i < rule->top_count; i++)
        if (!add_top_rows(self, rule->tops[i]))
            return false;
    return true;
}

static bool add_single(finder *self, const char *name)
{
    extend_name(self, name);
    return add_named(self, name) && close_target(self);
}

static bool add_targets(finder *self)
{
    const so_target_rule *rule = self->rule;
    if (rule->list_count > 0 || rule->node_table)
        return add_named_targets(self);
    if (rule->cut_count > 0)
        return true;
    bool ok = true;
    if (self->groups)
        for (size_t group = 0; ok && group < so_groups_count(self->groups); group++)
            ok = add_single(self, so_groups_name(self->groups, group));
    else if (rule->each)
        for (size_t node = 0; ok && node < so_network_node_count(self->network); node++)
            ok = add_single(self, so_network_node_name(self->network, node));
    return ok;
}

/* Where names are given, the table may be there only for their `column=value`. It then needs no
 * column of groups. */
static bool find_groups(finder *self)
{
    const so_target_rule *rule = self->rule;
    if (!rule->group_table)
        return true;
    bool is_optional = !rule->group_column && (rule->list_count > 0 || rule->cut_count > 0);
    so_error attempt = *self->error;
    self->groups = so_groups_new(rule->group_table, rule->group_column, self->network,
                                 is_optional ? &attempt : self->error);
    so_selector_set_groups(self->selector, self->groups);
    return self->groups || is_optional;
}

bool so_find_targets(const so_target_rule *rule, const so_network *network, so_targets *targets,
                     so_error *error)
{
    if (rule->top_count > 0 && (!rule->node_table || rule->group_table))
        return so_fail(error, SO_BAD_USAGE, "`top` needs a `nodes-file` to rank, and no `groups`");
    so_arena arena = {0};
    finder self = {.rule = rule,
                   .network = network,
                   .targets = targets,
                   .error = error,
                   .is_member = SO_TAKE(&arena, so_network_node_count(network), bool)};
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              (self.selector = so_selector_open(network, rule->group_table, error)) &&
              find_groups(&self) && add_targets(&self);
    so_selector_close(self.selector);
    so_groups_free(self.groups);
    so_text_free(&self.name);
    so_arena_free(&arena);
    return ok;
}
