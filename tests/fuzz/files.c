/* Whatever so-read opens. A network that comes out must also survive so-write. */
#include "targets.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/records.h"
#include "formats/annotations/internal.h"
#include "formats/read.h"
#include "formats/write/export.h"
#include "network/history.h"
#include "network/stream/stream.h"

#include <selfopt/clusters.h>
#include <selfopt/inhibit.h>
#include <selfopt/lesion.h>
#include <selfopt/write.h>

static void ignore_note(void *context, const char *note)
{
    (void)context, (void)note;
}

static bool read_bytes(const char *bytes, size_t size, const so_read_options *options,
                       so_network_sink *sink, void *context)
{
    so_error error = {.on_note = ignore_note};
    so_input input;
    bool ok = so_input_open_memory(&input, "fuzz", bytes, size, &error) &&
              so_read_input(&input, options, sink, context, &error);
    so_input_close(&input);
    REQUIRE(ok == (error.status == SO_OK) && (ok || *error.message));
    return ok;
}

/* Other programs' formats have no place for a network's history or its original edges. */
static bool put_stream(void *text, const so_network *network, so_error *error)
{
    so_network *bare = so_network_copy(network, error);
    REQUIRE(bare && so_network_set_original(bare, NULL, error));
    so_network_set_history(bare, &(so_history){0});
    bool ok = so_put_network(text, bare, NULL, NULL, error);
    so_network_free(bare);
    return ok;
}

/* so-read repairs bytes that are not UTF-8, so only names that XML can hold must come back. */
static bool check_round_trip(void *context, const so_network *network, so_error *error)
{
    static const char *const lossless[] = {"edges", "graphml", "gexf", "gml", "pajek"};
    if (so_network_node_count(network) > 50 || !so_names_fit_xml(network, &(so_error){0}))
        return true;
    so_text file = {0}, before = {0}, after = {0};
    FILE *memory = open_memstream(&file.bytes, &file.length);
    so_exporter *exporter =
        so_exporter_new(memory, "fuzz", lossless[*(size_t *)context % SO_COUNT(lossless)], error);
    REQUIRE(exporter && so_exporter_add(exporter, network, error) &&
            so_exporter_finish(exporter, error) && put_stream(&before, network, error));
    so_exporter_free(exporter);
    fclose(memory);
    REQUIRE(read_bytes(file.bytes, file.length, &(so_read_options){0}, put_stream, &after));
    REQUIRE(strcmp(so_text_string(&before), so_text_string(&after)) == 0);
    so_text_free(&file);
    so_text_free(&before);
    so_text_free(&after);
    return true;
}

/* The size picks the options, so that a case is a plain file that so-read can be tried on. */
static void read_with_options(const char *bytes, size_t size, const char *first, const char *second)
{
    static const char *const columns[] = {"2,1,3", "weight=n,type=none", "target,source,type",
                                          "chemical=3,electrical=4,name=id"};
    size_t choice = so_hash(0, size), mode = choice >> 8 & 15;
    so_read_options options = {.format_name = mode == 0   ? first
                                              : mode == 1 ? second
                                                          : NULL,
                               .undirected = mode == 2,
                               .directed = mode == 3,
                               .transpose = mode == 3,
                               .merge = mode == 4,
                               .sheet = mode == 5 && *bytes == 'P' ? "2" : NULL,
                               .decimal = mode == 6 ? SO_DECIMAL_COMMA : SO_UNKNOWN_DECIMAL};
    if (mode == 7)
        REQUIRE(so_parse_columns(columns[choice >> 16 & 3], &options.columns, &(so_error){0}));
    read_bytes(bytes, size, &options, check_round_trip, &choice);
}

