#include "experiment/section-headers.h"

#include "base/random.h"
#include "base/records.h"
#include "experiment/recorder.h"

static const char *const KINDS[SO_MOST_SINKS] = {"trace", "states", "network"};

static uint64_t hash_nodes(const so_network *network)
{
    uint64_t hash = 0;
    for (size_t node = 0; node < so_network_node_count(network); node++)
        hash = so_hash_string(hash, so_network_node_name(network, node));
    return hash;
}

static void put_clamp_marks(so_text *text, const so_experiment *experiment)
{
    if (!experiment->stimuli)
        return;
    so_put(text, "#clamped");
    for (size_t phase = 0; phase < SO_PHASE_COUNT; phase++)
        if (experiment->clamps_act[phase])
            so_put_format(text, "\t%s", so_phase_names[phase]);
    so_put_char(text, '\n');
    if (!so_experiment_names_stimuli(experiment))
        return;
    so_put(text, "#stimuli");
    for (size_t stimulus = 0; stimulus < so_stimuli_count(experiment->stimuli); stimulus++) {
        so_put_char(text, '\t');
        so_put_field(text, so_stimulus_name(experiment->stimuli, stimulus));
    }
    so_put_char(text, '\n');
}

static void put_commands(so_text *text, const so_experiment *experiment, size_t from, size_t to)
{
    for (size_t command = from; command < to; command++)
        so_put_command(text, so_names_at(&experiment->commands, command));
}

/* The network is NULL in a table with no runs. */
static void begin_section(so_text *text, so_experiment_output output,
                          const so_experiment *experiment, size_t commands,
                          const so_network *network)
{
    so_put_version(text, KINDS[output]);
    put_commands(text, experiment, 0, commands);
    if (output == SO_LEARNED_OUTPUT)
        return;
    if (output == SO_TRACE_OUTPUT && experiment->shard_count)
        so_put_format(text, "#shard\t%llu/%llu\t%016llx\n", (unsigned long long)experiment->shard,
                      (unsigned long long)experiment->shard_count,
                      (unsigned long long)experiment->sweep);
    put_clamp_marks(text, experiment);
    if (output == SO_TRACE_OUTPUT)
        so_put_trace_header(text, experiment);
    else
        so_put_states_header(text, experiment, network);
}

static void put_rate_marks(so_text *text, const so_experiment *experiment,
                           const so_subject *subject, const char *label)
{
    for (size_t rate = 0; rate < experiment->rate_count; rate++) {
        if (experiment->rates[rate].rule == SO_RATE_NUMBER)
            continue;
        so_put(text, "#rate\t");
        so_put_field(text, label);
        so_put_format(text, "\t%llu\t%s\t%s\n",
                      (unsigned long long)so_network_replicate(subject->network),
                      so_exact(so_subject_protocol(subject, experiment, rate, 1).rate).text,
                      so_name_rate(experiment->rates[rate]).text);
    }
}

static void put_subject_marks(so_text *text, const so_experiment *experiment,
                              const so_subject *subject)
{
    so_text label = {0};
    so_put_tagged_label(&label, experiment, subject->network);
    so_put_provenance(text, so_text_string(&label), so_network_replicate(subject->network),
                      &subject->provenance);
    put_rate_marks(text, experiment, subject, so_text_string(&label));
    text->failed |= label.failed;
    so_text_free(&label);
}

/* Whether the table of states needs a new header row for this network. */
static bool change_nodes(so_section_headers *headers, const so_network *network,
                         const so_error *error)
{
    const so_sink *states = &headers->experiment->sinks[SO_STATES_OUTPUT];
    uint64_t before = headers->nodes;
    headers->nodes = states->file ? hash_nodes(network) : 0;
    if (!headers->has_begun || headers->nodes == before)
        return false;
    if (!headers->warned_of_nodes)
        so_warn(error,
                "%s: %s has other nodes than the network before it, so another table begins there, "
                "which pandas and R would load with shifted columns; so-activity reads the file "
                "rightly and writes one tidy table, or run each set of nodes by itself",
                states->name, so_network_label(network));
    headers->warned_of_nodes = true;
    return true;
}

void so_put_subject_headers(so_section_headers *headers, const so_subject *subject,
                            so_text text[SO_MOST_SINKS], const so_error *error)
{
    const so_experiment *experiment = headers->experiment;
    bool has_other_nodes = change_nodes(headers, subject->network, error);
    for (so_experiment_output output = 0; output <= SO_LEARNED_OUTPUT; output++) {
        bool begins_anew = output == SO_STATES_OUTPUT && has_other_nodes;
        if (!experiment->sinks[output].file)
            continue;
        if (begins_anew)
            so_put_end(&text[output]);
        if (begins_anew || !headers->has_begun)
            begin_section(&text[output], output, experiment, subject->commands, subject->network);
        else
            put_commands(&text[output], experiment, headers->commands, subject->commands);
        if (output != SO_LEARNED_OUTPUT)
            put_subject_marks(&text[output], experiment, subject);
    }
    headers->has_begun = true;
    headers->commands = subject->commands;
}

void so_put_closing_marks(so_section_headers *headers, uint64_t inputs, so_text text[SO_MOST_SINKS])
{
    const so_experiment *experiment = headers->experiment;
    size_t commands = experiment->commands.count;
    for (so_experiment_output output = 0; output <= SO_LEARNED_OUTPUT; output++) {
        if (!experiment->sinks[output].file)
            continue;
        if (headers->has_begun)
            put_commands(&text[output], experiment, headers->commands, commands);
        else
            begin_section(&text[output], output, experiment, commands, NULL);
        if (output == SO_TRACE_OUTPUT && experiment->shard_count)
            so_put_format(&text[output], "#inputs\t%016llx\n", (unsigned long long)inputs);
        so_put_end(&text[output]);
    }
}

void so_put_interrupted(so_text *text)
{
    so_put(text, "#interrupted\n");
    so_put_end(text);
}
