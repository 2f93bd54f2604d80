/* Parsers for the values that options commonly take. Each comment gives the target's type. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "cli/cli.h"

cli_parser cli_flag;             /* bool */
cli_parser cli_text;             /* const char *, not empty */
cli_parser cli_count;            /* uint64_t */
cli_parser cli_positive_count;   /* uint64_t, from 1 */
cli_parser cli_real;             /* double */
cli_parser cli_nonnegative_real; /* double, from 0 */
cli_parser cli_positive_real;    /* double, above 0 */
cli_parser cli_fraction;         /* double, from 0 to 1 */
cli_parser cli_limit;            /* double, above 0; "none" is INFINITY */
cli_parser cli_pair;             /* double[2], from "A:B"; a single number gives both */
cli_parser cli_word;             /* cli_choice */

typedef struct {
    const char *const *words; /* ends with NULL */
    size_t chosen;
} cli_choice;

/* For a parser of a tool's own: fails, saying what was expected. */
#define cli_expected(error, ...) so_fail(error, SO_BAD_USAGE, __VA_ARGS__)

/* Copies the text up to a separator into `part`, and moves *text past it, or to NULL after the
 * last part. A part too long for `size` comes out empty. */
void cli_split(const char **text, char separator, char *part, size_t size);

/* The options that several tools have. */
#define CLI_SEED(target) CLI_OPTION("seed", "N", cli_count, target, "seed the random numbers (1)")
#define CLI_REPLICATES(target)                                                                     \
    CLI_OPTION("replicates", "N", cli_positive_count, target, "make N replicates of each (1)")
#define CLI_THREADS(target)                                                                        \
    CLI_UNRECORDED("threads", "N", cli_positive_count, target, "use N threads (all cores)")

#endif
