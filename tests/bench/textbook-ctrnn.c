/* The CTRNN as a textbook gives it: doubles, libm's exp and all 5,000 Euler steps.
 *
 *     textbook-ctrnn RUNS BEFORE LEARNING AFTER < NETWORK
 *
 * It prints only each cycle's count of satisfied weights. Parallel edges are summed. */
#include <selfopt.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NODES = 512, STEPS = 5000 };
static const double DT = 0.1, RATE = 0.001;

/* Static arrays cannot overlap, which lets the compiler vectorise every loop, exp too. The
 * weights are by source and then target, which is the faster order. */
static size_t n;
static double original[MOST_NODES * MOST_NODES], w[MOST_NODES * MOST_NODES];
static double pace[MOST_NODES], gain[MOST_NODES], bias[MOST_NODES];
static double s[MOST_NODES], v[MOST_NODES], field[MOST_NODES];

static double uniform(double low, double high)
{
    return low + (high - low) * drand48();
}

static void outputs(void)
{
    for (size_t i = 0; i < n; i++)
        v[i] = 2 / (1 + exp(-gain[i] * (s[i] + bias[i]))) - 1;
}

static void relax(void)
{
    for (size_t i = 0; i < n; i++)
        s[i] = uniform(-20, 20);
    for (int step = 0; step < STEPS; step++) {
        outputs();
        memset(field, 0, n * sizeof *field);
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < n; i++)
                field[i] += w[j * n + i] * v[j];
        for (size_t i = 0; i < n; i++)
            s[i] += pace[i] * (field[i] - s[i]);
    }
    outputs();
}

static void cycle(bool learns)
{
    relax();
    int satisfied = 0;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++) {
            satisfied += original[i * n + j] * v[i] * v[j] > 0;
            if (learns)
                w[i * n + j] = fmax(-1, fmin(1, w[i * n + j] + RATE * v[i] * v[j]));
        }
    printf("%d\n", satisfied);
}

static void run(char **cycles)
{
    memcpy(w, original, n * n * sizeof *w);
    for (size_t i = 0; i < n; i++) {
        pace[i] = DT / uniform(1, 10);
        gain[i] = uniform(10, 20);
    }
    for (int phase = SO_BEFORE; phase <= SO_AFTER; phase++)
        for (long left = strtol(cycles[phase], NULL, 10); left > 0; left--)
            cycle(phase == SO_LEARNING);
}

static bool read_weights(void)
{
    so_error error = {0};
    so_network *network = NULL;
    so_reader *reader = so_reader_new(stdin, "standard input", &error);
    bool ok = reader && so_reader_next(reader, &network, &error) && network &&
              so_network_node_count(network) <= MOST_NODES;
    n = ok ? so_network_node_count(network) : 0;
    for (size_t e = 0; ok && e < so_network_edge_count(network); e++) {
        so_edge edge = so_network_edges(network)[e];
        original[edge.source * n + edge.target] += edge.weight;
        bias[edge.source] -= edge.weight / 2;
    }
    so_network_free(network);
    so_reader_free(reader);
    return ok;
}

int main(int argc, char **argv)
{
    if (argc != 5 || !read_weights()) {
        (void)fputs("usage: textbook-ctrnn RUNS BEFORE LEARNING AFTER < SMALL-NETWORK\n", stderr);
        return 2;
    }
    for (long left = strtol(argv[1], NULL, 10); left > 0; left--)
        run(argv + 2);
    return 0;
}
