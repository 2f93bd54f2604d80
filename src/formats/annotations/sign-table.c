#include "formats/annotations/sign-table.h"

#include "network/adjacency.h"

#include <stdlib.h>
#include <strings.h>

enum { NODE, TRANSMITTER };
enum { SOURCE, TARGET, SIGN };

/* What the table says of a node or an edge. */
typedef enum { UNLISTED, POSITIVE, NEGATIVE } verdict;

static bool is_word(const char *text, const char *word, size_t length)
{
    return strlen(text) == length && strncasecmp(text, word, length) == 0;
}

static bool is_among(const char *text, const char *list)
{
    for (;; list++) {
        size_t length = strcspn(list, ",");
        if (is_word(text, list, length))
            return true;
        list += length;
        if (!*list)
            return false;
    }
}

static bool has_transmitter(const so_table *table, const char *word, size_t length)
{
    for (size_t row = 0; length > 0 && row < table->row_count; row++)
        if (is_word(so_table_cell(table, row, TRANSMITTER), word, length))
            return true;
    return false;
}

static bool judge_transmitters(so_sign_table *signs, const char *inhibitory, so_error *error)
{
    for (size_t row = 0; row < signs->table.row_count; row++)
        signs->is_negative[row] =
            is_among(so_table_cell(&signs->table, row, TRANSMITTER), inhibitory);
    for (const char *word = inhibitory;; word++) {
        size_t length = strcspn(word, ",");
        if (!has_transmitter(&signs->table, word, length))
            return so_fail_at(error, signs->table.name, 0,
                              "no node has the transmitter '%.*s'; give --inhibitory the names "
                              "as this table spells them",
                              (int)length, word);
        word += length;
        if (!*word)
            return true;
    }
}

static bool judge_signs(so_sign_table *signs, so_error *error)
{
    for (size_t row = 0; row < signs->table.row_count; row++) {
        const char *sign = so_table_cell(&signs->table, row, SIGN);
        double number;
        if (is_among(sign, "-,\xe2\x88\x92,negative,inhibitory"))
            signs->is_negative[row] = true;
        else if (is_among(sign, ",+,positive,excitatory,complex,unknown,no pred"))
            continue;
        else if (so_table_number(&signs->table, row, SIGN, &number, &(so_error){0}))
            signs->is_negative[row] = number < 0;
        else
            return so_fail_row(&signs->table, row, error,
                               "'%s' is not a sign; write +, -, a number or unknown", sign);
    }
    return true;
}

bool so_sign_table_read(so_sign_table *signs, const char *source, const so_inhibition *inhibition,
                        so_error *error)
{
    static const so_table_layout transmitters = {
        .headings = {SO_NODE_HEADINGS, "transmitter|neurotransmitter|nt|nttype|topnt|predictednt"},
        .required = 2,
        .name_columns = 1,
        .open_workbook = so_open_workbook};
    static const so_table_layout predictions = {
        .headings = {SO_SOURCE_HEADINGS, SO_TARGET_HEADINGS, "sign|polarity"},
        .required = 3,
        .name_columns = 2,
        .open_workbook = so_open_workbook};
    bool by_node = inhibition->policy == SO_INHIBIT_TRANSMITTER;
    const char *built_in = by_node ? "fenyves-transmitters" : "fenyves-signs";
    *signs = (so_sign_table){0};
    if (!so_table_read(&signs->table, source ? source : built_in,
                       by_node ? &transmitters : &predictions, error))
        return false;
    signs->is_negative = calloc(signs->table.row_count, sizeof(bool));
    if (!signs->is_negative)
        return so_fail_memory(error);
    const char *inhibitory = inhibition->inhibitory ? inhibition->inhibitory : "GABA";
    return by_node ? judge_transmitters(signs, inhibitory, error) : judge_signs(signs, error);
}

void so_sign_table_free(so_sign_table *signs)
{
    so_table_free(&signs->table);
    free(signs->is_negative);
}

