/* A matrix that has labels on one side or on none, and so must be told by its shape. */
#ifndef SO_FORMATS_TABLE_MATRIX_BARE_MATRIX_H
#define SO_FORMATS_TABLE_MATRIX_BARE_MATRIX_H

#include "formats/table/matrix/number-block.h"

/* Whether the options say so, by its format or by naming its nodes. */
static inline bool so_matrix_is_expected(const so_parsed_graph *parsed)
{
    return parsed->options->format == SO_READ_MATRIX || parsed->options->node_names;
}

/* As so_find_matrix. */
bool so_find_bare_matrix(const so_parsed_graph *parsed, const so_rows *rows,
                         so_matrix_layout *layout, so_error *error);

/* Fails, and names the option for each reading. */
bool so_refuse_doubtful_matrix(const so_parsed_graph *parsed, size_t line, size_t rows,
                               size_t columns, so_error *error);

#endif
