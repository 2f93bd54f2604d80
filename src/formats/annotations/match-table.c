/* Which column of a table names a network's nodes, and which rows are about that network. */
#include "formats/annotations/match-table.h"

#include "base/number.h"
#include "formats/annotations/name-matcher.h"
#include "formats/annotations/node-list.h"

static bool is_headed_as_names(const so_node_table *table, size_t column)
{
    return so_is_one_of(so_node_table_heading(table, column), SO_NODE_HEADINGS);
}

/* How many nodes a column would name. An ambiguous name is left for the real match to report. */
static size_t count_named(const so_node_table *table, size_t column, const so_network *network)
{
    so_arena arena = {0};
    so_name_match match;
    (void)so_match_names(&table->columns[column].values, network, &match, &arena, &(so_error){0});
    so_arena_free(&arena);
    return match.named_nodes;
}

/* The likeliest column by heading or place stands, unless another names over twice as many nodes.
 * Counts and row numbers match numbered nodes by chance, so a column that is not headed as names
 * must also name half of what it could. */
static size_t choose_name_column(const so_node_table *table, const so_network *network,
                                 size_t value_column)
{
    size_t best = so_likeliest_name_column(table);
    if (table->column_count == 1)
        return best;
    size_t possible = SO_MIN(so_node_table_row_count(table), so_network_node_count(network));
    bool is_taken = best == value_column && !is_headed_as_names(table, best);
    size_t to_beat = is_taken ? 0 : 2 * count_named(table, best, network);
    for (size_t column = 0, likeliest = best; to_beat < possible && column < table->column_count;
         column++) {
        bool is_headed = is_headed_as_names(table, column);
        if (column == likeliest || (column == value_column && !is_headed))
            continue;
        size_t named = count_named(table, column, network);
        if (named > to_beat && (is_headed || 2 * named >= possible)) {
            best = column;
            to_beat = named;
        }
    }
    return best;
}

static bool columns_differ(const so_node_table *table, size_t a, size_t b)
{
    for (size_t row = 0; row < so_node_table_row_count(table); row++)
        if (strcmp(so_node_table_cell(table, row, a), so_node_table_cell(table, row, b)) != 0)
            return true;
    return false;
}

static bool is_of_whole_numbers(const so_node_table *table, size_t column)
{
    uint64_t number;
    size_t last = so_node_table_row_count(table) - 1;
    return so_parse_count(so_node_table_cell(table, last, column), &number);
}

/* Two columns of numbers, such as Id and Label, may both fit a network of numbered nodes. */
static void warn_of_rivals(const so_node_table *table, const so_network *network,
                           const so_error *error)
{
    size_t chosen = table->name_column;
    if (so_is_one_of(so_node_table_heading(table, chosen), SO_PLAIN_NODE_HEADINGS))
        return;
    bool is_headed = is_headed_as_names(table, chosen);
    for (size_t column = 0; column < table->column_count; column++) {
        bool is_rival = is_headed ? is_headed_as_names(table, column)
                                  : table->header == SO_KNOWN_HEADER &&
                                        !so_is_one_of(so_node_table_heading(table, column),
                                                      SO_CLUSTER_HEADINGS "|" SO_STATE_HEADINGS);
        if (column != chosen && is_rival && is_of_whole_numbers(table, column) &&
            count_named(table, column, network) >= SO_MAX(table->matched_nodes, 2) &&
            columns_differ(table, chosen, column))
            so_warn(error,
                    "%s: took the names from column %s, but column %s fits the nodes as well; "
                    "give the right one the heading 'node'",
                    table->name, so_column_title(table, chosen).text,
                    so_column_title(table, column).text);
    }
}

/* The value of the column `network` that is the label, or the longest that the label extends. */
static size_t find_label(const so_names *labels, const char *label)
{
    size_t best = SO_NOT_FOUND, best_length = 0;
    for (size_t value = 1; value < labels->count; value++) {
        size_t length = strlen(so_names_at(labels, value));
        if (length > best_length && strncmp(label, so_names_at(labels, value), length) == 0 &&
            (label[length] == '\0' || label[length] == '/')) {
            best = value;
            best_length = length;
        }
    }
    return best;
}

/* The value of the column `replicate` whose rows serve this network. If the label has just one
 * replicate in the table, that one serves all the replicates that were made from it. */
static size_t find_replicate(const so_node_table *table, size_t labels, size_t label,
                             size_t replicates, const so_network *network)
{
    size_t only = SO_NOT_FOUND;
    for (size_t row = 0; row < table->stored_rows; row++) {
        size_t replicate = so_stored_value(table, row, replicates);
        if (so_stored_value(table, row, labels) != label || replicate == only)
            continue;
        if (only != SO_NOT_FOUND) {
            char number[SO_NUMBER_SIZE];
            so_format_count(number, so_network_replicate(network));
            return so_names_find(&table->columns[replicates].values, number);
        }
        only = replicate;
    }
    return only;
}

/* In a table about several networks, marks the rows about this one. If there are none, all count.
 */
static bool choose_rows(so_node_table *table, const so_network *network, so_error *error)
{
    size_t labels = so_headed_column(table, "network");
    size_t replicates = so_headed_column(table, "replicate");
    if (labels == SO_NOT_FOUND || replicates == SO_NOT_FOUND)
        return true;
    const so_names *label_values = &table->columns[labels].values;
    bool has_one_label = label_values->count == 2; /* value 0 is the blank */
    size_t label = has_one_label ? 1 : find_label(label_values, so_network_label(network));
    size_t replicate = find_replicate(table, labels, label, replicates, network);
    bool *applies = SO_TAKE(&table->match, table->stored_rows, bool);
    if (!applies)
        return so_fail_memory(error);
    size_t count = 0;
    for (size_t row = 0; row < table->stored_rows; row++) {
        applies[row] = so_stored_value(table, row, labels) == label &&
                       so_stored_value(table, row, replicates) == replicate;
        count += applies[row];
    }
    table->applies = count > 0 && count < table->stored_rows ? applies : NULL;
    return true;
}

