#include "cli/progress.h"
#include "cli/values.h"
#include "formats/read.h"

#include <unistd.h>

static so_read_options options;
static bool list;

#define CHOICE(...)                                                                                \
    {                                                                                              \
        (const char *const[]){__VA_ARGS__, NULL}, 0                                                \
    }
static cli_choice format =
    CHOICE("auto", "edges", "matrix", "graphml", "gexf", "neuroml", "gml", "pajek");
static cli_choice type = CHOICE("all", "chemical", "electrical");
static cli_choice gaps = CHOICE("auto", "listed", "mirror");
static cli_choice decimal = CHOICE("auto", "point", "comma");

static bool parse_columns(const char *text, void *target, so_error *error)
{
    return so_parse_columns(text, target, error);
}

static bool parse_separator(const char *text, void *target, so_error *error)
{
    if (strcmp(text, "tab") == 0 || strcmp(text, "\\t") == 0)
        text = "\t";
    if (strcmp(text, "space") == 0)
        text = " ";
    *(char *)target = *text;
    return (strlen(text) == 1 && (signed char)*text > 0 && !strchr("\"\r\n", *text)) ||
           cli_expected(error, "tab, space, or one character other than a quote");
}

static bool parse_min_weight(const char *text, void *target, so_error *error)
{
    return (cli_real(text, target, error) && *(double *)target >= 0) ||
           cli_expected(error, "a number from 0");
}

static const cli_option OPTIONS[] = {
    CLI_OPTION("list", NULL, cli_flag, &list, "describe the built-in connectomes"),
    CLI_OPTION("format", "NAME", cli_word, &format,
               "edges, matrix, graphml, gexf, neuroml, gml or pajek (auto)"),
    CLI_OPTION("columns", "LIST", parse_columns, &options.columns,
               "SOURCE,TARGET[,WEIGHT[,TYPE]] or ROLE=COLUMN,..."),
    CLI_OPTION("sheet", "NAME", cli_text, &options.sheet, "the sheet of a workbook, or its number"),
    CLI_OPTION("separator", "C", parse_separator, &options.separator,
               "what stands between cells: a character, tab or space"),
    CLI_OPTION("decimal", "MARK", cli_word, &decimal, "the decimal mark: point or comma (auto)"),
    CLI_OPTION("encoding", "NAME", cli_text, &options.encoding, "the encoding, as iconv names it"),
    CLI_OPTION("transpose", NULL, cli_flag, &options.transpose, "reverse every edge"),
    CLI_OPTION("directed", NULL, cli_flag, &options.directed, "take every edge as directed"),
    CLI_OPTION("undirected", NULL, cli_flag, &options.undirected, "make two edges of each"),
    CLI_OPTION("gaps", "RULE", cli_word, &gaps, "keep gap junctions as listed, or mirror (auto)"),
    CLI_OPTION("gap-file", "FILE", cli_text, &options.gap_file, "join FILE as the gap junctions"),
    CLI_OPTION("gap-sheet", "NAME", cli_text, &options.gap_sheet,
               "join this sheet as the gap junctions"),
    CLI_OPTION("neurons", NULL, cli_flag, &options.neurons, "keep only the neurons of C. elegans"),
    CLI_OPTION("keep", "FILE", cli_text, &options.keep, "keep only the nodes that FILE lists"),
    CLI_OPTION("drop", "FILE", cli_text, &options.drop, "drop the nodes that FILE lists"),
    CLI_OPTION("type", "TYPE", cli_word, &type, "keep only chemical or electrical edges (all)"),
    CLI_OPTION("merge", NULL, cli_flag, &options.merge, "sum parallel edges of one type"),
    CLI_OPTION("min-weight", "X", parse_min_weight, &options.min_weight,
               "drop edges whose |weight| in the file is below X"),
    CLI_OPTION("clip", "X|none", cli_limit, &options.clip,
               "cap |weight| at X and divide by X (the largest)"),
    CLI_OPTION("label", "TEXT", cli_text, &options.label,
               "label the networks so, as replicates 1, 2, ..."),
    {0}};

static bool write_network(void *app, const so_network *network, so_error *error)
{
    (void)error;
    return cli_write_network(app, network);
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
    for (const so_connectome *known = so_connectomes; known->name; known++) {
        so_error silent = {0};
        so_network *network = so_read_network(known->name, &silent);
        if (!network)
            return so_fail(&app->error, silent.status, "%s", silent.message);
        so_put_format(&app->text, "%s\t%zu\t%zu\t%s\t%s\n", known->name,
                      so_network_node_count(network), so_network_edge_count(network),
                      known->description, known->credit);
        so_network_free(network);
    }
    return true;
}

static bool check_usage(cli *app)
{
    if (options.directed && options.undirected)
        return cli_fail_usage(app, "give --directed or --undirected, not both");
    if ((options.gap_file || options.gap_sheet) && app->operand_count > 1)
        return cli_fail_usage(app, "gap junctions join one source, but there are several");
    if ((options.gap_file || options.gap_sheet) && options.undirected)
        return cli_fail_usage(app, "--undirected would double the chemical synapses too; gap "
                                   "junctions that are listed once are mirrored without it");
    return app->operand_count > 0 || !isatty(STDIN_FILENO) ||
           cli_fail_usage(app, "no source; name a file, or a built-in from so-read --list");
}

static bool run(cli *app)
{
    static const char *const standard_input[] = {"-"};
    if (list)
        return list_built_ins(app);
    options.format_name = format.chosen ? format.words[format.chosen] : NULL;
    options.format = format.chosen <= SO_READ_MATRIX ? (so_read_format)format.chosen : SO_READ_ANY;
    options.type = (so_edge_type)type.chosen;
    options.gaps = (so_gaps)gaps.chosen;
    options.decimal = (so_decimal)decimal.chosen;
    options.commands = &app->commands;
    options.on_progress = show_progress;
    return check_usage(app) &&
           so_read_sources(app->operand_count ? (const char *const *)app->operands : standard_input,
                           SO_MAX(app->operand_count, 1), &options, write_network, app,
                           &app->error);
}

int main(int argc, char **argv)
{
    static const cli_tool tool = {
        .name = "so-read",
        .operands = "SOURCE...",
        .summary = "Read connectomes into a network stream. A SOURCE is a built-in such as "
                   "jarrell,\na file in any format of selfopt-formats(7), or - for standard input.",
        .options = OPTIONS};
    return cli_main(&tool, argc, argv, run);
}
