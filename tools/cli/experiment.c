#include "cli/experiment.h"

#include "base/number.h"
#include "base/random.h"
#include "base/threads.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/values.h"
#include "experiment/clamps.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_RATES = 1000, RANGE_DIGITS = 4 };

static double rates[MOST_RATES];
static so_experiment experiment = {
    .protocol = {.cycles = {1000, 1000, 1000}, .seed = 1}, .rates = rates, .runs = 1};
static cli_choice plastic = {(const char *const[]){"all", "others", "existing", NULL}, 0};
static cli_choice saved_edges = {(const char *const[]){"all", "existing", NULL}, 0};
static const char *clamp_path, *states_path, *save_path;
static uint64_t threads, sweep;
static so_table clamps;

/* FROM:TO:COUNT. The rates between the ends are rounded, so that they can be typed again. */
static bool add_range(const char *text)
{
    char part[2][64];
    double from, to;
    uint64_t count;
    cli_split(&text, ':', part[0], sizeof part[0]);
    cli_split(&text, ':', part[1], sizeof part[1]);
    if (!text || !so_parse_real(part[0], &from) || !so_parse_real(part[1], &to) ||
        !so_parse_count(text, &count) || count < 2 || count > MOST_RATES - experiment.rate_count ||
        from == 0 || !isnormal(to / from) || to / from < 0)
        return false;
    rates[experiment.rate_count++] = from;
    for (uint64_t i = 1; i + 1 < count; i++) {
        double rate = from * pow(to / from, (double)i / (double)(count - 1));
        if (!so_parse_real(so_rounded(rate, RANGE_DIGITS).text, &rates[experiment.rate_count++]))
            return false;
    }
    rates[experiment.rate_count++] = to;
    return true;
}

static bool add_rates(const char *text)
{
    if (strchr(text, ':'))
        return add_range(text);
    double rate = NAN;
    if (experiment.rate_count == MOST_RATES ||
        (strcmp(text, "scaled") != 0 && !so_parse_real(text, &rate)))
        return false;
    rates[experiment.rate_count++] = rate + 0.0;
    return true;
}

static bool parse_rates(const char *text, void *target, so_error *error)
{
    (void)target;
    experiment.rate_count = 0;
    for (char part[128]; text;) {
        cli_split(&text, ',', part, sizeof part);
        if (!add_rates(part))
            return cli_expected(error,
                                "a list of up to %d rates, each a number, 'scaled', or "
                                "FROM:TO:COUNT with ends of one sign and a count from 2",
                                MOST_RATES);
    }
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
    (void)target;
    uint64_t parts[2];
    if (!parse_counts(text, '/', parts, 2) || parts[0] < 1 || parts[0] > parts[1])
        return cli_expected(error, "K/N, with K from 1 to N");
    experiment.shard = parts[0];
    experiment.shard_count = parts[1];
    return true;
}

static bool parse_tag(const char *text, void *target, so_error *error)
{
    return (cli_text(text, target, error) && !strchr(text, '/')) ||
           cli_expected(error, "some text without a slash");
}

const cli_option cli_experiment_options[] = {
    CLI_OPTION("rate", "RATES", parse_rates, NULL,
               "a list of rates: X, scaled or log-spaced FROM:TO:COUNT"),
    CLI_OPTION("cycles", "B,L,A", parse_cycles, experiment.protocol.cycles,
               "cycles before, during and after learning (1000 each)"),
    CLI_OPTION("plastic", "WHICH", cli_word, &plastic,
               "what learns: all, others or existing (all)"),
    CLI_OPTION("cap", "X|none", cli_limit, &experiment.protocol.cap,
               "keep learning weights within -X and X (1)"),
    CLI_OPTION("clamp", "FILE", cli_text, &clamp_path, "hold the nodes of a table at its states"),
    CLI_OPTION("runs", "N", cli_positive_count, &experiment.runs, "run each network N times (1)"),
    CLI_SEED(&experiment.protocol.seed),
    CLI_OPTION("monitor", NULL, cli_flag, &experiment.protocol.monitor, "score each cluster too"),
    CLI_OPTION("tag", "TEXT", parse_tag, &experiment.tag, "add /tag=TEXT to the labels written"),
    CLI_UNRECORDED("states", "FILE", cli_text, &states_path, "write each cycle's final state"),
    CLI_UNRECORDED("states-cycle", "N", cli_positive_count, &experiment.states_cycle,
                   "write every step of cycle N there instead"),
    CLI_UNRECORDED("save", "FILE", cli_text, &save_path, "write the learned networks"),
    CLI_OPTION("save-edges", "WHICH", cli_word, &saved_edges, "save all or existing edges (all)"),
    CLI_UNRECORDED("shard", "K/N", parse_shard, NULL, "make every Nth run, from the Kth"),
    CLI_THREADS(&threads),
    CLI_UNRECORDED("verbose", NULL, cli_flag, &experiment.verbose,
                   "say how each network is run, and in what memory"),
    {0}};

/* The names of the input files are left out, since shards may reach one file by several paths. */
static uint64_t hash_sweep(const cli *app)
{
    uint64_t hash = app->options_hash;
    for (size_t i = 0; i < app->commands.count; i++)
        hash = so_hash_string(hash, so_names_at(&app->commands, i));
    return hash;
}

static bool next_subject(void *context, so_subject *subject, so_error *error)
{
    cli *app = context;
    subject->network = cli_next_network(app);
    if (!sweep)
        sweep = hash_sweep(app);
    if (!cli_ok(app) || !cli_record_command(app))
        return so_fail(error, app->error.status, "%s", app->error.message);
    return !clamp_path || !subject->network || so_clamps_apply(&clamps, subject, error);
}

static void show_progress(void *context, uint64_t runs, uint64_t cycles)
{
    (void)context;
    cli_progress("%llu runs and %llu cycles done", (unsigned long long)runs,
                 (unsigned long long)cycles);
}

static bool open_sink(cli *app, size_t which, const char *path)
{
    so_sink *sink = &experiment.sinks[which];
    sink->file = cli_output_open(path, &sink->name, &app->error);
    return sink->file != NULL;
}

static bool prepare(cli *app)
{
    if (experiment.states_cycle && !states_path)
        return cli_fail_usage(app, "--states-cycle needs --states");
    if (cli_given(app, "save-edges") && !save_path)
        return cli_fail_usage(app, "--save-edges needs --save");
    experiment.protocol.plastic = (so_plastic)plastic.chosen;
    experiment.existing_only = saved_edges.chosen == 1;
    experiment.threads = so_thread_count(threads);
    experiment.commands = &app->commands;
    experiment.sweep = &sweep;
    experiment.context = app;
    experiment.next = next_subject;
    experiment.on_progress = show_progress;
    return (!clamp_path || so_clamps_read(&clamps, clamp_path, &app->error)) &&
           open_sink(app, SO_TRACE_SINK, app->output_path) &&
           (!states_path || open_sink(app, SO_STATES_SINK, states_path)) &&
           (!save_path || open_sink(app, SO_LEARNED_SINK, save_path));
}

bool cli_run_experiment(cli *app, so_model *model, double rate, double cap)
{
    if (!cli_given(app, "rate"))
        rates[experiment.rate_count++] = rate;
    if (!cli_given(app, "cap"))
        experiment.protocol.cap = cap;
    experiment.model = model;
    so_error error = app->error; /* the tool's own is in use by the thread that reads */
    bool ok = model && prepare(app);
    if (ok && !so_experiment_run(&experiment, &error))
        ok = so_fail(&app->error, error.status, "%s", error.message);
    so_table_free(&clamps);
    so_model_free(model);
    return ok;
}