static void forget_match(so_node_table *table)
{
    so_arena_free(&table->match);
    table->match = (so_arena){0};
    table->members.items = NULL;
    table->applies = NULL;
    table->matched_nodes = 0;
}

/* key_of[node] is the node's name or row, or SO_NOT_FOUND. */
static bool group_nodes(so_node_table *table, const size_t *key_of, size_t nodes, size_t keys,
                        so_error *error)
{
    if (!so_sort_by_key(key_of, nodes, keys, &table->members, &table->match))
        return so_fail_memory(error);
    table->matched_nodes = table->members.places.start[keys];
    return true;
}

bool so_match_table(so_node_table *table, const so_network *network, size_t value_column,
                    so_error *error)
{
    forget_match(table);
    size_t column = table->name_column = choose_name_column(table, network, value_column);
    const so_names *names = &table->columns[column].values;
    so_name_match match;
    if (!so_match_names(names, network, &match, &table->match, error)) {
        so_error_locate(error, table->name, so_line_of_value(table, column, match.culprit));
        return false;
    }
    table->is_matched = match.is_matched;
    if (table->header == SO_GUESSED_HEADER && match.is_matched[so_stored_value(table, 0, column)])
        table->header = SO_NO_HEADER;
    bool is_likeliest = column == so_likeliest_name_column(table);
    if (!so_check_names(table, column, NULL, error) || !choose_rows(table, network, error) ||
        !group_nodes(table, match.name_of, so_network_node_count(network), names->count, error))
        return false;
    if (so_is_news(table, so_column_title(table, column).text)) {
        if (!is_likeliest && table->matched_nodes > 0)
            so_note(error, "%s: took the names from column %s, which matches the nodes",
                    table->name, so_column_title(table, column).text);
        warn_of_rivals(table, network, error);
    }
    return true;
}

bool so_match_by_position(so_node_table *table, const size_t *row_of, size_t nodes, so_error *error)
{
    forget_match(table);
    table->name_column = SO_NOT_FOUND;
    return group_nodes(table, row_of, nodes, so_node_table_row_count(table), error);
}

const size_t *so_node_table_nodes(const so_node_table *table, size_t row, size_t *count)
{
    *count = 0;
    if (!table->members.items || !so_row_applies(table, row))
        return NULL;
    size_t key =
        table->name_column == SO_NOT_FOUND ? row : so_value_at(table, row, table->name_column);
    return so_with_key(&table->members, key, count);
}

bool so_report_unknown(so_node_table *table, const so_network *network, so_name_list *list,
                       size_t line, so_unknown_names unknown, so_error *error)
{
    if (list->count == 0 || unknown == SO_UNKNOWN_IGNORED)
        return true;
    const char *verb = list->count == 1 ? "name matches" : "names match";
    const char *label = so_network_label(network), *names = so_name_list_text(list);
    if (unknown == SO_UNKNOWN_REFUSED)
        return so_fail_at(error, table->name, line,
                          "%zu %s no node of %s: %s; correct or remove such rows", list->count,
                          verb, label, names);
    if (so_is_news(table, names))
        so_note(error, "%s: %zu %s no node of %s: %s", table->name, list->count, verb, label,
                names);
    return true;
}

/* Footnotes have no name, and neither have the later rows of a merged cell. */
static bool report_nameless_rows(so_node_table *table, so_unknown_names unknown, so_error *error)
{
    size_t line = so_line_of_value(table, table->name_column, 0);
    if (line > 0 && unknown == SO_UNKNOWN_REFUSED)
        return so_fail_at(error, table->name, line, "the node is missing");
    if (line > 0 && so_is_news(table, "nameless rows"))
        so_warn(error,
                "%s:%zu: skipped this row and any others with no name in column %s; fill in those "
                "that are about a node",
                table->name, line, so_column_title(table, table->name_column).text);
    return true;
}

bool so_report_unknown_rows(so_node_table *table, const so_network *network,
                            so_unknown_names unknown, so_error *error)
{
    if (unknown == SO_UNKNOWN_IGNORED || table->name_column == SO_NOT_FOUND)
        return true;
    const so_names *names = &table->columns[table->name_column].values;
    bool *is_listed = SO_TAKE(&table->match, names->count, bool);
    if (!is_listed)
        return so_fail_memory(error);
    so_name_list list = {0};
    size_t line = 0;
    for (size_t row = 0; row < so_node_table_row_count(table); row++) {
        size_t name = so_value_at(table, row, table->name_column);
        if (name == 0 || table->is_matched[name] || is_listed[name] || !so_row_applies(table, row))
            continue;
        is_listed[name] = true;
        line = line ? line : so_node_table_line(table, row);
        so_name_list_add(&list, so_names_at(names, name), "");
    }
    return report_nameless_rows(table, unknown, error) &&
           so_report_unknown(table, network, &list, line, unknown, error);
}

bool so_node_table_match(so_node_table *table, const so_network *network, so_unknown_names unknown,
                         so_error *error)
{
    if (table->is_list && !so_settle_list(table, network, error))
        return false;
    /* A clamp's state of 1 must not pass for the name of node 1. */
    size_t states = table->header == SO_NO_HEADER && !table->is_list
                        ? so_likeliest_name_column(table) + 1
                        : so_headed_column(table, SO_STATE_HEADINGS);
    return so_match_table(table, network, states, error) &&
           so_report_unknown_rows(table, network, unknown, error);
}
