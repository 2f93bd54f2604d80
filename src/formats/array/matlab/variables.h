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

/* hdf5-strings.c */

/* Finds HDF5's functions among matio's libraries, if they are there. Call it before a fork. */
void so_load_hdf5(void);

/* Makes HDF5 hand over strings as they are stored, in this whole process. */
void so_keep_hdf5_strings_whole(void);

/* check-sizes.c */

/* Version 5 is the format of 'save -v6' and 'save -v7' too. 7.3 is HDF5. */
typedef enum { SO_NOT_MATLAB, SO_MATLAB_4, SO_MATLAB_5, SO_MATLAB_HDF5 } so_matlab_version;

so_matlab_version so_matlab_version_of(const so_text *first_bytes);

/* Whether each variable in a whole file of version 4 or 5 has as many values as its shape says. */
bool so_check_matlab_sizes(const so_text *bytes, const char *name, so_error *error);

#endif
