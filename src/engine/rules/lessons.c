#include "engine/rules/lessons.h"

#include <float.h>
#include <math.h>

static size_t ring_size(const so_run_spec *spec)
{
    return SO_MIN(spec->rules->reward, spec->protocol.cycles[SO_LEARNING]);
}

double so_lessons_bytes(const so_run_spec *spec)
{
    double nodes = (double)so_network_node_count(spec->network);
    return sizeof(double) * ((double)ring_size(spec) + (spec->rules->own ? nodes * nodes : 0));
}

static so_random stream_for(const so_run_spec *spec, const char *rule)
{
    return so_random_stream(spec->protocol.seed, rule, so_network_label(spec->network),
                            so_network_replicate(spec->network), spec->protocol.run);
}

so_lessons so_lessons_start(const so_run_spec *spec, so_arena *arena)
{
    size_t nodes = so_network_node_count(spec->network);
    so_lessons self = {.spec = spec,
                       .reset_random = stream_for(spec, "reset"),
                       .reward_random = stream_for(spec, "reward"),
                       .kept = SO_TAKE(arena, nodes, bool),
                       .energies = SO_TAKE(arena, ring_size(spec), double)};
    if (!spec->rules->own)
        return self;
    self.weights = so_arena_take(arena, nodes, nodes * sizeof(double));
    self.state = SO_TAKE(arena, nodes, double);
    self.limit = so_own_rule_limit(spec);
    const so_edge *edges = so_network_edges(spec->network);
    for (size_t e = 0; self.weights && e < so_network_edge_count(spec->network); e++)
        self.weights[edges[e].source * nodes + edges[e].target] += edges[e].weight;
    return self;
}

const bool *so_lessons_draw_kept(so_lessons *self)
{
    const so_rules *rules = self->spec->rules;
    if (!rules->has[SO_RESET] || self->done == 0)
        return NULL;
    for (size_t node = 0, nodes = so_network_node_count(self->spec->network); node < nodes; node++)
        self->kept[node] = so_random_unit(&self->reset_random) >= rules->reset;
    return self->kept;
}

int so_lessons_planned_gain(const so_lessons *self)
{
    const so_rules *rules = self->spec->rules;
    if (!rules->has[SO_SLEEP])
        return 1;
    return self->done % (rules->wake + rules->sleep) < rules->wake ? 1 : -1;
}

bool so_lessons_need_energy(const so_lessons *self)
{
    return self->spec->rules->reward > 0 || self->spec->rules->own;
}

/* The sign of the mean of the latest energies, less this one. An energy is an exact sum that was
 * rounded once, so a difference that those roundings can explain is a tie. */
static int reward(so_lessons *self, double energy)
{
    size_t size = ring_size(self->spec);
    if (size == 0)
        return so_random_below(&self->reward_random, 2) ? 1 : -1;
    double excess = 0, rounding = 0;
    for (size_t k = 0; k < SO_MIN(self->done, size); k++) {
        excess += self->energies[k] - energy;
        rounding += DBL_EPSILON * (fabs(self->energies[k]) + fabs(energy) + fabs(excess));
    }
    self->energies[self->done % size] = energy;
    return (excess > rounding) - (excess < -rounding);
}

int so_lessons_end_cycle(so_lessons *self, double energy)
{
    int gain = so_lessons_planned_gain(self);
    if (self->spec->rules->has[SO_REWARD])
        gain *= reward(self, energy);
    self->done++;
    return gain;
}

bool so_lessons_call_own_rule(so_lessons *self, double energy, int gain, so_error *error)
{
    const so_run_spec *spec = self->spec;
    size_t nodes = so_network_node_count(spec->network);
    so_lesson lesson = {.cycle = self->done,
                        .nodes = nodes,
                        .state = self->state,
                        .energy = energy,
                        .rate = gain * spec->protocol.rate,
                        .weights = self->weights};
    if (!spec->rules->own(spec->rules->own_context, &lesson, error))
        return false;
    for (size_t pair = 0; pair < nodes * nodes; pair++)
        if (!(fabs(self->weights[pair]) <= self->limit))
            return so_fail(
                error, SO_BAD_DATA,
                "in learning cycle %llu, the rule gave '%s' -> '%s' a weight that is "
                "not a number of size up to %s",
                (unsigned long long)self->done, so_network_node_name(spec->network, pair / nodes),
                so_network_node_name(spec->network, pair % nodes), so_rounded(self->limit, 6).text);
    return true;
}
