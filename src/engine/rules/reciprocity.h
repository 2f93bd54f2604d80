/* The reciprocating rule, for binary states. Let x be the state after a reset, and y(i) the sign of
 * node i's field in x, or x(i) at a tie. For each pair that the original network joins in either
 * direction, w(i -> j) gains the rule's rate times y(i) x(j) - x(i) y(j).
 *
 * That is 0 or 2 times the rate in size, and w(j -> i) loses the same. So a pair holds a whole
 * number of such steps, apart from its edges and from what Hebb's rule gives it. */
#ifndef SO_ENGINE_RULES_RECIPROCITY_H
#define SO_ENGINE_RULES_RECIPROCITY_H

#include "engine/run-spec.h"

typedef struct {
    uint32_t node;
    int32_t steps; /* gained by the weight that leads to it */
} so_partner;

typedef struct {
    size_t nodes;

    /* Node n has partners[start[n]] up to, and without, partners[start[n + 1]], in order. */
    size_t *start;
    so_partner *partners;

    int64_t *inflow;  /* by node: the steps of all the weights into it */
    bool *leads_pair; /* by edge of the network: it is the first from its source to its target */

    int64_t largest_sum; /* that the sizes of the steps into one node have ever come to */

    int8_t *state, *field_sign; /* x and y, by node, which the caller sets after each reset */
    int8_t *changes;            /* scratch: four rows, by node */
} so_reciprocity;

double so_reciprocity_bytes(const so_run_spec *spec);

/* For fewer than 2^32 nodes. NULL if the arena fails. */
so_reciprocity *so_reciprocity_new(const so_run_spec *spec, so_arena *arena);

/* Applies the rule to the present x and y. */
void so_reciprocity_learn(so_reciprocity *reciprocity);

/* The steps that one weight has gained. It takes NULL too, and then gives 0. */
int64_t so_reciprocity_steps(const so_reciprocity *reciprocity, size_t source, size_t target);

#endif
