#include "engine/continuous/graded.h"

#include "base/number.h"

#include <string.h>

bool so_graded_check_clamp(const so_network *network, so_clamp clamp, double lowest,
                           so_error *error)
{
    return (clamp.state >= lowest && clamp.state <= 1) ||
           so_fail(error, SO_BAD_DATA,
                   "node '%s' is clamped at %s, but these states run from %s to 1",
                   so_network_node_name(network, clamp.node), so_exact(clamp.state).text,
                   so_exact(lowest).text);
}

bool so_graded_plan(const so_run_spec *spec, so_plan *plan, so_error *error)
{
    enum { MOST_BYTES_A_NODE = 128 };
    size_t nodes = so_network_node_count(spec->network);
    if (spec->rules->has[SO_RECIPROCATE])
        return so_fail(error, SO_BAD_USAGE,
                       "`reciprocate` is defined for binary states, and these are continuous");
    if (nodes >= UINT32_MAX)
        return so_fail(error, SO_BAD_DATA, "the network has 2^32 nodes or more");
    plan->view_bytes = MOST_BYTES_A_NODE * (double)(nodes + SO_WEIGHTS_BLOCK);
    plan->bytes += plan->view_bytes + so_scorer_bytes(spec->original, false);
    plan->snapshot_bytes = nodes * sizeof(double);
    /* These states are scored one by one, so only lanes gain by a batch. */
    plan->batch = plan->lanes > 1 ? plan->batch : 1;
    so_weights_plan(spec, plan);
    return true;
}

/* `from` is NULL for a zeroed run. */
static so_graded *new_run(const void *from, size_t size, size_t nodes, so_error *error)
{
    so_arena arena = {0};
    so_graded *self = so_arena_take(&arena, 1, size);
    if (!self) {
        (void)so_fail_memory(error);
        return NULL;
    }
    if (from)
        memcpy(self, from, size);
    self->arena = arena;
    self->nodes = nodes;
    self->state = SO_TAKE(&self->arena, nodes, double);
    self->is_clamped = SO_TAKE(&self->arena, nodes, bool);
    return so_graded_started(self, error);
}

void *so_graded_start(size_t size, const so_run_spec *spec, so_weight_order rows, so_error *error)
{
    so_graded *self = new_run(NULL, size, so_network_node_count(spec->network), error);
    if (!self)
        return NULL;
    self->weights = so_weights_start(spec, rows, &self->arena);
    self->scorer = so_scorer_new(spec->original, &spec->protocol, false, &self->arena);
    self->scope_count = so_scored_scopes(spec->network, &spec->protocol);
    return so_graded_started(self, error);
}

void *so_graded_view(const void *run, size_t size, so_error *error)
{
    return new_run(run, size, ((const so_graded *)run)->nodes, error);
}

void *so_graded_started(void *run, so_error *error)
{
    so_graded *self = run;
    if (!self->arena.failed)
        return run;
    so_graded_stop(run);
    (void)so_fail_memory(error);
    return NULL;
}

void so_graded_clamp(so_graded *run, so_stimulus stimulus)
{
    memset(run->is_clamped, 0, run->nodes * sizeof *run->is_clamped);
    for (size_t i = 0; i < stimulus.count; i++) {
        run->state[stimulus.clamps[i].node] = stimulus.clamps[i].state;
        run->is_clamped[stimulus.clamps[i].node] = true;
    }
}

void so_graded_take_snapshot(const void *run, void *snapshot)
{
    const so_graded *self = run;
    memcpy(snapshot, self->state, self->nodes * sizeof *self->state);
}

void so_graded_get_state(const void *snapshot, size_t nodes, double *state)
{
    memcpy(state, snapshot, nodes * sizeof *state);
}

bool so_graded_score(const void *run, const void *snapshots, size_t count, so_scores scores,
                     so_error *error)
{
    const so_graded *self = run;
    const double *states = snapshots;
    (void)error;
    for (size_t k = 0; k < count; k++)
        so_score_values(self->scorer, states + k * self->nodes,
                        so_scores_from(scores, k * self->scope_count));
    return true;
}

void so_graded_learn(void *run, int gain)
{
    so_graded *self = run;
    so_weights_learn(&self->weights, self->state, gain);
}

void so_graded_set_pairs(void *run, const double *weights)
{
    so_weights_set_pairs(&((so_graded *)run)->weights, weights);
}

void so_graded_get_edges(void *run, double *weights)
{
    so_weights_get_edges(&((so_graded *)run)->weights, weights);
}

double so_graded_get_pair(void *run, size_t source, size_t target)
{
    return so_weights_get_pair(&((so_graded *)run)->weights, source, target);
}

void so_graded_stop(void *run)
{
    so_arena arena = ((so_graded *)run)->arena;
    so_arena_free(&arena);
}

bool so_graded_fail_overflow(const so_graded *run, size_t node, so_error *error)
{
    return so_fail(error, SO_BAD_DATA,
                   "the state of node '%s' is no longer finite, because the weights at it are "
                   "too large; scale the weights down, or lower `rate` or `cap`",
                   so_network_node_name(run->weights.spec->network, node));
}
