#include "network/generate/generate.h"

#include "base/memory.h"

#include <stdlib.h>

const char *so_recipe_kind_name(size_t index)
{
    const so_kind *kind = so_kinds;
    for (; kind->name && index > 0; index--)
        kind++;
    return kind->name;
}

so_recipe *so_recipe_new(const char *kind, so_error *error)
{
    const so_kind *found = so_find_kind(kind, error);
    return found ? SO_NEW(so_recipe, error, .kind = found->name, .seed = 1) : NULL;
}

void so_recipe_set_nodes(so_recipe *recipe, uint64_t nodes)
{
    recipe->nodes = nodes;
}

void so_recipe_set_module_size(so_recipe *recipe, uint64_t nodes)
{
    recipe->module_size = nodes;
}

void so_recipe_set_degree(so_recipe *recipe, double mean_degree)
{
    recipe->degree = mean_degree;
}

void so_recipe_set_between(so_recipe *recipe, double weight)
{
    recipe->between = weight;
    recipe->has_between = true;
}

void so_recipe_set_seed(so_recipe *recipe, uint64_t seed)
{
    recipe->seed = seed;
}

void so_recipe_free(so_recipe *recipe)
{
    free(recipe);
}
