#include "analysis/compare/observations.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

/* A row of so-measure's overlap is about two networks. The second is taken as its network. */
static const char *const overlap_renamings[][2] = {{"network", "first"},
                                                   {"replicate", "first_replicate"},
                                                   {"other", "network"},
                                                   {"other_replicate", "replicate"}};

/* Unless measures are asked for, the first of these that a table has is the only one. */
static const char *const main_measures[] = {"gap_closed", "energy_change", "mean"};

/* The reading of one file. Members that are columns may be SO_NOT_FOUND. */
typedef struct {
    so_observations *all;
    so_tsv *table;
    so_names headings;
    size_t network, replicate, run, rate, cycles, pairs, key[SO_MOST_KEYS];
    size_t *measure, measure_capacity;
    bool has_found_columns;
} reading;

static size_t find_column(const reading *self, const char *name)
{
    size_t column = so_names_find(&self->headings, name);
    return column == SO_NOT_FOUND && so_tsv_is_resaved(self->table) ? so_tsv_find(self->table, name)
                                                                    : column;
}

static bool names_a_run(const reading *self, size_t column)
{
    return column == self->network || column == self->replicate || column == self->run ||
           column == self->rate;
}

static bool is_key(const reading *self, size_t column)
{
    return names_a_run(self, column) ||
           so_names_find(&self->all->keys, so_names_at(&self->headings, column)) != SO_NOT_FOUND;
}

/* The compared key may be any column. But "nodes" is also a part of a generated network's label,
 * which comes first. */
static bool is_compared(const reading *self, size_t column)
{
    const char *key = self->all->compared_key;
    return column == find_column(self, key) &&
           (so_tsv_is_key(self->table, column) ||
            !so_label_find(self->table->records.field[self->network], key, NULL));
}

static bool is_asked_for(const reading *self, size_t column)
{
    for (size_t i = 0; i < self->all->measures.count; i++)
        if (find_column(self, so_names_at(&self->all->measures, i)) == column)
            return true;
    return false;
}

/* A user's column of numbers, such as a dose, becomes a key by being named in a bare `where`. */
static bool should_be_key(const reading *self, size_t column)
{
    const char *heading = so_names_at(&self->headings, column);
    const so_row_test *test = so_row_filter_find(&self->all->filter, heading);
    if (names_a_run(self, column))
        return false;
    if (is_compared(self, column) || is_key(self, column))
        return true;
    if (so_equal(heading, "rate") || (so_tsv_is_resaved(self->table) && is_asked_for(self, column)))
        return false;
    return so_tsv_is_key(self->table, column) ||
           (test && !test->values && so_tsv_is_resaved(self->table));
}

static bool check_rows_are_networks(const reading *self, so_error *error)
{
    static const char *const raw_kinds[][2] = {{"trace", "so-summary or so-attractors, by run,"},
                                               {"states", "so-activity"},
                                               {"network", "so-measure or so-info"}};
    const so_tsv *table = self->table;
    for (size_t i = 0; i < SO_COUNT(raw_kinds); i++)
        if (so_tsv_is(table, raw_kinds[i][0]))
            return so_fail_record(&table->records, error,
                                  "this is not a table with a row for each network or run; pipe it "
                                  "through %s first",
                                  raw_kinds[i][1]);
    return (self->network != SO_NOT_FOUND && self->replicate != SO_NOT_FOUND) ||
           so_fail_record(&table->records, error,
                          "a test needs a row for each network or run, with the columns 'network' "
                          "and 'replicate'; have so-summary or so-attractors make theirs by run");
}

static bool add_key(reading *self, size_t column, so_error *error)
{
    so_observations *all = self->all;
    const char *heading = so_names_at(&self->headings, column);
    if (all->keys.count == SO_MOST_KEYS)
        return so_fail_record(&self->table->records, error,
                              "over %d columns name the rows, from '%s' on; delete some",
                              SO_MOST_KEYS, heading);
    if (is_compared(self, column))
        all->compared_column = all->keys.count;
    else
        all->is_guessed[all->keys.count] = so_tsv_is_guessed_key(self->table, column);
    return so_names_add(&all->keys, heading, NULL, error);
}

