/* One line of progress on standard error, if that is a terminal and the work is long. Call these
 * from one thread at a time. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "base/error.h"

/* Shows the line, at most a few times a second and not in the first second. It is cheap to call. */
void cli_progress(const char *format, ...) SO_PRINTF(1);

void cli_progress_clear(void);

/* For cli_main. A NULL name turns progress off. */
void cli_progress_prepare(const char *tool_name);

#endif
