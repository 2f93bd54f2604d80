#include "experiment/subject.h"

#include "base/label.h"
#include "base/memory.h"
#include "base/random.h"
#include "engine/dynamics.h"
#include "experiment/recorder.h"

#include <math.h>
#include <stdlib.h>

so_subject *so_subject_new(const so_experiment *experiment, so_network *network, so_error *error)
{
    so_subject *subject = calloc(1, sizeof *subject);
    if (!subject) {
        so_network_free(network);
        (void)so_fail_memory(error);
        return NULL;
    }
    subject->network = network;
    subject->commands = experiment->commands.count;
    atomic_init(&subject->users, 1);
    return subject;
}

void so_subject_release(so_subject *subject)
{
    if (!subject || atomic_fetch_sub(&subject->users, 1) > 1)
        return;
    so_network_free(subject->network);
    so_run_options_free(subject->options);
    free(subject->bytes);
    free(subject);
}

void so_subject_log_free(so_subject_log *log)
{
    so_hash_table_free(&log->seen);
    so_names_free(&log->notes);
}

bool so_blame_network(const so_network *network, so_error *error)
{
    so_error_set(error, error->status, "%s, replicate %llu: %s", so_network_label(network),
                 (unsigned long long)so_network_replicate(network), error->message);
    return false;
}

so_protocol so_subject_protocol(const so_subject *subject, const so_experiment *experiment,
                                size_t rate, uint64_t run)
{
    so_protocol protocol = experiment->protocol;
    protocol.run = run;
    protocol.rate =
        so_rate_for(experiment->rates[rate], subject->network, protocol.cycles[SO_LEARNING]);
    if (experiment->has_auto_cap && experiment->rates[rate].rule == SO_RATE_AUTO)
        protocol.cap = so_network_auto_cap(subject->network);
    return protocol;
}

static bool log_network(so_subject *subject, so_subject_log *log, so_error *error)
{
    const so_network *network = subject->network;
    uint64_t name =
        so_hash(so_hash_string(0, so_network_label(network)), so_network_replicate(network));
    if (!so_hash_table_reserve(&log->seen, log->seen.count + 1, error) ||
        !so_network_provenance(network, &subject->provenance, error))
        return false;
    log->inputs =
        so_hash(so_hash(so_hash(log->inputs, name), subject->provenance.fingerprint.wiring),
                subject->provenance.fingerprint.clusters);
    return so_hash_table_add(&log->seen, name, 1) == 1 ||
           so_fail(error, SO_BAD_DATA,
                   "it comes twice, so its runs could not be told apart; give one another label, "
                   "or run them apart with `tag`");
}

/* Adds each stimulus to the subject's options, and folds its clamps into a hash. */
static bool add_stimuli(so_subject *subject, const so_experiment *experiment, uint64_t *hash,
                        so_error *error)
{
    so_stimuli *stimuli = experiment->stimuli;
    if (!so_stimuli_match(stimuli, subject->network, experiment->groups, error))
        return false;
    so_clamp *clamps = calloc(so_network_node_count(subject->network) + 1, sizeof *clamps);
    bool ok = clamps || so_fail_memory(error);
    for (size_t stimulus = 0, count; ok && stimulus < so_stimuli_count(stimuli); stimulus++) {
        const so_stimulated *nodes = so_stimulus_nodes(stimuli, stimulus, &count);
        *hash = so_hash_string(*hash, so_stimulus_name(stimuli, stimulus));
        for (size_t k = 0; k < count; k++) {
            uint64_t bits;
            memcpy(&bits, &nodes[k].value, sizeof bits);
            *hash = so_hash(so_hash(*hash, nodes[k].node), bits);
            clamps[k] = (so_clamp){nodes[k].node, nodes[k].value};
        }
        ok = so_run_options_add_stimulus(subject->options, clamps, count, error);
    }
    free(clamps);
    return ok;
}

static bool set_options(so_subject *subject, const so_experiment *experiment, so_subject_log *log,
                        so_error *error)
{
    const bool *act = experiment->clamps_act;
    subject->options = so_run_options_new(error);
    if (!subject->options)
        return false;
    subject->options->rules = experiment->rules;
    so_run_options_set_clamp_phases(subject->options, act[SO_BEFORE], act[SO_LEARNING],
                                    act[SO_AFTER]);
    return !experiment->stimuli || add_stimuli(subject, experiment, &log->inputs, error);
}

/* Replicates mostly have the same plan, so each is noted once for a label. */
static bool note_plan(const so_subject *subject, const so_plan *plan, so_subject_log *log,
                      so_error *error)
{
    char note[sizeof error->message];
    size_t known = log->notes.count;
    snprintf(note, sizeof note, "%s: %s; %s a run", so_network_label(subject->network),
             plan->description, so_bytes(plan->bytes).text);
    if (!so_names_add(&log->notes, note, NULL, error))
        return false;
    if (log->notes.count > known)
        so_note(error, "%s", note);
    return true;
}

