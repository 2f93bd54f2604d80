/* From names as people write them to the nodes of a network. <selfopt/annotations.h> has the rule.
 * The messages have no place yet: `culprit` is the name at fault. */
#ifndef SO_FORMATS_ANNOTATIONS_NAME_MATCHER_H
#define SO_FORMATS_ANNOTATIONS_NAME_MATCHER_H

#include "base/memory.h"
#include "base/names.h"

#include <selfopt/network.h>

typedef struct {
    size_t *name_of;  /* by node: the one name that stands for it, or SO_NOT_FOUND */
    bool *is_matched; /* by name */
    size_t named_nodes;
    size_t culprit;
} so_name_match;

/* Gives each node at most one name: its own before a loose spelling, and that before its class. Two
 * loose spellings of one node are an error. The memory is the arena's. Linear in names and nodes.
 */
bool so_match_names(const so_names *names, const so_network *network, so_name_match *match,
                    so_arena *arena, so_error *error);

/* Sets node_of[name] to a node or SO_NOT_FOUND, for the ends of edges. Several spellings may share
 * a node here, and a class stands for nothing. */
bool so_match_spellings(const so_names *names, const so_network *network, size_t *node_of,
                        size_t *culprit, so_error *error);

/* Takes the first name off a list with commas, and returns it in `name`. After the last name, *list
 * is NULL. A node may have a comma in its name if it ends the list. */
const char *so_next_listed(const so_network *network, const char **list, so_text *name);

#endif
