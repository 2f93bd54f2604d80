/* gzip is common, so zlib reads it directly. libarchive is loaded for the others. */
#include "formats/input/unpack.h"

#include "base/memory.h"
#include "formats/input/load-library.h"
#include "formats/limits.h"

#include <archive.h>
#include <errno.h>
#include <stdlib.h>
#include <zlib.h>

/* clang-format off */
#define ARCHIVE_FUNCTIONS(F)                                                                       \
    F(archive_read_new) F(archive_read_free) F(archive_read_open) F(archive_errno)                 \
    F(archive_read_support_filter_bzip2) F(archive_read_support_filter_xz)                         \
    F(archive_read_support_filter_zstd) F(archive_read_support_format_raw)                         \
    F(archive_read_support_format_empty) F(archive_read_next_header) F(archive_read_data)
/* clang-format on */
SO_LAZY_LIBRARY(libarchive, ARCHIVE, ARCHIVE_FUNCTIONS)

enum { BLOCK = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

typedef enum { PLAIN, GZIP, BZIP2, XZ, ZSTD } packing;
static const char *const PACKERS[] = {"", "gzip", "bzip2", "xz", "zstd"};

struct so_source {
    so_read_bytes *read;
    void *context;
    FILE *file;
    const char *name;
    packing packing;
    uint64_t packed, unpacked; /* the bytes so far */

    z_stream stream; /* its input is what remains of `block`, however that is packed */
    bool in_member;  /* of a gzip file, which may hold several in a row */

    struct archive *archive;
    so_error *error; /* of the present call, for libarchive's callback */
    bool read_failed, is_drained;
    unsigned __int128 tail; /* the last bytes that it was given, apart from padding */

    unsigned char block[BLOCK];
};

static long read_file(void *context, char *out, size_t size, so_error *error)
{
    so_source *source = context;
    size_t got = fread(out, 1, size, source->file);
    return !ferror(source->file) || so_fail_errno(error, source->name) ? (long)got : -1;
}

/* Once the block is used up, reads a whole one, or else all that is left. */
static bool fill(so_source *source, so_error *error)
{
    z_stream *stream = &source->stream;
    if (stream->avail_in > 0)
        return true;
    stream->next_in = source->block;
    for (long got = 1; got > 0 && stream->avail_in < BLOCK; stream->avail_in += (uInt)got) {
        got = source->read(source->context, (char *)source->block + stream->avail_in,
                           BLOCK - stream->avail_in, error);
        if (got < 0)
            return false;
    }
    source->packed += stream->avail_in;
    return true;
}

static packing find_packing(const unsigned char *start)
{
    if (memcmp(start, "\x1f\x8b", 2) == 0)
        return GZIP;
    if (memcmp(start, "BZh", 3) == 0 &&
        (memcmp(start + 4, "1AY&SY", 6) == 0 || memcmp(start + 4, "\x17rE8P\x90", 6) == 0))
        return BZIP2;
    if (memcmp(start, "\xfd\x37zXZ", 5) == 0)
        return XZ;
    if (memcmp(start, "\x28\xb5\x2f\xfd", 4) == 0 || memcmp(start, "\x50\x2a\x4d\x18", 4) == 0)
        return ZSTD;
    return PLAIN;
}

static bool refuse_damage(const so_source *source, const char *damage, so_error *error)
{
    return so_fail_at(error, source->name, 0, "the %s data is %s; copy the file again",
                      PACKERS[source->packing], damage);
}

/* Each of these three fills the stream's output, unless the file ends first. */

static bool copy_plain(so_source *source, so_error *error)
{
    z_stream *stream = &source->stream;
    if (!fill(source, error))
        return false;
    memcpy(stream->next_out, source->block, stream->avail_in);
    stream->avail_out -= stream->avail_in;
    stream->avail_in = 0;
    return true;
}

static bool unpack_gzip(so_source *source, so_error *error)
{
    z_stream *stream = &source->stream;
    while (stream->avail_out > 0) {
        if (!fill(source, error))
            return false;
        if (!source->in_member && stream->avail_in == 0)
            break;
        if (!source->in_member && *stream->next_in == 0) { /* tar and dd pad with zeros */
            stream->next_in++;
            stream->avail_in--;
            continue;
        }
        int status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR)
            return so_fail_memory(error);
        if (status != Z_OK && status != Z_STREAM_END)
            return refuse_damage(source, status == Z_BUF_ERROR ? "cut short" : "damaged", error);
        source->in_member = status == Z_OK;
        if (status == Z_STREAM_END)
            inflateReset(stream);
    }
    return true;
}

static bool explain_libarchive(const so_source *source, so_error *error)
{
    if (source->read_failed)
        return false;
    if (libarchive.archive_errno(source->archive) == ENOMEM)
        return so_fail(error, SO_NO_MEMORY, "%s: out of memory while unpacking it", source->name);
    return refuse_damage(source, "damaged or cut short", error);
}

/* libarchive takes a bzip2 stream that is cut within its header for padding. A whole file ends with
 * a mark of 48 bits, a checksum of 32, and up to 7 more to fill the byte. */
static bool ends_as_bzip2_does(const so_source *source)
{
    for (int after = 0; after <= 32 + 7; after++)
        if ((source->tail >> after & 0xffffffffffff) == 0x177245385090)
            return true;
    return false;
}

