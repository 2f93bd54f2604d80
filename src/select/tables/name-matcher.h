/* From names as people write them to the nodes of a network. <selfopt/annotations.h> has the rule.
 * The messages have no place yet: `culprit` is the name at fault. */
#ifndef SO_SELECT_TABLES_NAME_MATCHER_H
#define SO_SELECT_TABLES_NAME_MATCHER_H

#include "base/memory.h"
#include "base/names.h"

#include <selfopt/network.h>

/* What it takes to look up many names in one network. Set `network`, and zero the rest. Each part
 * is built when first needed. */
typedef struct {
    const so_network *network;
    so_names forms; /* the normal forms of the nodes' names */
    struct so_spelling *spellings;
    so_names kinds; /* those of the worm's pairs and classes */
    struct so_worm_neuron *neurons;
    size_t neuron_count;
    size_t *members; /* the result of so_find_members */
    so_text scratch;
    so_arena arena;
} so_name_index;

void so_name_index_free(so_name_index *index);

/* The node that is spelled the same, or else loosely the same, or SO_NOT_FOUND. */
bool so_find_spelling(so_name_index *index, const char *name, size_t *node, so_error *error);

/* Puts the *count nodes of the worm's pair or class of this name into index->members. */
typedef enum { SO_WORM_PAIR, SO_WORM_CLASS, SO_WORM_KINDS } so_worm_kind;
bool so_find_members(so_name_index *index, const char *name, so_worm_kind kind, size_t *count,
                     so_error *error);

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

#endif
