#include "experiment/schedule.h"

#include "base/memory.h"
#include "base/number.h"
#include "engine/dynamics.h"
#include "experiment/recorder.h"

#include <math.h>
#include <stdlib.h>

static void release(so_shared_subject *shared)
{
    if (!shared || atomic_fetch_sub(&shared->users, 1) > 1)
        return;
    so_network_free(shared->subject.network);
    free(shared->subject.clamps);
    free(shared);
}

void so_job_release(so_job *job)
{
    release(job->shared);
}

void so_schedule_free(so_schedule *schedule)
{
    release(schedule->current);
    free(schedule->bytes);
    so_names_free(&schedule->seen);
    so_names_free(&schedule->noted);
}

bool so_blame_network(const so_network *network, so_error *error)
{
    so_error_set(error, error->status, "%s, replicate %llu: %s", so_network_label(network),
                 (unsigned long long)so_network_replicate(network), error->message);
    return false;
}

static so_protocol protocol_for(const so_schedule *schedule, size_t rate)
{
    const so_subject *subject = &schedule->current->subject;
    so_protocol protocol = schedule->experiment->protocol;
    protocol.rate = schedule->experiment->rates[rate];
    if (isnan(protocol.rate))
        protocol.rate = so_network_scaled_rate(subject->network);
    protocol.run = schedule->run;
    protocol.clamps = subject->clamps;
    protocol.clamp_count = subject->clamp_count;
    return protocol;
}

/* Adds a text to a set, and frees it. */
static bool remember(so_names *set, so_text *text, bool *is_new, so_error *error)
{
    size_t known = set->count;
    bool ok =
        text->failed ? so_fail_memory(error) : so_names_add(set, so_text_string(text), NULL, error);
    *is_new = set->count > known;
    so_text_free(text);
    return ok;
}

/* Replicates mostly call for the same note, so each is given once for a label. */
static bool note_once(so_schedule *schedule, const char *note, so_error *error)
{
    const char *label = so_network_label(schedule->current->subject.network);
    so_text text = {0};
    bool is_new;
    so_put_format(&text, "%s: %s", label, note);
    if (!remember(&schedule->noted, &text, &is_new, error))
        return false;
    if (is_new)
        so_note(error, "%s: %s", label, note);
    return true;
}

static bool check_network(so_schedule *schedule, so_error *error)
{
    const so_network *network = schedule->current->subject.network;
    const so_protocol *protocol = &schedule->experiment->protocol;
    so_text key = {0};
    bool is_new;
    so_put_format(&key, "%llu %s", (unsigned long long)so_network_replicate(network),
                  so_network_label(network));
    if (!remember(&schedule->seen, &key, &is_new, error))
        return false;
    if (!is_new)
        return so_fail(error, SO_BAD_DATA,
                       "it comes twice, so its runs could not be told apart; give one another "
                       "label, or run them apart with --tag");
    if (protocol->monitor && so_network_cluster_count(network) == 0)
        return so_fail(error, SO_BAD_DATA,
                       "--monitor needs clusters; pipe the network through so-cluster");
    return protocol->cycles[SO_LEARNING] == 0 || so_starts_within_cap(network, protocol) ||
           note_once(schedule, "learning will cut the weights that are above the cap; see --cap",
                     error);
}

static bool plan_rate(so_schedule *schedule, size_t rate, so_error *error)
{
    const so_experiment *experiment = schedule->experiment;
    so_protocol protocol = protocol_for(schedule, rate);
    so_observer observer = so_recorder_observer(&(so_recorder){.experiment = experiment});
    so_plan plan;
    for (size_t earlier = 0; earlier < rate; earlier++)
        if (protocol_for(schedule, earlier).rate == protocol.rate)
            return so_fail(error, SO_BAD_USAGE, "--rate gives %s twice",
                           so_exact(protocol.rate).text);
    if (!so_run_plan(experiment->model, schedule->current->subject.network, &protocol, &observer,
                     &plan, error))
        return false;
    schedule->bytes[rate] = plan.bytes;
    char note[sizeof plan.description + 64];
    snprintf(note, sizeof note, "%s; %s a run", plan.description, so_bytes(plan.bytes).text);
    return !experiment->verbose || note_once(schedule, note, error);
}

/* Leaves `current` NULL at the end. */
static bool take_subject(so_schedule *schedule, so_error *error)
{
    const so_experiment *experiment = schedule->experiment;
    release(schedule->current);
    schedule->current = calloc(1, sizeof *schedule->current);
    if (!schedule->bytes)
        schedule->bytes = calloc(experiment->rate_count, sizeof *schedule->bytes);
    if (schedule->current)
        atomic_init(&schedule->current->users, 1);
    if (!schedule->current || !schedule->bytes)
        return so_fail_memory(error);
    if (!experiment->next(experiment->context, &schedule->current->subject, error))
        return false;
    const so_network *network = schedule->current->subject.network;
    if (!network) {
        release(schedule->current);
        schedule->current = NULL;
        return true;
    }
    schedule->rate = 0;
    schedule->run = 1;
    bool ok = check_network(schedule, error);
    for (size_t rate = 0; ok && rate < experiment->rate_count; rate++)
        ok = plan_rate(schedule, rate, error);
    return ok || so_blame_network(network, error);
}

static bool advance(so_schedule *schedule, so_error *error)
{
    schedule->position++;
    if (schedule->current && schedule->run++ < schedule->experiment->runs)
        return true;
    schedule->run = 1;
    if (schedule->current && ++schedule->rate < schedule->experiment->rate_count)
        return true;
    return take_subject(schedule, error);
}

bool so_schedule_next(so_schedule *schedule, so_job *job, so_error *error)
{
    uint64_t shards = schedule->experiment->shard_count, shard = schedule->experiment->shard;
    *job = (so_job){0};
    do {
        if (!advance(schedule, error))
            return false;
        if (!schedule->current)
            return true;
    } while (shards && (schedule->position - 1) % shards != shard - 1);
    atomic_fetch_add(&schedule->current->users, 1);
    *job = (so_job){schedule->current, protocol_for(schedule, schedule->rate),
                    schedule->bytes[schedule->rate]};
    return true;
}
