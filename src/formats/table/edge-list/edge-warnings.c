#include "formats/table/edge-list/edge-warnings.h"

#include "formats/table/edge-list/guess-columns.h"
#include "formats/table/headings.h"
#include "formats/table/separator.h"

#include <math.h>

enum { FEWEST_EDGES = 3, LONG_ID = 10 };

static const char DIGITS[] = "0123456789";

typedef struct {
    const so_parsed_graph *parsed;
    const so_rows *rows;
    const so_edge_layout *layout;
    so_error *error;
} edge_table;

static const char *name_of(const edge_table *table, size_t node)
{
    return so_network_node_name(table->parsed->ids, node);
}

static const char *heading_of(const edge_table *table, so_role role)
{
    return so_cell(&table->layout->headings, table->layout->column[role]);
}

static bool holds_numbers(const edge_table *table, so_role role)
{
    size_t column = table->layout->column[role];
    return column < table->layout->width &&
           table->layout->profile[column].holds == SO_HOLDS_NUMBERS;
}

static bool all_weights_are_one(const so_parsed_graph *parsed)
{
    for (size_t e = 0; e < parsed->edge_count; e++)
        if (fabs(parsed->edges[e].weight) != 1)
            return false;
    return true;
}

/* As in {'weight': 4}, which networkx gives and pandas saves as text. */
static size_t find_weight_in_text(const edge_table *table)
{
    const so_row *last = &table->rows->sample[table->rows->sample_count - 1];
    for (size_t column = 0; column < last->count; column++)
        if (*last->cell[column] == '{' && strstr(last->cell[column], "weight"))
            return column;
    return SO_NOT_FOUND;
}

static void warn_of_unused_numbers(const edge_table *table)
{
    const so_edge_layout *layout = table->layout;
    if (*table->parsed->options->columns.given[SO_ROLE_WEIGHT] ||
        so_konect_kind_of(table->rows->comments) != SO_NOT_KONECT ||
        !all_weights_are_one(table->parsed))
        return;
    size_t spare = so_find_spare_numbers(layout, 0), in_text = find_weight_in_text(table);
    if (spare != SO_NOT_FOUND && spare != layout->grouping)
        so_parsed_warn(table->parsed, 0, table->error,
                       "every weight is 1, but %s holds numbers; give `columns weight=%zu` if they "
                       "are the weights, or else `columns weight=none`",
                       so_name_column(layout, spare).text, spare + 1);
    else if (in_text != SO_NOT_FOUND)
        so_parsed_warn(table->parsed, 0, table->error,
                       "every weight is 1, but the text in %s holds weights; give them a column of "
                       "their own",
                       so_name_column(layout, in_text).text);
}

static void warn_of_unused_signs(const edge_table *table)
{
    const so_edge_layout *layout = table->layout;
    for (size_t column = 0; column < layout->width; column++) {
        if (so_column_is_taken(layout, column) || !layout->profile[column].has_negative ||
            !so_is_term(so_cell(&layout->headings, column), SO_TERM_SIGN))
            continue;
        for (size_t e = 0; e < table->parsed->edge_count; e++)
            if (table->parsed->edges[e].weight < 0)
                return;
        so_parsed_warn(table->parsed, 0, table->error,
                       "the signs in %s were not used, so every weight is positive; multiply the "
                       "weights by them, or give this file to so-inhibit as its table of signs",
                       so_name_column(layout, column).text);
        return;
    }
}

/* How many edges leave and enter a node, counted up to 2. */
typedef struct {
    unsigned char out, in;
} degree;

static bool is_lone_pair(const degree *degrees, so_parsed_edge edge)
{
    return degrees[edge.source].out + degrees[edge.source].in == 1 &&
           degrees[edge.target].out + degrees[edge.target].in == 1;
}

static bool has_fractions(const edge_table *table, so_role role)
{
    size_t column = table->layout->column[role];
    return column < table->layout->width && table->layout->profile[column].has_fractions;
}

