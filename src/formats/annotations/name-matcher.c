#include "formats/annotations/name-matcher.h"

#include "formats/annotations/internal.h"
#include "formats/built-in.h"
#include "formats/normalise-name.h"

/* The nodes whose names have one normal form. Each is a node's number plus one, or 0. */
typedef struct {
    size_t node, rival;
} spelling;

/* The nodes of a network by the normal form of their names. */
typedef struct {
    const so_network *network;
    so_names forms;
    spelling *spellings;
    so_text scratch;
    so_arena arena;
} spelling_index;

/* Leaves out the nodes that have a name in `name_of`, which may be NULL. */
static bool index_nodes(spelling_index *index, const size_t *name_of, so_error *error)
{
    size_t nodes = so_network_node_count(index->network);
    index->spellings = SO_TAKE(&index->arena, nodes, spelling);
    if (!index->spellings)
        return so_fail_memory(error);
    for (size_t node = 0, form; node < nodes; node++) {
        if (name_of && name_of[node] != SO_NOT_FOUND)
            continue;
        const char *name = so_network_node_name(index->network, node);
        if (!so_names_add(&index->forms, so_normalise_name(&index->scratch, name), &form, error))
            return false;
        spelling *same = &index->spellings[form];
        *(same->node ? &same->rival : &same->node) = node + 1;
    }
    return true;
}

static bool close_index(spelling_index *index, bool ok, so_error *error)
{
    ok = ok && (!index->scratch.failed || so_fail_memory(error));
    so_names_free(&index->forms);
    so_text_free(&index->scratch);
    so_arena_free(&index->arena);
    return ok;
}

static spelling look_up(spelling_index *index, const char *name)
{
    size_t form = so_names_find(&index->forms, so_normalise_name(&index->scratch, name));
    return form == SO_NOT_FOUND ? (spelling){0} : index->spellings[form];
}

static bool find_loosely(spelling_index *index, const char *name, size_t *node, so_error *error)
{
    spelling same = look_up(index, name);
    *node = same.node ? same.node - 1 : SO_NOT_FOUND;
    return !same.rival || so_fail(error, SO_BAD_DATA,
                                  "'%s' could be node '%s' or '%s'; spell it as the network does",
                                  name, so_network_node_name(index->network, same.node - 1),
                                  so_network_node_name(index->network, same.rival - 1));
}

bool so_match_spellings(const so_names *names, const so_network *network, size_t *node_of,
                        size_t *culprit, so_error *error)
{
    spelling_index index = {.network = network};
    bool ok = true;
    for (size_t name = 0; ok && name < names->count; name++) {
        const char *text = so_names_at(names, name);
        *culprit = name;
        node_of[name] = so_network_find_node(network, text);
        if (node_of[name] == SO_NOT_FOUND && *text)
            ok = (index.spellings || index_nodes(&index, NULL, error)) &&
                 find_loosely(&index, text, &node_of[name], error);
    }
    return close_index(&index, ok, error);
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
    spelling_index index = {.network = network};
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
    return close_index(&index, ok, error);
}

/* The names left over that could be classes, which are short, by their normal form. */
enum { LONGEST_WORM_NAME = 7, MOST_CLASS_LETTERS = 3 };

static bool index_short_names(const so_names *names, const so_name_match *match, so_names *forms,
                              size_t *name_of_form, so_text *scratch, so_error *error)
{
    for (size_t name = 0, form; name < names->count; name++) {
        const char *text = so_names_at(names, name);
        if (match->is_matched[name] || !*text || strlen(text) > MOST_CLASS_LETTERS)
            continue;
        if (!so_names_add(forms, so_normalise_name(scratch, text), &form, error))
            return false;
        name_of_form[form] = name;
    }
    return true;
}

/* The rows of the built-in table `worm` start with a neuron and its class. */
static bool match_classes(const so_names *names, const so_network *network, so_name_match *match,
                          so_error *error)
{
    spelling_index index = {.network = network};
    so_names classes = {0};
    size_t *name_of_class = SO_TAKE(&index.arena, names->count, size_t);
    bool ok = (name_of_class || so_fail_memory(error)) &&
              index_short_names(names, match, &classes, name_of_class, &index.scratch, error);
    const char *line = so_find_built_in(so_built_in_tables, "worm")->text;
    while (ok && classes.count > 0 && *(line = strchr(line, '\n') + 1)) {
        char neuron[LONGEST_WORM_NAME + 1] = "", class[LONGEST_WORM_NAME + 1] = "";
        size_t length = strcspn(line, "\t");
        memcpy(neuron, line, length);
        memcpy(class, line + length + 1, strcspn(line + length + 1, "\t"));
        size_t found = so_names_find(&classes, so_normalise_name(&index.scratch, class));
        if (found == SO_NOT_FOUND)
            continue;
        size_t node = so_network_find_node(network, neuron);
        match->culprit = name_of_class[found];
        if (node == SO_NOT_FOUND)
            ok = (index.spellings || index_nodes(&index, NULL, error)) &&
                 find_loosely(&index, neuron, &node, error);
        if (!ok || node == SO_NOT_FOUND)
            continue;
        match->is_matched[name_of_class[found]] = true;
        if (match->name_of[node] == SO_NOT_FOUND)
            give_name(match, node, name_of_class[found]);
    }
    so_names_free(&classes);
    return close_index(&index, ok, error);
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
            match_classes(names, network, match, error));
}

static bool select_one(const so_network *network, const char *name, bool *selected,
                       so_name_list *unknown, so_error *error)
{
    size_t node = so_network_find_node(network, name);
    if (node != SO_NOT_FOUND)
        return selected[node] = true;
    so_arena arena = {0};
    so_names names = {0};
    so_name_match match;
    bool ok = so_names_add(&names, name, NULL, error) &&
              so_match_names(&names, network, &match, &arena, error);
    for (node = 0; ok && node < so_network_node_count(network); node++)
        selected[node] |= match.name_of[node] != SO_NOT_FOUND;
    if (ok && match.named_nodes == 0)
        so_name_list_add(unknown, name, "'");
    so_names_free(&names);
    so_arena_free(&arena);
    return ok;
}

const char *so_next_listed(const so_network *network, const char **list, so_text *name)
{
    bool is_whole = so_network_find_node(network, *list) != SO_NOT_FOUND;
    size_t length = is_whole ? strlen(*list) : strcspn(*list, ",");
    name->length = 0;
    so_put_bytes(name, *list, length);
    *list = (*list)[length] ? *list + length + 1 + strspn(*list + length + 1, " ") : NULL;
    return so_text_string(name);
}

bool so_select_nodes(const so_network *network, const char *names, bool *selected, so_error *error)
{
    so_text name = {0};
    so_name_list unknown = {0};
    bool ok = true;
    while (ok && names)
        ok = select_one(network, so_next_listed(network, &names, &name), selected, &unknown, error);
    ok = ok && (!name.failed || so_fail_memory(error));
    so_text_free(&name);
    return ok &&
           (unknown.count == 0 || so_fail(error, SO_BAD_DATA,
                                          "%s has no node or class of neurons called %s; "
                                          "'so-write --format nodes' lists its nodes",
                                          so_network_label(network), so_name_list_text(&unknown)));
}
