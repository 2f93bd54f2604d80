#include "select/signs/signs.h"

#include "base/label.h"
#include "base/memory.h"
#include "base/number.h"
#include "network/clusters.h"
#include "network/internal.h"
#include "network/sample.h"

#include <math.h>

/* A program copies an exported array at the size that it was linked with, so this one cannot grow.
 */
const char *const so_policy_names[] = {"none",   "uniform",     "inter",     "intra",
                                       "neuron", "transmitter", "predicted", NULL};

const char *so_policy_name(so_policy policy)
{
    if (policy == SO_INHIBIT_KEEP)
        return "keep";
    return (unsigned)policy < SO_INHIBIT_KEEP ? so_policy_names[policy] : NULL;
}

bool so_policy_draws(so_policy policy)
{
    return policy != SO_INHIBIT_NONE && policy != SO_INHIBIT_KEEP &&
           !so_policy_follows_table(policy);
}

bool so_policy_follows_table(so_policy policy)
{
    return policy == SO_INHIBIT_TRANSMITTER || policy == SO_INHIBIT_PREDICTED;
}

static bool may_be_negative(const so_network *network, const so_sign_rule *rule, size_t e)
{
    so_edge edge = network->edges[e];
    if (edge.weight == 0 || (rule->spare_gaps && edge.type == SO_ELECTRICAL))
        return false;
    switch (rule->policy) {
    case SO_INHIBIT_UNIFORM:
        return true;
    case SO_INHIBIT_INTER:
        return so_is_between_clusters(network, edge);
    case SO_INHIBIT_INTRA:
        return !so_is_between_clusters(network, edge);
    case SO_INHIBIT_NEURON:
        return edge.type != SO_ELECTRICAL;
    case SO_INHIBIT_TRANSMITTER:
    case SO_INHIBIT_PREDICTED:
        return edge.type != SO_ELECTRICAL && rule->listed[e];
    case SO_INHIBIT_NONE:
    case SO_INHIBIT_KEEP:
        break;
    }
    return false;
}

/* A half rounds up, even where the fraction's binary form falls just short of its decimal one. */
static size_t wanted_edges(const so_network *network, double fraction)
{
    return (size_t)round(fraction * (double)network->edge_count * (1 + 0x1p-50));
}

static bool refuse_fraction(const so_network *network, const so_sign_rule *rule, size_t available,
                            so_error *error)
{
    double largest = floor(1e4 * (double)available / (double)network->edge_count) / 1e4;
    return so_fail(error, SO_BAD_DATA,
                   "%s: a fraction of %s is %zu edges, but %s%s has only %zu to draw from; "
                   "the largest possible `fraction` is %s",
                   network->label, so_exact(rule->fraction).text,
                   wanted_edges(network, rule->fraction), so_policy_name(rule->policy),
                   rule->spare_gaps ? " with `spare-gaps`" : "", available, so_exact(largest).text);
}

/* Edge numbers. Each way of drawing narrows them down to those that become negative. */
typedef struct {
    size_t *edge, count;
    bool is_random;   /* the draw could have come out otherwise */
    so_random stream; /* as it was before the draw */
} candidates;

static void draw_neurons(const so_network *network, candidates *pool, size_t wanted,
                         so_random *random, so_arena *arena)
{
    size_t nodes = network->nodes.count, kept = 0;
    size_t *order = SO_TAKE(arena, nodes, size_t), *outgoing = SO_TAKE(arena, nodes, size_t);
    bool *is_inhibitory = SO_TAKE(arena, nodes, bool);
    if (arena->failed)
        return;
    for (size_t node = 0; node < nodes; node++)
        order[node] = node;
    for (size_t k = 0; k < pool->count; k++)
        outgoing[network->edges[pool->edge[k]].source]++;
    for (size_t drawn = 0, negative = 0; negative < wanted; drawn++) {
        size_t node = so_draw_next(random, order, drawn, nodes);
        is_inhibitory[node] = true;
        negative += outgoing[node];
    }
    for (size_t k = 0; k < pool->count; k++)
        if (is_inhibitory[network->edges[pool->edge[k]].source])
            pool->edge[kept++] = pool->edge[k];
    pool->count = kept;
}

