#include "analysis/input/open-table.h"

#include "base/memory.h"
#include "formats/input/encoding.h"
#include "formats/input/unpack.h"

#include <stdlib.h>

/* A file's bytes on their way to the reader: unpacked, and then decoded. */
typedef struct {
    const char *name;
    so_source *source;
    so_decoder decoder;
    so_text bytes, text;
    size_t taken; /* of `text` */
    bool has_begun, decodes, at_end;
} conversion;

/* Our own tables are left as they are, and so are binary files, which the reader then refuses by
 * their first bytes. */
static bool next_block(conversion *self, so_error *error)
{
    self->text.length = self->taken = 0;
    if (!so_source_read(self->source, &self->bytes, &self->at_end, error))
        return false;
    if (!self->has_begun) {
        self->has_begun = true;
        self->decodes = strncmp(so_text_string(&self->bytes), "#selfopt-", 9) != 0 &&
                        self->bytes.length > 0 && !so_is_binary(&self->bytes, NULL);
        if (self->decodes &&
            !so_decoder_start(&self->decoder, self->name, NULL, &self->bytes, error))
            return false;
    }
    if (self->decodes)
        return so_decode(&self->decoder, &self->bytes, self->at_end, &self->text, error);
    so_text emptied = self->text;
    self->text = self->bytes;
    self->bytes = emptied;
    return true;
}

static long read_converted(void *context, char *out, size_t size, so_error *error)
{
    conversion *self = context;
    while (self->taken == self->text.length) {
        if (self->at_end)
            return 0;
        if (!next_block(self, error))
            return -1;
    }
    size = SO_MIN(size, self->text.length - self->taken);
    memcpy(out, self->text.bytes + self->taken, size);
    self->taken += size;
    return (long)size;
}

static void free_conversion(void *context)
{
    conversion *self = context;
    so_source_free(self->source);
    so_decoder_free(&self->decoder);
    so_text_free(&self->bytes);
    so_text_free(&self->text);
    free(self);
}

/* A table that starts with its mark is plain UTF-8, and is read without a copy. */
bool so_tsv_open(so_tsv *table, FILE *file, const char *name, const char *kind, so_error *error)
{
    *table = (so_tsv){.records = {.file = file, .name = name, .kind = kind}};
    int first = getc(file);
    if (first == EOF && ferror(file))
        return so_fail_errno(error, name);
    if (first != EOF && ungetc(first, file) != '#') {
        conversion *self = calloc(1, sizeof *self);
        if (!self)
            return so_fail_memory(error);
        table->records.read = read_converted;
        table->records.source = self;
        table->free_source = free_conversion;
        self->name = name;
        self->source = so_source_new(file, name, error);
        if (!self->source)
            return false;
    }
    return so_tsv_begin(table, error);
}
