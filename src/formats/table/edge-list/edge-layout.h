/* Where the header and the columns of an edge list are. */
#ifndef SO_FORMATS_TABLE_EDGE_LIST_EDGE_LAYOUT_H
#define SO_FORMATS_TABLE_EDGE_LIST_EDGE_LAYOUT_H

#include "formats/parsed-graph.h"
#include "formats/table/edge-list/column-profile.h"

enum { SO_EDGE_ROLES = SO_ROLE_ELECTRICAL + 1 };

/* A column is SO_NOT_FOUND where there is none. */
typedef struct {
    const so_row *header;    /* as it is written; NULL if there is none */
    const so_row *subheader; /* a second row of headings, or of units; or NULL */
    size_t shift;            /* 1 where the header has no cell over R's row names */
    so_row headings;         /* one for each column, made of both rows */
    size_t first_line;       /* of the header, or else of the first edge */

    size_t usual_width; /* how many cells most rows have */
    size_t width;       /* how many columns have a profile */
    so_column_profile profile[SO_COLUMNS_PROFILED];

    size_t column[SO_EDGE_ROLES];
    size_t index;              /* the column that numbers the rows */
    size_t network, replicate; /* both or neither: the table holds several networks */
    size_t grouping;           /* one that may tell animals or data sets apart */
    bool has_guessed_ends;     /* only their places speak for the source and the target */
    size_t least, most;        /* how many cells a row may have */
} so_edge_layout;

/* Whether the column has a role, or numbers the rows or the networks. */
static inline bool so_column_is_taken(const so_edge_layout *layout, size_t column)
{
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (layout->column[role] == column)
            return true;
    return column == layout->index || column == layout->network || column == layout->replicate;
}

/* For a message: 'size', or else column 3. */
typedef struct {
    char text[48];
} so_column_name;

static inline so_column_name so_name_column(const so_edge_layout *layout, size_t column)
{
    so_column_name name;
    const char *heading = so_cell(&layout->headings, column);
    if (*heading)
        snprintf(name.text, sizeof name.text, "'%.40s'", heading);
    else
        snprintf(name.text, sizeof name.text, "column %zu", column + 1);
    return name;
}

/* Judges by the sample, and moves the rows past the header. */
bool so_find_edge_layout(so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout,
                         so_error *error);

/* Adds the layout to the note. */
void so_say_edge_layout(so_parsed_graph *parsed, const so_rows *rows, const so_edge_layout *layout);

#endif
