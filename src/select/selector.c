#include "select/selector.h"

#include "formats/normalise-name.h"
#include "network/clusters.h"
#include "network/history.h"
#include "select/near-names.h"
#include "select/tables/name-matcher.h"
#include "select/tables/tables.h"

#include <stdlib.h>
#include <strings.h>

/* A text with commas or plus signs is tried as a single name only up to this length, so that a long
 * list is read in linear time. */
enum { LONGEST_NAME = 1024 };

struct so_selector {
    const so_network *network;
    so_node_table *table, *worm; /* the worm's is read when first needed, if none was given */
    const so_groups *groups;
    bool names_clusters;
    so_names *missing;
    bool skips_any; /* and not only the names that the table knows */
    so_name_index names;

    /* The item in hand. */
    so_text item, term, heading;
    size_t *nodes, count;
    bool *is_member; /* by node */

    /* The names that matched nothing, which are reported together. */
    so_name_list unknown;
    char first_unknown[LONGEST_NAME];
};

so_selector *so_selector_open(const so_network *network, so_node_table *table, so_error *error)
{
    so_selector *self = malloc(sizeof *self);
    if (self) {
        *self = (so_selector){.network = network, .table = table, .names.network = network};
        self->nodes = SO_TAKE(&self->names.arena, so_network_node_count(network), size_t);
        self->is_member = SO_TAKE(&self->names.arena, so_network_node_count(network), bool);
        if (!self->names.arena.failed)
            return self;
    }
    so_selector_close(self);
    (void)so_fail_memory(error);
    return NULL;
}

void so_selector_close(so_selector *self)
{
    if (!self)
        return;
    so_node_table_free(self->worm);
    so_name_index_free(&self->names);
    so_text_free(&self->item);
    so_text_free(&self->term);
    so_text_free(&self->heading);
    free(self);
}

void so_selector_set_groups(so_selector *self, const so_groups *groups)
{
    self->groups = groups;
}

void so_selector_name_clusters(so_selector *self)
{
    self->names_clusters = true;
}

void so_selector_skip_absent(so_selector *self, so_names *missing)
{
    self->missing = missing;
    self->skips_any = so_network_lost_nodes(self->network);
}

static void add_nodes(so_selector *self, const size_t *nodes, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        if (!self->is_member[nodes[k]])
            self->nodes[self->count++] = nodes[k];
        self->is_member[nodes[k]] = true;
    }
}

/* Spaces before the comma, plus sign or equals sign that ends the part do not count. */
static const char *copy_part(so_text *copy, const char *text, size_t length)
{
    if (text[length] != '\0')
        while (length > 0 && text[length - 1] == ' ')
            length--;
    copy->length = 0;
    so_put_bytes(copy, text, length);
    return so_text_string(copy);
}

/* What follows the separator at `end`, without leading spaces, or NULL at the end of the text. */
static const char *skip_separator(const char *end)
{
    return *end ? end + 1 + strspn(end + 1, " ") : NULL;
}

static bool open_table(so_selector *self, so_error *error)
{
    if (!self->table)
        self->table = self->worm = so_node_table_read_text("worm", error);
    return self->table != NULL;
}

static bool add_cluster(so_selector *self, const char *name, so_error *error)
{
    enum { SHOWN = 12 };
    const so_network *network = self->network;
    if (!so_require_clusters(network, "choosing by cluster", error))
        return false;
    size_t scope = so_network_find_scope(network, name), count = so_network_scope_count(network);
    if (scope != SO_NOT_FOUND) {
        for (size_t node = 0; node < so_network_node_count(network); node++)
            if (so_network_in_scope(network, node, scope))
                add_nodes(self, &node, 1);
        return true;
    }
    if (self->skips_any)
        return so_names_add(self->missing, so_text_string(&self->term), NULL, error);
    so_text advice = {0};
    so_near_names near = {.wanted = name};
    for (scope = 1; count > 1 + SHOWN && scope < count; scope++)
        so_offer_name(&near, NULL, so_network_scope_name(network, scope));
    if (!so_put_near_names(&advice, &near)) {
        so_put(&advice, "; choose from ");
        for (scope = 1; scope < SO_MIN(count, 1 + SHOWN); scope++)
            so_put_format(&advice, "%s, ", so_network_scope_name(network, scope));
        so_put(&advice, count > 1 + SHOWN ? "..., or all" : "or all");
    }
    (void)so_fail_at(error, so_network_label(network), 0, "there is no cluster '%s'%s", name,
                     so_text_string(&advice));
    so_text_free(&advice);
    return false;
}

