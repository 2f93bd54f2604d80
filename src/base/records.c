#include "base/records.h"

#include "base/memory.h"
#include "base/number.h"

#include <config.h>

#include <stdlib.h>

enum { READ_SIZE = 1 << 16, LINE_LIMIT = 1 << 26 };
static const char VERSION_MARK[] = "#selfopt-", BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

void so_put_version(so_text *text, const char *kind)
{
    so_put_format(text, "%s%s\t%d\n", VERSION_MARK, kind, SO_FORMAT_VERSION);
}

void so_put_end(so_text *text)
{
    so_put(text, "#version\t" PACKAGE_VERSION "\n#end\n");
}

void so_put_command(so_text *text, const char *command)
{
    so_put(text, "#command\t");
    so_put_field(text, command);
    so_put_char(text, '\n');
}

void so_put_field(so_text *text, const char *string)
{
    double number;
    bool formula = *string && strchr("=+-@", *string) && !so_parse_real(string, &number);
    for (const char *at = string; *at; at++) {
        unsigned char c = (unsigned char)*at;
        if (c < ' ' || c == 0x7f || c == '%' || c == '#' || c == '"' || (formula && at == string))
            so_put_format(text, "%%%02X", c);
        else
            so_put_char(text, *at);
    }
}

static int hex_digit(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return (c | ' ') >= 'a' && (c | ' ') <= 'f' ? (c | ' ') - 'a' + 10 : -1;
}

static bool decode(char *field)
{
    char *out = field;
    for (const char *at = field; *at; at++) {
        int c = (unsigned char)*at;
        if (c == '%') {
            int high = hex_digit(at[1]), low = high < 0 ? -1 : hex_digit(at[2]);
            if (low < 0 || high + low == 0)
                return false;
            c = high * 16 + low;
            at += 2;
        }
        *out++ = (char)c;
    }
    *out = '\0';
    return true;
}

static long read_file(so_records *records, char *out, size_t size, so_error *error)
{
    size_t got = fread(out, 1, size, records->file);
    if (!ferror(records->file))
        return (long)got;
    so_error_from_errno(error, records->name);
    return -1;
}

static bool refill(so_records *records, so_error *error)
{
    so_text *buffer = &records->buffer;
    buffer->length -= records->consumed;
    if (records->consumed)
        memmove(buffer->bytes, buffer->bytes + records->consumed, buffer->length);
    records->consumed = 0;
    if (buffer->length > LINE_LIMIT) {
        records->in_section = false;
        return so_fail_at(error, records->name, records->line + 1, "the line is over 64 MiB long");
    }
    size_t wanted = SO_MAX(READ_SIZE, buffer->length);
    if (!so_text_room(buffer, wanted))
        return so_fail_memory(error);
    /* Short reads are repeated, so that a long line is searched for its end only as it doubles. */
    for (size_t full = buffer->length + wanted; buffer->length < full && !records->at_eof;) {
        char *out = buffer->bytes + buffer->length;
        size_t room = full - buffer->length;
        long got = records->read ? records->read(records->source, out, room, error)
                                 : read_file(records, out, room, error);
        if (got < 0)
            return false;
        buffer->length += (size_t)got;
        records->at_eof = got == 0;
    }
    return true;
}

typedef struct {
    char *text; /* NULL at the end of the file */
    size_t length;
    bool whole; /* it ended in a line feed */
    bool is_mark;
} text_line;

static bool read_line(so_records *records, text_line *line, so_error *error)
{
    for (;;) {
        size_t left = records->buffer.length - records->consumed;
        char *start = left ? records->buffer.bytes + records->consumed : NULL;
        char *end = left ? memchr(start, '\n', left) : NULL;
        if (end || records->at_eof) {
            *line = (text_line){start, end ? (size_t)(end - start) : left, end != NULL,
                                start && *start == '#'};
            break;
        }
        if (!refill(records, error))
            return false;
    }
    if (line->text) {
        records->consumed += line->length + line->whole;
        records->line++;
        if (line->length > 0 && line->text[line->length - 1] == '\r')
            line->length--;
        line->text[line->length] = '\0';
    }
    return true;
}

static bool split(so_records *records, text_line line, so_error *error)
{
    char *start = line.text, *end = line.text + line.length;
    bool encoded = false;
    records->field_count = 0;
    for (char *at = start; at <= end; at++) {
        if ((unsigned char)*at > '%')
            continue;
        encoded |= *at == '%';
        if (*at == '\0' && at < end)
            return so_fail_record(records, error, "the line holds a zero byte");
        if (*at != '\t' && at < end)
            continue;
        *at = '\0';
        if (encoded && !decode(start) && !line.is_mark)
            return so_fail_record(records, error,
                                  "a %% is not followed by a character's code; write %%25 for %%");
        if (!SO_RESERVE(records->field, records->field_capacity, records->field_count + 1, error))
            return false;
        records->field[records->field_count++] = start;
        start = at + 1;
        encoded = false;
    }
    return true;
}

