#include "base/threads.h"
#include "cli/progress.h"
#include "cli/values.h"
#include "ground/ground-table.h"

/* Networks are searched in batches: enough to keep the threads busy, within a share of memory. */
enum { MOST_NETWORKS = 1024, NETWORKS_PER_THREAD = 16, BYTES_PER_EDGE = 1024 };

static so_survey survey = {.search = {.effort = 1, .seed = 1}};
static uint64_t threads;

static const cli_option options[] = {
    CLI_OPTION("effort", "X", cli_positive_real, &survey.search.effort,
               "search X times as long (1)"),
    CLI_OPTION("monitor", NULL, cli_flag, &survey.monitor, "search each cluster too"),
    CLI_SEED(&survey.search.seed),
    CLI_THREADS(&threads),
    {0}};

static size_t read_batch(cli *app, so_network **batch)
{
    size_t count = 0,
           most = NETWORKS_PER_THREAD * SO_MIN(survey.threads, MOST_NETWORKS / NETWORKS_PER_THREAD);
    double room = so_memory_limit();
    while (count < most && room > 0 && (batch[count] = cli_next_network(app)))
        room -= BYTES_PER_EDGE * (double)so_network_edge_count(batch[count++]);
    return count;
}

static bool run(cli *app)
{
    survey.threads = so_thread_count(threads);
    so_network *batch[MOST_NETWORKS];
    for (size_t done = 0, count = 1; count > 0; done += count) {
        cli_progress("%zu networks searched", done);
        count = read_batch(app, batch);
        bool ok = cli_ok(app) && cli_begin(app, "ground", so_ground_header) &&
                  so_put_grounds(&app->text, batch, count, &survey, &app->error) && cli_spill(app);
        for (size_t k = 0; k < count; k++)
            so_network_free(batch[k]);
        if (!ok)
            return false;
    }
    return true;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-ground", "[FILE]...", "Find the lowest energy of each network.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}
