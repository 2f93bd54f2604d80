/* Python's hdf5storage and h5py write a variable's class with no terminator. matio asks HDF5 for a
 * terminated string of the same size, gets "doubl", and takes the variable for an object. */
#ifndef SO_FORMATS_ARRAY_MATLAB_HDF5_STRINGS_H
#define SO_FORMATS_ARRAY_MATLAB_HDF5_STRINGS_H

/* Finds HDF5's functions among matio's libraries, if they are there. Call it before a fork. */
void so_load_hdf5(void);

/* Makes HDF5 hand over strings as they are stored, in this whole process. */
void so_keep_hdf5_strings_whole(void);

#endif