static bool record(const so_sign_table *signs, size_t row, verdict *slot, so_error *error)
{
    verdict said = signs->is_negative[row] ? NEGATIVE : POSITIVE;
    if (*slot != UNLISTED && *slot != said)
        return so_fail_row(&signs->table, row, error,
                           "an earlier row for '%s' gives the other sign; keep one of the two",
                           so_table_cell(&signs->table, row, 0));
    *slot = said;
    return true;
}

static bool follow_transmitters(const so_sign_table *signs, const so_network *network,
                                verdict *by_edge, so_arena *arena, so_error *error)
{
    verdict *by_node = SO_TAKE(arena, so_network_node_count(network), verdict);
    if (!by_node)
        return so_fail_memory(error);
    for (size_t row = 0; row < signs->table.row_count; row++) {
        size_t node = so_table_node(&signs->table, row, NODE);
        if (node != SO_NOT_FOUND && !record(signs, row, &by_node[node], error))
            return false;
    }
    for (size_t e = 0; e < so_network_edge_count(network); e++)
        by_edge[e] = by_node[so_network_edges(network)[e].source];
    return true;
}

/* Where the edges from source to target begin, if there are any. */
static size_t find_edges(const so_adjacency *outgoing, const so_edge *edges, size_t source,
                         size_t target)
{
    size_t low = outgoing->start[source], high = outgoing->start[source + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (edges[outgoing->edge[middle]].target < target)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool follow_predictions(const so_sign_table *signs, const so_network *network,
                               verdict *by_edge, so_arena *arena, so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    so_adjacency outgoing = so_edges_by_source(network, arena);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t row = 0; row < signs->table.row_count; row++) {
        size_t source = so_table_node(&signs->table, row, SOURCE);
        size_t target = so_table_node(&signs->table, row, TARGET);
        if (source == SO_NOT_FOUND || target == SO_NOT_FOUND)
            continue;
        for (size_t k = find_edges(&outgoing, edges, source, target);
             k < outgoing.start[source + 1] && edges[outgoing.edge[k]].target == target; k++)
            if (!record(signs, row, &by_edge[outgoing.edge[k]], error))
                return false;
    }
    return true;
}

static void list_negative(so_sign_table *signs, const so_network *network, const verdict *by_edge,
                          bool *listed, const so_error *error)
{
    size_t unlisted = 0;
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        listed[e] = by_edge[e] == NEGATIVE;
        unlisted += by_edge[e] == UNLISTED && so_network_edges(network)[e].type != SO_ELECTRICAL;
    }
    if (unlisted > 0 && unlisted != signs->unlisted_noted)
        so_note(error, "%s: no row covers %zu of the chemical edges of %s; they are positive",
                signs->table.name, unlisted, so_network_label(network));
    signs->unlisted_noted = unlisted;
}

bool so_inhibit_by_table(so_network *network, const so_inhibition *inhibition, so_sign_table *signs,
                         so_error *error)
{
    if (!so_table_match(&signs->table, network, SO_NOTE_UNMATCHED, error))
        return false;
    if (signs->table.matched == 0)
        return so_fail_at(error, signs->table.name, 0,
                          "it names no node of %s; give a --table for this animal",
                          so_network_label(network));
    so_arena arena = {0};
    verdict *by_edge = SO_TAKE(&arena, so_network_edge_count(network), verdict);
    bool *listed = SO_TAKE(&arena, so_network_edge_count(network), bool);
    bool by_node = inhibition->policy == SO_INHIBIT_TRANSMITTER;
    bool ok = (!arena.failed || so_fail_memory(error)) &&
              (by_node ? follow_transmitters : follow_predictions)(signs, network, by_edge, &arena,
                                                                   error);
    if (ok)
        list_negative(signs, network, by_edge, listed, error);
    so_inhibition by_table = *inhibition;
    by_table.listed = listed;
    ok = ok && so_inhibit(network, &by_table, error);
    so_arena_free(&arena);
    return ok;
}
