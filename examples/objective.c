/* Self-optimisation of a problem that is not a sum of pairs.
 *
 * A hidden pattern of 300 signs is cut into blocks of 5. A block scores the size of its overlap
 * with the pattern, so it may match either the pattern or its opposite. The whole scores a little
 * for the size of its own overlap. That makes 2^60 local optima, of which two are global, and
 * restarts alone almost never meet one.
 *
 *     cc objective.c $(pkg-config --cflags --libs selfopt) */
#include <selfopt.h>

#include <stdlib.h>

enum { NODES = 300, BLOCK = 5 };
static const double WHOLE_WEIGHT = 0.25;

static double energy(void *context, const signed char *state, size_t nodes)
{
    const int *pattern = context;
    int blocks = 0, whole = 0;
    for (size_t first = 0; first < nodes; first += BLOCK) {
        int overlap = 0;
        for (size_t node = first; node < first + BLOCK; node++)
            overlap += state[node] * pattern[node];
        blocks += abs(overlap);
        whole += overlap;
    }
    return -blocks - WHOLE_WEIGHT * abs(whole);
}

static bool keep_best(void *context, const so_cycle *cycle, so_error *error)
{
    double *best = (double *)context + cycle->phase;
    if (cycle->scores[0].energy < *best)
        *best = cycle->scores[0].energy;
    (void)error;
    return true;
}

/* Nodes and no edges: every weight starts at 0. */
static so_network *blank_network(so_error *error)
{
    so_network *network = so_network_new("blocks", error);
    for (int node = 0; network && node < NODES; node++) {
        char name[16];
        snprintf(name, sizeof name, "%d", node);
        if (!so_network_add_node(network, name, NULL, error)) {
            so_network_free(network);
            return NULL;
        }
    }
    return network;
}

int main(void)
{
    int pattern[NODES];
    for (int node = 0; node < NODES; node++)
        pattern[node] = node * node % 7 < 3 ? 1 : -1;

    double best[3] = {0};
    so_error error = {0};
    so_hopfield settings = {.steps = 10 * NODES, .objective = energy, .objective_context = pattern};
    so_protocol protocol = {
        .cycles = {300, 300, 10}, .rate = 1e-4, .plastic = SO_PLASTIC_OTHERS, .cap = 1};
    so_observer observer = {.context = best, .on_cycle = keep_best};
    so_network *network = blank_network(&error);
    so_model *model = network ? so_hopfield_model(&settings, &error) : NULL;
    bool ok = model && so_run(model, network, &protocol, &observer, &error);
    if (ok)
        printf("optimum %g, best by restarts %g, after learning %g\n", -NODES * (1 + WHOLE_WEIGHT),
               best[SO_BEFORE], best[SO_AFTER]);
    else
        fprintf(stderr, "objective: %s\n", error.message);
    so_model_free(model);
    so_network_free(network);
    return !ok;
}
