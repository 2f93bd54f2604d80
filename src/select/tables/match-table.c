/* Which column of a table names a network's nodes, and which rows are about that network. */
#include "select/tables/tables.h"

#include "base/label.h"
#include "base/number.h"
#include "formats/readings.h"
#include "select/tables/name-matcher.h"

static bool is_headed_as_names(const so_node_table *table, size_t column)
{
    return so_is_one_of(so_node_table_heading(table, column), SO_NODE_HEADINGS);
}

/* Counts the nodes that a column would name, and those of them that `chosen`, which may be NULL,
 * does not. An ambiguous name is left for the real match to report. */
static size_t count_named(const so_node_table *table, size_t column, const so_network *network,
                          const so_name_match *chosen, size_t *others)
{
    so_arena arena = {0};
    so_name_match match;
    bool ok =
        so_match_names(&table->columns[column].values, network, &match, &arena, &(so_error){0});
    for (size_t node = 0; ok && chosen && node < so_network_node_count(network); node++)
        *others += match.name_of[node] != SO_NOT_FOUND && chosen->name_of[node] == SO_NOT_FOUND;
    so_arena_free(&arena);
    return match.named_nodes;
}

/* The column by which so-collapse last merged the network's nodes, or an empty span. */
static so_span merging_column(const so_network *network)
{
    so_span column = {0};
    for (so_label_part part = {0}; so_label_next(so_network_label(network), &part);)
        if (so_span_is(part.key, "collapse") && !so_span_is(part.value, "mirror"))
            column = part.value;
    return column;
}

bool so_check_merged_names(const so_node_table *table, const so_network *network, size_t known,
                           size_t unknown, size_t named_nodes, so_error *error)
{
    if (unknown <= known || merging_column(network).length == 0)
        return true;
    /* A table that names every node serves, unless numbered groups pass for numbered cells. */
    if (named_nodes == so_network_node_count(network) && named_nodes > 0 &&
        !so_is_number(so_network_node_name(network, 0)))
        return true;
    return so_fail_at(error, table->name, 0,
                      "it is about single cells, but those of %s are merged; use it before "
                      "so-collapse, or give a table of the merged nodes",
                      so_network_label(network));
}

bool so_check_merged_node(const so_node_table *table, const so_network *network, size_t node,
                          size_t column, so_error *error)
{
    return merging_column(network).length == 0 ||
           so_fail_at(error, table->name, 0,
                      "the cells that %s merges into '%s' differ in column %s; use the table "
                      "before so-collapse, or give one with a row for each merged node",
                      so_network_label(network), so_network_node_name(network, node),
                      so_column_title(table, column).text);
}

/* The table's column by which the network's nodes were merged, or SO_NOT_FOUND. */
static size_t find_merging_column(const so_node_table *table, const so_network *network)
{
    so_text heading = {0};
    so_put_label_value(&heading, merging_column(network));
    size_t column =
        heading.length ? so_node_table_find_column(table, so_text_string(&heading)) : SO_NOT_FOUND;
    so_text_free(&heading);
    return column;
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
    size_t merging = find_merging_column(table, network);
    if (merging != SO_NOT_FOUND && count_named(table, merging, network, NULL, NULL) >=
                                       count_named(table, best, network, NULL, NULL))
        return merging;
    size_t possible = SO_MIN(so_node_table_row_count(table), so_network_node_count(network));
    bool is_taken = best == value_column && !is_headed_as_names(table, best);
    size_t to_beat = is_taken ? 0 : 2 * count_named(table, best, network, NULL, NULL);
    for (size_t column = 0, likeliest = best; to_beat < possible && column < table->column_count;
         column++) {
        bool is_headed = is_headed_as_names(table, column);
        if (column == likeliest || (column == value_column && !is_headed))
            continue;
        size_t named = count_named(table, column, network, NULL, NULL);
        if (named > to_beat && (is_headed || 2 * named >= possible)) {
            best = column;
            to_beat = named;
        }
    }
    return best;
}

