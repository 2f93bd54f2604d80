#include "response/measurements.h"

#include "formats/annotations/internal.h"
#include "formats/built-in.h"

#include <math.h>
#include <stdlib.h>

#define SIGNIFICANCE 0.05

typedef enum { SOURCE, TARGET, RESPONSE, FLAG, Q, TRIALS, ROLES } role;

/* The ends may also have any heading that an edge list gives them. */
static const char *const HEADINGS[ROLES] = {
    [SOURCE] = "source|stimulus|stimulated|stim|stimulatedneuron|stimulatedcell|stimneuron",
    [TARGET] = "target|recorded|responding|recordedneuron|recordedcell|respondingneuron|node",
    [RESPONSE] = "response|measured|dff|dff0|deltaff|meanresponse|meandff|amplitude|effect",
    [FLAG] = "responds|responded|significant",
    [Q] = "q|qvalue|qval|fdr|padj|p|pvalue|pval",
    [TRIALS] = "trials|ntrials|numtrials|observations|nobs|repeats|occ1|n"};

typedef struct {
    so_node_table *table;
    size_t column[ROLES]; /* SO_NOT_FOUND where the table has none */
    so_name_list unused;  /* the other columns that hold something */
} layout;

/* Lists the columns that hold something and have no role yet, and returns the first. */
static size_t list_unused(layout *self)
{
    size_t first = SO_NOT_FOUND;
    self->unused = (so_name_list){0};
    for (size_t column = 0; column < self->table->column_count; column++) {
        bool is_used =
            so_column_is_empty(self->table, column) || so_is_index_column(self->table, column);
        for (role r = 0; r < ROLES; r++)
            is_used |= self->column[r] == column;
        if (!is_used) {
            so_name_list_add(&self->unused, so_column_title(self->table, column).text, "");
            first = SO_MIN(first, column);
        }
    }
    return first;
}

static bool find_columns(layout *self, so_error *error)
{
    so_node_table *table = self->table;
    size_t *column = self->column;
    for (role r = 0; r < ROLES; r++)
        column[r] = so_headed_column(table, HEADINGS[r]);
    if (column[SOURCE] == SO_NOT_FOUND)
        column[SOURCE] = so_end_column(table, SO_SOURCE_END);
    if (column[TARGET] == SO_NOT_FOUND)
        column[TARGET] = so_end_column(table, SO_TARGET_END);

    size_t first = list_unused(self);
    if (!so_node_table_has_header(table) && self->unused.count == 3) {
        so_note(error,
                "%s: it has no header, so its columns are taken as source, target and "
                "response",
                table->name);
        for (role r = SOURCE; r <= RESPONSE; r++)
            column[r] = list_unused(self);
    } else if (column[SOURCE] == SO_NOT_FOUND || column[TARGET] == SO_NOT_FOUND) {
        return so_fail_at(error, table->name, table->header_line,
                          "it does not say which cell was stimulated and which was recorded; head "
                          "those columns 'source' and 'target'");
    } else if (column[RESPONSE] == SO_NOT_FOUND && self->unused.count == 1) {
        so_note(error, "%s: the responses are taken from column %s", table->name,
                so_column_title(table, first).text);
        column[RESPONSE] = first;
    } else if (column[RESPONSE] == SO_NOT_FOUND &&
               (column[FLAG] == SO_NOT_FOUND || self->unused.count > 0)) {
        return so_fail_at(error, table->name, table->header_line,
                          "it does not say which column holds the responses; head it 'response'");
    }
    list_unused(self);
    if (column[FLAG] != SO_NOT_FOUND)
        column[Q] = SO_NOT_FOUND;
    table->name_column = SO_NOT_FOUND;
    return so_check_names(table, column[SOURCE], "source", error) &&
           so_check_names(table, column[TARGET], "target", error);
}

/* A name as it stands, since a cell may be called NA. */
static const char *name_at(const layout *self, size_t row, role end)
{
    size_t column = self->column[end];
    return so_names_at(&self->table->columns[column].values, so_value_at(self->table, row, column));
}

/* The number in a cell, or NAN if the table has no such column or the value is missing. */
static bool read_number(const layout *self, size_t row, role what, double *value, so_error *error)
{
    const so_node_table *table = self->table;
    const char *cell = so_node_table_cell(table, row, self->column[what]);
    *value = NAN;
    if (!*cell || so_node_table_number(table, row, self->column[what], value, &(so_error){0}))
        return true;
    bool is_yes = so_is_one_of(cell, SO_YES_WORDS);
    if ((what == FLAG || what == RESPONSE) && (is_yes || so_is_one_of(cell, SO_NO_WORDS))) {
        *value = is_yes;
        return true;
    }
    *value = NAN;
    return so_is_missing(cell) ||
           so_node_table_number(table, row, self->column[what], value, error);
}

