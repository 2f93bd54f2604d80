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

bool so_offer_attribute(so_attributes *chosen, const so_parsed_graph *parsed, bool of_nodes,
                        const char *name)
{
    const so_columns *columns = &parsed->options->columns;
    if (so_attribute_role(chosen, of_nodes, name) != SO_ROLES)
        return true;
    /* What the user chose goes first. */
    for (int pass = 0; pass < 2 && strlen(name) < sizeof *chosen->name; pass++)
        for (so_role role = first_role(of_nodes); role < end_of_roles(of_nodes); role++) {
            size_t rank = so_role_rank(columns, role, name);
            if (so_role_is_chosen(columns, role) != (pass == 0) || rank == SO_NOT_FOUND ||
                (*chosen->name[role] && rank >= chosen->rank[role]))
                continue;
            memcpy(chosen->name[role], name, strlen(name) + 1);
            chosen->rank[role] = rank;
            return true;
        }
    return false;
}

bool so_settle_attributes(so_attributes *chosen, so_parsed_graph *parsed, bool edges_have_weights,
                          so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    bool has[SO_ROLES];
    for (so_role role = SO_ROLE_SOURCE; role < SO_ROLES; role++) {
        has[role] = *chosen->name[role];
        if (role >= SO_ROLE_WEIGHT && !has[role] && so_role_is_chosen(columns, role))
            return so_fail_draft(parsed, 0, error, "there is no attribute '%s' to be the %s",
                                 columns->given[role], so_role_names[role]);
    }
    so_choose_weights(columns, has);
    for (so_role role = SO_ROLE_WEIGHT; role < SO_ROLES; role++)
        if (has[role])
            so_put_format(&parsed->account, ", %s '%s'", so_role_names[role], chosen->name[role]);
        else
            *chosen->name[role] = '\0';
    if (!edges_have_weights && !has[SO_ROLE_WEIGHT] && !has[SO_ROLE_CHEMICAL] &&
        !has[SO_ROLE_ELECTRICAL])
        so_parsed_say(parsed,
                      "no weight attribute, so each is 1 (--columns weight=NAME picks one)");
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
static bool get(so_values *values, so_role role, bool trims, const char **value, so_error *error)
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
        if (!get(values, role, !parsed->is_own, &value, error) ||
            (value && !so_parsed_describe(parsed, node, role, value, line, error)))
            return false;
    return true;
}

bool so_apply_edge_values(so_values *values, so_parsed_graph *parsed, so_named_edge link,
                          so_error *error)
{
    const char *type;
    return get(values, SO_ROLE_WEIGHT, true, &link.weight, error) &&
           get(values, SO_ROLE_CHEMICAL, true, &link.chemical, error) &&
           get(values, SO_ROLE_ELECTRICAL, true, &link.electrical, error) &&
           get(values, SO_ROLE_TYPE, true, &type, error) &&
           (!type || so_parsed_type(parsed, type, link.line, &link.meaning, error)) &&
           so_parsed_link(parsed, &link, error);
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
