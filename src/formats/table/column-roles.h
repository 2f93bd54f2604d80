/* What a column of an edge list, or an attribute in a graph file, is for. */
#ifndef SO_FORMATS_TABLE_COLUMN_ROLES_H
#define SO_FORMATS_TABLE_COLUMN_ROLES_H

#include "base/error.h"

typedef enum {
    SO_ROLE_SOURCE,
    SO_ROLE_TARGET,
    SO_ROLE_WEIGHT,
    SO_ROLE_TYPE,
    SO_ROLE_CHEMICAL, /* a weight of that type; one row or element may have both */
    SO_ROLE_ELECTRICAL,
    SO_ROLE_DIRECTED, /* true or false, for each edge */
    SO_ROLE_NAME,     /* the rest are of nodes */
    SO_ROLE_CLUSTER,
    SO_ROLE_PARENT,
    SO_ROLES
} so_role;

extern const char *const so_role_names[];

/* What the user said: for each role a heading, a number from 1, "none", or "" for nothing. */
typedef struct {
    char given[SO_ROLES][128];
    bool any;
    bool in_order; /* no entry named its role */
} so_columns;

/* Reads "pre,post,n" or "weight=4,type=none". On failure it says only what it expected. */
bool so_parse_columns(const char *text, so_columns *columns, so_error *error);

/* How well a heading fits a role, from 0 for the best. SO_NOT_FOUND if it does not. */
size_t so_role_rank(const so_columns *columns, so_role role, const char *heading);

/* Whether the user chose a column for the role, which must then be found. */
bool so_role_is_chosen(const so_columns *columns, so_role role);

/* Given the roles that a file has, drops the plain weight or else those by type. The plain one
 * gives way to both of the others, but not to one alone. */
void so_choose_weights(const so_columns *columns, bool has[SO_ROLES]);

#endif