typedef struct {
    char text[48];
} description;

static description described(const char *kind)
{
    description result = {"stream or table"};
    if (kind)
        snprintf(result.text, sizeof result.text, "%.32s%s", kind,
                 strcmp(kind, "network") == 0 ? " stream"
                 : strcmp(kind, "trace") == 0 ? ""
                                              : " table");
    return result;
}

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *remedy_for(const so_records *records, const char *first_line)
{
    if (starts_with(first_line, "\xff\xfe") || starts_with(first_line, "\xfe\xff"))
        return "it is UTF-16, so convert it with iconv -f UTF-16 -t UTF-8";
    if (starts_with(first_line, "\x1f\x8b"))
        return "it is compressed, so pipe it through gzip -dc";
    if (!records->kind || strcmp(records->kind, "network") == 0)
        return "to read a CSV or another connectome file, pipe it through so-read";
    return "it must start with the line that the tool wrote first";
}

/* `text` is NULL at the end of the file. */
static bool refuse_foreign(const so_records *records, const char *text, so_error *error)
{
    if (records->found[0])
        return so_fail_record(records, error, "there is text after the #end mark");
    if (!text)
        return so_fail_record(records, error,
                              "the input is empty; a command before this one may have failed");
    return so_fail_record(records, error, "not a selfopt %s; %s", described(records->kind).text,
                          remedy_for(records, text));
}

static bool begin(so_records *records, so_error *error)
{
    const char *kind = records->field[0] + strlen(VERSION_MARK);
    uint64_t version;
    if (records->kind && strcmp(kind, records->kind) != 0)
        return so_fail_record(records, error, "expected a selfopt %s, but this is a selfopt %s",
                              described(records->kind).text, described(kind).text);
    if (!*kind || records->field_count < 2 || !so_parse_count(records->field[1], &version) ||
        version == 0)
        return so_fail_record(records, error, "the first mark has no kind or no format version");
    if (version > SO_FORMAT_VERSION)
        return so_fail_record(records, error,
                              "format version %s is newer than this selfopt reads; upgrade selfopt",
                              records->field[1]);
    snprintf(records->found, sizeof records->found, "%s", kind);
    records->in_section = true;
    return true;
}

/* When cat joins a cut file to another, the next version mark lands inside a section, perhaps in
 * the middle of a line. No field holds a raw '#', so it cannot be anything else. */
static bool is_cut(text_line line)
{
    if (!line.text || (!line.whole && strcmp(line.text, "#end") != 0))
        return true;
    const char *mark = memchr(line.text, '#', line.length);
    return mark && strstr(mark, VERSION_MARK);
}

/* Reads and splits the next line that is not blank. */
static bool advance(so_records *records, text_line *line, so_error *error)
{
    do
        if (!read_line(records, line, error))
            return false;
    while (line->text && line->length == 0);

    if (records->in_section && is_cut(*line))
        return so_fail_record(records, error,
                              "the %s is cut short, with no #end mark; the command that wrote it "
                              "failed or was stopped, so run it again",
                              described(records->found).text);
    if (!line->text)
        return records->found[0] || refuse_foreign(records, line->text, error);
    if (!records->in_section && starts_with(line->text, BYTE_ORDER_MARK)) {
        size_t skipped = strlen(BYTE_ORDER_MARK);
        *line = (text_line){line->text + skipped, line->length - skipped, line->whole, true};
    }
    if (!records->in_section && !starts_with(line->text, VERSION_MARK))
        return refuse_foreign(records, line->text, error);
    if (split(records, *line, error))
        return true;
    records->in_section = false;
    return false;
}

so_record so_records_next(so_records *records, so_error *error)
{
    for (text_line line; advance(records, &line, error);) {
        if (!line.text)
            return SO_RECORD_EOF;
        if (!records->in_section)
            return begin(records, error) ? SO_RECORD_BEGIN : SO_RECORD_FAILED;
        if (!line.is_mark)
            return SO_RECORD_ROW;
        if (strcmp(records->field[0], "#end") == 0) {
            records->in_section = false;
            return SO_RECORD_END;
        }
        if (strcmp(records->field[0], "#command") != 0 || records->field_count < 2)
            return SO_RECORD_MARK;
        if (records->commands && !so_names_add(records->commands, records->field[1], NULL, error))
            break;
    }
    return SO_RECORD_FAILED;
}

void so_records_free(so_records *records)
{
    so_text_free(&records->buffer);
    free(records->field);
    records->field = NULL;
    records->field_capacity = 0;
}
