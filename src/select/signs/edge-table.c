#include "select/signs/signs.h"

#include "select/tables/name-matcher.h"
#include "select/tables/tables.h"

#include <math.h>

enum { SOURCE, TARGET };

bool so_heads_edges(const so_node_table *table)
{
    return so_end_column(table, SO_SOURCE_END) != SO_NOT_FOUND &&
           so_end_column(table, SO_TARGET_END) != SO_NOT_FOUND;
}

static bool find_ends(so_edge_table *edges, size_t value_column, so_error *error)
{
    const so_node_table *table = edges->table;
    size_t *column = edges->column;
    column[SOURCE] = so_end_column(table, SO_SOURCE_END);
    column[TARGET] = so_end_column(table, SO_TARGET_END);
    if (so_heads_edges(table))
        return true;
    size_t others = 0;
    for (size_t each = 0; each < table->column_count; each++) {
        if (each == value_column || so_column_is_empty(table, each) ||
            so_is_index_column(table, each))
            continue;
        others++;
        if (each != column[SOURCE] && each != column[TARGET] && others <= 2)
            column[column[SOURCE] == SO_NOT_FOUND ? SOURCE : TARGET] = each;
    }
    return others == 2 || (others > 2 && table->header != SO_KNOWN_HEADER) ||
           so_fail_at(
               error, table->name, 0,
               "it needs the columns 'source' and 'target'; give two columns those headings");
}

static const so_edge *edge_at(const so_edge_table *edges, size_t place)
{
    return &so_network_edges(edges->network)[edges->outgoing.edge[place]];
}

/* Where the edges from source to target begin, or SO_NOT_FOUND. */
static size_t find_edges(const so_edge_table *edges, size_t source, size_t target)
{
    if (source == SO_NOT_FOUND || target == SO_NOT_FOUND)
        return SO_NOT_FOUND;
    size_t low = edges->outgoing.start[source], end = edges->outgoing.start[source + 1];
    for (size_t high = end; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (edge_at(edges, middle)->target < target)
            low = middle + 1;
        else
            high = middle;
    }
    return low < end && edge_at(edges, low)->target == target ? low : SO_NOT_FOUND;
}

static size_t end_node(const so_edge_table *edges, size_t row, size_t end)
{
    return edges->node_of[end][so_value_at(edges->table, row, edges->column[end])];
}

static bool match_end(so_edge_table *edges, size_t end, so_error *error)
{
    const so_node_table *table = edges->table;
    const so_names *names = &table->columns[edges->column[end]].values;
    size_t culprit;
    if (!(edges->node_of[end] = SO_TAKE(&edges->arena, names->count, size_t)))
        return so_fail_memory(error);
    if (so_match_spellings(names, edges->network, edges->node_of[end], &culprit, error))
        return true;
    so_error_locate(error, table->name, so_line_of_value(table, edges->column[end], culprit));
    return false;
}

bool so_match_edge_table(so_edge_table *edges, size_t value_column, so_error *error)
{
    so_node_table *table = edges->table;
    if (!find_ends(edges, value_column, error) || !match_end(edges, SOURCE, error) ||
        !match_end(edges, TARGET, error))
        return false;
    size_t first_source = so_stored_value(table, 0, edges->column[SOURCE]);
    if (table->header == SO_GUESSED_HEADER && edges->node_of[SOURCE][first_source] != SO_NOT_FOUND)
        table->header = SO_NO_HEADER;
    edges->outgoing = so_edges_by_source(edges->network, &edges->arena);
    edges->place = SO_TAKE(&edges->arena, so_node_table_row_count(table), size_t);
    if (edges->arena.failed)
        return so_fail_memory(error);
    for (size_t row = 0; row < so_node_table_row_count(table); row++) {
        edges->place[row] =
            find_edges(edges, end_node(edges, row, SOURCE), end_node(edges, row, TARGET));
        edges->rows_with_edges += edges->place[row] != SO_NOT_FOUND;
    }
    return true;
}

