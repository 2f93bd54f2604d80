/* Ground states: the states of +1 and -1 with the lowest energy. so-ground(1) describes the search.
 *
 *     so_ground *ground = so_find_ground(network, NULL, &error);
 *     printf("%g\n", so_ground_energy(ground, 0));
 *     so_ground_free(ground);
 *
 * Each function that frees takes NULL too. */
#ifndef SELFOPT_GROUND_H
#define SELFOPT_GROUND_H

#include <selfopt/network.h>

#include <stdio.h>

SO_BEGIN_PUBLIC

/* The settings of a search. It starts with effort 1, seed 1, only scope "all", and one thread. */
typedef struct so_ground_search so_ground_search;

so_ground_search *so_ground_search_new(so_error *error);
void so_ground_search_free(so_ground_search *search);

/* Multiplies the work that is not sure to end in a proof. It must be finite and above 0. */
bool so_ground_search_set_effort(so_ground_search *search, double effort, so_error *error);

/* With a network's label and replicate, the seed decides every random number. */
void so_ground_search_set_seed(so_ground_search *search, uint64_t seed);

/* Whether to search every scope, each on the edges that have both ends inside it. */
void so_ground_search_set_monitor(so_ground_search *search, bool monitor);

/* Threads share out the networks and scopes, and never change a result. 0 asks for all cores. */
void so_ground_search_set_threads(so_ground_search *search, size_t threads);

/* What a search found in one network. It keeps no pointer to the network. */
typedef struct so_ground so_ground;

/* A NULL `search` has the starting settings. The time is in proportion to edges x effort. Weights
 * whose sum overflows are an error. A network that carries its original is searched on that. */
so_ground *so_find_ground(const so_network *network, const so_ground_search *search,
                          so_error *error);

/* The same for `count` networks, which it does not change. It sets grounds[k] for networks[k], and
 * on failure sets them all to NULL. */
bool so_find_grounds(so_network *const *networks, size_t count, const so_ground_search *search,
                     so_ground **grounds, so_error *error);

void so_ground_free(so_ground *ground);

/* 1, or under `monitor` the network's number of scopes. Each `scope` below must be less. */
size_t so_ground_scope_count(const so_ground *ground);

/* The energy of so_ground_state, so it is never below the true ground. */
double so_ground_energy(const so_ground *ground, size_t scope);

/* The energy of the state in which all nodes are alike, which needs no search or learning. */
double so_ground_alike(const so_ground *ground, size_t scope);

/* How many nodes of so_ground_state have an input that opposes them. Unless it is 0, that state is
 * not a fixed point. */
size_t so_ground_unstable(const so_ground *ground, size_t scope);

/* Whether it is proved that no state is lower, beyond rounding. */
bool so_ground_is_exact(const so_ground *ground, size_t scope);

/* +1 or -1 for each node of the scope, in the network's order; for scope 0, state[node]. The first
 * is +1. The mirror image has the same energy, and other states may have it too. */
const signed char *so_ground_state(const so_ground *ground, size_t scope);

/* The hash that a run gives to that state, as the `state` of its so_score. */
uint64_t so_ground_hash(const so_ground *ground, size_t scope);

/* Writes one of so-ground's tables. It borrows the file, and the name, which is used in messages.
 */
typedef struct so_ground_writer so_ground_writer;

typedef enum {
    SO_GROUND_TABLE,             /* a row for each scope, with its energy */
    SO_GROUND_TABLE_WITH_HASHES, /* the same, with the column `state` */
    SO_GROUND_STATES_TABLE       /* a row for each network, with a column for each node */
} so_ground_layout;

so_ground_writer *so_ground_writer_new(FILE *file, const char *name, so_ground_layout layout,
                                       so_error *error);

/* Records a command that made the table. One that is recorded already is ignored. */
bool so_ground_writer_add_command(so_ground_writer *writer, const char *command, so_error *error);

/* `ground` must have been found in `network`. Linear in the size of the network. */
bool so_ground_writer_add(so_ground_writer *writer, const so_network *network,
                          const so_ground *ground, so_error *error);

/* Writes the end mark and flushes the file. Without it, readers refuse the table as cut short. */
bool so_ground_writer_finish(so_ground_writer *writer, so_error *error);

void so_ground_writer_free(so_ground_writer *writer);

SO_END_PUBLIC

#endif