/* The first table decides the keys, and later ones must have the same. */
static bool find_keys(reading *self, so_error *error)
{
    so_observations *all = self->all;
    size_t count = 0;
    bool agrees = !all->has_rows || all->has_rate == (self->rate != SO_NOT_FOUND);
    if (!all->has_rows)
        all->compared_column = SO_NOT_FOUND;
    for (size_t column = 0; column < self->headings.count; column++) {
        if (!should_be_key(self, column))
            continue;
        if (!all->has_rows && !add_key(self, column, error))
            return false;
        size_t key = so_names_find(&all->keys, so_names_at(&self->headings, column));
        if (key != SO_NOT_FOUND)
            self->key[key] = column;
        agrees &= key != SO_NOT_FOUND;
        count++;
    }
    all->has_rows = true;
    all->has_own_table |= so_tsv_is(self->table, "table");
    all->has_runs |= self->run != SO_NOT_FOUND;
    all->has_rate = self->rate != SO_NOT_FOUND;
    return (agrees && count == all->keys.count) ||
           so_fail_record(&self->table->records, error,
                          "other columns name the rows here than in the first table; compare each "
                          "kind of table by itself");
}

static bool read_header(reading *self, so_error *error)
{
    so_tsv *table = self->table;
    so_names *headings = &self->headings;
    bool is_overlap = so_tsv_find(table, "other_replicate") != SO_NOT_FOUND;
    so_names_free(headings);
    for (size_t column = 0, index; column < table->width; column++) {
        const char *written = so_tsv_heading(table, column), *heading = written;
        for (size_t i = 0; is_overlap && i < SO_COUNT(overlap_renamings); i++)
            if (so_equal(written, overlap_renamings[i][0]))
                heading = overlap_renamings[i][1];
        if ((heading != written && !so_tsv_rename(table, column, heading, error)) ||
            !so_names_add(headings, heading, &index, error))
            return false;
        if (index != column)
            return so_fail_record(&table->records, error, "two columns are headed '%s'", heading);
    }
    self->network = so_names_find(headings, "network");
    self->replicate = so_names_find(headings, "replicate");
    self->run = so_names_find(headings, "run");
    /* With no runs, as in so-info's table, a rate is a measure of the network. */
    self->rate = self->run == SO_NOT_FOUND ? SO_NOT_FOUND : so_names_find(headings, "rate");
    self->cycles = so_names_find(headings, "cycles");
    self->pairs = so_names_find(headings, "responders") == SO_NOT_FOUND
                      ? SO_NOT_FOUND
                      : so_names_find(headings, "pairs");
    self->has_found_columns = false;
    return check_rows_are_networks(self, error);
}

/* These columns say how a row was obtained, and are measures only if they are asked for. */
static const char METHOD_COLUMNS[] = "cycles,estimated,sampled,exact";

static bool choose_measures(reading *self, so_error *error)
{
    so_names *measures = &self->all->measures;
    for (size_t i = 0; i < SO_COUNT(main_measures); i++)
        if (so_names_find(&self->headings, main_measures[i]) != SO_NOT_FOUND)
            return so_names_add(measures, main_measures[i], NULL, error);
    for (size_t column = 0; column < self->headings.count; column++) {
        const char *heading = so_names_at(&self->headings, column);
        if (is_key(self, column) || so_list_has(METHOD_COLUMNS, heading))
            continue;
        if (so_tsv_holds_numbers(self->table, column)) {
            if (!so_names_add(measures, heading, NULL, error))
                return false;
        } else if (so_tsv_is(self->table, "table")) {
            so_note(error, "the column '%s' holds words and has gaps, so it is left out", heading);
        }
    }
    return measures->count > 0 ||
           so_fail_record(&self->table->records, error, "no column holds numbers to compare");
}

static bool refuse_measure(const reading *self, const char *name, so_error *error)
{
    so_text list = {0};
    for (size_t column = 0; column < self->headings.count; column++)
        if (!is_key(self, column))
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
        self->measure[i] = find_column(self, so_names_at(measures, i));
        if (self->measure[i] == SO_NOT_FOUND || is_key(self, self->measure[i]))
            return refuse_measure(self, so_names_at(measures, i), error);
    }
    self->has_found_columns = true;
    return true;
}

/* Adds one to the count of a key, and gives the new count, or 0 for lack of memory. */
static uint64_t tally(so_hash_table *table, uint64_t key, so_error *error)
{
    return so_hash_table_reserve(table, table->count + 1, error) ? so_hash_table_add(table, key, 1)
                                                                 : 0;
}

static uint64_t hash_setting(const so_observations *all, const so_observed_keys *setting)
{
    uint64_t hash = so_hash(0, setting->label);
    for (size_t key = 0; key < all->keys.count; key++)
        if (!all->ignores[key])
            hash = so_hash(hash, setting->key[key]);
    return hash;
}