static const char *end_name(const so_edge_table *edges, size_t row, size_t end)
{
    return so_names_at(&edges->table->columns[edges->column[end]].values,
                       so_value_at(edges->table, row, edges->column[end]));
}

bool so_report_edge_names(so_edge_table *edges, bool *names_a_node, so_error *error)
{
    so_node_table *table = edges->table;
    so_names unknown = {0};
    so_name_list list = {0};
    bool ok = so_check_names(table, edges->column[SOURCE], "source", error) &&
              so_check_names(table, edges->column[TARGET], "target", error);
    size_t nodes = so_network_node_count(edges->network), named = 0;
    bool *is_named = SO_TAKE(&edges->arena, nodes, bool);
    ok = ok && (is_named || so_fail_memory(error));
    for (size_t row = 0; ok && row < so_node_table_row_count(table); row++)
        for (size_t end = SOURCE; ok && end <= TARGET; end++) {
            size_t node = end_node(edges, row, end);
            if (node == SO_NOT_FOUND) {
                ok = so_names_add(&unknown, end_name(edges, row, end), NULL, error);
            } else {
                named += !is_named[node];
                is_named[node] = true;
            }
        }
    *names_a_node = named > 0;
    ok = ok && so_check_merged_names(table, edges->network, named, unknown.count, named, error);
    for (size_t name = 0; name < unknown.count; name++)
        so_name_list_add(&list, so_names_at(&unknown, name), "");
    so_names_free(&unknown);
    return ok && so_report_unknown(table, edges->network, &list, 0, SO_UNKNOWN_NOTED, error);
}

typedef struct {
    so_edge_table *edges;
    size_t column, count_column;
    const bool *is_negative;
    so_listed_sign *by_edge;

    /* Of the pair of nodes in hand: its rows, keyed by their synapses, and its edges, by |weight|.
     */
    so_keyed *rows, *chemical;
    size_t row_count, chemical_count;
    size_t outvoted_pairs;
} follower;

static so_listed_sign sign_of_row(const follower *self, size_t row)
{
    size_t value = so_value_at(self->edges->table, row, self->column);
    return self->is_negative[value] ? SO_NEGATIVE : SO_POSITIVE;
}

static bool is_spelled_exactly(const so_edge_table *edges, size_t row)
{
    for (size_t end = SOURCE; end <= TARGET; end++)
        if (!so_equal(end_name(edges, row, end),
                      so_network_node_name(edges->network, end_node(edges, row, end))))
            return false;
    return true;
}

/* A row of the pair in hand whose sign differs from its first row's, or SO_NOT_FOUND. */
static size_t find_dissent(const follower *self)
{
    for (size_t k = 1; k < self->row_count; k++)
        if (sign_of_row(self, self->rows[k].item) != sign_of_row(self, self->rows[0].item))
            return self->rows[k].item;
    return SO_NOT_FOUND;
}

/* Where a pair has rows that spell both nodes exactly, its other rows are about other cells. */
static void prefer_exact_rows(follower *self)
{
    size_t exact = 0;
    for (size_t k = 0; k < self->row_count; k++)
        if (is_spelled_exactly(self->edges, self->rows[k].item))
            self->rows[exact++] = self->rows[k];
    self->row_count = exact ? exact : self->row_count;
}

/* Gives each edge a row of its own, by size if the rows have sizes and otherwise in order. If there
 * are more rows than edges, the network has lost its weakest edges to a threshold. */
static void pair_off(follower *self)
{
    if (self->count_column != SO_NOT_FOUND) {
        so_sort_keyed(self->rows, self->row_count);
        so_sort_keyed(self->chemical, self->chemical_count);
    }
    const so_keyed *strongest = self->rows + self->row_count - self->chemical_count;
    for (size_t k = 0; k < self->chemical_count; k++)
        self->by_edge[self->chemical[k].item] = sign_of_row(self, strongest[k].item);
}

