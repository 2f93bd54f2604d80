#include "cli/cli.h"

#include "base/random.h"
#include "base/records.h"
#include "cli/backup.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/values.h"

#include <config.h>

#include <getopt.h>
#include <stdlib.h>

enum { FIRST_LONG_OPTION = 256, HELP_COLUMN = 28 };

static size_t add_options(cli *app, size_t count, const cli_option *table)
{
    for (; table && table->name && count + 1 < CLI_MOST_OPTIONS; table++)
        app->options[count++] = table;
    return count;
}

static size_t find_option(const cli *app, const char *name)
{
    size_t index = 0;
    while (app->options[index] && strcmp(app->options[index]->name, name) != 0)
        index++;
    return index;
}

/* The length of the `setting` or `setting VALUE` that starts here, without its backquotes, if the
 * tool has that option. Otherwise 0. */
static int setting_length(const cli *app, const char *at)
{
    const char *end = *at == '`' ? strchr(at + 1, '`') : NULL;
    if (!end)
        return 0;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(at + 1, " `"), at + 1);
    return app->options[find_option(app, name)] ? (int)(end - at - 1) : 0;
}

/* Prints a message of the library, with its settings spelled as this tool's options. */
static void print_message(const cli *app, const char *message)
{
    char line[2 * sizeof app->error.message], *out = line;
    for (const char *at = message; *at; at++) {
        int length = setting_length(app, at);
        if (length > 0) {
            out += sprintf(out, "--%.*s", length, at + 1);
            at += length + 1;
        } else {
            *out++ = *at;
        }
    }
    cli_progress_clear();
    fprintf(stderr, "%s: %.*s\n", app->tool->name, (int)(out - line), line);
}

/* A warning is printed even under --quiet, and once however many networks draw it. The name of a
 * file may stand before it. */
static void print_note(void *context, const char *note)
{
    cli *app = context;
    bool is_warning =
        strncmp(note, SO_WARNING, strlen(SO_WARNING)) == 0 || strstr(note, ": " SO_WARNING);
    flockfile(stderr); /* it guards the set of warnings too */
    size_t known = app->warnings.count;
    bool is_repeated = is_warning && so_names_add(&app->warnings, note, NULL, &(so_error){0}) &&
                       app->warnings.count == known;
    if (is_warning ? !is_repeated : !app->quiet)
        print_message(app, note);
    funlockfile(stderr);
}

bool cli_given(const cli *app, const char *name)
{
    return app->given[find_option(app, name)];
}

static void put_option_help(so_text *text, const cli_option *option)
{
    size_t start = text->length;
    const char *letter = strcmp(option->name, "output") == 0 ? "-o, " : "    ";
    so_put_format(text, "  %s--%s%s%s", letter, option->name, option->value ? " " : "",
                  option->value ? option->value : "");
    int width = (int)(text->length - start);
    if (width + 2 > HELP_COLUMN) {
        so_put_char(text, '\n');
        width = 0;
    }
    so_put_format(text, "%*s%s\n", HELP_COLUMN - width, "", option->help);
}

static void put_help(cli *app)
{
    const cli_tool *tool = app->tool;
    so_put_format(&app->text, "Usage: %s [OPTION]... %s\n%s\n\n", tool->name, tool->operands,
                  tool->summary);
    for (size_t i = 0; app->options[i]; i++)
        put_option_help(&app->text, app->options[i]);
    so_put_format(&app->text, "\nThe manual is %s(1), and selfopt(7) is the tour.\n", tool->name);
}

/* Appends a word to the recorded command, quoted so that a shell reads it back as it is. */
static void record_word(so_text *command, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789+,-./:=@_";
    if (*word && word[strspn(word, plain)] == '\0') {
        so_put_format(command, " %s", word);
        return;
    }
    so_put(command, " '");
    for (; *word; word++)
        if (*word == '\'')
            so_put(command, "'\\''");
        else
            so_put_char(command, *word);
    so_put_char(command, '\'');
}

static bool names_file(const cli_option *option)
{
    return option->value && (strstr(option->value, "FILE") || strstr(option->value, "TABLE"));
}

static bool take_option(cli *app, const cli_option *option, const char *value)
{
    if (!option->parse(value, option->target, &app->error))
        return cli_fail_usage(app, "--%s: '%s' is not %s", option->name, value, app->error.message);
    if (option->unrecorded)
        return true;
    if (names_file(option) && !cli_note_input(value, &app->error))
        return false;
    so_put_format(&app->command, " --%s", option->name);
    if (value)
        record_word(&app->command, value);
    return true;
}

/* The word in which getopt_long has just found an option. Its value may have followed as another.
 */
static const char *option_word(char **argv)
{
    return argv[optind - 1] == optarg ? argv[optind - 2] : argv[optind - 1];
}

/* getopt_long takes any unambiguous prefix. A script that used one would break when an option is
 * added, so only whole names pass. */
