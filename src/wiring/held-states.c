#include "wiring/internal.h"

#include "analysis/states.h"
#include "base/phases.h"
#include "network/fingerprint.h"
#include "network/history.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* One node's signs, with a bit for each state of a block. */
typedef struct {
    uint64_t positive, negative;
} signs;

enum { BLOCK_STATES = 64 };

/* States that follow each other in the table, and come from one condition and replicate. */
typedef struct {
    size_t label, condition;    /* in the names of those */
    uint64_t replicate, wiring; /* the fingerprint is 0 in a table without marks */
    size_t state_count;
    size_t first, width; /* its part of `signs`, which goes by the names in `nodes` */
} block;

struct so_held_states {
    so_text file;
    so_names nodes, labels, conditions;
    block *blocks;
    size_t block_count, block_capacity;
    signs *signs;
    size_t sign_count, sign_capacity;
};

typedef struct {
    so_held_states *held;
    const char *phase;
    size_t *node_of_column, column_capacity;
    block run; /* what the blocks of the current run share */
    bool has_steps;
} reading;

static bool number_nodes(reading *self, const so_names *columns, so_error *error)
{
    if (!SO_RESERVE(self->node_of_column, self->column_capacity, columns->count, error))
        return false;
    for (size_t k = 0; k < columns->count; k++)
        if (!so_names_add(&self->held->nodes, so_names_at(columns, k), &self->node_of_column[k],
                          error))
            return false;
    return true;
}

static bool name_run(reading *self, const so_run_name *name, so_error *error)
{
    self->run = (block){.replicate = name->replicate,
                        .wiring = name->provenance ? name->provenance->fingerprint.wiring : 0};
    so_text condition = {0};
    so_put_pool_name(&condition, name);
    bool ok = (!condition.failed || so_fail_memory(error)) &&
              so_names_add(&self->held->labels, name->label, &self->run.label, error) &&
              so_names_add(&self->held->conditions, so_text_string(&condition),
                           &self->run.condition, error);
    so_text_free(&condition);
    return ok;
}

/* The block for the next state, which is the last one if that has room. NULL on failure. */
static block *open_block(reading *self, so_error *error)
{
    so_held_states *held = self->held;
    size_t width = held->nodes.count;
    if (held->block_count > 0) {
        block *last = &held->blocks[held->block_count - 1];
        if (last->state_count < BLOCK_STATES && last->width == width &&
            last->condition == self->run.condition && last->replicate == self->run.replicate)
            return last;
    }
    if (!SO_RESERVE(held->blocks, held->block_capacity, held->block_count + 1, error) ||
        !SO_RESERVE(held->signs, held->sign_capacity, held->sign_count + width + 1, error))
        return NULL;
    block *added = &held->blocks[held->block_count++];
    *added = self->run;
    added->first = held->sign_count;
    added->width = width;
    memset(held->signs + added->first, 0, width * sizeof *held->signs);
    held->sign_count += width;
    return added;
}

static bool take_row(void *context, const so_states_row *row, so_error *error)
{
    reading *self = context;
    if ((row->has_new_nodes && !number_nodes(self, row->nodes, error)) ||
        (row->opens_run && !name_run(self, &row->name, error)))
        return false;
    if (self->phase && (row->is_ground || !so_equal(self->phase, so_phase_names[row->phase])))
        return true;
    block *into = open_block(self, error);
    if (!into)
        return false;
    for (size_t k = 0; k < row->nodes->count; k++) {
        signs *own = &self->held->signs[into->first + self->node_of_column[k]];
        own->positive |= (uint64_t)(row->state[k] > 0) << into->state_count;
        own->negative |= (uint64_t)(row->state[k] < 0) << into->state_count;
    }
    into->state_count++;
    self->has_steps |= row->is_step;
    return true;
}

so_held_states *so_held_states_read(FILE *file, const char *name, const char *phase,
                                    so_error *error)
{
    so_held_states *held = SO_NEW(so_held_states, error, 0);
    if (!held)
        return NULL;
    so_put_bytes(&held->file, name, strlen(name) + 1);
    reading self = {.held = held, .phase = phase};
    so_states states = {.on_row = take_row, .context = &self};
    so_tsv table;
    bool ok = so_tsv_open(&table, file, name, "states", error) &&
              so_states_read(&states, &table, error) &&
              so_run_reader_finish(&states.reader, true, NULL, error) &&
              (!held->file.failed || so_fail_memory(error));
    so_tsv_close(&table);
    so_run_reader_free(&states.reader);
    free(self.node_of_column);
    if (ok && held->block_count == 0)
        ok = so_fail(error, SO_BAD_DATA, "%s has no states%s", name,
                     phase ? " in that `phase`" : "");
    if (ok && self.has_steps)
        so_note(
            error,
            "the states in %s are the steps of one cycle, and not the states that cycles end in",
            name);
    if (ok)
        return held;
    so_held_states_free(held);
    return NULL;
}