static bool unpack_other(so_source *source, so_error *error)
{
    z_stream *stream = &source->stream;
    source->error = error;
    while (stream->avail_out > 0 && !source->is_drained) {
        la_ssize_t got =
            libarchive.archive_read_data(source->archive, stream->next_out, stream->avail_out);
        if (got < 0)
            return explain_libarchive(source, error);
        source->is_drained = got == 0;
        stream->next_out += got;
        stream->avail_out -= (uInt)got;
    }
    return !source->is_drained || source->packing != BZIP2 || ends_as_bzip2_does(source) ||
           refuse_damage(source, "cut short", error);
}

static la_ssize_t lend_block(struct archive *archive, void *context, const void **block)
{
    (void)archive;
    so_source *source = context;
    source->read_failed |= !fill(source, source->error);
    la_ssize_t length = (la_ssize_t)source->stream.avail_in;
    size_t end = source->stream.avail_in;
    while (end > 0 && source->block[end - 1] == 0)
        end--;
    for (size_t at = end - SO_MIN(end, sizeof source->tail); at < end; at++)
        source->tail = source->tail << 8 | source->block[at];
    source->stream.avail_in = 0;
    *block = source->block;
    return source->read_failed ? -1 : length;
}

static bool start_libarchive(so_source *source, so_error *error)
{
    if (!load_libarchive(error))
        return false;
    struct archive *archive = source->archive = libarchive.archive_read_new();
    if (!archive)
        return so_fail_memory(error);
    libarchive.archive_read_support_filter_bzip2(archive);
    libarchive.archive_read_support_filter_xz(archive);
    libarchive.archive_read_support_filter_zstd(archive);
    libarchive.archive_read_support_format_raw(archive);
    libarchive.archive_read_support_format_empty(archive);
    source->error = error;
    struct archive_entry *entry;
    int status = libarchive.archive_read_open(archive, source, NULL, lend_block, NULL);
    if (status == ARCHIVE_OK)
        status = libarchive.archive_read_next_header(archive, &entry);
    source->is_drained = status == ARCHIVE_EOF;
    return status >= ARCHIVE_OK || explain_libarchive(source, error);
}

static bool start_unpacking(so_source *source, so_error *error)
{
    enum { ZSTD_ONE_SEGMENT = 0x20, ZSTD_USUAL_WINDOW_BITS = 27 };
    const unsigned char *start = source->block;
    source->packing = find_packing(start);
    int window_bits = 10 + (start[5] >> 3);
    if (source->packing == ZSTD && *start == 0x28 && !(start[4] & ZSTD_ONE_SEGMENT) &&
        window_bits > ZSTD_USUAL_WINDOW_BITS)
        return so_fail_at(error, source->name, 0,
                          "it was packed with a window of %s, which is more than zstd allows "
                          "unasked; pipe it in through 'zstd -dc --long=%d'",
                          so_bytes((double)(UINT64_C(1) << window_bits)).text, window_bits);
    if (source->packing == GZIP)
        return inflateInit2(&source->stream, GZIP_WINDOW) == Z_OK || so_fail_memory(error);
    return source->packing == PLAIN || start_libarchive(source, error);
}

static so_source *new_source(FILE *file, so_read_bytes *read, void *context, const char *name,
                             so_error *error)
{
    so_source *source = calloc(1, sizeof *source);
    if (!source) {
        (void)so_fail_memory(error);
        return NULL;
    }
    source->file = file;
    source->read = read;
    source->context = file ? source : context;
    source->name = name;
    if (fill(source, error) && start_unpacking(source, error))
        return source;
    so_source_free(source);
    return NULL;
}

so_source *so_source_new(FILE *file, const char *name, so_error *error)
{
    return new_source(file, read_file, NULL, name, error);
}

so_source *so_source_from(so_read_bytes *read, void *context, const char *name, so_error *error)
{
    return new_source(NULL, read, context, name, error);
}

bool so_source_is_packed(const so_source *source)
{
    return source->packing != PLAIN;
}

bool so_source_is_gzip(const so_source *source)
{
    return source->packing == GZIP;
}

uint64_t so_source_size(const so_source *source)
{
    return source->packed;
}

/* gzip cannot pack much tighter than a thousandth, so only its size is checked. */
static bool check_growth(const so_source *source, so_error *error)
{
    if (source->packing == PLAIN ||
        (source->packing == GZIP && source->unpacked <= SO_UNPACKED_LIMIT) ||
        !so_unpacks_too_far(source->packed, source->unpacked))
        return true;
    return so_fail_at(
        error, source->name, 0,
        "its first %s unpack to over %s; if that is meant, pipe it in through '%s -dc'",
        so_bytes((double)source->packed).text, so_bytes((double)source->unpacked).text,
        PACKERS[source->packing]);
}

bool so_source_read(so_source *source, so_text *bytes, bool *at_end, so_error *error)
{
    if (!so_text_room(bytes, BLOCK))
        return so_fail_memory(error);
    z_stream *stream = &source->stream;
    stream->next_out = (unsigned char *)bytes->bytes + bytes->length;
    stream->avail_out = BLOCK;
    bool ok;
    if (source->packing == PLAIN)
        ok = copy_plain(source, error);
    else
        ok = source->packing == GZIP ? unpack_gzip(source, error) : unpack_other(source, error);
    if (!ok)
        return false;
    bytes->length += BLOCK - stream->avail_out;
    source->unpacked += BLOCK - stream->avail_out;
    *at_end = stream->avail_out > 0;
    return check_growth(source, error);
}

void so_source_free(so_source *source)
{
    if (source && source->packing == GZIP)
        inflateEnd(&source->stream);
    if (source && source->archive)
        libarchive.archive_read_free(source->archive);
    free(source);
}
