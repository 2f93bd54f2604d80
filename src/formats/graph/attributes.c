#include "formats/graph/attributes.h"

#include "base/number.h"

static so_role first_role(bool of_nodes)
{
    return of_nodes ? SO_ROLE_NAME : SO_ROLE_WEIGHT;
}

static so_role end_of_roles(bool of_nodes)
{
    return of_nodes ? SO_ROLES : SO_ROLE_NAME;
}

so_role so_attribute_role(const so_attributes *chosen, bool of_nodes, const char *name)
{
    for (so_role role = first_role(of_nodes); *name && role < end_of_roles(of_nodes); role++)
        if (strcmp(chosen->name[role], name) == 0)
            return role;
    return SO_ROLES;
}

/* The DOT that so-write makes has a `weight` for the layout, and gv2gml passes both on. */
static size_t rank_of(const so_columns *columns, so_role role, const char *name)
{
    if (role == SO_ROLE_WEIGHT && !*columns->given[role] && strcmp(name, "selfoptWeight") == 0)
        return 0;
    size_t rank = so_role_rank(columns, role, name);
    return rank == SO_NOT_FOUND ? rank : rank + 1;
}

/* Looks only at the roles for which the user named an attribute, or only at the others. */
static bool take_role(so_attributes *chosen, const so_columns *columns, bool of_nodes,
                      const char *name, bool named_by_user)
{
    for (so_role role = first_role(of_nodes); role < end_of_roles(of_nodes); role++) {
        size_t rank = rank_of(columns, role, name);
        if (so_role_is_chosen(columns, role) == named_by_user && rank != SO_NOT_FOUND &&
            (!*chosen->name[role] || rank < chosen->rank[role])) {
            memcpy(chosen->name[role], name, strlen(name) + 1);
            chosen->rank[role] = rank;
            return true;
        }
    }
    return false;
}

void so_offer_attribute(so_attributes *chosen, const so_parsed_graph *parsed, bool of_nodes,
                        const char *name)
{
    const so_columns *columns = &parsed->options->columns;
    if (strlen(name) < sizeof *chosen->name &&
        so_attribute_role(chosen, of_nodes, name) == SO_ROLES &&
        !take_role(chosen, columns, of_nodes, name, true))
        take_role(chosen, columns, of_nodes, name, false);
}

so_role so_possible_role(const so_parsed_graph *parsed, bool of_nodes, const char *name)
{
    so_attributes alone = {0};
    so_offer_attribute(&alone, parsed, of_nodes, name);
    return so_attribute_role(&alone, of_nodes, name);
}

bool so_has_weight_attribute(const so_attributes *chosen)
{
    return *chosen->name[SO_ROLE_WEIGHT] || *chosen->name[SO_ROLE_CHEMICAL] ||
           *chosen->name[SO_ROLE_ELECTRICAL];
}

bool so_settle_attributes(so_attributes *chosen, so_parsed_graph *parsed, bool edges_have_weights,
                          so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    bool has[SO_ROLES];
    for (so_role role = SO_ROLE_SOURCE; role < SO_ROLES; role++) {
        has[role] = *chosen->name[role];
        if (role >= SO_ROLE_WEIGHT && !has[role] && so_role_is_chosen(columns, role))
            return so_fail_parsed(parsed, 0, error, "there is no attribute '%s' to be the %s",
                                  columns->given[role], so_role_names[role]);
    }
    so_choose_weights(columns, has);
    for (so_role role = SO_ROLE_WEIGHT; role < SO_ROLES; role++)
        if (has[role])
            so_put_format(&parsed->account, ", %s '%s'", so_role_names[role], chosen->name[role]);
        else
            *chosen->name[role] = '\0';
    if (!edges_have_weights && !so_has_weight_attribute(chosen))
        so_parsed_say(parsed,
                      "no weight attribute, so each is 1 (`columns weight=NAME` picks one)");
    return true;
}

void so_clear_values(so_values *values)
{
    memset(values->has, 0, sizeof values->has);
}

void so_free_values(so_values *values)
{
    for (size_t role = 0; role < SO_ROLES; role++)
        so_text_free(&values->text[role]);
}

so_text *so_begin_value(so_values *values, so_role role)
{
    values->has[role] = true;
    values->text[role].length = 0;
    return &values->text[role];
}

/* Gives NULL where the value is absent or empty. */
static bool get_value(so_values *values, so_role role, bool trims, const char **value,
                      so_error *error)
{
    so_text *text = &values->text[role];
    *value = NULL;
    if (values->has[role] && *so_text_string(text))
        *value = trims ? so_trim(text->bytes, text->bytes + text->length) : text->bytes;
    if (*value && !**value)
        *value = NULL;
    return !text->failed || so_fail_memory(error);
}

bool so_apply_node_values(so_values *values, so_parsed_graph *parsed, size_t node, size_t line,
                          so_error *error)
{
    const char *value;
    for (so_role role = SO_ROLE_NAME; role < SO_ROLES; role++)
        if (!get_value(values, role, !parsed->is_own, &value, error) ||
            (value && !so_parsed_describe(parsed, node, role, value, line, error)))
            return false;
    return true;
}

bool so_apply_edge_values(so_values *values, so_attributes *chosen, so_parsed_graph *parsed,
                          so_named_edge edge, so_error *error)
{
    const char *type;
    if (!get_value(values, SO_ROLE_WEIGHT, true, &edge.weight, error) ||
        !get_value(values, SO_ROLE_CHEMICAL, true, &edge.chemical, error) ||
        !get_value(values, SO_ROLE_ELECTRICAL, true, &edge.electrical, error) ||
        !get_value(values, SO_ROLE_DIRECTED, true, &edge.directed, error) ||
        !get_value(values, SO_ROLE_TYPE, true, &type, error))
        return false;
    if (edge.weight || edge.chemical || edge.electrical)
        chosen->weighted_edges++;
    else if (chosen->unweighted_edges++ == 0)
        chosen->first_unweighted_line = edge.line;
    return (!type || so_parsed_type(parsed, type, edge.line, &edge.meaning, error)) &&
           so_parsed_link(parsed, &edge, error);
}

so_meaning so_spelled_out_type(const char *word)
{
    so_meaning meaning = strlen(word) > 2 ? so_type_meaning(word) : SO_MEANS_NOTHING;
    bool is_type = meaning == SO_MEANS_CHEMICAL || meaning == SO_MEANS_ELECTRICAL ||
                   meaning == SO_MEANS_INHIBITORY;
    return is_type ? meaning : SO_MEANS_NOTHING;
}

void so_take_graph_attribute(so_parsed_graph *parsed, const char *name, const char *value)
{
    if (strcmp(name, "selfoptLabel") == 0) {
        parsed->is_own = true;
        parsed->label.length = 0;
        so_put(&parsed->label, value);
    }
    if (strcmp(name, "selfoptReplicate") == 0 && !so_parse_count(value, &parsed->replicate))
        parsed->replicate = 1;
}
