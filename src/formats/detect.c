#include "formats/readers.h"

bool so_read_any(so_draft *draft, so_error *error)
{
    const so_read_options *options = draft->options;
    so_rows rows = {.input = draft->input,
                    .open_workbook = so_open_workbook,
                    .sheet = options->sheet,
                    .separator = options->separator};
    bool ok = so_rows_open(&rows, error) && so_read_edge_list(draft, &rows, error);
    so_rows_close(&rows);
    return ok;
}
