#include "formats/input/unpack.h"

#include "base/memory.h"
#include "formats/limits.h"

#include <stdlib.h>
#include <zlib.h>

enum { BLOCK = 1 << 16, GZIP_WINDOW = 16 + MAX_WBITS };

struct so_source {
    FILE *file;
    const char *name;
    bool is_gzip, in_member;
    uint64_t unpacked;
    z_stream stream; /* its input is what remains of `block`, packed or not */
    unsigned char block[BLOCK];
};

static bool fill(so_source *source, so_error *error)
{
    if (source->stream.avail_in > 0)
        return true;
    source->stream.next_in = source->block;
    source->stream.avail_in = (uInt)fread(source->block, 1, BLOCK, source->file);
    return !ferror(source->file) || so_fail_errno(error, source->name);
}

so_source *so_source_new(FILE *file, const char *name, so_error *error)
{
    so_source *source = calloc(1, sizeof *source);
    bool ok = source || so_fail_memory(error);
    if (ok) {
        source->file = file;
        source->name = name;
        ok = fill(source, error);
    }
    if (ok && source->block[0] == 0x1f && source->block[1] == 0x8b) {
        source->is_gzip = inflateInit2(&source->stream, GZIP_WINDOW) == Z_OK;
        ok = source->is_gzip || so_fail_memory(error);
    }
    if (ok)
        return source;
    free(source);
    return NULL;
}

/* Fills the stream's output. A gzip file may hold several members, one after another. */
static bool unpack(so_source *source, so_error *error)
{
    z_stream *stream = &source->stream;
    while (stream->avail_out > 0) {
        if (!fill(source, error))
            return false;
        if (stream->avail_in == 0 && !source->in_member)
            break;
        int status = inflate(stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR)
            return so_fail_memory(error);
        if (status != Z_OK && status != Z_STREAM_END)
            return so_fail_at(error, source->name, 0, "the gzip data is %s; copy the file again",
                              status == Z_BUF_ERROR ? "cut short" : "damaged");
        source->in_member = status == Z_OK;
        if (status == Z_STREAM_END)
            inflateReset(stream);
    }
    source->unpacked += BLOCK - stream->avail_out;
    return source->unpacked <= SO_UNPACKED_LIMIT ||
           so_fail_at(error, source->name, 0,
                      "it unpacks to over %s; if that is meant, pipe it in through gunzip",
                      so_bytes(SO_UNPACKED_LIMIT).text);
}

bool so_source_read(so_source *source, so_text *bytes, bool *at_end, so_error *error)
{
    if (!so_text_room(bytes, BLOCK))
        return so_fail_memory(error);
    z_stream *stream = &source->stream;
    stream->next_out = (unsigned char *)bytes->bytes + bytes->length;
    stream->avail_out = BLOCK;
    if (!(source->is_gzip ? unpack(source, error) : fill(source, error)))
        return false;
    if (!source->is_gzip) {
        memcpy(stream->next_out, source->block, stream->avail_in);
        stream->avail_out -= stream->avail_in;
        stream->avail_in = 0;
    }
    bytes->length += BLOCK - stream->avail_out;
    *at_end = stream->avail_out > 0;
    return true;
}

void so_source_free(so_source *source)
{
    if (source && source->is_gzip)
        inflateEnd(&source->stream);
    free(source);
}
