/* What workbooks of either format share: choosing a sheet, and naming a cell. */
#ifndef SO_FORMATS_TABLE_WORKBOOK_SHEETS_H
#define SO_FORMATS_TABLE_WORKBOOK_SHEETS_H

#include "formats/table/rows.h"

typedef struct {
    size_t place;        /* where the workbook keeps it */
    bool is_very_hidden; /* Excel's menus cannot show it; add-ins keep their settings in such */
} so_sheet;

/* Those that hold cells, in order. Start from {0}. */
typedef struct {
    so_names titles;
    so_sheet *sheet;
    size_t capacity;
} so_sheets;

bool so_sheets_add(so_sheets *sheets, const char *title, so_sheet sheet, so_error *error);
void so_sheets_free(so_sheets *sheets);

typedef bool so_sheet_test(void *workbook, size_t sheet, bool *is_filled, so_error *error);

/* The sheet that the rows ask for, or else the only one that is not blank. It sets their `kind`. */
bool so_choose_sheet(so_rows *rows, const so_sheets *sheets, so_sheet_test *test, void *workbook,
                     size_t *sheet, so_error *error);

/* Appends SO_DATE_IN_CELL or SO_FORMULA_IN_CELL and a reference such as C7. The column counts from
 * 0 and the row from 1. */
void so_put_stand_in(so_text *text, const char *what, size_t column, size_t row);

/* What so_open_workbook calls for a workbook in the old format. */
bool so_open_xls(so_rows *rows, so_error *error);

#endif
