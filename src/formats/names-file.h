/* The file of the setting `names`. */
#ifndef SO_FORMATS_NAMES_FILE_H
#define SO_FORMATS_NAMES_FILE_H

#include "formats/label-list.h"

/* Reads one name a row, all on one row, or the one list in a NumPy or MATLAB file. Of several
 * columns it takes the one headed as names, or else the only one that holds text. Free the list
 * after a failure too. */
bool so_read_names_file(so_label_list *list, const char *file, so_error *error);

#endif
