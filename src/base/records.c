#include "base/records.h"

#include "base/fields.h"
#include "base/memory.h"
#include "base/number.h"

#include <config.h>

#include <stdlib.h>
#include <strings.h>

enum { READ_SIZE = 1 << 16, LINE_LIMIT = 1 << 26 };
static const char VERSION_MARK[] = "#selfopt-", BYTE_ORDER_MARK[] = "\xef\xbb\xbf";

/* Each kind has its own format version, so that a change to one does not make earlier releases
 * refuse the others. Raise it only where they would misread the new files: they skip marks and
 * columns that they do not know. A kind that is not listed is at version 1. */
static unsigned newest_version(const char *kind)
{
    static const struct {
        const char *kind;
        unsigned version;
    } kinds[] = {{"network", 1}, {"trace", 1}, {"states", 1}, {"ground", 1}};
    for (size_t i = 0; i < SO_COUNT(kinds); i++)
        if (so_equal(kind, kinds[i].kind))
            return kinds[i].version;
    return 1;
}

void so_put_version(so_text *text, const char *kind)
{
    so_put_format(text, "%s%s\t%u\n", VERSION_MARK, kind, newest_version(kind));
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
    const char *unwritten = string, *at = string;
    for (; *at; at++) {
        unsigned char c = (unsigned char)*at;
        if (c < ' ' || c == 0x7f || c == '%' || c == '#' || c == '"' || (formula && at == string)) {
            so_put_bytes(text, unwritten, (size_t)(at - unwritten));
            so_put_format(text, "%%%02X", c);
            unwritten = at + 1;
        }
    }
    so_put_bytes(text, unwritten, (size_t)(at - unwritten));
}

static int hex_digit(char c)
{
    if (c >= '0' && c <= '9')
        return c - '0';
    return (c | ' ') >= 'a' && (c | ' ') <= 'f' ? (c | ' ') - 'a' + 10 : -1;
}

/* The byte that "%XX" stands for, or 0. */
static int coded_byte(const char *percent)
{
    int high = hex_digit(percent[1]), low = high < 0 ? -1 : hex_digit(percent[2]);
    return low < 0 ? 0 : high * 16 + low;
}

