/* The settings of an inhibition, and the policies that follow a table. */
#include "select/signs/signs.h"
#include "select/tables/tables.h"

#include <stdlib.h>

static const so_column_purpose TRANSMITTERS = {"transmitter", SO_TRANSMITTER_HEADINGS};
static const so_column_purpose SIGNS = {"sign", SO_SIGN_HEADINGS "|" SO_TRANSMITTER_HEADINGS};

struct so_inhibition {
    so_sign_rule rule;
    so_node_table *table, *built_in;
    const char *column;
    bool flips;
    double flip;
    size_t unlisted_noted; /* so that replicates do not repeat a note */
};

so_inhibition *so_inhibition_new(so_policy policy, so_error *error)
{
    return SO_NEW(so_inhibition, error, .rule = {.policy = policy, .fraction = 0.3, .seed = 1});
}

void so_inhibition_free(so_inhibition *inhibition)
{
    if (inhibition)
        so_node_table_free(inhibition->built_in);
    free(inhibition);
}

void so_inhibition_set_fraction(so_inhibition *inhibition, double fraction)
{
    inhibition->rule.fraction = fraction;
}

void so_inhibition_set_seed(so_inhibition *inhibition, uint64_t seed)
{
    inhibition->rule.seed = seed;
}

void so_inhibition_set_spare_gaps(so_inhibition *inhibition, bool spare_gaps)
{
    inhibition->rule.spare_gaps = spare_gaps;
}

void so_inhibition_set_flip(so_inhibition *inhibition, double chance)
{
    inhibition->flips = true;
    inhibition->flip = chance;
}

void so_inhibition_set_table(so_inhibition *inhibition, so_node_table *table, const char *column)
{
    inhibition->table = table;
    inhibition->column = column;
}

void so_inhibition_set_inhibitory(so_inhibition *inhibition, const char *transmitters)
{
    if (so_policy_follows_table(inhibition->rule.policy))
        inhibition->rule.inhibitory = transmitters;
}

/* One network's signs in the making. */
typedef struct {
    const so_inhibition *inhibition;
    so_edge_table edges; /* holds the table, the network and the memory */
    size_t column;
    bool holds_transmitters;
    bool *is_negative; /* by value of the column */
    so_listed_sign *by_edge;
} reading;

static so_column_purpose purpose_of(const reading *self)
{
    return self->holds_transmitters ? TRANSMITTERS : SIGNS;
}

static bool judge_values(reading *self, so_error *error)
{
    so_node_table *table = self->edges.table;
    self->holds_transmitters |=
        so_is_one_of(so_node_table_heading(table, self->column), SO_TRANSMITTER_HEADINGS);
    const char *inhibitory = self->inhibition->rule.inhibitory;
    self->is_negative =
        SO_TAKE(&self->edges.arena, table->columns[self->column].values.count, bool);
    if (!self->is_negative)
        return so_fail_memory(error);
    if (!self->holds_transmitters)
        return so_judge_signs(table, self->column, self->is_negative, error);
    return so_judge_transmitters(table, self->column, inhibitory ? inhibitory : "GABA",
                                 self->is_negative, error);
}

static bool refuse_table(const reading *self, so_error *error)
{
    return so_fail_at(error, self->edges.table->name, 0,
                      "it names no node of %s; give a `table` for this animal",
                      so_network_label(self->edges.network));
}

static bool follow_node_rows(reading *self, so_error *error)
{
    so_node_table *table = self->edges.table;
    const so_network *network = self->edges.network;
    so_listed_sign *by_node =
        SO_TAKE(&self->edges.arena, so_network_node_count(network), so_listed_sign);
    if (!(by_node || so_fail_memory(error)) ||
        !so_match_column(table, network, self->inhibition->column, purpose_of(self), &self->column,
                         error) ||
        !so_report_unknown_rows(table, network, SO_UNKNOWN_NOTED, error) ||
        !(table->matched_nodes > 0 || refuse_table(self, error)) || !judge_values(self, error))
        return false;
    size_t row_count, count;
    const size_t *rows = so_rows_in_use(table, &row_count);
    for (size_t i = 0; i < row_count; i++) {
        size_t row = rows[i];
        const size_t *nodes = so_node_table_nodes(table, row, &count);
        bool is_negative = self->is_negative[so_value_at(table, row, self->column)];
        so_listed_sign sign = is_negative ? SO_NEGATIVE : SO_POSITIVE;
        for (size_t k = 0; k < count; k++) {
            if (by_node[nodes[k]] != SO_UNLISTED && by_node[nodes[k]] != sign)
                return so_check_merged_node(table, network, nodes[k], self->column, error) &&
                       so_fail_table_row(
                           table, row, error,
                           "an earlier row for '%s' gives the other sign; keep one of the two",
                           so_node_table_cell(table, row, table->name_column));
            by_node[nodes[k]] = sign;
        }
    }
    const so_edge *edges = so_network_edges(network);
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        self->by_edge[e] = by_node[edges[e].source];
    return true;
}

