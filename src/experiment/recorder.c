#include "experiment/recorder.h"

#include "analysis/trace.h"
#include "base/number.h"
#include "base/records.h"
#include "network/stream/stream.h"

enum { ENERGY_DIGITS = 12, STATE_DIGITS = 9 };

void so_put_trace_header(so_text *text)
{
    so_put(text, "network\treplicate\trun\trate\tscope\tphase\tcycle\tenergy\tsatisfied\t"
                 "constraints\tconverged\tstate\n");
}

void so_put_states_header(so_text *text, const so_network *network)
{
    so_put(text, "network\treplicate\trun\trate\tphase\tcycle\tstep");
    for (size_t node = 0; network && node < so_network_node_count(network); node++) {
        so_put_char(text, '\t');
        so_put_field(text, so_network_node_name(network, node));
    }
    so_put_char(text, '\n');
}

static void put_key(so_recorder *recorder)
{
    so_text label = {0}, *key = &recorder->key;
    const char *tag = recorder->experiment->tag;
    so_put_format(&label, "%s%s%s", so_network_label(recorder->network), tag ? "/tag=" : "",
                  tag ? tag : "");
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

static void put_trace_row(const so_recorder *recorder, const so_cycle *cycle, size_t scope)
{
    so_text *text = &recorder->part->text[SO_TRACE_SINK];
    const so_score *score = &cycle->scores[scope];
    so_put_bytes(text, recorder->key.bytes, recorder->key.length);
    so_put_field(text, so_network_scope_name(recorder->network, scope));
    so_put_char(text, '\t');
    so_put(text, so_phase_words[cycle->phase]);
    put_count_field(text, cycle->cycle);
    so_put_char(text, '\t');
    so_put_rounded(text, score->energy + 0.0, ENERGY_DIGITS);
    put_count_field(text, score->satisfied);
    put_count_field(text, score->constraints);

    char end[] = "\t0\ts0123456789abcdef\n";
    end[1] = cycle->converged ? '1' : '0';
    for (int digit = 0; digit < 16; digit++)
        end[4 + digit] = "0123456789abcdef"[score->state >> (60 - 4 * digit) & 15];
    so_put_bytes(text, end, sizeof end - 1);
}

static bool put_states_row(const so_recorder *recorder, uint64_t cycle, const char *step,
                           const double *state, so_error *error)
{
    so_text *text = &recorder->part->text[SO_STATES_SINK];
    const uint64_t *cycles = recorder->protocol.cycles;
    so_put_bytes(text, recorder->key.bytes, recorder->key.length);
    so_put(text, so_phase_words[(cycle > cycles[0]) + (cycle > cycles[0] + cycles[1])]);
    put_count_field(text, cycle);
    so_put_char(text, '\t');
    so_put(text, step);
    for (size_t node = 0, nodes = so_network_node_count(recorder->network); node < nodes; node++) {
        so_put_char(text, '\t');
        if (state[node] == 1 || state[node] == -1)
            so_put(text, state[node] > 0 ? "1" : "-1");
        else
            so_put_rounded(text, state[node] + 0.0, STATE_DIGITS);
    }
    so_put_char(text, '\n');
    return so_part_spill(recorder->part, SO_STATES_SINK, error);
}

static bool on_cycle(void *context, const so_cycle *cycle, so_error *error)
{
    const so_recorder *recorder = context;
    for (size_t scope = 0; scope < cycle->score_count; scope++)
        put_trace_row(recorder, cycle, scope);
    return so_part_spill(recorder->part, SO_TRACE_SINK, error) &&
           (!cycle->state || put_states_row(recorder, cycle->cycle, "NA", cycle->state, error)) &&
           recorder->on_cycle(recorder->context, error);
}

static bool on_step(void *context, uint64_t step, const double *state, so_error *error)
{
    const so_recorder *recorder = context;
    char number[SO_NUMBER_SIZE];
    so_format_count(number, step);
    return put_states_row(recorder, recorder->experiment->states_cycle, number, state, error);
}

/* Each run of a replicate becomes a replicate of the learned network. */
static bool on_learned(void *context, const so_network *learned, so_error *error)
{
    const so_recorder *recorder = context;
    const so_experiment *experiment = recorder->experiment;
    so_network *named = so_network_copy(learned, error);
    so_sink sink;
    if (named)
        so_network_set_replicate(named, (so_network_replicate(learned) - 1) * experiment->runs +
                                            recorder->protocol.run);
    bool ok =
        named &&
        (!experiment->tag || so_network_extend_label(named, "tag", experiment->tag, error)) &&
        so_network_extend_label(named, "learned", so_exact(recorder->protocol.rate).text, error) &&
        so_part_sink(recorder->part, SO_LEARNED_SINK, &sink, error) &&
        so_put_network(&recorder->part->text[SO_LEARNED_SINK], named, sink.file, sink.name, error);
    so_network_free(named);
    return ok;
}

so_observer so_recorder_observer(so_recorder *recorder)
{
    const so_experiment *experiment = recorder->experiment;
    bool states = experiment->sinks[SO_STATES_SINK].file != NULL;
    return (so_observer){.context = recorder,
                         .on_cycle = on_cycle,
                         .wants_states = states && !experiment->states_cycle,
                         .on_step = states && experiment->states_cycle ? on_step : NULL,
                         .watched_cycle = experiment->states_cycle,
                         .on_learned = experiment->sinks[SO_LEARNED_SINK].file ? on_learned : NULL,
                         .existing_only = experiment->existing_only};
}

bool so_recorder_run(so_recorder *recorder, so_error *error)
{
    so_observer observer = so_recorder_observer(recorder);
    put_key(recorder);
    bool ok = (!recorder->key.failed || so_fail_memory(error)) &&
              so_run(recorder->experiment->model, recorder->network, &recorder->protocol, &observer,
                     error);
    so_text_free(&recorder->key);
    return ok;
}
