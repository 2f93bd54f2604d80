#include "cli/progress.h"
#include "cli/values.h"

#include <selfopt/read.h>

#include <unistd.h>

enum { MOST_FORMATS = 32 };

static const char *columns, *sheet, *names, *encoding, *gap_file, *gap_sheet, *label;
static const char *keep, *drop, *groups;
static bool list, transpose, directed, undirected, neurons, merge;
static char separator;
static double min_weight, clip;

static const char *formats[MOST_FORMATS + 2] = {"auto"};
static char format_help[512];

static cli_choice format = {formats, 0};
static cli_choice type = {(const char *const[]){"all", "chemical", "electrical", NULL}, 0};
static cli_choice gaps = {(const char *const[]){"auto", "listed", "mirror", NULL}, 0};
static cli_choice decimal = {(const char *const[]){"auto", "point", "comma", NULL}, 0};

static bool parse_separator(const char *text, void *target, so_error *error)
{
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        text = "\t";
    if (strcmp(text, "space") == 0)
        text = " ";
    *(char *)target = *text;
    return strlen(text) == 1 ||
           cli_expected(error, "tab, space, or one character other than a quote");
}

static const cli_option OPTIONS[] = {
    CLI_OPTION("list", NULL, cli_flag, &list, "describe the built-in connectomes"),
    CLI_OPTION("format", "NAME", cli_word, &format, format_help),
    CLI_OPTION("columns", "LIST", cli_text, &columns,
               "SOURCE,TARGET[,WEIGHT[,TYPE]] or ROLE=COLUMN,..."),
    CLI_OPTION("sheet", "NAME", cli_text, &sheet, "which sheet, matrix or archived file to read"),
    CLI_OPTION("names", "FILE", cli_text, &names, "name a bare matrix's nodes, or list all nodes"),
    CLI_OPTION("separator", "C", parse_separator, &separator,
               "what stands between cells: a character, tab or space"),
    CLI_OPTION("decimal", "MARK", cli_word, &decimal, "the decimal mark: point or comma (auto)"),
    CLI_OPTION("encoding", "NAME", cli_text, &encoding, "the encoding, as iconv names it"),
    CLI_OPTION("transpose", NULL, cli_flag, &transpose, "reverse every edge"),
    CLI_OPTION("directed", NULL, cli_flag, &directed, "take every edge as directed"),
    CLI_OPTION("undirected", NULL, cli_flag, &undirected, "make two edges of each"),
    CLI_OPTION("gaps", "RULE", cli_word, &gaps, "keep gap junctions as listed, or mirror (auto)"),
    CLI_OPTION("gap-file", "FILE", cli_text, &gap_file, "join FILE as the gap junctions"),
    CLI_OPTION("gap-sheet", "NAME", cli_text, &gap_sheet, "join this sheet as the gap junctions"),
    CLI_OPTION("neurons", NULL, cli_flag, &neurons, "keep only the neurons of C. elegans"),
    CLI_OPTION("keep", "NODES", cli_text, &keep, "keep only these nodes, or those in this file"),
    CLI_OPTION("drop", "NODES", cli_text, &drop, "drop these nodes, or those in this file"),
    CLI_OPTION("groups", "TABLE", cli_text, &groups, "the table for COLUMN=VALUE in NODES (worm)"),
    CLI_OPTION("type", "TYPE", cli_word, &type, "keep only chemical or electrical edges (all)"),
    CLI_OPTION("merge", NULL, cli_flag, &merge, "sum parallel edges of one type"),
    CLI_OPTION("min-weight", "X", cli_nonnegative_real, &min_weight,
               "drop edges whose |weight| in the file is below X"),
    CLI_OPTION("clip", "X|none", cli_limit, &clip,
               "cap |weight| at X and divide by X (the largest)"),
    CLI_OPTION("label", "TEXT", cli_text, &label, "label the networks so, as replicates 1, 2, ..."),
    {0}};

