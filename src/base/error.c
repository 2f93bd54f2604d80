#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Messages quote their input, which must not be able to break the line or drive a terminal. */
static void format_line(char *line, size_t size, const char *format, va_list arguments)
{
    vsnprintf(line, size, format, arguments);
    for (; *line; line++)
        if ((unsigned char)*line < ' ' || *line == '\x7f')
            *line = '?';
}

void so_error_set(so_error *error, so_status status, const char *format, ...)
{
    char message[sizeof error->message]; /* the arguments may point into the old message */
    va_list arguments;
    va_start(arguments, format);
    format_line(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(error->message, message, strlen(message) + 1);
    error->status = status;
}

void so_error_locate(so_error *error, const char *file, size_t line)
{
    if (line)
        so_error_set(error, error->status, "%s:%zu: %s", file, line, error->message);
    else
        so_error_set(error, error->status, "%s: %s", file, error->message);
}

void so_error_from_errno(so_error *error, const char *file)
{
    so_error_set(error, SO_IO_ERROR, "%s: %s", file, strerror(errno));
}

void so_note(const so_error *error, const char *format, ...)
{
    if (!error->on_note)
        return;
    char note[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    format_line(note, sizeof note, format, arguments);
    va_end(arguments);
    error->on_note(error->context, note);
}

static _Thread_local so_stage_handler *stage_handler;

void so_set_stage_handler(so_stage_handler *handler)
{
    stage_handler = handler;
}

void so_report_stage(const char *stage, double done, double total)
{
    if (stage_handler && total > 0)
        stage_handler(stage, done / total);
}