bool so_decode_field(char *field)
{
    for (const char *at = field; (at = strchr(at, '%')); at++)
        if (coded_byte(at) == 0)
            return false;
    char *out = field;
    for (const char *at = field; *at; out++) {
        bool is_coded = *at == '%';
        *out = (char)(is_coded ? coded_byte(at) : *at);
        at += is_coded ? 3 : 1;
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

static bool refuse_long_line(so_records *records, size_t line, so_error *error)
{
    records->in_section = false;
    return so_fail_at(error, records->name, line,
                      "the line is over 64 MiB long, which no tool writes; the file is damaged");
}

/* Keeps the unfinished line, and reads as much again, so that a long line costs linear time. */
static bool refill(so_records *records, so_error *error)
{
    size_t kept = records->filled - records->consumed, longest = LINE_LIMIT + strlen("\r\n");
    if (kept >= longest)
        return refuse_long_line(records, records->line + 1, error);
    if (records->consumed)
        memmove(records->buffer, records->buffer + records->consumed, kept);
    records->filled = kept;
    records->consumed = 0;
    size_t full = SO_MIN(SO_MAX(READ_SIZE, 2 * kept), longest);
    char *buffer = realloc(records->buffer, full + SO_SPLIT_SLACK);
    if (!buffer)
        return so_fail_memory(error);
    records->buffer = buffer;
    while (records->filled < full && !records->at_eof) {
        char *out = buffer + records->filled;
        size_t room = full - records->filled;
        long got = records->read ? records->read(records->source, out, room, error)
                                 : read_file(records, out, room, error);
        if (got < 0)
            return false;
        records->filled += (size_t)got;
        records->at_eof = got == 0;
    }
    memset(buffer + records->filled, 0, SO_SPLIT_SLACK);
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
        size_t left = records->filled - records->consumed;
        char *start = left ? records->buffer + records->consumed : NULL;
        char *end = left ? memchr(start, '\n', left) : NULL;
        if (end || records->at_eof) {
            *line = (text_line){start, end ? (size_t)(end - start) : left, end != NULL,
                                start && *start == '#'};
            break;
        }
        if (!refill(records, error))
            return false;
    }
    if (!line->text)
        return true;
    records->consumed += line->length + line->whole;
    records->line++;
    if (line->length > 0 && line->text[line->length - 1] == '\r')
        line->length--;
    line->text[line->length] = '\0';
    return line->length <= LINE_LIMIT || refuse_long_line(records, records->line, error);
}

static bool read_filled_line(so_records *records, text_line *line, so_error *error)
{
    do
        if (!read_line(records, line, error))
            return false;
    while (line->text && line->length == 0);
    return true;
}

static bool split_with(so_records *records,
                       bool (*splitter)(so_fields *, char *, char *, char, so_error *), char *line,
                       size_t length, char separator, so_error *error)
{
    so_fields fields = {records->field, 0, records->field_capacity};
    bool ok = splitter(&fields, line, line + length, separator, error);
    records->field = fields.field;
    records->field_count = fields.count;
    records->field_capacity = fields.capacity;
    return ok;
}

/* Splits one of our own lines at its tabs, and decodes the fields. */
static bool split(so_records *records, text_line line, so_error *error)
{
    bool is_coded = memchr(line.text, '%', line.length) != NULL;
    if (strlen(line.text) != line.length)
        return so_fail_record(records, error, "the line holds a zero byte");
    if (!split_with(records, so_split_exactly, line.text, line.length, '\t', error))
        return false;
    for (size_t i = 0; is_coded && i < records->field_count; i++)
        if (!so_decode_field(records->field[i]) && !line.is_mark)
            return so_fail_record(records, error,
                                  "a %% is not followed by a character's code; write %%25 for %%");
    return true;
}

typedef struct {
    char text[48];
} description;

static description described(const char *kind)
{
    description result = {"stream or table"};
    if (!kind)
        return result;
    const char *noun = so_equal(kind, "network") ? " stream" : " table";
    snprintf(result.text, sizeof result.text, "%.32s%s", kind, so_equal(kind, "trace") ? "" : noun);
    return result;
}

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool wants_network(const so_records *records)
{
    return records->kind && so_equal(records->kind, "network");
}

/* The formats that so-write exports are easily taken for streams, above all Pajek's .net. */
static const char *exported_format(const char *first_line)
{
    static const char *const starts[][2] = {
        {"% selfopt", "Pajek"}, {"*vertices", "Pajek"},         {"*network", "Pajek"},
        {"graph [", "GML"},     {"<?xml", "GraphML or GEXF"},   {"<graphml", "GraphML"},
        {"<gexf", "GEXF"},      {"digraph ", "Graphviz's DOT"}, {"creator \"", "GML"}};
    for (size_t i = 0; i < SO_COUNT(starts); i++)
        if (strncasecmp(first_line, starts[i][0], strlen(starts[i][0])) == 0)
            return starts[i][1];
    return NULL;
}

bool so_records_refuse_foreign(const so_records *records, const char *first_line,
                               const char *remedy, so_error *error)
{
    description wanted = described(records->kind);
    const char *format = exported_format(first_line);
    if (format)
        return so_fail_record(
            records, error,
            "not a selfopt %s; it looks like %s, which so-write exports for other programs%s; %s",
            wanted.text, format, so_equal(format, "Pajek") ? " when a name ends in .net" : "",
            starts_with(first_line, "digraph") ? "go back to the stream that it was made from"
                                               : "so-read makes a network stream of it again");
    if (starts_with(first_line, "\xff\xfe") || starts_with(first_line, "\xfe\xff"))
        remedy = "it is UTF-16, so convert it with iconv -f UTF-16 -t UTF-8";
    if (starts_with(first_line, "\x1f\x8b"))
        remedy = "it is compressed, so pipe it through gzip -dc";
    if (starts_with(first_line, "PK\x03\x04") && !wants_network(records))
        remedy = "it is a zip file or a workbook, so unpack it or save it as CSV";
    return so_fail_record(records, error, "not a selfopt %s; %s", wanted.text, remedy);
}

/* `text` is NULL at the end of the file. */
static bool refuse_unmarked(const so_records *records, const char *text, so_error *error)
{
    if (records->found[0])
        return so_fail_record(records, error, "there is text after the #end mark");
    if (!text)
        return so_fail_record(records, error,
                              "the input is empty; a command before this one may have failed");
    return so_records_refuse_foreign(
        records, text,
        !records->kind || wants_network(records)
            ? "to read a CSV or another connectome file, pipe it through so-read"
            : "it must start with the line that the tool wrote first",
        error);
}

bool so_records_accept_kind(so_records *records, const char *kind, so_error *error)
{
    bool is_export = so_equal(kind, "edges") || so_equal(kind, "matrix");
    if (records->kind && !so_equal(kind, records->kind))
        return so_fail_record(records, error, "expected a selfopt %s, but this is a selfopt %s%s",
                              described(records->kind).text, described(kind).text,
                              is_export && wants_network(records)
                                  ? ", which so-write exports for other programs; so-read makes a "
                                    "network stream of it again"
                                  : "");
    snprintf(records->found, sizeof records->found, "%s", kind);
    return true;
}

static bool begin(so_records *records, so_error *error)
{
    const char *kind = records->field[0] + strlen(VERSION_MARK);
    uint64_t version;
    if (!so_records_accept_kind(records, kind, error))
        return false;
    if (!*kind || records->field_count < 2 || !so_parse_count(records->field[1], &version) ||
        version == 0)
        return so_fail_record(records, error, "the first mark has no kind or no format version");
    if (version > newest_version(kind))
        return so_fail_record(records, error,
                              "format version %s is newer than this selfopt reads; upgrade selfopt",
                              records->field[1]);
    records->in_section = true;
    return true;
}

/* When cat joins a cut file to another, the next version mark lands inside a section, perhaps in
 * the middle of a line. No field holds a raw '#', so it cannot be anything else. */
static bool is_cut(text_line line)
{
    if (!line.text || (!line.whole && !so_equal(line.text, "#end")))
        return true;
    const char *mark = memchr(line.text, '#', line.length);
    return mark && strstr(mark, VERSION_MARK);
}

/* Reads and splits the next line that is not blank. */
static bool advance(so_records *records, text_line *line, so_error *error)
{
    if (!read_filled_line(records, line, error))
        return false;
    if (records->in_section && is_cut(*line))
        return so_fail_record(records, error,
                              "the %s is cut short, with no #end mark; the command that wrote it "
                              "failed or was stopped, so run it again",
                              described(records->found).text);
    if (!line->text)
        return records->found[0] || refuse_unmarked(records, line->text, error);
    if (!records->in_section && starts_with(line->text, BYTE_ORDER_MARK)) {
        size_t skipped = strlen(BYTE_ORDER_MARK);
        *line = (text_line){line->text + skipped, line->length - skipped, line->whole, true};
    }
    if (!records->in_section && !starts_with(line->text, VERSION_MARK))
        return refuse_unmarked(records, line->text, error);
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
        if (so_equal(records->field[0], "#end")) {
            records->in_section = false;
            return SO_RECORD_END;
        }
        if (!so_equal(records->field[0], "#command") || records->field_count < 2)
            return SO_RECORD_MARK;
        if (records->commands && !so_names_add(records->commands, records->field[1], NULL, error))
            break;
    }
    return SO_RECORD_FAILED;
}

