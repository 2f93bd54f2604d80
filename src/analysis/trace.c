#include "analysis/trace.h"

#include "base/memory.h"
#include "base/number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

const char *const so_phase_words[] = {"before", "learning", "after", NULL};
const char *const so_measure_words[] = {"energy", "satisfied", NULL};

enum { NETWORK, REPLICATE, RUN, RATE, SCOPE, PHASE, CYCLE, ENERGY };
enum { SATISFIED = ENERGY + 1, CONSTRAINTS, CONVERGED, STATE, COLUMNS };
static const char *const column_names[COLUMNS] = {"network",   "replicate",   "run",       "rate",
                                                  "scope",     "phase",       "cycle",     "energy",
                                                  "satisfied", "constraints", "converged", "state"};

enum { PROGRESS_LINES = 1 << 16 };
static const char COMMAND_SEPARATOR[] = "\x1e";

/* How far a scope of the current run has come. */
typedef struct {
    uint64_t cycle, rows;
    so_phase phase;
} progress;

/* The reading of one file. */
typedef struct {
    so_trace *trace;
    so_tsv *table;
    size_t column[COLUMNS];
    so_names commands; /* of this section */
    bool in_shard, in_run, noted_uneven;

    /* The fields that name the current run, as they were written, each with its terminator. */
    so_text written;
    size_t written_at[RATE + 1];

    so_names scopes;
    progress *progress;
    size_t progress_capacity;
    so_trace_row row;
} reading;

bool so_tsv_run_name(const so_tsv *table, const size_t columns[4], so_run_name *name,
                     so_error *error)
{
    name->label = table->records.field[columns[NETWORK]];
    return (*name->label || so_tsv_refuse(table, columns[NETWORK], "network", "a label", error)) &&
           so_tsv_count(table, columns[REPLICATE], "replicate", 1, &name->replicate, error) &&
           so_tsv_count(table, columns[RUN], "run", 1, &name->run, error) &&
           so_tsv_real(table, columns[RATE], "rate", &name->rate, error);
}

bool so_tsv_phase(const so_tsv *table, size_t column, so_phase *phase, so_error *error)
{
    const char *text = table->records.field[column];
    *phase = *text == 'b' ? SO_BEFORE : *text == 'l' ? SO_LEARNING : SO_AFTER;
    return strcmp(text, so_phase_words[*phase]) == 0 ||
           so_tsv_refuse(table, column, "phase", "before, learning or after", error);
}

void so_put_run_name(so_text *text, const so_run_name *name)
{
    so_put_format(text, "run %" PRIu64 " of '%s', replicate %" PRIu64 ", at rate %s", name->run,
                  name->label, name->replicate, so_exact(name->rate).text);
}

static const char *field(const reading *self, size_t column)
{
    return self->table->records.field[self->column[column]];
}

static bool continues_run(const reading *self)
{
    for (size_t i = 0; self->in_run && i <= RATE; i++)
        if (strcmp(field(self, i), self->written.bytes + self->written_at[i]) != 0)
            return false;
    return self->in_run;
}

static bool admit_run(reading *self, so_error *error)
{
    so_text name = {0};
    so_put_run_name(&name, &self->row.name);
    size_t known = self->trace->runs.count, index;
    bool ok = (!name.failed || so_fail_memory(error)) &&
              so_names_add(&self->trace->runs, so_text_string(&name), &index, error) &&
              (index == known ||
               so_fail_record(&self->table->records, error,
                              "%s comes twice; give each trace once, keep a run's rows together, "
                              "and tell runs with other options apart with --tag",
                              so_text_string(&name)));
    so_text_free(&name);
    return ok;
}

/* No tool writes scopes of unequal length, so a name was mistyped or a filter chose by score. */
static void end_run(reading *self, const so_error *error)
{
    for (size_t i = 1; self->in_run && !self->noted_uneven && i < self->scopes.count; i++) {
        self->noted_uneven = self->progress[i].rows != self->progress[0].rows;
        if (self->noted_uneven)
            so_note(error,
                    "%s:%zu: the run before this line has %" PRIu64
                    " rows in scope '%s' but %" PRIu64 " in '%s'; was the trace edited?",
                    self->table->records.name, self->table->records.line, self->progress[0].rows,
                    so_names_at(&self->scopes, 0), self->progress[i].rows,
                    so_names_at(&self->scopes, i));
    }
    self->in_run = false;
}

static bool begin_run(reading *self, so_error *error)
{
    end_run(self, error);
    if (!so_tsv_run_name(self->table, self->column, &self->row.name, error) ||
        !admit_run(self, error))
        return false;
    self->written.length = 0;
    for (size_t i = 0; i <= RATE; i++) {
        self->written_at[i] = self->written.length;
        so_put_bytes(&self->written, field(self, i), strlen(field(self, i)) + 1);
    }
    self->row.name.label = self->written.bytes;
    so_names_free(&self->scopes);
    self->in_run = true;
    return !self->written.failed || so_fail_memory(error);
}

static bool read_scope(reading *self, so_error *error)
{
    so_trace_row *row = &self->row;
    size_t known = self->scopes.count;
    row->scope_name = field(self, SCOPE);
    row->scope = row->scope + 1 < known ? row->scope + 1 : 0;
    row->opens_scope = false;
    if (known > 0 && strcmp(row->scope_name, so_names_at(&self->scopes, row->scope)) == 0)
        return true;
    if (!*row->scope_name)
        return so_tsv_refuse(self->table, self->column[SCOPE], "scope", "a name", error);
    if (!so_names_add(&self->scopes, row->scope_name, &row->scope, error) ||
        !SO_RESERVE(self->progress, self->progress_capacity, known + 1, error))
        return false;
    row->opens_scope = row->scope == known;
    self->progress[known] = (progress){0};
    return true;
}

