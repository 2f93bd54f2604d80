/* What the words in a column of transmitters or signs say of an edge. */
#ifndef SO_SELECT_SIGNS_SIGN_WORDS_H
#define SO_SELECT_SIGNS_SIGN_WORDS_H

#include "formats/annotations/internal.h"

/* Both set is_negative[value] for each value of the column. */

/* `inhibitory` has commas between its transmitters, each of which the column must hold. */
bool so_judge_transmitters(so_node_table *table, size_t column, const char *inhibitory,
                           bool *is_negative, so_error *error);

bool so_judge_signs(const so_node_table *table, size_t column, bool *is_negative, so_error *error);

#endif
