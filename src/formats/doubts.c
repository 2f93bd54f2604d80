/* Signs of a misreading that show in a network of any format, once all of it is known. */
#include "formats/parsed-graph.h"

#include "base/number.h"
#include "formats/normalise-name.h"
#include "formats/table/headings.h"

#include <math.h>
#include <stdlib.h>

enum { SPREADSHEET_DIGITS = 15, DOUBLE_BITS = 53 };

/* Most names of a large network are ids, which fold to themselves and need not be stored. */
static bool warn_of_near_names(const so_parsed_graph *parsed, const so_network *network,
                               so_error *error)
{
    so_arena arena = {0};
    so_names folded = {0};
    so_text scratch = {0};
    size_t nodes = so_network_node_count(network), *first = SO_TAKE(&arena, nodes, size_t);
    size_t near = 0, example[2] = {0};
    bool ok = first || so_fail_memory(error);
    for (size_t node = 0, index; ok && node < nodes; node++) {
        const char *name = so_network_node_name(network, node);
        const char *fold = so_normalise_name(&scratch, name);
        size_t known = folded.count;
        if (strcmp(name, fold) == 0 || !(ok = so_names_add(&folded, fold, &index, error)))
            continue;
        size_t other = index < known ? first[index] : so_network_find_node(network, fold);
        first[index] = node;
        if (other != SO_NOT_FOUND && near++ == 0) {
            example[0] = SO_MIN(node, other);
            example[1] = SO_MAX(node, other);
        }
    }
    if (ok && near)
        so_parsed_warn(parsed, 0, error,
                       "'%.60s' and '%.60s' are two nodes (%zu such in all); if they are one cell, "
                       "spell them alike",
                       so_network_node_name(network, example[0]),
                       so_network_node_name(network, example[1]), near);
    so_arena_free(&arena);
    so_names_free(&folded);
    so_text_free(&scratch);
    return ok;
}

static void warn_of_missing_names(const so_parsed_graph *parsed, const so_network *network,
                                  so_error *error)
{
    for (const char *list = SO_TERM_NO_NODE; *list && !parsed->options->drop;
         list += *list == '|') {
        char name[8];
        size_t length = strcspn(list, "|");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        list += length;
        if (so_network_find_node(network, name) != SO_NOT_FOUND)
            so_parsed_warn(parsed, 0, error,
                           "%s is a node; if it means a missing name, give `drop '%s'`", name,
                           name);
    }
}

/* The ids that are too long for some way of storing numbers, and how many of them would survive
 * it unchanged. */
typedef struct {
    size_t ids, round_ids, example;
    double expected;   /* how many would be round by chance */
    double log_chance; /* that all the round ones are so by chance */
} rounding;

static void count_id(rounding *seen, size_t node, uint64_t id, uint64_t step)
{
    if (step == 1)
        return;
    seen->ids++;
    seen->expected += 1 / (double)step;
    if (id % step == 0) {
        seen->round_ids++;
        seen->example = node;
        seen->log_chance -= log10((double)step);
    }
}

/* Perhaps only one of two columns was rounded, so a quarter of the ids is enough. */
static bool is_rounded(rounding seen)
{
    return 4 * seen.round_ids >= seen.ids && (double)seen.round_ids >= 1.9 * seen.expected &&
           seen.log_chance + (double)(seen.ids - seen.round_ids) / 3 < -2.5;
}

/* A spreadsheet keeps 15 digits of a number, and a column of floats in R or pandas 53 bits. */
static void warn_of_rounded_ids(const so_parsed_graph *parsed, const so_network *network,
                                so_error *error)
{
    rounding decimal = {0}, binary = {0};
    for (size_t node = 0; node < so_network_node_count(network); node++) {
        const char *name = so_network_node_name(network, node);
        size_t digits = strspn(name, SO_DIGITS);
        char number[24];
        uint64_t id, step = 1;
        if (digits <= SPREADSHEET_DIGITS || digits >= sizeof number || *name == '0' ||
            (name[digits] && strcmp(name + digits, ".0") != 0))
            continue;
        memcpy(number, name, digits);
        number[digits] = '\0';
        if (!so_parse_count(number, &id))
            continue;
        for (size_t i = SPREADSHEET_DIGITS; i < digits; i++)
            step *= 10;
        count_id(&decimal, node, id, step);
        for (step = 1; id / step >> DOUBLE_BITS;)
            step *= 2;
        count_id(&binary, node, id, step);
    }
    const rounding *seen = is_rounded(decimal) ? &decimal : &binary;
    if (is_rounded(*seen))
        so_parsed_warn(parsed, 0, error,
                       "%zu long ids such as %s look rounded, so cells may have merged; go back to "
                       "the original file, and keep its ids as text",
                       seen->round_ids, so_network_node_name(network, seen->example));
}

/* As 2-Sep, Sep-02, 2024-09-02 or 9/2/2024. */
static bool is_date(const char *name)
{
    size_t length = strnlen(name, sizeof "2024-09-02 00:00:00"), lead = strspn(name, SO_DIGITS);
    if (length < sizeof "2-Sep" - 1 || length == sizeof "2024-09-02 00:00:00" ||
        !strpbrk(name, "-/"))
        return false;
    if (lead == 1 || lead == 2) {
        const char *rest = name + lead + 1;
        size_t middle = strspn(rest, SO_DIGITS);
        if (middle == 0)
            return so_is_one_of(rest, SO_TERM_MONTH);
        return name[lead] == '/' && rest[middle] == '/' &&
               strspn(rest + middle + 1, SO_DIGITS) == 4;
    }
    if (lead == 4)
        return length >= 10 && name[4] == '-' && name[7] == '-' && strspn(name + 8, SO_DIGITS) == 2;
    char month[4] = {name[0], name[1], name[2]};
    return name[3] == '-' && length == 6 && strspn(name + 4, SO_DIGITS) == 2 && *name <= 'Z' &&
           name[1] >= 'a' && so_is_one_of(month, SO_TERM_MONTH);
}

