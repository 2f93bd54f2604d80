/* One of selfopt's own tables as plain rows, so that one tool's table can steer another. */
#include "formats/table/rows.h"

#include "base/records.h"

#include <stdlib.h>

typedef struct {
    so_input *input;
    so_records records;
} own_rows;

static bool read_row(void *state, so_row *row, so_error *error)
{
    own_rows *own = state;
    so_record record;
    do
        record = so_records_next(&own->records, error);
    while (record != SO_RECORD_ROW && record != SO_RECORD_EOF && record != SO_RECORD_FAILED);
    if (record == SO_RECORD_ROW)
        *row = (so_row){own->records.field, own->records.field_count, own->records.line};
    return record != SO_RECORD_FAILED || so_input_explain(own->input, error);
}

static void close_rows(void *state)
{
    so_records_free(&((own_rows *)state)->records);
    free(state);
}

bool so_open_own_rows(so_rows *rows, so_error *error)
{
    if (so_input_is_stream(rows->input))
        return so_fail_at(error, rows->input->name, 0,
                          "this is a network stream; 'so-write --format nodes' makes it a table");
    own_rows *own = calloc(1, sizeof *own);
    if (!own)
        return so_fail_memory(error);
    own->input = rows->input;
    own->records.name = rows->input->name;
    own->records.file = so_input_as_file(rows->input, error);
    rows->state = own;
    rows->read = read_row;
    rows->close = close_rows;
    rows->is_escaped = true;
    snprintf(rows->kind, sizeof rows->kind, "selfopt's own");
    return own->records.file != NULL;
}
