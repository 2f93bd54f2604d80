/* A Russian-doll search: it solves the network of the first 2 nodes, then of the first 3, and so
 * on, and each answer bounds the later searches. Once the nodes from d up are fixed, the first d
 * can do no better than their own ground energy, less the sum of |field| that the fixed nodes give
 * them. */
#include "ground/solver.h"

#include <math.h>
#include <string.h>

enum { MOST = SO_MOST_BRANCHED_NODES };

/* Nodes are renumbered from the weakest, so that the strongest are fixed first. A state is the
 * mask of the nodes that are -1. */
typedef struct {
    size_t original[MOST];
    double coupling[MOST][MOST];
    double field[MOST][MOST]; /* [d]: on the first d nodes, from the fixed ones */
    double ground[MOST + 1];  /* [d]: of the first d nodes alone */
    double best, tolerance;
    uint64_t best_state, budget;
} search;

/* The first `count` nodes are free, and `energy` is that among the fixed ones. */
static void descend(search *self, size_t count, double energy, uint64_t state)
{
    if (count == 0) {
        self->best = energy;
        self->best_state = state;
        return;
    }
    if (self->budget == 0)
        return;
    self->budget--;
    size_t node = count - 1;
    const double *field = self->field[count], *coupling = self->coupling[node];
    double gain[2] = {0, 0}, after[2] = {energy - field[node], energy + field[node]};
    for (size_t k = 0; k < node; k++) {
        gain[0] += fabs(field[k] + coupling[k]);
        gain[1] += fabs(field[k] - coupling[k]);
    }
    unsigned first = after[1] - gain[1] < after[0] - gain[0];
    for (unsigned turn = 0; turn < 2; turn++) {
        unsigned down = first ^ turn;
        if (after[down] - gain[down] + self->ground[node] >= self->best - self->tolerance)
            return;
        for (size_t k = 0; k < node; k++)
            self->field[node][k] = field[k] + (down ? -coupling[k] : coupling[k]);
        descend(self, node, after[down], state | (uint64_t)down << node);
    }
}

/* The state to beat is the ground of the earlier nodes, with the new node at its best. Mirror
 * images have the same energy, so the search holds the new node at +1. */
static void add_node(search *self, size_t node)
{
    double field = 0;
    for (size_t k = 0; k < node; k++)
        field += self->best_state >> k & 1 ? -self->coupling[node][k] : self->coupling[node][k];
    self->best = self->ground[node] - fabs(field);
    self->best_state |= (uint64_t)(field < 0) << node;
    memcpy(self->field[node], self->coupling[node], sizeof self->field[node]);
    descend(self, node, 0, 0);
    self->ground[node + 1] = self->best;
}

static void renumber_by_strength(search *self, const so_couplings *couplings)
{
    double strength[MOST];
    size_t rank[MOST] = {0};
    for (size_t node = 0; node < couplings->nodes; node++) {
        strength[node] = so_couplings_strength(couplings, node);
        self->tolerance += 1e-15 * strength[node];
        for (size_t other = 0; other < node; other++)
            rank[strength[other] <= strength[node] ? node : other]++;
    }
    for (size_t node = 0; node < couplings->nodes; node++) {
        self->original[rank[node]] = node;
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++)
            self->coupling[rank[node]][rank[couplings->neighbour[k]]] = couplings->weight[k];
    }
}

bool so_branch_and_bound(const so_couplings *couplings, uint64_t budget, so_spin *state)
{
    search self = {.budget = budget};
    renumber_by_strength(&self, couplings);
    for (size_t node = 1; node < couplings->nodes; node++)
        add_node(&self, node);
    for (size_t node = 0; self.budget > 0 && node < couplings->nodes; node++)
        state[self.original[node]] = self.best_state >> node & 1 ? -1 : 1;
    return self.budget > 0;
}
