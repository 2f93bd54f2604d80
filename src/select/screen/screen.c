/* A lesion screen: its settings, and the numbering of the networks that it makes. */
#include "base/memory.h"
#include "select/screen/lesion-targets.h"
#include "select/screen/lesion.h"

#include <stdlib.h>

typedef struct {
    so_synapses synapses;
    double factor;
} scaling;

struct so_screen {
    so_target_rule rule;
    scaling *scalings;
    size_t scaling_count, scaling_capacity;
    size_t shams;
    uint64_t seed;

    struct {
        const so_network *intact;
        so_targets targets;
        size_t count, shams;
        uint64_t seed;
    } plan;
};

so_screen *so_screen_new(so_error *error)
{
    so_screen *screen = malloc(sizeof *screen);
    if (screen)
        *screen = (so_screen){.seed = 1};
    else
        (void)so_fail_memory(error);
    return screen;
}

void so_screen_free(so_screen *screen)
{
    if (!screen)
        return;
    so_targets_free(&screen->plan.targets);
    free(screen->rule.lists);
    free(screen->rule.tops);
    free(screen->scalings);
    free(screen);
}

bool so_screen_add_nodes(so_screen *screen, const char *names, so_error *error)
{
    so_target_rule *rule = &screen->rule;
    if (!SO_RESERVE(rule->lists, rule->list_capacity, rule->list_count + 1, error))
        return false;
    rule->lists[rule->list_count++] = names;
    return true;
}

void so_screen_set_node_table(so_screen *screen, so_node_table *table)
{
    screen->rule.node_table = table;
}

bool so_screen_add_top(so_screen *screen, size_t count, const char *column, so_error *error)
{
    so_target_rule *rule = &screen->rule;
    if (count == 0 || !column)
        return so_fail(error, SO_BAD_USAGE,
                       "`top` needs a count from 1, and a `column` to rank by");
    if (!SO_RESERVE(rule->tops, rule->top_capacity, rule->top_count + 1, error))
        return false;
    rule->tops[rule->top_count++] = (so_top_rows){count, column};
    return true;
}

void so_screen_set_groups(so_screen *screen, so_node_table *table, const char *column)
{
    screen->rule.group_table = table;
    screen->rule.group_column = column;
}

void so_screen_set_each(so_screen *screen, bool each)
{
    screen->rule.each = each;
}

bool so_screen_add_scale(so_screen *screen, so_synapses synapses, double factor, so_error *error)
{
    for (size_t i = 0; i < screen->scaling_count; i++)
        if (screen->scalings[i].synapses == synapses && screen->scalings[i].factor == factor)
            return true;
    if (!SO_RESERVE(screen->scalings, screen->scaling_capacity, screen->scaling_count + 1, error))
        return false;
    screen->scalings[screen->scaling_count++] = (scaling){synapses, factor};
    return true;
}

void so_screen_set_shams(so_screen *screen, size_t count)
{
    screen->shams = count;
}

void so_screen_set_seed(so_screen *screen, uint64_t seed)
{
    screen->seed = seed;
}

bool so_screen_plan(so_screen *screen, const so_network *intact, so_error *error)
{
    so_targets_free(&screen->plan.targets);
    screen->plan.count = 0;
    if (!so_find_targets(&screen->rule, intact, &screen->plan.targets, error))
        return false;
    for (size_t i = 0; i < screen->scaling_count; i++)
        if (!so_check_scale(intact, screen->scalings[i].synapses, screen->scalings[i].factor,
                            error))
            return false;
    size_t lesions = screen->plan.targets.names.count + screen->scaling_count;
    if (screen->shams >= SIZE_MAX / (lesions + 1))
        return so_fail(error, SO_BAD_USAGE, "`sham` asks for more networks than can be counted");
    screen->plan.intact = intact;
    screen->plan.count = 1 + lesions * (1 + screen->shams);
    screen->plan.shams = screen->shams;
    screen->plan.seed = screen->seed;
    return true;
}

size_t so_screen_count(const so_screen *screen)
{
    return screen->plan.count;
}

static so_network *remove_target(const so_screen *screen, size_t target, so_sham sham,
                                 so_error *error)
{
    const so_targets *targets = &screen->plan.targets;
    const so_network *intact = screen->plan.intact;
    const char *name = so_names_at(&targets->names, target);
    size_t first = target > 0 ? targets->end[target - 1] : 0, end = targets->end[target];
    if (sham.number > 0)
        return so_sham_nodes(intact, end - first, name, sham, error);
    bool *removed = calloc(so_network_node_count(intact), sizeof *removed);
    if (!removed) {
        (void)so_fail_memory(error);
        return NULL;
    }
    for (size_t k = first; k < end; k++)
        removed[targets->nodes[k]] = true;
    so_network *lesioned = so_lesion_nodes(intact, removed, name, error);
    free(removed);
    return lesioned;
}

so_network *so_screen_network(const so_screen *screen, size_t index, so_error *error)
{
    if (index >= screen->plan.count) {
        so_error_set(error, SO_BAD_USAGE,
                     "the screen's plan has %zu networks, and none numbered %zu",
                     screen->plan.count, index);
        return NULL;
    }
    if (index == 0)
        return so_lesion_nodes(screen->plan.intact, NULL, "none", error);
    size_t lesion = (index - 1) / (1 + screen->plan.shams);
    size_t targets = screen->plan.targets.names.count;
    so_sham sham = {screen->plan.seed, (index - 1) % (1 + screen->plan.shams)};
    if (lesion < targets)
        return remove_target(screen, lesion, sham, error);
    scaling scale = screen->scalings[lesion - targets];
    return so_sham_synapses(screen->plan.intact, scale.synapses, scale.factor, sham, error);
}
