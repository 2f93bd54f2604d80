#include "network/stream/stream.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "base/records.h"
#include "network/internal.h"

#include <stdlib.h>

const char *const so_edge_type_names[] = {"untyped", "chemical", "electrical", NULL};

bool so_find_edge_type(const char *name, so_edge_type *type)
{
    for (size_t k = 0; so_edge_type_names[k]; k++)
        if (*name == *so_edge_type_names[k] && strcmp(name, so_edge_type_names[k]) == 0) {
            *type = (so_edge_type)k;
            return true;
        }
    return false;
}

struct so_writer {
    FILE *file;
    const char *name;
    so_text text;
};

/* Connectomes have few distinct weights, and finding the shortest exact digits is slow. */
enum { REMEMBERED_WEIGHTS = 1024 };
typedef struct {
    uint64_t bits;
    size_t length;
    char text[SO_NUMBER_SIZE];
} weight_text;

/* Copying a fixed size needs no call and no branch on the length. Both sides must have that many
 * bytes. Returns the end of the copy. */
static inline char *copy_short(char *to, const char *bytes, size_t length)
{
    if (length > SO_NUMBER_SIZE)
        memcpy(to, bytes, length);
    else
        memcpy(to, bytes, SO_NUMBER_SIZE);
    return to + length;
}

static const weight_text *text_of_weight(double weight, weight_text *remembered)
{
    uint64_t bits;
    memcpy(&bits, &weight, sizeof bits);
    weight_text *slot = &remembered[so_hash(0, bits) % REMEMBERED_WEIGHTS];
    if (slot->length == 0 || slot->bits != bits) {
        slot->bits = bits;
        slot->length = so_format_exact(slot->text, weight);
    }
    return slot;
}

/* Node n's field, with the tab before it, lies from start[n] to start[n + 1]. */
typedef struct {
    so_text text;
    size_t *start;
} node_fields;

static size_t field_length(const node_fields *fields, size_t node)
{
    return fields->start[node + 1] - fields->start[node];
}

static void put_scope(so_text *text, const so_network *network, size_t scope)
{
    if (scope == 0)
        return;
    so_put_char(text, '\t');
    so_put_field(text, so_network_scope_name(network, scope));
}

static void put_nodes(so_text *text, const so_network *network, node_fields *fields)
{
    for (size_t node = 0; node < so_network_node_count(network); node++) {
        so_put_char(&fields->text, '\t');
        so_put_field(&fields->text, so_network_node_name(network, node));
        fields->start[node + 1] = fields->text.length;
        if (!so_text_room(&fields->text, SO_NUMBER_SIZE))
            return;
        so_put(text, "node");
        so_put_bytes(text, fields->text.bytes + fields->start[node], field_length(fields, node));
        put_scope(text, network, so_network_cluster_of(network, node));
        put_scope(text, network, so_network_parent_of(network, node));
        so_put_char(text, '\n');
    }
}

static void put_intact_size(so_text *text, so_network_size intact)
{
    if (intact.nodes == 0)
        return;
    so_put_format(text, "#intact\t%llu\t%llu\t%s\t%s\n", (unsigned long long)intact.nodes,
                  (unsigned long long)intact.edges, so_exact(intact.strength).text,
                  so_exact(intact.largest).text);
}

static void put_history(so_text *text, const so_network *network)
{
    const so_history *history = &network->history;
    if (history->unit > 0)
        so_put_format(text, "#units\t%s\t%s\n", so_exact(history->unit).text,
                      so_exact(history->clip).text);
    if (history->draw_count > 0) {
        so_put(text, "#drawn");
        so_put_draws(text, history->draws, history->draw_count);
        so_put_char(text, '\n');
    }
    if (history->learned_from)
        so_put_format(text, "#learned-from\t%016llx\n", (unsigned long long)history->learned_from);
    if (network->has_original)
        so_put(text, "#original\n");
}

/* Room is made once for the whole line. Beside the two names, it is one SO_NUMBER_SIZE each for the
 * weight, for the fixed words and for what copy_short writes past its end. */
static inline void put_edge(so_text *text, const char *record, so_edge edge,
                            const node_fields *fields, weight_text *weights)
{
    size_t source = field_length(fields, edge.source), target = field_length(fields, edge.target);
    const weight_text *weight = text_of_weight(edge.weight, weights);
    if (!so_text_room(text, source + target + 3 * (size_t)SO_NUMBER_SIZE))
        return;
    char *end = stpcpy(text->bytes + text->length, record);
    end = copy_short(end, fields->text.bytes + fields->start[edge.source], source);
    end = copy_short(end, fields->text.bytes + fields->start[edge.target], target);
    *end++ = '\t';
    end = copy_short(end, weight->text, weight->length);
    *end++ = '\t';
    end = stpcpy(end, so_edge_type_names[edge.type]);
    *end++ = '\n';
    text->length = (size_t)(end - text->bytes);
}

