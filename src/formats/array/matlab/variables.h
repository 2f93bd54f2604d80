/* The variables of a .mat file, read with matio and written to a pipe as plain arrays. */
#ifndef SO_FORMATS_ARRAY_MATLAB_VARIABLES_H
#define SO_FORMATS_ARRAY_MATLAB_VARIABLES_H

#include "formats/array/array.h"

typedef enum {
    SO_SENT_DENSE,  /* its elements follow, with the first axis fastest */
    SO_SENT_SPARSE, /* so many so_weighted_pair follow */
    SO_SENT_COMPLEX,
    SO_SENT_OBJECT,
    SO_SENT_TOO_LARGE,
    SO_SENT_END /* the whole file was read */
} so_sent_kind;

/* What stands before each array in the pipe. */
typedef struct {
    so_sent_kind kind;
    char name[256]; /* as MATLAB would write it, such as "subject(2).weights" */
    size_t axes, shape[SO_MOST_AXES];
    so_element_type type;
    size_t entries;
} so_sent_array;

bool so_load_matio(so_error *error);

/* For the sender of so_read_guarded. A variable of more than `most_bytes` is not read. After a
 * failure it sends no SO_SENT_END. */
void so_send_variables(const char *path, double most_bytes, FILE *pipe);

#endif
