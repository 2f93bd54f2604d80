#include "formats/input/input.h"

#include "base/memory.h"
#include "formats/limits.h"

#include <errno.h>

static bool starts_with(const so_text *bytes, const char *magic)
{
    return bytes->length >= strlen(magic) && memcmp(bytes->bytes, magic, strlen(magic)) == 0;
}

static bool refuse_known_kinds(const so_input *input, so_error *error)
{
    static const char export[] = "export its edges or its matrix as CSV";
    static const struct {
        const char *magic, *kind, *remedy;
    } kinds[] = {{"BZh91AY", "packed with bzip2", "pipe it in through bzcat"},
                 {"\xfd\x37zXZ", "packed with xz", "pipe it in through xzcat"},
                 {"\x28\xb5\x2f\xfd", "packed with zstd", "pipe it in through zstdcat"},
                 {"\x1f\x8b", "packed with gzip twice", "pipe it in through gunzip"},
                 {"\x89HDF", "an HDF5 file", export},
                 {"\x93NUMPY", "a NumPy array", export},
                 {"MATLAB 5", "a MATLAB file", export},
                 {"MATLAB 7", "a MATLAB file", export},
                 {"PAR1\x15", "a Parquet file", export},
                 {"ARROW1", "a Feather file", export},
                 {"%PDF-", "a PDF file", export},
                 {"%%MatrixMarket", "a Matrix Market file",
                  "remove its comments and its line of sizes, and read the rest as an edge list"}};
    for (size_t i = 0; i < SO_COUNT(kinds); i++)
        if (starts_with(&input->bytes, kinds[i].magic))
            return so_fail_at(error, input->name, 0, "this is %s; %s", kinds[i].kind,
                              kinds[i].remedy);
    return true;
}

static bool take_block(so_input *input, so_error *error)
{
    if (input->is_zip) {
        so_put_bytes(&input->text, input->bytes.bytes, input->bytes.length);
        input->bytes.length = 0;
    } else if (!so_decode(&input->decoder, &input->bytes, input->at_end, &input->text, error)) {
        return false;
    }
    so_text_room(&input->text, sizeof(uint64_t));
    so_text_string(&input->text);
    return !input->text.failed || so_fail_memory(error);
}

static bool start(so_input *input, FILE *file, const char *encoding, so_error *error)
{
    if (!file)
        return so_fail_errno(error, input->name);
    input->source = so_source_new(file, input->name, error);
    if (!input->source || !so_source_read(input->source, &input->bytes, &input->at_end, error) ||
        !refuse_known_kinds(input, error))
        return false;
    if (input->bytes.length == 0)
        return so_fail_at(error, input->name, 0, "it is empty; whatever wrote it may have failed");
    input->is_zip = starts_with(&input->bytes, "PK\3\4") ||
                    starts_with(&input->bytes, "\xd0\xcf\x11\xe0");
    return (input->is_zip ||
            so_decoder_start(&input->decoder, input->name, encoding, &input->bytes, error)) &&
           take_block(input, error);
}

bool so_input_open(so_input *input, const char *path, const char *encoding, so_error *error)
{
    bool is_standard = strcmp(path, "-") == 0;
    *input = (so_input){.name = is_standard ? "stdin" : path};
    input->owned = is_standard ? NULL : fopen(path, "rb");
    return start(input, is_standard ? stdin : input->owned, encoding, error);
}

bool so_input_open_memory(so_input *input, const char *name, const void *bytes, size_t length,
                          so_error *error)
{
    *input = (so_input){.name = name, .owned = fmemopen((void *)bytes, length, "rb")};
    return start(input, input->owned, NULL, error);
}

void so_input_close(so_input *input)
{
    if (input->as_file)
        fclose(input->as_file);
    if (input->owned)
        fclose(input->owned);
    so_source_free(input->source);
    so_decoder_free(&input->decoder);
    so_text_free(&input->bytes);
    so_text_free(&input->text);
    *input = (so_input){0};
}

bool so_input_more(so_input *input, so_error *error)
{
    so_text *text = &input->text;
    text->length -= input->consumed;
    if (input->consumed)
        memmove(text->bytes, text->bytes + input->consumed, text->length);
    input->consumed = 0;
    if (input->on_progress && !input->is_zip)
        input->on_progress(input->name, input->decoder.lines);
    return so_source_read(input->source, &input->bytes, &input->at_end, error) &&
           take_block(input, error);
}

bool so_input_all(so_input *input, double growth, so_error *error)
{
    double most = so_memory_limit() / growth;
    while ((double)input->text.length <= most && !input->at_end)
        if (!so_input_more(input, error))
            return false;
    return (double)input->text.length <= most ||
           so_fail_at(error, input->name, 0,
                      "in this format, a file over %s does not fit in memory; use an edge list",
                      so_bytes(most).text);
}

bool so_input_line(so_input *input, char **line, size_t *length, so_error *error)
{
    for (size_t searched = 0;;) {
        char *first = input->text.bytes + input->consumed;
        size_t left = input->text.length - input->consumed;
        char *end = memchr(first + searched, '\n', left - searched);
        *length = end ? (size_t)(end - first) : left;
        if (*length > SO_LINE_LIMIT)
            return so_fail_at(error, input->name, input->line + 1, "the line is over %s long",
                              so_bytes(SO_LINE_LIMIT).text);
        if (end || input->at_end) {
            *line = left ? first : NULL;
            first[*length] = '\0';
            input->consumed += *length + (end != NULL);
            input->line += left > 0;
            return true;
        }
        searched = left;
        if (!so_input_more(input, error))
            return false;
    }
}

long so_input_take(so_input *input, char *out, size_t size, so_error *error)
{
    while (input->consumed == input->text.length && !input->at_end)
        if (!so_input_more(input, error))
            return -1;
    size = SO_MIN(size, input->text.length - input->consumed);
    memcpy(out, input->text.bytes + input->consumed, size);
    input->consumed += size;
    return (long)size;
}

static ssize_t read_as_file(void *cookie, char *out, size_t size)
{
    so_input *input = cookie;
    long taken = so_input_take(input, out, size, &input->file_error);
    if (taken < 0)
        errno = EIO;
    return taken;
}

FILE *so_input_as_file(so_input *input, so_error *error)
{
    input->as_file = fopencookie(input, "r", (cookie_io_functions_t){.read = read_as_file});
    if (!input->as_file)
        (void)so_fail_memory(error);
    return input->as_file;
}

bool so_input_explain(const so_input *input, so_error *error)
{
    if (input->file_error.status != SO_OK)
        so_error_set(error, input->file_error.status, "%s", input->file_error.message);
    return false;
}

bool so_input_is_own(const so_input *input)
{
    const char *text = input->text.bytes;
    return starts_with(&input->text, "#selfopt-") && text[strcspn(text, "\t\n")] == '\t';
}

bool so_input_is_stream(const so_input *input)
{
    return starts_with(&input->text, "#selfopt-network\t");
}
