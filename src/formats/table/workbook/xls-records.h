/* What FreeXL does not tell of an old .xls workbook, from its records, [MS-XLS]. FreeXL gives a
 * formula as a blank and an error as 1, takes a number with a unit for a date, does not say which
 * sheets are hidden, and takes a sheet that is cut short for whole. */
#ifndef SO_FORMATS_TABLE_WORKBOOK_XLS_RECORDS_H
#define SO_FORMATS_TABLE_WORKBOOK_XLS_RECORDS_H

#include "formats/table/workbook/sheets.h"

enum { SO_XLS_COLUMNS = 256 };

typedef struct {
    uint16_t row, column; /* from 0 */
    size_t text;          /* its start in `texts`; SO_NOT_FOUND if FreeXL is to give it */
} so_xls_cell;

/* Set `input` and zero the rest. */
typedef struct {
    const so_input *input;
    so_text stream;
    bool has_unicode;                           /* since Excel 97 */
    so_sheets sheets;                           /* the place of each is its number in FreeXL */
    size_t *start, start_count, start_capacity; /* of each such number's records */

    so_date_styles styles;

    so_xls_cell *cell; /* all that hold a value, of the sheet that was last listed */
    size_t cell_count, cell_capacity;
    so_text texts;
    bool has_results; /* its formulas have been computed */
} so_xls_records;

/* Lists the sheets. The whole input must have been read. Free the records after a failure too. */
bool so_xls_records_open(so_xls_records *book, so_error *error);

/* In order of rows. */
bool so_xls_list_cells(so_xls_records *book, size_t sheet, so_error *error);

void so_xls_records_free(so_xls_records *book);

#endif