/* As a list of nodes to remove, a partition, or a table of transmitters or signs. */
static void use_table(so_node_table *table, so_network *network, size_t use, so_error *error)
{
    so_screen *screen = so_screen_new(error);
    so_inhibition *inhibition =
        so_inhibition_new(use == 2 ? SO_INHIBIT_TRANSMITTER : SO_INHIBIT_PREDICTED, error);
    so_screen_set_node_table(screen, table);
    so_inhibition_set_table(inhibition, table, NULL);
    if (use == 0)
        so_screen_plan(screen, network, error);
    else if (use == 1)
        so_network_free(so_cluster_listed_nodes(network, table, NULL, error));
    else
        so_inhibition_apply(inhibition, network, error);
    so_inhibition_free(inhibition);
    so_screen_free(screen);
}

static void read_table(const char *bytes, size_t size)
{
    static const char *const names[] = {"VA01", "a", "A", "b", "7"};
    size_t use = size % 4;
    so_error error = {.on_note = ignore_note};
    so_network *network = so_network_new("fuzz", &error);
    for (size_t i = 0; i < SO_COUNT(names); i++) {
        so_network_add_node(network, names[i], NULL, &error);
        so_network_add_edge(network, (so_edge){i / 2, i, 1, SO_CHEMICAL}, &error);
    }
    so_input input;
    so_node_table *table =
        so_input_open_memory(&input, "fuzz", bytes, size, &error)
            ? so_node_table_from_input(&input, so_open_workbook, use == 0, &error)
            : NULL;
    if (table)
        use_table(table, network, use, &error);
    so_node_table_free(table);
    so_input_close(&input);
    so_network_free(network);
}

/* gzip, encodings, delimited text as edges, a matrix or a table of nodes, and so-write's tables. */
void fuzz_text(const char *bytes, size_t size)
{
    read_with_options(bytes, size, "edges", "matrix");
    read_table(bytes, size);
    so_columns columns;
    char option[64];
    snprintf(option, sizeof option, "%.*s", (int)SO_MIN(size, sizeof option), bytes);
    so_parse_columns(option, &columns, &(so_error){0});
}

/* GraphML, GEXF and NeuroML. */
void fuzz_xml(const char *bytes, size_t size)
{
    read_with_options(bytes, size, "graphml", NULL);
}

/* GML, Pajek, JSON and SIF. */
void fuzz_graph(const char *bytes, size_t size)
{
    read_with_options(bytes, size, "gml", "pajek");
    read_with_options(bytes, size, "json", "sif");
}

/* A checksum would stop nearly every change to a zip archive, so most cases are the bare parts. */
void fuzz_xlsx(const char *bytes, size_t size)
{
    so_text workbook = {0};
    if (*bytes == 'P' || *bytes == '\xd0') /* a whole xlsx or xls file */
        so_put_bytes(&workbook, bytes, size);
    else
        pack_workbook(bytes, size, &workbook);
    read_with_options(workbook.bytes, workbook.length, "edges", "matrix");
    so_text_free(&workbook);
}

/* zip, tar, bzip2, xz and zstd, and the files that are refused with a command. */
void fuzz_archive(const char *bytes, size_t size)
{
    static const char *const sheets[] = {NULL, "1", "a.csv", "a.tar/2"};
    size_t choice = so_hash(0, size);
    so_read_options options = {.sheet = sheets[choice >> 8 & 3]};
    read_bytes(bytes, size, &options, check_round_trip, &choice);
}

/* NumPy, MATLAB, Matrix Market and The Virtual Brain, each from seeds of its own. */
void fuzz_arrays(const char *bytes, size_t size)
{
    static const so_read_options options[] = {{.sheet = "all"},
                                              {.sheet = "2"},
                                              {.format_name = "edges", .format = SO_READ_EDGES},
                                              {.format_name = "matrix", .format = SO_READ_MATRIX}};
    size_t choice = so_hash(0, size);
    so_text file = {0};
    pack_members(bytes, size, &file);
    if (!read_bytes(file.bytes, file.length, &(so_read_options){0}, check_round_trip, &choice))
        read_bytes(file.bytes, file.length, &options[choice >> 8 & 3], check_round_trip, &choice);
    so_text_free(&file);
}
