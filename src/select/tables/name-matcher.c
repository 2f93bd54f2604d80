#include "select/tables/name-matcher.h"

#include "formats/annotations/internal.h"
#include "formats/built-in.h"
#include "formats/normalise-name.h"

/* The nodes whose names have one normal form. Each is a node's number plus one, or 0. */
struct so_spelling {
    size_t node, rival;
};

/* A neuron of the built-in table `worm`, and the numbers of its pair and its class. */
struct so_worm_neuron {
    const char *name;
    size_t kind[SO_WORM_KINDS];
};

/* Leaves out the nodes that have a name in `name_of`, which may be NULL. */
static bool index_nodes(so_name_index *index, const size_t *name_of, so_error *error)
{
    size_t nodes = so_network_node_count(index->network);
    index->spellings = SO_TAKE(&index->arena, nodes, struct so_spelling);
    if (!index->spellings)
        return so_fail_memory(error);
    for (size_t node = 0, form; node < nodes; node++) {
        if (name_of && name_of[node] != SO_NOT_FOUND)
            continue;
        const char *name = so_network_node_name(index->network, node);
        if (!so_names_add(&index->forms, so_normalise_name(&index->scratch, name), &form, error))
            return false;
        struct so_spelling *same = &index->spellings[form];
        *(same->node ? &same->rival : &same->node) = node + 1;
    }
    return true;
}

void so_name_index_free(so_name_index *index)
{
    so_names_free(&index->forms);
    so_names_free(&index->kinds);
    so_text_free(&index->scratch);
    so_arena_free(&index->arena);
}

static bool find_loosely(so_name_index *index, const char *name, size_t *node, so_error *error)
{
    *node = SO_NOT_FOUND;
    if (!index->spellings && !index_nodes(index, NULL, error))
        return false;
    size_t form = so_names_find(&index->forms, so_normalise_name(&index->scratch, name));
    if (form == SO_NOT_FOUND)
        return !index->scratch.failed || so_fail_memory(error);
    struct so_spelling same = index->spellings[form];
    *node = same.node - 1;
    return !same.rival || so_fail(error, SO_BAD_DATA,
                                  "'%s' could be node '%s' or '%s'; spell it as the network does",
                                  name, so_network_node_name(index->network, same.node - 1),
                                  so_network_node_name(index->network, same.rival - 1));
}

bool so_find_spelling(so_name_index *index, const char *name, size_t *node, so_error *error)
{
    *node = so_network_find_node(index->network, name);
    return *node != SO_NOT_FOUND || !*name || find_loosely(index, name, node, error);
}

/* A row of `worm` starts with a neuron and its class, such as SMDDL and SMD. The neuron's pair,
 * SMDD, is its name without the side. The text is cut up here, since reading it as a table for each
 * network of a stream would cost more than the rest of a match. */
static bool index_worm(so_name_index *index, so_error *error)
{
    const char *text = strchr(so_find_built_in(so_built_in_tables, "worm")->text, '\n') + 1;
    size_t rows = 0;
    for (const char *at = text; *at; at = strchr(at, '\n') + 1)
        rows++;
    char *row = SO_TAKE(&index->arena, strlen(text) + 1, char);
    index->neurons = SO_TAKE(&index->arena, rows, struct so_worm_neuron);
    index->members = SO_TAKE(&index->arena, rows, size_t);
    if (index->arena.failed)
        return so_fail_memory(error);
    memcpy(row, text, strlen(text));
    for (char *next; *row; row = next) {
        next = strchr(row, '\n') + 1;
        size_t length = strcspn(row, "\t");
        char *class = row + length + 1, pair[16];
        row[length] = class[strcspn(class, "\t")] = '\0';
        bool has_side = length > strlen(class) && strchr("LR", row[length - 1]);
        snprintf(pair, sizeof pair, "%.*s", (int)length - has_side, row);
        struct so_worm_neuron *neuron = &index->neurons[index->neuron_count++];
        neuron->name = row;
        if (!so_names_add(&index->kinds, so_normalise_name(&index->scratch, pair),
                          &neuron->kind[SO_WORM_PAIR], error) ||
            !so_names_add(&index->kinds, so_normalise_name(&index->scratch, class),
                          &neuron->kind[SO_WORM_CLASS], error))
            return false;
    }
    return true;
}

