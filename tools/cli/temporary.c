#include "cli/temporary.h"

#include "base/random.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

typedef struct {
    char text[PATH_MAX];
} path;

/* With its last slash. */
static path folder_of(const char *place)
{
    path folder;
    snprintf(folder.text, sizeof folder.text, "%.*s", (int)(strrchr(place, '/') + 1 - place),
             place);
    return folder;
}

typedef struct {
    char text[32];
} short_name;

/* A hidden name is this, the process, a dash and a count. */
static short_name host_prefix(void)
{
    char host[256] = "";
    (void)gethostname(host, sizeof host - 1);
    short_name prefix;
    snprintf(prefix.text, sizeof prefix.text, ".selfopt-%08x-", (unsigned)so_hash_string(0, host));
    return prefix;
}

static bool next_hidden_name(path *name, const char *place)
{
    static unsigned count;
    errno = ENAMETOOLONG;
    return snprintf(name->text, sizeof name->text, "%s%s%ld-%u", folder_of(place).text,
                    host_prefix().text, (long)getpid(), count++) < PATH_MAX;
}

/* A process in another container cannot be seen, so a writer also holds a lock. */
static bool is_abandoned(int folder, const char *name, pid_t writer)
{
    if (writer <= 0 || kill(writer, 0) == 0 || errno != ESRCH)
        return false;
    int descriptor = openat(folder, name, O_RDWR | O_NOFOLLOW | O_NONBLOCK);
    if (descriptor < 0)
        return false;
    bool is_locked = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    close(descriptor);
    return !is_locked;
}

static void remove_abandoned(const char *place)
{
    DIR *folder = opendir(folder_of(place).text);
    if (!folder)
        return;
    short_name prefix = host_prefix();
    size_t length = strlen(prefix.text);
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (strncmp(entry->d_name, prefix.text, length) == 0 &&
            is_abandoned(dirfd(folder), entry->d_name,
                         (pid_t)strtol(entry->d_name + length, NULL, 10)))
            unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
}

bool cli_temporary_open_hidden(cli_temporary *file, const char *place)
{
    remove_abandoned(place);
    for (path name; next_hidden_name(&name, place);) {
        file->descriptor = open(name.text, O_RDWR | O_CREAT | O_EXCL, 0666);
        if (file->descriptor >= 0) {
            (void)flock(file->descriptor, LOCK_EX | LOCK_NB); /* some file systems cannot lock */
            memcpy(file->hidden_name, name.text, sizeof name.text);
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    return false;
}

/* The path by which an open file with no name can be given one. */
static short_name handle_of(const cli_temporary *file)
{
    short_name handle;
    snprintf(handle.text, sizeof handle.text, "/proc/self/fd/%d", file->descriptor);
    return handle;
}

bool cli_temporary_open(cli_temporary *file, const char *place)
{
#ifdef O_TMPFILE
    file->descriptor = open(folder_of(place).text, O_RDWR | O_TMPFILE, 0666);
    if (file->descriptor >= 0 && access(handle_of(file).text, F_OK) == 0)
        return true;
    if (file->descriptor >= 0)
        close(file->descriptor);
#endif
    return cli_temporary_open_hidden(file, place);
}

/* A link cannot replace a file, so a file with no name takes a hidden one for a moment. */
static bool take_hidden_name(cli_temporary *file, const char *place)
{
    for (path name; next_hidden_name(&name, place);) {
        if (linkat(AT_FDCWD, handle_of(file).text, AT_FDCWD, name.text, AT_SYMLINK_FOLLOW) == 0) {
            memcpy(file->hidden_name, name.text, sizeof name.text);
            return true;
        }
        if (errno != EEXIST)
            break;
    }
    return false;
}

bool cli_temporary_publish(cli_temporary *file, const char *place)
{
    if ((!file->hidden_name[0] && !take_hidden_name(file, place)) ||
        rename(file->hidden_name, place) != 0)
        return false;
    file->hidden_name[0] = '\0';
    return true;
}

void cli_temporary_remove(cli_temporary *file)
{
    if (file->hidden_name[0])
        unlink(file->hidden_name);
    file->hidden_name[0] = '\0';
}