/* Digits and letters come in random order, so this looks them up and does not branch on them. */
static bool parse_state(const char *text, uint64_t *state)
{
    static const unsigned char value_plus_one[256] = {
        ['0'] = 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, ['a'] = 11, 12, 13, 14, 15, 16};
    uint64_t sum = 0;
    if (*text != 's')
        return false;
    for (size_t i = 1; i <= 16; i++) {
        unsigned digit = value_plus_one[(unsigned char)text[i]];
        if (digit == 0)
            return false;
        sum = sum << 4 | (digit - 1);
    }
    *state = sum;
    return text[17] == '\0';
}

static bool read_score(reading *self, so_error *error)
{
    const so_tsv *table = self->table;
    const size_t *column = self->column;
    so_score *score = &self->row.score;
    return so_tsv_real(table, column[ENERGY], "energy", &score->energy, error) &&
           so_tsv_count(table, column[SATISFIED], "satisfied", 0, &score->satisfied, error) &&
           so_tsv_count(table, column[CONSTRAINTS], "constraints", 0, &score->constraints, error) &&
           (score->satisfied <= score->constraints ||
            so_fail_record(&table->records, error, "more edges are satisfied than there are")) &&
           so_tsv_flag(table, column[CONVERGED], "converged", &self->row.converged, error) &&
           (parse_state(field(self, STATE), &score->state) ||
            so_tsv_refuse(table, column[STATE], "state", "s and 16 hexadecimal digits", error));
}

static bool read_time(reading *self, so_error *error)
{
    so_trace_row *row = &self->row;
    progress *last = &self->progress[row->scope];
    if (!so_tsv_phase(self->table, self->column[PHASE], &row->phase, error) ||
        !so_tsv_count(self->table, self->column[CYCLE], "cycle", 1, &row->cycle, error))
        return false;
    if (row->cycle <= last->cycle || row->phase < last->phase)
        return so_fail_record(&self->table->records, error,
                              "cycle %" PRIu64 " (%s) follows cycle %" PRIu64
                              " (%s): the run comes twice, or its rows are out of order",
                              row->cycle, so_phase_words[row->phase], last->cycle,
                              so_phase_words[last->phase]);
    *last = (progress){row->cycle, last->rows + 1, row->phase};
    return true;
}

static bool read_row(reading *self, so_error *error)
{
    if ((!continues_run(self) && !begin_run(self, error)) || !read_scope(self, error) ||
        !read_time(self, error) || !read_score(self, error))
        return false;
    if (self->trace->on_row(self->trace->context, &self->row, error))
        return true;
    so_error_locate(error, self->table->records.name, self->table->records.line);
    return false;
}

static bool read_mark(reading *self, so_error *error)
{
    const so_records *records = &self->table->records;
    if (strcmp(records->field[0], "#shard") != 0)
        return true;
    self->in_shard = so_shards_add(&self->trace->shards, records, error);
    return self->in_shard;
}

static bool end_section(reading *self, so_error *error)
{
    so_text history = {0};
    for (size_t i = 0; i < self->commands.count; i++)
        so_put_format(&history, "%s%s", so_names_at(&self->commands, i), COMMAND_SEPARATOR);
    bool ok = (!history.failed || so_fail_memory(error)) &&
              so_names_add(&self->trace->histories, so_text_string(&history), NULL, error);
    so_text_free(&history);
    so_names_free(&self->commands);
    self->in_shard = false;
    end_run(self, error);
    return ok;
}

static void show_progress(const reading *self)
{
    const so_records *records = &self->table->records;
    struct stat status;
    if (self->trace->on_progress && fstat(fileno(records->file), &status) == 0 &&
        S_ISREG(status.st_mode) && status.st_size > 0)
        self->trace->on_progress("%s: %d%% read", records->name,
                                 (int)(100 * ftello(records->file) / status.st_size));
}

static bool take(reading *self, so_tsv_event event, so_error *error)
{
    if (self->table->records.line % PROGRESS_LINES == 0)
        show_progress(self);
    if (event == SO_TSV_ROW)
        return read_row(self, error);
    if (event == SO_TSV_HEADER)
        return so_tsv_require(self->table, column_names, COLUMNS, self->column, error);
    if (event == SO_TSV_MARK)
        return read_mark(self, error);
    return event == SO_TSV_END && end_section(self, error);
}

bool so_trace_read(so_trace *trace, so_tsv *table, so_error *error)
{
    reading self = {.trace = trace, .table = table};
    table->records.commands = &self.commands;
    so_tsv_event event;
    do
        event = so_tsv_next(table, error);
    while (take(&self, event, error));
    if (self.in_shard)
        so_shards_blame_last(&trace->shards, error);
    table->records.commands = NULL;
    so_names_free(&self.commands);
    so_names_free(&self.scopes);
    so_text_free(&self.written);
    free(self.progress);
    return event == SO_TSV_EOF;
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
        for (char *command; ok && (command = strsep(&sorted[i], COMMAND_SEPARATOR));)
            ok = !*command || so_names_add(commands, command, NULL, error);
    free(sorted);
    so_names_free(histories);
    return ok;
}

bool so_trace_finish(so_trace *trace, bool partial, so_names *commands, so_error *error)
{
    return so_shards_check(&trace->shards, partial, error) &&
           (!commands || list_commands(&trace->histories, commands, error));
}

void so_trace_free(so_trace *trace)
{
    so_shards_free(&trace->shards);
    so_names_free(&trace->runs);
    so_names_free(&trace->histories);
}