/* Adds the nodes of the table's rows that have this value. Where no cell is spelled the same,
 * letter case and leading zeros do not count. A merged node must have the value in all its rows. */
static bool add_rows(so_selector *self, const char *heading, const char *value, size_t *column,
                     bool *found, so_error *error)
{
    enum { HAS_VALUE = 1, HAS_ANOTHER = 2 };
    so_node_table *table = self->table;
    *found = false;
    if (!so_match_column(table, self->network, heading, (so_column_purpose){"group", ""}, column,
                         error))
        return false;
    if (table->matched_nodes == 0)
        return true;
    so_arena arena = {0};
    so_text form = {0}, cell_form = {0};
    char *seen = SO_TAKE(&arena, so_network_node_count(self->network), char);
    bool ok = seen || so_fail_memory(error);
    bool is_exact = so_names_find(&table->columns[*column].values, value) != SO_NOT_FOUND;
    const char *wanted = is_exact ? value : so_normalise_name(&form, value);
    size_t row_count, count;
    const size_t *rows = so_rows_in_use(table, &row_count);
    for (size_t i = 0; ok && i < row_count; i++) {
        const size_t *nodes = so_node_table_nodes(table, rows[i], &count);
        const char *cell = so_node_table_cell(table, rows[i], *column);
        if (count == 0 || !*cell)
            continue;
        bool has_value = so_equal(is_exact ? cell : so_normalise_name(&cell_form, cell), wanted);
        if (has_value)
            add_nodes(self, nodes, count);
        *found |= has_value;
        seen[nodes[0]] |= has_value ? HAS_VALUE : HAS_ANOTHER;
        if (seen[nodes[0]] == (HAS_VALUE | HAS_ANOTHER))
            ok = so_check_merged_node(table, self->network, nodes[0], *column, error);
    }
    ok = ok && (!(form.failed || cell_form.failed) || so_fail_memory(error));
    so_text_free(&form);
    so_text_free(&cell_form);
    so_arena_free(&arena);
    return ok;
}

/* For a value that no node has. It fails, unless such values are skipped. */
static bool refuse_value(so_selector *self, const char *heading, size_t column, const char *value,
                         so_error *error)
{
    const so_node_table *table = self->table;
    const char *label = so_network_label(self->network);
    if (table->matched_nodes == 0)
        return so_fail_at(error, table->name, 0,
                          "it lists no node of %s, so none has %s=%s; give `groups` a table of "
                          "these nodes",
                          label, heading, value);
    const so_names *values = &table->columns[column].values;
    so_near_names near = {.wanted = value};
    so_name_list all = {0};
    so_text advice = {0};
    for (size_t each = 1; each < values->count; each++) {
        so_offer_name(&near, heading, so_names_at(values, each));
        so_name_list_add(&all, so_names_at(values, each), "");
    }
    bool is_known = near.count > 0 && near.distance == 0;
    if (is_known && self->skips_any)
        return so_names_add(self->missing, so_text_string(&self->term), NULL, error);
    if (is_known)
        so_put_format(&advice, ", though others in %s do", table->name);
    else if (!so_put_near_names(&advice, &near))
        so_put_format(&advice, "; the values in %s are %s", table->name, so_name_list_text(&all));
    so_error_set(error, SO_BAD_DATA, "no node of %s has %s=%s%s", label, heading, value,
                 so_text_string(&advice));
    so_text_free(&advice);
    return false;
}

static bool add_by_column(so_selector *self, const char *term, so_error *error)
{
    const char *equals = strchr(term, '='), *value = skip_separator(equals);
    const char *heading = copy_part(&self->heading, term, (size_t)(equals - term));
    /* Headings are matched without their punctuation, so role!=motor would pass for role=motor. */
    if (strpbrk(heading, "!<>~^&|"))
        return so_fail(error, SO_BAD_USAGE,
                       "'%.200s': a selector knows only COLUMN=VALUE; to leave nodes out, use "
                       "'so-select --drop'",
                       term);
    if (so_means_own_clusters(self->table, heading))
        return add_cluster(self, value, error);
    size_t column;
    bool found;
    return open_table(self, error) && add_rows(self, heading, value, &column, &found, error) &&
           (found || refuse_value(self, heading, column, value, error));
}

/* The group that is spelled the same. Unless a node is, letter case does not count either, so that
 * "da" is not the class DA among groups of transmitters. */
