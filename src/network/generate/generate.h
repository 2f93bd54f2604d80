/* Synthetic networks: the inside of a recipe, and the kinds that it may name. */
#ifndef SO_NETWORK_GENERATE_GENERATE_H
#define SO_NETWORK_GENERATE_GENERATE_H

#include "base/error.h"
#include "base/random.h"

#include <selfopt/generate.h>
#include <selfopt/network.h>

/* Zeroed parameters take the kind's defaults. */
struct so_recipe {
    const char *kind;
    uint64_t nodes, module_size;
    double degree;
    double between; /* read only if has_between, since 0 is a weight too */
    bool has_between;
    uint64_t seed;
};

/* The kinds of synthetic network. A new kind is a function and a row in kinds.c. */

/* What the weights of one network are drawn from. */
typedef struct {
    size_t nodes, module_size;
    double between, degree;
    so_random random;
    uint64_t key; /* for a draw that many pairs must share */
} so_draw;

/* Between nodes i <= j. A weight of 0 makes no edge, and a loop uses `forward` alone. */
typedef struct {
    double forward, backward;
} so_two_weights;

/* The pairs of nodes that are given weights. */
typedef enum {
    SO_ALL_PAIRS,
    SO_MODULE_PAIRS, /* all, or those within modules if `between` is 0 */
    SO_RING_PAIRS,   /* those up to SO_RING_REACH apart on a ring */
    SO_SAMPLED_PAIRS,
    SO_BRAIN_PAIRS /* see so_wire_brain; `weigh` is not used */
} so_pairing;

/* Further apart than this, a draw below e^-distance may be too small for a double. */
enum { SO_RING_REACH = 670 };

/* A default of 0 means that the kind has no such parameter. */
typedef struct {
    const char *name; /* NULL ends the table */
    so_two_weights (*weigh)(so_draw *draw, size_t i, size_t j);
    so_pairing pairing;
    size_t nodes, module_size;
    double between, degree;
    bool is_fixed; /* it draws nothing, so its replicates are one network */
} so_kind;

extern const so_kind so_kinds[];

/* NULL, with an error that lists the kinds, if there is none of this name. */
const so_kind *so_find_kind(const char *name, so_error *error);

/* The kind "brain": one-way edges, hubs, and weights that are counts of synapses. */

/* Counts are capped at this many synapses and divided by it, as the worm's are. */
enum { SO_BRAIN_CLIP = 44 };

/* Adds this many chemical edges, sorted by source and target, with no loop and none in parallel.
 * The network must have that many ordered pairs of nodes. */
bool so_wire_brain(so_network *network, size_t edges, so_random *random, so_error *error);

#endif
