#include "cli/signals.h"

#include "base/memory.h"
#include "cli/output.h"

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* In milliseconds. A rescue may be stuck behind a pipe that nobody reads; Slurm allows 30 seconds.
 */
enum { TICK = 20, ECHO_TIME = 200, STUCK_TIME = 1000, RESCUE_TIME = 20000 };

static const int ENDINGS[] = {SIGHUP, SIGINT, SIGTERM, SIGXCPU};
static sigset_t endings; /* those of them that the caller does not ignore, as nohup does */

static void die_of(int number)
{
    sigset_t just_this;
    cli_outputs_abandon(); /* NOLINT(bugprone-signal-handler): it only calls unlink */
    signal(number, SIG_DFL);
    sigemptyset(&just_this);
    sigaddset(&just_this, number);
    pthread_sigmask(SIG_UNBLOCK, &just_this, NULL);
    raise(number);
}

void cli_signals_prepare(void)
{
    sigemptyset(&endings);
    for (size_t i = 0; i < SO_COUNT(ENDINGS); i++)
        if (signal(ENDINGS[i], die_of) == SIG_IGN)
            signal(ENDINGS[i], SIG_IGN);
        else
            sigaddset(&endings, ENDINGS[i]);
    signal(SIGPIPE, die_of);  /* even if it was ignored: a closed pipe is no error */
    signal(SIGXFSZ, SIG_IGN); /* the write fails instead, and is reported */
}

static struct {
    pthread_mutex_t lock; /* held from the start of a rescue until the tool dies */
    void (*rescue)(void *context);
    void *context;
    atomic_int number; /* of the signal that came, or 0 */
} watcher = {.lock = PTHREAD_MUTEX_INITIALIZER};

/* The ending that has come and has not been taken by sigwait, or 0. */
static int pending_ending(void)
{
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < SO_COUNT(ENDINGS); i++)
        if (sigismember(&pending, ENDINGS[i]) && sigismember(&endings, ENDINGS[i]))
            return ENDINGS[i];
    return 0;
}

static void *rescue_and_die(void *unused)
{
    pthread_mutex_lock(&watcher.lock);
    if (watcher.rescue)
        watcher.rescue(watcher.context);
    die_of(watcher.number);
    return unused;
}

/* Returns when the rescue is to be given up: at a second signal, or when its time is over.
 *
 * timeout(1) signals the tool and then its whole group, so a signal on the heels of the first may
 * be a mere echo. It counts only if standard output is still full a second later. SIGXCPU repeats
 * by itself, and never counts. */
static void allow_rescue(void)
{
    bool has_echoed = false;
    for (int waited = 0; waited < RESCUE_TIME; waited += TICK) {
        poll(NULL, 0, TICK);
        int number;
        if (pending_ending() && sigwait(&endings, &number) == 0 && number != SIGXCPU) {
            if (waited >= ECHO_TIME)
                return;
            has_echoed = true;
        }
        struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};
        if (has_echoed && waited >= STUCK_TIME && poll(&output, 1, 0) == 0)
            return;
    }
}

static void *await_signal(void *unused)
{
    int number;
    while (sigwait(&endings, &number) != 0)
        continue;
    watcher.number = number;
    signal(SIGPIPE, SIG_IGN); /* the reader of one output may have died of the same signal */
    pthread_t rescuer;
    if (pthread_create(&rescuer, NULL, rescue_and_die, NULL) != 0)
        return rescue_and_die(unused);
    allow_rescue();
    die_of(number);
    return unused;
}

void cli_rescue_begin(void (*rescue)(void *context), void *context)
{
    watcher.rescue = rescue;
    watcher.context = context;
    pthread_t thread;
    pthread_sigmask(SIG_BLOCK, &endings, NULL);
    if (pthread_create(&thread, NULL, await_signal, NULL) == 0)
        pthread_detach(thread);
    else
        pthread_sigmask(SIG_UNBLOCK, &endings, NULL);
}

void cli_yield_to_rescue(void)
{
    bool is_due = pending_ending() != 0;
    while (is_due || watcher.number)
        pause();
}

void cli_rescue_end(void)
{
    pthread_mutex_lock(&watcher.lock);
    watcher.rescue = NULL;
    pthread_mutex_unlock(&watcher.lock);
}
