/* The text of one cell, as people and spreadsheets write it. */
#ifndef SO_FORMATS_TABLE_CELL_H
#define SO_FORMATS_TABLE_CELL_H

#include "base/fields.h"
#include "base/number.h"

#define SO_DIGITS "0123456789"

/* A file's decimal mark. The other of the two may group thousands. */
typedef enum { SO_UNKNOWN_DECIMAL, SO_DECIMAL_POINT, SO_DECIMAL_COMMA } so_decimal;

/* Settles an unknown mark if this cell can be read only one way, as "0,5" can and "1,234" cannot.
 */
void so_learn_decimal(const char *cell, so_decimal *decimal);

/* Whether the cell is a number by either mark. */
bool so_is_number(const char *cell);

/* Reads a number, and learns from it. The message calls it `what`, and has no place yet. It
 * suggests the setting `decimal` only for a "weight", since tables about nodes have no settings. */
bool so_cell_real(const char *cell, const char *what, so_decimal *decimal, double *value,
                  so_error *error);

/* NA, NaN, a dash, and the like. */
bool so_is_missing(const char *cell);

/* "Total", "Sum", and the like. */
bool so_is_total(const char *cell);

/* Whether the cell is neither blank, nor a number, nor a missing value. */
bool so_is_text(const char *cell);

/* TRUE or FALSE, as R, pandas and spreadsheets write them. The value is 1 or 0. */
bool so_is_truth_value(const char *cell, double *value);

/* Whether it is a whole number from 0, however written, as the id of a node may be. */
bool so_is_whole(const char *cell, double *value);

/* A workbook gives these, and then the cell's reference, for what it cannot give as text. They are
 * errors only where the cell is used. */
#define SO_DATE_IN_CELL "=date in cell "
#define SO_FORMULA_IN_CELL "=formula in cell "

/* "#N/A", "#REF!", and the like, and those two. */
bool so_is_spreadsheet_error(const char *cell);

/* Refuses a name that is empty, too long, such an error, or a long id that a spreadsheet has
 * rounded. The message has no place yet. */
bool so_check_name(const char *name, so_error *error);

#endif
