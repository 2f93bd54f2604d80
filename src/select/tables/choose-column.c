#include "select/tables/tables.h"

#include "base/number.h"
#include "formats/readings.h"

/* Of a list of columns, so that it fits in a message. */
enum { LONGEST_LIST = 1600 };

static bool holds_values(const so_node_table *table, size_t column)
{
    return column != table->name_column && !so_column_is_empty(table, column) &&
           !so_is_index_column(table, column);
}

static const char *list_columns(const so_node_table *table, so_text *list)
{
    size_t column = 0;
    for (; column < table->column_count && list->length < LONGEST_LIST; column++) {
        const char *heading = so_node_table_heading(table, column);
        so_put(list, column > 0 ? ", " : "");
        if (*heading)
            so_put_format(list, "%.*s", (int)SO_MIN(strcspn(heading, "\n"), 40), heading);
        else
            so_put_format(list, "%zu ('%.20s')", column + 1, so_node_table_cell(table, 0, column));
    }
    if (column < table->column_count)
        so_put_format(list, " and %zu more", table->column_count - column);
    return so_text_string(list);
}

bool so_named_column(so_node_table *table, const char *name, size_t *column, so_error *error)
{
    uint64_t number;
    bool is_number = so_parse_count(name, &number);
    /* To name a cell of the first row is to say that the row is a header. */
    if (table->header == SO_NO_HEADER && !is_number && table->stored_rows > 1) {
        table->header = SO_GUESSED_HEADER;
        if (so_node_table_find_column(table, name) == SO_NOT_FOUND)
            table->header = SO_NO_HEADER;
    }
    *column = so_node_table_find_column(table, name);
    if (*column == SO_NOT_FOUND && is_number && number >= 1 && number <= table->column_count)
        *column = (size_t)number - 1;
    if (*column != SO_NOT_FOUND)
        return true;
    so_text list = {0};
    (void)so_fail_at(error, table->name, table->header_line,
                     "it has no column '%s'; its columns are %s", name, list_columns(table, &list));
    so_text_free(&list);
    return false;
}

bool so_refuse_to_choose(const so_node_table *table, so_column_purpose purpose, so_error *error)
{
    so_text list = {0};
    (void)so_fail_at(error, table->name, table->header_line,
                     "the header has no column '%s'; choose one with `column NAME` from %s",
                     purpose.noun, list_columns(table, &list));
    so_text_free(&list);
    return false;
}

/* Whether values repeat in a column, as they do in one that sorts nodes into kinds. */
static bool has_repeats(const so_node_table *table, size_t column)
{
    size_t filled = 0;
    for (size_t row = 0; row < so_node_table_row_count(table); row++)
        filled += so_value_at(table, row, column) != 0;
    size_t distinct = table->columns[column].values.count - 1;
    return distinct > 1 && distinct < filled;
}

/* A choice is in doubt if another column has a usual heading too, unless the chosen one is headed
 * by the noun itself. A vague heading is in doubt beside any column whose values repeat. */
static bool is_in_doubt(const so_node_table *table, size_t chosen, so_column_purpose purpose)
{
    const char *heading = so_node_table_heading(table, chosen);
    bool is_vague = so_is_one_of(heading, SO_VAGUE_HEADINGS);
    if (!is_vague && so_is_one_of(heading, purpose.noun))
        return false;
    for (size_t column = 0; column < table->column_count; column++) {
        const char *other = so_node_table_heading(table, column);
        if (column != chosen && holds_values(table, column) &&
            (so_is_one_of(other, purpose.headings) ||
             (is_vague && !so_is_one_of(other, SO_PARENT_HEADINGS) && has_repeats(table, column))))
            return true;
    }
    return false;
}

void so_note_choice(so_node_table *table, size_t column, so_column_purpose purpose,
                    const so_error *error)
{
    if (table->is_built_in || table->header == SO_NO_HEADER ||
        !so_first_mention(&table->noted, purpose.noun))
        return;
    so_text list = {0};
    if (is_in_doubt(table, column, purpose))
        so_warn(error, "%s: took the %ss from column %s; to be sure, give `column NAME` one of %s",
                table->name, purpose.noun, so_column_title(table, column).text,
                list_columns(table, &list));
    else
        so_note(error, "%s: took the %ss from column %s", table->name, purpose.noun,
                so_column_title(table, column).text);
    so_text_free(&list);
}

