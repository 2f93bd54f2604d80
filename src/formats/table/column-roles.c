#include "formats/table/column-roles.h"

#include "formats/table/cell.h"
#include "formats/table/headings.h"

#include <string.h>
#include <strings.h>

const char *const so_role_names[] = {"source",     "target",   "weight", "type",    "chemical",
                                     "electrical", "directed", "name",   "cluster", "parent"};

/* The roles that go by more headings than their own name. For the ends and the weight, no list is
 * enough: see headings.h. */
static const char *const HEADINGS[SO_ROLES] = {[SO_ROLE_TYPE] = SO_TYPE_HEADINGS,
                                               [SO_ROLE_CHEMICAL] = SO_TERM_CHEMICAL_WEIGHT,
                                               [SO_ROLE_ELECTRICAL] = (SO_TERM_ELECTRICAL_WEIGHT),
                                               [SO_ROLE_NAME] = SO_TERM_DISPLAY_NAME};

bool so_parse_columns(const char *text, so_columns *columns, so_error *error)
{
    *columns = (so_columns){.any = true, .in_order = true};
    for (size_t place = 0;; place++) {
        text += strspn(text, " ");
        size_t role = place <= SO_ROLE_TYPE ? place : SO_NOT_FOUND, key = strcspn(text, "=,");
        if (text[key] == '=') {
            for (role = 0; role < SO_ROLES; role++)
                if (so_word_rank(so_role_names[role], text, key) == 0)
                    break;
            text += key + 1;
            columns->in_order = false;
        }
        size_t length = strcspn(text, ",");
        if (role >= SO_ROLES || *columns->given[role] || length >= sizeof *columns->given)
            return so_fail(
                error, SO_BAD_USAGE,
                "SOURCE,TARGET[,WEIGHT[,TYPE]] or a list of ROLE=COLUMN, where the roles "
                "are source, target, weight, type, chemical, electrical, directed, name, cluster "
                "and parent");
        char *given = memcpy(columns->given[role], text, length);
        const char *trimmed = so_trim(given, given + length);
        memmove(given, trimmed, strlen(trimmed) + 1);
        if (!text[length])
            return true;
        text += length + 1;
    }
}

size_t so_role_rank(const so_columns *columns, so_role role, const char *heading)
{
    const char *given = columns->given[role];
    if (so_role_is_chosen(columns, role)) {
        if (strcmp(heading, given) == 0)
            return 0;
        return strcasecmp(heading, given) == 0 ? 1 : SO_NOT_FOUND;
    }
    /* A chosen weight is the only weight. */
    bool is_split = role == SO_ROLE_CHEMICAL || role == SO_ROLE_ELECTRICAL;
    if (*given || (is_split && *columns->given[SO_ROLE_WEIGHT]))
        return SO_NOT_FOUND;
    if (role == SO_ROLE_SOURCE || role == SO_ROLE_TARGET)
        return so_end_rank(heading, role == SO_ROLE_SOURCE ? SO_SOURCE_END : SO_TARGET_END);
    if (role == SO_ROLE_WEIGHT)
        return so_weight_rank(heading);
    return so_heading_rank(heading, HEADINGS[role] ? HEADINGS[role] : so_role_names[role]);
}

bool so_role_is_chosen(const so_columns *columns, so_role role)
{
    return *columns->given[role] && strcmp(columns->given[role], "none") != 0;
}

void so_choose_weights(const so_columns *columns, bool has[SO_ROLES])
{
    if ((has[SO_ROLE_CHEMICAL] && has[SO_ROLE_ELECTRICAL]) ||
        so_role_is_chosen(columns, SO_ROLE_CHEMICAL) ||
        so_role_is_chosen(columns, SO_ROLE_ELECTRICAL))
        has[SO_ROLE_WEIGHT] = false;
    else if (has[SO_ROLE_WEIGHT])
        has[SO_ROLE_CHEMICAL] = has[SO_ROLE_ELECTRICAL] = false;
}
