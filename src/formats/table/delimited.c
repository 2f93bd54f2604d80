/* Rows from delimited text. */
#include "formats/table/rows.h"

#include "formats/limits.h"
#include "formats/table/headings.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    so_rows *rows;
    so_input *input;
    char separator;
    bool has_begun;
    so_fields cells;
    so_text copy; /* of a row that is not split where it lies */
} delimited;

static bool split_copy(delimited *text, char separator, so_error *error)
{
    so_text *copy = &text->copy;
    if (!so_text_room(copy, SO_SPLIT_SLACK) || copy->failed)
        return so_fail_memory(error);
    so_text_string(copy);
    return so_split_fields(&text->cells, copy->bytes, copy->bytes + copy->length, separator, error);
}

/* A quoted cell may run over several lines, which are then joined. */
static bool split_line(delimited *text, char *line, size_t length, so_error *error)
{
    if (!memchr(line, '"', length) || !so_ends_in_quotes(line, text->separator, false))
        return so_split_fields(&text->cells, line, line + length, text->separator, error);
    size_t first_line = text->input->line;
    text->copy.length = 0;
    so_put_bytes(&text->copy, line, length);
    do {
        if (!so_input_line(text->input, &line, &length, error))
            return false;
        if (!line || text->copy.length > SO_LINE_LIMIT)
            return so_fail_at(error, text->input->name, first_line,
                              "a quote opens here and never closes; close it or remove it");
        so_put_char(&text->copy, '\n');
        so_put_bytes(&text->copy, line, length);
    } while (so_ends_in_quotes(line, text->separator, true));
    return split_copy(text, text->separator, error);
}

/* Split into words, "# post pre size" is a header, but "# from worm to fly" is not. */
static bool is_header(const so_fields *cells, bool by_words)
{
    char **cell = cells->field;
    size_t known = 0;
    for (size_t i = 0; i < cells->count; i++)
        known += so_is_role_heading(cell[i]);
    return so_heads_both_ends(&(so_row){cell, cells->count, 0}) &&
           (!by_words || known == cells->count ||
            (cells->count == 3 &&
             (so_are_counterparts(cell[0], cell[1]) || so_are_counterparts(cell[1], cell[0]))));
}

/* A header may be a comment, as NumPy writes it, or have spaces where the rows have tabs. Finding
 * none here leaves no cells. */
static bool split_odd_header(delimited *text, const char *line, so_error *error)
{
    line += strspn(line, "#% \t");
    text->copy.length = 0;
    so_put(&text->copy, line);
    bool by_words = text->separator == ' ' || !strchr(line, text->separator);
    if (!split_copy(text, (char)(by_words ? ' ' : text->separator), error))
        return false;
    if (!is_header(&text->cells, by_words))
        text->cells.count = 0;
    return true;
}

/* Whether a line is a comment. Those above the first rows are kept. */
static bool take_comment(const delimited *text, const char *line)
{
    if (!so_is_comment(line) &&
        (*line != '#' || strchr(" \t", text->separator) || strchr(line, text->separator)))
        return false;
    char *comments = text->rows->comments;
    size_t length = strlen(comments);
    if (text->rows->sample_count <= 1)
        snprintf(comments + length, sizeof text->rows->comments - length, "%s\n", line);
    return true;
}

static bool read_row(void *state, so_row *row, so_error *error)
{
    delimited *text = state;
    char *line;
    size_t length;
    text->cells.count = 0;
    if (!so_input_line(text->input, &line, &length, error))
        return false;
    if (!line)
        return true;
    row->line = text->input->line;
    bool is_comment = (*line == '#' || *line == '%' || *line == '`') && take_comment(text, line);
    if (!text->has_begun && (is_comment || !strchr(line, text->separator)) &&
        !split_odd_header(text, line, error))
        return false;
    if (text->cells.count == 0 && !is_comment && !split_line(text, line, length, error))
        return false;
    text->has_begun |= text->cells.count > 0;
    row->cell = text->cells.field;
    row->count = text->cells.count;
    return true;
}

static void close_rows(void *state)
{
    delimited *text = state;
    so_text_free(&text->copy);
    free(text->cells.field);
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
    rows->state = text;
    rows->read = read_row;
    rows->close = close_rows;
    static const char known[] = "\t;|, ";
    static const char *const names[] = {"tab", "semicolon", "bar", "comma", "space"};
    const char *at = strchr(known, rows->separator);
    if (at)
        snprintf(rows->kind, sizeof rows->kind, "%s-separated", names[at - known]);
    else
        snprintf(rows->kind, sizeof rows->kind, "'%c'-separated", rows->separator);
    return SO_RESERVE(text->cells.field, text->cells.capacity, 1, error);
}
