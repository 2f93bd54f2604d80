/* NumPy's .npy format: a header, which is a Python dictionary in text, and then the elements. */
#ifndef SO_FORMATS_ARRAY_NUMPY_NPY_H
#define SO_FORMATS_ARRAY_NUMPY_NPY_H

#include "formats/array/array.h"
#include "formats/input/input.h"

#define SO_NPY_MAGIC "\x93NUMPY"

/* Reads the input to its end, and adds its array under this name, which may be "". Each field of an
 * array of records becomes an array of its own. Pickled objects are never opened: they are listed
 * with a problem. */
bool so_add_npy(so_array_file *file, so_input *input, const char *name, so_error *error);

#endif
