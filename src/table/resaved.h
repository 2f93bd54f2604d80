/* Tables without marks: a user's own, and ours after pandas, R or a spreadsheet saved them again.
 * They may have commas, semicolons or spaces between their fields, quotes or padding around them,
 * capitals in their headings, a title above those, and a column of row numbers. */
#ifndef SO_TABLE_RESAVED_H
#define SO_TABLE_RESAVED_H

#include "base/records.h"

/* What the first rows of a column hold. */
typedef struct {
    size_t words, numbers, missing;
} so_cell_counts;

/* Start from {0}. */
typedef struct {
    char separator;                      /* 0 until so_resaved_begin has succeeded */
    so_text header;                      /* as it was written */
    size_t width;                        /* of the header, with its index columns */
    size_t index_columns, spare_columns; /* with no heading, at the start and at the end */
    uint64_t headings_hash;              /* of the others */
    bool has_rows, has_row_names;        /* R gives those no heading */
    so_cell_counts *cells;               /* by column, in a user's own table; otherwise NULL */
} so_resaved;

/* Reads the header row, which becomes the current record, and tells the table's kind from it: one
 * of ours, or else the one wanted, or else "table". It warns that the end cannot be checked. */
bool so_resaved_begin(so_resaved *resaved, so_records *records, so_error *error);

/* Gives SO_RECORD_ROW, SO_RECORD_EOF or SO_RECORD_FAILED. Index columns are left out, an empty
 * field becomes "NA", and comments and repeats of the header are skipped. */
so_record so_resaved_next(so_resaved *resaved, so_records *records, so_error *error);

/* Whether this heading is a key wherever a table does not declare its keys. */
bool so_is_usual_key(const char *heading);

/* Whether a cell says that there is no value, as NA, n/a and NaN do. */
bool so_is_missing_value(const char *cell);

void so_resaved_free(so_resaved *resaved);

#endif
