/* Parquet and Feather files as rows of cells, to which the rules for delimited text then apply. */
#ifndef SO_FORMATS_COLUMNAR_COLUMNAR_H
#define SO_FORMATS_COLUMNAR_COLUMNAR_H

#include "formats/table/rows.h"

/* Whether the input starts as Parquet, Feather or an Arrow stream does. It is always false in a
 * build without Arrow, where input/foreign.c says how to convert such a file. */
bool so_is_columnar(const so_input *input);

/* For so_rows_open. The first row holds the headings. The others have their number, from 1, as
 * their line. A null is a blank cell. */
bool so_open_columnar(so_rows *rows, so_error *error);

#endif
