/* What R, pandas and spreadsheets do to the labels of a matrix. */
#ifndef SO_FORMATS_TABLE_MATRIX_LABELS_H
#define SO_FORMATS_TABLE_MATRIX_LABELS_H

#include "base/text.h"

/* Whether a column's label is the label of the row at the same `place`, counted from 0, or what a
 * program makes of that: X29 of 29, BWM.DL01 of BWM-DL01, V1 of 1, and CA1.1 of a second CA1. */
bool so_is_same_label(const char *column_label, const char *row_label, size_t place);

/* The label with all that such programs, letter case and leading zeros can change taken out. It is
 * valid until `scratch` is next used. */
const char *so_fold_label(so_text *scratch, const char *label);

/* The labels that a program gives where there are none. The later, the less likely to be meant. */
typedef enum {
    SO_NOT_NUMBERED,
    SO_NUMBERED_FROM_ONE,
    SO_NUMBERED_WITH_PREFIX, /* V1, V2... */
    SO_NUMBERED_FROM_ZERO
} so_numbering;

/* The numbering that would put this label at this place, counted from 0. */
so_numbering so_numbering_of(const char *label, size_t place);

#endif
