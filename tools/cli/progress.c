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

/* The time left assumes that the rest of the stage goes as fast as it has gone so far. */
static void show_stage(const char *stage, double done)
{
    static const char *current;
    static double started, done_at_start, last_done;
    double now = seconds();
    if (stage != current || done < last_done) {
        current = stage;
        started = now;
        done_at_start = done;
    }
    last_done = done;
    if (done == done_at_start) {
        cli_progress("%s", stage);
        return;
    }
    double left = (now - started) * (1 - done) / (done - done_at_start);
    if (left < 100)
        cli_progress("%s: %.0f%%, %.0f s left", stage, 100 * done, left);
    else
        cli_progress("%s: %.0f%%, %.0f min left", stage, 100 * done, left / 60);
}

void cli_progress_prepare(const char *tool_name)
{
    prefix = isatty(STDERR_FILENO) ? tool_name : NULL;
    due = seconds() + 1;
    so_set_stage_handler(prefix ? show_stage : NULL);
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
