#include "experiment/recorder.h"

#include "base/label.h"
#include "base/number.h"
#include "base/records.h"
#include "engine/dynamics.h"
#include "network/history.h"
#include "network/stream/stream.h"

enum { ENERGY_DIGITS = 12, STATE_DIGITS = 9, AGREEMENT_DIGITS = 6 };

void so_put_trace_header(so_text *text, const so_experiment *experiment)
{
    so_put(text, "network\treplicate\trun\trate\tscope\tphase\tcycle\tenergy\tsatisfied\t"
                 "constraints\tconverged\tstate");
    if (so_experiment_names_stimuli(experiment))
        so_put(text, "\tstimulus");
    so_put(text, "\tagreement\n");
}

void so_put_states_header(so_text *text, const so_experiment *experiment, const so_network *network)
{
    so_put(text, "network\treplicate\trun\trate\tphase\tcycle\tstep");
    if (so_experiment_names_stimuli(experiment))
        so_put(text, "\tstimulus");
    for (size_t node = 0; network && node < so_network_node_count(network); node++) {
        so_put_char(text, '\t');
        so_put_field(text, so_network_node_name(network, node));
    }
    so_put_char(text, '\n');
}

static void put_key(so_recorder *recorder)
{
    so_text label = {0}, *key = &recorder->key;
    so_put_tagged_label(&label, recorder->experiment, recorder->network);
    so_put_field(key, so_text_string(&label));
    so_put_format(
        key, "\t%llu\t%llu\t%s\t", (unsigned long long)so_network_replicate(recorder->network),
        (unsigned long long)recorder->protocol.run, so_exact(recorder->protocol.rate).text);
    key->failed |= label.failed;
    so_text_free(&label);
}

static void put_count_field(so_text *text, uint64_t count)
{
    so_put_char(text, '\t');
    so_put_count(text, count);
}

static void put_stimulus_field(so_text *text, const so_experiment *experiment, size_t stimulus)
{
    if (!so_experiment_names_stimuli(experiment))
        return;
    so_put_char(text, '\t');
    so_put_field(text, so_stimulus_name(experiment->stimuli, stimulus));
}

static void put_trace_row(const so_recorder *recorder, const so_cycle *cycle, size_t scope)
{
    so_text *text = &recorder->part->text[SO_TRACE_OUTPUT];
    const so_score *score = &cycle->scores[scope];
    so_put_bytes(text, recorder->key.bytes, recorder->key.length);
    so_put_field(text, so_network_scope_name(recorder->network, scope));
    so_put_char(text, '\t');
    so_put(text, so_phase_names[cycle->phase]);
    put_count_field(text, cycle->cycle);
    so_put_char(text, '\t');
    so_put_rounded(text, score->energy + 0.0, ENERGY_DIGITS);
    put_count_field(text, score->satisfied);
    put_count_field(text, score->constraints);

    char end[] = "\t0\ts0123456789abcdef";
    end[1] = cycle->converged ? '1' : '0';
    for (int digit = 0; digit < 16; digit++)
        end[4 + digit] = "0123456789abcdef"[score->state >> (60 - 4 * digit) & 15];
    so_put_bytes(text, end, sizeof end - 1);
    put_stimulus_field(text, recorder->experiment, cycle->stimulus);
    so_put_char(text, '\t');
    so_put_rounded(text, cycle->agreements[scope], AGREEMENT_DIGITS);
    so_put_char(text, '\n');
}

static bool put_states_row(const so_recorder *recorder, uint64_t cycle, const char *step,
                           size_t stimulus, const double *state, so_error *error)
{
    so_text *text = &recorder->part->text[SO_STATES_OUTPUT];
    const uint64_t *cycles = recorder->protocol.cycles;
    so_put_bytes(text, recorder->key.bytes, recorder->key.length);
    so_put(text, so_phase_names[(cycle > cycles[0]) + (cycle > cycles[0] + cycles[1])]);
    put_count_field(text, cycle);
    so_put_char(text, '\t');
    so_put(text, step);
    put_stimulus_field(text, recorder->experiment, stimulus);
    for (size_t node = 0, nodes = so_network_node_count(recorder->network); node < nodes; node++) {
        so_put_char(text, '\t');
        if (state[node] == 1 || state[node] == -1)
            so_put(text, state[node] > 0 ? "1" : "-1");
        else
            so_put_rounded(text, state[node] + 0.0, STATE_DIGITS);
    }
    so_put_char(text, '\n');
    return so_part_spill(recorder->part, SO_STATES_OUTPUT, error);
}

