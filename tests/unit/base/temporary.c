/* The hidden files that stand in for nameless ones on file systems such as NFS. */
#include "../support.h"

#include "cli/temporary.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

START_TEST(a_writer_removes_the_files_of_the_dead_and_not_of_the_living)
{
    char name[] = "temporary-XXXXXX", folder[PATH_MAX], place[PATH_MAX + sizeof "/out"];
    ck_assert(mkdtemp(name) && realpath(name, folder));
    snprintf(place, sizeof place, "%s/out", folder);

    cli_temporary living = {0}, dead = {0}, next = {0};
    ck_assert(cli_temporary_open_hidden(&living, place));
    int channel[2];
    ck_assert_int_eq(pipe(channel), 0);
    pid_t child = fork();
    if (child == 0) {
        if (cli_temporary_open_hidden(&dead, place) && write(channel[1], &dead, sizeof dead) > 0)
            raise(SIGKILL);
        _exit(1);
    }
    close(channel[1]);
    FILE *from_child = fdopen(channel[0], "r");
    ck_assert(from_child && fread(&dead, sizeof dead, 1, from_child) == 1);
    ck_assert_int_eq(fclose(from_child), 0);
    ck_assert_int_eq(waitpid(child, NULL, 0), child);
    ck_assert_int_eq(access(dead.hidden_name, F_OK), 0);

    ck_assert(cli_temporary_open_hidden(&next, place));
    ck_assert_int_ne(access(dead.hidden_name, F_OK), 0);
    ck_assert(cli_temporary_publish(&living, place));
    cli_temporary_remove(&next);
    ck_assert_msg(remove(place) == 0 && remove(folder) == 0, "more than the output is left");
}
END_TEST

int main(void)
{
    return RUN_TESTS(a_writer_removes_the_files_of_the_dead_and_not_of_the_living);
}
