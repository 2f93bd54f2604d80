/* The library never prints or exits. A call that can fail takes an so_error last, and on failure
 * returns false or NULL and fills it in. Start from `so_error error = {0}`. A message
 * puts the setting that would help in backquotes, under the name that the tools give its option. */
#ifndef SELFOPT_ERROR_H
#define SELFOPT_ERROR_H

#include <selfopt/public.h>

SO_BEGIN_PUBLIC

typedef enum {
    SO_OK,
    SO_BAD_DATA,  /* the input is malformed, or cannot give what was asked of it */
    SO_BAD_USAGE, /* the arguments make no sense, whatever the input */
    SO_IO_ERROR,
    SO_NO_MEMORY
} so_status;

/* A note that starts so is a warning: the result may be wrong unless its remedy is taken. */
#define SO_WARNING "warning: "

typedef struct {
    so_status status;
    char message[2048]; /* "file:line: cause; remedy" */

    /* Optional. Hears, a line at a time, what a call assumed, skipped or chose. */
    void (*on_note)(void *context, const char *note);
    void *context;
} so_error;

/* Records a failure, formatted as by printf. Callbacks use it to say why they return false. */
void so_error_set(so_error *error, so_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Hears how far the calling thread's long calls have come, such as measuring or rewiring a large
 * network. `stage` is a constant string, and `done` rises from 0 to 1 within it. The handler
 * belongs to the thread that sets it, and is only ever called on that thread. NULL, the default, is
 * none. */
typedef void so_stage_handler(const char *stage, double done);
void so_set_stage_handler(so_stage_handler *handler);

SO_END_PUBLIC

#endif