/* Without a familiar heading, the values are in the third column of three, or of a table with no
 * header. */
static bool choose_edge_column(reading *self, so_column_purpose purpose, so_error *error)
{
    so_node_table *table = self->edges.table;
    if (self->inhibition->column)
        return so_named_column(table, self->inhibition->column, &self->column, error);
    self->column = so_headed_column(table, purpose.headings);
    if (self->column == SO_NOT_FOUND) {
        size_t first = so_is_index_column(table, 0);
        while (first < table->column_count && so_column_is_empty(table, first))
            first++;
        self->column = first + 2;
        const char *heading = so_node_table_heading(table, self->column);
        if (table->header == SO_KNOWN_HEADER &&
            (table->column_count != first + 3 || self->holds_transmitters ||
             so_is_one_of(heading, SO_SOURCE_HEADINGS "|" SO_TARGET_HEADINGS)))
            return so_refuse_to_choose(table, purpose, error);
        if (self->column >= table->column_count)
            return so_fail_table_row(table, 0, error,
                                     "no row gives a sign; it belongs in column 3");
    }
    so_note_choice(table, self->column, purpose, error);
    return true;
}

static bool follow_edge_rows(reading *self, so_error *error)
{
    so_node_table *table = self->edges.table;
    bool names_a_node;
    if (!choose_edge_column(self, purpose_of(self), error))
        return false;
    return so_check_values(table, self->column, error) &&
           (self->edges.place || so_match_edge_table(&self->edges, self->column, error)) &&
           judge_values(self, error) && so_report_edge_names(&self->edges, &names_a_node, error) &&
           (names_a_node || refuse_table(self, error)) &&
           so_follow_edge_rows(&self->edges, self->column, self->is_negative,
                               self->holds_transmitters, self->by_edge, error);
}

/* Whether a table of signs with a column of names, and no headings for ends, is about edges all the
 * same. A heading such as "partner" says so, as do names that repeat and rows that are edges. */
static bool pairs_nodes(reading *self, size_t names, size_t values)
{
    const so_node_table *table = self->edges.table;
    for (size_t column = 0; column < table->column_count; column++)
        if (so_is_one_of(so_node_table_heading(table, column), SO_TERM_PARTNER))
            return true;
    size_t rows = so_node_table_row_count(table);
    return (table->column_count > 2 && table->columns[names].values.count <= rows) ||
           (so_match_edge_table(&self->edges, values, &(so_error){0}) &&
            2 * self->edges.rows_with_edges > rows);
}

static size_t count_rows_with_nodes(const reading *self, size_t names)
{
    size_t count = 0;
    for (size_t row = 0; row < so_node_table_row_count(self->edges.table); row++) {
        const char *name = so_node_table_cell(self->edges.table, row, names);
        count += so_network_find_node(self->edges.network, name) != SO_NOT_FOUND;
    }
    return count;
}

/* Whether the rows are edges or nodes. The headings decide, unless they allow both, as in
 * neuPrint's table of neurons, which counts synapses under 'pre' and 'post'. Then the rows decide.
 */
static bool is_about_edges(reading *self, bool *answer, so_error *error)
{
    so_node_table *table = self->edges.table;
    size_t names = so_headed_column(table, SO_NODE_HEADINGS);
    size_t values = so_headed_column(table, SIGNS.headings);
    *answer = self->inhibition->rule.policy == SO_INHIBIT_PREDICTED || so_heads_edges(table);
    if (!*answer || names == SO_NOT_FOUND)
        return true;
    if (self->inhibition->column &&
        !so_named_column(table, self->inhibition->column, &values, error))
        return false;
    if (!so_heads_edges(table))
        *answer = pairs_nodes(self, names, values);
    else if (so_match_edge_table(&self->edges, values, error))
        *answer = self->edges.rows_with_edges >= SO_MAX(count_rows_with_nodes(self, names), 1);
    else
        return false;
    return true;
}

/* The share of the chemical edges between the hermaphrodite's neurons that fenyves-signs covers. */
static const double FENYVES_COVERAGE = 0.46;

/* An edge that no row covers is positive, so a network that the table covers badly has less
 * inhibition for that reason alone. A table is taken to be whole for the animal that it was made
 * for, unless it is Fenyves's predictions, or lists only what inhibits. Edges differ more between
 * animals than cells do, so a table of edges is allowed to miss more. */
