#include "base/memory.h"

#include "base/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { CACHE_LINE = 64 };

struct so_block {
    struct so_block *previous;
};

void *so_heap_copy(const void *object, size_t size, so_error *error)
{
    void *copy = malloc(size);
    if (copy)
        return memcpy(copy, object, size);
    (void)so_fail_memory(error);
    return NULL;
}

/* A page fault for every 4 KiB can cost more than filling the array. */
static void ask_for_large_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t lead = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    if (size >= 1 << 23)
        madvise((char *)block - lead, size + lead, MADV_HUGEPAGE);
#else
    (void)block, (void)size;
#endif
}

void *so_arena_take(so_arena *arena, size_t count, size_t size)
{
    const size_t overhead = sizeof(struct so_block) + CACHE_LINE;
    bool fits = size == 0 || count <= (PTRDIFF_MAX - overhead) / size;
    struct so_block *block = fits ? calloc(1, count * size + overhead) : NULL;
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    ask_for_large_pages(block, count * size + overhead);
    block->previous = arena->last;
    arena->last = block;
    char *start = (char *)(block + 1);
    return start + (-(uintptr_t)start % CACHE_LINE);
}

void so_arena_free(so_arena *arena)
{
    struct so_block *block = arena->last;
    *arena = (so_arena){0}; /* first, since an arena may live inside one of its own blocks */
    while (block) {
        struct so_block *previous = block->previous;
        free(block);
        block = previous;
    }
}

bool so_array_grow(void *array_address, size_t *capacity, size_t needed, size_t size,
                   so_error *error)
{
    size_t larger = SO_MAX(needed, 2 * *capacity + 16);
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = larger <= PTRDIFF_MAX / size ? realloc(array, larger * size) : NULL;
    if (!array)
        return so_fail_memory(error);
    ask_for_large_pages(array, larger * size);
    memcpy(array_address, &array, sizeof array);
    *capacity = larger;
    return true;
}

so_size_text so_bytes(double bytes)
{
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB"};
    size_t unit = 0;
    while (bytes >= 1000 && unit + 1 < SO_COUNT(units)) {
        bytes /= 1024;
        unit++;
    }
    so_size_text size;
    snprintf(size.text, sizeof size.text, "%.20s %s", so_rounded(bytes, 3).text, units[unit]);
    return size;
}
