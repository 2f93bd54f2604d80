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

/* Of a neuron in the built-in table `worm`, and of a class or subclass. */
enum { LONGEST_NEURON = 7, LONGEST_CLASS = 4 };

/* The names that are left over and short enough to be classes. */
typedef struct {
    so_names forms;
    size_t *name_of_form;
    spelling_index nodes;
} class_candidates;

static bool index_candidates(class_candidates *classes, const so_names *names,
                             const so_name_match *match, so_error *error)
{
    if (!(classes->name_of_form = SO_TAKE(&classes->nodes.arena, names->count, size_t)))
        return so_fail_memory(error);
    for (size_t name = 0, form; name < names->count; name++) {
        const char *text = so_names_at(names, name);
        if (match->is_matched[name] || !*text || strlen(text) > LONGEST_CLASS)
            continue;
        text = so_normalise_name(&classes->nodes.scratch, text);
        if (!so_names_add(&classes->forms, text, &form, error))
            return false;
        classes->name_of_form[form] = name;
    }
    return true;
}

/* If the class is a candidate, gives its name to the neuron's node, unless that has one already. */
static bool match_member(class_candidates *classes, const char *class, const char *neuron,
                         so_name_match *match, so_error *error)
{
    spelling_index *index = &classes->nodes;
    size_t form = so_names_find(&classes->forms, so_normalise_name(&index->scratch, class));
    if (form == SO_NOT_FOUND)
        return true;
    size_t name = match->culprit = classes->name_of_form[form];
    size_t node = so_network_find_node(index->network, neuron);
    if (node == SO_NOT_FOUND && !((index->spellings || index_nodes(index, NULL, error)) &&
                                  find_loosely(index, neuron, &node, error)))
        return false;
    if (node != SO_NOT_FOUND && match->name_of[node] == SO_NOT_FOUND)
        give_name(match, node, name);
    match->is_matched[name] |= node != SO_NOT_FOUND;
    return true;
}

/* A row of `worm` starts with a neuron and its class, such as SMDDL and SMD. The neuron's subclass,
 * SMDD, is its name without the side. */
static bool match_worm_row(class_candidates *classes, const char *row, so_name_match *match,
                           so_error *error)
{
    char neuron[LONGEST_NEURON + 1] = "", class[LONGEST_NEURON + 1] = "";
    char subclass[LONGEST_NEURON + 1] = "";
    size_t length = strcspn(row, "\t");
    memcpy(neuron, row, length);
    memcpy(class, row + length + 1, strcspn(row + length + 1, "\t"));
    if (length > strlen(class) + 1 && strchr("LR", neuron[length - 1]))
        memcpy(subclass, neuron, length - 1);
    return match_member(classes, subclass, neuron, match, error) &&
           match_member(classes, class, neuron, match, error);
}

static bool match_classes(const so_names *names, const so_network *network, so_name_match *match,
                          so_error *error)
{
    class_candidates classes = {.nodes = {.network = network}};
    bool ok = index_candidates(&classes, names, match, error);
    const char *row = so_find_built_in(so_built_in_tables, "worm")->text;
    while (ok && classes.forms.count > 0 && *(row = strchr(row, '\n') + 1))
        ok = match_worm_row(&classes, row, match, error);
    so_names_free(&classes.forms);
    return close_index(&classes.nodes, ok, error);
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