/* Sources and targets come from one set of names. NULL if these seem to. */
static const char *doubt_of_ends(const edge_table *table, const degree *degrees)
{
    size_t edges = table->parsed->edge_count, shared = 0, sources = 0;
    for (size_t node = 0; node < so_parsed_id_count(table->parsed); node++) {
        shared += degrees[node].out && degrees[node].in;
        sources += degrees[node].out > 0;
    }
    bool are_unlike = holds_numbers(table, SO_ROLE_SOURCE) != holds_numbers(table, SO_ROLE_TARGET);
    bool are_guessed = table->layout->has_guessed_ends;
    if (shared == 0 && (are_unlike || (are_guessed && edges >= FEWEST_EDGES)))
        return "no name is in both";
    if (are_guessed &&
        (has_fractions(table, SO_ROLE_SOURCE) || has_fractions(table, SO_ROLE_TARGET)))
        return "there are fractions in";
    /* The numbers of a node's cluster or layer are those of a few nodes too. */
    if (are_guessed && sources == edges && edges > FEWEST_EDGES && 2 * shared < edges)
        return "each node has one row, as in a table of nodes, and few are in both";
    return NULL;
}

static bool warn_of_ends(const edge_table *table, const degree *degrees)
{
    const so_edge_layout *layout = table->layout;
    const char *doubt = doubt_of_ends(table, degrees);
    if (!doubt || so_role_is_chosen(&table->parsed->options->columns, SO_ROLE_SOURCE) ||
        so_has_term(heading_of(table, SO_ROLE_TARGET), SO_TERM_PARTNER))
        return false;
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    so_parsed_warn(table->parsed, 0, table->error,
                   "%s %s and %s, so they may not be the source and the target; if they are, give "
                   "`columns source=%zu`",
                   doubt, so_name_column(layout, source).text, so_name_column(layout, target).text,
                   source + 1);
    return true;
}

/* A header in unknown words, or a line that gives the size, joins two nodes that nothing else does.
 */
static void warn_of_first_row(const edge_table *table, const degree *degrees)
{
    const so_parsed_graph *parsed = table->parsed;
    if (table->layout->header || parsed->options->columns.any)
        return;
    const so_row *first = table->rows->sample;
    while (first->line != table->layout->first_line)
        first++;
    double nodes, edges;
    bool gives_size = parsed->edge_count > FEWEST_EDGES + 1 &&
                      so_is_whole(first->cell[0], &nodes) &&
                      so_is_whole(first->cell[first->count - 1], &edges) &&
                      edges == (double)(parsed->edge_count - 1) &&
                      nodes + 2 >= (double)so_parsed_id_count(parsed) &&
                      (first->count == 2 || strcmp(first->cell[0], first->cell[1]) == 0);
    bool stands_alone = is_lone_pair(degrees, parsed->edges[0]) &&
                        (!so_has_number(first) || (first->count > 2 && so_counts_from_one(first)));
    for (size_t e = 1; stands_alone && e < parsed->edge_count; e++)
        stands_alone = !is_lone_pair(degrees, parsed->edges[e]);
    if (gives_size || stands_alone)
        so_parsed_warn(parsed, first->line, table->error,
                       "the first row was taken as an edge, but may %s; if so, remove it, and if "
                       "not, give `columns source=%zu`",
                       gives_size ? "give the numbers of nodes and edges" : "be a header",
                       table->layout->column[SO_ROLE_SOURCE] + 1);
}

/* Whether the edges from a node, to it, or its loop weigh as much as all the others. */
static bool holds_sums(const so_parsed_graph *parsed, size_t node)
{
    double rest = 0, out = 0, in = 0, loop = 0;
    size_t others = 0;
    for (size_t e = 0; e < parsed->edge_count; e++) {
        so_parsed_edge edge = parsed->edges[e];
        if (edge.source == node)
            *(edge.target == node ? &loop : &out) += edge.weight;
        else if (edge.target == node)
            in += edge.weight;
        else {
            rest += edge.weight;
            others++;
        }
    }
    double nearest = fmin(fabs(loop - rest), fmin(fabs(out - rest), fabs(in - rest)));
    return others > 1 && rest != 0 && nearest <= 1e-6 * fabs(rest);
}

