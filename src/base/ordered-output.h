/* Output from several threads, written in the order the work was begun, in bounded memory.
 *
 * Each piece of work has a part, with a text for each sink. The earliest part writes straight
 * through. The others hold their text, and move it to a temporary file if it grows large. */
#ifndef SO_BASE_ORDERED_OUTPUT_H
#define SO_BASE_ORDERED_OUTPUT_H

#include "base/text.h"

#include <pthread.h>

enum { SO_MOST_SINKS = 3 };

typedef struct {
    FILE *file;
    const char *name;
} so_sink;

typedef struct so_part {
    so_text text[SO_MOST_SINKS];

    struct so_ordered_output *output;
    struct so_part *next;
    FILE *spool[SO_MOST_SINKS];
    bool closed;
} so_part;

typedef struct so_ordered_output {
    const so_sink *sinks;
    size_t window, held_bytes, open_parts;
    so_part *first, *last;
    bool broken;
    pthread_mutex_t lock;
    pthread_cond_t has_room;
} so_ordered_output;

void so_ordered_output_init(so_ordered_output *output, const so_sink *sinks, size_t threads);

/* Once every part is closed. */
void so_ordered_output_destroy(so_ordered_output *output);

/* The next part. It waits while too many are unwritten. */
so_part *so_part_open(so_ordered_output *output, so_error *error);

/* Moves a text on if it has grown large. Call it as the text grows. */
bool so_part_spill(so_part *part, size_t sink, so_error *error);

/* Where that text goes next, for a writer that spills by itself. */
bool so_part_sink(so_part *part, size_t sink, so_sink *target, so_error *error);

/* Gives the part up. After a part that is not whole, nothing more is written. */
bool so_part_close(so_part *part, bool whole, so_error *error);

#endif
