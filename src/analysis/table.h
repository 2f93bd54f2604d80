/* Reading the tables that the tools write: sections of one kind, each with its own header row. */
#ifndef SO_ANALYSIS_TABLE_H
#define SO_ANALYSIS_TABLE_H

#include "base/records.h"

typedef struct {
    so_records records; /* the current row's fields, and where it is */
    size_t width;       /* of this section's header row; 0 before it */
} so_table;

typedef enum {
    SO_TABLE_FAILED,
    SO_TABLE_MARK,
    SO_TABLE_HEADER,
    SO_TABLE_ROW,
    SO_TABLE_END, /* of a section */
    SO_TABLE_EOF
} so_table_event;

/* Reads the first mark. A NULL `kind` takes any, and the later sections must then match the first.
 * Close the table whether or not this succeeds, and do not move it. */
bool so_table_open(so_table *table, FILE *file, const char *name, const char *kind,
                   so_error *error);

bool so_table_is(const so_table *table, const char *kind);

/* A row that is not as wide as its header is an error. */
so_table_event so_table_next(so_table *table, so_error *error);

/* While the header is the current row: the first column of this name, or SO_NOT_FOUND. */
size_t so_table_find(const so_table *table, const char *name);

/* The same for several names, each of which must be there. */
bool so_table_require(const so_table *table, const char *const *names, size_t count,
                      size_t *columns, so_error *error);

/* Moves to the next row, and finds those columns in each header on the way. False at the end and
 * on failure: test the error. */
bool so_table_next_row(so_table *table, const char *const *names, size_t count, size_t *columns,
                       so_error *error);

/* Fails, saying that a field of the current row, called `what`, is not what was `expected`. */
#define so_table_refuse(table, column, what, expected, error)                                      \
    so_fail_record(&(table)->records, error, "the %s '%s' is not %s", what,                        \
                   (table)->records.field[column], expected)

/* Each parses a field of the current row. */
bool so_table_real(const so_table *table, size_t column, const char *what, double *value,
                   so_error *error);
bool so_table_count(const so_table *table, size_t column, const char *what, uint64_t least,
                    uint64_t *value, so_error *error);
bool so_table_flag(const so_table *table, size_t column, const char *what, bool *value,
                   so_error *error);

/* Leaves the file open. */
void so_table_close(so_table *table);

#endif
