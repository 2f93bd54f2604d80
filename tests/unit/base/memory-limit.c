/* The limits of control groups, read from a mock of /proc and /sys. */
#include "../support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *path, *text;
} mock_file;

static void create(char *path, const char *text)
{
    for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        (void)mkdir(path, 0700);
    }
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

/* With the folders above it that it leaves empty, up to the root. */
static void remove_upwards(char *path, size_t root_length)
{
    while (strlen(path) >= root_length && remove(path) == 0)
        *strrchr(path, '/') = '\0';
}

static double limit_under(const mock_file *files)
{
    char root[] = "control-groups-XXXXXX", folder[64], path[256];
    ck_assert(mkdtemp(root));
    snprintf(folder, sizeof folder, "./%s", root);
    for (const mock_file *file = files; file->path; file++) {
        snprintf(path, sizeof path, "%s%s", folder, file->path);
        create(path, file->text);
    }
    double limit = so_control_group_limit(folder);
    for (const mock_file *file = files; file->path; file++) {
        snprintf(path, sizeof path, "%s%s", folder, file->path);
        remove_upwards(path, strlen(folder));
    }
    return limit;
}

START_TEST(version_1_limits_a_slurm_job_above_its_step)
{
    const mock_file files[] = {
        {"/proc/self/cgroup", "7:cpu,cpuacct:/other\n4:hugetlb,memory:/slurm/job_7/step_0\n0::/\n"},
        {"/sys/fs/cgroup/memory/other/memory.limit_in_bytes", "5\n"},
        {"/sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "1048576\n"},
        {"/sys/fs/cgroup/memory/slurm/job_7/step_0/memory.limit_in_bytes", "9223372036854771712\n"},
        {0}};
    ck_assert_double_eq(limit_under(files), 1048576);
}
END_TEST

START_TEST(a_container_sees_its_own_group_at_the_top)
{
    const mock_file files[] = {{"/proc/self/cgroup", "4:memory:/docker/1f2e\n"},
                               {"/sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n"},
                               {0}};
    ck_assert_double_eq(limit_under(files), 4096);
}
END_TEST

START_TEST(version_2_takes_the_least_limit_above_the_group)
{
    const mock_file files[] = {{"/proc/self/cgroup", "0::/a/b/c\n"},
                               {"/sys/fs/cgroup/a/memory.max", "2000\n"},
                               {"/sys/fs/cgroup/a/b/memory.max", "3000\n"},
                               {"/sys/fs/cgroup/a/b/c/memory.max", "max\n"},
                               {0}};
    ck_assert_double_eq(limit_under(files), 2000);
    ck_assert(isinf(limit_under((mock_file[]){files[0], files[3], {0}})));
}
END_TEST

int main(void)
{
    return RUN_TESTS(version_1_limits_a_slurm_job_above_its_step,
                     a_container_sees_its_own_group_at_the_top,
                     version_2_takes_the_least_limit_above_the_group);
}
