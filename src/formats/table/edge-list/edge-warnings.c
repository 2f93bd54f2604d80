/* Signs that an edge list was misread, which show only once all its edges are known. */
#include "formats/table/edge-list/edge-layout.h"

enum { FEWEST_EDGES = 3, LONG_ID = 10 };

/* Another column is a second reading of the weight if its heading is as good. Any column of numbers
 * is one if the weight was only guessed, or says nothing. */
static void weigh_weights(const so_edge_layout *layout, so_error *error)
{
    const so_parsed_graph *parsed = layout->parsed;
    size_t taken = layout->column[SO_ROLE_WEIGHT];
    if (*parsed->options->columns.given[SO_ROLE_WEIGHT] ||
        so_konect_kind_of(layout->rows->comments))
        return;
    bool is_flat = so_weights_are_flat(parsed);
    bool is_guessed = layout->has_guessed_weight && taken != SO_NOT_FOUND;
    size_t rank = so_weight_rank(so_heading(layout, taken));
    so_readings readings = {0};
    if (taken != SO_NOT_FOUND)
        so_offer_reading(&readings, 1, taken, "%s is the weight (`columns weight=%zu`)",
                         so_name_column(layout, taken).text, taken + 1);
    if (taken == SO_NOT_FOUND ||
        (is_guessed && (layout->profile[taken].may_be_measure ||
                        (taken < layout->column[SO_ROLE_SOURCE] &&
                         layout->profile[taken].is_rising && layout->height > 2))))
        so_offer_reading(&readings, 1, SO_NOT_FOUND, SO_NO_WEIGHT_READING);
    for (size_t column = 0; column < layout->width; column++) {
        const char *heading = so_heading(layout, column);
        bool ties = rank >= SO_RANK_BY_WORDS && rank != SO_NOT_FOUND &&
                    so_weight_rank(heading) == rank && !so_have_same_cells(layout, taken, column);
        if (so_has_spare_numbers(layout, column) && (ties || is_guessed || is_flat))
            so_offer_reading(&readings, 0, column, "%s is the weight (`columns weight=%zu`)",
                             so_name_column(layout, column).text, column + 1);
        /* As in {'weight': 4}, which networkx gives and pandas saves as text. */
        const char *cell = so_cell(&layout->rows->sample[layout->rows->sample_count - 1], column);
        if (is_flat && *cell == '{' && strstr(cell, "weight"))
            so_offer_reading(&readings, 0, column,
                             "the text in %s holds weights (give them a column)",
                             so_name_column(layout, column).text);
    }
    so_settle_weights(parsed, &readings, error);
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

/* Sources and targets come from one set of names. Returns whether these seem not to, and warns. */
static bool doubts_ends(const so_edge_layout *layout, const degree *degrees, so_error *error)
{
    const so_parsed_graph *parsed = layout->parsed;
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    size_t edges = parsed->edge_count, shared = 0, sources = 0;
    for (size_t node = 0; node < so_parsed_id_count(parsed); node++) {
        shared += degrees[node].out && degrees[node].in;
        sources += degrees[node].out > 0;
    }
    bool is_mixed = so_is_numeric_column(layout, source) != so_is_numeric_column(layout, target);
    bool is_guessed = layout->has_guessed_ends;
    const char *doubt = NULL;
    if (shared == 0 && (is_mixed || (is_guessed && edges >= FEWEST_EDGES)))
        doubt = "no name is in both";
    else if (is_guessed &&
             (layout->profile[source].has_fractions || layout->profile[target].has_fractions))
        doubt = "there are fractions in";
    else if (is_guessed && sources == edges && edges > FEWEST_EDGES && 2 * shared < edges)
        doubt = "each node has one row, as in a table of nodes, and few are in both";
    if (!doubt || so_role_is_chosen(&parsed->options->columns, SO_ROLE_SOURCE) ||
        so_has_term(so_heading(layout, target), SO_TERM_PARTNER))
        return false;
    so_parsed_warn(
        parsed, 0, error,
        "%s %s and %s, so they may not be the source and the target; if they are, give %s", doubt,
        so_name_column(layout, source).text, so_name_column(layout, target).text,
        so_columns_setting(layout).text);
    return true;
}

/* A header in unknown words, or a line that gives the size, joins two nodes that nothing else does.
 */
static void weigh_first_row(const so_edge_layout *layout, const degree *degrees, so_error *error)
{
    const so_parsed_graph *parsed = layout->parsed;
    const so_row *first = layout->first;
    double nodes, edges;
    bool gives_size = parsed->edge_count > FEWEST_EDGES + 1 &&
                      so_is_whole(first->cell[0], &nodes) &&
                      so_is_whole(first->cell[first->count - 1], &edges) &&
                      edges == (double)(parsed->edge_count - 1) &&
                      nodes + 2 >= (double)so_parsed_id_count(parsed) &&
                      (first->count < 3 || strcmp(first->cell[0], first->cell[1]) == 0);
    bool stands_alone = is_lone_pair(degrees, parsed->edges[0]) &&
                        (!so_has_number(first) || (first->count > 2 && so_counts_from(first, 1)));
    for (size_t e = 1; stands_alone && e < parsed->edge_count; e++)
        stands_alone = !is_lone_pair(degrees, parsed->edges[e]);
    so_readings readings = {0};
    so_offer_reading(&readings, 0, 0, "it is an edge (%s)", so_columns_setting(layout).text);
    so_offer_reading(&readings, gives_size || stands_alone ? 0 : SO_RULED_OUT, 1,
                     "it %s (remove it)",
                     gives_size ? "gives the numbers of nodes and edges" : "is a header");
    so_settle_readings(&readings, SO_WARN_OF_RIVAL, parsed->input->name, first->line,
                       "the first row is unlike the others", error);
}

/* Whether the edges from a node, to it, or its loop weigh as much as all the others. */
static bool holds_sums(const so_parsed_graph *parsed, size_t node)
{
    double sum[4] = {0}; /* of the others, and then of those three */
    size_t others = 0;
    for (const so_parsed_edge *edge = parsed->edges; edge < parsed->edges + parsed->edge_count;
         edge++) {
        sum[(edge->source == node) + 2 * (edge->target == node)] += edge->weight;
        others += edge->source != node && edge->target != node;
    }
    double nearest = fmin(fabs(sum[1] - *sum), fmin(fabs(sum[2] - *sum), fabs(sum[3] - *sum)));
    return others > 1 && *sum != 0 && nearest <= 1e-6 * fabs(*sum);
}

static void warn_of_false_nodes(const so_edge_layout *layout, const degree *degrees,
                                so_error *error)
{
    const so_parsed_graph *parsed = layout->parsed;
    so_parsed_edge last = parsed->edges[parsed->edge_count - 1];
    bool ends_alone = parsed->edge_count > FEWEST_EDGES && degrees[last.source].out == 1 &&
                      degrees[last.source].in == (last.source == last.target);
    size_t nodes = so_parsed_id_count(parsed), long_ids = 0;
    for (size_t node = 0; node < nodes; node++) {
        const char *name = so_network_node_name(parsed->ids, node);
        long_ids += strspn(name, SO_DIGITS) >= LONG_ID;
        if (((ends_alone && node == last.source) ||
             (!strpbrk(name, SO_DIGITS) && so_is_total(name))) &&
            holds_sums(parsed, node))
            so_parsed_warn(parsed, 0, error,
                           "the weights of '%.40s' add up to those of all other edges; if it "
                           "stands for totals, and is no node, remove its rows",
                           name);
    }
    /* In a segmented volume, the id 0 is whatever belongs to no cell. */
    if (so_network_find_node(parsed->ids, "0") != SO_NOT_FOUND && !parsed->options->drop &&
        (2 * long_ids > nodes ||
         so_has_term(so_heading(layout, layout->column[SO_ROLE_SOURCE]), SO_TERM_SEGMENT)))
        so_parsed_warn(parsed, 0, error,
                       "0 is a node, but among the ids of a segmentation it means no cell; if so, "
                       "give `drop 0`");
}

bool so_review_edges(const so_edge_layout *layout, so_error *error)
{
    const so_parsed_graph *parsed = layout->parsed;
    if (parsed->edge_count == 0)
        return true;
    so_arena arena = {0};
    degree *degrees = SO_TAKE(&arena, so_parsed_id_count(parsed), degree);
    if (!degrees)
        return so_fail_memory(error);
    for (const so_parsed_edge *edge = parsed->edges; edge < parsed->edges + parsed->edge_count;
         edge++) {
        degrees[edge->source].out = degrees[edge->source].out ? 2 : 1;
        degrees[edge->target].in = degrees[edge->target].in ? 2 : 1;
    }
    if (!doubts_ends(layout, degrees, error) && parsed->edge_count >= FEWEST_EDGES &&
        !layout->header && !parsed->options->columns.any)
        weigh_first_row(layout, degrees, error);
    warn_of_false_nodes(layout, degrees, error);
    so_arena_free(&arena);
    weigh_weights(layout, error);
    for (size_t column = 0; column < layout->width; column++)
        if (!so_column_is_taken(layout, column) && layout->profile[column].has_negative)
            so_warn_of_unused_signs(parsed, so_heading(layout, column), error);
    bool is_called_undirected = so_text_has_term(layout->rows->comments, SO_TERM_SYMMETRIC);
    return layout->column[SO_ROLE_DIRECTED] != SO_NOT_FOUND ||
           so_weigh_directions(
               parsed, is_called_undirected ? "a comment calls the network undirected" : NULL,
               error);
}
