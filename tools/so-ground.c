#include "base/threads.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/values.h"

#include <selfopt/ground.h>

/* Networks are searched in batches: enough to keep the threads busy, within a share of memory. */
enum { MOST_NETWORKS = 1024, NETWORKS_PER_THREAD = 16, BYTES_PER_EDGE = 1024 };

static double effort = 1;
static bool monitor;
static const char *states_path;
static uint64_t seed = 1, threads;

static const cli_option options[] = {
    CLI_OPTION("effort", "X", cli_positive_real, &effort, "search X times as long (1)"),
    CLI_OPTION("monitor", NULL, cli_flag, &monitor, "search each cluster too"),
    CLI_UNRECORDED("states", "FILE", cli_text, &states_path, "write each network's ground state"),
    CLI_SEED(&seed),
    CLI_THREADS(&threads),
    {0}};

/* The ground table, and the table of states if there is one. */
static so_ground_writer *writers[2];
static size_t writer_count;

static bool open_writer(cli *app, const char *path, so_ground_layout layout)
{
    const char *name;
    FILE *file = cli_output_open(path, &name, &app->error);
    return file &&
           (writers[writer_count++] = so_ground_writer_new(file, name, layout, &app->error));
}

static bool open_writers(cli *app)
{
    if (!states_path)
        return open_writer(app, app->output_path, SO_GROUND_TABLE);
    return open_writer(app, app->output_path, SO_GROUND_TABLE_WITH_HASHES) &&
           open_writer(app, states_path, SO_GROUND_STATES_TABLE);
}

static bool pass_on_commands(cli *app)
{
    static size_t passed;
    bool ok = cli_record_command(app);
    for (; ok && passed < app->commands.count; passed++)
        for (size_t w = 0; ok && w < writer_count; w++)
            ok = so_ground_writer_add_command(writers[w], so_names_at(&app->commands, passed),
                                              &app->error);
    return ok;
}

static size_t read_batch(cli *app, so_network **batch)
{
    size_t count = 0, most = SO_MIN(NETWORKS_PER_THREAD * threads, MOST_NETWORKS);
    double room = so_memory_limit();
    while (count < most && room > 0 && (batch[count] = cli_next_network(app)))
        room -= BYTES_PER_EDGE * (double)so_network_edge_count(batch[count++]);
    return count;
}

/* Frees the networks. */
static bool search_batch(cli *app, const so_ground_search *search, so_network **batch, size_t count)
{
    so_ground *grounds[MOST_NETWORKS] = {0};
    bool ok = cli_ok(app) && pass_on_commands(app) &&
              so_find_grounds(batch, count, search, grounds, &app->error);
    for (size_t k = 0; k < count; k++) {
        for (size_t w = 0; ok && w < writer_count; w++)
            ok = so_ground_writer_add(writers[w], batch[k], grounds[k], &app->error);
        so_ground_free(grounds[k]);
        so_network_free(batch[k]);
    }
    return ok;
}

static bool search_all(cli *app, so_ground_search *search)
{
    threads = so_thread_count(threads);
    so_ground_search_set_threads(search, threads);
    so_ground_search_set_seed(search, seed);
    so_ground_search_set_monitor(search, monitor);
    bool ok = so_ground_search_set_effort(search, effort, &app->error);
    so_network *batch[MOST_NETWORKS];
    for (size_t done = 0, count = 1; ok && count > 0; done += count) {
        cli_progress("%zu networks searched", done);
        count = read_batch(app, batch);
        ok = search_batch(app, search, batch, count);
    }
    return ok;
}

static bool run(cli *app)
{
    so_ground_search *search = so_ground_search_new(&app->error);
    bool ok = search && open_writers(app) && search_all(app, search);
    for (size_t w = 0; w < writer_count; w++) {
        ok = ok && so_ground_writer_finish(writers[w], &app->error);
        so_ground_writer_free(writers[w]);
    }
    so_ground_search_free(search);
    return ok;
}

int main(int argc, char **argv)
{
    const cli_tool tool = {"so-ground", "[FILE]...", "Find the lowest energy of each network.",
                           options, NULL};
    return cli_main(&tool, argc, argv, run);
}
