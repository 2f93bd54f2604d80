/* NumPy's .npy, and .npz, which is a zip archive of those. */
#ifndef SO_FORMATS_ARRAY_NUMPY_NUMPY_H
#define SO_FORMATS_ARRAY_NUMPY_NUMPY_H

#include "formats/array/array.h"
#include "formats/input/input.h"

/* Lists the arrays of either. Free the file after a failure too. */
bool so_load_numpy(so_array_file *file, so_input *input, so_error *error);

#endif
