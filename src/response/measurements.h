/* A table of measured responses: which cell was stimulated, which was recorded, and what it did. */
#ifndef SO_RESPONSE_MEASUREMENTS_H
#define SO_RESPONSE_MEASUREMENTS_H

#include "base/names.h"

typedef struct {
    size_t source, target; /* among the cells */
    size_t line;
    double response;
    double trials; /* NAN if the table does not say */
    bool responds; /* by the table's own verdict, if it gives one */
} so_measured_pair;

typedef struct {
    char *name; /* of the table, for messages */
    so_names cells;
    so_measured_pair
        *pairs; /* each once, by source and then target, and none of a cell with itself */
    size_t count;
    bool has_verdicts;
} so_measurements;

/* Reads a built-in atlas or a file, by the rules in so-validate(1). Free the measurements after a
 * failure too. */
bool so_read_measurements(const char *source, so_measurements *data, so_error *error);

void so_measurements_free(so_measurements *data);

#endif
