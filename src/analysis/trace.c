#include "analysis/trace.h"

#include "base/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

const char *const so_measure_words[] = {"energy", "satisfied", NULL};

enum { SCOPE, PHASE, CYCLE, ENERGY, SATISFIED, CONSTRAINTS, CONVERGED, STATE, COLUMNS };
static const char *const column_names[COLUMNS] = {"scope",     "phase",       "cycle",     "energy",
                                                  "satisfied", "constraints", "converged", "state"};

/* How far a scope of the current run has come. */
typedef struct {
    uint64_t cycle, rows;
    so_phase phase;
} progress;

/* The reading of one file. */
typedef struct {
    so_trace *trace;
    so_tsv *table;
    size_t column[COLUMNS], stimulus_column, agreement_column;
    bool noted_uneven;

    so_names scopes; /* of the current run */
    progress *progress;
    size_t progress_capacity;
    so_trace_row row;
} reading;

static const char *field(const reading *self, size_t column)
{
    return self->table->records.field[self->column[column]];
}

/* No tool writes scopes of unequal length, so a name was mistyped or a filter chose by score. */
static void end_run(reading *self, const so_error *error)
{
    for (size_t i = 1; !self->noted_uneven && i < self->scopes.count; i++) {
        self->noted_uneven = self->progress[i].rows != self->progress[0].rows;
        if (self->noted_uneven)
            so_note(error,
                    "%s:%zu: the run before this line has %" PRIu64
                    " rows in scope '%s' but %" PRIu64 " in '%s'; was the trace edited?",
                    self->table->records.name, self->table->records.line, self->progress[0].rows,
                    so_names_at(&self->scopes, 0), self->progress[i].rows,
                    so_names_at(&self->scopes, i));
    }
    so_names_free(&self->scopes);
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
    return !row->opens_scope ||
           so_run_reader_check_scope(&self->trace->reader, row->scope_name, error);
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
           (self->agreement_column == SO_NOT_FOUND ||
            so_tsv_measurement(table, self->agreement_column, "agreement", &self->row.agreement,
                               error)) &&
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
                              row->cycle, so_phase_names[row->phase], last->cycle,
                              so_phase_names[last->phase]);
    *last = (progress){row->cycle, last->rows + 1, row->phase};
    return true;
}

static bool read_stimulus(reading *self, so_error *error)
{
    so_trace_row *row = &self->row;
    if (self->stimulus_column == SO_NOT_FOUND)
        return true;
    row->stimulus = self->table->records.field[self->stimulus_column];
    if (!so_names_add(&self->trace->stimuli, row->stimulus, &row->stimulus_number, error))
        return false;
    row->is_clamped = row->stimulus_number != 0;
    return true;
}

static bool read_row(reading *self, so_error *error)
{
    if (self->trace->reader.opens_run) {
        end_run(self, error);
        self->row.name = self->trace->reader.name;
    }
    if (!read_scope(self, error) || !read_time(self, error) || !read_score(self, error) ||
        !read_stimulus(self, error))
        return false;
    if (self->trace->on_row(self->trace->context, &self->row, error))
        return true;
    if (error->status == SO_BAD_DATA)
        so_error_locate(error, self->table->records.name, self->table->records.line);
    return false;
}

static bool read_header(reading *self, so_error *error)
{
    self->row = (so_trace_row){.is_clamped = self->trace->reader.is_clamped, .agreement = NAN};
    self->agreement_column = so_tsv_find(self->table, "agreement");
    self->stimulus_column = so_tsv_find(self->table, "stimulus");
    return so_tsv_require(self->table, column_names, COLUMNS, self->column, error) &&
           (self->stimulus_column == SO_NOT_FOUND ||
            so_names_add(&self->trace->stimuli, SO_NO_STIMULUS, NULL, error));
}

static bool take(reading *self, so_tsv_event event, so_error *error)
{
    if (event == SO_TSV_ROW)
        return read_row(self, error);
    if (event == SO_TSV_HEADER)
        return read_header(self, error);
    if (event == SO_TSV_END)
        end_run(self, error);
    return event == SO_TSV_END;
}

bool so_trace_read(so_trace *trace, so_tsv *table, so_error *error)
{
    reading self = {.trace = trace, .table = table};
    so_run_reader_begin(&trace->reader, table, trace->on_progress);
    so_tsv_event event;
    do
        event = so_run_reader_next(&trace->reader, error);
    while (take(&self, event, error));
    so_run_reader_end(&trace->reader, error);
    so_names_free(&self.scopes);
    free(self.progress);
    return event == SO_TSV_EOF;
}

bool so_trace_read_file(so_trace *trace, FILE *file, const char *name, so_error *error)
{
    so_tsv table;
    bool ok =
        so_tsv_open(&table, file, name, "trace", error) && so_trace_read(trace, &table, error);
    so_tsv_close(&table);
    return ok;
}

bool so_trace_finish(so_trace *trace, bool partial, so_names *commands, so_error *error)
{
    return so_run_reader_finish(&trace->reader, partial, commands, error);
}

void so_trace_free(so_trace *trace)
{
    so_run_reader_free(&trace->reader);
    so_names_free(&trace->stimuli);
}
