/* The binary Hopfield model, as a dynamics of the protocol. */
#include "engine/continuous/discrete.h"
#include "engine/hopfield/form.h"
#include "engine/hopfield/relax.h"
#include "engine/scorer.h"

#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { STEPS_PER_NODE = 64 };
static const uint64_t MOST_STEPS = (uint64_t)1 << 50;

/* An observer should not wait much more than a second to hear of a cycle. */
static const uint64_t STEPS_PER_BATCH = (uint64_t)1 << 27;

typedef struct {
    so_model base;
    so_hopfield settings;
} model;

typedef struct {
    so_arena arena;
    so_binary binary;
    const so_scorer *scorer;
} run;

typedef struct {
    double objective;
    uint64_t down[];
} snapshot;

static size_t snapshot_bytes(const so_spins *spins)
{
    return sizeof(snapshot) + spins->words * sizeof(uint64_t);
}

static bool check_clamp(const so_model *base, const so_network *network, so_clamp clamp,
                        so_error *error)
{
    (void)base;
    return fabs(clamp.state) == 1 ||
           so_fail(error, SO_BAD_DATA, "'%s' is clamped at %s, but a state is 1 or -1",
                   so_network_node_name(network, clamp.node), so_exact(clamp.state).text);
}

/* Fills in all that needs no memory. */
static bool lay_out(so_binary *binary, const so_model *base, const so_run_spec *spec,
                    const char **remedy, so_error *error)
{
    const so_hopfield *settings = &((const model *)base)->settings;
    size_t nodes = so_network_node_count(spec->network);
    so_form_inputs *setting = &binary->setting;
    binary->settings = settings;
    *setting = (so_form_inputs){.spec = spec,
                                .network = spec->network,
                                .protocol = &spec->protocol,
                                .steps = settings->steps ? settings->steps : STEPS_PER_NODE * nodes,
                                .learns_every_step = settings->learn_every_step,
                                .spins = {.nodes = nodes, .words = (nodes + 63) / 64}};
    if (nodes >= UINT32_MAX)
        return so_fail(error, SO_BAD_DATA, "the network has 2^32 nodes or more");
    if (!so_isa_choose(&setting->isa, error) ||
        !so_fixed_point_choose(spec, settings->learn_every_step ? setting->steps : 1,
                               &setting->fixed, error))
        return false;
    binary->table = so_choose_form(settings, setting, remedy, error);
    return binary->table != NULL;
}

static bool plan(const so_model *base, const so_run_spec *spec, so_plan *result, so_error *error)
{
    so_binary binary = {0};
    if (!lay_out(&binary, base, spec, &result->remedy, error))
        return false;
    const so_form_inputs *setting = &binary.setting;
    result->bytes = binary.table->bytes(setting) + so_scorer_bytes(spec->original, true) +
                    so_reciprocity_bytes(spec);
    result->view_bytes =
        binary.table->view_form->view_bytes(setting) + 18 * (double)setting->spins.nodes;
    result->snapshot_bytes = snapshot_bytes(&setting->spins);
    result->batch = SO_MIN(result->batch, STEPS_PER_BATCH / setting->steps + 1);
    result->lanes = so_binary_is_rejection_free(&binary) ? SO_MOST_LANES : 1;
    /* An objective may not be safe in threads, and may depend on what the observer has heard. */
    if (binary.settings->objective)
        result->threads = result->batch = 1;
    if (setting->fixed.is_coarse)
        result->warning = "the weights differ too much in size to be held exactly, so rounding "
                          "may decide some flips; clip the largest, or drop the smallest";
    snprintf(result->description, sizeof result->description,
             "%s form, %s kernel, %d-bit weights in units of 1/%s", binary.table->name,
             so_isa_names[setting->isa], setting->fixed.wide || !binary.table->matrix ? 64 : 32,
             so_exact(setting->fixed.scale).text);
    return true;
}

static void stop(void *context)
{
    so_arena_free(&((run *)context)->arena);
}

