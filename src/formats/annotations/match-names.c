/* From the names in a table to the nodes of a network. */
#include "formats/annotations/node-table.h"

#include "formats/normalise-name.h"

#include <stdlib.h>

enum { NAMES_SHOWN = 8 };

/* The nodes that fold to one spelling and that no name matches exactly, and the name that took the
 * first. Each is a number plus one, or 0. */
typedef struct {
    size_t node, rival, taken_by;
} spelling;

typedef struct {
    so_table *table;
    const so_network *network;
    bool *is_named; /* exactly, by node */
    so_names folded;
    spelling *spellings;
    so_text scratch;
} matcher;

static size_t line_of(const so_table *table, size_t name)
{
    for (size_t row = 0; row < table->row_count; row++)
        for (size_t column = 0; column < table->name_columns; column++)
            if (table->rows[row].cell[column] == name)
                return table->rows[row].line;
    return 0;
}

static bool fold_free_nodes(matcher *match, so_error *error)
{
    for (size_t node = 0; node < so_network_node_count(match->network); node++) {
        size_t index;
        if (match->is_named[node])
            continue;
        const char *name = so_network_node_name(match->network, node);
        if (!so_names_add(&match->folded, so_normalise_name(&match->scratch, name), &index, error))
            return false;
        spelling *same = &match->spellings[index];
        *(same->node ? &same->rival : &same->node) = node + 1;
    }
    return true;
}

static bool match_loosely(matcher *match, size_t name, so_error *error)
{
    so_table *table = match->table;
    const char *text = so_names_at(&table->names, name);
    size_t index = so_names_find(&match->folded, so_normalise_name(&match->scratch, text));
    if (index == SO_NOT_FOUND)
        return true;
    spelling *same = &match->spellings[index];
    const char *node = so_network_node_name(match->network, same->node - 1);
    if (same->rival)
        return so_fail_at(error, table->name, line_of(table, name),
                          "'%s' could be node '%s' or '%s'; spell it as the network does", text,
                          node, so_network_node_name(match->network, same->rival - 1));
    if (same->taken_by)
        return so_fail_at(error, table->name, line_of(table, name),
                          "both '%s' and '%s' could be node '%s'; spell it as the network does",
                          so_names_at(&table->names, same->taken_by - 1), text, node);
    same->taken_by = name + 1;
    table->node_of[name] = same->node - 1;
    table->matched++;
    return true;
}

static bool match_all(matcher *match, so_error *error)
{
    so_table *table = match->table;
    table->matched = 0;
    for (size_t name = 0; name < table->names.count; name++) {
        size_t node = so_network_find_node(match->network, so_names_at(&table->names, name));
        table->node_of[name] = node;
        if (node != SO_NOT_FOUND) {
            match->is_named[node] = true;
            table->matched++;
        }
    }
    bool ok = table->matched == table->names.count || fold_free_nodes(match, error);
    for (size_t name = 0; ok && name < table->names.count; name++)
        ok = table->node_of[name] != SO_NOT_FOUND || match_loosely(match, name, error);
    table->unmatched = table->names.count - table->matched;
    return ok && (!match->scratch.failed || so_fail_memory(error));
}

/* Returns the first of the names. */
static size_t put_unmatched(so_text *list, const so_table *table)
{
    size_t first = 0;
    for (size_t name = 0, shown = 0; name < table->names.count && shown < NAMES_SHOWN; name++)
        if (table->node_of[name] == SO_NOT_FOUND) {
            first = shown ? first : name;
            so_put_format(list, "%s%.60s", shown++ ? ", " : "", so_names_at(&table->names, name));
        }
    if (table->unmatched > NAMES_SHOWN)
        so_put_format(list, " and %zu more", table->unmatched - NAMES_SHOWN);
    return first;
}

static bool report(matcher *match, so_unmatched unmatched, so_error *error)
{
    so_table *table = match->table;
    const char *label = so_network_label(match->network);
    const char *verb = table->unmatched == 1 ? "name matches" : "names match";
    match->scratch.length = 0;
    size_t first = put_unmatched(&match->scratch, table), known = table->reported.count;
    const char *list = so_text_string(&match->scratch);
    if (unmatched == SO_REFUSE_UNMATCHED)
        return so_fail_at(error, table->name, line_of(table, first),
                          "%zu %s no node of %s: %s; correct or remove such rows", table->unmatched,
                          verb, label, list);
    if (!so_names_add(&table->reported, list, NULL, error))
        return false;
    if (table->reported.count > known)
        so_note(error, "%s: %zu %s no node of %s: %s", table->name, table->unmatched, verb, label,
                list);
    return true;
}

bool so_table_match(so_table *table, const so_network *network, so_unmatched unmatched,
                    so_error *error)
{
    so_arena arena = {0};
    size_t nodes = so_network_node_count(network);
    matcher match = {.table = table,
                     .network = network,
                     .is_named = SO_TAKE(&arena, nodes, bool),
                     .spellings = SO_TAKE(&arena, nodes, spelling)};
    if (!table->node_of)
        table->node_of = calloc(table->names.count + 1, sizeof *table->node_of);
    bool ok = ((table->node_of && !arena.failed) || so_fail_memory(error)) &&
              match_all(&match, error) &&
              (table->unmatched == 0 || unmatched == SO_EXPECT_UNMATCHED ||
               report(&match, unmatched, error));
    so_names_free(&match.folded);
    so_text_free(&match.scratch);
    so_arena_free(&arena);
    return ok;
}
