#include "base/number.h"
#include "cli/values.h"

#include <selfopt/rewire.h>

#include <math.h>

static bool within_clusters, partners, strengths;
static double fraction;
static uint64_t swaps = 10, replicates = 1, seed = 1;
static so_rewiring *rewiring;

/* Over all the networks: the sum of the swaps, and the worst fit. */
static so_rewired overall = {0, NAN, NAN, NAN};
static uint64_t networks;

static const cli_option options[] = {
    CLI_OPTION("within-clusters", NULL, cli_flag, &within_clusters,
               "rewire each cluster by itself, and keep the edges between"),
    CLI_OPTION("partners", NULL, cli_flag, &partners,
               "keep each node's numbers of in, out and mutual partners"),
    CLI_OPTION("strengths", NULL, cli_flag, &strengths,
               "keep each node's sums of weights too, closely"),
    CLI_OPTION("swaps", "N", cli_positive_count, &swaps, "swaps to try for each edge (10)"),
    CLI_OPTION("symmetrise", "F", cli_fraction, &fraction,
               "in place of swaps, move F/2 of each weight to the reverse edge"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&seed),
    {0}};

static bool change(cli *app, so_network **network)
{
    so_rewired outcome;
    if (!so_rewire(*network, rewiring, &outcome, &app->error))
        return false;
    networks++;
    overall = (so_rewired){overall.swaps + outcome.swaps,
                           fmin(overall.in_correlation, outcome.in_correlation),
                           fmin(overall.out_correlation, outcome.out_correlation),
                           fmax(overall.strength_error, outcome.strength_error)};
    return true;
}

static so_number_text correlation_text(double correlation)
{
    return isnan(correlation) ? (so_number_text){"NA"} : so_rounded(correlation, 6);
}

static void report(const cli *app)
{
    if (cli_given(app, "swaps"))
        so_note(&app->error, "made %.0f swaps%s", (double)overall.swaps / (double)networks,
                networks > 1 ? " in a network, on average" : "");
    if (strengths)
        so_note(&app->error,
                "%sstrengths are off by %s%% of their mean; they correlate with the originals at "
                "%s (in) and %s (out)",
                networks > 1 ? "at worst, " : "", so_rounded(100 * overall.strength_error, 2).text,
                correlation_text(overall.in_correlation).text,
                correlation_text(overall.out_correlation).text);
}

static bool symmetrise(cli *app, so_network **network)
{
    so_network *result = so_symmetrise(*network, fraction, &app->error);
    if (!result)
        return false;
    so_network_free(*network);
    *network = result;
    return true;
}

static bool symmetrise_all(cli *app)
{
    static const char *const FOR_SWAPS[] = {"within-clusters", "partners",   "strengths",
                                            "swaps",           "replicates", "seed"};
    for (size_t k = 0; k < SO_COUNT(FOR_SWAPS); k++)
        if (cli_given(app, FOR_SWAPS[k]))
            return cli_fail_usage(app,
                                  "--symmetrise draws nothing at random, so --%s means nothing "
                                  "with it; to do both, pipe one so-rewire into another",
                                  FOR_SWAPS[k]);
    return cli_filter(app, 1, symmetrise);
}

static bool run(cli *app)
{
    if (cli_given(app, "symmetrise"))
        return symmetrise_all(app);
    rewiring = so_rewiring_new(&app->error);
    if (!rewiring)
        return false;
    so_rewiring_set_within_clusters(rewiring, within_clusters);
    so_rewiring_set_partners(rewiring, partners);
    so_rewiring_set_strengths(rewiring, strengths);
    so_rewiring_set_swaps(rewiring, swaps);
    so_rewiring_set_seed(rewiring, seed);
    bool ok = cli_filter(app, replicates, change);
    if (ok && networks > 0)
        report(app);
    so_rewiring_free(rewiring);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-rewire", "[FILE]...",
                           "Rewire networks at random, keeping degrees, weights and types,\n"
                           "or make their connections reciprocal.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}
