/* What the unit tests share. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "base/memory.h"
#include "base/random.h"

#include <selfopt.h>

#include <check.h>

/* Every test starts with this cleared. */
extern so_error error;

#define ASSERT_OK(call) ck_assert_msg(call, "%s: %s", #call, error.message)

/* The call fails, and its message holds `part`. */
#define ASSERT_FAILS(call, part)                                                                   \
    do {                                                                                           \
        ck_assert_msg(!(call), "%s did not fail", #call);                                          \
        ck_assert_msg(strstr(error.message, part), "the message is: %s", error.message);           \
        error = (so_error){0};                                                                     \
    } while (0)

/* The whole of a test program's main: RUN_TESTS(first_test, second_test). */
#define RUN_TESTS(...) run_tests((const TTest *[]){__VA_ARGS__, NULL})
int run_tests(const TTest *const *tests);

so_random test_random(uint64_t seed);

/* Nodes "n0", "n1", ... and no edges. */
so_network *empty_network(size_t nodes);

/* Edges between random nodes, so with loops and parallel edges, of every type. The weights are
 * multiples of 1 / denominator in [-1, 1], or any double there if the denominator is 0. */
so_network *random_network(so_random *random, size_t nodes, size_t edges, unsigned denominator);

/* Gives each node one of clusters "c0", "c1", ...; pairs of them share a parent "p0", "p1", ... */
void add_random_clusters(so_network *network, so_random *random, size_t clusters);

void assert_same_edges(const so_edge *a, const so_edge *b, size_t count);

/* Label, replicate, nodes, clusters and edges, in order and to the bit. */
void assert_same_network(const so_network *a, const so_network *b);

#endif
