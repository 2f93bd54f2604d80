/* Rows from delimited text. A line without quotes is split where it lies, which is several times
 * faster than a parser that copies; libcsv takes the others. */
#include "formats/table/rows.h"

#include "formats/limits.h"
#include "formats/table/headings.h"
#include "formats/table/separator.h"

#include <csv.h>
#include <stdlib.h>
#include <strings.h>

enum { WORD = sizeof(uint64_t) };

typedef struct {
    so_rows *rows;
    so_input *input;
    char separator;
    bool has_begun;
    char **cell;
    size_t count, capacity;

    struct csv_parser parser;
    so_text quoted; /* the cells from libcsv, each with its terminator */
    bool row_ended;
} delimited;

static bool add_cell(delimited *text, char *start, char *end, so_error *error)
{
    if (!SO_RESERVE(text->cell, text->capacity, text->count + 1, error))
        return false;
    text->cell[text->count++] = so_trim(start, end);
    return true;
}

static bool split_words(delimited *text, char *line, const char *end, so_error *error)
{
    while (line < end && *(line += strspn(line, " \t"))) {
        char *word = line;
        line += strcspn(line, " \t");
        if (!add_cell(text, word, line++, error))
            return false;
    }
    return true;
}

/* Sets the top bit of each of the next eight bytes that is `wanted` and before `end`. Cells are too
 * short to repay a call of memchr for each. */
static uint64_t find_bytes(const char *at, const char *end, char wanted)
{
    const uint64_t ones = UINT64_MAX / 255, low = ones * 127;
    uint64_t word;
    memcpy(&word, at, WORD);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    word ^= ones * (unsigned char)wanted;
    word = ~(((word & low) + low) | word | low);
    return end - at >= WORD ? word : word & ~(UINT64_MAX << 8 * (end - at));
}

/* It reads up to a word past `end`. */
static bool split(delimited *text, char *line, char *end, char separator, so_error *error)
{
    char *start = line;
    for (char *at = line; at < end; at += WORD)
        for (uint64_t found = find_bytes(at, end, separator); found; found &= found - 1) {
            char *stop = at + __builtin_ctzll(found) / 8;
            if (!add_cell(text, start, stop, error))
                return false;
            start = stop + 1;
        }
    return add_cell(text, start, end, error);
}

static void on_cell(void *bytes, size_t length, void *state)
{
    delimited *text = state;
    if (length == 0 && text->separator == ' ')
        return;
    so_put_bytes(&text->quoted, bytes, length);
    so_put_char(&text->quoted, '\0');
}

static void on_row(int terminator, void *state)
{
    (void)terminator;
    ((delimited *)state)->row_ended = true;
}

static int is_space(unsigned char c)
{
    return c == ' ';
}

static int is_never_space(unsigned char c)
{
    (void)c;
    return false;
}

static bool feed(delimited *text, char *line, size_t length, so_error *error)
{
    for (size_t i = 0; text->separator == ' ' && i < length; i++)
        if (line[i] == '\t')
            line[i] = ' ';
    return (csv_parse(&text->parser, line, length, on_cell, on_row, text) == length &&
            csv_parse(&text->parser, "\n", 1, on_cell, on_row, text) == 1 &&
            so_text_room(&text->quoted, WORD) && !text->quoted.failed) ||
           so_fail_memory(error);
}

/* A quoted cell may run over several lines. */
static bool split_quoted(delimited *text, char *line, size_t length, so_error *error)
{
    size_t first_line = text->input->line, total = 0;
    text->quoted.length = 0;
    for (text->row_ended = false; feed(text, line, length, error);) {
        if (text->row_ended)
            return text->quoted.length == 0 ||
                   split(text, text->quoted.bytes, text->quoted.bytes + text->quoted.length - 1,
                         '\0', error);
        total += length + 1;
        if (!so_input_line(text->input, &line, &length, error))
            return false;
        if (!line || total > SO_LINE_LIMIT)
            return so_fail_at(error, text->input->name, first_line,
                              "a quote opens here and never closes; close it or remove it");
    }
    return false;
}

static bool split_line(delimited *text, char *line, size_t length, so_error *error)
{
    if (memchr(line, '"', length))
        return split_quoted(text, line, length, error);
    if (text->separator == ' ')
        return split_words(text, line, line + length, error);
    return split(text, line, line + length, text->separator, error);
}

static bool has_heading(const delimited *text, so_edge_end end)
{
    for (size_t i = 0; i < text->count; i++)
        if (so_end_rank(text->cell[i], end) != SO_NOT_FOUND)
            return true;
    return false;
}

static bool is_all_headings(const delimited *text)
{
    for (size_t i = 0; i < text->count; i++) {
        const char *cell = text->cell[i];
        if (so_end_rank(cell, SO_SOURCE_END) == SO_NOT_FOUND &&
            so_end_rank(cell, SO_TARGET_END) == SO_NOT_FOUND &&
            so_weight_rank(cell) == SO_NOT_FOUND && !so_is_one_of(cell, SO_TYPE_HEADINGS))
            return false;
    }
    return true;
}

