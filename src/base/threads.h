/* The one thread pool. The calling thread always takes part, and if no more threads can be started,
 * fewer do the work. Each thread has an so_error of its own: its notes reach the caller's one at a
 * time, and the first failure becomes the caller's. */
#ifndef SO_BASE_THREADS_H
#define SO_BASE_THREADS_H

#include "base/error.h"

typedef bool so_task(void *context, size_t index, so_error *error);

/* Calls the task for each index below `count`, begun in ascending order, on up to `threads`
 * threads. After a failure no more are begun. */
bool so_for_each(size_t count, size_t threads, so_task *task, void *context, so_error *error);

/* How many threads to start when `wanted` are asked for. 0 asks for all the cores allowed. */
size_t so_thread_count(uint64_t wanted);

#endif
