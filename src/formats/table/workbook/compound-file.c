#include "formats/table/workbook/compound-file.h"

#include "base/memory.h"

/* Places in the header, and in an entry of the directory. */
enum {
    SECTOR_SHIFT_AT = 30,
    TABLE_SECTORS_AT = 44,
    DIRECTORY_AT = 48,
    SMALL_TABLE_AT = 60,
    MORE_TABLE_AT = 68,
    FIRST_TABLE_AT = 76,
    HEADER_SIZE = 512,
    ENTRY_START_AT = 116,
    ENTRY_SIZE_AT = 120,
    ENTRY_SIZE = 128
};

enum { SMALL_SECTOR = 64, SMALL_STREAM = 4096, LINK = 4 };

static const uint32_t END_OF_CHAIN = 0xfffffffe;

/* Sectors of one size, and the table that gives each the next of its stream. */
typedef struct {
    const char *bytes;
    size_t length, sector_size;
    so_text table;
} volume;

/* The last sector of a file may be short. */
static bool append_sector(const volume *from, uint32_t sector, size_t most, so_text *out)
{
    if (sector >= (from->length + from->sector_size - 1) / from->sector_size)
        return false;
    size_t start = sector * from->sector_size, length = SO_MIN(most, from->sector_size);
    if (length > from->length - start)
        return false;
    so_put_bytes(out, from->bytes + start, length);
    return !out->failed;
}

/* `size` is SIZE_MAX for the whole chain. A chain that loops outgrows its volume. */
static bool read_chain(const volume *from, uint32_t sector, size_t size, so_text *out)
{
    while (sector != END_OF_CHAIN && out->length < size) {
        if (sector >= from->table.length / LINK || out->length > from->length ||
            !append_sector(from, sector, size - out->length, out))
            return false;
        sector = so_little_32(from->table.bytes + (size_t)sector * LINK);
    }
    return size == SIZE_MAX || out->length == size;
}

/* The header lists the first sectors of the table, and a chain of sectors lists the rest. */
static bool read_table(const char *header, volume *file)
{
    size_t count = so_little_32(header + TABLE_SECTORS_AT),
           sectors = file->length / file->sector_size;
    const char *at = header + FIRST_TABLE_AT, *end = header + HEADER_SIZE;
    uint32_t more = so_little_32(header + MORE_TABLE_AT);
    for (size_t i = 0; i < count && count <= sectors; i++, at += LINK) {
        if (at == end) {
            if (more >= sectors)
                return false;
            at = file->bytes + more * file->sector_size;
            end = at + file->sector_size - LINK;
            more = so_little_32(end);
        }
        if (!append_sector(file, so_little_32(at), SIZE_MAX, &file->table))
            return false;
    }
    return count <= sectors;
}

/* A name is in UTF-16, and its letter case does not count. */
static const char *find_entry(const so_text *directory, const char *name)
{
    for (size_t at = 0; at + ENTRY_SIZE <= directory->length; at += ENTRY_SIZE) {
        const char *entry = directory->bytes + at;
        size_t i = 0;
        while (name[i] && (so_little_16(entry + 2 * i) | ' ') == (unsigned char)name[i])
            i++;
        if (!name[i] && so_little_16(entry + 2 * i) == 0)
            return entry;
    }
    return NULL;
}

static bool read_entry(const volume *from, const char *entry, so_text *out)
{
    return read_chain(from, so_little_32(entry + ENTRY_START_AT),
                      so_little_32(entry + ENTRY_SIZE_AT), out);
}

/* Small streams lie in small sectors, within the stream of the directory's root. */
static bool read_small_entry(const char *header, const volume *file, const char *root,
                             const char *entry, so_text *out)
{
    so_text pool = {0};
    bool ok = read_entry(file, root, &pool);
    volume small = {.bytes = pool.bytes, .length = pool.length, .sector_size = SMALL_SECTOR};
    ok = ok && read_chain(file, so_little_32(header + SMALL_TABLE_AT), SIZE_MAX, &small.table) &&
         read_entry(&small, entry, out);
    so_text_free(&pool);
    so_text_free(&small.table);
    return ok;
}

static bool read_workbook(const so_input *input, const volume *file, const so_text *directory,
                          so_text *stream, so_error *error)
{
    const char *entry = find_entry(directory, "workbook");
    if (!entry)
        entry = find_entry(directory, "book");
    if (!entry)
        return so_fail_at(error, input->name, 0, "%s",
                          find_entry(directory, "encryptedpackage")
                              ? "the workbook has a password; save it without one"
                              : "this is a Microsoft Office file, but no workbook; save its table "
                                "as .xlsx or CSV");
    if (so_little_32(entry + ENTRY_SIZE_AT) < SMALL_STREAM
            ? read_small_entry(input->text.bytes, file, directory->bytes, entry, stream)
            : read_entry(file, entry, stream))
        return true;
    return stream->failed ? so_fail_memory(error) : so_fail_damaged_workbook(input, error);
}

bool so_extract_workbook(const so_input *input, so_text *stream, so_error *error)
{
    const char *header = input->text.bytes;
    uint32_t shift = input->text.length > HEADER_SIZE ? so_little_16(header + SECTOR_SHIFT_AT) : 0;
    if ((shift != 9 && shift != 12) || input->text.length <= (size_t)1 << shift)
        return so_fail_damaged_workbook(input, error);
    size_t size = (size_t)1 << shift;
    volume file = {
        .bytes = header + size, .length = input->text.length - size, .sector_size = size};
    so_text directory = {0};
    bool ok = read_table(header, &file) &&
                      read_chain(&file, so_little_32(header + DIRECTORY_AT), SIZE_MAX, &directory)
                  ? read_workbook(input, &file, &directory, stream, error)
                  : so_fail_damaged_workbook(input, error);
    so_text_free(&directory);
    so_text_free(&file.table);
    return ok;
}
