#include "ground/tempering.h"

#include "engine/kernel-dispatch.h"

#include <math.h>
#include <string.h>

SO_DECLARE_KERNELS(const so_sweeper, so_sweeper);

/* The ladder's ends, in units of the typical field of a random state. */
static const double COLDEST = 0.2, HOTTEST = 1.2;

/* The shares of the sweeps in which the replicas first sink from the hottest rung to their own,
 * and in which they finally cool to 0. In a large network, replicas swap too rarely to cool in any
 * other way. */
static const double SINKING = 0.3, COOLING = 0.15;

enum { MOST_QUENCHES = 100 };

/* The wide states of this many nodes take 512 KiB, which most second-level caches hold. */
enum { MOST_WIDE_NODES = 8192 };

typedef struct {
    so_replicas replicas;
    const so_sweeper *kernel;
    double ladder[SO_LANES]; /* by rung, from the coldest */
    size_t lane_at[SO_LANES];
    int64_t lowest;
    so_spin *best;
} tempering;

/* Returns the root mean square field of a random state, in the rounded couplings' units. */
static double round_couplings(so_replicas *replicas, const so_couplings *couplings)
{
    double strongest = 0, squares = 0;
    for (size_t node = 0; node < couplings->nodes; node++)
        strongest = fmax(strongest, so_couplings_strength(couplings, node));
    for (size_t node = 0; node < couplings->nodes; node++)
        for (size_t k = couplings->start[node]; k < couplings->start[node + 1]; k++) {
            double coupling = trunc(couplings->weight[k] / strongest * 0x1.fp29);
            replicas->total[node] += replicas->coupling[k] = (int32_t)coupling;
            squares += coupling * coupling;
        }
    return sqrt(squares / (double)couplings->nodes);
}

/* Gives each replica a random first state. Only differences in energy matter here, so a replica's
 * energy is kept as the sum of the couplings between its unlike nodes. */
static void scatter(so_replicas *replicas)
{
    for (size_t node = 0; node < replicas->nodes; node++) {
        uint32_t own = (uint32_t)(so_random_bits(&replicas->random) % (1U << SO_LANES));
        so_set_down_bits(replicas, node, own);
        for (size_t k = replicas->start[node]; k < replicas->start[node + 1]; k++) {
            if (replicas->neighbour[k] > node)
                continue;
            uint32_t unlike = own ^ so_down_bits(replicas, replicas->neighbour[k]);
            for (size_t lane = 0; lane < SO_LANES; lane++)
                replicas->energy[lane] += (int64_t)(unlike >> lane & 1) * replicas->coupling[k];
        }
    }
}

static void prepare(tempering *self, const so_couplings *couplings)
{
    so_replicas *replicas = &self->replicas;
    double unit = round_couplings(replicas, couplings) / 2;
    for (size_t rung = 0; rung < SO_LANES; rung++) {
        self->ladder[rung] = unit * COLDEST * pow(HOTTEST / COLDEST, (double)rung / (SO_LANES - 1));
        self->lane_at[rung] = rung;
    }
    for (size_t k = 0; k < SO_NOISE_STARTS + SO_LANES; k++)
        replicas->noise[k] = (float)-log(so_random_unit(&replicas->random));
    scatter(replicas);
}

/* `progress` runs from 0 to 1. */
static void set_temperatures(tempering *self, double progress)
{
    double raised = fmax(0, 1 - progress / SINKING), kept = fmin(1, (1 - progress) / COOLING);
    for (size_t rung = 0; rung < SO_LANES; rung++) {
        double own = self->ladder[rung], above = self->ladder[SO_LANES - 1] - own;
        self->replicas.temperature[self->lane_at[rung]] = (float)(kept * (own + raised * above));
    }
}

/* Replicas trade rungs, so no state is ever copied. */
static void exchange(tempering *self, size_t first_rung)
{
    so_replicas *replicas = &self->replicas;
    for (size_t rung = first_rung; rung + 1 < SO_LANES; rung += 2) {
        size_t cold = self->lane_at[rung], hot = self->lane_at[rung + 1];
        double gap = 1.0 / replicas->temperature[cold] - 1.0 / replicas->temperature[hot];
        double cost = gap * (double)(replicas->energy[hot] - replicas->energy[cold]);
        if (cost < replicas->noise[so_random_bits(&replicas->random) % SO_NOISE_STARTS]) {
            self->lane_at[rung] = hot;
            self->lane_at[rung + 1] = cold;
        }
    }
}

static void sweep(tempering *self)
{
    const so_replicas *replicas = &self->replicas;
    self->kernel->sweep(&self->replicas);
    size_t lowest = 0;
    for (size_t lane = 1; lane < SO_LANES; lane++)
        if (replicas->energy[lane] < replicas->energy[lowest])
            lowest = lane;
    if (replicas->energy[lowest] >= self->lowest)
        return;
    self->lowest = replicas->energy[lowest];
    for (size_t node = 0; node < replicas->nodes; node++)
        self->best[node] = (so_spin)(1 - 2 * so_is_down(replicas, node, lowest));
}

static void quench(tempering *self)
{
    int64_t before[SO_LANES];
    set_temperatures(self, 1);
    for (int round = 0; round < MOST_QUENCHES; round++) {
        memcpy(before, self->replicas.energy, sizeof before);
        sweep(self);
        if (memcmp(before, self->replicas.energy, sizeof before) == 0)
            return;
    }
}

static void run(tempering *self, uint64_t sweeps, uint32_t *history)
{
    for (uint64_t done = 0; done < sweeps; done++) {
        set_temperatures(self, (double)done / (double)sweeps);
        sweep(self);
        exchange(self, done % 2);
    }
    quench(self);
    for (size_t node = 0; node < self->replicas.nodes; node++)
        history[node] = so_down_bits(&self->replicas, node) | (uint32_t)(self->best[node] < 0)
                                                                  << SO_LANES;
}

bool so_temper(const so_couplings *couplings, uint64_t sweeps, so_random *random, so_spin *best,
               uint32_t *history, so_error *error)
{
    so_isa isa;
    if (!so_isa_choose(&isa, error))
        return false;
    so_arena arena = {0};
    tempering self = {
        .replicas = {.nodes = couplings->nodes,
                     .start = couplings->start,
                     .neighbour = couplings->neighbour,
                     .coupling = SO_TAKE(&arena, so_couplings_entries(couplings), int32_t),
                     .total = SO_TAKE(&arena, couplings->nodes, int32_t),
                     .noise = SO_TAKE(&arena, SO_NOISE_STARTS + SO_LANES, float),
                     .random = so_random_fork(random)},
        .kernel = SO_PICK_KERNEL(so_sweeper, isa),
        .lowest = INT64_MAX,
        .best = best};
    if (couplings->nodes <= MOST_WIDE_NODES)
        self.replicas.wide = SO_TAKE(&arena, couplings->nodes, so_lanes);
    else
        self.replicas.packed = SO_TAKE(&arena, couplings->nodes, uint16_t);
    bool ok = !arena.failed || so_fail_memory(error);
    if (ok) {
        prepare(&self, couplings);
        run(&self, sweeps, history);
    }
    so_arena_free(&arena);
    return ok;
}
