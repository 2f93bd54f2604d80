/* Models, and the checks and choices that come before a run. */
#include "engine/dynamics.h"

#include "base/memory.h"
#include "base/threads.h"
#include "engine/batch.h"
#include "engine/rules/lessons.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* For the results of one batch, and of all that wait for earlier cycles to be heard. */
static const double BATCH_BYTES = 4 << 20, WINDOW_BYTES = 64 << 20;

/* Counts of cycles stay exact as doubles. */
static const uint64_t MOST_CYCLES = (uint64_t)1 << 50;

so_model *so_model_clone(const so_model *model, size_t size, so_error *error)
{
    so_model *clone = malloc(size);
    if (clone)
        memcpy(clone, model, size);
    else
        (void)so_fail_memory(error);
    return clone;
}

void so_model_free(so_model *model)
{
    free(model);
}

so_protocol so_protocol_defaults(const so_network *network)
{
    return (so_protocol){.cycles = {1000, 1000, 1000},
                         .rate = network ? so_network_scaled_rate(network) : so_scaled_rate(0),
                         .plastic = SO_PLASTIC_ALL,
                         .cap = 1,
                         .seed = 1,
                         .run = 1};
}

bool so_starts_within_cap(const so_network *network, const so_protocol *protocol)
{
    const so_edge *edges = so_network_edges(network);
    for (size_t e = 0, count = so_network_edge_count(network); e < count; e++)
        if (fabs(edges[e].weight) > protocol->cap)
            return false;
    return true;
}

static bool check(const so_network *network, const so_protocol *protocol,
                  const so_observer *observer, so_error *error)
{
    const uint64_t *cycles = protocol->cycles;
    if (so_network_node_count(network) == 0)
        return so_fail(error, SO_BAD_DATA, "the network has no nodes");
    if (SO_MAX(cycles[0], SO_MAX(cycles[1], cycles[2])) > MOST_CYCLES)
        return so_fail(error, SO_BAD_USAGE, "a phase has more than 2^50 cycles");
    if (!isfinite(protocol->rate) || !(protocol->cap > 0))
        return so_fail(error, SO_BAD_USAGE, "the rate must be finite and the cap above 0");
    if (observer->on_step && (observer->watched_cycle < 1 ||
                              observer->watched_cycle > cycles[0] + cycles[1] + cycles[2]))
        return so_fail(error, SO_BAD_USAGE, "the cycle to record is not among the %llu of the run",
                       (unsigned long long)(cycles[0] + cycles[1] + cycles[2]));
    return so_network_check_weights(network, error);
}

static bool check_stimuli(const so_model *model, const so_network *network,
                          const so_protocol *protocol, const so_run_options *options,
                          so_error *error)
{
    if (options->stimulus_count > 0 && protocol->clamp_count > 0)
        return so_fail(error, SO_BAD_USAGE,
                       "the run has both stimuli and clamps; add the clamps to each stimulus");
    for (size_t s = 0; s < so_stimulus_count(protocol, options); s++) {
        so_stimulus stimulus = so_stimulus_at(protocol, options, s);
        for (size_t i = 0; i < stimulus.count; i++) {
            if (stimulus.clamps[i].node >= so_network_node_count(network))
                return so_fail(error, SO_BAD_USAGE, "a clamp is on a node that does not exist");
            if (!model->dynamics->check_clamp(model, network, stimulus.clamps[i], error))
                return false;
        }
    }
    return true;
}

/* The snapshot, the scores, and what the scorer and the batch keep beside them. */
static double cycle_bytes(const so_network *network, const so_protocol *protocol,
                          const so_plan *plan)
{
    double scopes = (double)so_scored_scopes(network, protocol);
    return (double)plan->snapshot_bytes + 2 * sizeof(so_score) * scopes + 16;
}

/* Several batches for each thread in the shorter phase let the threads finish together. */
static size_t balanced_batch(const so_protocol *protocol, size_t threads)
{
    uint64_t before = protocol->cycles[SO_BEFORE], after = protocol->cycles[SO_AFTER];
    uint64_t share = (after ? after : before) / (8 * threads);
    return threads == 1 ? SO_MOST_BATCH : SO_MAX(SO_MIN(share, SO_MOST_BATCH), 1);
}

