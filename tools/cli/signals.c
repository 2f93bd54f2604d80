#include "cli/signals.h"

#include "base/memory.h"
#include "cli/output.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* A rescue may be stuck behind a pipe that nobody reads. Slurm allows 30 seconds. */
enum { RESCUE_SECONDS = 20 };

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

static void give_up(int alarm_number)
{
    (void)alarm_number;
    die_of(watcher.number);
}

static void *await_signal(void *unused)
{
    int number;
    while (sigwait(&endings, &number) != 0)
        continue;
    watcher.number = number;
    signal(SIGPIPE, SIG_IGN); /* the reader of one output may have died of the same signal */
    signal(SIGALRM, give_up);
    alarm(RESCUE_SECONDS);
    pthread_mutex_lock(&watcher.lock);
    if (watcher.rescue)
        watcher.rescue(watcher.context);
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
    sigset_t pending;
    bool is_due = false;
    sigpending(&pending);
    for (size_t i = 0; i < SO_COUNT(ENDINGS); i++)
        is_due |= sigismember(&pending, ENDINGS[i]) && sigismember(&endings, ENDINGS[i]);
    while (is_due || watcher.number)
        pause();
}

void cli_rescue_end(void)
{
    pthread_mutex_lock(&watcher.lock);
    watcher.rescue = NULL;
    pthread_mutex_unlock(&watcher.lock);
}