static void warn_of_totals(const edge_table *table, const degree *degrees)
{
    const so_parsed_graph *parsed = table->parsed;
    so_parsed_edge last = parsed->edges[parsed->edge_count - 1];
    bool is_once =
        degrees[last.source].out == 1 && degrees[last.source].in == (last.source == last.target);
    size_t node = is_once && parsed->edge_count > FEWEST_EDGES && holds_sums(parsed, last.source)
                      ? last.source
                      : SO_NOT_FOUND;
    for (size_t i = 0; node == SO_NOT_FOUND && i < so_parsed_id_count(parsed); i++)
        if (!strpbrk(name_of(table, i), DIGITS) && so_is_total(name_of(table, i)) &&
            holds_sums(parsed, i))
            node = i;
    if (node != SO_NOT_FOUND)
        so_parsed_warn(parsed, 0, table->error,
                       "the weights of '%.40s' add up to those of all other edges; if it stands "
                       "for totals, and is no node, remove its rows",
                       name_of(table, node));
}

/* In a segmented volume, the id 0 is whatever belongs to no cell. */
static void warn_of_background(const edge_table *table)
{
    size_t zero = so_network_find_node(table->parsed->ids, "0"), long_ids = 0;
    size_t nodes = so_parsed_id_count(table->parsed);
    if (zero == SO_NOT_FOUND)
        return;
    for (size_t node = 0; node < nodes; node++)
        long_ids += strspn(name_of(table, node), DIGITS) >= LONG_ID;
    if (2 * long_ids > nodes || so_has_term(heading_of(table, SO_ROLE_SOURCE), SO_TERM_SEGMENT))
        so_parsed_warn(table->parsed, 0, table->error,
                       "0 is a node, but among the ids of a segmentation it means no cell; if so, "
                       "list it in a file for `drop`");
}

static bool has_reverse_of_first(const so_parsed_graph *parsed)
{
    so_parsed_edge first = parsed->edges[0];
    for (size_t e = 1; e < parsed->edge_count; e++)
        if (parsed->edges[e].source == first.target && parsed->edges[e].target == first.source)
            return true;
    return false;
}

static void warn_of_stated_symmetry(const edge_table *table)
{
    const so_parsed_graph *parsed = table->parsed;
    if (!parsed->options->directed && !parsed->options->undirected &&
        !parsed->edges[0].undirected &&
        so_text_has_term(table->rows->comments, SO_TERM_SYMMETRIC) && !has_reverse_of_first(parsed))
        so_parsed_warn(parsed, 0, table->error,
                       "a comment calls the network undirected, but each row was taken as one "
                       "direction; give `undirected` or `directed`");
}

bool so_warn_of_doubtful_edges(const so_parsed_graph *parsed, const so_rows *rows,
                               const so_edge_layout *layout, so_error *error)
{
    const edge_table table = {parsed, rows, layout, error};
    if (parsed->edge_count == 0)
        return true;
    so_arena arena = {0};
    degree *degrees = SO_TAKE(&arena, so_parsed_id_count(parsed), degree);
    if (!degrees)
        return so_fail_memory(error);
    for (size_t e = 0; e < parsed->edge_count; e++) {
        degree *source = &degrees[parsed->edges[e].source],
               *target = &degrees[parsed->edges[e].target];
        source->out = source->out ? 2 : 1;
        target->in = target->in ? 2 : 1;
    }
    if (!warn_of_ends(&table, degrees) && parsed->edge_count >= FEWEST_EDGES) {
        warn_of_first_row(&table, degrees);
        warn_of_totals(&table, degrees);
    }
    so_arena_free(&arena);
    warn_of_unused_numbers(&table);
    warn_of_unused_signs(&table);
    warn_of_background(&table);
    warn_of_stated_symmetry(&table);
    return true;
}
