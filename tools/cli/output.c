#include "cli/output.h"

#include "base/memory.h"
#include "cli/backup.h"
#include "cli/temporary.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

typedef struct {
    FILE *file;
    const char *name;

    /* The file that it writes into or will replace, if there is one yet. */
    bool exists;
    struct stat target;

    char place[PATH_MAX]; /* with links resolved, so that a link stays a link; "" if in place */
    cli_temporary temporary;
} output;

static output outputs[4];
static volatile sig_atomic_t output_count;

/* Resolves the links in the folder of a path whose last part may not exist. */
static bool resolve_folder(const char *path, char *place)
{
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    char folder[PATH_MAX], resolved[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(base - path), path);
    errno = ENOENT;
    if (!*base || !realpath(folder, resolved))
        return false;
    errno = ENAMETOOLONG;
    return snprintf(place, PATH_MAX, "%s/%s", resolved, base) < PATH_MAX;
}

/* Follows links as the shell's > does, to a file that does not exist yet too. */
static bool find_place(const char *path, char *place)
{
    char link[PATH_MAX], next[2 * PATH_MAX];
    for (int links = 0; links < MOST_LINKS; links++, path = next) {
        if (!resolve_folder(path, place))
            return false;
        ssize_t length = readlink(place, link, sizeof link);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        int folder = link[0] == '/' ? 0 : (int)(strrchr(place, '/') + 1 - place);
        snprintf(next, sizeof next, "%.*s%.*s", folder, place, (int)length, link);
    }
    errno = ELOOP;
    return false;
}

/* A name such as /dev/stdout stands for an open file, which a rename would not reach. */
static bool names_descriptor(const char *path)
{
    return strncmp(path, "/dev/std", 8) == 0 || strncmp(path, "/dev/fd/", 8) == 0 ||
           strncmp(path, "/proc/", 6) == 0;
}

/* The stream has a descriptor of its own, since closing it must come before the file is named. */
static FILE *open_path(output *out, const char *path)
{
    if (out->exists && (!S_ISREG(out->target.st_mode) || names_descriptor(path)))
        return fopen(path, "ab");
    if ((out->exists && access(path, W_OK) != 0) || !find_place(path, out->place) ||
        !cli_temporary_open(&out->temporary, out->place))
        return NULL;
    if (out->exists) /* some file systems have no modes, so this may fail */
        (void)fchmod(out->temporary.descriptor, out->target.st_mode & 07777);
    int descriptor = dup(out->temporary.descriptor);
    return descriptor < 0 ? NULL : fdopen(descriptor, "wb");
}

/* Files are compared, and not names. A device such as /dev/null may take several outputs. */
static bool collide(const output *a, const output *b)
{
    if (a->file == b->file || (a->place[0] && strcmp(a->place, b->place) == 0))
        return true;
    return a->exists && b->exists && a->target.st_dev == b->target.st_dev &&
           a->target.st_ino == b->target.st_ino && !S_ISCHR(a->target.st_mode);
}

FILE *cli_output_open(const char *path, const char **name, so_error *error)
{
    if ((size_t)output_count == SO_COUNT(outputs)) {
        so_error_set(error, SO_BAD_USAGE, "too many outputs");
        return NULL;
    }
    output *out = &outputs[output_count];
    bool is_standard = !path || strcmp(path, "-") == 0;
    *out = (output){.name = is_standard ? "stdout" : path, .temporary.descriptor = -1};
    output_count++;
    *name = out->name;
    out->exists =
        (is_standard ? fstat(STDOUT_FILENO, &out->target) : stat(path, &out->target)) == 0;
    out->file = is_standard ? stdout : open_path(out, path);
    if (!out->file) {
        so_error_from_errno(error, out->name);
        return NULL;
    }
    for (const output *other = outputs; other < out; other++)
        if (collide(other, out)) {
            so_error_set(error, SO_BAD_USAGE,
                         "%s: two outputs would go there; give each its own file", out->name);
            return NULL;
        }
    return out->file;
}

bool cli_output_is_replaced(const char *path)
{
    for (int i = 0; i < output_count; i++)
        if (outputs[i].name == path)
            return outputs[i].place[0] != '\0';
    return false;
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

static bool close_all(so_error *error)
{
    for (int i = 0; i < output_count; i++)
        if (!close_output(&outputs[i]))
            return so_fail_errno(error, outputs[i].name);
    return true;
}

/* `reason` is why the file that is there must be kept, or NULL. */
static bool publish(output *out, const char *place, const char *name, const char *reason,
                    so_error *error)
{
    return (!reason || cli_keep_backup(place, name, reason, error)) &&
           (cli_temporary_publish(&out->temporary, place) || so_fail_errno(error, name));
}

bool cli_outputs_commit(so_error *error)
{
    bool ok = close_all(error);
    for (output *out = outputs; ok && out < outputs + output_count; out++)
        if (out->place[0])
            ok = publish(out, out->place, out->name,
                         cli_reason_to_keep(out->place, out->temporary.descriptor, out->name),
                         error);
    return ok;
}

bool cli_outputs_keep_partial(so_error *error)
{
    bool ok = close_all(error);
    for (output *out = outputs; ok && out < outputs + output_count; out++) {
        char place[PATH_MAX], name[PATH_MAX];
        if (!out->place[0])
            continue;
        snprintf(name, sizeof name, "%s.partial", out->name);
        ok = (resolve_folder(name, place) || so_fail_errno(error, name)) &&
             publish(out, place, name, access(place, F_OK) == 0 ? "it held other runs" : NULL,
                     error);
    }
    return ok;
}

void cli_outputs_abandon(void)
{
    for (int i = 0; i < output_count; i++)
        cli_temporary_remove(&outputs[i].temporary);
}

void cli_outputs_discard(void)
{
    for (int i = 0; i < output_count; i++) {
        close_output(&outputs[i]);
        if (outputs[i].temporary.descriptor >= 0)
            close(outputs[i].temporary.descriptor);
    }
    cli_outputs_abandon();
    output_count = 0;
}
