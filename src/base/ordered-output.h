/* Output from several threads, written in the order the work was begun, in bounded memory.
 *
 * Each piece of work has a part, with a text for each sink. A part is held until it is closed and
 * those before it are written. If it grows too large to hold, the earliest part writes straight
 * through, and the others move their text to a temporary file. */
#ifndef SO_BASE_ORDERED_OUTPUT_H
#define SO_BASE_ORDERED_OUTPUT_H

#include "base/text.h"

#include <pthread.h>
#include <sys/types.h>

enum { SO_MOST_SINKS = 3 };

typedef struct {
    FILE *file;
    const char *name;
} so_sink;

typedef struct so_part {
    so_text text[SO_MOST_SINKS];

    /* Private. */
    struct so_ordered_output *output;
    struct so_part *next;
    FILE *spool[SO_MOST_SINKS];
    bool is_closed, writes_through[SO_MOST_SINKS];
    off_t start[SO_MOST_SINKS]; /* where it began to write through; -1 in a pipe */
} so_part;

typedef struct so_ordered_output {
    const so_sink *sinks;
    size_t window, held_bytes;

    pthread_mutex_t lock; /* guards the rest, and the sinks */
    pthread_cond_t has_room;
    size_t open_parts;
    so_part *first, *last;
    bool is_ended; /* nothing more is written */
} so_ordered_output;

/* At most `window` parts are unwritten at a time. */
void so_ordered_output_init(so_ordered_output *output, const so_sink *sinks, size_t window);

/* Ends the output early, from any thread. It writes the parts that are closed, in order, and leaves
 * out the others. is_whole[sink] is false where some of an open part has already gone down a pipe,
 * and cannot be taken back. */
bool so_ordered_output_cut(so_ordered_output *output, bool is_whole[SO_MOST_SINKS],
                           so_error *error);

/* Once every part is closed. */
void so_ordered_output_destroy(so_ordered_output *output);

/* The next part. It waits while the window is full. */
so_part *so_part_open(so_ordered_output *output, so_error *error);

/* Moves a text on if it has grown too large to hold. Call it as the text grows. */
bool so_part_spill(so_part *part, size_t sink, so_error *error);

/* For a writer that spills by itself: calls it with the part's text, and where that goes next. */
typedef bool so_part_writer(void *context, so_text *text, so_sink target, so_error *error);
bool so_part_write(so_part *part, size_t sink, so_part_writer *write, void *context,
                   so_error *error);

/* Gives the part up. After a part that is not whole, nothing more is written. */
bool so_part_close(so_part *part, bool is_whole, so_error *error);

#endif
