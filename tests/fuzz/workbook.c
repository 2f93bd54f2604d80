#include "targets.h"

#include "base/memory.h"

#include <zip.h>

void pack_workbook(const char *parts, size_t size, so_text *workbook)
{
    static const char *const paths[] = {"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/s",
                                        "xl/1", "xl/2"};
    zip_source_t *packed = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *archive = zip_open_from_source(packed, ZIP_TRUNCATE, NULL);
    zip_source_keep(packed);
    for (size_t part = 0, at = 0; part < SO_COUNT(paths) && at < size; part++) {
        const char *end = memchr(parts + at, '\f', size - at);
        size_t length = end ? (size_t)(end - parts) - at : size - at;
        zip_file_add(archive, paths[part], zip_source_buffer(archive, parts + at, length, 0), 0);
        zip_set_file_compression(archive, part, ZIP_CM_STORE, 0);
        at += length + 1;
    }
    REQUIRE(zip_close(archive) == 0 && zip_source_open(packed) == 0);
    char block[4096];
    for (zip_int64_t got; (got = zip_source_read(packed, block, sizeof block)) > 0;)
        so_put_bytes(workbook, block, (size_t)got);
    zip_source_close(packed);
    zip_source_free(packed);
}
