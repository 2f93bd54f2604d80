#include "cli/backup.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char **inputs;
static size_t input_count, input_capacity;

bool cli_note_input(const char *word, so_error *error)
{
    if (!SO_RESERVE(inputs, input_capacity, input_count + 1, error))
        return false;
    inputs[input_count++] = word;
    return true;
}

void cli_forget_inputs(void)
{
    free(inputs);
    inputs = NULL;
    input_count = input_capacity = 0;
}

static bool is_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_input(const struct stat *file, const char *word)
{
    struct stat input;
    for (size_t i = 0; i < input_count; i++)
        if (inputs[i] != word && stat(inputs[i], &input) == 0 && is_same_file(file, &input))
            return true;
    return fstat(STDIN_FILENO, &input) == 0 && is_same_file(file, &input);
}

/* "#selfopt-trace" and the like, "gzip", or "" for any other file. */
typedef struct {
    char text[48];
} file_kind;

static file_kind kind_at(int descriptor)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf", first_mark[] = "#selfopt-";
    char head[sizeof(file_kind)] = "";
    file_kind kind = {""};
    if (pread(descriptor, head, sizeof head - 1, 0) <= 0)
        return kind;
    const char *start = head + (strncmp(head, byte_order_mark, 3) == 0 ? 3 : 0);
    if (strncmp(start, first_mark, strlen(first_mark)) == 0)
        memcpy(kind.text, start, strcspn(start, "\t\r\n"));
    return strncmp(head, "\x1f\x8b", 2) == 0 ? (file_kind){"gzip"} : kind;
}

/* Only a regular file can be looked into without taking from it. */
static file_kind kind_of(const char *path)
{
    struct stat status;
    int descriptor =
        stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open(path, O_RDONLY) : -1;
    if (descriptor < 0)
        return (file_kind){""};
    file_kind kind = kind_at(descriptor);
    close(descriptor);
    return kind;
}

/* In `so-read -o *.csv`, the file that is lost is named like the inputs, and is as foreign. */
static bool is_like_an_input(const char *word, file_kind kind)
{
    const char *ending = strrchr(word, '.');
    for (size_t i = 0; ending && i < input_count; i++) {
        const char *other = strrchr(inputs[i], '.');
        if (inputs[i] != word && other && strcmp(other, ending) == 0 &&
            strcmp(kind_of(inputs[i]).text, kind.text) == 0 && access(inputs[i], F_OK) == 0)
            return true;
    }
    return false;
}

const char *cli_reason_to_keep(const char *place, int descriptor, const char *word)
{
    struct stat old;
    if (stat(place, &old) != 0 || old.st_size == 0)
        return NULL;
    if (is_input(&old, word))
        return "it was an input";
    file_kind kind = kind_of(place);
    if (strcmp(kind.text, kind_at(descriptor).text) == 0)
        return NULL;
    if (kind.text[0])
        return "it held another kind of data";
    return is_like_an_input(word, kind) ? "it looks like one of the inputs" : NULL;
}

/* A second name keeps the old file in its place until the new one takes it. */
static bool give_second_name(const char *place, const char *backup)
{
    struct stat taken;
    if (link(place, backup) == 0)
        return true;
    if (errno == EEXIST || lstat(backup, &taken) == 0) {
        errno = EEXIST;
        return false;
    }
    return rename(place, backup) == 0; /* on a file system without links */
}

bool cli_keep_backup(const char *place, const char *name, const char *reason, so_error *error)
{
    char ending[24] = "~", backup[PATH_MAX + sizeof ending];
    for (unsigned number = 2;; number++) {
        snprintf(backup, sizeof backup, "%s%s", place, ending);
        if (give_second_name(place, backup))
            break;
        if (errno != EEXIST)
            return so_fail(error, SO_IO_ERROR,
                           "%s is not replaced, since %s and cannot be kept: %s", name, reason,
                           strerror(errno));
        snprintf(ending, sizeof ending, ".~%u~", number);
    }
    struct stat status;
    bool is_link = lstat(name, &status) == 0 && S_ISLNK(status.st_mode);
    so_warn(error, "%s is replaced, but %s, so the old file is kept as %s%s", name, reason,
            is_link ? place : name, ending);
    return true;
}