/* A run with a state, and as yet no form. */
static run *new_run(const so_binary *laid_out)
{
    so_arena arena = {0};
    run *self = SO_TAKE(&arena, 1, run);
    so_binary binary = {
        .settings = laid_out->settings, .setting = laid_out->setting, .table = laid_out->table};
    so_spins *spins = &binary.setting.spins;
    spins->down = SO_TAKE(&arena, so_padded_words(spins), uint64_t);
    spins->free = SO_TAKE(&arena, spins->words, uint64_t);
    binary.state = SO_TAKE(&arena, spins->nodes, double);
    if (binary.settings->objective)
        binary.signs = SO_TAKE(&arena, spins->nodes, signed char);
    if (arena.failed) {
        so_arena_free(&arena);
        return NULL;
    }
    *self = (run){.arena = arena, .binary = binary};
    return self;
}

/* The run if it got its form, which only a lack of memory prevents. */
static run *started(run *self, so_error *error)
{
    if (self && self->binary.form)
        return self;
    if (self)
        stop(self);
    (void)so_fail_memory(error);
    return NULL;
}

static void *start(const so_model *base, const so_run_spec *spec, so_random *random,
                   so_error *error)
{
    (void)random;
    so_binary binary = {0};
    const char *remedy;
    if (!lay_out(&binary, base, spec, &remedy, error))
        return NULL;
    run *self = new_run(&binary);
    if (!self)
        return started(NULL, error);
    self->scorer = so_scorer_new(spec->original, &spec->protocol, true, &self->arena);
    if (spec->rules->has[SO_RECIPROCATE])
        self->binary.setting.reciprocity = so_reciprocity_new(spec, &self->arena);
    if (!self->arena.failed)
        self->binary.form = binary.table->start(&self->binary.setting, &self->arena);
    return started(self, error);
}

static void *view(const void *context, so_error *error)
{
    const run *owner = context;
    const so_form_table *table = owner->binary.table;
    run *self = new_run(&owner->binary);
    if (self) {
        self->scorer = owner->scorer;
        self->binary.table = table->view_form;
        self->binary.form = table->view(owner->binary.form, &self->binary.setting, &self->arena);
    }
    return started(self, error);
}

static void reset(void *context, so_stimulus stimulus, const bool *kept, so_random *random)
{
    so_binary *binary = &((run *)context)->binary;
    so_spins *spins = &binary->setting.spins;
    binary->under_way.matrix = NULL;
    for (size_t word = 0; word < spins->words; word++) {
        uint64_t redrawn = spins->free[word] = so_node_bits(spins, word);
        for (size_t node = 64 * word; kept && node < SO_MIN(64 * word + 64, spins->nodes); node++)
            redrawn ^= (uint64_t)kept[node] << node % 64;
        spins->down[word] = (spins->down[word] & ~redrawn) | (so_random_bits(random) & redrawn);
    }
    for (size_t i = 0; i < stimulus.count; i++) {
        so_clamp clamp = stimulus.clamps[i];
        if (so_bit(spins->free, clamp.node))
            so_toggle(spins->free, clamp.node);
        if (so_bit(spins->down, clamp.node) != (clamp.state < 0))
            so_toggle(spins->down, clamp.node);
    }
}

static bool relax(void *context, so_relaxation *relaxation, so_error *error)
{
    return so_binary_relax(&((run *)context)->binary, relaxation, error);
}

static bool relax_interleaved(void *const *views, so_relaxation *const *relaxations, size_t count,
                              size_t *ended, so_error *error)
{
    (void)error;
    so_binary *binaries[SO_MOST_LANES];
    for (size_t k = 0; k < count; k++)
        binaries[k] = &((run *)views[k])->binary;
    *ended = so_binary_interleave(binaries, relaxations, count);
    return true;
}

static void learn(void *context, int gain)
{
    so_binary *binary = &((run *)context)->binary;
    binary->table->learn(binary->form, gain);
}

static void set_pairs(void *context, const double *weights)
{
    so_binary *binary = &((run *)context)->binary;
    binary->table->set_pairs(binary->form, weights);
}

static void take_snapshot(const void *context, void *place)
{
    const so_binary *binary = &((const run *)context)->binary;
    snapshot *taken = place;
    taken->objective = binary->value;
    memcpy(taken->down, binary->setting.spins.down, binary->setting.spins.words * sizeof(uint64_t));
}

