#include "targets.h"

#include "base/memory.h"

#include <zlib.h>

/* A zip archive whose members are stored as they are, so that every mutation reaches a reader. */
typedef struct {
    so_text *out, directory;
    uint32_t count;
} zip_writer;

static void put_little(so_text *out, uint64_t value, size_t bytes)
{
    for (; bytes > 0; bytes--, value >>= 8)
        so_put_char(out, (char)value);
}

/* The part that a member's header shares with its entry in the directory. */
static void put_description(so_text *out, const char *path, const char *bytes, size_t size)
{
    put_little(out, 10, 10); /* version 1.0, no flags, no compression, no date */
    put_little(out, crc32(0, (const Bytef *)bytes, (uInt)size), 4);
    put_little(out, size, 4);
    put_little(out, size, 4);
    put_little(out, strlen(path), 4);
}

static void add_member(zip_writer *zip, const char *path, const char *bytes, size_t size)
{
    so_put_bytes(&zip->directory, "PK\1\2\12\0", 6);
    put_description(&zip->directory, path, bytes, size);
    put_little(&zip->directory, 0, 10);
    put_little(&zip->directory, zip->out->length, 4);
    so_put(&zip->directory, path);
    so_put(zip->out, "PK\3\4");
    put_description(zip->out, path, bytes, size);
    so_put(zip->out, path);
    so_put_bytes(zip->out, bytes, size);
    zip->count++;
}

static void finish_zip(zip_writer *zip)
{
    size_t start = zip->out->length;
    so_put_bytes(zip->out, zip->directory.bytes, zip->directory.length);
    so_put_bytes(zip->out, "PK\5\6\0\0\0\0", 8);
    put_little(zip->out, zip->count, 2);
    put_little(zip->out, zip->count, 2);
    put_little(zip->out, zip->directory.length, 4);
    put_little(zip->out, start, 6);
    so_text_free(&zip->directory);
}

void pack_workbook(const char *parts, size_t size, so_text *workbook)
{
    static const char *const paths[] = {"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/s",
                                        "xl/1", "xl/2"};
    zip_writer zip = {.out = workbook};
    for (size_t part = 0, at = 0; part < SO_COUNT(paths) && at < size; part++) {
        const char *end = memchr(parts + at, '\f', size - at);
        size_t length = end ? (size_t)(end - parts) - at : size - at;
        add_member(&zip, paths[part], parts + at, length);
        at += length + 1;
    }
    finish_zip(&zip);
}

static bool starts_member(const char *at, const char *end)
{
    return end - at >= 4 && memcmp(at, "==> ", 4) == 0;
}

void pack_members(const char *members, size_t size, so_text *archive)
{
    if (!starts_member(members, members + size)) {
        so_put_bytes(archive, members, size);
        return;
    }
    zip_writer zip = {.out = archive};
    for (const char *at = members, *end = at + size; at < end;) {
        char path[64] = "";
        for (size_t length = 0, skipped = 0; at < end && *at++ != '\n';)
            if (++skipped > 4 && length + 1 < sizeof path)
                path[length++] = at[-1];
        const char *content = at;
        while (at < end && !starts_member(at, end))
            at++;
        add_member(&zip, path, content, (size_t)(at - content));
    }
    finish_zip(&zip);
}