/* Another column is a second reading of the names if it is headed as much like names as the chosen
 * one. It must also name other nodes, as right_id does beside left_id, or give the same nodes other
 * numbers, as Label may beside Id. */
static void weigh_name_columns(const so_node_table *table, const so_network *network,
                               const so_name_match *match, size_t value_column, so_error *error)
{
    size_t chosen = table->name_column, rows = so_node_table_row_count(table);
    if (table->header == SO_NO_HEADER ||
        so_is_one_of(so_node_table_heading(table, chosen), SO_PLAIN_NODE_HEADINGS))
        return;
    so_readings readings = {0};
    so_offer_reading(&readings, 1, chosen, "column %s has the names (head it 'node')",
                     so_column_title(table, chosen).text);
    for (size_t column = 0; column < table->column_count; column++) {
        if (column == chosen || column == value_column ||
            is_headed_as_names(table, column) < is_headed_as_names(table, chosen) ||
            so_is_one_of(so_node_table_heading(table, column),
                         SO_CLUSTER_HEADINGS "|" SO_STATE_HEADINGS))
            continue;
        bool differs = false;
        for (size_t row = 0; row < rows && !differs; row++)
            differs = !so_equal(so_node_table_cell(table, row, chosen),
                                so_node_table_cell(table, row, column));
        size_t others = 0, named = count_named(table, column, network, match, &others);
        bool is_numbered =
            so_parse_count(so_node_table_cell(table, rows - 1, column), &(uint64_t){0});
        bool fits = (is_numbered && named >= match->named_nodes) ||
                    (others == named && 2 * named >= match->named_nodes);
        /* A column whose cells repeat, as one of partners does, is no rival to one that names
         * every node and never repeats. */
        if (match->named_nodes == so_network_node_count(network) &&
            table->columns[chosen].values.count > rows &&
            table->columns[column].values.count <= rows)
            fits = false;
        so_offer_reading(&readings, differs && named >= 2 && fits ? 0 : SO_RULED_OUT, column,
                         "column %s has them (head it 'node', or move its names under the others)",
                         so_column_title(table, column).text);
    }
    so_settle_readings(&readings, SO_WARN_OF_RIVAL, table->name, 0, "two columns name nodes",
                       error);
}

/* Sorts the rows by their network once, so that matching each network of a long stream costs no
 * more than its own rows. */
static bool index_rows(so_node_table *table, size_t labels, size_t replicates, so_error *error)
{
    if (!(table->all_rows = SO_TAKE(&table->index, table->stored_rows, size_t)))
        return so_fail_memory(error);
    for (size_t row = 0; row < table->stored_rows; row++)
        table->all_rows[row] = row;
    if (labels == SO_NOT_FOUND || replicates == SO_NOT_FOUND)
        return true;
    size_t rows = so_node_table_row_count(table),
           *network_of_row = SO_TAKE(&table->index, rows, size_t);
    table->only_replicate = SO_TAKE(&table->index, table->columns[labels].values.count, size_t);
    if (table->index.failed)
        return so_fail_memory(error);
    so_hash_table *networks = &table->network_of;
    for (size_t row = 0; row < rows; row++) {
        size_t label = so_value_at(table, row, labels),
               replicate = so_value_at(table, row, replicates);
        uint64_t key = (uint64_t)label << 32 | replicate;
        if (!so_hash_table_reserve(networks, networks->count + 1, error))
            return false;
        size_t known = networks->count;
        network_of_row[row] = so_hash_table_number(networks, key, known);
        if (networks->count > known)
            table->only_replicate[label] =
                table->only_replicate[label] ? SO_NOT_FOUND : replicate + 1;
    }
    if (!so_sort_by_key(network_of_row, rows, networks->count, &table->rows_of_network,
                        &table->index))
        return so_fail_memory(error);
    table->network_of_row = network_of_row;
    return true;
}

/* The value of the column `network` that is the label, or the longest that the label extends. It
 * cuts the label short. */
static size_t find_label(const so_names *labels, char *label)
{
    size_t value;
    for (char *slash;
         (value = so_names_find(labels, label)) == SO_NOT_FOUND && (slash = strrchr(label, '/'));)
        *slash = '\0';
    return value;
}

