#include "cli/values.h"
#include "formats/annotations/cluster-table.h"
#include "network/clusters.h"
#include "network/community/detect.h"
#include "network/transform/isolate.h"

#include <sys/stat.h>

static so_detection detection = {.seed = 1};
static cli_choice method = {so_detection_names, SO_LEIDEN};
static const char *partition_source, *isolated;
static bool drops_unlisted, shuffles;
static uint64_t replicates = 1;
static so_table partition;

static const cli_option options[] = {
    CLI_OPTION("drop-unlisted", NULL, cli_flag, &drops_unlisted,
               "drop the nodes that PARTITION gives no cluster"),
    CLI_OPTION("detect", "METHOD", cli_word, &method, "find clusters, by leiden or infomap"),
    CLI_OPTION("resolution", "X", cli_positive_real, &detection.resolution,
               "above 1, leiden finds smaller clusters (1)"),
    CLI_OPTION("keep-pairs", NULL, cli_flag, &detection.keep_pairs,
               "detect left and right partners as one"),
    CLI_OPTION("shuffle", NULL, cli_flag, &shuffles, "deal the nodes anew, keeping the sizes"),
    CLI_OPTION("isolate", "all|LIST", cli_text, &isolated, "write these clusters as networks"),
    CLI_REPLICATES(&replicates),
    CLI_SEED(&detection.seed),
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
    return need(app, "drop-unlisted", partition_source, "a PARTITION") &&
           need(app, "keep-pairs", detects, "--detect") &&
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

static bool change(cli *app, so_network **network)
{
    so_error *error = &app->error;
    return (!partition_source ||
            so_apply_cluster_table(&partition, network, drops_unlisted, error)) &&
           (!cli_given(app, "detect") ||
            so_detect(*network, &detection, &(so_detected){0}, error)) &&
           (!shuffles || so_shuffle_clusters(*network, detection.seed, error)) &&
           (!isolated || isolate(app, network));
}

static bool run(cli *app)
{
    detection.method = (so_detection_method)method.chosen;
    if (app->operand_count > 0 && !is_input(app->operands[0]))
        partition_source = cli_shift(app);
    bool ok =
        check_usage(app) &&
        (!partition_source || so_read_cluster_table(&partition, partition_source, &app->error)) &&
        cli_filter(app, replicates, change);
    so_table_free(&partition);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-cluster", "[PARTITION] [FILE]...",
                           "Give networks clusters, from the built-in sohn, from a table of node,\n"
                           "cluster and parent, or by detection. Then shuffle or isolate them.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}