static char *after_byte_order_mark(char *text)
{
    return text + (starts_with(text, BYTE_ORDER_MARK) ? strlen(BYTE_ORDER_MARK) : 0);
}

bool so_records_are_marked(so_records *records, bool *marked, so_error *error)
{
    if (!refill(records, error))
        return false;
    char *start = records->buffer + strspn(records->buffer, "\r\n");
    *marked = start == records->buffer + records->filled ||
              starts_with(after_byte_order_mark(start), VERSION_MARK);
    return true;
}

bool so_records_next_line(so_records *records, char **text, so_error *error)
{
    text_line line;
    if (!read_filled_line(records, &line, error))
        return false;
    *text = line.text ? after_byte_order_mark(line.text) : NULL;
    return true;
}

bool so_records_split(so_records *records, char *line, char separator, so_error *error)
{
    return split_with(records, so_split_fields, line, strlen(line), separator, error);
}

const char *so_records_ahead(const so_records *records, size_t *length)
{
    *length = SO_MIN(records->filled - records->consumed, READ_SIZE);
    return records->buffer + records->consumed;
}

void so_records_free(so_records *records)
{
    free(records->buffer);
    records->buffer = NULL;
    records->filled = records->consumed = 0;
    free(records->field);
    records->field = NULL;
    records->field_capacity = 0;
}
