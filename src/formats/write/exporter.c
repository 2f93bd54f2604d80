/* The table of formats, and what goes around the networks in a file. */
#include <selfopt/write.h>

#include "base/memory.h"
#include "base/records.h"
#include "formats/table/headings.h"
#include "formats/write/export.h"

#include <stdlib.h>

typedef struct {
    const char *name;
    const char *extensions; /* with '|' between them */
    bool is_table;          /* it goes between the marks of base/records.h */
    const char *header;     /* of a table that holds any number of networks; else NULL */
    bool (*can_hold)(const so_network *network, so_error *error); /* NULL if it holds any */
    bool (*put)(so_export *out, so_error *error);
} file_format;

static const file_format FORMATS[] = {
    {"edges", "", true, "source\ttarget\tweight\ttype\tnetwork\treplicate", NULL, so_put_edges},
    {"nodes", "", true,
     "node\tcluster\tparent\tin_degree\tout_degree\tin_strength\tout_strength\tnetwork\treplicate",
     NULL, so_put_nodes},
    {"matrix", "", true, NULL, so_fits_matrix, so_put_matrix},
    {"graphml", "graphml", false, NULL, so_names_fit_xml, so_put_graphml},
    {"gexf", "gexf", false, NULL, so_names_fit_xml, so_put_gexf},
    {"gml", "gml", false, NULL, so_names_are_utf8, so_put_gml},
    {"pajek", "net|paj|pajek", false, NULL, so_names_are_utf8, so_put_pajek},
    {"dot", "dot|gv", false, NULL, so_names_fit_xml, so_put_dot}};

struct so_exporter {
    const file_format *format;
    so_export out;
    so_text text;
    so_names commands;
    size_t commands_written, networks_written;
};

const char *so_write_format_name(size_t index)
{
    return index < SO_COUNT(FORMATS) ? FORMATS[index].name : NULL;
}

const char *so_write_format_for(const char *path, const so_error *error)
{
    const char *extension = strrchr(path, '.');
    if (!extension || strchr(extension, '/'))
        return FORMATS[0].name;
    if (so_is_one_of(extension, "net"))
        so_note(error,
                "%s will hold Pajek's format, not a network stream; selfopt's other tools read it "
                "only through so-read",
                path);
    if (so_is_one_of(extension, "csv|xlsx|xls|gz|zip|json|npy|npz|mat|mtx"))
        so_note(error, "%s will hold tab-separated text, whatever its name", path);
    for (size_t i = 0; i < SO_COUNT(FORMATS); i++)
        if (so_is_one_of(extension, FORMATS[i].extensions))
            return FORMATS[i].name;
    return FORMATS[0].name;
}

static const file_format *find_format(const char *name, so_error *error)
{
    for (size_t i = 0; i < SO_COUNT(FORMATS); i++)
        if (strcmp(name, FORMATS[i].name) == 0)
            return &FORMATS[i];
    so_error_set(error, SO_BAD_USAGE, "there is no format '%.40s' to write", name);
    return NULL;
}

bool so_write_format_holds_several(const char *format)
{
    const file_format *found = find_format(format, &(so_error){0});
    return found && found->header;
}

static bool can_hold(const file_format *format, const so_network *network, so_error *error)
{
    return so_network_check_weights(network, error) &&
           (!format->can_hold || format->can_hold(network, error));
}

so_exporter *so_exporter_new(FILE *file, const char *name, const char *format, so_error *error)
{
    const file_format *found = find_format(format, error);
    if (!found)
        return NULL;
    so_exporter *exporter = calloc(1, sizeof *exporter);
    if (!exporter) {
        (void)so_fail_memory(error);
        return NULL;
    }
    exporter->format = found;
    exporter->out = (so_export){
        .commands = &exporter->commands, .text = &exporter->text, .file = file, .file_name = name};
    return exporter;
}

bool so_exporter_add_command(so_exporter *exporter, const char *command, so_error *error)
{
    return so_names_add(&exporter->commands, command, NULL, error);
}

/* The commands that are new, and before the first network the version mark and the header too. */
static void put_table_marks(so_exporter *exporter)
{
    bool is_first = exporter->networks_written == 0;
    if (is_first)
        so_put_version(&exporter->text, exporter->format->name);
    while (exporter->commands_written < exporter->commands.count)
        so_put_command(&exporter->text,
                       so_names_at(&exporter->commands, exporter->commands_written++));
    if (is_first && exporter->format->header)
        so_put_format(&exporter->text, "%s\n", exporter->format->header);
}

bool so_exporter_add(so_exporter *exporter, const so_network *network, so_error *error)
{
    const file_format *format = exporter->format;
    if (exporter->networks_written > 0 && !format->header)
        return so_fail(error, SO_BAD_USAGE, "a %s file holds only one network", format->name);
    if (!can_hold(format, network, error))
        return false;
    if (format->is_table)
        put_table_marks(exporter);
    exporter->networks_written++;
    exporter->out.network = network;
    return format->put(&exporter->out, error) && so_export_spill(&exporter->out, error);
}

bool so_exporter_finish(so_exporter *exporter, so_error *error)
{
    const so_export *out = &exporter->out;
    if (exporter->networks_written == 0 && !exporter->format->header)
        return so_fail(error, SO_BAD_USAGE, "a %s file needs a network", exporter->format->name);
    if (exporter->format->is_table) {
        put_table_marks(exporter);
        so_put_end(out->text);
    }
    return so_text_flush(out->text, out->file, out->file_name, error) &&
           (fflush(out->file) == 0 || so_fail_errno(error, out->file_name));
}

void so_exporter_free(so_exporter *exporter)
{
    if (!exporter)
        return;
    so_text_free(&exporter->text);
    so_names_free(&exporter->commands);
    free(exporter);
}

bool so_write_network(const so_network *network, const char *path, const char *format,
                      so_error *error)
{
    const file_format *found =
        find_format(format ? format : so_write_format_for(path, error), error);
    if (!found || !can_hold(found, network, error))
        return false;
    FILE *file = fopen(path, "w");
    if (!file)
        return so_fail_errno(error, path);
    so_exporter *exporter = so_exporter_new(file, path, found->name, error);
    bool ok = exporter && so_exporter_add(exporter, network, error) &&
              so_exporter_finish(exporter, error);
    so_exporter_free(exporter);
    if (fclose(file) != 0 && ok)
        return so_fail_errno(error, path);
    return ok;
}
