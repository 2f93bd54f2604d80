/* The value of --rate: a list whose items are a number, "scaled", "auto", a multiple such as
 * "0.3auto", or a log-spaced range FROM:TO:COUNT of numbers or of multiples. */
#ifndef CLI_RATES_H
#define CLI_RATES_H

#include "cli/cli.h"

#include <selfopt/experiment.h>

enum { CLI_MOST_RATES = 1000 };

typedef struct {
    so_rate_rule rule;
    double value;
} cli_rate;

typedef struct {
    cli_rate rate[CLI_MOST_RATES];
    size_t count;
} cli_rate_list;

cli_parser cli_rates; /* cli_rate_list */

#endif
