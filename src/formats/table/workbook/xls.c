/* Rows from a sheet of an old .xls workbook, through FreeXL. A row's line is its number in the
 * sheet. */
#include "formats/table/workbook/sheets.h"

#include "formats/input/guarded-reading.h"
#include "formats/input/load-library.h"
#include "formats/table/workbook/xls-records.h"

#include <stdlib.h>

#if HAVE_FREEXL
#include <freexl.h>

#define FREEXL_FUNCTIONS(F)                                                                        \
    F(freexl_open) F(freexl_select_active_worksheet) F(freexl_get_cell_value)
SO_LAZY_LIBRARY(freexl, FREEXL, FREEXL_FUNCTIONS)

/* The file, its stream, and the lists of cells and texts each take about its size, or a few times
 * that. */
enum { GROWTH = 8 };

typedef struct {
    so_xls_records records;
    size_t sheet, next_cell;
    char *cell[SO_XLS_COLUMNS], blank[1];
} workbook;

/* Sends the text of each cell that lacks one, with its terminator, and stops at any failure. */
static void send_cells(const char *path, void *context, FILE *out)
{
    const workbook *book = context;
    const so_xls_records *records = &book->records;
    const void *file;
    unsigned short sheet = (unsigned short)records->sheets.sheet[book->sheet].place;
    if (freexl.freexl_open(path, &file) != FREEXL_OK ||
        freexl.freexl_select_active_worksheet(file, sheet) != FREEXL_OK)
        return;
    so_guard_open_file();
    for (const so_xls_cell *cell = records->cell; cell < records->cell + records->cell_count;
         cell++) {
        FreeXL_CellValue value;
        if (cell->text != SO_NOT_FOUND)
            continue;
        if (freexl.freexl_get_cell_value(file, cell->row, cell->column, &value) != FREEXL_OK ||
            (value.type != FREEXL_CELL_TEXT && value.type != FREEXL_CELL_SST_TEXT))
            break;
        const char *text = value.value.text_value ? value.value.text_value : "";
        fwrite(text, 1, strlen(text) + 1, out);
    }
}

static bool receive_cells(FILE *in, void *context, so_error *error)
{
    so_xls_records *records = &((workbook *)context)->records;
    double room = so_memory_limit() / 4;
    for (so_xls_cell *cell = records->cell; cell < records->cell + records->cell_count; cell++) {
        if (cell->text != SO_NOT_FOUND)
            continue;
        cell->text = records->texts.length;
        int byte;
        while ((byte = getc(in)) > 0)
            so_put_char(&records->texts, (char)byte);
        so_put_char(&records->texts, '\0');
        if (records->texts.failed || (double)records->texts.length > room)
            return so_fail_at(error, records->input->name, 0,
                              "its cells would fill the %s of memory; save the sheet as CSV",
                              so_bytes(so_memory_limit()).text);
        if (byte == EOF)
            return so_fail_at(error, records->input->name, (size_t)cell->row + 1,
                              "FreeXL could not read the workbook, which may be damaged or too "
                              "large; save it as .xlsx or CSV");
    }
    return true;
}

static bool read_row(void *state, so_row *row, so_error *error)
{
    workbook *book = state;
    const so_xls_records *records = &book->records;
    (void)error;
    if (book->next_cell == records->cell_count)
        return true;
    const so_xls_cell *cell = &records->cell[book->next_cell];
    *row = (so_row){book->cell, 0, (size_t)cell->row + 1};
    for (; book->next_cell < records->cell_count && (size_t)cell->row + 1 == row->line;
         book->next_cell++, cell++) {
        while (row->count <= cell->column)
            row->cell[row->count++] = book->blank;
        char *text = records->texts.bytes + cell->text;
        row->cell[cell->column] = so_trim(text, text + strlen(text));
    }
    return true;
}

static bool test_sheet(void *state, size_t sheet, bool *is_filled, so_error *error)
{
    so_xls_records *records = &((workbook *)state)->records;
    bool ok = so_xls_list_cells(records, sheet, error);
    *is_filled = records->cell_count > 0;
    return ok;
}

static void close_workbook(void *state)
{
    so_xls_records_free(&((workbook *)state)->records);
    free(state);
}

bool so_open_xls(so_rows *rows, so_error *error)
{
    workbook *book = calloc(1, sizeof *book);
    if (!book)
        return so_fail_memory(error);
    book->records.input = rows->input;
    rows->state = book;
    rows->read = read_row;
    rows->close = close_workbook;
    return so_input_all(rows->input, GROWTH, error) && so_xls_records_open(&book->records, error) &&
           so_choose_sheet(rows, &book->records.sheets, test_sheet, book, &book->sheet, error) &&
           so_xls_list_cells(&book->records, book->sheet, error) && load_freexl(error) &&
           so_read_guarded(rows->input, send_cells, receive_cells, book, error);
}

#else

bool so_open_xls(so_rows *rows, so_error *error)
{
    return so_fail_at(error, rows->input->name, 0,
                      "this is an old Excel workbook, but selfopt was built without FreeXL; "
                      "install it and build again, or save it as .xlsx or CSV");
}

#endif