static uint64_t hash_row(uint64_t setting, const so_observation *row)
{
    uint64_t rate;
    memcpy(&rate, &(double){row->rate + 0.0}, sizeof rate);
    return so_hash(so_hash(so_hash(setting, row->replicate), row->run), rate);
}

/* Gives the row the number of the first setting that is equal to this one. A new setting gets the
 * number `if_new`. */
static bool number_setting(so_observations *all, const so_observed_keys *setting, size_t if_new,
                           so_observation *row, so_error *error)
{
    if (!so_hash_table_reserve(&all->setting_of, all->setting_of.count + 1, error))
        return false;
    row->setting = so_hash_table_number(&all->setting_of, hash_setting(all, setting), if_new);
    return true;
}

static bool place_row(reading *self, size_t label, so_observation *row, so_error *error)
{
    so_observations *all = self->all;
    char **field = self->table->records.field;
    so_observed_keys setting = {.label = label};
    for (size_t key = 0; key < all->keys.count; key++)
        if (!so_names_add(&all->texts, field[self->key[key]], &setting.key[key], error))
            return false;
    if (!SO_RESERVE(all->settings, all->setting_capacity, all->setting_count + 1, error) ||
        !number_setting(all, &setting, all->setting_count, row, error))
        return false;
    if (row->setting == all->setting_count)
        all->settings[all->setting_count++] = setting;
    uint64_t times = tally(&all->seen, hash_row(so_hash(0, row->setting), row), error);
    if (times <= 1)
        return times == 1;
    return so_fail_record(
        &self->table->records, error,
        "an earlier row is about the same %s of '%s'; give each table once, and %s",
        self->run == SO_NOT_FOUND ? "replicate" : "run", field[self->network],
        so_tsv_is(self->table, "table")
            ? "if a column of numbers tells the rows apart, name it with `where COLUMN`"
            : "tell conditions apart by their labels, as the engine's `tag` does");
}

/* The number in a column that says how much a row was measured on, or NAN. */
static double sample_size(const reading *self, size_t column)
{
    double size;
    return column != SO_NOT_FOUND && so_parse_real(self->table->records.field[column], &size) ? size
                                                                                              : NAN;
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
    row->cycles = sample_size(self, self->cycles);
    row->pairs = sample_size(self, self->pairs);
    return ok;
}

static bool count_replicate(so_observations *all, size_t label, const so_observation *row,
                            so_error *error)
{
    uint64_t group = so_hash(so_hash(0, label), row->rate_name);
    uint64_t times = tally(&all->networks, so_hash(group, row->replicate), error);
    return times > 1 || (times == 1 && tally(&all->network_counts, group, error));
}

size_t so_observed_replicates(const so_observations *all, const so_observation *row)
{
    uint64_t group = so_hash(so_hash(0, all->settings[row->setting].label), row->rate_name);
    return so_hash_table_get(&all->network_counts, group);
}

static bool read_row(reading *self, so_error *error)
{
    so_observations *all = self->all;
    const so_tsv *table = self->table;
    const char *label = table->records.field[self->network];
    so_observation row = {.run = 1};
    if ((!self->has_found_columns && !(find_keys(self, error) && find_measures(self, error))) ||
        !so_tsv_count(table, self->replicate, "replicate", 1, &row.replicate, error) ||
        (self->run != SO_NOT_FOUND && !so_tsv_count(table, self->run, "run", 1, &row.run, error)) ||
        (all->has_rate && !so_tsv_real(table, self->rate, "rate", &row.rate, error)))
        return false;
    const char *rule = so_tsv_rate_rule(table, label, row.replicate, row.rate);
    bool passes = so_row_filter_passes(&all->filter, table, label, rule);

    /* A replicate counts even if the filter takes none of its rows, unless the user dropped it by
     * its number, so that a test can tell when it rests on a selection. */
    if (!passes && so_row_filter_find(&all->filter, "replicate"))
        return true;
    size_t label_number;
    if (!so_names_add(&all->texts, label, &label_number, error) ||
        (all->has_rate && !so_names_add(&all->texts, rule ? rule : so_exact(row.rate).text,
                                        &row.rate_name, error)) ||
        !count_replicate(all, label_number, &row, error))
        return false;
    if (!passes)
        return true;
    row.provenance = so_fingerprints_at(
        &all->fingerprints, so_fingerprints_find(&all->fingerprints, label, row.replicate));
    if (!place_row(self, label_number, &row, error) || !read_values(self, &row, error) ||
        !SO_RESERVE(all->rows, all->row_capacity, all->row_count + 1, error))
        return false;
    all->rows[all->row_count++] = row;
    return true;
}

