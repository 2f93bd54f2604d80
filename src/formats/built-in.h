/* The files of data/, which the build puts into the library. */
#ifndef SO_FORMATS_BUILT_IN_H
#define SO_FORMATS_BUILT_IN_H

#include "formats/input/input.h"

typedef struct {
    const char *name, *text;
} so_built_in;

/* Each ends with a NULL name. */
extern const so_built_in so_built_in_connectomes[], so_built_in_tables[], so_built_in_responses[];

const so_built_in *so_find_built_in(const so_built_in *list, const char *name);

/* Opens the built-in of this name, or else the file. Close the input after a failure too. */
bool so_open_any_source(so_input *input, const char *source, const so_built_in *list,
                        const char *encoding, so_error *error);

/* The same for a table: text or a workbook, which may be the one file of an archive. */
bool so_open_source(so_input *input, const char *source, const so_built_in *list,
                    const char *encoding, so_error *error);

#endif
