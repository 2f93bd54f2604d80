#include "base/threads.h"

#include "base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { MOST_THREADS = 4096 };

typedef struct {
    so_task *task;
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;
    pthread_mutex_t lock; /* guards the caller's error */
    so_error *error;
} pool;

static void pass_note(void *context, const char *note)
{
    pool *self = context;
    pthread_mutex_lock(&self->lock);
    so_note(self->error, "%s", note);
    pthread_mutex_unlock(&self->lock);
}

static void *work(void *context)
{
    pool *self = context;
    so_error error = {.on_note = pass_note, .context = self};
    for (size_t index; !self->failed && (index = self->next++) < self->count;)
        if (!self->task(self->context, index, &error) && !atomic_exchange(&self->failed, true)) {
            pthread_mutex_lock(&self->lock);
            so_error_set(self->error, error.status, "%s", error.message);
            pthread_mutex_unlock(&self->lock);
        }
    return NULL;
}

bool so_for_each(size_t count, size_t threads, so_task *task, void *context, so_error *error)
{
    pool self = {.task = task,
                 .context = context,
                 .count = count,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .error = error};
    size_t wanted = SO_MAX(SO_MIN(threads, count), 1) - 1, started = 0;
    pthread_t *others = wanted ? calloc(wanted, sizeof *others) : NULL;
    while (others && started < wanted && pthread_create(&others[started], NULL, work, &self) == 0)
        started++;
    work(&self);
    while (started > 0)
        pthread_join(others[--started], NULL);
    free(others);
    return !self.failed;
}

size_t so_thread_count(uint64_t wanted)
{
    if (wanted)
        return SO_MIN(wanted, MOST_THREADS);
#ifdef CPU_COUNT
    cpu_set_t allowed; /* a job scheduler allows only some of the cores */
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (size_t)cores : 1;
}