bool so_observations_read(so_observations *observations, so_tsv *table, so_error *error)
{
    reading self = {.all = observations, .table = table};
    table->records.commands = &observations->commands;
    bool ok = true;
    for (so_tsv_event event; ok && (event = so_tsv_next(table, error)) != SO_TSV_EOF;) {
        if (event == SO_TSV_HEADER)
            ok = read_header(&self, error);
        else if (event == SO_TSV_ROW)
            ok = read_row(&self, error);
        else if (event == SO_TSV_MARK)
            ok = so_fingerprints_add(&observations->fingerprints, &table->records, error);
        else
            ok = event == SO_TSV_END;
    }
    so_names_free(&self.headings);
    free(self.measure);
    return ok;
}

/* Whether a key, such as an animal's id, has another value for each replicate of a label, and is
 * not needed to tell rows apart. Each condition would otherwise be a single animal. */
static bool only_names_replicates(so_observations *all, size_t key, bool *answer, so_error *error)
{
    so_hash_table replicate_of = {0}, rows = {0};
    bool ok = so_hash_table_reserve(&replicate_of, all->row_count, error) &&
              so_hash_table_reserve(&rows, all->row_count, error);
    *answer = all->ignores[key] = true;
    for (size_t i = 0; ok && *answer && i < all->row_count; i++) {
        const so_observation *row = &all->rows[i];
        const so_observed_keys *setting = &all->settings[row->setting];
        uint64_t value = so_hash(so_hash(0, setting->label), setting->key[key]);
        so_hash_slot *slot = so_hash_table_find(&replicate_of, value);
        *answer = (!slot->value || slot->value == row->replicate) &&
                  so_hash_table_add(&rows, hash_row(hash_setting(all, setting), row), 1) == 1;
        so_hash_table_set(&replicate_of, slot, value, row->replicate);
    }
    so_hash_table_free(&replicate_of);
    so_hash_table_free(&rows);
    return ok;
}

/* In a table that was typed by hand, "Control" and "control" are likely to be one condition. */
static bool check_capitals(const so_observations *all, so_error *error)
{
    so_hash_table first_of = {0};
    if (!so_hash_table_reserve(&first_of, all->texts.count, error))
        return false;
    for (size_t text = 0; text < all->texts.count; text++) {
        uint64_t hash = 0;
        for (const char *at = so_observed_text(all, text); *at; at++)
            hash = so_hash(hash, (uint64_t)(*at >= 'A' && *at <= 'Z' ? *at + 'a' - 'A' : *at));
        size_t first = so_hash_table_number(&first_of, hash, text);
        if (first != text) {
            so_warn(error,
                    "'%s' and '%s' are taken as two values; if they are one, spell them alike",
                    so_observed_text(all, first), so_observed_text(all, text));
            break;
        }
    }
    so_hash_table_free(&first_of);
    return true;
}

bool so_observations_finish(so_observations *all, so_error *error)
{
    if (!so_row_filter_check(&all->filter, error))
        return false;
    if (all->row_count == 0)
        return so_fail(error, SO_BAD_DATA, "there are no rows to compare");
    bool ok = !all->has_own_table || check_capitals(all, error), merges = false;
    for (size_t key = 0; ok && key < all->keys.count; key++) {
        bool is_id = false;
        ok = !all->is_guessed[key] || only_names_replicates(all, key, &is_id, error);
        all->ignores[key] = is_id;
        merges |= is_id;
        if (is_id)
            so_note(error, "the column '%s' only names the replicates, so it is passed over",
                    so_names_at(&all->keys, key));
    }
    so_hash_table_free(&all->setting_of);
    so_hash_table_free(&all->seen);
    for (so_observation *row = all->rows; ok && merges && row < all->rows + all->row_count; row++)
        ok = number_setting(all, &all->settings[row->setting], row->setting, row, error);
    return ok;
}

void so_observations_free(so_observations *observations)
{
    so_row_filter_free(&observations->filter);
    so_fingerprints_free(&observations->fingerprints);
    so_names_free(&observations->measures);
    so_names_free(&observations->commands);
    so_names_free(&observations->texts);
    so_names_free(&observations->keys);
    so_hash_table_free(&observations->setting_of);
    so_hash_table_free(&observations->seen);
    so_hash_table_free(&observations->networks);
    so_hash_table_free(&observations->network_counts);
    free(observations->settings);
    free(observations->rows);
    free(observations->values);
}
