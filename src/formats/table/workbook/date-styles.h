/* Which styles of an xlsx workbook show a number as a date or a time. Nothing else in a cell tells
 * 2 September 2024 from the number 45537. */
#ifndef SO_FORMATS_TABLE_WORKBOOK_DATE_STYLES_H
#define SO_FORMATS_TABLE_WORKBOOK_DATE_STYLES_H

#include "formats/table/workbook/zip-package.h"

/* Start from {0}, and free `is_date`. */
typedef struct {
    bool *is_date;
    size_t count, capacity;
} so_date_styles;

bool so_read_date_styles(so_package *package, so_date_styles *styles, so_error *error);

/* `style` is a cell's attribute s, or NULL. */
bool so_is_date_style(const so_date_styles *styles, const char *style);

#endif
