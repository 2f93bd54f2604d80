/* Self-optimisation as a textbook gives it: one dot product of doubles a step, and no early exit.
 *
 *     textbook-hopfield STEPS RATE BEFORE LEARNING AFTER < NETWORK
 *
 * It prints only each cycle's energy. Parallel edges are summed before they learn. */
#include "base/random.h"

#include <selfopt.h>

#include <math.h>
#include <stdlib.h>

static size_t n;
static double *w, *s;
static so_random generator;

static void relax(long steps)
{
    for (size_t i = 0; i < n; i++)
        s[i] = so_random_below(&generator, 2) ? 1 : -1;
    for (; steps > 0; steps--) {
        size_t i = so_random_below(&generator, n);
        double field = 0;
        for (size_t j = 0; j < n; j++)
            field += w[i * n + j] * s[j];
        if (field * s[i] < 0)
            s[i] = -s[i];
    }
}

static double energy(const so_network *network)
{
    const so_edge *edges = so_network_edges(network);
    double sum = 0;
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++)
        sum -= edges[e].weight * s[edges[e].source] * s[edges[e].target];
    return sum;
}

static void learn(double rate)
{
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            w[i * n + j] = fmax(-1, fmin(1, w[i * n + j] + rate * s[i] * s[j]));
}

static void run(const so_network *network, long steps, double rate, char **cycles)
{
    for (size_t e = 0; e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        w[edge.target * n + edge.source] += edge.weight;
    }
    for (int phase = SO_BEFORE; phase <= SO_AFTER; phase++)
        for (long left = strtol(cycles[phase], NULL, 10); left > 0; left--) {
            relax(steps);
            printf("%g\n", energy(network));
            if (phase == SO_LEARNING)
                learn(rate);
        }
}

int main(int argc, char **argv)
{
    so_error error = {0};
    so_network *network = NULL;
    so_reader *reader = so_reader_new(stdin, "standard input", &error);
    if (argc != 6 || !reader || !so_reader_next(reader, &network, &error) || !network) {
        fputs("usage: textbook-hopfield STEPS RATE BEFORE LEARNING AFTER < NETWORK\n", stderr);
        return 2;
    }
    n = so_network_node_count(network);
    w = calloc(n * n + n, sizeof *w);
    if (!w)
        return 1;
    s = w + n * n;
    generator = so_random_stream(1, "textbook", "", 1, 1);
    run(network, strtol(argv[1], NULL, 10), strtod(argv[2], NULL), argv + 3);
    return 0;
}
