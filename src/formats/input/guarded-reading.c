#include "formats/input/guarded-reading.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A sound file is read at megabytes a second, even if it unpacks a thousandfold. */
enum { LEAST_SECONDS = 4, BYTES_A_SECOND = 100000 };

enum { BYTES_TO_START = 1 << 28 };

/* A sanitizer reserves terabytes, and so cannot run under a limit on memory. */
#ifndef __has_feature
#define __has_feature(feature) 0 /* NOLINT(bugprone-reserved-identifier) */
#endif
#if defined __SANITIZE_ADDRESS__ || __has_feature(address_sanitizer)
enum { IS_SANITIZED = true };
#else
enum { IS_SANITIZED = false };
#endif

typedef struct {
    so_guarded_sender *send;
    so_guarded_receiver *receive;
    void *context;
    bool is_copy;
} reading;

static void lower_limit(int resource, double most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && most < (double)limit.rlim_cur)
        setrlimit(resource, &(struct rlimit){(rlim_t)most, (rlim_t)most});
}

/* Set only in the reading process. */
static const char *temporary_path;

void so_guard_open_file(void)
{
    if (temporary_path)
        unlink(temporary_path);
    lower_limit(RLIMIT_NOFILE, 0);
}

static _Noreturn void run_child(const reading *job, const char *path, int pipe_end)
{
    temporary_path = job->is_copy ? path : NULL;
    struct stat status;
    double size = stat(path, &status) == 0 ? (double)status.st_size : 0;
    lower_limit(RLIMIT_CPU, LEAST_SECONDS + size / BYTES_A_SECOND);
    lower_limit(RLIMIT_CORE, 0);
    if (!IS_SANITIZED)
        lower_limit(RLIMIT_DATA, so_memory_limit() + BYTES_TO_START);
#ifndef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
#endif
    FILE *out = fdopen(pipe_end, "wb");
    if (out) {
        job->send(path, job->context, out);
        fflush(out);
    }
    _exit(0);
}

static void end_child(pid_t child, bool has_finished)
{
    if (!has_finished && waitpid(child, NULL, WNOHANG) != 0)
        return;
    if (!has_finished)
        kill(child, SIGKILL);
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

static bool read_path(const reading *job, const char *path, so_error *error)
{
    int ends[2];
    if (pipe(ends) != 0)
        return so_fail_errno(error, path);
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        run_child(job, path, ends[1]);
    }
    FILE *in = child > 0 ? fdopen(ends[0], "rb") : NULL;
    bool ok = in || so_fail_errno(error, path);
    close(ends[1]);
    ok = ok && job->receive(in, job->context, error);
    if (in)
        fclose(in);
    else
        close(ends[0]);
    if (child > 0)
        end_child(child, ok);
    return ok;
}

static bool write_rest(so_input *input, FILE *copy, const char *path, so_error *error)
{
    for (;;) {
        if (fwrite(input->text.bytes, 1, input->text.length, copy) != input->text.length)
            return so_fail_errno(error, path);
        input->consumed = input->text.length;
        if (input->at_end)
            return fflush(copy) == 0 || so_fail_errno(error, path);
        if (!so_input_more(input, error))
            return false;
    }
}

static bool read_copy(const reading *job, so_input *input, so_error *error)
{
    char path[4096];
    const char *folder = getenv("TMPDIR");
    snprintf(path, sizeof path, "%s/selfopt-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return so_fail_errno(error, path);
    FILE *copy = fdopen(descriptor, "wb");
    bool ok = copy ? write_rest(input, copy, path, error) && read_path(job, path, error)
                   : so_fail_errno(error, path);
    unlink(path);
    if (copy)
        fclose(copy);
    else
        close(descriptor);
    return ok;
}

bool so_read_guarded(so_input *input, so_guarded_sender *send, so_guarded_receiver *receive,
                     void *context, so_error *error)
{
    const reading job = {send, receive, context,
                         !input->path || so_source_is_packed(input->source)};
    return job.is_copy ? read_copy(&job, input, error) : read_path(&job, input->path, error);
}
