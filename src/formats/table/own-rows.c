/* One of selfopt's own tables as plain rows, so that one tool's table can steer another. */
#include "formats/table/rows.h"

#include "base/records.h"

#include <stdlib.h>

static bool read_row(void *state, so_row *row, so_error *error)
{
    so_records *records = state;
    so_record record;
    do
        record = so_records_next(records, error);
    while (record != SO_RECORD_ROW && record != SO_RECORD_EOF && record != SO_RECORD_FAILED);
    if (record == SO_RECORD_ROW)
        *row = (so_row){records->field, records->field_count, records->line};
    return record != SO_RECORD_FAILED;
}

static void close_rows(void *state)
{
    so_records_free(state);
    free(state);
}

bool so_open_own_rows(so_rows *rows, so_error *error)
{
    if (so_input_is_stream(rows->input))
        return so_fail_at(error, rows->input->name, 0,
                          "this is a network stream; 'so-write --format nodes' makes it a table");
    so_records *records = malloc(sizeof *records);
    if (!records)
        return so_fail_memory(error);
    *records =
        (so_records){.read = so_input_read, .source = rows->input, .name = rows->input->name};
    rows->state = records;
    rows->read = read_row;
    rows->close = close_rows;
    rows->is_escaped = true;
    snprintf(rows->kind, sizeof rows->kind, "selfopt's own");
    return true;
}
