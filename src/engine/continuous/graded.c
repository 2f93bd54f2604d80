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

void so_graded_plan(const so_network *network, const so_protocol *protocol, so_plan *plan)
{
    enum { MOST_BYTES_A_NODE = 128 };
    plan->bytes += MOST_BYTES_A_NODE * (double)so_network_node_count(network);
    so_weights_plan(network, protocol, plan);
}

void *so_graded_start(size_t size, const so_network *network, const so_protocol *protocol,
                      so_rows rows, so_error *error)
{
    so_arena arena = {0};
    so_graded *self = so_arena_take(&arena, 1, size);
    if (!self) {
        (void)so_fail_memory(error);
        return NULL;
    }
    self->arena = arena;
    self->nodes = so_network_node_count(network);
    self->weights = so_weights_start(network, protocol, rows, &self->arena);
    self->scorer = so_scorer_start(network, protocol->monitor, &self->arena);
    self->state = SO_TAKE(&self->arena, self->nodes, double);
    self->is_clamped = SO_TAKE(&self->arena, self->nodes, bool);
    return so_graded_started(self, error);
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

void so_graded_score(void *run, so_score *scores)
{
    so_graded *self = run;
    so_scorer_score(&self->scorer, self->state, scores);
}

void so_graded_learn(void *run)
{
    so_graded *self = run;
    so_weights_learn(&self->weights, self->state);
}

void so_graded_get_state(void *run, double *state)
{
    so_graded *self = run;
    memcpy(state, self->state, self->nodes * sizeof *state);
}

void so_graded_get_edges(void *run, double *weights)
{
    so_weights_get_edges(&((so_graded *)run)->weights, weights);
}

void so_graded_get_pairs(void *run, size_t source, double *weights)
{
    so_weights_get_pairs(&((so_graded *)run)->weights, source, weights);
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
                   so_network_node_name(run->weights.network, node));
}
