/* A sparse matrix as scipy.sparse.save_npz stores it, in several arrays. */
#ifndef SO_FORMATS_ARRAY_NUMPY_SCIPY_SPARSE_H
#define SO_FORMATS_ARRAY_NUMPY_SCIPY_SPARSE_H

#include "formats/array/array.h"

/* If the file has such arrays, turns the one called "data" into the matrix. */
bool so_join_scipy_sparse(so_array_file *file, so_error *error);

#endif