/* Among many nodes, each end misses the cache twice: for its place, and then for its name. */
enum { EDGES_AHEAD = 8 };

/* gcc drops a call to a function that only prefetches. */
__attribute__((always_inline)) static inline void fetch_ends(const so_edge *edge,
                                                             const node_fields *fields)
{
    __builtin_prefetch(&fields->start[edge[2 * EDGES_AHEAD].source]);
    __builtin_prefetch(&fields->start[edge[2 * EDGES_AHEAD].target]);
    __builtin_prefetch(fields->text.bytes + fields->start[edge[EDGES_AHEAD].source]);
    __builtin_prefetch(fields->text.bytes + fields->start[edge[EDGES_AHEAD].target]);
}

/* No stream is written that could not be read. */
static bool check_name(const so_network *network, const char *name, so_error *error)
{
    return strlen(name) <= SO_NAME_LIMIT ||
           so_fail(error, SO_BAD_DATA, "%.100s: the name '%.20s...' is over the limit of %d bytes",
                   network->label, name, SO_NAME_LIMIT);
}

static bool check_names(const so_network *network, so_error *error)
{
    bool ok = true;
    for (size_t node = 0; ok && node < network->nodes.count; node++)
        ok = check_name(network, so_network_node_name(network, node), error);
    for (size_t scope = 1; ok && scope < so_network_scope_count(network); scope++)
        ok = check_name(network, so_network_scope_name(network, scope), error);
    return ok;
}

bool so_put_network(so_text *text, const so_network *network, FILE *file, const char *name,
                    so_error *error)
{
    if (!so_network_check_weights(network, error) || !check_names(network, error))
        return false;
    so_arena arena = {0};
    node_fields fields = {.start = SO_TAKE(&arena, so_network_node_count(network) + 1, size_t)};
    weight_text *weights = SO_TAKE(&arena, REMEMBERED_WEIGHTS, weight_text);
    if (!arena.failed && so_text_room(&fields.text, 1)) {
        so_put(text, "network\t");
        so_put_field(text, so_network_label(network));
        so_put_char(text, '\t');
        so_put_count(text, so_network_replicate(network));
        so_put_char(text, '\n');
        put_intact_size(text, network->intact);
        put_history(text, network);
        put_nodes(text, network, &fields);
    }
    bool ok = (fields.text.bytes && !fields.text.failed) || so_fail_memory(error);
    const so_edge *edges = so_network_edges(network);
    for (size_t e = 0, count = so_network_edge_count(network); ok && e < count; e++) {
        if (e + 2 * (size_t)EDGES_AHEAD < count)
            fetch_ends(&edges[e], &fields);
        put_edge(text, "edge", edges[e], &fields, weights);
        ok = !file || so_text_spill(text, file, name, error);
    }
    for (size_t e = 0; ok && e < network->original_count; e++) {
        put_edge(text, "original", network->original[e], &fields, weights);
        ok = !file || so_text_spill(text, file, name, error);
    }
    so_text_free(&fields.text);
    so_arena_free(&arena);
    return ok && (!text->failed || so_fail_memory(error));
}

so_writer *so_writer_new(FILE *file, const char *name, so_error *error)
{
    so_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        (void)so_fail_memory(error);
        return NULL;
    }
    *writer = (so_writer){.file = file, .name = name};
    so_put_version(&writer->text, "network");
    return writer;
}

bool so_writer_add_command(so_writer *writer, const char *command, so_error *error)
{
    so_put_command(&writer->text, command);
    return so_text_spill(&writer->text, writer->file, writer->name, error);
}

bool so_writer_add(so_writer *writer, const so_network *network, so_error *error)
{
    return so_put_network(&writer->text, network, writer->file, writer->name, error);
}

bool so_writer_finish(so_writer *writer, so_error *error)
{
    so_put_end(&writer->text);
    return so_text_flush(&writer->text, writer->file, writer->name, error) &&
           (fflush(writer->file) == 0 || so_fail_errno(error, writer->name));
}

void so_writer_free(so_writer *writer)
{
    if (writer)
        so_text_free(&writer->text);
    free(writer);
}
