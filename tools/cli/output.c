#include "cli/output.h"

#include "base/memory.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    FILE *file;
    const char *name;
    char place[PATH_MAX];     /* with links resolved, so that a link stays a link */
    char temporary[PATH_MAX]; /* "" if the file is written in place */
} output;

static output outputs[4];
static volatile sig_atomic_t output_count;

static void remove_temporaries(void)
{
    for (int i = 0; i < output_count; i++)
        if (outputs[i].temporary[0])
            unlink(outputs[i].temporary);
}

static void end_by_signal(int number)
{
    remove_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

void cli_outputs_prepare(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < SO_COUNT(endings); i++)
        if (signal(endings[i], end_by_signal) == SIG_IGN)
            signal(endings[i], SIG_IGN);
    signal(SIGPIPE, end_by_signal); /* even if it was ignored: a closed pipe is no error */
    signal(SIGXFSZ, SIG_IGN);       /* the write fails instead, and is reported */
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_beside(output *out, mode_t mode)
{
    const char *slash = strrchr(out->place, '/');
    int folder = slash ? (int)(slash + 1 - out->place) : 0;
    char path[PATH_MAX];
    errno = ENAMETOOLONG;
    if (snprintf(path, sizeof path, "%.*s.selfopt-XXXXXX", folder, out->place) >= PATH_MAX)
        return NULL;
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return NULL;
    memcpy(out->temporary, path, sizeof path);
    (void)fchmod(descriptor, mode); /* some file systems have no modes */
    FILE *file = fdopen(descriptor, "wb");
    if (!file)
        close(descriptor);
    return file;
}

/* Resolves the links in a path whose last part may not exist yet. */
static bool find_place(const char *path, char *place)
{
    if (realpath(path, place))
        return true;
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    char folder[PATH_MAX], resolved[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(base - path), path);
    if (!*base || errno != ENOENT || !realpath(folder, resolved))
        return false;
    errno = ENAMETOOLONG;
    return snprintf(place, PATH_MAX, "%s/%s", resolved, base) < PATH_MAX;
}

/* A name such as /dev/stdout stands for an open file, which a rename would not reach. */
static bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
           strncmp(path, "/proc/", 6) == 0;
}

static FILE *open_path(output *out, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && (!S_ISREG(status.st_mode) || names_descriptor(path)))
        return fopen(path, "ab");
    if ((exists && access(path, W_OK) != 0) || !find_place(path, out->place))
        return NULL;
    return open_beside(out, exists ? status.st_mode & 07777 : new_file_mode());
}

static bool is_taken(const output *out)
{
    for (const output *other = outputs; other < out; other++)
        if (other->file == out->file || (out->place[0] && strcmp(other->place, out->place) == 0))
            return true;
    return false;
}

FILE *cli_output_open(const char *path, const char **name, so_error *error)
{
    if ((size_t)output_count == SO_COUNT(outputs)) {
        so_error_set(error, SO_BAD_USAGE, "too many outputs");
        return NULL;
    }
    output *out = &outputs[output_count++];
    bool is_standard = !path || strcmp(path, "-") == 0;
    *name = out->name = is_standard ? "stdout" : path;
    out->file = is_standard ? stdout : open_path(out, path);
    if (!out->file)
        so_error_from_errno(error, out->name);
    else if (is_taken(out))
        so_error_set(error, SO_BAD_USAGE, "%s: two outputs would go there", out->name);
    else
        return out->file;
    return NULL;
}

static bool close_output(output *out)
{
    FILE *file = out->file;
    out->file = NULL;
    if (!file)
        return true;
    errno = EIO;
    bool ok = fflush(file) == 0 && !ferror(file);
    int cause = errno;
    if (file != stdout && fclose(file) != 0 && ok)
        return false;
    errno = cause;
    return ok;
}

bool cli_outputs_commit(so_error *error)
{
    for (int i = 0; i < output_count; i++)
        if (!close_output(&outputs[i]))
            return so_fail_errno(error, outputs[i].name);
    for (int i = 0; i < output_count; i++) {
        if (outputs[i].temporary[0] && rename(outputs[i].temporary, outputs[i].place) != 0)
            return so_fail_errno(error, outputs[i].name);
        outputs[i].temporary[0] = '\0';
    }
    return true;
}

void cli_outputs_discard(void)
{
    for (int i = 0; i < output_count; i++)
        close_output(&outputs[i]);
    remove_temporaries();
    output_count = 0;
}