bool so_find_members(so_name_index *index, const char *name, so_worm_kind kind, size_t *count,
                     so_error *error)
{
    *count = 0;
    if (!index->neurons && !index_worm(index, error))
        return false;
    size_t wanted = so_names_find(&index->kinds, so_normalise_name(&index->scratch, name));
    for (size_t k = 0, node; wanted != SO_NOT_FOUND && k < index->neuron_count; k++) {
        if (index->neurons[k].kind[kind] != wanted)
            continue;
        if (!so_find_spelling(index, index->neurons[k].name, &node, error))
            return false;
        /* Where left and right are merged, the pair's node stands for the neuron. */
        const char *pair = so_names_at(&index->kinds, index->neurons[k].kind[SO_WORM_PAIR]);
        if (node == SO_NOT_FOUND && !find_loosely(index, pair, &node, error))
            return false;
        if (node != SO_NOT_FOUND)
            index->members[(*count)++] = node;
    }
    return true;
}

bool so_match_spellings(const so_names *names, const so_network *network, size_t *node_of,
                        size_t *culprit, so_error *error)
{
    so_name_index index = {.network = network};
    bool ok = true;
    for (size_t name = 0; ok && name < names->count; name++) {
        *culprit = name;
        ok = so_find_spelling(&index, so_names_at(names, name), &node_of[name], error);
    }
    so_name_index_free(&index);
    return ok;
}

static void give_name(so_name_match *match, size_t node, size_t name)
{
    match->name_of[node] = name;
    match->is_matched[name] = true;
    match->named_nodes++;
}

/* Returns how many names, other than a blank, are left over. */
static size_t match_exactly(const so_names *names, const so_network *network, so_name_match *match)
{
    size_t left = 0;
    for (size_t node = 0; node < so_network_node_count(network); node++)
        match->name_of[node] = SO_NOT_FOUND;
    for (size_t name = 0; name < names->count; name++) {
        size_t node = so_network_find_node(network, so_names_at(names, name));
        if (node != SO_NOT_FOUND)
            give_name(match, node, name);
        else
            left += *so_names_at(names, name) != '\0';
    }
    return left;
}

static bool match_loosely(const so_names *names, const so_network *network, so_name_match *match,
                          so_error *error)
{
    so_name_index index = {.network = network};
    bool ok = index_nodes(&index, match->name_of, error);
    for (size_t name = 0; ok && index.forms.count > 0 && name < names->count; name++) {
        size_t node = SO_NOT_FOUND;
        match->culprit = name;
        ok =
            match->is_matched[name] || find_loosely(&index, so_names_at(names, name), &node, error);
        if (!ok || node == SO_NOT_FOUND)
            continue;
        if (match->name_of[node] == SO_NOT_FOUND)
            give_name(match, node, name);
        else
            ok = so_fail(error, SO_BAD_DATA,
                         "both '%s' and '%s' could be node '%s'; spell it as the network does",
                         so_names_at(names, match->name_of[node]), so_names_at(names, name),
                         so_network_node_name(network, node));
    }
    so_name_index_free(&index);
    return ok;
}

/* Gives the names that are left over to the worm's neurons that have none: those of pairs first,
 * and then those of classes. */
static bool match_classes(const so_names *names, const so_network *network, so_name_match *match,
                          so_arena *arena, so_error *error)
{
    so_name_index index = {.network = network};
    bool *is_taken = SO_TAKE(arena, names->count, bool);
    if (!is_taken)
        return so_fail_memory(error);
    memcpy(is_taken, match->is_matched, names->count);
    bool ok = true;
    for (so_worm_kind kind = 0; kind < SO_WORM_KINDS; kind++)
        for (size_t name = 0, count; ok && name < names->count; name++) {
            if (is_taken[name])
                continue;
            match->culprit = name;
            ok = so_find_members(&index, so_names_at(names, name), kind, &count, error);
            for (size_t k = 0; k < count; k++)
                if (match->name_of[index.members[k]] == SO_NOT_FOUND)
                    give_name(match, index.members[k], name);
            match->is_matched[name] |= count > 0;
        }
    so_name_index_free(&index);
    return ok;
}

bool so_match_names(const so_names *names, const so_network *network, so_name_match *match,
                    so_arena *arena, so_error *error)
{
    *match = (so_name_match){.name_of = SO_TAKE(arena, so_network_node_count(network), size_t),
                             .is_matched = SO_TAKE(arena, names->count, bool)};
    if (arena->failed)
        return so_fail_memory(error);
    return match_exactly(names, network, match) == 0 ||
           (match_loosely(names, network, match, error) &&
            match_classes(names, network, match, arena, error));
}
