/* Opening a table that may be compressed, in UTF-16 or Windows-1252, or with any line ends. */
#ifndef SO_ANALYSIS_INPUT_OPEN_TABLE_H
#define SO_ANALYSIS_INPUT_OPEN_TABLE_H

#include "table/tsv.h"

/* As so_tsv_begin. Close the table whether or not this succeeds, and do not move it. */
bool so_tsv_open(so_tsv *table, FILE *file, const char *name, const char *kind, so_error *error);

#endif
