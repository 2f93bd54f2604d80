/* Graded neurons with gap junctions and signed synapses, after Wicks et al. 1996 and Kunert et al.
 * 2014, with the parameters of Randi et al. 2023. so-stimulate(1) has the equations. */
#include "response/models/models.h"

#include "base/number.h"
#include "network/history.h"

#include <math.h>

/* Conductances are in pS, voltages in mV and rates in 1/s. */
#define CONTACT 100.0 /* of one synapse or gap junction */
#define LEAK 10.0
#define LEAK_REVERSAL (-35.0)
#define INHIBITORY_REVERSAL (-45.0) /* the excitatory one is 0 */
#define RISE 1.0
#define DECAY 5.0
#define STEEPNESS 0.125

/* The share of a synapse that is open at rest, and its steady change for 1 mV in the sender. */
#define OPEN_AT_REST (RISE / (RISE + 2 * DECAY))
#define OPENING (STEEPNESS * RISE * DECAY / (4 * (RISE / 2 + DECAY) * (RISE / 2 + DECAY)))

static bool check_counts(const so_network *network, so_error *error)
{
    const so_history *history = so_network_history(network);
    const char *label = so_network_label(network);
    if (history->learned_from || so_network_has_original(network))
        return so_fail(error, SO_BAD_DATA,
                       "%s: the conductance model needs counts of synapses, and these weights "
                       "were learned; use `model influence`",
                       label);
    if (history->unit == 0)
        return so_fail(error, SO_BAD_DATA,
                       "%s: the conductance model needs counts of synapses, and this network does "
                       "not record the unit of its weights; read the counts with 'so-read --clip "
                       "none', or use `model influence`",
                       label);
    if (history->clip > 0)
        return so_fail(error, SO_BAD_DATA,
                       "%s: the conductance model needs counts of synapses, and those above %s "
                       "were cut down; read the network with 'so-read --clip none'",
                       label, so_rounded(history->clip, 6).text);
    return true;
}

static void note_assumptions(const so_network *network, const so_error *error)
{
    size_t count = so_network_edge_count(network), untyped = 0, fractional = 0, negative_gaps = 0;
    const so_edge *edges = so_network_edges(network);
    const char *label = so_network_label(network);
    double unit = so_network_history(network)->unit;
    for (const so_edge *edge = edges; edge < edges + count; edge++) {
        untyped += edge->type == SO_UNTYPED;
        fractional += fabs(edge->weight * unit) < 0.499 && edge->weight != 0;
        negative_gaps += edge->type == SO_ELECTRICAL && edge->weight < 0;
    }
    if (fractional > count / 2)
        so_warn(error,
                "%s: most weights are below half a synapse, so they may not be counts; each unit "
                "of weight is taken as 100 pS; `model influence` needs no unit",
                label);
    if (so_network_replicate(network) > 1)
        return;
    if (untyped > 0)
        so_note(error, "%s: %zu edges have no type, and are taken as chemical", label, untyped);
    if (negative_gaps > 0)
        so_note(error, "%s: a gap junction has no sign, so %zu negative ones count as positive",
                label, negative_gaps);
}

static double conductance_of(const so_network *network, const so_edge *edge)
{
    if (edge->type == SO_ELECTRICAL && edge->source == edge->target)
        return 0;
    return CONTACT * fabs(edge->weight) * so_network_history(network)->unit;
}

static double reversal_of(const so_edge *edge)
{
    return edge->weight < 0 ? INHIBITORY_REVERSAL : 0;
}

/* How each cell's voltage follows the others', given its total conductance. Without `rest` the
 * synapses stay as open as they are at rest, and only the gap junctions couple the cells. */
