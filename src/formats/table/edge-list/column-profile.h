/* What the columns of an edge list hold, judged by the rows of the sample. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_COLUMN_PROFILE_H
#define SO_FORMATS_TABLE_EDGE_LIST_COLUMN_PROFILE_H

#include "formats/table/rows.h"

/* Columns past this many are used only where a heading or the user names them. */
enum { SO_COLUMNS_PROFILED = 64 };

typedef enum {
    SO_HOLDS_NOTHING,
    SO_HOLDS_NUMBERS,
    SO_HOLDS_TRUTH_VALUES,
    SO_HOLDS_TYPES,
    SO_HOLDS_SHORT_TYPES, /* such as C or S, which a node may well be called */
    SO_HOLDS_TEXT
} so_content;

typedef struct {
    so_content holds; /* for the most part */
    size_t rows, distinct;
    bool is_all_numbers, is_all_whole, has_fractions, has_zero;
    bool is_rising;        /* each whole number is above the last */
    bool counts_rows;      /* by one, from 0 or 1 */
    bool has_directions;   /* every cell is a word such as "upstream" */
    bool has_special_type; /* electrical, or a mirror row: a type that changes the edges */
    bool has_negative;     /* a negative number, or a word for inhibition */
} so_column_profile;

/* Of the rows of the sample from `first` on. */
so_column_profile so_profile_column(const so_rows *rows, size_t first, size_t column);

/* How many different names stand in both columns. A row that has one name twice does not count. */
size_t so_count_shared_names(const so_rows *rows, size_t first, size_t column, size_t other);

/* Whether a cell of row `index` stands again in a later row, in the first few columns. */
bool so_cell_recurs(const so_rows *rows, size_t index, size_t column);

/* The number of cells that most of the rows have. */
size_t so_usual_width(const so_rows *rows, size_t first);

#endif