static void get_state(const void *taken, size_t nodes, double *state)
{
    for (size_t node = 0; node < nodes; node++)
        state[node] = 1 - 2 * so_bit(((const snapshot *)taken)->down, node);
}

static bool score(const void *context, const void *snapshots, size_t count, so_scores scores,
                  so_error *error)
{
    const run *self = context;
    const so_form_inputs *setting = &self->binary.setting;
    size_t bytes = snapshot_bytes(&setting->spins);
    size_t scopes = so_scored_scopes(setting->network, setting->protocol);
    if (!so_score_signs(self->scorer, ((const snapshot *)snapshots)->down, bytes / sizeof(uint64_t),
                        count, scores, error))
        return false;
    for (size_t k = 0; k < count; k++)
        scores.score[k * scopes].energy +=
            ((const snapshot *)((const char *)snapshots + k * bytes))->objective;
    return true;
}

/* A weight that has not changed is given back to the bit, even where the unit rounds it. What
 * `reciprocate` has added to a pair goes to its first edge. */
static void get_edges(void *context, double *weights)
{
    const so_binary *binary = &((run *)context)->binary;
    const so_form_inputs *setting = &binary->setting;
    const so_edge *edges = so_network_edges(setting->network);
    for (size_t e = 0; e < so_network_edge_count(setting->network); e++) {
        int64_t weight = binary->table->edge_weight(binary->form, e);
        if (setting->reciprocity && setting->reciprocity->leads_pair[e])
            weight += so_reciprocal_weight(setting, edges[e].source, edges[e].target);
        bool is_same = weight == so_to_units(edges[e].weight, setting->fixed.scale);
        weights[e] = is_same ? edges[e].weight : (double)weight / setting->fixed.scale;
    }
}

static double get_pair(void *context, size_t source, size_t target)
{
    const so_binary *binary = &((run *)context)->binary;
    int64_t weight = binary->table->pair_weight(binary->form, source, target) +
                     so_reciprocal_weight(&binary->setting, source, target);
    return (double)weight / binary->setting.fixed.scale;
}

static const so_dynamics dynamics = {.name = "hopfield",
                                     .check_clamp = check_clamp,
                                     .plan = plan,
                                     .start = start,
                                     .view = view,
                                     .reset = reset,
                                     .relax = relax,
                                     .relax_interleaved = relax_interleaved,
                                     .take_snapshot = take_snapshot,
                                     .score = score,
                                     .learn = learn,
                                     .get_state = get_state,
                                     .get_edges = get_edges,
                                     .get_pair = get_pair,
                                     .set_pairs = set_pairs,
                                     .stop = stop};

/* The first setting that only binary states can have, or NULL. */
static const char *binary_only(const so_hopfield *settings)
{
    if (settings->temperature > 0 || settings->final_temperature > 0)
        return "`temperature`";
    if (settings->learn_every_step)
        return "`learn-every-step`";
    if (settings->form == SO_FORM_SPARSE)
        return "`form sparse`";
    return settings->objective ? "an objective" : NULL;
}

static bool check(const so_hopfield *settings, so_error *error)
{
    if (!(settings->temperature >= 0 && settings->final_temperature >= 0) ||
        isinf(settings->temperature + settings->final_temperature))
        return so_fail(error, SO_BAD_USAGE, "a temperature is a finite number from 0");
    if (settings->steps > MOST_STEPS)
        return so_fail(error, SO_BAD_USAGE, "a relaxation has at most 2^50 steps");
    if (settings->activation != SO_SIGN && binary_only(settings))
        return so_fail(error, SO_BAD_USAGE,
                       "%s is for binary states, and cannot go with `activation`",
                       binary_only(settings));
    return true;
}

so_model *so_hopfield_model(const so_hopfield *settings, so_error *error)
{
    if (!check(settings, error))
        return NULL;
    if (settings->activation != SO_SIGN)
        return so_discrete_model(settings, error);
    model made = {{&dynamics}, *settings};
    return so_model_clone(&made.base, sizeof made, error);
}
