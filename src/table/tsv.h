/* The one reader of tables. The tools write sections of one kind, each with its own header row. A
 * table may also be a user's own, or one that another program saved again. */
#ifndef SO_TABLE_TSV_H
#define SO_TABLE_TSV_H

#include "table/rate-rules.h"
#include "table/resaved.h"

typedef struct {
    so_records records; /* the current row's fields, and where it is */
    size_t width;       /* of this section's header row; 0 before it */

    void (*free_source)(void *source); /* frees records.source at the close; may be NULL */

    /* The rest is private. */
    so_names headings, declared_keys; /* the second from this section's #keys mark */
    struct so_tsv_column *columns;
    size_t column_capacity;
    so_rate_rules rate_rules;
    so_resaved resaved;
    bool resaved_has_ended;
} so_tsv;

typedef enum {
    SO_TSV_FAILED,
    SO_TSV_MARK,
    SO_TSV_HEADER,
    SO_TSV_ROW,
    SO_TSV_END, /* of a section */
    SO_TSV_EOF
} so_tsv_event;

/* Reads the first mark, or else the header row of a table without marks. Before it, set up
 * `records` and zero the rest; so_tsv_open, in analysis/input/open-table.h, does so for a file that
 * may be compressed. A NULL kind takes any, and the later sections must then match the first. Close
 * the table whether or not this succeeds. */
bool so_tsv_begin(so_tsv *table, so_error *error);

bool so_tsv_is(const so_tsv *table, const char *kind);

/* Whether it came without marks, with a warning. Its counts may then be written as 1.0 or 1e+05. */
bool so_tsv_is_resaved(const so_tsv *table);

/* The rule that gave a rate, such as "scaled", by the marks read so far; otherwise NULL. Give
 * replicate 0 for a pooled row. It is valid as long as the row. */
const char *so_tsv_rate_rule(const so_tsv *table, const char *label, uint64_t replicate,
                             double rate);

/* A row that is not as wide as its header is an error. */
so_tsv_event so_tsv_next(so_tsv *table, so_error *error);

/* From a section's header row on: the first column of this name, or SO_NOT_FOUND. In a table
 * without marks, capitals do not matter. */
size_t so_tsv_find(const so_tsv *table, const char *name);

/* The same for several names, each of which must be there. */
bool so_tsv_require(const so_tsv *table, const char *const *names, size_t count, size_t *columns,
                    so_error *error);

const char *so_tsv_heading(const so_tsv *table, size_t column);

/* Gives a column another heading for the rest of the section. It stays a key, or no key. */
bool so_tsv_rename(so_tsv *table, size_t column, const char *heading, so_error *error);

/* Whether a column helps to name a row, as network, replicate and scope do, and is no measure. The
 * #keys mark says so. Without one, the keys are the columns that earlier releases had as keys, and
 * in a user's own table also each column that has words in all its rows. */
bool so_tsv_is_key(const so_tsv *table, size_t column);

/* Whether it is a key only for holding words. */
bool so_tsv_is_guessed_key(const so_tsv *table, size_t column);

/* Moves to the next row, and finds those columns in each header on the way. False at the end and
 * on failure: test the error. */
bool so_tsv_next_row(so_tsv *table, const char *const *names, size_t count, size_t *columns,
                     so_error *error);

/* Fails, saying that a field of the current row, called `what`, is not what was `expected`. */
#define so_tsv_refuse(table, column, what, expected, error)                                        \
    so_fail_record(&(table)->records, error, "the %s '%s' is not %s", what,                        \
                   (table)->records.field[column], expected)

/* Each parses a field of the current row. */
bool so_tsv_real(const so_tsv *table, size_t column, const char *what, double *value,
                 so_error *error);
bool so_tsv_count(const so_tsv *table, size_t column, const char *what, uint64_t least,
                  uint64_t *value, so_error *error);
bool so_tsv_flag(const so_tsv *table, size_t column, const char *what, bool *value,
                 so_error *error);

/* A number, or a truth value as 0 or 1, or NAN for a missing value such as NA or n/a. */
bool so_tsv_measurement(const so_tsv *table, size_t column, const char *what, double *value,
                        so_error *error);

/* At a row: whether a column holds numbers, to judge by that row or, in a user's own table, by all
 * the first rows. */
bool so_tsv_holds_numbers(const so_tsv *table, size_t column);

/* Leaves the file open. */
void so_tsv_close(so_tsv *table);

#endif
