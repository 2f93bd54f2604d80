#include "cli/progress.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const char *prefix;
static double due;
static atomic_bool is_shown; /* a note may come from another thread */

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void cli_progress_prepare(const char *tool_name)
{
    prefix = isatty(STDERR_FILENO) ? tool_name : NULL;
    due = seconds() + 1;
}

void cli_progress(const char *format, ...)
{
    if (!prefix || seconds() < due)
        return;
    char line[64];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\r%s: %s\033[K", prefix, line);
    due = seconds() + 0.25;
    is_shown = true;
}

void cli_progress_clear(void)
{
    if (is_shown)
        fputs("\r\033[K", stderr);
    is_shown = false;
}
