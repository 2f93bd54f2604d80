/* Matrix Market: a banner, comments, the matrix's size, and then an entry on each line. */
#include "formats/array/array-file.h"
#include "formats/array/number-words.h"
#include "formats/parsed-graph.h"
#include "formats/registry.h"

#include <stdlib.h>

typedef struct {
    so_parsed_graph *parsed;
    so_error *error;
    bool is_dense, is_pattern, is_skew;
    so_numeric_matrix matrix;
    uint64_t promised;  /* entries */
    size_t row, column; /* the next place of a dense matrix */

    so_weighted_pairs entries;
    size_t capacity;
} market_file;

#define refuse(file, ...)                                                                          \
    so_fail_parsed((file)->parsed, (file)->parsed->input->line, (file)->error, __VA_ARGS__)

/* The banner starts with two percent signs, but Network Repository's files have one. */
bool so_is_matrix_market(const so_input *input)
{
    const char *text = input->text.bytes + strspn(input->text.bytes, " \t\n\"");
    return *text == '%' && strncasecmp(text + strspn(text, "% "), "MatrixMarket", 12) == 0;
}

static bool is_word(const char *word, const char *expected)
{
    return word && strcasecmp(word, expected) == 0;
}

/* The next line that is not blank and, unless `is_banner`, no comment. NULL at the end. */
static bool next_line(market_file *file, bool is_banner, char **line)
{
    for (size_t length; so_input_line(file->parsed->input, line, &length, file->error);) {
        if (!*line)
            return true;
        while (**line == ' ' || **line == '\t')
            ++*line;
        if (**line && (is_banner || **line != '%'))
            return true;
    }
    return false;
}

static bool read_banner(market_file *file)
{
    char *line;
    if (!so_is_matrix_market(file->parsed->input))
        return refuse(file, "it does not start with %%%%MatrixMarket; leave out `format`");
    if (!next_line(file, true, &line))
        return false;
    line += strspn(line, "\"% ");
    so_next_word(&line);
    const char *object = so_next_word(&line), *layout = so_next_word(&line);
    const char *field = so_next_word(&line), *symmetry = so_next_word(&line);
    if (is_word(field, "complex"))
        return refuse(file, "the matrix holds complex numbers; save their real part");
    file->is_dense = is_word(layout, "array");
    file->is_pattern = is_word(field, "pattern");
    file->is_skew = is_word(symmetry, "skew-symmetric");
    file->matrix.is_symmetric = is_word(symmetry, "symmetric") || is_word(symmetry, "hermitian");
    bool has_values = is_word(field, "real") || is_word(field, "double") ||
                      is_word(field, "integer") || is_word(field, "unsigned-integer");
    return (is_word(object, "matrix") &&
            (file->is_dense ? has_values
                            : is_word(layout, "coordinate") && (has_values || file->is_pattern)) &&
            (file->is_skew || file->matrix.is_symmetric || is_word(symmetry, "general"))) ||
           refuse(file, "the banner is not like '%%%%MatrixMarket matrix coordinate real general'");
}

static bool is_triangle(const market_file *file)
{
    return file->is_skew || file->matrix.is_symmetric;
}

static bool next_count(char **line, uint64_t *count)
{
    const char *word = so_next_word(line);
    return word && so_parse_count(word, count);
}

static bool read_size(market_file *file)
{
    char *line;
    uint64_t rows, columns;
    if (!next_line(file, false, &line))
        return false;
    if (!line || !next_count(&line, &rows) || !next_count(&line, &columns) ||
        (!file->is_dense && !next_count(&line, &file->promised)) || so_next_word(&line))
        return refuse(file, "expected the numbers of rows%s",
                      file->is_dense ? " and columns" : ", columns and entries");
    if (is_triangle(file) && rows != columns)
        return refuse(file, "the matrix is called symmetric, but is not square");
    uint64_t nodes = SO_MAX(rows, columns);
    if (!so_check_node_count(file->parsed, nodes, nodes, file->parsed->input->line, file->error))
        return false;
    file->matrix.rows = (size_t)rows;
    file->matrix.columns = (size_t)columns;
    file->entries.nodes = (size_t)nodes;
    if (file->is_dense)
        file->promised =
            is_triangle(file) ? rows * (rows + 1) / 2 - file->is_skew * rows : rows * columns;
    file->row = file->is_skew;
    return true;
}

/* A dense matrix is listed by columns, and a symmetric one from the diagonal down. */
static void take_next_place(market_file *file, size_t *row, size_t *column)
{
    *row = file->row;
    *column = file->column;
    if (++file->row == file->matrix.rows) {
        file->column++;
        file->row = is_triangle(file) ? file->column + file->is_skew : 0;
    }
}

static bool read_place(market_file *file, char **line, size_t *row, size_t *column)
{
    uint64_t i, j;
    if (!next_count(line, &i) || !next_count(line, &j))
        return refuse(file, "an entry must start with the numbers of its row and its column");
    if (i < 1 || j < 1 || i > file->matrix.rows || j > file->matrix.columns)
        return refuse(file, "the entry is outside the %zu by %zu matrix, which is counted from 1",
                      file->matrix.rows, file->matrix.columns);
    *row = (size_t)i - 1;
    *column = (size_t)j - 1;
    return true;
}

static bool add_entry(market_file *file, size_t row, size_t column, double weight)
{
    so_weighted_pairs *entries = &file->entries;
    if (entries->count == file->capacity &&
        4 * (double)entries->count * sizeof *entries->pair > so_memory_limit())
        return refuse(file, "its first %zu entries already fill the %s of memory; filter the file",
                      entries->count, so_bytes(so_memory_limit()).text);
    if (!SO_RESERVE(entries->pair, file->capacity, entries->count + 1, file->error))
        return false;
    so_add_directed_pair(entries, row, column, weight);
    return true;
}

static bool read_entry(market_file *file, char *line)
{
    size_t row, column;
    if (file->is_dense)
        take_next_place(file, &row, &column);
    else if (!read_place(file, &line, &row, &column))
        return false;
    double weight = 1;
    const char *word = file->is_pattern ? "1" : so_next_word(&line);
    if (!word)
        return refuse(file, "the entry has no weight; if none has, write 'pattern' in the banner");
    if (!so_parse_printed(word, &weight))
        return refuse(file, "the weight '%.40s' is not a number", word);
    if (so_next_word(&line))
        return refuse(file, "the entry has more numbers than the banner says; correct the banner");
    return weight == 0 ||
           (add_entry(file, row, column, weight) &&
            (!file->is_skew || row == column || add_entry(file, column, row, -weight)));
}

static bool read_entries(market_file *file)
{
    uint64_t count = 0;
    for (char *line; next_line(file, false, &line); count++) {
        if (!line)
            return count == file->promised ||
                   refuse(file, "it is cut short, after %llu of its %llu entries; copy it again",
                          (unsigned long long)count, (unsigned long long)file->promised);
        if (count == file->promised)
            return refuse(file, "there are more entries than the %llu that its size line gives",
                          (unsigned long long)count);
        if (!read_entry(file, line))
            return false;
    }
    return false;
}

bool so_read_matrix_market(so_parsed_graph *parsed, so_error *error)
{
    market_file file = {.parsed = parsed, .error = error, .matrix.kind = "Matrix Market"};
    bool ok = read_banner(&file) && read_size(&file) && read_entries(&file) &&
              so_add_entries(parsed, &file.matrix, &file.entries, error);
    free(file.entries.pair);
    return ok && so_numeric_matrix_complete(parsed, &file.matrix, error);
}