/* Reads a row. Its response is NAN if that, or its verdict, is missing. */
static bool read_pair(const layout *self, size_t row, so_measured_pair *pair, so_error *error)
{
    double flag, q;
    if (!read_number(self, row, RESPONSE, &pair->response, error) ||
        !read_number(self, row, FLAG, &flag, error) || !read_number(self, row, Q, &q, error) ||
        !read_number(self, row, TRIALS, &pair->trials, error))
        return false;
    if (flag != 0 && flag != 1 && !isnan(flag))
        return so_fail_table_row(self->table, row, error, "whether a pair responds must be 0 or 1");
    if (q < 0 || q > 1)
        return so_fail_table_row(self->table, row, error, "a p or q must lie between 0 and 1");
    if (pair->trials < 0)
        return so_fail_table_row(self->table, row, error, "the number of trials is negative");
    if (self->column[RESPONSE] == SO_NOT_FOUND)
        pair->response = flag;
    if ((self->column[FLAG] != SO_NOT_FOUND && isnan(flag)) ||
        (self->column[Q] != SO_NOT_FOUND && isnan(q)))
        pair->response = NAN;
    pair->responds = flag == 1 || q < SIGNIFICANCE;
    pair->line = so_node_table_line(self->table, row);
    return true;
}

static bool read_pairs(const layout *self, so_measurements *data, so_error *error)
{
    size_t rows = so_node_table_row_count(self->table), missing = 0;
    if (!(data->pairs = calloc(rows + 1, sizeof *data->pairs)))
        return so_fail_memory(error);
    for (size_t row = 0; row < rows; row++) {
        so_measured_pair *pair = &data->pairs[data->count];
        const char *source = name_at(self, row, SOURCE), *target = name_at(self, row, TARGET);
        if (!read_pair(self, row, pair, error))
            return false;
        missing += isnan(pair->response) != 0;
        if (isnan(pair->response) || so_equal(source, target))
            continue;
        if (!so_names_add(&data->cells, source, &pair->source, error) ||
            !so_names_add(&data->cells, target, &pair->target, error))
            return false;
        data->count++;
    }
    if (missing > 0)
        so_note(error, "%s: left out %zu of its %zu rows for a missing value", data->name, missing,
                rows);
    return data->count > 0 ||
           so_fail_at(error, data->name, 0, "it has no response of one cell to another");
}

static int compare_pairs(const void *left, const void *right)
{
    const so_measured_pair *a = left, *b = right;
    if (a->source != b->source)
        return SO_ORDER(a->source, b->source);
    return a->target != b->target ? SO_ORDER(a->target, b->target) : SO_ORDER(a->line, b->line);
}

/* Several rows about one pair are its trials, and are averaged. Verdicts and counts of trials are
 * already about all of a pair's trials, so a table that has them may give each pair only once. */
static bool merge_repeats(layout *self, so_measurements *data, so_error *error)
{
    so_measured_pair *pairs = data->pairs;
    qsort(pairs, data->count, sizeof *pairs, compare_pairs);
    bool is_summary = data->has_verdicts || self->column[TRIALS] != SO_NOT_FOUND;
    size_t kept = 0;
    for (size_t first = 0, end; first < data->count; first = end) {
        so_measured_pair pair = pairs[first];
        for (end = first + 1; end < data->count && pairs[end].source == pair.source &&
                              pairs[end].target == pair.target;
             end++)
            pair.response += pairs[end].response;
        if (is_summary && end > first + 1)
            return so_fail_at(error, data->name, pairs[first + 1].line,
                              "the response of '%s' to '%s' is also on line %zu; keep one row for "
                              "each pair, and each condition in a file of its own",
                              so_names_at(&data->cells, pair.target),
                              so_names_at(&data->cells, pair.source), pair.line);
        pair.response /= (double)(end - first);
        if (!is_summary)
            pair.trials = (double)(end - first);
        pairs[kept++] = pair;
    }
    for (size_t k = 0; !is_summary && kept == data->count && k < kept; k++)
        pairs[k].trials = NAN;
    if (kept < data->count && self->unused.count > 0)
        so_warn(error,
                "%s: the rows about each pair are averaged as its trials, whatever they have in "
                "column %s; if they are different conditions, put each in a file of its own",
                data->name, so_name_list_text(&self->unused));
    else if (kept < data->count)
        so_note(error, "%s: the rows about each pair are averaged as its trials", data->name);
    else if (self->unused.count > 0)
        so_note(error, "%s: made no use of column %s", data->name,
                so_name_list_text(&self->unused));
    data->count = kept;
    return true;
}

bool so_read_measurements(const char *source, so_measurements *data, so_error *error)
{
    *data = (so_measurements){0};
    so_input input = {0};
    layout self = {0};
    if (so_open_source(&input, source, so_built_in_responses, NULL, error))
        self.table = so_node_table_from_input(&input, so_open_workbook, false, error);
    so_input_close(&input);
    bool ok = self.table && ((data->name = strdup(self.table->name)) || so_fail_memory(error)) &&
              find_columns(&self, error);
    data->has_verdicts = self.column[FLAG] != SO_NOT_FOUND || self.column[Q] != SO_NOT_FOUND;
    ok = ok && read_pairs(&self, data, error) && merge_repeats(&self, data, error);
    so_node_table_free(self.table);
    return ok;
}

void so_measurements_free(so_measurements *data)
{
    free(data->name);
    free(data->pairs);
    so_names_free(&data->cells);
}
