#include "base/memory.h"

#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { CACHE_LINE = 64 };

struct so_block {
    struct so_block *previous;
};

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

/* Reads the first line of a file that starts with `prefix`, and returns what follows that. */
static const char *find_line(const char *path, const char *prefix, char *line, int size)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return NULL;
    const char *rest = NULL;
    while (!rest && fgets(line, size, file))
        if (strncmp(line, prefix, strlen(prefix)) == 0)
            rest = line + strlen(prefix);
    fclose(file);
    if (rest)
        line[strcspn(line, "\n")] = '\0';
    return rest;
}

/* Containers and job schedulers limit a group, or one of the groups above it. */
static double control_group_limit(void)
{
    char entry[1024], path[1100], line[64];
    double least = INFINITY, limit;
    const char *group = find_line("/proc/self/cgroup", "0::", entry, sizeof entry);
    while (group) {
        snprintf(path, sizeof path, "/sys/fs/cgroup%s/memory.max", group);
        if (find_line(path, "", line, sizeof line) && so_parse_real(line, &limit))
            least = fmin(least, limit);
        char *slash = strrchr(entry, '/');
        if (!slash)
            break;
        *slash = '\0';
    }
    return least;
}

double so_memory_limit(void)
{
    const char *stated = getenv("SELFOPT_MEMORY");
    double mebibytes;
    if (stated && so_parse_real(stated, &mebibytes) && mebibytes > 0)
        return mebibytes * 1024 * 1024;

    double limit = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit address_space;
    if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY)
        limit = fmin(limit, (double)address_space.rlim_cur);
    return fmin(limit, control_group_limit());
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
