#include "analysis/input/run-reader.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/phases.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { NETWORK, REPLICATE, RUN, RATE, RULE };
static const char *const column_names[SO_RUN_COLUMNS] = {"network", "replicate", "run", "rate"};

enum { PROGRESS_LINES = 1 << 16 };
static const char COMMAND_SEPARATOR[] = "\x1e";

/* The label and the rule are valid as long as the current row. */
static bool parse_run_name(const so_tsv *table, const size_t columns[SO_RUN_COLUMNS],
                           so_run_name *name, so_error *error)
{
    *name = (so_run_name){.label = table->records.field[columns[NETWORK]]};
    if ((!*name->label && !so_tsv_refuse(table, columns[NETWORK], "network", "a label", error)) ||
        !so_tsv_count(table, columns[REPLICATE], "replicate", 1, &name->replicate, error) ||
        !so_tsv_count(table, columns[RUN], "run", 1, &name->run, error) ||
        !so_tsv_real(table, columns[RATE], "rate", &name->rate, error))
        return false;
    name->rule = so_tsv_rate_rule(table, name->label, name->replicate, name->rate);
    return true;
}

bool so_tsv_phase(const so_tsv *table, size_t column, so_phase *phase, so_error *error)
{
    const char *text = table->records.field[column];
    *phase = *text == 'b' ? SO_BEFORE : SO_AFTER;
    if (*text == 'l')
        *phase = SO_LEARNING;
    return strcmp(text, so_phase_names[*phase]) == 0 ||
           so_tsv_refuse(table, column, "phase", "before, learning or after", error);
}

void so_put_run_name(so_text *text, const so_run_name *name)
{
    so_put_format(text, "run %" PRIu64 " of '%s', replicate %" PRIu64 ", at rate %s", name->run,
                  name->label, name->replicate, so_exact(name->rate).text);
}

void so_put_pool_name(so_text *text, const so_run_name *name)
{
    so_number_text rate = so_exact(name->rate);
    so_put_format(text, "'%s' at rate %s", name->label, name->rule ? name->rule : rate.text);
}

static const char *field(const so_run_reader *self, size_t column)
{
    return self->table->records.field[self->column[column]];
}

static bool continues_run(const so_run_reader *self)
{
    for (size_t i = 0; self->in_run && i < SO_RUN_COLUMNS; i++)
        if (strcmp(field(self, i), self->written.bytes + self->written_at[i]) != 0)
            return false;
    return self->in_run;
}

static bool admit_run(so_run_reader *self, so_error *error)
{
    so_text name = {0};
    so_put_run_name(&name, &self->name);
    size_t known = self->runs.count, index;
    bool ok = (!name.failed || so_fail_memory(error)) &&
              so_names_add(&self->runs, so_text_string(&name), &index, error) &&
              (index == known ||
               so_fail_record(&self->table->records, error,
                              "%s comes twice; give each trace once, keep a run's rows together, "
                              "and tell runs with other options apart with the engine's `tag`",
                              so_text_string(&name)));
    so_text_free(&name);
    return ok;
}

static bool begin_run(so_run_reader *self, so_error *error)
{
    so_run_name *name = &self->name;
    if (!parse_run_name(self->table, self->column, name, error) || !admit_run(self, error))
        return false;
    const char *rule = name->rule ? name->rule : "";
    self->written.length = 0;
    for (size_t i = 0; i <= RULE; i++) {
        const char *text = i < RULE ? field(self, i) : rule;
        self->written_at[i] = self->written.length;
        so_put_bytes(&self->written, text, strlen(text) + 1);
    }
    self->network = so_fingerprints_find(&self->fingerprints, name->label, name->replicate);
    if (self->written.failed || self->fingerprints.key.failed)
        return so_fail_memory(error);
    name->label = self->written.bytes;
    name->rule = name->rule ? self->written.bytes + self->written_at[RULE] : NULL;
    name->provenance = so_fingerprints_at(&self->fingerprints, self->network);
    self->in_run = true;
    return true;
}

static bool read_mark(so_run_reader *self, so_error *error)
{
    const so_records *mark = &self->table->records;
    const char *word = mark->field[0];
    self->is_clamped |= strcmp(word, "#clamped") == 0;
    self->has_stimuli |= strcmp(word, "#stimuli") == 0;
    if (strcmp(word, "#interrupted") == 0 && self->interrupted.length == 0) {
        so_put_format(&self->interrupted, "%s:%zu", mark->name, mark->line);
        return !self->interrupted.failed || so_fail_memory(error);
    }
    if (strcmp(word, "#fingerprint") == 0)
        return so_fingerprints_add(&self->fingerprints, mark, error);
    if (strcmp(word, "#inputs") == 0 && self->in_shard)
        return so_shards_add_inputs(&self->shards, mark, error);
    if (strcmp(word, "#shard") != 0)
        return true;
    self->in_shard = so_shards_add(&self->shards, mark, error);
    return self->in_shard;
}

