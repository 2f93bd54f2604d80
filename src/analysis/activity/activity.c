#include <selfopt/activity.h>

#include "analysis/activity/blocks.h"
#include "table/results.h"

#include <inttypes.h>
#include <stdlib.h>

struct so_activity {
    so_results *results; /* NULL for pairs */
    so_network_handler *on_network;
    void *context;
    double least;
    unsigned phases; /* a bit for each that was asked for */
    bool partial;

    so_states states;
    so_readout readout;
    so_blocks blocks;
    so_names commands;
    so_names paired; /* the networks whose pairs were begun */

    /* What the rows that were taken have shown. */
    bool has_rows, has_steps, run_has_rows, run_is_clamped, has_mirrored_run;
};

static bool close_run(so_activity *self, so_error *error)
{
    self->has_mirrored_run |= self->run_has_rows && !self->run_is_clamped;
    self->run_has_rows = self->run_is_clamped = false;
    return !self->results ||
           so_blocks_put_means(&self->blocks, &self->readout, self->results, error);
}

static bool close_network(so_activity *self, so_error *error)
{
    return self->results || so_blocks_give_pairs(&self->blocks, &self->readout, self->least,
                                                 self->on_network, self->context, error);
}

static bool admit_pairs(so_activity *self, const so_run_name *name, so_error *error)
{
    size_t known = self->paired.count, count = self->readout.groups.count;
    if (count > SO_MOST_PAIRED_NODES)
        return so_fail(
            error, SO_BAD_DATA,
            "`pairs` takes at most %d nodes, and '%s' has %zu; choose some with `nodes`, "
            "or join them with `groups`",
            SO_MOST_PAIRED_NODES, name->label, count);
    so_text network = {0};
    so_put_format(&network, "'%s', replicate %" PRIu64, name->label, name->replicate);
    bool ok = (!network.failed || so_fail_memory(error)) &&
              so_names_add(&self->paired, so_text_string(&network), NULL, error) &&
              (self->paired.count > known ||
               so_fail(error, SO_BAD_DATA,
                       "%s, came earlier too; `pairs` needs the runs of a network together, with "
                       "the same nodes",
                       so_text_string(&network)));
    so_text_free(&network);
    return ok;
}

static bool take_commands(so_activity *self, const so_names *commands, so_error *error)
{
    for (size_t i = 0; i < commands->count; i++)
        if (!so_names_add(&self->commands, so_names_at(commands, i), NULL, error))
            return false;
    return true;
}

static bool continue_table(so_activity *self, so_error *error)
{
    if (self->readout.network)
        return so_results_add_commands(self->results, &self->commands, error);
    if (!so_results_begin(self->results, "activity", &self->commands, error))
        return false;
    so_results_put_keys(self->results, "network replicate run rate phase stimulus group");
    so_results_put_headings(self->results, "mean nodes cycles");
    return so_results_end_row(self->results, error);
}

static bool begin_run(so_activity *self, const so_states_row *row, so_error *error)
{
    if (!close_run(self, error) || !take_commands(self, &self->states.reader.commands, error) ||
        (self->results && !continue_table(self, error)))
        return false;
    return so_readout_fits(&self->readout, row) ||
           (close_network(self, error) && so_readout_prepare(&self->readout, row, error) &&
            (self->results || admit_pairs(self, &row->name, error)));
}

static bool add_row(void *context, const so_states_row *row, so_error *error)
{
    so_activity *self = context;
    if (row->opens_run && !begin_run(self, row, error))
        return false;
    if (self->phases && (row->is_ground || !(self->phases >> row->phase & 1)))
        return true;
    self->has_rows = true;
    self->has_steps |= row->is_step;
    self->run_has_rows |= !row->is_ground && !row->is_step;
    self->run_is_clamped |= so_is_clamp(row->stimulus);
    return so_blocks_add(&self->blocks, &self->readout, row, error);
}

static so_activity *new_activity(so_activity settings, so_error *error)
{
    so_activity *self = malloc(sizeof *self);
    if (!self) {
        (void)so_fail_memory(error);
        return NULL;
    }
    *self = settings;
    self->states = (so_states){.on_row = add_row, .context = self};
    self->blocks.of_pairs = !settings.results;
    return self;
}

so_activity *so_activity_new(so_results *results, so_error *error)
{
    return new_activity((so_activity){.results = results}, error);
}

so_activity *so_activity_new_pairs(so_network_handler *on_network, void *context, double least,
                                   so_error *error)
{
    return new_activity((so_activity){.on_network = on_network, .context = context, .least = least},
                        error);
}

void so_activity_free(so_activity *activity)
{
    if (!activity)
        return;
    so_run_reader_free(&activity->states.reader);
    so_readout_free(&activity->readout);
    so_blocks_free(&activity->blocks);
    so_names_free(&activity->commands);
    so_names_free(&activity->paired);
    free(activity);
}

void so_activity_set_nodes(so_activity *activity, const char *names)
{
    activity->readout.chosen_nodes = names;
}

void so_activity_set_groups(so_activity *activity, so_node_table *table, const char *column)
{
    activity->readout.table = table;
    activity->readout.column = column;
}

void so_activity_set_relative_to(so_activity *activity, const char *node)
{
    activity->readout.relative_to = node;
}

void so_activity_add_phase(so_activity *activity, so_phase phase)
{
    activity->phases |= 1U << phase;
}

void so_activity_set_partial(so_activity *activity, bool partial)
{
    activity->partial = partial;
}

void so_activity_set_progress(so_activity *activity, so_progress *on_progress)
{
    activity->states.on_progress = on_progress;
}

bool so_activity_read(so_activity *activity, FILE *file, const char *name, so_error *error)
{
    so_tsv table;
    bool ok = so_tsv_open(&table, file, name, "states", error) &&
              so_states_read(&activity->states, &table, error);
    so_tsv_close(&table);
    return ok;
}

static void give_caveats(const so_activity *self, const so_error *error)
{
    if (self->has_steps)
        so_note(error, "the states are the steps of one cycle, so each mean is over its steps");
    if (self->results && self->has_mirrored_run && !self->readout.relative_to)
        so_warn(error,
                "with no clamp every state is as likely as its mirror image, so every mean is "
                "0 but for chance; measure against one node with `relative-to NODE`");
}

bool so_activity_finish(so_activity *activity, so_error *error)
{
    if (!so_run_reader_finish(&activity->states.reader, activity->partial, &activity->commands,
                              error))
        return false;
    if (activity->readout.network && !activity->has_rows)
        return so_fail(error, SO_BAD_DATA, "no state is in a phase that `phase` names");
    if (!close_run(activity, error) || !close_network(activity, error))
        return false;
    give_caveats(activity, error);
    return !activity->results ||
           (continue_table(activity, error) && so_results_end(activity->results, error));
}

size_t so_activity_command_count(const so_activity *activity)
{
    return activity->commands.count;
}

const char *so_activity_command(const so_activity *activity, size_t index)
{
    return so_names_at(&activity->commands, index);
}
