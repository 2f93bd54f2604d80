#include "network/stream/stream.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "base/records.h"
#include "network/internal.h"

#include <stdlib.h>

/* A node's cluster and parent, as numbers in the reader's `groups`. */
typedef struct {
    size_t cluster, parent;
} membership;

/* Connectomes have few distinct weights, and reading 17 digits exactly is slow. */
enum { REMEMBERED_WEIGHTS = 256, SHORTEST_REMEMBERED = 16 };
typedef struct {
    char text[SO_NUMBER_SIZE];
    double value;
} known_weight;

struct so_reader {
    so_records records;
    so_names commands;
    bool holds_record; /* the record that ended the last network begins the next */
    known_weight weights[REMEMBERED_WEIGHTS];

    /* The network being read. */
    so_network *network;
    size_t first_line;
    so_names groups;
    membership *members;
    size_t member_capacity;
    bool clustered;
};

#define refuse(reader, error, ...) so_fail_record(&(reader)->records, error, __VA_ARGS__)

/* Gives a failure from below the line it came from. */
static bool locate(const so_reader *reader, size_t line, so_error *error)
{
    so_error_locate(error, reader->records.name, line);
    return false;
}

static bool has_fields(so_reader *reader, size_t least, size_t most, const char *layout,
                       so_error *error)
{
    size_t count = reader->records.field_count;
    return (count >= least && count <= most) ||
           refuse(reader, error, "this record has %zu fields; expected, with tabs between: %s",
                  count, layout);
}

static bool begin_network(so_reader *reader, so_error *error)
{
    char **field = reader->records.field;
    uint64_t replicate;
    if (!has_fields(reader, 3, 3, "network LABEL REPLICATE", error))
        return false;
    if (!so_parse_count(field[2], &replicate) || replicate == 0)
        return refuse(reader, error, "the replicate '%.100s' is not a whole number from 1",
                      field[2]);
    reader->first_line = reader->records.line;
    reader->clustered = false;
    so_names_free(&reader->groups);
    reader->network = so_network_new(field[1], error);
    if (!reader->network)
        return locate(reader, reader->records.line, error);
    so_network_set_replicate(reader->network, replicate);
    return true;
}

static bool read_node(so_reader *reader, so_error *error)
{
    char **field = reader->records.field;
    size_t count = reader->records.field_count, node, known;
    if (!has_fields(reader, 2, 4, "node NAME [CLUSTER [PARENT]]", error))
        return false;
    for (size_t k = 1; k < count; k++)
        if (strlen(field[k]) > SO_NAME_LIMIT)
            return refuse(reader, error, "the name '%.20s...' is over the limit of %d bytes",
                          field[k], SO_NAME_LIMIT);
    known = so_network_node_count(reader->network);
    if (!so_network_add_node(reader->network, field[1], &node, error))
        return locate(reader, reader->records.line, error);
    if (node < known)
        return refuse(reader, error, "node '%.100s' is listed twice", field[1]);
    if (node > 0 && reader->clustered != (count > 2))
        return refuse(reader, error, "node '%.100s' has %s cluster, unlike the nodes before it",
                      field[1], count > 2 ? "a" : "no");
    reader->clustered = count > 2;
    if (!reader->clustered)
        return true;
    return SO_RESERVE(reader->members, reader->member_capacity, node + 1, error) &&
           so_names_add(&reader->groups, field[2], &reader->members[node].cluster, error) &&
           so_names_add(&reader->groups, count > 3 ? field[3] : "", &reader->members[node].parent,
                        error);
}

static bool parse_weight(so_reader *reader, const char *text, double *weight)
{
    size_t length = strlen(text);
    if (length < SHORTEST_REMEMBERED || length >= SO_NUMBER_SIZE)
        return so_parse_real(text, weight);
    uint64_t first_bytes;
    memcpy(&first_bytes, text, sizeof first_bytes);
    known_weight *known = &reader->weights[so_hash(0, first_bytes) % REMEMBERED_WEIGHTS];
    if (memcmp(known->text, text, length + 1) != 0) {
        if (!so_parse_real(text, weight))
            return false;
        memcpy(known->text, text, length + 1);
        known->value = *weight;
    }
    *weight = known->value;
    return true;
}

static bool read_edge(so_reader *reader, bool is_original, so_error *error)
{
    char **field = reader->records.field;
    if (!has_fields(reader, 5, 5, "edge SOURCE TARGET WEIGHT TYPE", error))
        return false;
    so_edge edge = {.source = so_network_find_node(reader->network, field[1]),
                    .target = so_network_find_node(reader->network, field[2])};
    if (edge.source == SO_NOT_FOUND || edge.target == SO_NOT_FOUND)
        return refuse(reader, error, "no node record before this edge lists '%.100s'",
                      field[edge.source == SO_NOT_FOUND ? 1 : 2]);
    if (!parse_weight(reader, field[3], &edge.weight))
        return refuse(reader, error, "the weight '%.100s' is not a finite number", field[3]);
    if (!so_find_edge_type(field[4], &edge.type))
        return refuse(reader, error, "the type '%.100s' is not chemical, electrical or untyped",
                      field[4]);
    if (is_original)
        return so_network_add_original_edge(reader->network, edge, error);
    return so_network_add_edge(reader->network, edge, error);
}