void so_held_states_free(so_held_states *states)
{
    if (!states)
        return;
    so_text_free(&states->file);
    so_names_free(&states->nodes);
    so_names_free(&states->labels);
    so_names_free(&states->conditions);
    free(states->blocks);
    free(states->signs);
    free(states);
}

/* The higher, the surer it is that the block holds this network's own states. It is 0 if they are
 * not even those of the same wiring, or of the wiring that it was learned from. */
static int fitness(const so_held_states *states, const block *candidate, const so_network *network,
                   uint64_t wiring)
{
    bool same_label =
        so_equal(so_names_at(&states->labels, candidate->label), so_network_label(network));
    bool same_replicate = candidate->replicate == so_network_replicate(network);
    if (candidate->wiring == 0)
        return same_label && same_replicate;
    if (candidate->wiring == wiring)
        return 2 + 2 * same_label + same_replicate;
    return candidate->wiring == so_network_history(network)->learned_from;
}

/* `own` is the block's signs by the pairs' nodes. */
static void count_block(const signs *own, const so_weighted_pairs *pairs, double *satisfied,
                        double *counted)
{
    for (size_t k = 0; k < pairs->count; k++) {
        signs a = own[pairs->pair[k].from], b = own[pairs->pair[k].to];
        uint64_t alike = (a.positive & b.positive) | (a.negative & b.negative);
        uint64_t unlike = (a.positive & b.negative) | (a.negative & b.positive);
        satisfied[k] += __builtin_popcountll(pairs->pair[k].weight > 0 ? alike : unlike);
        counted[k] += __builtin_popcountll(alike | unlike);
    }
}

bool so_share_satisfied(const so_held_states *states, const so_network *network,
                        const so_weighted_pairs *pairs, double *share, so_error *error)
{
    so_fingerprint fingerprint;
    if (!so_network_fingerprint(network, &fingerprint, error))
        return false;
    int best = 0;
    for (size_t b = 0; b < states->block_count; b++)
        best = SO_MAX(best, fitness(states, &states->blocks[b], network, fingerprint.wiring));
    if (best == 0)
        return so_fail(error, SO_BAD_DATA,
                       "no state in %s comes from %s, replicate %" PRIu64
                       "; measure the networks that were run, with the same signs",
                       states->file.bytes, so_network_label(network),
                       so_network_replicate(network));

    size_t nodes = so_network_node_count(network);
    so_arena arena = {0};
    size_t *held_as = SO_TAKE(&arena, nodes, size_t);
    signs *own = SO_TAKE(&arena, pairs->nodes, signs);
    double *counted = SO_TAKE(&arena, pairs->count, double);
    if (arena.failed) {
        so_arena_free(&arena);
        return so_fail_memory(error);
    }
    for (size_t node = 0; node < nodes; node++)
        held_as[node] = so_names_find(&states->nodes, so_network_node_name(network, node));
    memset(share, 0, pairs->count * sizeof *share);
    size_t condition = SO_NOT_FOUND, other_condition = SO_NOT_FOUND;
    for (size_t b = 0; b < states->block_count; b++) {
        const block *at = &states->blocks[b];
        if (fitness(states, at, network, fingerprint.wiring) < best)
            continue;
        so_report_stage("counting satisfied edges", (double)b, (double)states->block_count);
        for (size_t node = 0; node < nodes; node++)
            own[node] =
                held_as[node] < at->width ? states->signs[at->first + held_as[node]] : (signs){0};
        count_block(own, pairs, share, counted);
        if (condition == SO_NOT_FOUND)
            condition = at->condition;
        else if (at->condition != condition)
            other_condition = at->condition;
    }
    for (size_t k = 0; k < pairs->count; k++)
        share[k] = counted[k] > 0 && pairs->pair[k].weight != 0 ? share[k] / counted[k] : NAN;
    if (other_condition != SO_NOT_FOUND)
        so_warn(error,
                "%s: the states of %s and of %s are counted together; give those of one alone",
                states->file.bytes, so_names_at(&states->conditions, condition),
                so_names_at(&states->conditions, other_condition));
    so_arena_free(&arena);
    return true;
}
