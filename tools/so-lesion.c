#include "base/number.h"
#include "cli/values.h"

#include <selfopt/lesion.h>

static so_screen *screen;
static const char *nodes_source, *groups_source, *column, *top_counts;
static bool each;
static uint64_t shams, seed = 1;

/* --nodes, --edges and --scale may be repeated, so they go into the screen as they are parsed. */
static bool has_screen(so_error *error)
{
    return screen || (screen = so_screen_new(error));
}

static bool parse_nodes(const char *text, void *unused, so_error *error)
{
    (void)unused;
    return cli_text(text, &text, error) && has_screen(error) &&
           so_screen_add_nodes(screen, text, error);
}

static bool parse_edges(const char *text, void *unused, so_error *error)
{
    (void)unused;
    if (!strchr(text, '>'))
        return cli_expected(error, "SOURCES>TARGETS in quotes, such as 'AVD>AVA'");
    return has_screen(error) && so_screen_add_edges(screen, text, error);
}

static bool parse_scale(const char *text, void *unused, so_error *error)
{
    (void)unused;
    char part[2 * SO_NUMBER_SIZE];
    cli_choice synapses = {so_synapses_names, 0};
    cli_split(&text, '=', part, sizeof part);
    bool ok = text && cli_word(part, &synapses, error) && has_screen(error);
    for (double factor; ok && text;) {
        cli_split(&text, ',', part, sizeof part);
        ok = so_parse_real(part, &factor) && factor >= 0 &&
             so_screen_add_scale(screen, (so_synapses)synapses.chosen, factor, error);
    }
    return ok || cli_expected(error, "chemical, electrical, excitatory or inhibitory, with factors "
                                     "from 0 up, such as electrical=0,0.5,2");
}

static const cli_option options[] = {
    CLI_OPTION("nodes", "LIST", parse_nodes, NULL, "remove these nodes, classes or groups"),
    CLI_OPTION("nodes-file", "FILE", cli_text, &nodes_source, "remove those that a table lists"),
    CLI_OPTION("top", "COUNTS", cli_text, &top_counts, "remove only its top rows by --column"),
    CLI_OPTION("edges", "'A>B'", parse_edges, NULL,
               "cut the connections from some nodes to others"),
    CLI_OPTION("each", NULL, cli_flag, &each, "one lesion for each name, or for each node"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups_source,
               "remove each group of a table, such as worm"),
    CLI_OPTION("column", "NAME", cli_text, &column, "the column for --groups or --top"),
    CLI_OPTION("scale", "TYPE=FACTORS", parse_scale, NULL,
               "multiply the weights of a type of synapse"),
    CLI_OPTION("sham", "N", cli_count, &shams, "add N random lesions of each one's size (0)"),
    CLI_SEED(&seed),
    {0}};

static bool check_usage(cli *app)
{
    if (!screen && !nodes_source && !groups_source && !each)
        return cli_fail_usage(app,
                              "give --nodes, --nodes-file, --edges, --each, --groups or --scale");
    if (top_counts && (!nodes_source || !column || groups_source))
        return cli_fail_usage(app, "--top needs --nodes-file and --column, and takes no --groups");
    return !column || groups_source || top_counts ||
           cli_fail_usage(app, "--column needs --groups or --top");
}

static bool add_tops(cli *app)
{
    for (const char *rest = top_counts; rest;) {
        char part[SO_NUMBER_SIZE];
        uint64_t count;
        cli_split(&rest, ',', part, sizeof part);
        if (!so_parse_count(part, &count) || count == 0)
            return cli_fail_usage(app, "--top: '%s' is not a list of counts, such as 5,10",
                                  top_counts);
        if (!so_screen_add_top(screen, (size_t)count, column, &app->error))
            return false;
    }
    return true;
}

static bool write_lesions(cli *app, const so_network *intact)
{
    bool ok = so_screen_plan(screen, intact, &app->error);
    for (size_t i = 0; ok && i < so_screen_count(screen); i++) {
        so_network *lesioned = so_screen_network(screen, i, &app->error);
        ok = lesioned && cli_write_network(app, lesioned);
        so_network_free(lesioned);
    }
    return ok;
}

static bool run(cli *app)
{
    so_node_table *nodes = NULL, *groups = NULL;
    bool ok = check_usage(app) && has_screen(&app->error) && add_tops(app) &&
              (!nodes_source || (nodes = so_node_table_read_list(nodes_source, &app->error))) &&
              (!groups_source || (groups = so_node_table_read(groups_source, &app->error)));
    if (ok) {
        so_screen_set_node_table(screen, nodes);
        so_screen_set_groups(screen, groups, column);
        so_screen_set_each(screen, each);
        so_screen_set_shams(screen, (size_t)shams);
        so_screen_set_seed(screen, seed);
    }
    for (so_network *intact; ok && (intact = cli_next_network(app));) {
        ok = write_lesions(app, intact);
        so_network_free(intact);
    }
    so_node_table_free(nodes);
    so_node_table_free(groups);
    return ok && cli_ok(app) && cli_begin_networks(app);
}

int main(int argc, char **argv)
{
    const cli_tool tool = {
        "so-lesion", "[FILE]...",
        "Write each network intact, and then with nodes removed, connections\n"
        "cut or synapses scaled. Signs, clusters and rates stay the intact ones.",
        options, NULL};
    int status = cli_main(&tool, argc, argv, run);
    so_screen_free(screen);
    return status;
}