static bool read_row(so_reader *reader, so_error *error)
{
    const char *kind = reader->records.field[0];
    bool is_edge = strcmp(kind, "edge") == 0;
    bool is_original = !is_edge && strcmp(kind, "original") == 0;
    if (!is_edge && !is_original && strcmp(kind, "node") != 0)
        return refuse(reader, error,
                      "'%.100s' is not a record: expected network, node, edge or original", kind);
    if (!reader->network)
        return refuse(reader, error, "this %s comes before any network record", kind);
    if (is_edge || is_original)
        return read_edge(reader, is_original, error);
    return read_node(reader, error);
}

static bool parse_intact(char **field, size_t count, so_network *network)
{
    so_network_size *intact = &network->intact;
    return count >= 5 && so_parse_count(field[1], &intact->nodes) &&
           so_parse_count(field[2], &intact->edges) && so_parse_real(field[3], &intact->strength) &&
           so_parse_real(field[4], &intact->largest) && intact->nodes > 0 && intact->largest >= 0 &&
           intact->strength >= 0;
}

static bool parse_units(char **field, size_t count, so_network *network)
{
    so_history *history = &network->history;
    return count >= 3 && so_parse_real(field[1], &history->unit) && history->unit > 0 &&
           so_parse_real(field[2], &history->clip) && history->clip >= 0;
}

static bool parse_draws(char **field, size_t count, so_network *network)
{
    if (count - 1 > SO_MOST_DRAWS)
        return false;
    for (size_t k = 1; k < count; k++)
        if (!so_parse_draw(field[k], &network->history.draws[k - 1]))
            return false;
    network->history.draw_count = count - 1;
    return true;
}

static bool parse_learned_from(char **field, size_t count, so_network *network)
{
    return count >= 2 && so_parse_hash(field[1], &network->history.learned_from);
}

static const struct {
    const char *name, *layout;
    bool (*parse)(char **field, size_t count, so_network *network);
} MARKS[] = {{"#intact", "NODES EDGES STRENGTH LARGEST", parse_intact},
             {"#units", "UNIT CLIP", parse_units},
             {"#drawn", "STAGE:HASH...", parse_draws},
             {"#learned-from", "HASH", parse_learned_from}};

/* Reads a mark about the current network, and skips any other. */
static bool read_mark(so_reader *reader, so_error *error)
{
    char **field = reader->records.field;
    if (!reader->network)
        return true;
    if (strcmp(field[0], "#original") == 0)
        reader->network->has_original = true;
    for (size_t k = 0; k < SO_COUNT(MARKS); k++)
        if (strcmp(field[0], MARKS[k].name) == 0 &&
            !MARKS[k].parse(field, reader->records.field_count, reader->network))
            return refuse(reader, error, "expected, with tabs between: %s %s", MARKS[k].name,
                          MARKS[k].layout);
    return true;
}

static bool set_clusters(so_reader *reader, so_error *error)
{
    size_t nodes = so_network_node_count(reader->network);
    const char **names = calloc(2 * nodes, sizeof *names);
    if (!names)
        return so_fail_memory(error);
    for (size_t node = 0; node < nodes; node++) {
        names[node] = so_names_at(&reader->groups, reader->members[node].cluster);
        names[nodes + node] = so_names_at(&reader->groups, reader->members[node].parent);
    }
    bool ok = so_network_set_clusters(reader->network, names, names + nodes, error);
    free(names);
    return ok || locate(reader, reader->first_line, error);
}

/* Reads to the end of the next network, or of the file. */
static bool read_network(so_reader *reader, so_error *error)
{
    for (;;) {
        so_record record =
            reader->holds_record ? SO_RECORD_ROW : so_records_next(&reader->records, error);
        reader->holds_record = false;
        if (record == SO_RECORD_FAILED)
            return false;
        if (record == SO_RECORD_EOF || (record == SO_RECORD_END && reader->network))
            return true;
        if (record == SO_RECORD_MARK && !read_mark(reader, error))
            return false;
        if (record != SO_RECORD_ROW)
            continue;
        bool begins = strcmp(reader->records.field[0], "network") == 0;
        reader->holds_record = begins && reader->network;
        if (reader->holds_record)
            return true;
        if (!(begins ? begin_network(reader, error) : read_row(reader, error)))
            return false;
    }
}

bool so_reader_next(so_reader *reader, so_network **network, so_error *error)
{
    bool ok = read_network(reader, error) &&
              (!reader->network || !reader->clustered || set_clusters(reader, error));
    if (!ok)
        so_network_free(reader->network);
    *network = ok ? reader->network : NULL;
    reader->network = NULL;
    return ok;
}

so_reader *so_reader_new(FILE *file, const char *name, so_error *error)
{
    so_reader *reader = calloc(1, sizeof *reader);
    if (reader)
        reader->records = (so_records){
            .file = file, .name = name, .kind = "network", .commands = &reader->commands};
    else
        (void)so_fail_memory(error);
    return reader;
}

so_reader *so_reader_from(so_read_bytes *read, void *source, const char *name, so_error *error)
{
    so_reader *reader = so_reader_new(NULL, name, error);
    if (reader) {
        reader->records.read = read;
        reader->records.source = source;
    }
    return reader;
}

size_t so_reader_command_count(const so_reader *reader)
{
    return reader->commands.count;
}

const char *so_reader_command(const so_reader *reader, size_t index)
{
    return so_names_at(&reader->commands, index);
}

void so_reader_free(so_reader *reader)
{
    if (!reader)
        return;
    so_records_free(&reader->records);
    so_names_free(&reader->commands);
    so_names_free(&reader->groups);
    free(reader->members);
    free(reader);
}
