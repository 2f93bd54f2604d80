#include "cli/values.h"

#include <selfopt/clusters.h>
#include <selfopt/community.h>

#include <sys/stat.h>

static const char *partition_source, *column, *isolated;
static cli_choice method;
static double resolution;
static bool drops_unlisted, keeps_pairs, is_signed, shuffles;
static uint64_t replicates = 1, seed = 1;
static so_node_table *partition;
static so_detection *detection;

static const cli_option options[] = {
    CLI_OPTION("column", "NAME", cli_text, &column,
               "the column of PARTITION that holds the clusters"),
    CLI_OPTION("drop-unlisted", NULL, cli_flag, &drops_unlisted,
               "drop the nodes that PARTITION gives no cluster"),
    CLI_OPTION("detect", "METHOD", cli_word, &method, "find clusters, by leiden or infomap"),
    CLI_OPTION("resolution", "X", cli_positive_real, &resolution,
               "above 1, leiden finds smaller clusters (1)"),
    CLI_OPTION("keep-pairs", NULL, cli_flag, &keeps_pairs, "detect left and right partners as one"),
    CLI_OPTION("signed", NULL, cli_flag, &is_signed, "let negative weights push nodes apart"),
    CLI_OPTION("shuffle", NULL, cli_flag, &shuffles, "deal the nodes anew, keeping the sizes"),
    CLI_OPTION("isolate", "all|LIST", cli_text, &isolated, "write these clusters as networks"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&seed),
    {0}};

/* PARTITION may be left out, so a first operand that holds networks is an input. Only a regular
 * file can be looked into without using it up. */
static bool is_input(const char *operand)
{
    static const char mark[] = "#selfopt-network";
    char start[sizeof mark] = "";
    struct stat status;
    FILE *file =
        stat(operand, &status) == 0 && S_ISREG(status.st_mode) ? fopen(operand, "rb") : NULL;
    bool is_stream = file && fgets(start, sizeof start, file) && strcmp(start, mark) == 0;
    if (file)
        fclose(file);
    return is_stream || strcmp(operand, "-") == 0;
}

static bool need(cli *app, const char *option, bool is_met, const char *what)
{
    return is_met || !cli_given(app, option) || cli_fail_usage(app, "--%s needs %s", option, what);
}

static bool check_usage(cli *app)
{
    bool detects = cli_given(app, "detect");
    if (!partition_source && !detects && !shuffles && !isolated)
        return cli_fail_usage(
            app, "give a partition, such as sohn, or --detect, --shuffle or --isolate");
    return need(app, "column", partition_source, "a PARTITION") &&
           need(app, "drop-unlisted", partition_source, "a PARTITION") &&
           need(app, "keep-pairs", detects, "--detect") &&
           need(app, "signed", detects && method.chosen == SO_LEIDEN, "--detect leiden") &&
           need(app, "resolution", detects && method.chosen == SO_LEIDEN, "--detect leiden");
}

/* Writes the part before this one, since cli_filter writes the last. */
typedef struct {
    cli *app;
    so_network *last;
} parts;

static bool take_part(void *context, so_network *part)
{
    parts *taken = context;
    bool ok = !taken->last || cli_write_network(taken->app, taken->last);
    so_network_free(taken->last);
    taken->last = part;
    return ok;
}

static bool isolate(cli *app, so_network **network)
{
    parts taken = {app, NULL};
    bool ok = so_isolate(*network, isolated, take_part, &taken, &app->error);
    so_network_free(*network);
    *network = taken.last;
    return ok;
}

static bool apply_partition(so_network **network, so_error *error)
{
    if (!drops_unlisted)
        return so_cluster_by_table(*network, partition, column, error);
    so_network *listed = so_cluster_listed_nodes(*network, partition, column, error);
    so_network_free(*network);
    *network = listed;
    return listed;
}

static bool change(cli *app, so_network **network)
{
    so_error *error = &app->error;
    return (!partition || apply_partition(network, error)) &&
           (!detection || so_network_detect_clusters(*network, detection, error)) &&
           (!shuffles || so_shuffle_clusters(*network, seed, error)) &&
           (!isolated || isolate(app, network));
}

static bool prepare_detection(cli *app)
{
    if (!(detection = so_detection_new((so_detection_method)method.chosen, &app->error)))
        return false;
    so_detection_set_keep_pairs(detection, keeps_pairs);
    so_detection_set_seed(detection, seed);
    if (!so_detection_set_signed(detection, is_signed, &app->error))
        return false;
    return !cli_given(app, "resolution") ||
           so_detection_set_resolution(detection, resolution, &app->error);
}

static bool run(cli *app)
{
    if (app->operand_count > 0 && !is_input(app->operands[0]))
        partition_source = cli_shift(app);
    bool ok =
        check_usage(app) && (!cli_given(app, "detect") || prepare_detection(app)) &&
        (!partition_source || (partition = so_node_table_read(partition_source, &app->error))) &&
        cli_filter(app, replicates, change);
    so_node_table_free(partition);
    so_detection_free(detection);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-cluster", "[PARTITION] [FILE]...",
                           "Give networks clusters, from the built-in sohn, from a table of node,\n"
                           "cluster and parent, or by detection. Then shuffle or isolate them.",
                           options, NULL};
    method.words = so_detection_method_names();
    return cli_main(&tool, argc, argv, run);
}
