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

/* Which styles show a number as a date or a time. Nothing else in a cell tells 2 September 2024
 * from the number 45537. Start from {0}, and add the formats before the styles that use them. */
typedef struct {
    so_hash_table formats;
    bool *is_date;
    size_t count, capacity;
} so_date_styles;

bool so_add_number_format(so_date_styles *styles, uint64_t id, const char *code, so_error *error);
bool so_add_style(so_date_styles *styles, uint64_t format, so_error *error);
void so_date_styles_free(so_date_styles *styles);

static inline bool so_is_date_style(const so_date_styles *styles, uint64_t style)
{
    return style < styles->count && styles->is_date[style];
}

/* What so_open_workbook calls for a workbook in the old format. */
bool so_open_xls(so_rows *rows, so_error *error);

#endif
