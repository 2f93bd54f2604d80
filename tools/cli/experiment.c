#include "cli/experiment.h"

#include "base/number.h"
#include "base/phases.h"
#include "base/random.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/rates.h"
#include "cli/signals.h"
#include "cli/values.h"

#include <math.h>
#include <stdatomic.h>
#include <time.h>

static so_protocol protocol = {.cycles = {1000, 1000, 1000}, .seed = 1};
static cli_rate_list rates;
static cli_choice plastic = {(const char *const[]){"all", "others", "existing", NULL}, 0};
static cli_choice saved_edges = {(const char *const[]){"all", "existing", NULL}, 0};
static const char *clamp_path, *groups_path, *states_path, *save_path, *tag;
static uint64_t runs = 1, threads, states_cycle, shard[2];
static bool clamps_act[SO_PHASE_COUNT], verbose, keeps_original;

/* The library reads the values. A NULL name ends the list. */
static struct {
    const char *name, *value;
} rules[CLI_MOST_OPTIONS];

bool cli_rule(const char *text, void *target, so_error *error)
{
    size_t k = 0;
    (void)error;
    while (rules[k].name && rules[k].name != target)
        k++;
    rules[k].name = target;
    rules[k].value = text;
    return true;
}

/* Exactly `count` whole numbers. */
static bool parse_counts(const char *text, char separator, uint64_t *values, size_t count)
{
    char part[SO_NUMBER_SIZE];
    for (size_t i = 0; i < count; i++) {
        if (!text)
            return false;
        cli_split(&text, separator, part, sizeof part);
        if (!so_parse_count(part, &values[i]))
            return false;
    }
    return !text;
}

static bool parse_cycles(const char *text, void *target, so_error *error)
{
    uint64_t *cycles = target;
    return (parse_counts(text, ',', cycles, 3) && (cycles[0] || cycles[1] || cycles[2])) ||
           cli_expected(error, "three counts, not all 0, such as 1000,1000,1000");
}

static bool parse_shard(const char *text, void *target, so_error *error)
{
    uint64_t *parts = target;
    return (parse_counts(text, '/', parts, 2) && parts[0] >= 1 && parts[0] <= parts[1]) ||
           cli_expected(error, "K/N, with K from 1 to N");
}

static bool parse_phases(const char *text, void *target, so_error *error)
{
    bool *chosen = memset(target, 0, SO_PHASE_COUNT * sizeof(bool));
    for (char part[16]; text;) {
        cli_choice phase = {so_phase_names, 0};
        cli_split(&text, ',', part, sizeof part);
        if (!cli_word(part, &phase, error))
            return cli_expected(error, "a list of phases from before, learning and after");
        chosen[phase.chosen] = true;
    }
    return true;
}

static bool parse_tag(const char *text, void *target, so_error *error)
{
    return (cli_text(text, target, error) && !strchr(text, '/')) ||
           cli_expected(error, "some text without a slash");
}

const cli_option cli_experiment_options[] = {
    CLI_OPTION("rate", "RATES", cli_rates, &rates,
               "a list of X, scaled, auto, Xauto or FROM:TO:COUNT"),
    CLI_OPTION("cycles", "B,L,A", parse_cycles, protocol.cycles,
               "cycles before, during and after learning (1000 each)"),
    CLI_OPTION("plastic", "WHICH", cli_word, &plastic,
               "what learns: all, others or existing (all)"),
    CLI_OPTION("cap", "X|none", cli_limit, &protocol.cap,
               "keep learning weights within -X and X (1)"),
    CLI_RULE("reward", "K|random", "learn cycles that beat the last K, and unlearn worse ones"),
    CLI_RULE("sleep", "W:S", "learn for W cycles, unlearn for S, and repeat"),
    CLI_RULE("keep-signs", NULL, "let only real edges learn, and keep their signs"),
    CLI_RULE("reset", "F", "while learning, redraw only this share of the nodes"),
    CLI_OPTION("clamp", "FILE", cli_text, &clamp_path, "hold the nodes of a table at its states"),
    CLI_OPTION("clamp-phases", "LIST", parse_phases, clamps_act,
               "clamp only in these of before,learning,after"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups_path,
               "the table for column=value in --clamp (worm)"),
    CLI_OPTION("runs", "N", cli_positive_count, &runs, "run each network N times (1)"),
    CLI_SEED(&protocol.seed),
    CLI_OPTION("monitor", NULL, cli_flag, &protocol.monitor, "score each cluster too"),
    CLI_OPTION("tag", "TEXT", parse_tag, &tag, "add /tag=TEXT to the labels written"),
    CLI_UNRECORDED("states", "FILE", cli_text, &states_path, "write each cycle's final state"),
    CLI_UNRECORDED("states-cycle", "N", cli_positive_count, &states_cycle,
                   "write every step of cycle N there instead"),
    CLI_UNRECORDED("save", "FILE", cli_text, &save_path, "write the learned networks"),
    CLI_OPTION("save-edges", "WHICH", cli_word, &saved_edges, "save all or existing edges (all)"),
    CLI_OPTION("keep-original", NULL, cli_flag, &keeps_original,
               "save the original weights too, so that the run can go on"),
    CLI_UNRECORDED("shard", "K/N", parse_shard, shard, "make every Nth run, from the Kth"),
    CLI_THREADS(&threads),
    CLI_UNRECORDED("verbose", NULL, cli_flag, &verbose,
                   "say how each network is run, and in what memory"),
    {0}};

