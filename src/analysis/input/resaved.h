/* Tables that pandas, R or a spreadsheet saved again. They have no marks, and may have commas,
 * semicolons or spaces between their fields, quotes around them, and a column of row numbers. */
#ifndef SO_ANALYSIS_INPUT_RESAVED_H
#define SO_ANALYSIS_INPUT_RESAVED_H

#include "base/records.h"

/* Start from {0}. */
typedef struct {
    char separator; /* 0 until so_resaved_begin has succeeded */
    so_text header; /* as it was written */
    size_t width;   /* of the header, with its index columns */
    size_t index_columns;
    uint64_t headings_hash;       /* of the others */
    bool has_rows, has_row_names; /* R gives those no heading */
} so_resaved;

/* Reads the header row, which becomes the current record, and tells the table's kind from it: one
 * of ours, or else the one wanted, or else "table". It warns that the end cannot be checked. */
bool so_resaved_begin(so_resaved *resaved, so_records *records, so_error *error);

/* Gives SO_RECORD_ROW, SO_RECORD_EOF or SO_RECORD_FAILED. Index columns are left out, an empty
 * field becomes "NA", and comments and repeats of the header are skipped. */
so_record so_resaved_next(so_resaved *resaved, so_records *records, so_error *error);

void so_resaved_free(so_resaved *resaved);

#endif