static bool choose(const so_network *network, const so_sign_rule *rule, candidates *pool,
                   so_arena *arena, so_error *error)
{
    pool->edge = SO_TAKE(arena, network->edge_count, size_t);
    if (arena->failed)
        return so_fail_memory(error);
    for (size_t e = 0; e < network->edge_count; e++)
        if (may_be_negative(network, rule, e))
            pool->edge[pool->count++] = e;
    if (!so_policy_draws(rule->policy))
        return true;
    size_t wanted = wanted_edges(network, rule->fraction);
    if (wanted > pool->count)
        return refuse_fraction(network, rule, pool->count, error);
    so_random random =
        so_random_stream(rule->seed, "inhibit", network->label, network->replicate, 0);
    pool->is_random = wanted > 0 && wanted < pool->count;
    pool->stream = random;
    if (rule->policy == SO_INHIBIT_NEURON) {
        draw_neurons(network, pool, wanted, &random, arena);
        return !arena->failed || so_fail_memory(error);
    }
    for (size_t drawn = 0; drawn < wanted; drawn++)
        so_draw_next(&random, pool->edge, drawn, pool->count);
    pool->count = wanted;
    return true;
}

static bool extend_label(so_network *network, const so_sign_rule *rule, so_error *error)
{
    bool draws = so_policy_draws(rule->policy);
    char value[32 + SO_NUMBER_SIZE];
    snprintf(value, sizeof value, "%s%s%s", so_policy_name(rule->policy), draws ? ":" : "",
             draws ? so_exact(rule->fraction).text : "");
    return so_network_extend_label(network, "inhibit", value, error) &&
           (!rule->inhibitory ||
            so_network_extend_label(network, "inhibitory", rule->inhibitory, error)) &&
           (!rule->spare_gaps || so_network_extend_label(network, "spare-gaps", NULL, error));
}

static void warn_of_lesion(const so_network *network, const so_error *error)
{
    if (so_label_find(network->label, "lesion", NULL))
        so_warn(
            error,
            "signs drawn after a lesion differ from its control's; put so-lesion after so-inhibit");
}

/* Signs that are set anew owe nothing to the draws of signs just before them. Replicates that
 * differed only in those are one network again. */
static void forget_signs(so_history *history)
{
    while (history->draw_count > 0 &&
           so_equal(history->draws[history->draw_count - 1].stage, "inhibit"))
        history->draw_count--;
}

bool so_set_signs(so_network *network, const so_sign_rule *rule, so_error *error)
{
    so_policy policy = rule->policy;
    if ((policy == SO_INHIBIT_INTER || policy == SO_INHIBIT_INTRA) &&
        !so_require_clusters(network, so_policy_name(policy), error))
        return false;
    if (so_policy_draws(policy))
        warn_of_lesion(network, error);
    so_arena arena = {0};
    candidates negative = {0};
    bool ok = choose(network, rule, &negative, &arena, error) && extend_label(network, rule, error);
    for (size_t e = 0; ok && e < network->edge_count; e++)
        network->edges[e].weight = fabs(network->edges[e].weight);
    for (size_t k = 0; ok && k < negative.count; k++)
        network->edges[negative.edge[k]].weight *= -1;
    so_arena_free(&arena);
    if (ok)
        forget_signs(&network->history);
    if (ok && negative.is_random)
        so_network_note_draw(network, "inhibit", negative.stream);
    return ok;
}

bool so_flip_signs(so_network *network, double chance, uint64_t seed, so_error *error)
{
    if (!so_network_extend_label(network, "flip", so_exact(chance + 0.0).text, error))
        return false;
    so_random random = so_random_stream(seed, "inhibit", network->label, network->replicate, 0);
    if (chance > 0 && chance < 1) {
        warn_of_lesion(network, error);
        so_network_note_draw(network, "inhibit", random);
    }
    for (size_t e = 0; e < network->edge_count; e++) {
        so_edge *edge = &network->edges[e];
        if (edge->type != SO_ELECTRICAL && so_random_unit(&random) < chance && edge->weight != 0)
            edge->weight = -edge->weight;
    }
    return true;
}
