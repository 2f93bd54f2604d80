/* A learning rule of your own: Hebb's, where what was learned fades.
 *
 * It runs each network of a stream, with each share of decay that it is given, and prints the mean
 * energy before and after learning. The states are scored on the original weights, whatever the
 * rule does.
 *
 *     cc decay.c -o decay $(pkg-config --cflags --libs selfopt)
 *     so-read jarrell | so-cluster sohn | so-inhibit --policy inter | ./decay 0 0.001 */
#include <selfopt.h>

#include <stdlib.h>

typedef struct {
    double share;     /* of what has been learned, that each cycle loses */
    double *original; /* by source, then target */
} decay;

static bool hebb_with_decay(void *context, const so_lesson *lesson, so_error *error)
{
    const decay *self = context;
    const double share = self->share, *state = lesson->state;
    size_t nodes = lesson->nodes;
    for (size_t source = 0; source < nodes; source++) {
        double *weight = lesson->weights + source * nodes, step = lesson->rate * state[source];
        const double *original = self->original + source * nodes;
        for (size_t target = 0; target < nodes; target++)
            weight[target] += step * state[target] - share * (weight[target] - original[target]);
    }
    (void)error;
    return true;
}

static bool add_energy(void *context, const so_cycle *cycle, so_error *error)
{
    ((double *)context)[cycle->phase] += cycle->scores[0].energy;
    (void)error;
    return true;
}

static bool run(const so_model *model, const so_network *network, double share, so_error *error)
{
    size_t nodes = so_network_node_count(network);
    const so_edge *edges = so_network_edges(network);
    decay rule = {share, calloc(nodes * nodes + 1, sizeof(double))};
    so_run_options *options = so_run_options_new(error);
    bool ok = options && rule.original;
    if (ok) {
        for (size_t e = 0; e < so_network_edge_count(network); e++)
            rule.original[edges[e].source * nodes + edges[e].target] += edges[e].weight;
        so_run_options_set_own_rule(options, hebb_with_decay, &rule);
    } else {
        so_error_set(error, SO_NO_MEMORY, "out of memory");
    }

    double sums[3] = {0};
    so_protocol protocol = so_protocol_defaults(network);
    so_observer observer = {.context = sums, .on_cycle = add_energy};
    ok = ok && so_run_with(model, network, &protocol, options, &observer, error);
    if (ok)
        printf("%s, decay %g: mean energy %.1f before, %.1f after\n", so_network_label(network),
               share, sums[SO_BEFORE] / (double)protocol.cycles[SO_BEFORE],
               sums[SO_AFTER] / (double)protocol.cycles[SO_AFTER]);
    so_run_options_free(options);
    free(rule.original);
    return ok;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs("usage: decay SHARE... <NETWORKS\n", stderr);
        return 2;
    }
    so_error error = {0};
    so_model *model = so_hopfield_model(&(so_hopfield){0}, &error);
    so_reader *reader = model ? so_reader_new(stdin, "stdin", &error) : NULL;
    so_network *network;
    bool ok = reader != NULL;
    while (ok && (ok = so_reader_next(reader, &network, &error)) && network) {
        for (int k = 1; ok && k < argc; k++)
            ok = run(model, network, strtod(argv[k], NULL), &error);
        so_network_free(network);
    }
    if (!ok)
        fprintf(stderr, "decay: %s\n", error.message);
    so_reader_free(reader);
    so_model_free(model);
    return !ok;
}
