#include "table/results.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"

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
    so_names commands; /* those of the input are held until the table begins */
    bool in_row, in_header;
    so_text header, keys; /* the header row is held back, since the #keys mark goes before it */
    so_hash_table marked; /* from a hash of label and replicate to one of their provenance */

    cell *cells; /* row by row, from the header row */
    size_t cell_count, cell_capacity, width;
    so_names texts;
};

so_results *so_results_new(FILE *file, const char *name, so_error *error)
{
    return SO_NEW(so_results, error, .file = file, .name = name ? name : "the output");
}

void so_results_free(so_results *results)
{
    if (!results)
        return;
    so_text_free(&results->out);
    so_text_free(&results->header);
    so_text_free(&results->keys);
    so_hash_table_free(&results->marked);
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

bool so_results_add_command(so_results *results, const char *command, so_error *error)
{
    size_t known = results->commands.count, index;
    if (!so_names_add(&results->commands, command, &index, error))
        return false;
    if (index == known && results->file && results->has_begun)
        so_put_command(&results->out, command);
    return true;
}

bool so_results_add_commands(so_results *results, const so_names *commands, so_error *error)
{
    for (size_t i = 0; commands && i < commands->count; i++)
        if (!so_results_add_command(results, so_names_at(commands, i), error))
            return false;
    return true;
}

bool so_results_begin(so_results *results, const char *kind, const so_names *commands,
                      so_error *error)
{
    if (results->has_begun)
        return so_fail(error, SO_BAD_USAGE, "a table of results can be filled only once");
    results->has_begun = results->in_header = true;
    if (results->file) {
        so_put_version(&results->out, kind);
        for (size_t i = 0; i < results->commands.count; i++)
            so_put_command(&results->out, so_names_at(&results->commands, i));
    }
    return so_results_add_commands(results, commands, error) &&
           (results->command.length == 0 ||
            so_results_add_command(results, so_text_string(&results->command), error));
}

bool so_results_have_begun(const so_results *results)
{
    return results->has_begun;
}

static void put_provenance(so_results *results, const so_run_name *name)
{
    const so_provenance *from = name->provenance;
    uint64_t network = so_hash(so_hash_string(0, name->label), name->replicate);
    uint64_t last_draw = from->draw_count ? from->draws[from->draw_count - 1].id : 0;
    uint64_t content = so_hash(so_hash(so_hash(0, last_draw), from->fingerprint.wiring),
                               from->fingerprint.clusters) |
                       1;
    if (!so_hash_table_reserve(&results->marked, results->marked.count + 1, &(so_error){0})) {
        results->failed = true;
        return;
    }
    so_hash_slot *slot = so_hash_table_find(&results->marked, network);
    if (slot->value != content)
        so_put_provenance(&results->out, name->label, name->replicate, from);
    so_hash_table_set(&results->marked, slot, network, content);
}

void so_results_put_marks(so_results *results, const so_run_name *name)
{
    so_text *out = &results->out;
    if (results->file && name->provenance)
        put_provenance(results, name);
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
    so_text *row = results->in_header ? &results->header : &results->out;
    if (results->in_row)
        so_put_char(row, '\t');
    results->in_row = true;
    return row;
}

void so_results_put_text(so_results *results, const char *text)
{
    if (results->file)
        so_put_field(next_field(results), text);
    else
        keep(results, NAN, text);
}

static void put_words(so_results *results, const char *words, bool are_keys)
{
    so_text word = {0};
    for (; *words; words += word.length + (words[word.length] == ' ')) {
        word.length = 0;
        so_put_bytes(&word, words, strcspn(words, " "));
        if (word.failed)
            break;
        if (are_keys)
            so_results_put_key(results, so_text_string(&word));
        else
            so_results_put_text(results, so_text_string(&word));
    }
    results->failed |= word.failed;
    so_text_free(&word);
}

void so_results_put_key(so_results *results, const char *heading)
{
    so_put_char(&results->keys, '\t');
    so_put_field(&results->keys, heading);
    so_results_put_text(results, heading);
}

void so_results_put_keys(so_results *results, const char *words)
{
    put_words(results, words, true);
}

void so_results_put_headings(so_results *results, const char *words)
{
    put_words(results, words, false);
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
    if (results->failed || results->header.failed || results->keys.failed)
        return so_fail_memory(error);
    if (!results->file) {
        results->width = results->width ? results->width : results->cell_count;
        return true;
    }
    if (results->in_header) {
        if (results->keys.length > 0)
            so_put_format(&results->out, "#keys%s\n", so_text_string(&results->keys));
        so_put(&results->out, so_text_string(&results->header));
        results->header.length = results->keys.length = 0;
    }
    results->in_row = results->in_header = false;
    so_put_char(&results->out, '\n');
    return so_text_spill(&results->out, results->file, results->name, error);
}

bool so_results_flush(so_results *results, so_error *error)
{
    if (results->failed)
        return so_fail_memory(error);
    return !results->file || so_text_flush(&results->out, results->file, results->name, error);
}

bool so_results_end(so_results *results, so_error *error)
{
    if (!results->file)
        return true;
    so_put_end(&results->out);
    return so_results_flush(results, error) &&
           (fflush(results->file) == 0 || so_fail_errno(error, results->name));
}

bool so_results_finish(so_results *results, so_error *error)
{
    if (!results->has_begun)
        return so_fail(error, SO_BAD_DATA, "the input has no network, so there is no table");
    return so_results_end(results, error);
}

bool so_results_end_section(so_results *results, so_error *error)
{
    bool ok = so_results_end(results, error);
    results->has_begun = false;
    so_hash_table_free(&results->marked);
    return ok;
}