/* The edges take the sign that has more synapses. A row with a blank cell has no vote. */
static void vote(follower *self)
{
    double negative_lead = 0;
    for (const so_keyed *row = self->rows; row < self->rows + self->row_count; row++)
        if (*so_node_table_cell(self->edges->table, row->item, self->column))
            negative_lead += sign_of_row(self, row->item) == SO_NEGATIVE ? row->key : -row->key;
    for (size_t k = 0; k < self->chemical_count; k++)
        self->by_edge[self->chemical[k].item] = negative_lead > 0 ? SO_NEGATIVE : SO_POSITIVE;
    self->outvoted_pairs += self->chemical_count > 0;
}

/* FlyWire lists a pair once for each neuropil, perhaps with different transmitters. The network has
 * those rows as parallel edges, or else has merged them. */
static bool settle_dissent(follower *self, so_error *error)
{
    for (so_keyed *row = self->rows; row < self->rows + self->row_count; row++) {
        double synapses = 1;
        if (self->count_column != SO_NOT_FOUND &&
            !so_node_table_number(self->edges->table, row->item, self->count_column, &synapses,
                                  error))
            return false;
        row->key = fabs(synapses);
    }
    bool is_thresholded = self->count_column != SO_NOT_FOUND && self->chemical_count > 1 &&
                          self->chemical_count < self->row_count;
    if (self->chemical_count == self->row_count || is_thresholded)
        pair_off(self);
    else
        vote(self);
    return true;
}

static void gather_chemical_edges(follower *self, size_t place)
{
    const so_edge_table *edges = self->edges;
    const so_edge *first = edge_at(edges, place);
    self->chemical_count = 0;
    for (; place < edges->outgoing.start[first->source + 1] &&
           edge_at(edges, place)->target == first->target;
         place++)
        if (edge_at(edges, place)->type != SO_ELECTRICAL)
            self->chemical[self->chemical_count++] =
                (so_keyed){fabs(edge_at(edges, place)->weight), edges->outgoing.edge[place]};
}

static bool follow_pair(follower *self, size_t place, bool may_differ, so_error *error)
{
    gather_chemical_edges(self, place);
    if (find_dissent(self) != SO_NOT_FOUND)
        prefer_exact_rows(self);
    size_t dissent = find_dissent(self);
    if (dissent != SO_NOT_FOUND)
        return may_differ ? settle_dissent(self, error)
                          : so_fail_table_row(self->edges->table, dissent, error,
                                              "an earlier row for '%s' gives the other sign; keep "
                                              "one of the two",
                                              end_name(self->edges, dissent, SOURCE));
    for (size_t k = 0; k < self->chemical_count; k++)
        self->by_edge[self->chemical[k].item] = sign_of_row(self, self->rows[0].item);
    return true;
}

bool so_follow_edge_rows(so_edge_table *edges, size_t column, const bool *is_negative,
                         bool may_differ, so_listed_sign *by_edge, so_error *error)
{
    so_node_table *table = edges->table;
    size_t places = so_network_edge_count(edges->network), rows = so_node_table_row_count(table);
    follower self = {.edges = edges,
                     .column = column,
                     .count_column = so_best_column(table, so_weight_rank),
                     .is_negative = is_negative,
                     .by_edge = by_edge,
                     .rows = SO_TAKE(&edges->arena, rows, so_keyed),
                     .chemical = SO_TAKE(&edges->arena, places, so_keyed)};
    so_by_key rows_by_place;
    if (!so_sort_by_key(edges->place, rows, places, &rows_by_place, &edges->arena))
        return so_fail_memory(error);
    for (size_t place = 0; place < places; place++) {
        const size_t *listed = so_with_key(&rows_by_place, place, &self.row_count);
        for (size_t k = 0; k < self.row_count; k++)
            self.rows[k].item = listed[k];
        if (self.row_count > 0 && !follow_pair(&self, place, may_differ, error))
            return false;
    }
    if (self.outvoted_pairs > 0 && so_first_mention(&table->noted, "outvoted pairs"))
        so_note(error,
                "%s: the rows disagree about %zu of the pairs of nodes of %s; the sign with "
                "more synapses won",
                table->name, self.outvoted_pairs, so_network_label(edges->network));
    return true;
}
