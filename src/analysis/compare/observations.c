#include "analysis/compare/observations.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"

#include <stdlib.h>

static const char *const key_names[] = {"scope", "phase",  "stimulus", "group",          "node",
                                        "triad", "degree", "first",    "first_replicate"};

/* A row of so-measure's overlap is about two networks. The second is taken as its network. */
static const char *const overlap_renamings[][2] = {{"network", "first"},
                                                   {"replicate", "first_replicate"},
                                                   {"other", "network"},
                                                   {"other_replicate", "replicate"}};

/* Unless measures are asked for, the first of these that a table has is the only one. */
static const char *const main_measures[] = {"gap_closed", "energy_change", "mean"};

/* These say how a row was obtained, and are measures only if they are asked for. */
static const char *const method_names[] = {"cycles", "estimated", "sampled", "exact"};

_Static_assert(SO_COUNT(key_names) < SO_MOST_KEYS, "the compared key may be one more");

/* The reading of one file. */
typedef struct {
    so_observations *all;
    so_tsv *table;
    so_names headings;
    size_t network, replicate, run, rate, key[SO_MOST_KEYS];
    size_t *measure, measure_capacity;
    bool has_found_columns;
    so_text name;
} reading;

static bool is(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static bool is_among(const char *name, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (is(name, names[i]))
            return true;
    return false;
}

static bool names_a_run(const reading *self, size_t column)
{
    return column == self->network || column == self->replicate || column == self->run ||
           column == self->rate;
}

static bool is_key(const reading *self, size_t column)
{
    const char *heading = so_names_at(&self->headings, column);
    return is_among(heading, key_names, SO_COUNT(key_names)) ||
           so_names_find(&self->all->keys, heading) != SO_NOT_FOUND;
}

/* The compared key may be any column. But "nodes" is also a part of a generated network's label,
 * which comes first. */
static bool is_compared(const reading *self, size_t column)
{
    const char *key = self->all->compared_key;
    so_label_part part;
    return is(so_names_at(&self->headings, column), key) && !names_a_run(self, column) &&
           !so_label_find(self->table->records.field[self->network], key, &part);
}

static bool check_rows_are_networks(const reading *self, so_error *error)
{
    const so_tsv *table = self->table;
    if (so_tsv_is(table, "trace") || so_tsv_is(table, "states") || so_tsv_is(table, "network"))
        return so_fail_record(&table->records, error,
                              "this is not a table with a row for each network or run; pipe it "
                              "through %s first",
                              so_tsv_is(table, "trace")    ? "so-summary or so-attractors, by run,"
                              : so_tsv_is(table, "states") ? "so-activity"
                                                           : "so-measure or so-info");
    return (self->network != SO_NOT_FOUND && self->replicate != SO_NOT_FOUND) ||
           so_fail_record(&table->records, error,
                          "a test needs a row for each network or run, with the columns 'network' "
                          "and 'replicate'; have so-summary or so-attractors make theirs by run");
}

static bool find_keys(reading *self, so_error *error)
{
    so_observations *all = self->all;
    size_t count = 0;
    bool agrees = !all->has_rows || all->has_rate == (self->rate != SO_NOT_FOUND);
    for (size_t column = 0; column < self->headings.count; column++) {
        const char *heading = so_names_at(&self->headings, column);
        if (!is_key(self, column) && (all->has_rows || !is_compared(self, column)))
            continue;
        if (!all->has_rows && !so_names_add(&all->keys, heading, NULL, error))
            return false;
        size_t key = so_names_find(&all->keys, heading);
        if (key != SO_NOT_FOUND)
            self->key[key] = column;
        agrees &= key != SO_NOT_FOUND;
        count++;
    }
    all->has_rows = true;
    all->has_runs |= self->run != SO_NOT_FOUND;
    all->has_rate = self->rate != SO_NOT_FOUND;
    return (agrees && count == all->keys.count) ||
           so_fail_record(&self->table->records, error,
                          "other columns name the rows here than in the first table; compare each "
                          "kind of table by itself");
}

static bool read_headings(reading *self, so_error *error)
{
    const so_tsv *table = self->table;
    bool is_overlap = so_tsv_find(table, "other_replicate") != SO_NOT_FOUND;
    so_names_free(&self->headings);
    for (size_t column = 0, index; column < table->width; column++) {
        const char *written = table->records.field[column], *heading = written;
        for (size_t i = 0; is_overlap && i < SO_COUNT(overlap_renamings); i++)
            heading = is(written, overlap_renamings[i][0]) ? overlap_renamings[i][1] : heading;
        if (!so_names_add(&self->headings, heading, &index, error))
            return false;
        if (index != column)
            return so_fail_record(&table->records, error, "two columns are headed '%s'", heading);
    }
    return true;
}

static bool read_header(reading *self, so_error *error)
{
    const so_names *headings = &self->headings;
    if (!read_headings(self, error))
        return false;
    self->network = so_names_find(headings, "network");
    self->replicate = so_names_find(headings, "replicate");
    self->run = so_names_find(headings, "run");
    /* With no runs, as in so-info's table, a rate is a measure of the network. */
    self->rate = self->run == SO_NOT_FOUND ? SO_NOT_FOUND : so_names_find(headings, "rate");
    self->has_found_columns = false;
    for (size_t i = 0; i < self->all->filter_count; i++)
        self->all->filters[i].column = so_names_find(headings, self->all->filters[i].selector.key);
    return check_rows_are_networks(self, error);
}

/* The current row tells which columns hold numbers. */
static bool choose_measures(reading *self, so_error *error)
{
    so_names *measures = &self->all->measures;
    for (size_t i = 0; i < SO_COUNT(main_measures); i++)
        if (so_names_find(&self->headings, main_measures[i]) != SO_NOT_FOUND)
            return so_names_add(measures, main_measures[i], NULL, error);
    for (size_t column = 0; column < self->headings.count; column++) {
        const char *heading = so_names_at(&self->headings, column);
        double value;
        if (!names_a_run(self, column) && !is_key(self, column) &&
            !is_among(heading, method_names, SO_COUNT(method_names)) &&
            so_tsv_measurement(self->table, column, heading, &value, &(so_error){0}) &&
            !so_names_add(measures, heading, NULL, error))
            return false;
    }
    return measures->count > 0 ||
           so_fail_record(&self->table->records, error, "no column holds numbers to compare");
}

static bool refuse_measure(const reading *self, const char *name, so_error *error)
{
    so_text list = {0};
    for (size_t column = 0; column < self->headings.count; column++)
        if (!names_a_run(self, column) && !is_key(self, column))
            so_put_format(&list, " %s", so_names_at(&self->headings, column));
    (void)so_fail_at(error, self->table->records.name, 0, "the table has no measure '%s'; it has%s",
                     name, so_text_string(&list));
    so_text_free(&list);
    return false;
}

static bool find_measures(reading *self, so_error *error)
{
    const so_names *measures = &self->all->measures;
    if ((measures->count == 0 && !choose_measures(self, error)) ||
        !SO_RESERVE(self->measure, self->measure_capacity, measures->count, error))
        return false;
    for (size_t i = 0; i < measures->count; i++) {
        size_t column = so_names_find(&self->headings, so_names_at(measures, i));
        if (column == SO_NOT_FOUND || names_a_run(self, column) || is_key(self, column))
            return refuse_measure(self, so_names_at(measures, i), error);
        self->measure[i] = column;
    }
    self->has_found_columns = true;
    return true;
}

static bool matches(const reading *self, const so_old_filter *filter, const char *rule)
{
    char **field = self->table->records.field;
    const char *key = filter->selector.key, *wanted = filter->selector.value;
    so_label_part part, base;
    so_label_find(field[self->network], "base", &base);
    if (so_label_find(field[self->network], key, &part) &&
        (filter->column == SO_NOT_FOUND || !is_key(self, filter->column)))
        return !wanted || so_value_is_listed(key, part.value, wanted) ||
               (is(key, "network") && so_value_is_listed(key, base.value, wanted));
    if (filter->column == SO_NOT_FOUND)
        return false;
    return !wanted || so_value_is_listed(key, so_span_of(field[filter->column]), wanted) ||
           (filter->column == self->rate && rule &&
            so_value_is_listed(key, so_span_of(rule), wanted));
}

static bool passes_filters(const reading *self, const char *rule)
{
    bool passes = true;
    for (size_t i = 0; i < self->all->filter_count; i++) {
        so_old_filter *filter = &self->all->filters[i];
        bool is_match = matches(self, filter, rule);
        filter->has_match |= is_match;
        passes &= is_match != filter->selector.negated;
    }
    return passes;
}

static bool find_setting(reading *self, size_t *index, so_error *error)
{
    so_observations *all = self->all;
    char **field = self->table->records.field;
    so_observed_keys setting = {0};
    self->name.length = 0;
    if (!so_names_add(&all->texts, field[self->network], &setting.label, error))
        return false;
    so_put_count(&self->name, setting.label);
    for (size_t key = 0; key < all->keys.count; key++) {
        if (!so_names_add(&all->texts, field[self->key[key]], &setting.key[key], error))
            return false;
        so_put_char(&self->name, ' ');
        so_put_count(&self->name, setting.key[key]);
    }
    if (self->name.failed)
        return so_fail_memory(error);
    if (!SO_RESERVE(all->settings, all->setting_capacity, all->setting_names.count + 1, error) ||
        !so_names_add(&all->setting_names, so_text_string(&self->name), index, error))
        return false;
    all->settings[*index] = setting;
    return true;
}

static bool check_is_new(reading *self, const so_observation *row, so_error *error)
{
    so_hash_table *seen = &self->all->seen;
    uint64_t key = so_hash(so_hash(so_hash(0, row->setting), row->replicate), row->run);
    return so_hash_table_reserve(seen, seen->count + 1, error) &&
           (so_hash_table_add(seen, so_hash_string(key, so_exact(row->rate).text), 1) == 1 ||
            so_fail_record(&self->table->records, error,
                           "an earlier row is about the same %s of '%s'; give each table once, and "
                           "tell conditions apart by their labels, as the engine's `tag` does",
                           self->run == SO_NOT_FOUND ? "replicate" : "run",
                           self->table->records.field[self->network]));
}

static bool read_values(reading *self, so_observation *row, so_error *error)
{
    so_observations *all = self->all;
    row->values = all->row_count * all->measures.count;
    bool ok =
        SO_RESERVE(all->values, all->value_capacity, row->values + all->measures.count, error);
    for (size_t i = 0; ok && i < all->measures.count; i++)
        ok = so_tsv_measurement(self->table, self->measure[i], so_names_at(&all->measures, i),
                                &all->values[row->values + i], error);
    return ok;
}

static bool read_row(reading *self, so_error *error)
{
    so_observations *all = self->all;
    const so_tsv *table = self->table;
    so_observation row = {.run = 1};
    if ((!self->has_found_columns && !(find_keys(self, error) && find_measures(self, error))) ||
        !so_tsv_count(table, self->replicate, "replicate", 1, &row.replicate, error) ||
        (self->run != SO_NOT_FOUND && !so_tsv_count(table, self->run, "run", 1, &row.run, error)) ||
        (all->has_rate && !so_tsv_real(table, self->rate, "rate", &row.rate, error)))
        return false;
    const char *rule =
        so_tsv_rate_rule(table, table->records.field[self->network], row.replicate, row.rate);
    if (!passes_filters(self, rule))
        return true;
    so_number_text rate = so_exact(row.rate);
    if (!find_setting(self, &row.setting, error) || !check_is_new(self, &row, error) ||
        (all->has_rate &&
         !so_names_add(&all->texts, rule ? rule : rate.text, &row.rate_name, error)) ||
        !read_values(self, &row, error) ||
        !SO_RESERVE(all->rows, all->row_capacity, all->row_count + 1, error))
        return false;
    all->rows[all->row_count++] = row;
    return true;
}

static bool take(reading *self, so_tsv_event event, so_error *error)
{
    if (event == SO_TSV_HEADER)
        return read_header(self, error);
    if (event == SO_TSV_ROW)
        return read_row(self, error);
    return event == SO_TSV_MARK || event == SO_TSV_END;
}

bool so_observations_read(so_observations *observations, so_tsv *table, so_error *error)
{
    reading self = {.all = observations, .table = table};
    table->records.commands = &observations->commands;
    so_tsv_event event;
    do
        event = so_tsv_next(table, error);
    while (take(&self, event, error));
    so_names_free(&self.headings);
    so_text_free(&self.name);
    free(self.measure);
    return event == SO_TSV_EOF;
}

void so_observations_free(so_observations *observations)
{
    for (size_t i = 0; i < observations->filter_count; i++)
        so_selector_free(&observations->filters[i].selector);
    so_names_free(&observations->measures);
    so_names_free(&observations->commands);
    so_names_free(&observations->texts);
    so_names_free(&observations->keys);
    so_names_free(&observations->setting_names);
    so_hash_table_free(&observations->seen);
    free(observations->filters);
    free(observations->settings);
    free(observations->rows);
    free(observations->values);
}
