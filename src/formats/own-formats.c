/* What selfopt itself writes as text: network streams, and so-write's edges and matrix. In those
 * two, #network and #node marks hold what the rows cannot. */
#include "formats/registry.h"

#include "base/number.h"
#include "base/records.h"
#include "network/stream/stream.h"

#include <stdlib.h>

static const char *const COLUMNS[] = {"source", "target", "weight", "type", "network", "replicate"};
enum { SOURCE, TARGET, WEIGHT, TYPE, NETWORK, REPLICATE, COLUMN_COUNT };

typedef struct {
    so_parsed_graph *parsed;
    so_records records;
    bool is_matrix, is_open;
    size_t width;                /* of the header; 0 before it */
    size_t column[COLUMN_COUNT]; /* of an edge list */
    size_t *node_of, capacity;   /* by column of a matrix */
} own_table;

#define refuse(table, error, ...) so_fail_record(&(table)->records, error, __VA_ARGS__)

static bool close_network(own_table *table, so_error *error)
{
    bool was_open = table->is_open;
    table->is_open = false;
    table->width = table->is_matrix ? 0 : table->width;
    return !was_open || so_parsed_complete(table->parsed, error);
}

static bool open_network(own_table *table, const char *label, const char *replicate,
                         so_error *error)
{
    so_parsed_graph *parsed = table->parsed;
    if (!close_network(table, error))
        return false;
    table->is_open = true;
    so_parsed_say(parsed, "selfopt's own %s, as it stands", table->records.found);
    so_put(&parsed->label, label);
    return (so_parse_count(replicate, &parsed->replicate) && parsed->replicate > 0) ||
           refuse(table, error, "the replicate '%s' is not a whole number from 1", replicate);
}

/* A filter may have taken the marks away, so a row may bring a node in too. */
static bool find_node(own_table *table, const char *name, size_t *node, so_error *error)
{
    if ((!table->is_open && !open_network(table, "", "1", error)) ||
        !so_parsed_refer(table->parsed, name, table->records.line, node, error))
        return false;
    table->parsed->nodes[*node].is_declared = true;
    return true;
}

static bool read_mark(own_table *table, so_error *error)
{
    char **field = table->records.field;
    size_t count = table->records.field_count, node;
    if (strcmp(field[0], "#network") == 0 && count >= 3)
        return open_network(table, field[1], field[2], error);
    if (strcmp(field[0], "#node") != 0 || count < 2)
        return true;
    bool ok = find_node(table, field[1], &node, error);
    for (size_t i = 2; ok && i < SO_MIN(count, 4); i++)
        ok = so_parsed_describe(table->parsed, node, i == 2 ? SO_ROLE_CLUSTER : SO_ROLE_PARENT,
                                field[i], table->records.line, error);
    return ok;
}

static bool read_header(own_table *table, so_error *error)
{
    const so_row header = {table->records.field, table->records.field_count, 0};
    bool ok = !table->is_matrix || SO_RESERVE(table->node_of, table->capacity, header.count, error);
    for (size_t i = 1; ok && table->is_matrix && i < header.count; i++)
        ok = find_node(table, header.cell[i], &table->node_of[i], error);
    for (size_t i = 0; ok && !table->is_matrix && i < COLUMN_COUNT; i++) {
        table->column[i] = so_find_column(&header, COLUMNS[i]);
        ok = table->column[i] != SO_NOT_FOUND || i > TARGET ||
             refuse(table, error, "the header has no column '%s'", COLUMNS[i]);
    }
    table->width = header.count;
    return ok;
}

static const char *cell_or(const own_table *table, size_t column, const char *fallback)
{
    return table->column[column] == SO_NOT_FOUND ? fallback
                                                 : table->records.field[table->column[column]];
}

static bool follow_network(own_table *table, so_error *error)
{
    const char *label = cell_or(table, NETWORK, NULL), *replicate = cell_or(table, REPLICATE, NULL);
    uint64_t number;
    if (!label || !replicate ||
        (table->is_open && strcmp(label, so_text_string(&table->parsed->label)) == 0 &&
         so_parse_count(replicate, &number) && number == table->parsed->replicate))
        return true;
    if (table->is_open)
        return refuse(table, error,
                      "the row is not of the network that the #network mark above it names; put "
                      "the rows back in order");
    return open_network(table, label, replicate, error);
}

