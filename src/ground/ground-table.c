/* The ground table and the table of ground states, which so-ground(1) describes. */
#include <selfopt/ground.h>

#include "base/random.h"
#include "network/fingerprint.h"

#include <inttypes.h>
#include <stdlib.h>

struct so_ground_writer {
    so_results *results;
    const char *name;
    so_ground_layout layout;
    so_names commands;
    uint64_t nodes; /* a hash of the names that head the open section of a table of states */
    bool warned;
};

so_ground_writer *so_ground_writer_new(FILE *file, const char *name, so_ground_layout layout,
                                       so_error *error)
{
    so_ground_writer *writer = SO_NEW(so_ground_writer, error, .name = name, .layout = layout);
    if (writer && (writer->results = so_results_new(file, name, error)))
        return writer;
    free(writer);
    return NULL;
}

bool so_ground_writer_add_command(so_ground_writer *writer, const char *command, so_error *error)
{
    return so_names_add(&writer->commands, command, NULL, error);
}

/* `network` is NULL for a table with no rows. */
static bool begin_section(so_ground_writer *writer, const so_network *network, so_error *error)
{
    so_results *results = writer->results;
    bool of_states = writer->layout == SO_GROUND_STATES_TABLE;
    if (so_results_have_begun(results))
        return so_results_add_commands(results, &writer->commands, error);
    if (!so_results_begin(results, of_states ? "states" : "ground", &writer->commands, error))
        return false;
    if (of_states) {
        so_results_put_keys(results, "network replicate run rate phase cycle step");
        for (size_t node = 0; network && node < so_network_node_count(network); node++)
            so_results_put_text(results, so_network_node_name(network, node));
    } else {
        so_results_put_keys(results, "network replicate scope");
        so_results_put_headings(results, "energy exact");
        if (writer->layout == SO_GROUND_TABLE_WITH_HASHES)
            so_results_put_headings(results, "state");
        so_results_put_headings(results, "alike unstable");
    }
    return so_results_end_row(results, error);
}

/* A table of states has a column for each node, so a network with other nodes ends its section. */
static bool end_section_of_other_nodes(so_ground_writer *writer, const so_network *network,
                                       so_error *error)
{
    uint64_t before = writer->nodes;
    writer->nodes = 0;
    for (size_t node = 0; node < so_network_node_count(network); node++)
        writer->nodes = so_hash_string(writer->nodes, so_network_node_name(network, node));
    if (!so_results_have_begun(writer->results) || writer->nodes == before)
        return true;
    if (!writer->warned)
        so_warn(error,
                "%s: the networks have different nodes, so it holds several tables, whose columns "
                "pandas and R would mix up; read it with so-activity, or write one file for each "
                "set of nodes",
                writer->name);
    writer->warned = true;
    return so_results_end_section(writer->results, error);
}

static bool put_energy_row(so_ground_writer *writer, const so_network *network,
                           const so_ground *ground, size_t scope, so_error *error)
{
    so_results *results = writer->results;
    so_results_put_text(results, so_network_label(network));
    so_results_put_count(results, so_network_replicate(network));
    so_results_put_text(results, so_network_scope_name(network, scope));
    /* Adding 0 turns -0 into 0. */
    so_results_put_number(results, so_ground_energy(ground, scope) + 0.0, SO_TRACE_DIGITS);
    so_results_put_count(results, so_ground_is_exact(ground, scope));
    if (writer->layout == SO_GROUND_TABLE_WITH_HASHES) {
        char hash[sizeof "s0123456789abcdef"];
        (void)snprintf(hash, sizeof hash, "s%016" PRIx64, so_ground_hash(ground, scope));
        so_results_put_text(results, hash);
    }
    so_results_put_number(results, so_ground_alike(ground, scope) + 0.0, SO_TRACE_DIGITS);
    so_results_put_count(results, so_ground_unstable(ground, scope));
    return so_results_end_row(results, error);
}

/* The row reads as the only cycle of a run that does not learn. */
static bool put_state_row(so_results *results, const so_network *network, const so_ground *ground,
                          so_error *error)
{
    const signed char *state = so_ground_state(ground, 0);
    so_results_put_run(results, &(so_run_name){.label = so_network_label(network),
                                               .replicate = so_network_replicate(network),
                                               .run = 1});
    so_results_put_headings(results, "ground 1 NA");
    for (size_t node = 0; node < so_network_node_count(network); node++)
        so_results_put_text(results, state[node] > 0 ? "1" : "-1");
    return so_results_end_row(results, error);
}

bool so_ground_writer_add(so_ground_writer *writer, const so_network *network,
                          const so_ground *ground, so_error *error)
{
    bool of_states = writer->layout == SO_GROUND_STATES_TABLE;
    if ((of_states && !end_section_of_other_nodes(writer, network, error)) ||
        !begin_section(writer, network, error) ||
        !so_results_mark_network(writer->results, NULL, network, error))
        return false;
    if (of_states)
        return put_state_row(writer->results, network, ground, error);
    for (size_t scope = 0; scope < so_ground_scope_count(ground); scope++)
        if (!put_energy_row(writer, network, ground, scope, error))
            return false;
    return true;
}

bool so_ground_writer_finish(so_ground_writer *writer, so_error *error)
{
    return begin_section(writer, NULL, error) && so_results_end(writer->results, error);
}

void so_ground_writer_free(so_ground_writer *writer)
{
    if (!writer)
        return;
    so_results_free(writer->results);
    so_names_free(&writer->commands);
    free(writer);
}
