#include "formats/input/archive.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/input/load-library.h"
#include "formats/limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <strings.h>

/* clang-format off */
#define ARCHIVE_FUNCTIONS(F)                                                                       \
    F(archive_read_new) F(archive_read_free) F(archive_read_open_memory) F(archive_errno)          \
    F(archive_read_support_format_zip_seekable) F(archive_read_support_format_tar)                 \
    F(archive_read_next_header) F(archive_read_data) F(archive_entry_pathname)                     \
    F(archive_entry_filetype) F(archive_entry_size) F(archive_entry_is_encrypted)
/* clang-format on */
SO_LAZY_LIBRARY(libarchive, ARCHIVE, ARCHIVE_FUNCTIONS)

enum { TAR_MAGIC_AT = 257, MEMBERS_SHOWN = 20 };

struct so_archive {
    const char *name, *bytes;
    size_t length;
    locale_t utf8; /* libarchive loses a path that the thread's locale cannot spell */

    so_names paths;
    size_t *entry_of, capacity; /* by member; entries count folders and hidden files too */

    struct archive *reader;
    struct archive_entry *entry;
    size_t entries_read;
    uint64_t unpacked; /* from all members */
};

static bool is_zip(const char *bytes, size_t length)
{
    return length >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "PK\5\6", 4) == 0);
}

bool so_starts_archive(const char *bytes, size_t length)
{
    return is_zip(bytes, length) ||
           (length >= TAR_MAGIC_AT + 8 && memcmp(bytes + TAR_MAGIC_AT, "ustar", 5) == 0 &&
            memchr(bytes + TAR_MAGIC_AT, 0, 8));
}

static bool explain(const so_archive *archive, so_error *error)
{
    if (libarchive.archive_errno(archive->reader) == ENOMEM)
        return so_fail(error, SO_NO_MEMORY, "%s: out of memory while unpacking it", archive->name);
    return so_fail_at(error, archive->name, 0,
                      "the archive is damaged or cut short; copy it again");
}

static bool check_growth(const so_archive *archive, uint64_t unpacked, so_error *error)
{
    return !so_unpacks_too_far(archive->length, unpacked) ||
           so_fail_at(error, archive->name, 0,
                      "its %s unpack to %s or more; if that is meant, unpack it first",
                      so_bytes((double)archive->length).text, so_bytes((double)unpacked).text);
}

static bool rewind_archive(so_archive *archive, so_error *error)
{
    if (archive->reader)
        libarchive.archive_read_free(archive->reader);
    archive->entries_read = 0;
    archive->reader = libarchive.archive_read_new();
    if (!archive->reader)
        return so_fail_memory(error);
    if (is_zip(archive->bytes, archive->length))
        libarchive.archive_read_support_format_zip_seekable(archive->reader);
    else
        libarchive.archive_read_support_format_tar(archive->reader);
    return libarchive.archive_read_open_memory(archive->reader, archive->bytes, archive->length) ==
               ARCHIVE_OK ||
           explain(archive, error);
}

/* Sets `entry`, and *path if that is not NULL. After the last entry, `entry` is NULL. */
static bool next_entry(so_archive *archive, const char **path, so_error *error)
{
    locale_t before = uselocale(archive->utf8);
    int status = libarchive.archive_read_next_header(archive->reader, &archive->entry);
    bool has_entry = status == ARCHIVE_OK || status == ARCHIVE_WARN;
    if (has_entry && path)
        *path = libarchive.archive_entry_pathname(archive->entry);
    uselocale(before);
    if (!has_entry)
        archive->entry = NULL;
    archive->entries_read++;
    return has_entry || status == ARCHIVE_EOF || explain(archive, error);
}

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Of two entries with one path the later counts, as it does when they are unpacked. */
static bool add_member(so_archive *archive, const char *path, so_error *error)
{
    path += strncmp(path, "./", 2) == 0 ? 2 : 0;
    if (libarchive.archive_entry_filetype(archive->entry) != AE_IFREG || *file_name(path) == '.' ||
        strncmp(path, "__MACOSX/", 9) == 0)
        return true;
    size_t member;
    if (!so_names_add(&archive->paths, path, &member, error) ||
        !SO_RESERVE(archive->entry_of, archive->capacity, member + 1, error))
        return false;
    archive->entry_of[member] = archive->entries_read - 1;
    return true;
}

static bool list_members(so_archive *archive, so_error *error)
{
    for (const char *path = NULL; next_entry(archive, &path, error);) {
        if (!archive->entry)
            return archive->paths.count > 0 ||
                   so_fail_at(error, archive->name, 0, "the archive holds no file");
        char unnamed[64];
        if (!path)
            snprintf(unnamed, sizeof unnamed, "entry %zu", archive->entries_read);
        if (!add_member(archive, path ? path : unnamed, error))
            return false;
    }
    return false;
}

so_archive *so_archive_open(const char *name, const char *bytes, size_t length, so_error *error)
{
    so_archive *archive = malloc(sizeof *archive);
    if (!archive) {
        (void)so_fail_memory(error);
        return NULL;
    }
    *archive = (so_archive){.name = name, .bytes = bytes, .length = length};
    archive->utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!archive->utf8)
        archive->utf8 = newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
    if (load_libarchive(error) && rewind_archive(archive, error) && list_members(archive, error))
        return archive;
    so_archive_free(archive);
    return NULL;
}