static bool read_edge(own_table *table, so_error *error)
{
    so_named_edge link = {.line = table->records.line, .weight = cell_or(table, WEIGHT, NULL)};
    return follow_network(table, error) &&
           find_node(table, cell_or(table, SOURCE, ""), &link.source, error) &&
           find_node(table, cell_or(table, TARGET, ""), &link.target, error) &&
           so_parsed_type(table->parsed, cell_or(table, TYPE, ""), link.line, &link.meaning,
                          error) &&
           so_parsed_link(table->parsed, &link, error);
}

static bool read_matrix_row(own_table *table, so_error *error)
{
    so_named_edge link = {.line = table->records.line};
    bool ok = find_node(table, table->records.field[0], &link.source, error);
    for (size_t i = 1; ok && i < table->width; i++) {
        link.weight = table->records.field[i];
        link.target = table->node_of[i];
        ok = strcmp(link.weight, "0") == 0 || so_parsed_link(table->parsed, &link, error);
    }
    return ok;
}

static bool read_row(own_table *table, so_error *error)
{
    if (table->width == 0)
        return read_header(table, error);
    if (table->records.field_count != table->width)
        return refuse(table, error, "the row has %zu fields, but the header has %zu",
                      table->records.field_count, table->width);
    return table->is_matrix ? read_matrix_row(table, error) : read_edge(table, error);
}

static bool begin_section(own_table *table, so_error *error)
{
    const char *kind = table->records.found;
    table->width = 0;
    table->is_matrix = strcmp(kind, "matrix") == 0;
    return table->is_matrix || strcmp(kind, "edges") == 0 ||
           refuse(table, error,
                  "this selfopt %s table holds no network; so-write's edges and matrix do", kind);
}

static bool read_tables(so_parsed_graph *parsed, so_error *error)
{
    own_table table = {.parsed = parsed,
                       .records = {.read = so_input_read,
                                   .source = parsed->input,
                                   .name = parsed->input->name,
                                   .commands = parsed->options->commands}};
    bool ok = true;
    for (so_record record;
         ok && (record = so_records_next(&table.records, error)) != SO_RECORD_EOF;) {
        if (record == SO_RECORD_ROW)
            ok = read_row(&table, error);
        else if (record == SO_RECORD_MARK)
            ok = read_mark(&table, error);
        else if (record == SO_RECORD_BEGIN)
            ok = begin_section(&table, error);
        else
            ok = record == SO_RECORD_END && close_network(&table, error);
    }
    so_records_free(&table.records);
    free(table.node_of);
    return ok;
}

static bool take_node(so_parsed_graph *parsed, const so_network *network, size_t node,
                      so_error *error)
{
    size_t cluster = so_network_cluster_of(network, node),
           parent = so_network_parent_of(network, node);
    return so_parsed_declare(parsed, so_network_node_name(network, node), 0, &node, error) &&
           (!cluster || so_parsed_describe(parsed, node, SO_ROLE_CLUSTER,
                                           so_network_scope_name(network, cluster), 0, error)) &&
           (!parent || so_parsed_describe(parsed, node, SO_ROLE_PARENT,
                                          so_network_scope_name(network, parent), 0, error));
}

/* Going through a parsed graph lets every option work on a stream too. */
static bool take_network(so_parsed_graph *parsed, const so_reader *reader,
                         const so_network *network, so_error *error)
{
    bool ok = true;
    so_names *commands = parsed->options->commands;
    for (size_t i = 0; ok && commands && i < so_reader_command_count(reader); i++)
        ok = so_names_add(commands, so_reader_command(reader, i), NULL, error);
    so_parsed_say(parsed, "a network stream, as it stands");
    so_put(&parsed->label, so_network_label(network));
    parsed->replicate = so_network_replicate(network);
    parsed->stream = network;
    for (size_t node = 0; ok && node < so_network_node_count(network); node++)
        ok = take_node(parsed, network, node, error);
    for (size_t e = 0; ok && e < so_network_edge_count(network); e++)
        ok = so_parsed_add(parsed, so_network_edges(network)[e], false, error);
    return ok && so_parsed_complete(parsed, error);
}

static bool read_stream(so_parsed_graph *parsed, so_error *error)
{
    so_reader *reader = so_reader_from(so_input_read, parsed->input, parsed->input->name, error);
    so_network *network;
    bool ok = reader != NULL;
    while (ok && (ok = so_reader_next(reader, &network, error)) && network) {
        ok = take_network(parsed, reader, network, error);
        so_network_free(network);
    }
    so_reader_free(reader);
    return ok;
}

bool so_read_own(so_parsed_graph *parsed, so_error *error)
{
    parsed->is_own = true;
    parsed->decimal = SO_DECIMAL_POINT;
    return so_input_is_stream(parsed->input) ? read_stream(parsed, error)
                                             : read_tables(parsed, error);
}
