#include "ground/ground-table.h"

#include "network/measure/info.h"

#include <pthread.h>
#include <stdatomic.h>

const char so_ground_header[] = "network\treplicate\tscope\tenergy\texact";

enum { DIGITS = 12 }; /* as in a trace */

typedef struct {
    const so_scope *scope;
    so_ground ground;
} task;

typedef struct {
    const so_ground_search *search;
    task *tasks;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;
    so_error *error; /* for the first thread that fails */
} queue;

static void *work(void *context)
{
    queue *self = context;
    so_error error = {0};
    for (size_t at; !self->failed && (at = self->next++) < self->count;)
        if (!so_find_ground(self->tasks[at].scope, self->search, &self->tasks[at].ground, &error) &&
            !atomic_exchange(&self->failed, true))
            so_error_set(self->error, error.status, "%s", error.message);
    return NULL;
}

/* If a thread cannot be started, the others do its share. */
static bool work_together(queue *self, pthread_t *helpers, size_t helper_count)
{
    size_t started = 0;
    while (started < helper_count && pthread_create(&helpers[started], NULL, work, self) == 0)
        started++;
    work(self);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    return !self->failed;
}

static void list_tasks(queue *self, so_network *const *networks, size_t count, bool monitor,
                       so_arena *arena)
{
    size_t total = 0;
    for (size_t k = 0; k < count; k++)
        total += monitor ? so_network_scope_count(networks[k]) : 1;
    self->tasks = SO_TAKE(arena, total, task);
    for (size_t k = 0; !arena->failed && k < count; k++) {
        const so_scope *scopes = so_scopes_of(networks[k], arena);
        for (size_t at = 0; scopes && at < (monitor ? so_network_scope_count(networks[k]) : 1);
             at++)
            self->tasks[self->count++].scope = &scopes[at];
    }
}

static void put_row(so_text *text, const task *done)
{
    so_put_scope_key(text, done->scope->network, done->scope->index);
    so_put_measure(text, done->ground.energy, DIGITS);
    so_put(text, done->ground.exact ? "\t1\n" : "\t0\n");
}

bool so_put_grounds(so_text *text, so_network *const *networks, size_t count,
                    const so_survey *survey, so_error *error)
{
    so_arena arena = {0};
    queue self = {.search = &survey->search, .error = error};
    list_tasks(&self, networks, count, survey->monitor, &arena);
    size_t helper_count = SO_MAX(SO_MIN(survey->threads, self.count), 1) - 1;
    pthread_t *helpers = SO_TAKE(&arena, helper_count, pthread_t);
    bool ok = arena.failed ? so_fail_memory(error) : work_together(&self, helpers, helper_count);
    for (size_t at = 0; ok && at < self.count; at++)
        put_row(text, &self.tasks[at]);
    so_arena_free(&arena);
    return ok;
}
