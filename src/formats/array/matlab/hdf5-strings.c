/* Python's hdf5storage and h5py write a variable's class with no terminator. matio asks HDF5 for a
 * terminated string of the same size, gets "doubl", and takes the variable for an object. */
#include "formats/array/matlab/variables.h"

#include "formats/input/load-library.h"

#if HAVE_MATIO && __has_include(<hdf5.h>)

#include <hdf5.h>

#define HDF5_FUNCTIONS(F) F(H5Tcreate) F(H5Tregister)
SO_LAZY_LIBRARY(hdf5, MATIO, HDF5_FUNCTIONS)

void so_load_hdf5(void)
{
    (void)load_hdf5(&(so_error){0});
}

static herr_t leave_as_stored(hid_t from, hid_t to, H5T_cdata_t *state, size_t count, size_t stride,
                              size_t background_stride, void *strings, void *background,
                              hid_t properties)
{
    (void)from, (void)to, (void)state, (void)count, (void)stride, (void)background_stride;
    (void)strings, (void)background, (void)properties;
    return 0;
}

void so_keep_hdf5_strings_whole(void)
{
    if (!hdf5.H5Tregister)
        return;
    hid_t string = hdf5.H5Tcreate(H5T_STRING, 1);
    hdf5.H5Tregister(H5T_PERS_SOFT, "as stored", string, string, leave_as_stored);
}

#else

void so_load_hdf5(void)
{
}

void so_keep_hdf5_strings_whole(void)
{
}

#endif
