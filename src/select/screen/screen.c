/* A lesion screen: its settings, and the numbering of the networks that it makes. */
#include "select/screen/screen.h"
#include "base/label.h"
#include "base/memory.h"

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

    so_sham_memory memory;

    struct {
        const so_network *intact;
        so_targets targets, cuts;
        so_connections connections;
        so_lesion *lesions;
        size_t count, shams;
        uint64_t seed;
        so_arena arena;
    } plan;
};

static void forget_plan(so_screen *screen)
{
    so_targets_free(&screen->plan.targets);
    so_targets_free(&screen->plan.cuts);
    so_arena_free(&screen->plan.arena);
    memset(&screen->plan, 0, sizeof screen->plan);
}

so_screen *so_screen_new(so_error *error)
{
    return SO_NEW(so_screen, error, .seed = 1);
}

void so_screen_free(so_screen *screen)
{
    if (!screen)
        return;
    forget_plan(screen);
    so_sham_memory_free(&screen->memory);
    free(screen->rule.cuts);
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

bool so_screen_add_edges(so_screen *screen, const char *connections, so_error *error)
{
    so_target_rule *rule = &screen->rule;
    if (!SO_RESERVE(rule->cuts, rule->cut_capacity, rule->cut_count + 1, error))
        return false;
    rule->cuts[rule->cut_count++] = connections;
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

static so_lesion *list_targets(const so_targets *targets, const so_lesion_pool *pool,
                               so_lesion *next)
{
    for (size_t target = 0; target < targets->names.count; target++, next++) {
        *next = (so_lesion){.pool = *pool, .name = so_names_at(&targets->names, target)};
        next->items = so_target_items(targets, target, &next->count);
    }
    return next;
}

/* Fills in the lesions of nodes, of connections and of synapses, in that order. */
static bool list_lesions(so_screen *screen, size_t count, so_error *error)
{
    const so_network *intact = screen->plan.intact;
    so_arena *arena = &screen->plan.arena;
    so_lesion *next = screen->plan.lesions = SO_TAKE(arena, count, so_lesion);
    so_lesion_pool nodes = so_pool_of_nodes(intact, arena);
    so_lesion_pool connections =
        so_pool_of_connections(intact, &screen->plan.connections, nodes, arena);
    if (arena->failed)
        return so_fail_memory(error);
    next = list_targets(&screen->plan.targets, &nodes, next);
    next = list_targets(&screen->plan.cuts, &connections, next);
    for (size_t i = 0; i < screen->scaling_count; i++)
        if (!so_plan_scaling(intact, screen->scalings[i].synapses, screen->scalings[i].factor,
                             next++, arena, error))
            return false;
    for (size_t i = 0; i < count; i++)
        if (!so_check_lesion(intact, &screen->plan.lesions[i], error) ||
            (screen->shams > 0 &&
             !so_prepare_shams(&screen->memory, intact, &screen->plan.lesions[i], error)))
            return false;
    return true;
}

/* Says what the shams of cuts have in common with them, and warns where shams cannot be fair. */
static void explain_shams(const so_screen *screen, size_t count, const so_error *error)
{
    static const char *const manner[] = {
        [SO_KEEPS_NO_END] =
            "connections anywhere in the network, since it takes most of those at both its ends",
        [SO_KEEPS_SOURCES] = "as many connections out of the same sources",
        [SO_KEEPS_TARGETS] = "as many connections into the same targets"};
    const so_network *intact = screen->plan.intact;
    const char *label = so_network_label(intact);
    double nodes = (double)so_network_node_count(intact);
    bool hides_original = !so_network_has_original(intact) &&
                          so_label_find(label, "learned", NULL) &&
                          (double)so_network_edge_count(intact) > 0.45 * nodes * (nodes - 1);
    if (hides_original && count > screen->plan.targets.names.count)
        so_warn(error,
                "%s: most of its edges may be pairs that only learning joined, and real synapses "
                "would beat shams drawn among those; save it with so-hopfield --keep-original, or "
                "--save-edges existing",
                label);
    bool is_said[SO_COUNT(manner)] = {false};
    for (const so_lesion *at = screen->plan.lesions; at < screen->plan.lesions + count; at++)
        if (at->pool.connections && !is_said[at->kept_end] && so_network_replicate(intact) == 1) {
            is_said[at->kept_end] = true;
            so_note(error, "%s: each sham of %.80s cuts %s", label, at->name, manner[at->kept_end]);
        }
}

bool so_screen_plan(so_screen *screen, const so_network *intact, so_error *error)
{
    forget_plan(screen);
    screen->plan.intact = intact;
    so_connections *connections = &screen->plan.connections;
    if (!so_find_targets(&screen->rule, intact, &screen->plan.targets, error))
        return false;
    if (screen->rule.cut_count > 0 &&
        !(so_list_connections(intact, true, connections, &screen->plan.arena, error) &&
          so_find_cuts(&screen->rule, intact, connections, &screen->plan.cuts, error)))
        return false;
    size_t lesions =
        screen->plan.targets.names.count + screen->plan.cuts.names.count + screen->scaling_count;
    if (screen->shams >= SIZE_MAX / (lesions + 1))
        return so_fail(error, SO_BAD_USAGE, "`sham` asks for more networks than can be counted");
    if (!list_lesions(screen, lesions, error))
        return false;
    if (screen->shams > 0)
        explain_shams(screen, lesions, error);
    screen->plan.count = 1 + lesions * (1 + screen->shams);
    screen->plan.shams = screen->shams;
    screen->plan.seed = screen->seed;
    return true;
}

size_t so_screen_count(const so_screen *screen)
{
    return screen->plan.count;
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
    so_lesion lesion = screen->plan.lesions[(index - 1) / (1 + screen->plan.shams)];
    lesion.sham = (index - 1) % (1 + screen->plan.shams);
    so_arena arena = {0};
    so_network *network = NULL;
    if (lesion.sham == 0 || so_draw_sham(&screen->memory, screen->plan.intact, screen->plan.seed,
                                         &lesion, &arena, error))
        network = so_apply_lesion(screen->plan.intact, &lesion, error);
    so_arena_free(&arena);
    return network;
}
