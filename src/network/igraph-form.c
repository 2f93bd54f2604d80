#include "network/igraph-form.h"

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

bool so_network_to_igraph(const so_network *network, igraph_t *graph, so_error *error)
{
    const so_edge *edges = so_network_edges(network);
    igraph_integer_t count = (igraph_integer_t)so_network_edge_count(network);
    igraph_integer_t nodes = (igraph_integer_t)so_network_node_count(network);
    igraph_vector_int_t ends;
    so_igraph_enter();
    bool ok = so_igraph_ok(igraph_vector_int_init(&ends, 2 * count), error);
    if (ok) {
        for (igraph_integer_t e = 0; e < count; e++) {
            VECTOR(ends)[2 * e] = (igraph_integer_t)edges[e].source;
            VECTOR(ends)[2 * e + 1] = (igraph_integer_t)edges[e].target;
        }
        ok = so_igraph_ok(igraph_create(graph, &ends, nodes, IGRAPH_DIRECTED), error);
        igraph_vector_int_destroy(&ends);
    }
    so_igraph_leave();
    return ok;
}
