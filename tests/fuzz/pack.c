#include "targets.h"

#include "base/memory.h"

#include <zip.h>

typedef struct {
    zip_source_t *packed;
    zip_t *archive;
} zip_writer;

static zip_writer start_zip(void)
{
    zip_source_t *packed = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(packed, ZIP_TRUNCATE, NULL);
    zip_source_keep(packed);
    return (zip_writer){packed, archive};
}

static void add_member(zip_writer zip, const char *path, const char *bytes, size_t size)
{
    zip_source_t *content = zip_source_buffer(zip.archive, bytes, size, 0);
    zip_int64_t index = zip_file_add(zip.archive, path, content, 0);
    if (index < 0)
        zip_source_free(content);
    else
        zip_set_file_compression(zip.archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
}

static void finish_zip(zip_writer zip, so_text *out)
{
    REQUIRE(zip_close(zip.archive) == 0 && zip_source_open(zip.packed) == 0);
    char block[4096];
    for (zip_int64_t got; (got = zip_source_read(zip.packed, block, sizeof block)) > 0;)
        so_put_bytes(out, block, (size_t)got);
    zip_source_close(zip.packed);
    zip_source_free(zip.packed);
}

void pack_workbook(const char *parts, size_t size, so_text *workbook)
{
    static const char *const paths[] = {"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/s",
                                        "xl/1", "xl/2"};
    zip_writer zip = start_zip();
    for (size_t part = 0, at = 0; part < SO_COUNT(paths) && at < size; part++) {
        const char *end = memchr(parts + at, '\f', size - at);
        size_t length = end ? (size_t)(end - parts) - at : size - at;
        add_member(zip, paths[part], parts + at, length);
        at += length + 1;
    }
    finish_zip(zip, workbook);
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
    zip_writer zip = start_zip();
    add_member(zip, ".hidden", "", 0); /* libzip writes no empty archive */
    for (const char *at = members, *end = at + size; at < end;) {
        char path[64] = "";
        for (size_t length = 0, skipped = 0; at < end && *at++ != '\n';)
            if (++skipped > 4 && length + 1 < sizeof path)
                path[length++] = at[-1];
        const char *content = at;
        while (at < end && !starts_member(at, end))
            at++;
        add_member(zip, path, content, (size_t)(at - content));
    }
    finish_zip(zip, archive);
}
