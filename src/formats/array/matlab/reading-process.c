#include "formats/array/matlab/reading-process.h"

#include "formats/array/matlab/hdf5-strings.h"
#include "formats/array/matlab/variables.h"
#include "formats/array/sparse-entries.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A sound file is read at megabytes a second, even where it unpacks to a thousand times its size.
 */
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

static void lower_limit(int resource, double most)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && most < (double)limit.rlim_cur)
        setrlimit(resource, &(struct rlimit){(rlim_t)most, (rlim_t)most});
}

static _Noreturn void run_child(const char *path, bool is_temporary, int pipe_end)
{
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
        so_keep_hdf5_strings_whole();
        so_send_variables(path, is_temporary, so_memory_limit() / 4, out);
        fflush(out);
    }
    _exit(0);
}

static bool refuse(const so_array_file *file, so_error *error)
{
    return so_fail_at(error, file->name, 0,
                      "the MATLAB file is damaged or cut short, or holds what matio cannot read, "
                      "such as a function handle; copy it again, or save the matrix alone");
}

static bool receive_dense(so_array_file *file, so_array *array, FILE *in, so_error *error)
{
    double size = so_array_size(array) * (double)array->type.size;
    char *bytes = so_array_file_take(file, size, error);
    if (!bytes)
        return false;
    array->bytes = bytes;
    so_array_lay_out(array, array->type.size, true);
    return fread(bytes, 1, (size_t)size, in) == (size_t)size || refuse(file, error);
}

static bool receive_sparse(so_array_file *file, so_array *array, size_t count, FILE *in,
                           so_error *error)
{
    so_weighted_pairs *entries = &array->entries;
    array->is_sparse = true;
    if (!so_take_entries(file, array->shape[0], array->shape[1], (double)count, entries, error))
        return false;
    entries->count = fread(entries->pair, sizeof *entries->pair, count, in);
    for (size_t k = 0; k < entries->count; k++)
        if (entries->pair[k].from >= array->shape[0] || entries->pair[k].to >= array->shape[1])
            return refuse(file, error);
    return entries->count == count || refuse(file, error);
}

static bool receive_array(so_array_file *file, so_sent_array *sent, FILE *in, so_error *error)
{
    sent->name[sizeof sent->name - 1] = '\0';
    so_array *array = so_add_array(file, sent->name, error);
    if (!array)
        return false;
    array->axes = SO_MIN(sent->axes, SO_MOST_AXES);
    memcpy(array->shape, sent->shape, sizeof array->shape);
    array->type = sent->type;
    if (sent->kind == SO_SENT_DENSE)
        return receive_dense(file, array, in, error);
    if (sent->kind == SO_SENT_SPARSE)
        return receive_sparse(file, array, sent->entries, in, error);
    array->problem = sent->kind == SO_SENT_COMPLEX ? "complex numbers; save their real part"
                     : sent->kind == SO_SENT_OBJECT
                         ? "an object that only MATLAB opens; save a graph as adjacency(G, "
                           "'weighted'), strings with cellstr, and a table with writetable"
                         : "more than fits in the memory; save it as a sparse matrix";
    return true;
}

static bool receive_all(so_array_file *file, FILE *in, so_error *error)
{
    for (so_sent_array sent; fread(&sent, sizeof sent, 1, in) == 1;) {
        if (sent.kind == SO_SENT_END)
            return true;
        if (!receive_array(file, &sent, in, error))
            return false;
    }
    return refuse(file, error);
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

bool so_add_matlab(so_array_file *file, const char *path, bool is_temporary, so_error *error)
{
    int ends[2];
    if (!so_load_matio(error))
        return false;
    so_load_hdf5();
    if (pipe(ends) != 0)
        return so_fail_errno(error, file->name);
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        run_child(path, is_temporary, ends[1]);
    }
    FILE *in = child > 0 ? fdopen(ends[0], "rb") : NULL;
    bool ok = in || so_fail_errno(error, file->name);
    close(ends[1]);
    ok = ok && receive_all(file, in, error);
    if (in)
        fclose(in);
    else
        close(ends[0]);
    if (child > 0)
        end_child(child, ok);
    return ok;
}
