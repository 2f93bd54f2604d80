#include "formats/read.h"

#include <math.h>
#include <stdlib.h>

so_read_options *so_read_options_new(so_error *error)
{
    so_read_options *options = calloc(1, sizeof *options);
    if (!options)
        (void)so_fail_memory(error);
    return options;
}

void so_read_options_free(so_read_options *options)
{
    if (options)
        so_arena_free(&options->texts);
    free(options);
}

static bool set_text(so_read_options *options, const char **setting, const char *text,
                     so_error *error)
{
    if (text && !*text)
        return so_fail(error, SO_BAD_USAGE, "a setting is empty; give NULL for its default");
    char *copy = text ? SO_TAKE(&options->texts, strlen(text) + 1, char) : NULL;
    if (text && !copy)
        return so_fail_memory(error);
    *setting = text ? memcpy(copy, text, strlen(text) + 1) : NULL;
    return true;
}

bool so_read_options_set_format(so_read_options *options, const char *name, so_error *error)
{
    const char *known = NULL;
    for (size_t i = 0; name && (known = so_read_format_name(i)) && strcmp(known, name) != 0;)
        i++;
    if (name && !known)
        return so_fail(error, SO_BAD_USAGE, "there is no format '%s'", name);
    options->format_name = known;
    options->format = SO_READ_ANY;
    if (known && strcmp(known, "edges") == 0)
        options->format = SO_READ_EDGES;
    if (known && strcmp(known, "matrix") == 0)
        options->format = SO_READ_MATRIX;
    return true;
}

bool so_read_options_set_columns(so_read_options *options, const char *list, so_error *error)
{
    so_columns columns = {0};
    if (list && !so_parse_columns(list, &columns, error))
        return so_fail(error, SO_BAD_USAGE, "`columns`: '%s' is not %s", list, error->message);
    options->columns = columns;
    return true;
}

bool so_read_options_set_sheet(so_read_options *options, const char *sheet, so_error *error)
{
    return set_text(options, &options->sheet, sheet, error);
}

bool so_read_options_set_names(so_read_options *options, const char *file, so_error *error)
{
    return set_text(options, &options->names_file, file, error);
}

bool so_read_options_set_encoding(so_read_options *options, const char *name, so_error *error)
{
    return set_text(options, &options->encoding, name, error);
}

bool so_read_options_set_separator(so_read_options *options, char separator, so_error *error)
{
    if (separator && ((signed char)separator < 0 || strchr("\"\r\n", separator)))
        return so_fail(error, SO_BAD_USAGE,
                       "`separator` must be an ASCII character other than a quote or a line end");
    options->separator = separator;
    return true;
}

bool so_read_options_set_decimal(so_read_options *options, char mark, so_error *error)
{
    if (mark && mark != '.' && mark != ',')
        return so_fail(error, SO_BAD_USAGE, "`decimal` must be a point or a comma");
    options->decimal = mark == '.' ? SO_DECIMAL_POINT : SO_DECIMAL_COMMA;
    if (!mark)
        options->decimal = SO_UNKNOWN_DECIMAL;
    return true;
}

void so_read_options_set_transpose(so_read_options *options, bool transpose)
{
    options->transpose = transpose;
}

void so_read_options_set_directed(so_read_options *options, bool directed)
{
    options->directed = directed;
}

void so_read_options_set_undirected(so_read_options *options, bool undirected)
{
    options->undirected = undirected;
}

void so_read_options_set_gaps(so_read_options *options, so_gaps gaps)
{
    options->gaps = gaps;
}

bool so_read_options_set_gap_file(so_read_options *options, const char *file, so_error *error)
{
    return set_text(options, &options->gap_file, file, error);
}

bool so_read_options_set_gap_sheet(so_read_options *options, const char *sheet, so_error *error)
{
    return set_text(options, &options->gap_sheet, sheet, error);
}

void so_read_options_set_neurons(so_read_options *options, bool only_neurons)
{
    options->neurons = only_neurons;
}

bool so_read_options_set_keep(so_read_options *options, const char *list, so_error *error)
{
    return set_text(options, &options->keep, list, error);
}

bool so_read_options_set_drop(so_read_options *options, const char *list, so_error *error)
{
    return set_text(options, &options->drop, list, error);
}

bool so_read_options_set_groups(so_read_options *options, const char *table, so_error *error)
{
    return set_text(options, &options->groups, table, error);
}

void so_read_options_set_type(so_read_options *options, so_edge_type type)
{
    options->type = type;
}

void so_read_options_set_merge(so_read_options *options, bool merge)
{
    options->merge = merge;
}

bool so_read_options_set_min_weight(so_read_options *options, double least, so_error *error)
{
    if (!isfinite(least) || least < 0)
        return so_fail(error, SO_BAD_USAGE, "`min-weight` must be a number from 0");
    options->min_weight = least;
    return true;
}

bool so_read_options_set_clip(so_read_options *options, double clip, so_error *error)
{
    if (isnan(clip) || clip < 0)
        return so_fail(error, SO_BAD_USAGE, "`clip` must be a number from 0, or infinity");
    options->clip = clip;
    return true;
}

bool so_read_options_set_label(so_read_options *options, const char *label, so_error *error)
{
    return set_text(options, &options->label, label, error);
}

void so_read_options_set_progress(so_read_options *options, so_read_progress *progress)
{
    options->on_progress = progress;
}

void so_read_options_set_command_sink(so_read_options *options, so_command_sink *sink)
{
    options->on_command = sink;
}