/* Turns the plan of the dynamics into that of the whole run. With threads, the cycles before
 * learning get a second copy of the weights, and the window lets learning run ahead of them. */
static void divide(const so_network *network, const so_protocol *protocol, so_plan *plan)
{
    const uint64_t *cycles = protocol->cycles;
    double each = cycle_bytes(network, protocol, plan);
    plan->batch = SO_MIN(plan->batch, balanced_batch(protocol, plan->threads));
    plan->batch = (size_t)fmax(fmin((double)plan->batch, BATCH_BYTES / each), 1);
    plan->lanes = SO_MIN(plan->lanes, plan->batch);
    double threads = (double)plan->threads, batch = (double)plan->batch;
    double ahead =
        fmin((double)cycles[SO_BEFORE] + (double)cycles[SO_LEARNING], WINDOW_BYTES / (each + 128));
    plan->window = threads == 1 ? 1 : (size_t)(4 * threads + ahead / batch);
    plan->copies_weights = threads > 1 && cycles[SO_BEFORE] > 0 && cycles[SO_LEARNING] > 0;
    if (plan->copies_weights)
        plan->bytes *= 2;
    plan->bytes += threads * (double)plan->lanes * plan->view_bytes;
    plan->bytes += (double)plan->window * batch * each;
}

/* One thread learns, and each other needs a cycle in which nothing is learned. */
static size_t useful_threads(const so_protocol *protocol, const so_run_options *options,
                             const so_observer *observer)
{
    const uint64_t *cycles = protocol->cycles;
    uint64_t beside_learning = cycles[SO_BEFORE] + (cycles[SO_LEARNING] > 0);
    uint64_t most = SO_MAX(beside_learning, cycles[SO_AFTER]);
    if (most == 0 || observer->on_step || options->rules.own)
        return 1;
    return SO_MIN(so_thread_count(options->threads), most);
}

bool so_run_plan(const so_model *model, const so_run_spec *spec, const so_observer *observer,
                 so_plan *plan, so_error *error)
{
    const so_network *network = spec->network;
    const so_protocol *protocol = &spec->protocol;
    const so_run_options *options = spec->options;
    *plan = (so_plan){.remedy = "use a smaller network",
                      .batch = SO_MOST_BATCH,
                      .lanes = 1,
                      .threads = useful_threads(protocol, options, observer)};
    double saving = 0, limit = so_memory_limit();
    if (!check(network, protocol, observer, error) ||
        !check_stimuli(model, network, protocol, options, error) ||
        !model->dynamics->plan(model, spec, plan, error) ||
        (observer->on_learned && !so_learned_plan(spec, observer->existing_only, &saving, error)))
        return false;
    if (saving > plan->bytes)
        plan->remedy = "save only the real edges, with `save-edges existing`";
    plan->bytes += so_lessons_bytes(spec);
    so_plan undivided = *plan;
    divide(network, protocol, plan);
    if (plan->bytes + saving > limit) {
        *plan = undivided;
        plan->threads = 1;
        divide(network, protocol, plan);
    }
    plan->learns_in_lanes &= plan->threads == 1 && !observer->on_step;
    plan->bytes += saving;
    return plan->bytes <= limit ||
           so_fail(error, SO_NO_MEMORY, "a run needs %s of memory, and there is %s; %s",
                   so_bytes(plan->bytes).text, so_bytes(limit).text, plan->remedy);
}

bool so_run_plan_with(const so_model *model, const so_network *network, const so_protocol *protocol,
                      const so_run_options *options, const so_observer *observer, so_plan *plan,
                      so_error *error)
{
    so_run_spec spec;
    bool ok = so_run_spec_open(&spec, network, protocol, options, error) &&
              so_run_plan(model, &spec, observer, plan, error);
    so_run_spec_close(&spec);
    return ok;
}
