#include "analysis/states.h"

#include "base/memory.h"

#include <inttypes.h>
#include <stdlib.h>

enum { PHASE, CYCLE, STEP, COLUMNS };
static const char *const column_names[COLUMNS] = {"phase", "cycle", "step"};

/* The reading of one file. */
typedef struct {
    so_states *states;
    so_tsv *table;
    size_t column[COLUMNS], first_node;
    bool has_stimulus;
    so_names nodes;
    double *state;
    size_t capacity;
    so_states_row row;
} reading;

static bool read_header(reading *self, so_error *error)
{
    const so_tsv *table = self->table;
    char **heading = table->records.field;
    if (!so_tsv_require(table, column_names, COLUMNS, self->column, error))
        return false;
    /* Only the mark tells that column from a node of the same name. */
    size_t next = self->column[STEP] + 1;
    self->has_stimulus = next < table->width && strcmp(heading[next], "stimulus") == 0 &&
                         (self->states->reader.has_stimuli || so_tsv_is_resaved(table));
    self->first_node = next + self->has_stimulus;
    so_names_free(&self->nodes);
    for (size_t column = self->first_node, node; column < table->width; column++) {
        if (!so_names_add(&self->nodes, heading[column], &node, error))
            return false;
        if (node != column - self->first_node)
            return so_fail_record(&table->records, error, "two columns are headed '%s'",
                                  heading[column]);
    }
    if (!SO_RESERVE(self->state, self->capacity, self->nodes.count + 1, error))
        return false;
    self->row = (so_states_row){.nodes = &self->nodes, .has_new_nodes = true, .state = self->state};
    return true;
}

static bool read_time(reading *self, so_error *error)
{
    const so_tsv *table = self->table;
    so_states_row *row = &self->row, last = *row;
    row->is_ground = strcmp(table->records.field[self->column[PHASE]], "ground") == 0;
    row->is_step = strcmp(table->records.field[self->column[STEP]], "NA") != 0;
    row->phase = SO_BEFORE;
    row->step = 0;
    if ((!row->is_ground && !so_tsv_phase(table, self->column[PHASE], &row->phase, error)) ||
        !so_tsv_count(table, self->column[CYCLE], "cycle", 1, &row->cycle, error) ||
        (row->is_step && !so_tsv_count(table, self->column[STEP], "step", 0, &row->step, error)))
        return false;
    bool is_later = row->cycle > last.cycle || (row->cycle == last.cycle && row->step > last.step);
    return row->opens_run || (is_later && row->phase >= last.phase) ||
           so_fail_record(&table->records, error,
                          "cycle %" PRIu64 " follows cycle %" PRIu64
                          ": the run comes twice, or its rows are out of order",
                          row->cycle, last.cycle);
}

/* Signs come in random order, so the common case does not branch on them. */
static bool read_state(reading *self, so_error *error)
{
    char **field = self->table->records.field + self->first_node;
    bool is_binary = true;
    for (size_t node = 0; node < self->nodes.count; node++) {
        int is_negative = field[node][0] == '-';
        const char *digits = field[node] + is_negative;
        double *state = &self->state[node];
        *state = 1 - 2 * is_negative;
        if (digits[0] == '1' && !digits[1])
            continue;
        if (!so_tsv_real(self->table, self->first_node + node, "state", state, error))
            return false;
        is_binary &= *state == 1 || *state == -1;
    }
    self->row.is_binary = is_binary;
    return true;
}

static bool read_row(reading *self, so_error *error)
{
    const so_run_reader *reader = &self->states->reader;
    const so_records *records = &self->table->records;
    self->row.name = reader->name;
    self->row.opens_run = reader->opens_run;
    self->row.stimulus = reader->is_clamped ? SO_UNNAMED_STIMULUS : SO_NO_STIMULUS;
    if (self->has_stimulus)
        self->row.stimulus = records->field[self->first_node - 1];
    if (!read_time(self, error) || !read_state(self, error))
        return false;
    bool ok = self->states->on_row(self->states->context, &self->row, error);
    if (!ok && error->status == SO_BAD_DATA)
        so_error_locate(error, records->name, records->line);
    self->row.has_new_nodes = false;
    return ok;
}

bool so_states_read(so_states *states, so_tsv *table, so_error *error)
{
    reading self = {.states = states, .table = table};
    so_run_reader_begin(&states->reader, table, states->on_progress);
    so_tsv_event event;
    do
        event = so_run_reader_next(&states->reader, error);
    while (event == SO_TSV_END || (event == SO_TSV_HEADER && read_header(&self, error)) ||
           (event == SO_TSV_ROW && read_row(&self, error)));
    so_run_reader_end(&states->reader, error);
    so_names_free(&self.nodes);
    free(self.state);
    return event == SO_TSV_EOF;
}