typedef struct {
    cli *app;
    so_experiment *experiment;
    size_t commands_passed;

    /* For the time left. Another thread reads the networks. */
    time_t started;
    atomic_uint_fast64_t networks_read;
    atomic_bool has_read_all;
} driver;

/* The names of the input files are left out, since shards may reach one file by several paths. */
static uint64_t hash_sweep(const cli *app)
{
    uint64_t hash = app->options_hash;
    for (size_t i = 0; i < app->commands.count; i++)
        hash = so_hash_string(hash, so_names_at(&app->commands, i));
    return hash;
}

static bool next_network(void *context, so_network **network, so_error *error)
{
    driver *self = context;
    cli *app = self->app;
    *network = cli_next_network(app);
    if (self->networks_read == 0)
        self->started = time(NULL);
    self->networks_read += *network != NULL;
    self->has_read_all = *network == NULL;
    if (self->commands_passed == 0)
        so_experiment_set_shard(self->experiment, shard[0], shard[1], hash_sweep(app));
    bool ok = cli_ok(app) && cli_record_command(app);
    while (ok && self->commands_passed < app->commands.count)
        ok = so_experiment_add_command(
            self->experiment, so_names_at(&app->commands, self->commands_passed++), &app->error);
    if (ok)
        return true;
    cli_yield_to_rescue();
    so_network_free(*network);
    return so_fail(error, app->error.status, "%s", app->error.message);
}

/* More networks may follow in a stream, so until it ends the time left is only that of those read.
 */
static void show_progress(void *context, uint64_t runs_done, uint64_t cycles_done)
{
    const driver *self = context;
    double planned = (double)self->networks_read * (double)rates.count * (double)runs;
    planned = ceil(planned / (double)SO_MAX(shard[1], 1));
    planned *= (double)protocol.cycles[0] + (double)protocol.cycles[1] + (double)protocol.cycles[2];
    double left = 0;
    if (cycles_done > 0)
        left = difftime(time(NULL), self->started) * (planned / (double)cycles_done - 1);
    char estimate[32] = "";
    if (left >= 2)
        snprintf(estimate, sizeof estimate, ", %.0f %s%s left", left < 100 ? left : left / 60,
                 left < 100 ? "s" : "min", self->has_read_all ? "" : " or more");
    cli_progress("%llu runs and %llu cycles done%s", (unsigned long long)runs_done,
                 (unsigned long long)cycles_done, estimate);
}

static void keep_finished_runs(void *context)
{
    const driver *self = context;
    const char *path = self->app->output_path;
    so_error error = {.on_note = self->app->error.on_note, .context = self->app->error.context};
    uint64_t kept;
    if (!so_experiment_interrupt(self->experiment, &kept, &error) ||
        (kept > 0 && !cli_outputs_keep_partial(&error)))
        so_warn(&error, "interrupted, and the finished runs are lost: %s", error.message);
    else if (kept > 0)
        so_warn(&error, "interrupted; %llu finished %s in %s%s, for so-summary --partial",
                (unsigned long long)kept, kept == 1 ? "run is" : "runs are",
                cli_output_is_replaced(path) ? path : "the trace",
                cli_output_is_replaced(path) ? ".partial" : "");
}