/* "# post pre size" is a header, but "# from worm to fly" is not. */
static bool starts_with_ends(const delimited *text)
{
    return so_are_counterparts(text->cell[0], text->cell[1]) ||
           so_are_counterparts(text->cell[1], text->cell[0]);
}

static bool is_header(const delimited *text, bool by_words)
{
    return has_heading(text, SO_SOURCE_END) && has_heading(text, SO_TARGET_END) &&
           (!by_words || is_all_headings(text) || (text->count == 3 && starts_with_ends(text)));
}

/* A header may be a comment, as NumPy writes it, or have spaces where the rows have tabs. Finding
 * none here leaves no cells. */
static bool split_odd_header(delimited *text, const char *line, so_error *error)
{
    text->quoted.length = 0;
    so_put(&text->quoted, line + strspn(line, "#% \t"));
    if (!so_text_room(&text->quoted, WORD) || text->quoted.failed)
        return so_fail_memory(error);
    bool by_words =
        text->separator == ' ' || !strchr(so_text_string(&text->quoted), text->separator);
    so_text_string(&text->quoted);
    char *copy = text->quoted.bytes, *end = copy + text->quoted.length;
    if (!(by_words ? split_words(text, copy, end, error)
                   : split(text, copy, end, text->separator, error)))
        return false;
    if (!is_header(text, by_words))
        text->count = 0;
    return true;
}

static bool is_remark(const delimited *text, const char *line)
{
    return so_is_comment(line) ||
           (*line == '#' && !strchr(" \t", text->separator) && !strchr(line, text->separator));
}

static void keep_comment(const delimited *text, const char *line)
{
    char *comments = text->rows->comments;
    size_t length = strlen(comments);
    if (text->rows->sample_count <= 1)
        snprintf(comments + length, sizeof text->rows->comments - length, "%s\n", line);
}

static bool read_row(void *state, so_row *row, so_error *error)
{
    delimited *text = state;
    char *line;
    size_t length;
    text->count = 0;
    if (!so_input_line(text->input, &line, &length, error))
        return false;
    if (!line)
        return true;
    row->line = text->input->line;
    bool is_comment = (*line == '#' || *line == '%' || *line == '`') && is_remark(text, line);
    if (is_comment)
        keep_comment(text, line);
    if (!text->has_begun && (is_comment || !strchr(line, text->separator)) &&
        !split_odd_header(text, line, error))
        return false;
    if (text->count == 0 && !is_comment && !split_line(text, line, length, error))
        return false;
    text->has_begun |= text->count > 0;
    row->cell = text->cell;
    row->count = text->count;
    return true;
}

static void close_rows(void *state)
{
    delimited *text = state;
    csv_free(&text->parser);
    so_text_free(&text->quoted);
    free(text->cell);
    free(text);
}

/* Excel's first line "sep=;" settles the separator. */
static bool choose_separator(so_rows *rows, so_error *error)
{
    so_input *input = rows->input;
    const char *first = input->text.bytes + (*input->text.bytes == '"');
    if (strncasecmp(first, "sep=", 4) == 0 && (signed char)first[4] > 0 && first[4] != '\n' &&
        first[4] != '"') {
        if (!rows->separator)
            rows->separator = first[4];
        char *line;
        size_t length;
        return so_input_line(input, &line, &length, error);
    }
    if (!rows->separator)
        rows->separator = so_detect_separator(input->text.bytes, rows->is_list);
    return true;
}

static void describe(so_rows *rows)
{
    static const char known[] = "\t;|, ";
    static const char *const names[] = {"tab", "semicolon", "bar", "comma", "space"};
    const char *at = strchr(known, rows->separator);
    if (at)
        snprintf(rows->kind, sizeof rows->kind, "%s-separated", names[at - known]);
    else
        snprintf(rows->kind, sizeof rows->kind, "'%c'-separated", rows->separator);
}

bool so_open_delimited(so_rows *rows, so_error *error)
{
    if (!choose_separator(rows, error))
        return false;
    delimited *text = calloc(1, sizeof *text);
    if (!text)
        return so_fail_memory(error);
    text->rows = rows;
    text->input = rows->input;
    text->separator = rows->separator;
    csv_init(&text->parser, CSV_REPALL_NL);
    csv_set_delim(&text->parser, (unsigned char)text->separator);
    csv_set_space_func(&text->parser, text->separator == ' ' ? is_never_space : is_space);
    csv_set_blk_size(&text->parser, 1 << 16);
    rows->state = text;
    rows->read = read_row;
    rows->close = close_rows;
    describe(rows);
    return SO_RESERVE(text->cell, text->capacity, 1, error);
}
