/* How much memory this process may use. */
#include "base/memory.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

/* The number in a file, or INFINITY if it holds "max" or is absent. */
static double limit_in(const char *path)
{
    char line[64] = "";
    FILE *file = fopen(path, "r");
    if (!file)
        return INFINITY;
    if (fgets(line, sizeof line, file))
        line[strcspn(line, "\n")] = '\0';
    fclose(file);
    double limit;
    return so_parse_real(line, &limit) ? limit : INFINITY;
}

/* Containers and job schedulers limit a group, or one of the groups above it. */
static double least_limit_above(char *group, const char *root, const char *mount, const char *file)
{
    double least = INFINITY;
    for (;;) {
        char path[2 * PATH_SIZE];
        snprintf(path, sizeof path, "%s%s%s/%s", root, mount, group, file);
        least = fmin(least, limit_in(path));
        char *slash = strrchr(group, '/');
        if (!slash)
            return least;
        *slash = '\0';
    }
}

/* A line is NUMBER:CONTROLLERS:GROUP. Version 2 lists no controllers, and version 1 has a line for
 * each hierarchy. */
static double limit_of_line(char *line, const char *root)
{
    char *controllers = strchr(line, ':');
    char *group = controllers ? strchr(++controllers, ':') : NULL;
    if (!group)
        return INFINITY;
    *group++ = '\0';
    group[strcspn(group, "\n")] = '\0';
    if (!*controllers)
        return least_limit_above(group, root, "/sys/fs/cgroup", "memory.max");
    char *rest;
    for (char *name = strtok_r(controllers, ",", &rest); name; name = strtok_r(NULL, ",", &rest))
        if (so_equal(name, "memory"))
            return least_limit_above(group, root, "/sys/fs/cgroup/memory", "memory.limit_in_bytes");
    return INFINITY;
}

double so_control_group_limit(const char *root)
{
    char line[PATH_SIZE];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "r");
    double least = INFINITY;
    if (!groups)
        return least;
    while (fgets(line, sizeof line, groups))
        least = fmin(least, limit_of_line(line, root));
    fclose(groups);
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
    return fmin(limit, so_control_group_limit(""));
}