static void report_coverage(const reading *self, bool is_by_edge, size_t covered, size_t chemical,
                            const so_error *error)
{
    const so_node_table *table = self->edges.table;
    const char *label = so_network_label(self->edges.network);
    bool is_fenyves = table->is_built_in && is_by_edge, lists_positive = false;
    for (size_t row = 0; !lists_positive && row < so_node_table_row_count(table); row++)
        lists_positive = !self->is_negative[so_value_at(table, row, self->column)];
    double share = (double)covered / (double)chemical, usual = is_fenyves ? FENYVES_COVERAGE : 1;
    if (!lists_positive || share >= usual * (is_by_edge ? 0.5 : 0.75)) {
        so_note(error, "%s: no row covers %zu of the chemical edges of %s; they are positive",
                table->name, chemical - covered, label);
        return;
    }
    so_warn(error,
            "%s covers only %d%% of the chemical edges of %s%s; the rest are positive, so a "
            "difference from another network may be one of coverage; give a `table` made for this "
            "animal, or keep the same nodes of each with so-select",
            table->name, (int)(100 * share + 0.5), label,
            is_fenyves ? ", against 46% in the hermaphrodite that it was made for" : "");
}

static void list_negative(so_inhibition *inhibition, const reading *self, bool is_by_edge,
                          bool *listed, const so_error *error)
{
    const so_network *network = self->edges.network;
    const so_edge *edges = so_network_edges(network);
    size_t chemical = 0, unlisted = 0;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        listed[e] = self->by_edge[e] == SO_NEGATIVE;
        chemical += edges[e].type != SO_ELECTRICAL;
        unlisted += self->by_edge[e] == SO_UNLISTED && edges[e].type != SO_ELECTRICAL;
    }
    if (unlisted > 0 && unlisted != inhibition->unlisted_noted)
        report_coverage(self, is_by_edge, chemical - unlisted, chemical, error);
    inhibition->unlisted_noted = unlisted;
}

static bool follow_table(so_inhibition *inhibition, so_network *network, so_error *error)
{
    bool by_transmitter = inhibition->rule.policy == SO_INHIBIT_TRANSMITTER, by_edge;
    if (!inhibition->table && !inhibition->built_in &&
        !(inhibition->built_in = so_node_table_read_text(
              by_transmitter ? "fenyves-transmitters" : "fenyves-signs", error)))
        return false;
    reading self = {.inhibition = inhibition,
                    .edges = {.table = inhibition->table ? inhibition->table : inhibition->built_in,
                              .network = network},
                    .holds_transmitters = by_transmitter || inhibition->rule.inhibitory};
    self.by_edge = SO_TAKE(&self.edges.arena, so_network_edge_count(network), so_listed_sign);
    bool *listed = SO_TAKE(&self.edges.arena, so_network_edge_count(network), bool);
    bool ok = (!self.edges.arena.failed || so_fail_memory(error)) &&
              is_about_edges(&self, &by_edge, error) &&
              (by_edge ? follow_edge_rows(&self, error) : follow_node_rows(&self, error));
    if (ok) {
        so_sign_rule rule = inhibition->rule;
        list_negative(inhibition, &self, by_edge, listed, error);
        rule.listed = listed;
        ok = so_set_signs(network, &rule, error);
    }
    so_arena_free(&self.edges.arena);
    return ok;
}

bool so_inhibition_apply(so_inhibition *inhibition, so_network *network, so_error *error)
{
    const so_sign_rule *rule = &inhibition->rule;
    if ((unsigned)rule->policy > SO_INHIBIT_KEEP)
        return so_fail(error, SO_BAD_USAGE, "there is no `policy` number %d", (int)rule->policy);
    if (so_policy_draws(rule->policy) && !(rule->fraction >= 0 && rule->fraction <= 1))
        return so_fail(error, SO_BAD_USAGE, "`fraction` must be from 0 to 1");
    if (inhibition->flips && !(inhibition->flip >= 0 && inhibition->flip <= 1))
        return so_fail(error, SO_BAD_USAGE, "`flip` must be from 0 to 1");
    if (rule->policy == SO_INHIBIT_KEEP && !inhibition->flips)
        return true;
    if (so_network_has_original(network))
        return so_fail_at(
            error, so_network_label(network), 0,
            "it would be scored on the signs from before learning, which it still "
            "carries; put so-inhibit before the run, or save without --keep-original");
    bool ok = true;
    if (so_policy_follows_table(rule->policy))
        ok = follow_table(inhibition, network, error);
    else if (rule->policy != SO_INHIBIT_KEEP)
        ok = so_set_signs(network, rule, error);
    return ok &&
           (!inhibition->flips || so_flip_signs(network, inhibition->flip, rule->seed, error));
}

bool so_inhibit(so_network *network, so_policy policy, double fraction, uint64_t seed,
                so_error *error)
{
    so_inhibition inhibition = {.rule = {.policy = policy, .fraction = fraction, .seed = seed}};
    bool ok = so_inhibition_apply(&inhibition, network, error);
    so_node_table_free(inhibition.built_in);
    return ok;
}
