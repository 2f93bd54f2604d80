#include "formats/table/column-roles.h"

#include "formats/table/cell.h"
#include "formats/table/headings.h"

#include <string.h>
#include <strings.h>

const char *const so_role_names[] = {"source",     "target", "weight",  "type",  "chemical",
                                     "electrical", "name",   "cluster", "parent"};

static const char *const HEADINGS[] = {
    SO_SOURCE_HEADINGS,
    SO_TARGET_HEADINGS,
    SO_WEIGHT_HEADINGS,
    SO_TYPE_HEADINGS,
    "chemicalweight|chemweight|weightchemical|chemicalsynapses|chemical|chem",
    "electricalweight|elecweight|gapweight|weightelectrical|gapjunctions|electrical|elec|gap",
    "name|label|sharedname|nodelabel|cellname|neuronname|neuron",
    "cluster",
    "parent"};

static size_t find_role(const char *text, size_t length)
{
    for (size_t role = 0; role < SO_ROLES; role++)
        if (strlen(so_role_names[role]) == length && memcmp(so_role_names[role], text, length) == 0)
            return role;
    return SO_NOT_FOUND;
}

bool so_parse_columns(const char *text, so_columns *columns, so_error *error)
{
    *columns = (so_columns){.any = true, .in_order = true};
    for (size_t place = 0;; place++) {
        text += strspn(text, " ");
        size_t role = place <= SO_ROLE_TYPE ? place : SO_NOT_FOUND, key = strcspn(text, "=,");
        if (text[key] == '=') {
            role = find_role(text, key);
            text += key + 1;
            columns->in_order = false;
        }
        size_t length = strcspn(text, ",");
        if (role == SO_NOT_FOUND || *columns->given[role] || length >= sizeof *columns->given)
            return so_fail(
                error, SO_BAD_USAGE,
                "SOURCE,TARGET[,WEIGHT[,TYPE]] or a list of ROLE=COLUMN, where the roles "
                "are source, target, weight, type, chemical, electrical, name, cluster "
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
    if (so_role_is_chosen(columns, role))
        return strcasecmp(heading, given) == 0 ? (size_t)(strcmp(heading, given) != 0)
                                               : SO_NOT_FOUND;
    /* A chosen weight is the only weight. */
    bool is_split = role == SO_ROLE_CHEMICAL || role == SO_ROLE_ELECTRICAL;
    if (*given || (is_split && *columns->given[SO_ROLE_WEIGHT]))
        return SO_NOT_FOUND;
    return so_heading_rank(heading, HEADINGS[role]);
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
