/* Synthetic networks whose answers are known. so-generate(1) defines each kind and its defaults. */
#ifndef SELFOPT_GENERATE_H
#define SELFOPT_GENERATE_H

#include <selfopt/network.h>

SO_BEGIN_PUBLIC

/* A kind of network, with its parameters. */
typedef struct so_recipe so_recipe;

/* The name of each kind, such as "modular", and NULL past the last. */
const char *so_recipe_kind_name(size_t index);

/* An unknown kind is an error. */
so_recipe *so_recipe_new(const char *kind, so_error *error);

/* A parameter that is set goes into the label. so_generate refuses one that is out of range, or
 * that the kind lacks. For all but `between`, 0 brings back the kind's default. */
void so_recipe_set_nodes(so_recipe *recipe, uint64_t nodes);
void so_recipe_set_module_size(so_recipe *recipe, uint64_t nodes);
void so_recipe_set_degree(so_recipe *recipe, double mean_degree);
void so_recipe_set_between(so_recipe *recipe, double weight);

/* The default is 1. */
void so_recipe_set_seed(so_recipe *recipe, uint64_t seed);

/* Takes NULL too. */
void so_recipe_free(so_recipe *recipe);

/* Each replicate, from 1, is a draw of its own. A size that cannot fit in memory is refused before
 * anything is allocated. Time and memory are linear in the edges. */
so_network *so_generate(const so_recipe *recipe, uint64_t replicate, so_error *error);

SO_END_PUBLIC

#endif
