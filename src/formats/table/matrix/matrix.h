/* An adjacency matrix while it is being read. Until it is finished, an edge of the parsed graph
 * holds the places of its row and its column, since only then is it known which of those are
 * totals, and which are the same node. */
#ifndef SO_FORMATS_TABLE_MATRIX_MATRIX_H
#define SO_FORMATS_TABLE_MATRIX_MATRIX_H

#include "formats/parsed-graph.h"

/* A row or a column. */
typedef struct {
    size_t label; /* a number in the matrix's `labels` */
    size_t line;
    size_t node; /* its own place, until the matrix is named */
    bool is_left_out;
} so_matrix_place;

/* The rows, or the columns. */
typedef struct {
    so_matrix_place *place;
    size_t count, capacity;
    bool has_labels;
} so_matrix_side;

typedef struct {
    so_parsed_graph *parsed;
    const char *kind; /* for the note */
    so_names labels;
    so_matrix_side rows, columns;

    bool is_numeric;   /* it comes from a format that has no text */
    bool is_symmetric; /* the format says so */
    bool is_headed;    /* Pre or Post says which way it runs */
    bool columns_are_sources;
    bool has_blank_rows;
    size_t missing, totals, remarks, respelled; /* counts for the note */
} so_matrix;

/* Adds a row or a column. The label is NULL if the side has none. */
bool so_matrix_extend(so_matrix *matrix, so_matrix_side *side, const char *label, size_t line,
                      so_error *error);

/* NULL if the side has no labels. Valid until the matrix is next extended. */
static inline const char *so_matrix_label(const so_matrix *matrix, const so_matrix_side *side,
                                          size_t place)
{
    return side->has_labels ? so_names_at(&matrix->labels, side->place[place].label) : NULL;
}

/* Removes the rows and columns that are left out, with their edges, and renumbers the rest. */
void so_matrix_compact(so_matrix *matrix);

void so_matrix_free(so_matrix *matrix);

/* Whether a column's label is the label of the row at the same `place`, counted from 0, or what a
 * program makes of that: X29 of 29, BWM.DL01 of BWM-DL01, V1 of 1, and CA1.1 of a second CA1. */
bool so_is_same_label(const char *column_label, const char *row_label, size_t place);

/* The label with all that such programs, letter case, leading zeros and a footnote's star can
 * change taken out. It is valid until `scratch` is next used. */
const char *so_fold_label(so_text *scratch, const char *label);

/* The labels that a program gives where there are none. The later, the less likely to be meant. */
typedef enum {
    SO_NOT_NUMBERED,
    SO_NUMBERED_FROM_ONE,
    SO_NUMBERED_WITH_PREFIX, /* V1, V2... */
    SO_NUMBERED_FROM_ZERO
} so_numbering;

/* The numbering that would put this label at this place, counted from 0. */
so_numbering so_numbering_of(const char *label, size_t place);

/* Whether a label, such as "Total" or "Mean", is seldom a node's. */
bool so_labels_summary(const char *label);

/* Removes the rows and columns that prove to hold totals and not weights. */
bool so_remove_totals(so_matrix *matrix, so_error *error);

/* Adds the nodes to the parsed graph, and gives each row and column its own. */
bool so_name_matrix(so_matrix *matrix, so_error *error);

/* Does both, and completes the parsed graph. */
bool so_finish_matrix(so_matrix *matrix, so_error *error);

#endif
