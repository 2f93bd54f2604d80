/* matio believes the sizes that a .mat file states, and ignores its checksums, so a damaged file
 * could read as zeros or as other numbers. These are checked first. */
#ifndef SO_FORMATS_ARRAY_MATLAB_CHECK_SIZES_H
#define SO_FORMATS_ARRAY_MATLAB_CHECK_SIZES_H

#include "base/text.h"

/* Version 5 is the format of 'save -v6' and 'save -v7' too. 7.3 is HDF5. */
typedef enum { SO_NOT_MATLAB, SO_MATLAB_4, SO_MATLAB_5, SO_MATLAB_HDF5 } so_matlab_version;

so_matlab_version so_matlab_version_of(const so_text *first_bytes);

/* Whether each variable in a whole file of version 4 or 5 has as many values as its shape says. */
bool so_check_matlab_sizes(const so_text *bytes, const char *name, so_error *error);

#endif
