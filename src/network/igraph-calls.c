#include "network/igraph-calls.h"

#include <pthread.h>
#include <stdio.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static _Thread_local unsigned depth;

/* Guarded by the lock. The caller's handlers come back on leaving. */
static igraph_error_handler_t *callers_error_handler;
static igraph_warning_handler_t *callers_warning_handler;
static char first_reason[512];

static void keep_reason(const char *reason, const char *file, int line, igraph_error_t code)
{
    (void)file, (void)line, (void)code;
    if (!first_reason[0])
        snprintf(first_reason, sizeof first_reason, "%s", reason);
    IGRAPH_FINALLY_FREE();
}

void so_igraph_enter(void)
{
    if (depth++)
        return;
    pthread_mutex_lock(&lock);
    first_reason[0] = '\0';
    callers_error_handler = igraph_set_error_handler(keep_reason);
    callers_warning_handler = igraph_set_warning_handler(igraph_warning_handler_ignore);
}

void so_igraph_leave(void)
{
    if (--depth)
        return;
    igraph_set_error_handler(callers_error_handler);
    igraph_set_warning_handler(callers_warning_handler);
    pthread_mutex_unlock(&lock);
}

bool so_igraph_ok(igraph_error_t code, so_error *error)
{
    if (code == IGRAPH_SUCCESS)
        return true;
    so_error_set(error, code == IGRAPH_ENOMEM ? SO_NO_MEMORY : SO_BAD_DATA, "%s",
                 first_reason[0] ? first_reason : igraph_strerror(code));
    first_reason[0] = '\0';
    return false;
}

bool so_igraph_from_pairs(const so_weighted_pairs *pairs, bool directed, igraph_t *graph,
                          so_error *error)
{
    igraph_vector_int_t ends;
    if (!so_igraph_ok(igraph_vector_int_init(&ends, 2 * (igraph_integer_t)pairs->count), error))
        return false;
    for (size_t k = 0; k < pairs->count; k++) {
        VECTOR(ends)[2 * k] = pairs->pair[k].from;
        VECTOR(ends)[2 * k + 1] = pairs->pair[k].to;
    }
    bool ok =
        so_igraph_ok(igraph_create(graph, &ends, (igraph_integer_t)pairs->nodes, directed), error);
    igraph_vector_int_destroy(&ends);
    return ok;
}
