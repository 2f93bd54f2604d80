/* Allocation without a check and a clean-up at every call. */
#ifndef SO_BASE_MEMORY_H
#define SO_BASE_MEMORY_H

#include "base/error.h"

#define SO_COUNT(array) (sizeof(array) / sizeof *(array))
#define SO_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SO_MAX(a, b) ((a) > (b) ? (a) : (b))

/* -1, 0 or 1, as `a` is below, equal to or above `b`. */
#define SO_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* A new object on the heap, for free(), with these initialisers. NULL, with an error, if there is
 * no room. SO_NEW(so_recipe, error, .seed = 1) zeroes all but the seed. */
#define SO_NEW(type, error, ...) ((type *)so_heap_copy(&(type){__VA_ARGS__}, sizeof(type), error))
void *so_heap_copy(const void *object, size_t size, so_error *error);

/* Blocks that are freed together. Start from {0}, take what is needed, then test `failed` once. */
typedef struct {
    struct so_block *last;
    bool failed;
} so_arena;

/* A zeroed array, aligned to a cache line. NULL, with `failed` set, if there is no room. */
void *so_arena_take(so_arena *arena, size_t count, size_t size);
#define SO_TAKE(arena, count, type) ((type *)so_arena_take(arena, count, sizeof(type)))

void so_arena_free(so_arena *arena);

/* Makes room for `needed` items in a malloc'ed array, by doubling. New items are not zeroed. On
 * failure the array stays as it was. */
#define SO_RESERVE(array, capacity, needed, error)                                                 \
    ((needed) <= (capacity) ||                                                                     \
     so_array_grow((void *)&(array), &(capacity), needed, sizeof *(array), error))
bool so_array_grow(void *array_address, size_t *capacity, size_t needed, size_t size,
                   so_error *error);

/* The bytes this process may use: the least of the machine's memory, its control group's limit
 * and its resource limit. SELFOPT_MEMORY, in MiB, overrides them. */
double so_memory_limit(void);

/* The limit of this process's control group, of version 1 or 2, or INFINITY. `root` is put before
 * /proc and /sys, and is "" but in tests. */
double so_control_group_limit(const char *root);

/* A size for a message, such as "1.5 GiB": so_bytes(n).text. */
typedef struct {
    char text[32];
} so_size_text;
so_size_text so_bytes(double bytes);

#endif
