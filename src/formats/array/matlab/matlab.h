/* MATLAB's .mat files, of versions 4 to 7.3. */
#ifndef SO_FORMATS_ARRAY_MATLAB_MATLAB_H
#define SO_FORMATS_ARRAY_MATLAB_MATLAB_H

#include "formats/array/array.h"
#include "formats/input/input.h"

/* Lists the arrays, with those inside structures and cells. Free the file after a failure too. */
bool so_load_matlab(so_array_file *file, so_input *input, so_error *error);

#endif
