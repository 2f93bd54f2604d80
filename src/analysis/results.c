#include "analysis/results.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double number;
    size_t text; /* in `texts`, or SO_NOT_FOUND */
} cell;

struct so_results {
    bool has_begun, failed;

    FILE *file;
    const char *name;
    so_text out, command;
    so_names commands; /* those written */
    bool in_row;

    cell *cells; /* row by row, from the header row */
    size_t cell_count, cell_capacity, width;
    so_names texts;
};

so_results *so_results_new(FILE *file, const char *name, so_error *error)
{
    so_results *results = malloc(sizeof *results);
    if (results)
        *results = (so_results){.file = file, .name = name ? name : "the output"};
    else
        (void)so_fail_memory(error);
    return results;
}

void so_results_free(so_results *results)
{
    if (!results)
        return;
    so_text_free(&results->out);
    so_text_free(&results->command);
    so_names_free(&results->commands);
    so_names_free(&results->texts);
    free(results->cells);
    free(results);
}

bool so_results_set_command(so_results *results, const char *command, so_error *error)
{
    results->command.length = 0;
    so_put(&results->command, command);
    return !results->command.failed || so_fail_memory(error);
}

size_t so_results_row_count(const so_results *results)
{
    return results->width ? results->cell_count / results->width - 1 : 0;
}

size_t so_results_column_count(const so_results *results)
{
    return results->width;
}

const char *so_results_column_name(const so_results *results, size_t column)
{
    return column < results->width ? so_names_at(&results->texts, results->cells[column].text)
                                   : NULL;
}

static cell cell_at(const so_results *results, size_t row, const char *column)
{
    size_t heading = so_names_find(&results->texts, column);
    for (size_t i = 0; row < so_results_row_count(results) && i < results->width; i++)
        if (results->cells[i].text == heading)
            return results->cells[(row + 1) * results->width + i];
    return (cell){NAN, SO_NOT_FOUND};
}

double so_results_number(const so_results *results, size_t row, const char *column)
{
    return cell_at(results, row, column).number;
}

const char *so_results_text(const so_results *results, size_t row, const char *column)
{
    size_t text = cell_at(results, row, column).text;
    return text == SO_NOT_FOUND ? NULL : so_names_at(&results->texts, text);
}

static bool add_command(so_results *results, const char *command, so_error *error)
{
    size_t known = results->commands.count, index;
    if (!so_names_add(&results->commands, command, &index, error))
        return false;
    if (index == known && results->file)
        so_put_command(&results->out, command);
    return true;
}

bool so_results_add_commands(so_results *results, const so_names *commands, so_error *error)
{
    for (size_t i = 0; i < commands->count; i++)
        if (!add_command(results, so_names_at(commands, i), error))
            return false;
    return true;
}

bool so_results_begin(so_results *results, const char *kind, const so_names *commands,
                      so_error *error)
{
    if (results->has_begun)
        return so_fail(error, SO_BAD_USAGE, "a table of results can be filled only once");
    results->has_begun = true;
    if (results->file)
        so_put_version(&results->out, kind);
    return so_results_add_commands(results, commands, error) &&
           (results->command.length == 0 ||
            add_command(results, so_text_string(&results->command), error));
}

void so_results_put_marks(so_results *results, const so_run_name *name)
{
    so_text *out = &results->out;
    if (results->file && name->has_fingerprint)
        so_put_fingerprint(out, name->label, name->replicate, name->fingerprint);
    if (!results->file || !name->rule)
        return;
    so_put(out, "#rate\t");
    so_put_field(out, name->label);
    so_put_char(out, '\t');
    if (name->replicate)
        so_put_count(out, name->replicate);
    else
        so_put(out, "NA");
    so_put_format(out, "\t%s\t", so_exact(name->rate).text);
    so_put_field(out, name->rule);
    so_put_char(out, '\n');
}

static void keep(so_results *results, double number, const char *text)
{
    so_error ignored;
    cell kept = {number, SO_NOT_FOUND};
    if (SO_RESERVE(results->cells, results->cell_capacity, results->cell_count + 1, &ignored) &&
        (!text || so_names_add(&results->texts, text, &kept.text, &ignored)))
        results->cells[results->cell_count++] = kept;
    else
        results->failed = true;
}

static so_text *next_field(so_results *results)
{
    if (results->in_row)
        so_put_char(&results->out, '\t');
    results->in_row = true;
    return &results->out;
}

void so_results_put_text(so_results *results, const char *text)
{
    if (results->file)
        so_put_field(next_field(results), text);
    else
        keep(results, NAN, text);
}

void so_results_put_headings(so_results *results, const char *words)
{
    for (size_t length; *words; words += length + (words[length] == ' ')) {
        char word[64];
        length = strcspn(words, " ");
        snprintf(word, sizeof word, "%.*s", (int)length, words);
        so_results_put_text(results, word);
    }
}

void so_results_put_count(so_results *results, uint64_t count)
{
    if (results->file)
        so_put_count(next_field(results), count);
    else
        keep(results, (double)count, NULL);
}

void so_results_put_number(so_results *results, double number, int digits)
{
    if (!results->file)
        keep(results, isfinite(number) ? number : NAN, NULL);
    else if (!isfinite(number))
        so_put(next_field(results), "NA");
    else if (digits == SO_EXACT_DIGITS)
        so_put_exact(next_field(results), number);
    else
        so_put_rounded(next_field(results), number, digits);
}

void so_results_put_run(so_results *results, const so_run_name *name)
{
    so_results_put_text(results, name->label);
    so_results_put_count(results, name->replicate);
    so_results_put_count(results, name->run);
    so_results_put_number(results, name->rate, SO_EXACT_DIGITS);
}

bool so_results_end_row(so_results *results, so_error *error)
{
    if (results->failed)
        return so_fail_memory(error);
    if (!results->file) {
        results->width = results->width ? results->width : results->cell_count;
        return true;
    }
    results->in_row = false;
    so_put_char(&results->out, '\n');
    return so_text_spill(&results->out, results->file, results->name, error);
}

bool so_results_end(so_results *results, so_error *error)
{
    if (!results->file)
        return true;
    so_put_end(&results->out);
    return so_text_flush(&results->out, results->file, results->name, error) &&
           (fflush(results->file) == 0 || so_fail_errno(error, results->name));
}