/* Makes the choices of --format, and its help, from the library's list. */
static void list_formats(void)
{
    enum { NAMES_A_LINE = 6 };
    so_text help = {0};
    const char *name;
    for (size_t i = 0; i < MOST_FORMATS && (name = so_read_format_name(i)); i++) {
        if (i > 0) {
            so_put(&help, so_read_format_name(i + 1) ? "," : " or");
            so_put(&help, i % NAMES_A_LINE ? " " : "\n                            ");
        }
        so_put(&help, name);
        formats[i + 1] = name;
    }
    snprintf(format_help, sizeof format_help, "%s (auto)", so_text_string(&help));
    so_text_free(&help);
}

static bool write_network(void *app, const so_network *network, so_error *error)
{
    (void)error;
    return cli_write_network(app, network);
}

static bool record_command(void *app, const char *command, so_error *error)
{
    return so_names_add(&((cli *)app)->commands, command, NULL, error);
}

static void show_progress(const char *name, size_t lines)
{
    cli_progress("%s: %zu lines", name, lines);
}

static bool list_built_ins(cli *app)
{
    if (app->operand_count > 0)
        return cli_fail_usage(app, "--list takes no source");
    if (!cli_begin(app, "built-ins", "name\tnodes\tedges\tdescription\tcredit"))
        return false;
    for (size_t i = 0; so_connectome_name(i); i++) {
        so_error silent = {0};
        so_network *network = so_read_network(so_connectome_name(i), &silent);
        if (!network)
            return so_fail(&app->error, silent.status, "%s", silent.message);
        so_put_format(&app->text, "%s\t%zu\t%zu\t%s\t%s\n", so_connectome_name(i),
                      so_network_node_count(network), so_network_edge_count(network),
                      so_connectome_description(i), so_connectome_credit(i));
        so_network_free(network);
    }
    return true;
}

static bool set_options(so_read_options *options, so_error *error)
{
    static const char marks[] = {0, '.', ','};
    so_read_options_set_transpose(options, transpose);
    so_read_options_set_directed(options, directed);
    so_read_options_set_undirected(options, undirected);
    so_read_options_set_gaps(options, (so_gaps)gaps.chosen);
    so_read_options_set_neurons(options, neurons);
    so_read_options_set_type(options, (so_edge_type)type.chosen);
    so_read_options_set_merge(options, merge);
    so_read_options_set_progress(options, show_progress);
    so_read_options_set_command_sink(options, record_command);
    return so_read_options_set_format(options, format.chosen ? formats[format.chosen] : NULL,
                                      error) &&
           so_read_options_set_columns(options, columns, error) &&
           so_read_options_set_sheet(options, sheet, error) &&
           so_read_options_set_names(options, names, error) &&
           so_read_options_set_separator(options, separator, error) &&
           so_read_options_set_decimal(options, marks[decimal.chosen], error) &&
           so_read_options_set_encoding(options, encoding, error) &&
           so_read_options_set_gap_file(options, gap_file, error) &&
           so_read_options_set_gap_sheet(options, gap_sheet, error) &&
           so_read_options_set_keep(options, keep, error) &&
           so_read_options_set_drop(options, drop, error) &&
           so_read_options_set_groups(options, groups, error) &&
           so_read_options_set_min_weight(options, min_weight, error) &&
           so_read_options_set_clip(options, clip, error) &&
           so_read_options_set_label(options, label, error);
}

static bool run(cli *app)
{
    static const char *const standard_input[] = {"-"};
    if (list)
        return list_built_ins(app);
    if (app->operand_count == 0 && isatty(STDIN_FILENO))
        return cli_fail_usage(app, "no source; name a file, or a built-in from so-read --list");
    so_read_options *options = so_read_options_new(&app->error);
    bool ok =
        options && set_options(options, &app->error) &&
        so_read_sources(app->operand_count ? (const char *const *)app->operands : standard_input,
                        SO_MAX(app->operand_count, 1), options, write_network, app, &app->error);
    so_read_options_free(options);
    return ok;
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-read",
        .operands = "SOURCE...",
        .summary = "Read connectomes into a network stream. A SOURCE is a built-in such as "
                   "jarrell,\na file in any format of selfopt-formats(7), or - for standard input.",
        .options = OPTIONS};
    list_formats();
    return cli_main(&tool, argc, argv, run);
}
