/* matio and HDF5 may crash or loop on a damaged file, print as they please, and are not safe in
 * threads. So they run in a process of their own, which sends the arrays through a pipe. */
#ifndef SO_FORMATS_ARRAY_MATLAB_READING_PROCESS_H
#define SO_FORMATS_ARRAY_MATLAB_READING_PROCESS_H

#include "formats/array/array.h"

/* Adds the variables of a .mat file. A temporary file is removed as soon as it is open. */
bool so_add_matlab(so_array_file *file, const char *path, bool is_temporary, so_error *error);

#endif