static bool open_output(cli *app, so_experiment *experiment, so_experiment_output output,
                        const char *path)
{
    const char *name;
    FILE *file = cli_output_open(path, &name, &app->error);
    if (file)
        so_experiment_set_output(experiment, output, file, name);
    return file != NULL;
}

static bool configure(cli *app, so_experiment *experiment)
{
    so_experiment_set_rate_warning(experiment, !cli_given(app, "rate"));
    so_experiment_set_auto_cap(experiment, !cli_given(app, "cap") && isfinite(protocol.cap));
    so_experiment_set_runs(experiment, runs);
    so_experiment_set_threads(experiment, threads);
    so_experiment_set_tag(experiment, tag);
    so_experiment_set_verbose(experiment, verbose);
    so_experiment_set_states_cycle(experiment, states_cycle);
    so_experiment_set_existing_only(experiment, saved_edges.chosen == 1);
    so_experiment_set_keep_original(experiment, keeps_original);
    if (cli_given(app, "clamp-phases"))
        so_experiment_set_clamp_phases(experiment, clamps_act[SO_BEFORE], clamps_act[SO_LEARNING],
                                       clamps_act[SO_AFTER]);
    for (const cli_rate *rate = rates.rate; rate < rates.rate + rates.count; rate++)
        if (!so_experiment_add_rate(experiment, rate->rule, rate->value, &app->error))
            return false;
    for (size_t k = 0; rules[k].name; k++)
        if (!so_experiment_set_rule(experiment, rules[k].name, rules[k].value, &app->error))
            return false;
    return (!clamp_path || so_experiment_read_clamps(experiment, clamp_path, &app->error)) &&
           open_output(app, experiment, SO_TRACE_OUTPUT, app->output_path) &&
           (!states_path || open_output(app, experiment, SO_STATES_OUTPUT, states_path)) &&
           (!save_path || open_output(app, experiment, SO_LEARNED_OUTPUT, save_path));
}

static bool run(cli *app, so_experiment *experiment)
{
    driver self = {.app = app, .experiment = experiment};
    so_experiment_set_progress(experiment, show_progress, &self);
    so_error error = app->error; /* the tool's own is in use by the thread that reads */
    cli_rescue_begin(keep_finished_runs, &self);
    bool ok = so_experiment_run_stream(experiment, next_network, &self, &error);
    cli_rescue_end();
    return ok || so_fail(&app->error, error.status, "%s", error.message);
}

static bool check_usage(cli *app)
{
    if (states_cycle && !states_path)
        return cli_fail_usage(app, "--states-cycle needs --states");
    if (groups_path && !clamp_path)
        return cli_fail_usage(app, "--groups needs --clamp");
    if (keeps_original && !save_path)
        return cli_fail_usage(app, "--keep-original needs --save");
    if (cli_given(app, "keep-signs") && cli_given(app, "plastic") &&
        protocol.plastic == SO_PLASTIC_ALL)
        return cli_fail_usage(app, "only real edges have a sign to keep, so --keep-signs cannot go "
                                   "with --plastic all");
    return save_path || !cli_given(app, "save-edges") ||
           cli_fail_usage(app, "--save-edges needs --save");
}

bool cli_run_experiment(cli *app, so_model *model, double rate, double cap)
{
    if (!cli_given(app, "rate"))
        rates.rate[rates.count++] = (cli_rate){isnan(rate) ? SO_RATE_SCALED : SO_RATE_NUMBER, rate};
    if (!cli_given(app, "cap"))
        protocol.cap = cap;
    protocol.plastic = (so_plastic)plastic.chosen;
    so_experiment *experiment =
        model && check_usage(app) ? so_experiment_new(model, &protocol, &app->error) : NULL;
    so_node_table *groups = NULL;
    if (experiment && groups_path) {
        groups = so_node_table_read_text(groups_path, &app->error);
        so_experiment_set_groups(experiment, groups);
    }
    bool ok = experiment && (groups || !groups_path) && configure(app, experiment) &&
              run(app, experiment);
    so_experiment_free(experiment);
    so_node_table_free(groups);
    so_model_free(model);
    return ok;
}
