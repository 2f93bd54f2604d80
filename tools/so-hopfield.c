#include "cli/experiment.h"
#include "cli/values.h"

#include <selfopt/hopfield.h>

#include <math.h>

static so_hopfield settings;
static double temperatures[2];
static cli_choice activation = {(const char *const[]){"sign", "sigmoid", "tanh", "linear", NULL},
                                0};
static cli_choice form = {(const char *const[]){"auto", "dense", "sparse", NULL}, 0};

static const cli_option options[] = {
    CLI_OPTION("steps", "N", cli_positive_count, &settings.steps,
               "steps in a relaxation (64 for each node)"),
    CLI_OPTION("temperature", "T[:END]", cli_pair, temperatures,
               "accept flips at random; END makes T fall (0)"),
    CLI_OPTION("activation", "NAME", cli_word, &activation, "sign, sigmoid, tanh or linear (sign)"),
    CLI_OPTION("learn-every-step", NULL, cli_flag, &settings.learn_every_step,
               "learn after each step, at rate / steps"),
    CLI_RULE("reciprocate", "RATE|auto", "also learn to make connections two-way"),
    CLI_OPTION("form", "NAME", cli_word, &form, "hold the weights dense or sparse (auto)"),
    {0}};

static const cli_tool tool = {
    "so-hopfield", "[FILE]...",
    "Self-optimise each network with Hopfield dynamics, and write the trace.\n"
    "The rate is scaled to the network's size unless it is given.",
    options, cli_experiment_options};

static bool run(cli *app)
{
    settings.activation = (so_activation)activation.chosen;
    settings.form = (so_form)form.chosen;
    settings.temperature = temperatures[0];
    settings.final_temperature = temperatures[1];
    return cli_run_experiment(app, so_hopfield_model(&settings, &app->error), NAN,
                              settings.activation == SO_TANH ? INFINITY : 1);
}

int main(int argc, char **argv)
{
    return cli_main(&tool, argc, argv, run);
}
