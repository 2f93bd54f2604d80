/* How a tool ends on a signal: it removes its unfinished outputs, and dies of that signal. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

/* For cli_main. */
void cli_signals_prepare(void);

/* Between these two calls, SIGINT, SIGTERM, SIGHUP and SIGXCPU first call `rescue`, on a thread of
 * its own, while the tool's other threads go on. Make the first call before starting any thread. If
 * a rescue has begun, the second call never returns. A second signal cuts the rescue short. */
void cli_rescue_begin(void (*rescue)(void *context), void *context);
void cli_rescue_end(void);

/* Never returns if such a signal has come. Ctrl-C also cuts the input short, by killing the tool
 * before this one, so call it before failing on the input. */
void cli_yield_to_rescue(void);

#endif
