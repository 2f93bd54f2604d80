/* The module that calls Apache Arrow. Arrow is C++ and brings dozens of libraries with it, so the
 * module is a file of its own, loaded when a table needs it. It calls nothing of selfopt's. */
#ifndef SO_FORMATS_COLUMNAR_ARROW_MODULE_H
#define SO_FORMATS_COLUMNAR_ARROW_MODULE_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef enum { SO_ARROW_PARQUET, SO_ARROW_FEATHER, SO_ARROW_STREAM } so_arrow_format;

/* The cells of one column, as text in UTF-8. Cell i starts at text + start[i], and its terminator
 * stands just before the start of the next. */
typedef struct {
    size_t column;
    char *text;
    const size_t *start;
} so_arrow_cells;

/* Consecutive rows of some columns, valid until the next call. No rows means the end. */
typedef struct {
    size_t rows, column_count;
    const so_arrow_cells *columns;
} so_arrow_block;

typedef struct {
    bool is_out_of_memory;
    char reason[160]; /* in Arrow's words */
} so_arrow_failure;

typedef struct so_arrow_table so_arrow_table;

/* Opens the file at `path`, or if that is NULL the bytes, which it borrows. `headings` becomes one
 * row with every column. It returns NULL on failure. */
so_arrow_table *so_arrow_open(so_arrow_format format, const char *path, const char *bytes,
                              size_t length, so_arrow_block *headings, so_arrow_failure *failure);

/* Gives the next rows. `is_wanted` has a flag for each column, or is NULL for all. The columns that
 * are not wanted are not even decoded. */
bool so_arrow_next(so_arrow_table *table, const bool *is_wanted, so_arrow_block *block,
                   so_arrow_failure *failure);

void so_arrow_close(so_arrow_table *table);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
