/* A network as a file states it, before directions, names and gap junctions are settled. Every
 * reader fills one in, so the rules that they share are kept here, once. */
#ifndef SO_FORMATS_PARSED_GRAPH_H
#define SO_FORMATS_PARSED_GRAPH_H

#include "base/memory.h"
#include "formats/read.h"
#include "formats/readings.h"

/* Half the size of an so_edge, since the edges are held in both forms while the network is built.
 * The numbers of SO_NODE_LIMIT nodes fit in 29 bits. */
typedef struct {
    uint32_t source;
    unsigned target : 29, type : 2, undirected : 1;
    double weight;
} so_parsed_edge;

/* The type of an edge whose word for it is not known yet. E proves to mean electrical only when a
 * word for chemical comes. */
enum { SO_TYPE_PENDING = 3 };

static inline void so_parsed_set_ends(so_parsed_edge *edge, size_t source, size_t target)
{
    edge->source = (uint32_t)source;
    edge->target = target & 0x1fffffff;
}

/* A key for so_hash_table. */
static inline uint64_t so_pair_key(size_t source, size_t target, unsigned type)
{
    return (uint64_t)source << 33 | (uint64_t)target << 2 | type;
}

/* What a graph file says of a node. The texts are numbers in `texts` plus one, or 0. */
typedef struct {
    size_t name, cluster, parent;
    size_t line; /* where it was first met */
    bool is_declared, is_group;
} so_parsed_node;

typedef struct so_parsed_graph so_parsed_graph;
struct so_parsed_graph {
    so_input *input;
    const so_read_options *options;
    so_edge_type assumed_type; /* of edges that have none */

    /* Takes each network over, as so_parsed_complete makes it. */
    bool (*deliver)(const so_parsed_graph *parsed, so_network *network, so_error *error);
    void *context;
    size_t delivered;

    so_decimal decimal;
    bool is_own;         /* selfopt wrote it, so it is read as it stands */
    bool names_chemical; /* a type is a word for chemical, so E is one for electrical */
    bool used_names;     /* a matrix took its nodes' names from the options */

    /* The rest is of the present network. */
    so_text label;            /* where the file gives one */
    const so_network *stream; /* the network itself, where it comes from a stream */
    uint64_t replicate;
    so_text account;   /* what was read and assumed: clauses, each after "; " */
    size_t layout_end; /* how much of it the reader said */
    so_network *ids;   /* a node for each id, and no edges; NULL before the first */
    so_names texts;
    so_parsed_node *nodes; /* NULL while nodes have nothing but ids */
    size_t node_count, node_capacity;
    so_parsed_edge *edges;
    size_t edge_count, edge_capacity;

    struct {
        size_t zero, mirrors, junctions, inhibitory, typed;
    } count;
    so_names type_words;
    unsigned char *type_meanings;
    size_t type_capacity, unknown_type, unknown_type_line;
};

/* Failures below are given this line of the input. */
#define so_fail_parsed(parsed, line, error, ...)                                                   \
    so_fail_at(error, (parsed)->input->name, line, __VA_ARGS__)
bool so_parsed_locate(const so_parsed_graph *parsed, size_t line, so_error *error);

/* Warns of something in the input, at this line unless it is 0. */
void so_parsed_warn(const so_parsed_graph *parsed, size_t line, const so_error *error,
                    const char *format, ...) SO_PRINTF(4);

/* The arguments for "%zu row%s". */
#define SO_COUNTED(count) (count), (count) == 1 ? "" : "s"

/* Adds a clause to the note. The first names the format. */
#define so_parsed_say(parsed, ...) so_put_format(&(parsed)->account, "; " __VA_ARGS__)

static inline size_t so_parsed_id_count(const so_parsed_graph *parsed)
{
    return parsed->ids ? so_network_node_count(parsed->ids) : 0;
}

/* The number of the node with this id, which is added if it is new. */
bool so_parsed_id(so_parsed_graph *parsed, const char *id, size_t line, size_t *node,
                  so_error *error);

/* The same, where the file must declare each node once, before or after its edges. */
bool so_parsed_refer(so_parsed_graph *parsed, const char *id, size_t line, size_t *node,
                     so_error *error);
