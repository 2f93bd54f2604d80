/* Rows of cells, from delimited text, a sheet of a workbook, or one of selfopt's own tables. The
 * first rows are held as a sample, from which a reader can tell the layout before it begins. */
#ifndef SO_FORMATS_TABLE_ROWS_H
#define SO_FORMATS_TABLE_ROWS_H

#include "base/memory.h"
#include "base/names.h"
#include "formats/input/input.h"
#include "formats/table/cell.h"

/* The cells are trimmed, and the last is never empty. A count of 0 means there are no more rows. */
typedef struct {
    char **cell;
    size_t count, line;
} so_row;

static inline const char *so_cell(const so_row *row, size_t column)
{
    return column < row->count ? row->cell[column] : "";
}

enum { SO_SAMPLE_ROWS = 256 };

typedef struct so_rows so_rows;

/* Makes the rows come from a sheet of the workbook that is their input. */
typedef bool so_workbook_opener(so_rows *rows, so_error *error);
so_workbook_opener so_open_workbook;

/* Set the first group of members and zero the rest. */
struct so_rows {
    so_input *input;
    so_workbook_opener *open_workbook; /* may be NULL */
    const char *sheet;                 /* by name or number; NULL for the only one */
    char separator;                    /* 0 to detect it; ' ' is any run of spaces and tabs */
    bool has_options; /* the user can set those two, so a message may suggest them */
    bool is_list;     /* one column is enough, so spaces separate nothing */

    so_row *sample;
    size_t sample_count;
    size_t *sample_written; /* how many cells each row of the sample has, with its last blanks */
    size_t written;         /* the same of the row that so_rows_next gave last */
    bool sampled_all;
    size_t next;           /* the row of the sample to give next; raise it to skip a header */
    char kind[160];        /* for a note, such as "comma-separated" */
    char comments[256];    /* the start of those above the first rows, each with its line feed */
    bool is_escaped;       /* it is selfopt's own, so every name is meant */
    bool is_typed;         /* the format has headings and numbers: the first row is the header */
    const bool *is_wanted; /* by column, once the reader knows; `read` may leave others blank */

    /* Where they come from. `read` may give empty rows and cells; it sets `cell` NULL at the end.
     */
    bool (*read)(void *state, so_row *row, so_error *error);
    void (*close)(void *state);
    void *state;
    so_arena arena;
};

/* Reads the sample. Close the rows after a failure too; the input stays open. */
bool so_rows_open(so_rows *rows, so_error *error);

/* The row is valid until the next call, unless it is from the sample. */
bool so_rows_next(so_rows *rows, so_row *row, so_error *error);

void so_rows_close(so_rows *rows);

/* A header is looked for in this many rows. */
enum { SO_LAST_HEADER_ROW = 32 };

/* The column with the best heading of a list, or SO_NOT_FOUND. */
size_t so_find_column(const so_row *header, const char *headings);

/* Whether a row has a heading for a source and one for a target. */
bool so_heads_both_ends(const so_row *row);

/* Moves a row into the arena, and returns the bytes that it takes there. */
size_t so_keep_row(so_arena *arena, so_row *row);

/* `other` may be NULL, which equals no row. */
static inline bool so_rows_are_equal(const so_row *row, const so_row *other)
{
    if (!other || other->count != row->count || *other->cell[0] != *row->cell[0])
        return false;
    for (size_t i = 0; i < row->count; i++)
        if (strcmp(other->cell[i], row->cell[i]) != 0)
            return false;
    return true;
}

size_t so_filled_cells(const so_row *row);
bool so_has_number(const so_row *row);

/* Whether the cells count up from `start`, perhaps after a blank, as pandas' headings do from 0. */
bool so_counts_from(const so_row *row, size_t start);

/* How many rows of one cell stand at the top, as titles do. */
size_t so_count_titles(const so_rows *rows);

/* Whether a column holds mostly numbers in the sample, below the row at `index`. */
bool so_holds_numbers_below(const so_rows *rows, size_t index, size_t column);

/* Whether that row has a word over such a column, as a header has. */
bool so_has_word_over_numbers(const so_rows *rows, size_t index);

/* Whether a header lacks a cell over the first column, as R's write.table leaves it. */
bool so_has_row_names(const so_rows *rows, size_t header);

/* Refuses a name that holds a line break, the sign of a quote left open. The message has no place.
 */
bool so_check_one_line(const char *name, so_error *error);

/* That and so_check_name, with the row's place. */
bool so_check_row_name(const so_rows *rows, const so_row *row, const char *name, so_error *error);

/* The other ways for so_rows_open to set `read`. */
bool so_open_delimited(so_rows *rows, so_error *error);
bool so_open_own_rows(so_rows *rows, so_error *error);
bool so_open_networkx_rows(so_rows *rows, so_error *error);

/* Whether the first row is like "a b {'weight': 2}". */
bool so_has_networkx_rows(const so_input *input);

/* separator.c */

/* A tab, ';', '|', ',', or ' ' for runs of spaces and tabs, judged from the first lines of the
 * text. Spaces are the last resort, and in a list of names they
 * separate only where the lines hold numbers too. */
char so_detect_separator(const char *text, bool is_list);

/* Whether a line is a comment: a '#' or '%' that cannot start a name, or Markdown's code fence. */
bool so_is_comment(const char *line);

/* The files of the KONECT collection start with the comment "% asym", "% sym" or "% bip". Their
 * columns are the source, the target, the weight and a time. */
typedef enum {
    SO_NOT_KONECT,
    SO_KONECT_DIRECTED,
    SO_KONECT_SYMMETRIC,
    SO_KONECT_BIPARTITE
} so_konect_kind;
so_konect_kind so_konect_kind_of(const char *line);

#endif