static bool is_whole_name(const cli_option *option, const char *word)
{
    return strcspn(word + 2, "=") == strlen(option->name);
}

static bool refuse_option(cli *app, int found, const char *word)
{
    int known = found >= FIRST_LONG_OPTION ? found : optopt;
    const cli_option *option = NULL;
    if (known >= FIRST_LONG_OPTION)
        option = app->options[known - FIRST_LONG_OPTION];
    /* The prefix may be another tool's option, with another meaning, as --column is of --columns.
     */
    if (option && !is_whole_name(option, word))
        return cli_fail_usage(app, "unknown option %.*s; this tool has --%s (%s)",
                              (int)strcspn(word, "="), word, option->name, option->help);
    if (found == ':')
        return cli_fail_usage(app, "%s needs a value", word);
    if (option)
        return cli_fail_usage(app, "--%s takes no value", option->name);
    if (optopt)
        return cli_fail_usage(app, "unknown option -%c", optopt);
    return cli_fail_usage(app, "unknown option %s", word);
}

static bool parse_options(cli *app, int argc, char **argv)
{
    struct option table[CLI_MOST_OPTIONS] = {{0}};
    for (int i = 0; app->options[i]; i++)
        table[i] = (struct option){app->options[i]->name,
                                   app->options[i]->value ? required_argument : no_argument, NULL,
                                   FIRST_LONG_OPTION + i};
    so_put(&app->command, app->tool->name);
    for (int found; (found = getopt_long(argc, argv, ":o:h", table, NULL)) != -1;) {
        bool is_long = found >= FIRST_LONG_OPTION;
        if (!is_long && found != 'o' && found != 'h')
            return refuse_option(app, found, option_word(argv));
        size_t index = (size_t)(found - FIRST_LONG_OPTION);
        if (!is_long)
            index = find_option(app, found == 'o' ? "output" : "help");
        const cli_option *option = app->options[index];
        if (!option || (is_long && !is_whole_name(option, option_word(argv))))
            return refuse_option(app, found, option_word(argv));
        if (!take_option(app, option, option->value ? optarg : NULL))
            return false;
        app->given[index] = true;
    }
    app->options_length = app->command.length;
    app->options_hash = so_hash_string(0, so_text_string(&app->command));
    app->operands = argv + optind;
    app->operand_count = (size_t)(argc - optind);
    for (int i = optind; i < argc; i++) {
        record_word(&app->command, argv[i]);
        if (!cli_note_input(argv[i], &app->error))
            return false;
    }
    return true;
}

static bool answer(cli *app, bool wants_help)
{
    if (wants_help)
        put_help(app);
    else
        so_put_format(&app->text, "%s (selfopt) %s\n", app->tool->name, PACKAGE_VERSION);
    app->output_path = NULL;
    return cli_open(app);
}

static bool complete(cli *app)
{
    if (app->needs_end_mark)
        so_put_end(&app->text);
    return (!app->writer || so_writer_finish(app->writer, &app->error)) &&
           (!app->file || so_text_flush(&app->text, app->file, app->file_name, &app->error)) &&
           cli_outputs_commit(&app->error);
}

static int report(const cli *app)
{
    print_message(app, app->error.message);
    if (app->error.status != SO_BAD_USAGE)
        return 1;
    fprintf(stderr, "Try '%s --help'.\n", app->tool->name);
    return 2;
}

static void release(cli *app)
{
    so_reader_free(app->reader);
    so_writer_free(app->writer);
    if (app->input && app->input != stdin)
        fclose(app->input);
    so_names_free(&app->commands);
    so_names_free(&app->warnings);
    cli_forget_inputs();
    so_text_free(&app->command);
    so_text_free(&app->text);
}

int cli_main(const cli_tool *tool, int argc, char **argv, bool (*run)(cli *))
{
    cli app = {.tool = tool, .error = {.on_note = print_note, .context = &app}};
    bool help = false, version = false;
    const cli_option common[] = {
        CLI_UNRECORDED("output", "FILE", cli_text, &app.output_path,
                       "write FILE, replacing it only when it is complete"),
        CLI_UNRECORDED("quiet", NULL, cli_flag, &app.quiet, "print only warnings and errors"),
        CLI_UNRECORDED("help", NULL, cli_flag, &help, "print this help"),
        CLI_UNRECORDED("version", NULL, cli_flag, &version, "print the version"),
        {0}};
    size_t count = add_options(&app, 0, tool->options);
    add_options(&app, add_options(&app, count, tool->more_options), common);

    cli_signals_prepare();
    bool ok = parse_options(&app, argc, argv);
    cli_progress_prepare(app.quiet ? NULL : tool->name);
    ok = ok && (help || version ? answer(&app, help) : run(&app)) && complete(&app);
    cli_progress_clear();
    cli_outputs_discard();
    release(&app);
    return ok ? 0 : report(&app);
}
