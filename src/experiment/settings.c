#include "experiment/settings.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

so_experiment *so_experiment_new(const so_model *model, const so_protocol *protocol,
                                 so_error *error)
{
    so_experiment *experiment = malloc(sizeof *experiment);
    if (!experiment) {
        (void)so_fail_memory(error);
        return NULL;
    }
    *experiment = (so_experiment){.model = model,
                                  .protocol = protocol ? *protocol : so_protocol_defaults(NULL),
                                  .runs = 1,
                                  .clamps_act = {true, true, true}};
    pthread_mutex_init(&experiment->lock, NULL);
    if (experiment->protocol.clamp_count == 0)
        return experiment;
    so_error_set(error, SO_BAD_USAGE,
                 "an experiment finds its clamps by name; give them to so_experiment_read_clamps");
    so_experiment_free(experiment);
    return NULL;
}

void so_experiment_free(so_experiment *experiment)
{
    if (!experiment)
        return;
    pthread_mutex_destroy(&experiment->lock);
    so_names_free(&experiment->commands);
    so_stimuli_free(experiment->stimuli);
    free(experiment->rates);
    free(experiment);
}

bool so_experiment_add_rate(so_experiment *experiment, so_rate_rule rule, double value,
                            so_error *error)
{
    if (rule != SO_RATE_SCALED && !isfinite(value))
        return so_fail(error, SO_BAD_USAGE, "a rate must be a finite number");
    if (!SO_RESERVE(experiment->rates, experiment->rate_capacity, experiment->rate_count + 1,
                    error))
        return false;
    experiment->rates[experiment->rate_count++] = (so_rate){rule, value};
    return true;
}

void so_experiment_set_rate_warning(so_experiment *experiment, bool warns)
{
    experiment->warns_of_rate = warns;
}

void so_experiment_set_auto_cap(so_experiment *experiment, bool follows_weights)
{
    experiment->has_auto_cap = follows_weights;
}

bool so_experiment_set_rule(so_experiment *experiment, const char *name, const char *value,
                            so_error *error)
{
    return so_rules_set(&experiment->rules, name, value, error);
}

void so_experiment_set_runs(so_experiment *experiment, uint64_t runs)
{
    experiment->runs = runs;
}

void so_experiment_set_threads(so_experiment *experiment, size_t threads)
{
    experiment->threads = threads;
}

void so_experiment_set_tag(so_experiment *experiment, const char *tag)
{
    experiment->tag = tag;
}

void so_experiment_set_verbose(so_experiment *experiment, bool verbose)
{
    experiment->verbose = verbose;
}

bool so_experiment_read_clamps(so_experiment *experiment, const char *source, so_error *error)
{
    so_stimuli_free(experiment->stimuli);
    experiment->stimuli = so_stimuli_read(source, error);
    return experiment->stimuli != NULL;
}

void so_experiment_set_groups(so_experiment *experiment, so_node_table *groups)
{
    experiment->groups = groups;
}

void so_experiment_set_clamp_phases(so_experiment *experiment, bool before, bool learning,
                                    bool after)
{
    experiment->has_clamp_phases = true;
    experiment->clamps_act[SO_BEFORE] = before;
    experiment->clamps_act[SO_LEARNING] = learning;
    experiment->clamps_act[SO_AFTER] = after;
}

void so_experiment_set_shard(so_experiment *experiment, uint64_t shard, uint64_t count,
                             uint64_t sweep)
{
    experiment->shard = shard;
    experiment->shard_count = count;
    experiment->sweep = sweep;
}

void so_experiment_set_output(so_experiment *experiment, so_experiment_output output, FILE *file,
                              const char *name)
{
    experiment->sinks[output] = (so_sink){file, name};
}

void so_experiment_set_states_cycle(so_experiment *experiment, uint64_t cycle)
{
    experiment->states_cycle = cycle;
}

void so_experiment_set_existing_only(so_experiment *experiment, bool existing_only)
{
    experiment->existing_only = existing_only;
}

void so_experiment_set_keep_original(so_experiment *experiment, bool keeps)
{
    experiment->keeps_original = keeps;
}

bool so_experiment_add_command(so_experiment *experiment, const char *command, so_error *error)
{
    return so_names_add(&experiment->commands, command, NULL, error);
}

void so_experiment_set_progress(so_experiment *experiment, so_experiment_progress *on_progress,
                                void *context)
{
    experiment->on_progress = on_progress;
    experiment->progress_context = context;
}

bool so_experiment_names_stimuli(const so_experiment *experiment)
{
    return experiment->stimuli &&
           (experiment->has_clamp_phases || so_stimuli_count(experiment->stimuli) > 1);
}

void so_put_tagged_label(so_text *text, const so_experiment *experiment, const so_network *network)
{
    so_put(text, so_network_label(network));
    so_label_add_run(text, &experiment->rules, experiment->tag);
}