/* A screen has thousands of networks that are much alike, so each warning is given once. */
static void warn_of_protocol(const so_subject *subject, const so_experiment *experiment,
                             const so_protocol *protocol, so_subject_log *log, so_error *error)
{
    uint64_t cycles = protocol->cycles[SO_LEARNING];
    if (experiment->warns_of_rate && !log->warned_of_rate)
        log->warned_of_rate = so_warn_of_rate(protocol->rate, subject->network, cycles, error);
    if (log->warned_of_cap || cycles == 0 || protocol->rate == 0 ||
        so_starts_within_cap(subject->network, protocol))
        return;
    log->warned_of_cap = true;
    so_warn(error,
            "%s: learning will cut the weights that are above the cap of %s; to keep them, raise "
            "`cap` or give `cap none`",
            so_network_label(subject->network), so_rounded(protocol->cap, 6).text);
}

static void warn_of_lost_original(const so_network *network, so_subject_log *log, so_error *error)
{
    const char *label = so_network_label(network);
    if (log->warned_of_original || so_network_has_original(network) ||
        !so_label_find(label, "learned", NULL))
        return;
    log->warned_of_original = true;
    so_warn(error,
            "%s is a learned network without its original weights, so its states are scored on the "
            "learned ones, and its energies cannot be compared with those of the run that made it; "
            "to continue that run, save it with `keep-original`",
            label);
}

/* The rule breaks down at about three times the suited rate. */
static void warn_of_reciprocate(const so_network *network, const so_rules *rules,
                                so_subject_log *log, so_error *error)
{
    if (log->warned_of_reciprocate || !rules->has[SO_RECIPROCATE] || rules->reciprocate_is_auto)
        return;
    double suited = so_suited_reciprocation(network);
    if (suited == 0 || fabs(rules->reciprocate) <= 2 * suited)
        return;
    log->warned_of_reciprocate = true;
    so_warn(
        error,
        "%s: `reciprocate %s` is so large beside the typical weight that its steps may swamp the "
        "weights, and raise the energy; try `reciprocate auto`, which is %s",
        so_network_label(network), rules->value[SO_RECIPROCATE], so_exact(suited).text);
}

static bool plan_rates(so_subject *subject, const so_experiment *experiment, so_subject_log *log,
                       so_error *error)
{
    so_observer observer = so_recorder_observer(&(so_recorder){.experiment = experiment});
    for (size_t rate = 0; rate < experiment->rate_count; rate++) {
        so_protocol protocol = so_subject_protocol(subject, experiment, rate, 1);
        so_plan plan;
        if (!so_run_plan_with(experiment->model, subject->network, &protocol, subject->options,
                              &observer, &plan, error) ||
            (experiment->verbose && !note_plan(subject, &plan, log, error)))
            return false;
        subject->bytes[rate] = plan.bytes;
        subject->learns_in_lanes = plan.learns_in_lanes && protocol.cycles[SO_LEARNING] > 0;
        warn_of_protocol(subject, experiment, &protocol, log, error);
    }
    return true;
}

static bool check_rates_differ(const so_subject *subject, const so_experiment *experiment,
                               so_error *error)
{
    so_names rates = {0};
    bool ok = true;
    for (size_t rate = 0, first; ok && rate < experiment->rate_count; rate++) {
        so_number_text text = so_exact(so_subject_protocol(subject, experiment, rate, 1).rate);
        ok = so_names_add(&rates, text.text, &first, error) &&
             (first == rate || so_fail(error, SO_BAD_USAGE, "`rate` gives %s twice", text.text));
    }
    so_names_free(&rates);
    return ok;
}

/* Each thread of a run needs memory of its own, so a run that does not fit tries with fewer. */
static bool plan_threads(so_subject *subject, const so_experiment *experiment, size_t threads,
                         so_subject_log *log, so_error *error)
{
    for (;; threads /= 2) {
        so_run_options_set_threads(subject->options, threads);
        if (plan_rates(subject, experiment, log, error))
            return true;
        if (threads == 1 || error->status != SO_NO_MEMORY)
            return false;
        error->status = SO_OK;
    }
}

bool so_subject_prepare(so_subject *subject, const so_experiment *experiment, size_t threads,
                        so_subject_log *log, so_error *error)
{
    subject->bytes = calloc(experiment->rate_count, sizeof *subject->bytes);
    if (!subject->bytes)
        return so_fail_memory(error);
    if (!set_options(subject, experiment, log, error))
        return false;
    warn_of_lost_original(subject->network, log, error);
    warn_of_reciprocate(subject->network, &experiment->rules, log, error);
    return (log_network(subject, log, error) &&
            (!experiment->protocol.monitor || so_network_cluster_count(subject->network) > 0 ||
             so_fail(error, SO_BAD_DATA,
                     "`monitor` needs clusters; pipe the network through so-cluster")) &&
            check_rates_differ(subject, experiment, error) &&
            plan_threads(subject, experiment, threads, log, error)) ||
           so_blame_network(subject->network, error);
}