static size_t find_group(const so_selector *self, const char *name)
{
    if (!self->groups)
        return SO_NOT_FOUND;
    size_t found = so_groups_find(self->groups, name), matches = 0;
    if (found != SO_NOT_FOUND || so_network_find_node(self->network, name) != SO_NOT_FOUND)
        return found;
    for (size_t group = 0; group < so_groups_count(self->groups); group++)
        if (strcasecmp(so_groups_name(self->groups, group), name) == 0) {
            found = group;
            matches++;
        }
    return matches == 1 ? found : SO_NOT_FOUND;
}

/* A class is one of the column `class` in the user's table, or else a class or pair of the worm. */
static bool add_class(so_selector *self, const char *name, bool *found, so_error *error)
{
    size_t column, count;
    *found = false;
    if (self->table && !self->table->is_built_in &&
        so_node_table_find_column(self->table, "class") != SO_NOT_FOUND &&
        !add_rows(self, "class", name, &column, found, error))
        return false;
    if (*found)
        return true;
    for (so_worm_kind kind = 0; kind < SO_WORM_KINDS; kind++) {
        if (!so_find_members(&self->names, name, kind, &count, error))
            return false;
        add_nodes(self, self->names.members, count);
        *found |= count > 0;
    }
    return true;
}

/* Whether a name is that of a cell, pair or class in a table that lists most of the network's nodes
 * one by one. It is then no slip, but something that this animal lacks, as a young worm lacks HSN.
 */
static bool is_absent_cell(so_selector *self, const char *name)
{
    if (!open_table(self, &(so_error){0}) ||
        !so_node_table_match(self->table, self->network, SO_UNKNOWN_IGNORED, &(so_error){0}))
        return false;
    const so_node_table *table = self->table;
    const size_t columns[] = {so_likeliest_name_column(table),
                              so_node_table_find_column(table, "class"),
                              so_node_table_find_column(table, "pair")};
    if (table->name_column != columns[0] ||
        2 * table->matched_nodes <= so_network_node_count(self->network))
        return false;
    for (size_t k = 0; *name && k < SO_COUNT(columns); k++)
        if (columns[k] != SO_NOT_FOUND &&
            so_names_find(&table->columns[columns[k]].values, name) != SO_NOT_FOUND)
            return true;
    return false;
}

/* Adds the nodes of one name, or records it as unknown. */
static bool add_term(so_selector *self, const char *term, so_error *error)
{
    size_t group = find_group(self, term), node, count;
    if (group != SO_NOT_FOUND) {
        const size_t *nodes = so_groups_nodes(self->groups, group, &count);
        add_nodes(self, nodes, count);
        return true;
    }
    if (self->names_clusters) {
        if (strchr(term, '=') && so_network_find_scope(self->network, term) == SO_NOT_FOUND)
            return add_by_column(self, term, error);
        return add_cluster(self, term, error);
    }
    if (!so_find_spelling(&self->names, term, &node, error))
        return false;
    if (node != SO_NOT_FOUND) {
        add_nodes(self, &node, 1);
        return true;
    }
    if (strchr(term, '='))
        return add_by_column(self, term, error);
    bool found;
    if (!add_class(self, term, &found, error))
        return false;
    if (found)
        return true;
    if (self->skips_any || (self->missing && is_absent_cell(self, term)))
        return so_names_add(self->missing, term, NULL, error);
    if (self->unknown.count == 0)
        snprintf(self->first_unknown, sizeof self->first_unknown, "%s", term);
    so_name_list_add(&self->unknown, term, "'");
    return true;
}

/* Whether a text is exactly one name, although it may hold commas or plus signs. */
static bool is_one_name(so_selector *self, const char *text)
{
    if (strnlen(text, LONGEST_NAME) == LONGEST_NAME)
        return false;
    size_t (*find)(const so_network *, const char *) =
        self->names_clusters ? so_network_find_scope : so_network_find_node;
    if (find(self->network, text) != SO_NOT_FOUND || find_group(self, text) != SO_NOT_FOUND)
        return true;
    const char *equals = strchr(text, '='), *value = equals ? equals + 1 : text;
    const char *heading =
        equals ? copy_part(&self->heading, text, (size_t)(equals - text)) : "class";
    if (so_means_own_clusters(self->table, heading))
        return so_network_find_scope(self->network, value) != SO_NOT_FOUND;
    if (!strpbrk(value, ",+") || !(equals ? open_table(self, &(so_error){0}) : self->table != NULL))
        return false;
    size_t column = so_node_table_find_column(self->table, heading);
    return column != SO_NOT_FOUND &&
           so_names_find(&self->table->columns[column].values, value) != SO_NOT_FOUND;
}