void so_archive_free(so_archive *archive)
{
    if (!archive)
        return;
    if (archive->reader)
        libarchive.archive_read_free(archive->reader);
    if (archive->utf8)
        freelocale(archive->utf8);
    so_names_free(&archive->paths);
    free(archive->entry_of);
    free(archive);
}

size_t so_archive_count(const so_archive *archive)
{
    return archive->paths.count;
}

const char *so_archive_path(const so_archive *archive, size_t member)
{
    return so_names_at(&archive->paths, member);
}

const char *so_archive_file_name(const so_archive *archive, size_t member)
{
    return file_name(so_archive_path(archive, member));
}

bool so_archive_seek(so_archive *archive, size_t member, so_error *error)
{
    size_t entry = archive->entry_of[member];
    if (archive->entries_read > entry && !rewind_archive(archive, error))
        return false;
    while (archive->entries_read <= entry)
        if (!next_entry(archive, NULL, error) || (!archive->entry && !explain(archive, error)))
            return false;
    if (libarchive.archive_entry_is_encrypted(archive->entry))
        return so_fail_at(error, archive->name, 0, "the archive has a password; unpack it first");
    return check_growth(archive, (uint64_t)libarchive.archive_entry_size(archive->entry), error);
}

long so_archive_read(void *context, char *out, size_t size, so_error *error)
{
    so_archive *archive = context;
    la_ssize_t got = libarchive.archive_read_data(archive->reader, out, size);
    archive->unpacked += got > 0 ? (uint64_t)got : 0;
    bool ok =
        (got >= 0 || explain(archive, error)) && check_growth(archive, archive->unpacked, error);
    return ok ? (long)got : -1;
}

static bool is_document(const char *name)
{
    static const char *const starts[] = {"readme", "licence", "license", "copying", "citation"};
    static const char *const extensions[] = {".md", ".pdf", ".html", ".png", ".bib"};
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; i < SO_COUNT(starts); i++)
        if (strncasecmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    for (size_t i = 0; extension && i < SO_COUNT(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0)
            return true;
    return false;
}

static size_t find_only_data(const so_archive *archive)
{
    size_t found = 0, count = 0;
    for (size_t member = 0; member < archive->paths.count; member++)
        if (!is_document(so_archive_file_name(archive, member))) {
            found = member;
            count++;
        }
    return count == 1 || archive->paths.count == 1 ? found : SO_NOT_FOUND;
}

bool so_archive_has_one_file(const so_archive *archive)
{
    return find_only_data(archive) != SO_NOT_FOUND;
}

typedef const char *member_naming(const so_archive *archive, size_t member);

/* The one member that is so named by the choice, or by its part before a slash. */
static size_t find_named(const so_archive *archive, member_naming *name_of, const char **choice)
{
    size_t found = SO_NOT_FOUND, count = 0;
    const char *rest = NULL;
    for (size_t member = 0; member < archive->paths.count; member++) {
        const char *name = name_of(archive, member);
        size_t length = strlen(name);
        if (strncmp(*choice, name, length) == 0 && strchr("/", (*choice)[length])) {
            found = member;
            rest = *choice + length;
            count++;
        }
    }
    if (count != 1)
        return SO_NOT_FOUND;
    *choice = *rest ? rest + 1 : NULL;
    return found;
}

/* A choice that names no member is meant for the only one, if there is only one. */
static size_t find_member(const so_archive *archive, const char **choice)
{
    size_t member = *choice ? find_named(archive, so_archive_path, choice) : SO_NOT_FOUND;
    if (member == SO_NOT_FOUND && *choice)
        member = find_named(archive, so_archive_file_name, choice);
    if (member == SO_NOT_FOUND)
        member = find_only_data(archive);
    uint64_t number;
    if (member == SO_NOT_FOUND && *choice && so_parse_count(*choice, &number) && number >= 1 &&
        number <= archive->paths.count) {
        member = (size_t)number - 1;
        *choice = NULL;
    }
    return member;
}

bool so_archive_choose(const so_archive *archive, const char **choice, size_t *member,
                       so_error *error)
{
    *member = find_member(archive, choice);
    if (*member != SO_NOT_FOUND)
        return true;
    so_text text = {0};
    size_t count = archive->paths.count;
    if (*choice)
        so_put_format(&text, "'%.80s' does not single out a file; ", *choice);
    so_put_format(&text, "the archive holds %zu files; choose one with `sheet NAME`:", count);
    for (size_t i = 0; i < SO_MIN(count, MEMBERS_SHOWN); i++)
        so_put_format(&text, "%s '%.80s'", i ? "," : "", so_archive_path(archive, i));
    if (count > MEMBERS_SHOWN)
        so_put_format(&text, " and %zu more", count - MEMBERS_SHOWN);
    (void)so_fail_at(error, archive->name, 0, "%s", so_text_string(&text));
    so_text_free(&text);
    return false;
}
