#include "formats/input/input.h"

#include "base/memory.h"
#include "formats/limits.h"

#include <stdlib.h>
#include <sys/stat.h>

static bool starts_with(const so_text *bytes, const char *magic)
{
    return bytes->length >= strlen(magic) && memcmp(bytes->bytes, magic, strlen(magic)) == 0;
}

static bool take_block(so_input *input, so_error *error)
{
    if (input->is_binary) {
        so_put_bytes(&input->text, input->bytes.bytes, input->bytes.length);
        input->bytes.length = 0;
    } else if (!so_decode(&input->decoder, &input->bytes, input->at_end, &input->text, error)) {
        return false;
    }
    so_text_room(&input->text, sizeof(uint64_t));
    so_text_string(&input->text);
    return !input->text.failed || so_fail_memory(error);
}

static bool is_xlsx_part(const char *path)
{
    static const char *const starts[] = {"xl/", "[Content_Types].xml", "_rels/", "docProps/"};
    for (size_t i = 0; i < SO_COUNT(starts); i++)
        if (strncmp(path, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* The path of a zip archive's first file stands at a fixed place. */
static bool starts_workbook(so_text *bytes)
{
    enum { FIRST_PATH = 30 };
    return starts_with(bytes, "\xd0\xcf\x11\xe0") ||
           (starts_with(bytes, "PK\3\4") && bytes->length > FIRST_PATH &&
            is_xlsx_part(so_text_string(bytes) + FIRST_PATH));
}

static bool open_archive(so_input *input, so_error *error)
{
    double most = so_memory_limit() / 4;
    while (!input->at_end) {
        if ((double)input->text.length > most)
            return so_fail_at(error, input->name, 0,
                              "an archive of over %s does not fit in memory; unpack it first",
                              so_bytes(most).text);
        if (!so_input_more(input, error))
            return false;
    }
    input->archive = so_archive_open(input->name, input->text.bytes, input->text.length, error);
    if (!input->archive)
        return false;
    for (size_t i = 0; i < so_archive_count(input->archive); i++) {
        const char *path = so_archive_path(input->archive, i);
        input->is_workbook |= strcmp(path, "xl/workbook.xml") == 0;
        if (strcmp(path, "META-INF/manifest.xml") == 0)
            return so_fail_at(error, input->name, 0,
                              "this is an OpenDocument file; save it as .xlsx or CSV");
    }
    if (input->is_workbook) {
        so_archive_free(input->archive);
        input->archive = NULL;
    }
    return true;
}

static bool start(so_input *input, so_source *source, so_error *error)
{
    so_text *bytes = &input->bytes;
    input->source = source;
    if (!source || !so_source_read(source, bytes, &input->at_end, error))
        return false;
    if (bytes->length == 0)
        return so_fail_at(error, input->name, 0, "it is empty; whatever wrote it may have failed");
    input->is_workbook = starts_workbook(bytes);
    bool is_archive = !input->is_workbook && so_starts_archive(bytes->bytes, bytes->length);
    input->is_binary = input->is_workbook || is_archive || so_is_foreign(bytes) ||
                       so_is_binary(bytes, input->encoding);
    return (input->is_binary ||
            so_decoder_start(&input->decoder, input->name, input->encoding, bytes, error)) &&
           take_block(input, error) && (!is_archive || open_archive(input, error));
}

static bool start_file(so_input *input, FILE *file, so_error *error)
{
    return file ? start(input, so_source_new(file, input->name, error), error)
                : so_fail_errno(error, input->name);
}

bool so_input_open(so_input *input, const char *path, const char *encoding, so_error *error)
{
    *input = (so_input){.name = "stdin", .encoding = encoding};
    if (strcmp(path, "-") == 0)
        return start_file(input, stdin, error);
    input->name = path;
    input->owned = fopen(path, "rb");
    struct stat status;
    if (input->owned && fstat(fileno(input->owned), &status) == 0 && S_ISREG(status.st_mode))
        input->path = path;
    return start_file(input, input->owned, error);
}

bool so_input_open_memory(so_input *input, const char *name, const void *bytes, size_t length,
                          so_error *error)
{
    *input = (so_input){.name = name, .owned = fmemopen((void *)bytes, length, "rb")};
    return start_file(input, input->owned, error);
}

bool so_input_open_member(so_input *input, const so_input *outer, size_t member, so_error *error)
{
    enum { DEEPEST = 4 };
    *input = (so_input){.name = outer->name,
                        .member = so_archive_path(outer->archive, member),
                        .on_progress = outer->on_progress,
                        .encoding = outer->encoding,
                        .depth = outer->depth + 1,
                        .archive_size =
                            outer->depth ? outer->archive_size : so_source_size(outer->source)};
    if (input->depth > DEEPEST)
        return so_fail_at(error, input->name, 0,
                          "archives are nested over %d deep; unpack it first", DEEPEST);
    return so_archive_seek(outer->archive, member, error) &&
           start(input, so_source_from(so_archive_read, outer->archive, input->name, error), error);
}

bool so_input_enter(so_input *input, const char **choice, so_error *error)
{
    size_t member;
    if (!so_archive_choose(input->archive, choice, &member, error))
        return false;
    so_input *outer = malloc(sizeof *outer);
    if (!outer)
        return so_fail_memory(error);
    *outer = *input;
    bool ok = so_input_open_member(input, outer, member, error);
    input->outer = outer;
    return ok;
}

bool so_input_refuse_binary(const so_input *input, bool is_network, so_error *error)
{
    so_foreign_file file = {input->name, input->path, so_source_is_packed(input->source),
                            is_network};
    return so_refuse_foreign(&file, &input->text, error);
}

bool so_input_find_table(so_input *input, so_error *error)
{
    for (const char *no_choice = NULL; input->archive;) {
        if (!so_archive_has_one_file(input->archive))
            return so_fail_at(error, input->name, 0,
                              "the archive holds several files; unpack the table that you want");
        if (!so_input_enter(input, &no_choice, error))
            return false;
    }
    return true;
}

void so_input_close(so_input *input)
{
    if (input->owned)
        fclose(input->owned);
    so_archive_free(input->archive);
    so_source_free(input->source);
    so_decoder_free(&input->decoder);
    so_text_free(&input->bytes);
    so_text_free(&input->text);
    if (input->outer)
        so_input_close(input->outer);
    free(input->outer);
    *input = (so_input){0};
}

/* Millions of equal lines pack into a few bytes, and take far longer to read than their size
 * suggests. gzip alone cannot pack them tightly enough to matter. */
static bool check_line_count(const so_input *input, so_error *error)
{
    enum { SURELY_MEANT = 1 << 24, MOST_LINES_A_BYTE = 100 };
    size_t lines = input->decoder.lines;
    uint64_t size = input->archive_size ? input->archive_size : so_source_size(input->source);
    return lines <= SURELY_MEANT || lines / MOST_LINES_A_BYTE <= size ||
           (!input->archive_size && so_source_is_gzip(input->source)) ||
           so_fail_at(error, input->name, 0,
                      "%s of it unpack to %zu lines; if that is meant, unpack it first",
                      so_bytes((double)size).text, lines);
}

bool so_input_more(so_input *input, so_error *error)
{
    so_text *text = &input->text;
    text->length -= input->consumed;
    if (input->consumed)
        memmove(text->bytes, text->bytes + input->consumed, text->length);
    input->consumed = 0;
    if (input->on_progress && !input->is_binary)
        input->on_progress(input->name, input->decoder.lines);
    return so_source_read(input->source, &input->bytes, &input->at_end, error) &&
           take_block(input, error) && check_line_count(input, error);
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

bool so_input_is_own(const so_input *input)
{
    const char *text = input->text.bytes;
    return starts_with(&input->text, "#selfopt-") && text[strcspn(text, "\t\n")] == '\t';
}

bool so_input_is_stream(const so_input *input)
{
    return starts_with(&input->text, "#selfopt-network\t");
}
