/* The ground table and the table of ground states, which so-ground(1) describes. */
#include <selfopt/ground.h>

#include "base/records.h"
#include "network/fingerprint.h"

#include <stdlib.h>

enum { ENERGY_DIGITS = 12 }; /* as in a trace */

struct so_ground_writer {
    FILE *file;
    const char *name;
    so_ground_layout layout;
    so_text text;
    so_text header; /* of the section that is open; empty before the first */
    so_names commands;
    size_t commands_written;
    bool warned;
};

so_ground_writer *so_ground_writer_new(FILE *file, const char *name, so_ground_layout layout,
                                       so_error *error)
{
    so_ground_writer *writer = malloc(sizeof *writer);
    if (writer)
        *writer = (so_ground_writer){.file = file, .name = name, .layout = layout};
    else
        (void)so_fail_memory(error);
    return writer;
}

bool so_ground_writer_add_command(so_ground_writer *writer, const char *command, so_error *error)
{
    return so_names_add(&writer->commands, command, NULL, error);
}

/* `network` is NULL for a table with no rows. */
static void put_header(so_text *text, so_ground_layout layout, const so_network *network)
{
    if (layout == SO_GROUND_STATES_TABLE) {
        so_put(text, "network\treplicate\trun\trate\tphase\tcycle\tstep");
        for (size_t node = 0; network && node < so_network_node_count(network); node++) {
            so_put_char(text, '\t');
            so_put_field(text, so_network_node_name(network, node));
        }
    } else {
        so_put(text, "network\treplicate\tscope\tenergy\texact");
        so_put(text, layout == SO_GROUND_TABLE_WITH_HASHES ? "\tstate" : "");
        so_put(text, "\talike\tunstable");
    }
    so_put_char(text, '\n');
}

static void put_new_commands(so_ground_writer *writer)
{
    while (writer->commands_written < writer->commands.count)
        so_put_command(&writer->text, so_names_at(&writer->commands, writer->commands_written++));
}

static void end_section(so_ground_writer *writer, so_error *error)
{
    so_put_end(&writer->text);
    writer->commands_written = 0;
    if (!writer->warned)
        so_warn(error,
                "%s: the networks have different nodes, so it holds several tables, whose columns "
                "pandas and R would mix up; read it with so-activity, or write one file for each "
                "set of nodes",
                writer->name);
    writer->warned = true;
}

/* Begins a section, unless the one that is open has the columns that this network needs. */
static void begin_section(so_ground_writer *writer, const so_network *network, so_error *error)
{
    so_text header = {0};
    put_header(&header, writer->layout, network);
    writer->text.failed |= header.failed;
    if (strcmp(so_text_string(&header), so_text_string(&writer->header)) != 0) {
        if (writer->header.length > 0)
            end_section(writer, error);
        so_put_version(&writer->text,
                       writer->layout == SO_GROUND_STATES_TABLE ? "states" : "ground");
        put_new_commands(writer);
        so_put(&writer->text, so_text_string(&header));
    }
    so_text_free(&writer->header);
    writer->header = header;
}

static void put_network_key(so_text *text, const so_network *network)
{
    so_put_field(text, so_network_label(network));
    so_put_format(text, "\t%llu\t", (unsigned long long)so_network_replicate(network));
}

static void put_energy_row(so_ground_writer *writer, const so_network *network,
                           const so_ground *ground, size_t scope)
{
    so_text *text = &writer->text;
    put_network_key(text, network);
    so_put_field(text, so_network_scope_name(network, scope));
    so_put_char(text, '\t');
    so_put_rounded(text, so_ground_energy(ground, scope) + 0.0, ENERGY_DIGITS); /* never -0 */
    so_put(text, so_ground_is_exact(ground, scope) ? "\t1" : "\t0");
    if (writer->layout == SO_GROUND_TABLE_WITH_HASHES)
        so_put_format(text, "\ts%016llx", (unsigned long long)so_ground_hash(ground, scope));
    so_put_char(text, '\t');
    so_put_rounded(text, so_ground_alike(ground, scope) + 0.0, ENERGY_DIGITS);
    so_put_format(text, "\t%zu\n", so_ground_unstable(ground, scope));
}

/* The row reads as the only cycle of a run that does not learn. */
static void put_state_row(so_text *text, const so_network *network, const so_ground *ground)
{
    const signed char *state = so_ground_state(ground, 0);
    put_network_key(text, network);
    so_put(text, "1\t0\tground\t1\tNA");
    for (size_t node = 0; node < so_network_node_count(network); node++)
        so_put(text, state[node] > 0 ? "\t1" : "\t-1");
    so_put_char(text, '\n');
}

bool so_ground_writer_add(so_ground_writer *writer, const so_network *network,
                          const so_ground *ground, so_error *error)
{
    so_fingerprint fingerprint;
    if (!so_network_fingerprint(network, &fingerprint, error))
        return false;
    begin_section(writer, network, error);
    put_new_commands(writer);
    so_put_fingerprint(&writer->text, so_network_label(network), so_network_replicate(network),
                       fingerprint);
    if (writer->layout == SO_GROUND_STATES_TABLE)
        put_state_row(&writer->text, network, ground);
    else
        for (size_t scope = 0; scope < so_ground_scope_count(ground); scope++)
            put_energy_row(writer, network, ground, scope);
    return so_text_spill(&writer->text, writer->file, writer->name, error);
}

bool so_ground_writer_finish(so_ground_writer *writer, so_error *error)
{
    if (writer->header.length == 0)
        begin_section(writer, NULL, error);
    put_new_commands(writer);
    so_put_end(&writer->text);
    return so_text_flush(&writer->text, writer->file, writer->name, error) &&
           (fflush(writer->file) == 0 || so_fail_errno(error, writer->name));
}

void so_ground_writer_free(so_ground_writer *writer)
{
    if (!writer)
        return;
    so_text_free(&writer->text);
    so_text_free(&writer->header);
    so_names_free(&writer->commands);
    free(writer);
}