static bool couple(const so_network *network, const double *total, const double *rest,
                   so_neighbours *coupling, so_arena *arena, so_error *error)
{
    size_t count = so_network_edge_count(network);
    const so_edge *edges = so_network_edges(network);
    so_arena scratch = {0};
    so_weighted_pairs pairs =
        so_weighted_pairs_take(&scratch, so_network_node_count(network), count);
    bool ok = !scratch.failed || so_fail_memory(error);
    for (const so_edge *edge = edges; ok && edge < edges + count; edge++) {
        double share = conductance_of(network, edge) / total[edge->target];
        if (edge->type == SO_ELECTRICAL)
            so_add_directed_pair(&pairs, edge->target, edge->source, share);
        else if (rest)
            so_add_directed_pair(&pairs, edge->target, edge->source,
                                 share * OPENING * (reversal_of(edge) - rest[edge->target]));
    }
    ok = ok && so_matrix_of(&pairs, coupling, arena, error);
    so_arena_free(&scratch);
    return ok;
}

/* Sets each cell's total conductance at rest. */
static void sum_conductances(const so_network *network, double *total)
{
    const so_edge *edges = so_network_edges(network);
    for (size_t i = 0; i < so_network_node_count(network); i++)
        total[i] = LEAK;
    for (const so_edge *edge = edges, *end = edges + so_network_edge_count(network); edge < end;
         edge++)
        total[edge->target] +=
            conductance_of(network, edge) * (edge->type == SO_ELECTRICAL ? 1 : OPEN_AT_REST);
}

/* At rest, each cell's voltage is the mean of the reversal voltages of its leak and its synapses
 * and of its neighbours' voltages, with their conductances as weights. */
static bool find_rest(const so_network *network, const double *total, double *rest,
                      so_arena *scratch, so_error *error)
{
    so_neighbours gaps;
    if (!couple(network, total, NULL, &gaps, scratch, error))
        return false;
    so_system system = so_system_take(&gaps, scratch);
    if (scratch->failed)
        return so_fail_memory(error);
    const so_edge *edges = so_network_edges(network);
    for (const so_edge *edge = edges, *end = edges + so_network_edge_count(network); edge < end;
         edge++)
        if (edge->type != SO_ELECTRICAL)
            system.b[edge->target].lane[0] +=
                OPEN_AT_REST * conductance_of(network, edge) * reversal_of(edge);
    for (size_t i = 0; i < gaps.nodes; i++)
        system.b[i].lane[0] = (system.b[i].lane[0] + LEAK * LEAK_REVERSAL) / total[i];
    if (!so_solve_system(&system))
        return so_fail(error, SO_BAD_DATA,
                       "%s: the solver did not converge on the resting voltages; check that the "
                       "weights are counts of synapses, or use `model influence`",
                       so_network_label(network));
    for (size_t i = 0; i < gaps.nodes; i++)
        rest[i] = system.x[i].lane[0];
    return true;
}

bool so_electrical_model_of(const so_network *network, so_electrical_model *circuit,
                            so_arena *arena, so_error *error)
{
    if (!check_counts(network, error))
        return false;
    note_assumptions(network, error);
    size_t nodes = so_network_node_count(network);
    double *total = SO_TAKE(arena, nodes, double);
    circuit->resistance = SO_TAKE(arena, nodes, double);
    circuit->rest = SO_TAKE(arena, nodes, double);
    if (arena->failed)
        return so_fail_memory(error);
    sum_conductances(network, total);
    for (size_t i = 0; i < nodes; i++)
        circuit->resistance[i] = 1000 / total[i]; /* 1 pA through 1 pS is 1 V */

    so_arena scratch = {0};
    bool is_unstable, found = find_rest(network, total, circuit->rest, &scratch, error);
    so_arena_free(&scratch);
    if (!found || !couple(network, total, circuit->rest, &circuit->coupling, arena, error) ||
        !so_test_stability(&circuit->coupling, &is_unstable, error))
        return false;
    if (is_unstable)
        so_warn(error,
                "%s: the cells' rest is unstable, so any current would carry them away from it, "
                "and these responses would never be seen; use `model influence`",
                so_network_label(network));
    return true;
}