static bool on_cycle(void *context, const so_cycle *cycle, so_error *error)
{
    const so_recorder *recorder = context;
    bool has_trace = recorder->experiment->sinks[SO_TRACE_OUTPUT].file != NULL;
    for (size_t scope = 0; has_trace && scope < cycle->score_count; scope++)
        put_trace_row(recorder, cycle, scope);
    return so_part_spill(recorder->part, SO_TRACE_OUTPUT, error) &&
           (!cycle->state ||
            put_states_row(recorder, cycle->cycle, "NA", cycle->stimulus, cycle->state, error)) &&
           recorder->on_cycle(recorder->context, error);
}

static bool on_step(void *context, uint64_t step, const double *state, so_error *error)
{
    const so_recorder *recorder = context;
    char number[SO_NUMBER_SIZE];
    so_format_count(number, step);
    return put_states_row(recorder, recorder->experiment->states_cycle, number,
                          recorder->watched_stimulus, state, error);
}

static bool write_network(void *network, so_text *text, so_sink target, so_error *error)
{
    return so_put_network(text, network, target.file, target.name, error);
}

/* An auto rate differs between replicates, which must still share a label. */
static so_rate_name name_of_rate(const so_recorder *recorder)
{
    return so_name_rate(recorder->rate.rule == SO_RATE_AUTO
                            ? recorder->rate
                            : (so_rate){SO_RATE_NUMBER, recorder->protocol.rate});
}

/* Each run of a replicate becomes a replicate of the learned network, and counts as a draw. */
static bool name_learned(const so_recorder *recorder, so_network *learned, so_error *error)
{
    const so_experiment *experiment = recorder->experiment;
    so_history history = *so_network_history(learned);
    history.learned_from = recorder->wiring;
    so_network_set_history(learned, &history);
    so_network_note_draw(learned, "run",
                         so_run_stream(experiment->model, recorder->network, &recorder->protocol));
    so_network_set_replicate(learned, (so_network_replicate(learned) - 1) * experiment->runs +
                                          recorder->protocol.run);
    so_text label = {0};
    so_put_tagged_label(&label, experiment, recorder->network);
    so_label_add(&label, "learned", name_of_rate(recorder).text);
    bool ok = label.failed ? so_fail_memory(error)
                           : so_network_set_label(learned, so_text_string(&label), error);
    so_text_free(&label);
    return ok;
}

static bool on_learned(void *context, const so_network *learned, so_error *error)
{
    const so_recorder *recorder = context;
    so_network *named = so_network_copy(learned, error);
    bool ok = named && name_learned(recorder, named, error) &&
              (!recorder->experiment->keeps_original ||
               so_network_set_original(named, recorder->network, error)) &&
              so_part_write(recorder->part, SO_LEARNED_OUTPUT, write_network, named, error);
    so_network_free(named);
    return ok;
}

so_observer so_recorder_observer(so_recorder *recorder)
{
    const so_experiment *experiment = recorder->experiment;
    bool states = experiment->sinks[SO_STATES_OUTPUT].file != NULL;
    return (so_observer){.context = recorder,
                         .on_cycle = on_cycle,
                         .wants_states = states && !experiment->states_cycle,
                         .on_step = states && experiment->states_cycle ? on_step : NULL,
                         .watched_cycle = experiment->states_cycle,
                         .on_learned =
                             experiment->sinks[SO_LEARNED_OUTPUT].file ? on_learned : NULL,
                         .existing_only = experiment->existing_only};
}

bool so_recorders_run(so_recorder *recorders, size_t count, size_t *culprit, so_error *error)
{
    so_observer observers[SO_MOST_LANES];
    so_run_request requests[SO_MOST_LANES] = {0};
    bool ok = true;
    for (size_t k = 0; k < count; k++) {
        so_recorder *own = &recorders[k];
        observers[k] = so_recorder_observer(own);
        requests[k] = (so_run_request){own->network, &own->protocol, own->options, &observers[k]};
        put_key(own);
        ok = ok && (!own->key.failed || so_fail_memory(error));
        if (observers[k].on_step)
            own->watched_stimulus = so_run_stimulus(own->network, &own->protocol, own->options,
                                                    observers[k].watched_cycle);
    }
    ok = ok && so_run_together(recorders->experiment->model, requests, count, culprit, error);
    for (size_t k = 0; k < count; k++)
        so_text_free(&recorders[k].key);
    return ok;
}
