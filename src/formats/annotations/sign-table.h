/* The tables that the transmitter and predicted policies follow. */
#ifndef SO_FORMATS_ANNOTATIONS_SIGN_TABLE_H
#define SO_FORMATS_ANNOTATIONS_SIGN_TABLE_H

#include "formats/annotations/node-table.h"
#include "network/transform/inhibit.h"

typedef struct {
    so_table table;
    bool *is_negative;     /* by row */
    size_t unlisted_noted; /* so that replicates do not repeat a note */
} so_sign_table;

/* Reads the table for the inhibition's policy; a NULL source is the built-in one for the worm.
 * Free it after a failure too. */
bool so_sign_table_read(so_sign_table *signs, const char *source, const so_inhibition *inhibition,
                        so_error *error);

void so_sign_table_free(so_sign_table *signs);

/* so_inhibit, by the table. It notes the names that match no node, and fails if none does. */
bool so_inhibit_by_table(so_network *network, const so_inhibition *inhibition, so_sign_table *signs,
                         so_error *error);

#endif