/* Release 1.0.0 wrote no #clamped mark, but the last command before the header is the engine's. */
static bool read_header(so_run_reader *self, so_error *error)
{
    const so_names *commands = &self->commands;
    if (commands->count > 0 && strstr(so_names_at(commands, commands->count - 1), " --clamp "))
        self->is_clamped = true;
    return so_tsv_require(self->table, column_names, SO_RUN_COLUMNS, self->column, error);
}

static bool end_section(so_run_reader *self, so_error *error)
{
    so_text history = {0};
    for (size_t i = 0; i < self->commands.count; i++)
        so_put_format(&history, "%s%s", so_names_at(&self->commands, i), COMMAND_SEPARATOR);
    bool ok = (!history.failed || so_fail_memory(error)) &&
              so_names_add(&self->histories, so_text_string(&history), NULL, error);
    so_text_free(&history);
    self->in_shard = self->in_run = self->is_clamped = self->has_stimuli = false;
    self->ended_section = true;
    return ok;
}

static void show_progress(const so_run_reader *self)
{
    const so_records *records = &self->table->records;
    struct stat status;
    if (self->on_progress && fstat(fileno(records->file), &status) == 0 &&
        S_ISREG(status.st_mode) && status.st_size > 0)
        self->on_progress("%s: %d%% read", records->name,
                          (int)(100 * ftello(records->file) / status.st_size));
}

static bool take(so_run_reader *self, so_tsv_event event, so_error *error)
{
    switch (event) {
    case SO_TSV_ROW:
        self->opens_run = !continues_run(self);
        return !self->opens_run || begin_run(self, error);
    case SO_TSV_MARK:
        return read_mark(self, error);
    case SO_TSV_HEADER:
        return read_header(self, error);
    case SO_TSV_END:
        return end_section(self, error);
    default:
        return true;
    }
}

so_tsv_event so_run_reader_next(so_run_reader *self, so_error *error)
{
    if (self->ended_section)
        so_names_free(&self->commands);
    self->ended_section = false;
    for (;;) {
        so_tsv_event event = so_tsv_next(self->table, error);
        if (self->table->records.line % PROGRESS_LINES == 0)
            show_progress(self);
        if (!take(self, event, error))
            return SO_TSV_FAILED;
        if (event != SO_TSV_MARK)
            return event;
    }
}

void so_run_reader_begin(so_run_reader *self, so_tsv *table, so_progress *on_progress)
{
    self->table = table;
    self->on_progress = on_progress;
    table->records.commands = &self->commands;
}

void so_run_reader_end(so_run_reader *self, so_error *error)
{
    if (self->in_shard)
        so_shards_blame_last(&self->shards, error);
    self->in_shard = self->in_run = false;
    self->table->records.commands = NULL;
    self->table = NULL;
}

bool so_run_reader_check_scope(so_run_reader *self, const char *scope, so_error *error)
{
    return so_fingerprints_check_scope(&self->fingerprints, self->network, scope,
                                       &self->table->records, error);
}

static int compare_histories(const void *a, const void *b)
{
    return so_compare_naturally(*(char *const *)a, *(char *const *)b);
}

/* It cuts the histories up as it goes. */
static bool list_commands(so_names *histories, so_names *commands, so_error *error)
{
    char **sorted = calloc(histories->count + 1, sizeof *sorted);
    if (!sorted)
        return so_fail_memory(error);
    for (size_t i = 0; i < histories->count; i++)
        sorted[i] = histories->pool.bytes + histories->start[i];
    qsort(sorted, histories->count, sizeof *sorted, compare_histories);
    bool ok = true;
    for (size_t i = 0; i < histories->count; i++)
        for (char *text = sorted[i], *rest, *command;
             ok && (command = strtok_r(text, COMMAND_SEPARATOR, &rest)); text = NULL)
            ok = so_names_add(commands, command, NULL, error);
    free(sorted);
    so_names_free(histories);
    return ok;
}

static bool check_interruption(so_run_reader *self, bool partial, so_error *error)
{
    const char *place = so_text_string(&self->interrupted);
    if (*place && partial)
        so_note(error, "%s: the experiment was interrupted, so runs are missing", place);
    return !*place || partial ||
           so_fail(error, SO_BAD_DATA,
                   "%s: the experiment was interrupted, so runs are missing; run it again, or take "
                   "the finished runs with `partial`",
                   place);
}

bool so_run_reader_finish(so_run_reader *self, bool partial, so_names *commands, so_error *error)
{
    return so_shards_check(&self->shards, partial, error) &&
           check_interruption(self, partial, error) &&
           (!commands || list_commands(&self->histories, commands, error));
}

void so_run_reader_free(so_run_reader *self)
{
    so_shards_free(&self->shards);
    so_fingerprints_free(&self->fingerprints);
    so_names_free(&self->commands);
    so_names_free(&self->runs);
    so_names_free(&self->histories);
    so_text_free(&self->written);
    so_text_free(&self->interrupted);
}