/* Whether no cell of the first row is a number or comes again in its column. */
static bool could_be_header(const so_node_table *table)
{
    if (table->header != SO_NO_HEADER || table->stored_rows < 2)
        return false;
    for (size_t column = 0; column < table->column_count; column++) {
        size_t value = so_stored_value(table, 0, column);
        if (so_is_number(so_node_table_cell(table, 0, column)))
            return false;
        for (size_t row = 1; value != 0 && row < table->stored_rows; row++)
            if (so_stored_value(table, row, column) == value)
                return false;
    }
    return true;
}

/* If the nodes are called 0, 1, 2... or 1, 2, 3..., in any order and perhaps after a common prefix,
 * gives each its place in that count. */
static bool place_by_number(const so_network *network, size_t *place, so_arena *arena)
{
    size_t nodes = so_network_node_count(network);
    const char *first = so_network_node_name(network, 0);
    size_t prefix = strcspn(first, "0123456789");
    bool *is_seen = SO_TAKE(arena, nodes + 1, bool);
    for (size_t node = 0; is_seen && node < nodes; node++) {
        const char *name = so_network_node_name(network, node);
        uint64_t number;
        if (strncmp(name, first, prefix) != 0 || !so_parse_count(name + prefix, &number) ||
            number > nodes || is_seen[number])
            return false;
        is_seen[number] = true;
        place[node] = (size_t)number;
    }
    if (!is_seen || (is_seen[0] && is_seen[nodes]))
        return false;
    for (size_t node = 0; !is_seen[0] && node < nodes; node++)
        place[node]--;
    return true;
}

/* Matches row i to node i, if the table has a row for each node. The evidence is that the table has
 * one column, and that the nodes are numbered. With both there is a note, with one a warning, and
 * with neither no match. */
static bool try_by_position(so_node_table *table, const so_network *network, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    bool has_extra_row = so_node_table_row_count(table) == nodes + 1 && could_be_header(table);
    if (nodes == 0 || (so_node_table_row_count(table) != nodes && !has_extra_row))
        return true;
    so_arena arena = {0};
    size_t *row_of = SO_TAKE(&arena, nodes, size_t);
    bool is_numbered = row_of && place_by_number(network, row_of, &arena);
    bool is_lone = table->column_count == 1, ok = !arena.failed || so_fail_memory(error);
    for (size_t node = 0; ok && !is_numbered && node < nodes; node++)
        row_of[node] = node;
    if (ok && (is_numbered || is_lone)) {
        table->header = has_extra_row ? SO_GUESSED_HEADER : table->header;
        ok = so_match_by_position(table, row_of, nodes, error);
        if (so_first_mention(&table->noted, "by position"))
            so_note(error, "%s%s: it names no nodes, so its rows were taken in the order of %s%s",
                    is_numbered && is_lone ? "" : SO_WARNING, table->name,
                    is_numbered ? "the nodes' numbers" : "'so-write --format nodes'",
                    is_numbered && is_lone ? "" : "; to be sure, add a column 'node'");
    }
    so_arena_free(&arena);
    return ok;
}

/* With no familiar heading, the values are in the only column beside the names, or in the next. */
static bool choose_by_place(so_node_table *table, so_column_purpose purpose, size_t *column,
                            so_error *error)
{
    size_t candidates = 0, first = SO_NOT_FOUND;
    for (size_t each = table->column_count; each-- > 0;)
        if (holds_values(table, each)) {
            first = each;
            candidates++;
        }
    *column = first;
    if (candidates == 0)
        return so_fail_table_row(table, 0, error, "no row gives a %s; it belongs in column %zu",
                                 purpose.noun, table->name_column + 2);
    if (candidates == 1)
        return true;
    bool has_header = table->header != SO_NO_HEADER;
    bool is_familiar = table->header == SO_KNOWN_HEADER &&
                       so_headed_column(table, SO_NODE_HEADINGS) != SO_NOT_FOUND;
    if (is_familiar || table->name_column > first || (has_header && candidates > 2))
        return so_refuse_to_choose(table, purpose, error);
    if (!so_first_mention(&table->noted, purpose.noun))
        return true;
    if (has_header || candidates > 2)
        so_warn(error,
                "%s: no heading is familiar, so column %s was taken for the %ss; to be sure, give "
                "`column NAME`",
                table->name, so_column_title(table, first).text, purpose.noun);
    else
        so_note(error, "%s: it has no header; took the %ss from column %zu", table->name,
                purpose.noun, first + 1);
    return true;
}