static void warn_of_dates(const so_parsed_graph *parsed, const so_network *network, so_error *error)
{
    for (size_t node = 0; node < so_network_node_count(network); node++)
        if (is_date(so_network_node_name(network, node))) {
            so_parsed_warn(parsed, 0, error,
                           "the name '%s' is a date, as a spreadsheet makes of SEPT2 or 2/3; go "
                           "back to the original file, and keep its names as text",
                           so_network_node_name(network, node));
            return;
        }
}

bool so_warn_of_doubtful_names(const so_parsed_graph *parsed, const so_network *network,
                               so_error *error)
{
    warn_of_missing_names(parsed, network, error);
    warn_of_rounded_ids(parsed, network, error);
    warn_of_dates(parsed, network, error);
    return warn_of_near_names(parsed, network, error);
}

bool so_weights_are_flat(const so_parsed_graph *parsed)
{
    double first = parsed->edge_count > 0 ? fabs(parsed->edges[0].weight) : 0;
    for (size_t e = 1; e < parsed->edge_count; e++)
        if (fabs(parsed->edges[e].weight) != first)
            return false;
    return first == 1 || parsed->edge_count > 2;
}

void so_settle_weights(const so_parsed_graph *parsed, const so_readings *readings, so_error *error)
{
    if (so_is_in_doubt(readings))
        so_settle_readings(readings, SO_WARN_OF_RIVAL, parsed->input->name, 0,
                           so_weights_are_flat(parsed) ? "all edges weigh the same"
                                                       : "no heading settles the weight",
                           error);
}

void so_warn_of_unused_signs(const so_parsed_graph *parsed, const char *heading,
                             const so_error *error)
{
    if (!so_is_one_of(heading, SO_TERM_SIGN))
        return;
    for (size_t e = 0; e < parsed->edge_count; e++)
        if (parsed->edges[e].weight < 0)
            return;
    so_parsed_warn(parsed, 0, error,
                   "the signs in '%.60s' were not used, so every weight is positive; make the "
                   "inhibitory ones negative, or give so-inhibit a table of signs",
                   heading);
}

static bool runs_one_way(so_parsed_edge edge)
{
    return !edge.undirected && edge.type != SO_ELECTRICAL && edge.source != edge.target;
}

/* Whether most pairs of nodes are joined and none both ways, which chance all but never gives in a
 * directed network. Between two kinds of node, of which one only sends, it is natural. */
static bool lists_pairs_once(const so_parsed_graph *parsed, bool *is_once, so_error *error)
{
    enum { FEWEST_PAIRS = 20 };
    size_t nodes = so_parsed_id_count(parsed), pairs = 0, relays = 0;
    if (!parsed->edges || nodes == 0 || parsed->edge_count < FEWEST_PAIRS ||
        4 * parsed->edge_count <= nodes * (nodes - 1))
        return true;
    /* calloc touches no memory beyond what the search reaches, and most stop at once. */
    unsigned char *is_joined = calloc(nodes + 1, nodes);
    if (!is_joined)
        return so_fail_memory(error);
    unsigned char *sides = is_joined + nodes * nodes; /* 1 for a source, 2 for a target */
    bool is_mutual = false;
    for (size_t e = 0; !is_mutual && e < parsed->edge_count; e++) {
        so_parsed_edge edge = parsed->edges[e];
        if (!runs_one_way(edge))
            continue;
        is_mutual = is_joined[edge.target * nodes + edge.source];
        pairs += !is_joined[edge.source * nodes + edge.target];
        is_joined[edge.source * nodes + edge.target] = true;
        relays += (size_t)(sides[edge.source] == 2) + (sides[edge.target] == 1);
        sides[edge.source] |= 1;
        sides[edge.target] |= 2;
    }
    *is_once = !is_mutual && pairs >= FEWEST_PAIRS && 4 * pairs > nodes * (nodes - 1) &&
               2 * relays >= nodes;
    free(is_joined);
    return true;
}

bool so_weigh_directions(const so_parsed_graph *parsed, const char *cause, so_error *error)
{
    if (parsed->options->directed || parsed->options->undirected)
        return true;
    const so_parsed_edge *first = parsed->edges, *end = first ? first + parsed->edge_count : NULL;
    while (cause && first != end && !runs_one_way(*first))
        first++;
    bool is_once = cause && first != end;
    for (const so_parsed_edge *edge = first; is_once && edge != end; edge++)
        is_once = edge->source != first->target || edge->target != first->source;
    if (!cause && !lists_pairs_once(parsed, &is_once, error))
        return false;
    so_readings readings = {0};
    so_offer_reading(&readings, 0, 0, "each edge runs one way (`directed`)");
    so_offer_reading(&readings, is_once ? 0 : SO_RULED_OUT, 1,
                     "each runs both ways (`undirected`)");
    return so_settle_readings(&readings, SO_WARN_OF_RIVAL, parsed->input->name, 0,
                              cause ? cause : "most pairs of nodes are joined, and none both ways",
                              error);
}