bool so_parsed_declare(so_parsed_graph *parsed, const char *id, size_t line, size_t *node,
                       so_error *error);

/* Gives a declared node its name, cluster or parent. An empty text gives nothing. */
bool so_parsed_describe(so_parsed_graph *parsed, size_t node, so_role role, const char *text,
                        size_t line, so_error *error);

/* An edge of weight 0 is counted and dropped, unless the file is selfopt's own. */
bool so_parsed_add(so_parsed_graph *parsed, so_edge edge, bool undirected, so_error *error);

/* What a word for a type means. */
typedef enum {
    SO_MEANS_NOTHING,
    SO_MEANS_CHEMICAL,
    SO_MEANS_ELECTRICAL,
    SO_MEANS_INHIBITORY,
    SO_MEANS_UNDIRECTED,
    SO_MEANS_MIRROR,   /* the row repeats another from the other side */
    SO_MEANS_JUNCTION, /* it ends on "NMJ", which is no cell */
    SO_MEANS_UNKNOWN
} so_meaning;

so_meaning so_type_meaning(const char *word);

static inline bool so_is_skipped(so_meaning meaning)
{
    return meaning == SO_MEANS_MIRROR || meaning == SO_MEANS_JUNCTION;
}

/* Gives the edges whose type is pending this one. */
void so_parsed_settle_types(so_parsed_graph *parsed, so_edge_type type);

/* Looks a word up and counts it. Known and unknown words in one file are an error. */
bool so_parsed_type(so_parsed_graph *parsed, const char *word, size_t line, so_meaning *meaning,
                    so_error *error);

/* A row or an element. A weight is NULL where the file has no such column or attribute. */
typedef struct {
    size_t source, target, line;
    const char *weight, *chemical, *electrical;
    const char *directed; /* true or false; it overrules `undirected` unless it is NULL or empty */
    so_meaning meaning;
    bool undirected;
} so_named_edge;

/* Adds the edges that a link stands for: none, one, or a chemical and an electrical one. */
bool so_parsed_link(so_parsed_graph *parsed, const so_named_edge *link, so_error *error);

/* Adds one edge of this weight, whatever weights the link has. */
bool so_parsed_weighted_link(so_parsed_graph *parsed, const so_named_edge *link, double weight,
                             so_error *error);

/* Warns of names that a spreadsheet may have changed, that may mean "missing", or that may be one
 * cell's. It fails only for lack of memory. */
bool so_warn_of_doubtful_names(const so_parsed_graph *parsed, const so_network *network,
                               so_error *error);

/* Whether the weights say nothing: all are 1, or many are the same. */
bool so_weights_are_flat(const so_parsed_graph *parsed);

/* Warns if more than one reading of the weight is left. */
void so_settle_weights(const so_parsed_graph *parsed, const so_readings *readings, so_error *error);
#define SO_NO_WEIGHT_READING "there are no weights (`columns weight=none`)"

/* Warns if an unused column or attribute is headed as signs are, and no weight is negative. */
void so_warn_of_unused_signs(const so_parsed_graph *parsed, const char *heading,
                             const so_error *error);

/* For a file that does not say whether it is directed: warns if each pair may be listed once for
 * both directions. `cause` is the reader's own reason to suspect that, or NULL. */
bool so_weigh_directions(const so_parsed_graph *parsed, const char *cause, so_error *error);

/* Makes the network, delivers it, and empties the parsed graph for the next. */
bool so_parsed_complete(so_parsed_graph *parsed, so_error *error);

/* Frees all that belongs to the present network. */
void so_parsed_clear(so_parsed_graph *parsed);

/* node-count.c */

/* Refuses, before any is made, more nodes than the limit or the memory allows, or far more than the
 * file mentions. */
bool so_check_node_count(const so_parsed_graph *parsed, uint64_t count, uint64_t mentions,
                         size_t line, so_error *error);

/* The same, by how many the rest of the file could mention. It may read ahead, which moves the
 * input's text. */
bool so_expect_nodes(const so_parsed_graph *parsed, uint64_t count, size_t line, so_error *error);

#endif
