/* What so-hopfield and so-ctrnn share: the options of the protocol, and running it. */
#ifndef CLI_EXPERIMENT_H
#define CLI_EXPERIMENT_H

#include "cli/cli.h"

#include <selfopt/run.h>

/* For cli_tool.more_options. */
extern const cli_option cli_experiment_options[];

/* An option that sets the learning rule of the same name. */
cli_parser cli_rule;
#define CLI_RULE(name, value, help) CLI_OPTION(name, value, cli_rule, name, help)

/* Runs the model on every network of the inputs, and frees it. A NULL model is a failure that is
 * already in app->error. The last two stand where --rate and --cap are not given; a rate of NAN is
 * each network's scaled rate. */
bool cli_run_experiment(cli *app, so_model *model, double rate, double cap);

#endif