/* In a table about several networks, chooses the rows about this one. If there are none, all count.
 * A label that has just one replicate in the table serves all that were made from it. */
static bool choose_rows(so_node_table *table, const so_network *network, so_error *error)
{
    size_t labels = so_headed_column(table, "network");
    size_t replicates = so_headed_column(table, "replicate");
    if (!table->all_rows && !index_rows(table, labels, replicates, error))
        return false;
    if (!table->network_of_row || labels == SO_NOT_FOUND || replicates == SO_NOT_FOUND)
        return true;
    char *text = SO_TAKE(&table->match, strlen(so_network_label(network)) + 1, char);
    if (!text)
        return so_fail_memory(error);
    stpcpy(text, so_network_label(network));
    const so_names *label_values = &table->columns[labels].values;
    bool has_one_label = label_values->count == 2; /* value 0 is the blank */
    size_t label = has_one_label ? 1 : find_label(label_values, text);
    if (label == SO_NOT_FOUND)
        return true;
    char number[SO_NUMBER_SIZE];
    so_format_count(number, so_network_replicate(network));
    size_t replicate = table->only_replicate[label] == SO_NOT_FOUND
                           ? so_names_find(&table->columns[replicates].values, number)
                           : table->only_replicate[label] - 1;
    table->applies = so_hash_table_get(&table->network_of, (uint64_t)label << 32 | replicate);
    return true;
}

static void forget_match(so_node_table *table)
{
    so_arena_free(&table->match);

    table->members.items = NULL;
    table->applies = 0;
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
    size_t known = 0;
    for (size_t name = 1; name < names->count; name++)
        known += match.is_matched[name];
    bool is_merging = column == find_merging_column(table, network);
    if (!is_merging && !so_check_merged_names(table, network, known, names->count - 1 - known,
                                              match.named_nodes, error))
        return false;
    if (!so_check_names(table, column, NULL, error) || !choose_rows(table, network, error) ||
        !group_nodes(table, match.name_of, so_network_node_count(network), names->count, error))
        return false;
    if (!is_merging && so_first_mention(&table->noted, so_column_title(table, column).text)) {
        if (!is_likeliest && table->matched_nodes > 0)
            so_note(error, "%s: took the names from column %s, which matches the nodes",
                    table->name, so_column_title(table, column).text);
        weigh_name_columns(table, network, &match, value_column, error);
    }
    return true;
}

bool so_match_by_position(so_node_table *table, const size_t *row_of, size_t nodes, so_error *error)
{
    forget_match(table);
    table->name_column = SO_NOT_FOUND;
    return (table->all_rows || index_rows(table, SO_NOT_FOUND, SO_NOT_FOUND, error)) &&
           group_nodes(table, row_of, nodes, so_node_table_row_count(table), error);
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
    if (so_first_mention(&table->noted, names))
        so_note(error, "%s: %zu %s no node of %s: %s", table->name, list->count, verb, label,
                names);
    return true;
}

/* Footnotes have no name, and neither have the later rows of a merged cell. */
static bool report_nameless_rows(so_node_table *table, size_t line, so_unknown_names unknown,
                                 so_error *error)
{
    if (line > 0 && unknown == SO_UNKNOWN_REFUSED)
        return so_fail_at(error, table->name, line, "the node is missing");
    if (line > 0 && so_first_mention(&table->noted, "nameless rows"))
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
    size_t line = 0, nameless_line = 0, count;
    const size_t *rows = so_rows_in_use(table, &count);
    for (size_t i = 0; i < count; i++) {
        size_t row = rows[i], name = so_value_at(table, row, table->name_column);
        if (name == 0 && nameless_line == 0)
            nameless_line = so_node_table_line(table, row);
        if (name == 0 || table->is_matched[name] || is_listed[name])
            continue;
        is_listed[name] = true;
        line = line ? line : so_node_table_line(table, row);
        so_name_list_add(&list, so_names_at(names, name), "");
    }
    return report_nameless_rows(table, nameless_line, unknown, error) &&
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
