#include "engine/options.h"

#include "base/memory.h"
#include "base/random.h"

#include <stdlib.h>
#include <string.h>

static const so_run_options DEFAULTS = {.clamps_act = {true, true, true}, .threads = 1};

const so_run_options *so_options_or_defaults(const so_run_options *options)
{
    return options ? options : &DEFAULTS;
}

so_run_options *so_run_options_new(so_error *error)
{
    so_run_options *options = malloc(sizeof *options);
    if (options)
        *options = DEFAULTS;
    else
        (void)so_fail_memory(error);
    return options;
}

void so_run_options_free(so_run_options *options)
{
    if (!options)
        return;
    for (size_t i = 0; i < options->stimulus_count; i++)
        free((void *)options->stimuli[i].clamps);
    free(options->stimuli);
    free(options);
}

bool so_run_options_add_stimulus(so_run_options *options, const so_clamp *clamps, size_t count,
                                 so_error *error)
{
    if (!SO_RESERVE(options->stimuli, options->stimulus_capacity, options->stimulus_count + 1,
                    error))
        return false;
    so_clamp *copy = calloc(SO_MAX(count, 1), sizeof *copy);
    if (!copy)
        return so_fail_memory(error);
    if (count > 0)
        memcpy(copy, clamps, count * sizeof *copy);
    options->stimuli[options->stimulus_count++] = (so_stimulus){copy, count};
    return true;
}

void so_run_options_set_clamp_phases(so_run_options *options, bool before, bool learning,
                                     bool after)
{
    options->clamps_act[SO_BEFORE] = before;
    options->clamps_act[SO_LEARNING] = learning;
    options->clamps_act[SO_AFTER] = after;
}

bool so_run_options_set_rule(so_run_options *options, const char *name, const char *value,
                             so_error *error)
{
    return so_rules_set(&options->rules, name, value, error);
}

void so_run_options_set_own_rule(so_run_options *options, so_learning_rule *rule, void *context)
{
    options->rules.own = rule;
    options->rules.own_context = context;
}

void so_run_options_set_threads(so_run_options *options, size_t threads)
{
    options->threads = threads;
}

size_t so_stimulus_count(const so_protocol *protocol, const so_run_options *options)
{
    return options->stimulus_count > 0 ? options->stimulus_count : protocol->clamp_count > 0;
}

so_stimulus so_stimulus_at(const so_protocol *protocol, const so_run_options *options, size_t index)
{
    if (index == SO_NOT_FOUND)
        return (so_stimulus){NULL, 0};
    return options->stimulus_count > 0 ? options->stimuli[index]
                                       : (so_stimulus){protocol->clamps, protocol->clamp_count};
}

so_phase so_phase_of(const so_protocol *protocol, uint64_t cycle)
{
    if (cycle <= protocol->cycles[SO_BEFORE])
        return SO_BEFORE;
    return cycle - protocol->cycles[SO_BEFORE] <= protocol->cycles[SO_LEARNING] ? SO_LEARNING
                                                                                : SO_AFTER;
}

/* Stimuli are drawn from streams of their own, so that they take no number from a relaxation. */
size_t so_run_stimulus(const so_network *network, const so_protocol *protocol,
                       const so_run_options *options, uint64_t cycle)
{
    options = so_options_or_defaults(options);
    size_t count = so_stimulus_count(protocol, options);
    if (count == 0 || !options->clamps_act[so_phase_of(protocol, cycle)])
        return SO_NOT_FOUND;
    if (count == 1)
        return 0;
    so_random random =
        so_random_stream(so_hash(so_hash(0, protocol->seed), cycle), "stimulus",
                         so_network_label(network), so_network_replicate(network), protocol->run);
    return so_random_below(&random, count);
}