/* Whether a lone column is a list of nodes. Labels such as 1, 1, 2 name a few nodes by chance. */
static bool is_list_of_nodes(const so_node_table *table, const so_network *network)
{
    size_t distinct = table->columns[0].values.count - 1;
    if (so_is_one_of(so_node_table_heading(table, 0), SO_NODE_HEADINGS))
        return true;
    return distinct == table->stored_rows &&
           so_network_find_node(network, so_node_table_cell(table, 0, 0)) != SO_NOT_FOUND;
}

/* Whether the names count the rows from 0 and the nodes are numbered from 1, or the other way
 * round. Each row would then match its node's neighbour. */
static bool is_off_by_one(const so_node_table *table, const so_network *network)
{
    uint64_t first, number;
    if (so_node_table_row_count(table) < 2 ||
        !so_parse_count(so_node_table_cell(table, 0, table->name_column), &first) ||
        first != (so_network_find_node(network, "0") != SO_NOT_FOUND))
        return false;
    for (size_t row = 0; row < so_node_table_row_count(table); row++) {
        char shifted[SO_NUMBER_SIZE];
        so_format_count(shifted, row + 1 - first);
        if (!so_parse_count(so_node_table_cell(table, row, table->name_column), &number) ||
            number != first + row || so_network_find_node(network, shifted) == SO_NOT_FOUND)
            return false;
    }
    return true;
}

/* A table that would fit every node if it were shifted is refused. One of fewer rows may well be
 * about some of the nodes, as it stands. */
static bool weigh_numberings(so_node_table *table, const so_network *network, so_error *error)
{
    bool is_whole = so_node_table_row_count(table) == so_network_node_count(network);
    if (is_whole && so_is_index_column(table, table->name_column))
        return try_by_position(table, network, error);
    bool counts_from_1 = so_network_find_node(network, "0") != SO_NOT_FOUND;
    char cause[200];
    snprintf(cause, sizeof cause, "the table numbers its nodes from %d, but %.100s from %d",
             counts_from_1, so_network_label(network), !counts_from_1);
    so_readings readings = {0};
    so_offer_reading(&readings, 0, 0, "node 1 is the same node in both (%s for node 0)",
                     counts_from_1 ? "add a row" : "remove the row");
    so_offer_reading(&readings, 0, 1, "each row is about the node %s (number the two alike)",
                     counts_from_1 ? "before" : "after");
    return (!is_whole && !so_first_mention(&table->noted, "numbering")) ||
           so_settle_readings(&readings, is_whole ? SO_REFUSE_RIVALS : SO_WARN_OF_RIVAL,
                              table->name, so_node_table_line(table, 0), cause, error);
}

static bool match_rows(so_node_table *table, const so_network *network, size_t value_column,
                       so_error *error)
{
    if (table->column_count == 1 && !is_list_of_nodes(table, network))
        return try_by_position(table, network, error) &&
               (so_node_table_row_count(table) == so_network_node_count(network) ||
                so_fail_at(error, table->name, 0,
                           "it has one column and %zu rows, but %s has %zu nodes; give a row for "
                           "each node in order, or add a column of names",
                           so_node_table_row_count(table), so_network_label(network),
                           so_network_node_count(network)));
    if (!so_match_table(table, network, value_column, error))
        return false;
    if (is_off_by_one(table, network))
        return weigh_numberings(table, network, error);
    if (table->matched_nodes == 0 || table->name_column == value_column)
        return so_is_one_of(so_node_table_heading(table, table->name_column), "node") ||
               try_by_position(table, network, error);
    if (could_be_header(table) && !table->is_matched[so_stored_value(table, 0, table->name_column)])
        table->header = SO_GUESSED_HEADER;
    return true;
}

bool so_match_column(so_node_table *table, const so_network *network, const char *name,
                     so_column_purpose purpose, size_t *column, so_error *error)
{
    *column = so_headed_column(table, purpose.headings);
    if ((name && !so_named_column(table, name, column, error)) ||
        !match_rows(table, network, *column, error))
        return false;
    if (table->matched_nodes == 0)
        return true;
    if (*column == SO_NOT_FOUND && !choose_by_place(table, purpose, column, error))
        return false;
    if (!name)
        so_note_choice(table, *column, purpose, error);
    return so_check_values(table, *column, error);
}
