/* What an experiment's outputs hold between the runs: marks and header rows. Each function puts a
 * text for each output. */
#ifndef SO_EXPERIMENT_SECTION_HEADERS_H
#define SO_EXPERIMENT_SECTION_HEADERS_H

#include "experiment/subject.h"

/* What has been written. Set the first member and zero the rest. */
typedef struct {
    const so_experiment *experiment;
    bool has_begun, warned_of_nodes;
    size_t commands;
    uint64_t nodes; /* a hash of the names that head the table of states */
} so_section_headers;

/* What comes before the first run of a subject. */
void so_put_subject_headers(so_section_headers *headers, const so_subject *subject,
                            so_text text[SO_MOST_SINKS], const so_error *error);

/* What comes after the last run. `inputs` is the hash of all that was read. */
void so_put_closing_marks(so_section_headers *headers, uint64_t inputs,
                          so_text text[SO_MOST_SINKS]);

/* What ends one output in place of those, after an interrupt. */
void so_put_interrupted(so_text *text);

#endif
