/* Where the header and the columns of an edge list are. The files of this folder find them in the
 * order in which their functions are declared here, and each calls only those before it. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_EDGE_LAYOUT_H
#define SO_FORMATS_TABLE_EDGE_LIST_EDGE_LAYOUT_H

#include "formats/readings.h"
#include "formats/table/headings.h"
#include "formats/table/table.h"

/* Columns past so many are used only where a heading or the user names them. */
enum { SO_COLUMNS_PROFILED = 64, SO_EDGE_ROLES = SO_ROLE_DIRECTED + 1 };

typedef enum {
    SO_HOLDS_NOTHING,
    SO_HOLDS_NUMBERS,
    SO_HOLDS_TRUTH_VALUES,
    SO_HOLDS_TYPES,
    SO_HOLDS_SHORT_TYPES, /* such as C or S, which a node may well be called */
    SO_HOLDS_TEXT
} so_content;

/* What a column holds in the rows of the sample. */
typedef struct {
    so_content holds; /* for the most part */
    size_t distinct;
    uint16_t shared[SO_COLUMNS_PROFILED]; /* how many of its names each other column has too */
    bool is_all_numbers, is_all_whole, has_fractions, has_zero;
    bool is_rising;        /* each whole number is above the last */
    bool counts_rows;      /* by one, from 0 or 1 */
    bool has_directions;   /* every cell is a word such as "upstream" */
    bool has_special_type; /* electrical, or a mirror row: a type that changes the edges */
    bool has_negative;     /* a negative number, or a word for inhibition */
    bool could_be_weight;  /* it holds numbers that are not ids, places or about one end */
    bool may_be_measure;   /* they are as likely distances, scores, times or codes */
} so_column_profile;

/* A column is SO_NOT_FOUND where there is none. */
typedef struct {
    so_parsed_graph *parsed;
    so_rows *rows;

    const so_row *header;    /* as it is written; NULL if there is none */
    const so_row *subheader; /* a second row of headings, or of units; or NULL */
    so_row headings;         /* one for each column, made of both rows */
    const so_row *first;     /* the header, or else the first edge */

    size_t height;      /* how many rows of the sample are below the header */
    size_t usual_width; /* how many cells most of them have */
    size_t width;       /* how many columns have a profile */
    so_column_profile *profile;

    size_t column[SO_EDGE_ROLES];
    size_t network, replicate; /* both or neither: the table holds several networks */
    size_t grouping;           /* one that may tell animals or data sets apart */
    size_t id[2];              /* of the source and the target, beside the names that were taken */
    bool has_guessed_ends, has_guessed_weight;
    size_t least, most; /* how many cells a row may have */
} so_edge_layout;

static inline const char *so_heading(const so_edge_layout *layout, size_t column)
{
    return so_cell(&layout->headings, column);
}

/* Whether the column has a role, or numbers the networks. */
static inline bool so_column_is_taken(const so_edge_layout *layout, size_t column)
{
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (layout->column[role] == column)
            return true;
    return column == layout->network || column == layout->replicate;
}

static inline bool so_is_numeric_column(const so_edge_layout *layout, size_t column)
{
    return column < layout->width && layout->profile[column].holds == SO_HOLDS_NUMBERS;
}

typedef struct {
    char text[96];
} so_phrase;

/* edge-header.c */

/* The column whose heading fits the role best, or the one that the user gave by number. */
size_t so_column_for_role(const so_row *headings, const so_columns *columns, so_role role);

/* Finds the header, if there is one, and moves the rows to the first edge. */
bool so_read_edge_header(so_edge_layout *layout, so_error *error);

/* column-profile.c */

bool so_profile_columns(so_edge_layout *layout, so_error *error);

/* For a message: 'size', or else column 3. */
so_phrase so_name_column(const so_edge_layout *layout, size_t column);

/* The setting that asks for the present roles, such as `columns 1,2,4`. */
so_phrase so_columns_setting(const so_edge_layout *layout);

/* Whether a column has no role, and its numbers could be the weights. */
bool so_has_spare_numbers(const so_edge_layout *layout, size_t column);

/* Whether two columns are equal in the sample. */
bool so_have_same_cells(const so_edge_layout *layout, size_t column, size_t other);

/* guess-ends.c */

/* Finds whichever of the source and the target the layout lacks, and then whichever of the type
 * and the weight, by what the columns hold. */
bool so_guess_columns(so_edge_layout *layout, so_error *error);

/* edge-layout.c */

/* Set the first two members and zero the rest. It judges by the sample. */
bool so_find_edge_layout(so_edge_layout *layout, so_error *error);

/* Adds the layout to the note. */
void so_say_edge_layout(const so_edge_layout *layout);

/* edge-warnings.c */

/* Weighs the readings that only the whole list can tell apart. It fails only for lack of memory. */
bool so_review_edges(const so_edge_layout *layout, so_error *error);

/* mirror-rows.c */

typedef struct {
    so_names names; /* without regard to letter case */
    so_text scratch;
    struct so_mirror_row {
        size_t receiver, sender, line;
    } * row;
    size_t count, capacity;
} so_mirror_rows;

bool so_mirror_rows_add(so_mirror_rows *mirrors, const char *receiver, const char *sender,
                        size_t line, so_error *error);

/* Warns if the parsed graph lacks the edge of any. It fails only for lack of memory. */
bool so_mirror_rows_check(so_mirror_rows *mirrors, const so_parsed_graph *parsed, so_error *error);

void so_mirror_rows_free(so_mirror_rows *mirrors);

#endif