/* Replaces the nodes in hand by those of one item. */
static bool find_item(so_selector *self, const char *text, so_error *error)
{
    while (self->count > 0)
        self->is_member[self->nodes[--self->count]] = false;
    for (const char *rest = text; rest;) {
        size_t length = is_one_name(self, rest) ? strlen(rest) : strcspn(rest, "+");
        if (!add_term(self, copy_part(&self->term, rest, length), error))
            return false;
        rest = skip_separator(rest + length);
    }
    return !(self->item.failed || self->term.failed || self->heading.failed) ||
           so_fail_memory(error);
}

/* Takes the first item off a list. */
static const char *next_item(so_selector *self, const char **list)
{
    const char *text = *list;
    size_t length = is_one_name(self, text) ? strlen(text) : strcspn(text, ",");
    *list = skip_separator(text + length);
    return copy_part(&self->item, text, length);
}

/* Offers the values that the table gives this network's nodes. Where those are merged, the names of
 * single cells and pairs are of no use. */
static void offer_values(so_node_table *table, const so_network *network, so_near_names *near)
{
    if (!so_node_table_match(table, network, SO_UNKNOWN_IGNORED, &(so_error){0}))
        return;
    size_t cells = so_likeliest_name_column(table);
    for (size_t column = 0; column < table->column_count; column++) {
        const char *heading = so_node_table_heading(table, column);
        bool is_pair = table->is_built_in && so_equal(heading, "pair");
        if (!*heading || column == table->name_column || column == cells ||
            so_equal(heading, "mirror") || (is_pair && table->name_column != cells))
            continue;
        bool is_bare = is_pair || so_is_one_of(heading, "class");
        for (size_t row = 0, count; row < so_node_table_row_count(table); row++)
            if (so_node_table_nodes(table, row, &count) && count > 0)
                so_offer_name(near, is_bare ? NULL : heading,
                              so_node_table_cell(table, row, column));
    }
}

/* Offers every name that would have worked. */
static void offer_names(so_selector *self, so_near_names *near)
{
    const so_network *network = self->network;
    if (open_table(self, &(so_error){0}))
        offer_values(self->table, network, near);
    for (size_t node = 0; node < so_network_node_count(network); node++)
        so_offer_name(near, NULL, so_network_node_name(network, node));
    for (size_t scope = 1; scope < so_network_scope_count(network); scope++)
        so_offer_name(near, "cluster", so_network_scope_name(network, scope));
}

/* Fails if any name since the last call has matched nothing. */
static bool check_names(so_selector *self, so_error *error)
{
    if (self->unknown.count == 0)
        return true;
    so_near_names near = {.wanted = self->first_unknown};
    so_text advice = {0};
    offer_names(self, &near);
    if (self->groups) {
        so_name_list groups = {0};
        for (size_t group = 0; group < so_groups_count(self->groups); group++)
            so_name_list_add(&groups, so_groups_name(self->groups, group), "");
        so_put_format(&advice, "; the groups are %s", so_name_list_text(&groups));
    }
    if (!so_put_near_names(&advice, &near) && !self->groups)
        so_put(&advice, "; 'so-write --format nodes' lists its nodes");
    so_error_set(error, SO_BAD_DATA, "%s has no %s called %s%s", so_network_label(self->network),
                 self->groups ? "group or node" : "node or class of neurons",
                 so_name_list_text(&self->unknown), so_text_string(&advice));
    so_text_free(&advice);
    self->unknown = (so_name_list){0};
    return false;
}

static int compare_nodes(const void *left, const void *right)
{
    return SO_ORDER(*(const size_t *)left, *(const size_t *)right);
}

bool so_selector_find(so_selector *self, const char *text, so_selected *item, so_error *error)
{
    if (!find_item(self, text, error) || !check_names(self, error))
        return false;
    qsort(self->nodes, self->count, sizeof *self->nodes, compare_nodes);
    *item = (so_selected){text, self->nodes, self->count};
    return true;
}

bool so_selector_next(so_selector *self, const char **list, so_selected *item, so_error *error)
{
    return so_selector_find(self, next_item(self, list), item, error);
}

bool so_select_nodes_with(const so_network *network, const char *selector, so_node_table *groups,
                          bool *selected, so_error *error)
{
    so_selector *self = so_selector_open(network, groups, error);
    bool ok = self != NULL;
    while (ok && selector) {
        ok = find_item(self, next_item(self, &selector), error);
        for (size_t k = 0; ok && k < self->count; k++)
            selected[self->nodes[k]] = true;
    }
    ok = ok && check_names(self, error);
    so_selector_close(self);
    return ok;
}

bool so_select_nodes(const so_network *network, const char *names, bool *selected, so_error *error)
{
    return so_select_nodes_with(network, names, NULL, selected, error);
}
