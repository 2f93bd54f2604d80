/* A Russian-doll search: it solves the glass on its 2 lowest nodes, then on 3, and so on. Once the
 * nodes from d up are fixed, the rest can do no better than their own ground state, which is known
 * by then, plus all that the fixed nodes' fields offer them. */
#include "ground/branch-and-bound.h"

#include <math.h>
#include <string.h>

enum { MOST = SO_MOST_BRANCHED_NODES };

/* Nodes are renumbered from the weakest, so that the strongest are fixed first. A state is the
 * mask of the nodes that are -1. */
typedef struct {
    size_t original[MOST];
    double coupling[MOST][MOST];
    double field[MOST][MOST]; /* [d]: on the d lowest nodes, from the fixed ones */
    double ground[MOST + 1];  /* [d]: of the d lowest nodes alone */
    double best, tolerance;
    uint64_t best_state, budget;
} doll;

/* The `count` lowest nodes are free, and `energy` is that among the fixed ones. */
static void descend(doll *self, size_t count, double energy, uint64_t state)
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
    double offer[2] = {0, 0}, after[2] = {energy - field[node], energy + field[node]};
    for (size_t k = 0; k < node; k++) {
        offer[0] += fabs(field[k] + coupling[k]);
        offer[1] += fabs(field[k] - coupling[k]);
    }
    unsigned first = after[1] - offer[1] < after[0] - offer[0];
    for (unsigned turn = 0; turn < 2; turn++) {
        unsigned down = first ^ turn;
        if (after[down] - offer[down] + self->ground[node] >= self->best - self->tolerance)
            return;
        for (size_t k = 0; k < node; k++)
            self->field[node][k] = field[k] + (down ? -coupling[k] : coupling[k]);
        descend(self, node, after[down], state | (uint64_t)down << node);
    }
}

/* The state to beat is the last doll's, with the new node at its best. Mirror images have the same
 * energy, so the search holds the new node at +1. */
static void add_node(doll *self, size_t node)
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

static void arrange(doll *self, const so_glass *glass)
{
    double strength[MOST];
    size_t rank[MOST] = {0};
    for (size_t node = 0; node < glass->nodes; node++) {
        strength[node] = so_glass_strength(glass, node);
        self->tolerance += 1e-15 * strength[node];
        for (size_t other = 0; other < node; other++)
            rank[strength[other] <= strength[node] ? node : other]++;
    }
    for (size_t node = 0; node < glass->nodes; node++) {
        self->original[rank[node]] = node;
        for (size_t k = glass->start[node]; k < glass->start[node + 1]; k++)
            self->coupling[rank[node]][rank[glass->neighbour[k]]] = glass->weight[k];
    }
}

bool so_branch_and_bound(const so_glass *glass, uint64_t budget, so_spin *state)
{
    doll self = {.budget = budget};
    arrange(&self, glass);
    for (size_t node = 1; node < glass->nodes; node++)
        add_node(&self, node);
    for (size_t node = 0; self.budget > 0 && node < glass->nodes; node++)
        state[self.original[node]] = self.best_state >> node & 1 ? -1 : 1;
    return self.budget > 0;
}
