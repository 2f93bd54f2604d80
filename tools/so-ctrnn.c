#include "cli/experiment.h"
#include "cli/values.h"

#include <selfopt/ctrnn.h>

static so_ctrnn settings;
static cli_choice update = {(const char *const[]){"together", "sweep", "single", NULL},
                            SO_UPDATE_TOGETHER};

static bool parse_interval(const char *text, void *target, so_error *error)
{
    double ends[2];
    if (!cli_pair(text, ends, error))
        return false;
    *(so_interval *)target = (so_interval){ends[0], ends[1]};
    return true;
}

/* A single number is the size of a range about 0. */
static bool parse_range(const char *text, void *target, so_error *error)
{
    so_interval *range = target;
    if (!parse_interval(text, range, error))
        return false;
    if (!strchr(text, ':'))
        range->low = -range->high;
    return true;
}

static const cli_option options[] = {
    CLI_OPTION("time", "T", cli_positive_real, &settings.time, "relax for this long (500)"),
    CLI_OPTION("dt", "STEP", cli_positive_real, &settings.dt, "the step of Euler's method (0.1)"),
    CLI_OPTION("range", "X|LOW:HIGH", parse_range, &settings.range,
               "reset states between -X and X (20)"),
    CLI_OPTION("tau", "LOW:HIGH", parse_interval, &settings.tau,
               "draw time constants between these (1:10)"),
    CLI_OPTION("gain", "LOW:HIGH", parse_interval, &settings.gain,
               "draw gains between these (10:20)"),
    CLI_OPTION("update", "HOW", cli_word, &update,
               "what a step moves: together, sweep or single (together)"),
    {0}};

static bool run(cli *app)
{
    settings.update = (so_update)update.chosen;
    return cli_run_experiment(app, so_ctrnn_model(&settings, &app->error), 0.001, 1);
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-ctrnn", "[FILE]...",
                           "Self-optimise each network as a continuous-time recurrent neural\n"
                           "network, and write the trace. The rate is 0.001 unless given.",
                           options, cli_experiment_options};
    settings = so_ctrnn_defaults();
    return cli_main(&tool, argc, argv, run);
}
