/* The Virtual Brain's connectivity: an archive in which weights.txt is a matrix whose rows are the
 * targets, and each line of centres.txt starts with a region's name. */
#include "formats/array/number-words.h"
#include "formats/label-list.h"
#include "formats/registry.h"
#include "formats/table/numeric-matrix.h"

/* The Virtual Brain knows a member by a word in its name, as in "sub-01_weights.txt.bz2". */
static bool is_called(const so_archive *archive, size_t member, const char *word)
{
    const char *name = so_archive_file_name(archive, member);
    return strstr(name, word) && strstr(name, ".txt");
}

static bool is_weights(const so_archive *archive, size_t member)
{
    return is_called(archive, member, "weights");
}

static bool is_lengths(const so_archive *archive, size_t member)
{
    return is_called(archive, member, "tract_lengths");
}

static bool is_centres(const so_archive *archive, size_t member)
{
    return is_called(archive, member, "centres") || is_called(archive, member, "centers");
}

static size_t folder_length(const so_archive *archive, size_t member)
{
    return (size_t)(so_archive_file_name(archive, member) - so_archive_path(archive, member));
}

typedef bool member_test(const so_archive *archive, size_t member);

/* How many members pass, and the last of them. Unless `beside` is SO_NOT_FOUND, only those in that
 * member's folder count. */
static size_t count_members(const so_archive *archive, member_test *passes, size_t beside,
                            size_t *found)
{
    size_t count = 0;
    for (size_t member = 0; member < so_archive_count(archive); member++) {
        size_t length = folder_length(archive, member);
        if (passes(archive, member) &&
            (beside == SO_NOT_FOUND || (length == folder_length(archive, beside) &&
                                        strncmp(so_archive_path(archive, member),
                                                so_archive_path(archive, beside), length) == 0))) {
            *found = member;
            count++;
        }
    }
    return count;
}

bool so_is_virtual_brain(const so_input *input)
{
    size_t member;
    return input->archive && count_members(input->archive, is_weights, SO_NOT_FOUND, &member) &&
           (count_members(input->archive, is_centres, SO_NOT_FOUND, &member) ||
            count_members(input->archive, is_lengths, SO_NOT_FOUND, &member));
}

#define refuse(input, error, format, ...)                                                          \
    so_fail_at(error, (input)->name, 0, "%.80s:%zu: " format, (input)->member, (input)->line,      \
               __VA_ARGS__)

/* The next line that is neither blank nor a comment, or NULL at the end. */
static bool next_line(so_input *input, char **line, so_error *error)
{
    if (input->is_binary)
        return so_fail_at(error, input->name, 0, "%.80s is not text", input->member);
    for (size_t length; so_input_line(input, line, &length, error);)
        if (!*line || !strchr("#", *(*line += strspn(*line, " \t"))))
            return true;
    return false;
}

/* The name is all that stands before the coordinates, less any quotes around it. */
static bool add_region(so_label_list *regions, char *line, so_error *error)
{
    char *name = so_next_word(&line), *end = name + strlen(name);
    char *word;
    for (double value; (word = so_next_word(&line)) && !so_parse_printed(word, &value);) {
        *end = ' ';
        end = word + strlen(word);
    }
    size_t quote = end - name > 2 && *name == '"' && end[-1] == '"';
    return so_label_list_add(regions, name + quote, (size_t)(end - name) - 2 * quote, error);
}

static bool read_regions(so_input *input, so_label_list *regions, so_error *error)
{
    for (char *line; next_line(input, &line, error);) {
        if (!line)
            return true;
        if (!add_region(regions, line, error))
            return false;
    }
    return false;
}

static bool read_row(so_parsed_graph *parsed, const so_input *input, so_numeric_matrix *matrix,
                     size_t row, char *line, so_error *error)
{
    size_t column = 0;
    for (const char *word; (word = so_next_word(&line)); column++) {
        double weight;
        if (!so_parse_printed(word, &weight))
            return refuse(input, error, "the weight '%.40s' is not a number", word);
        if (row == 0)
            matrix->rows = matrix->columns = column + 1;
        if (column < matrix->columns &&
            !so_numeric_matrix_add(parsed, matrix, row, column, weight, error))
            return false;
    }
    return column == matrix->columns ||
           refuse(input, error, "the row has %zu weights, but the first has %zu", column,
                  matrix->columns);
}

static bool read_weights(so_parsed_graph *parsed, so_input *input, so_numeric_matrix *matrix,
                         so_error *error)
{
    size_t row = 0;
    for (char *line; next_line(input, &line, error); row++) {
        if (!line || (row > 0 && row == matrix->rows))
            return (!line && row == matrix->rows) ||
                   refuse(input, error, "the matrix has %zu columns, but %s rows", matrix->columns,
                          line ? "more" : "fewer");
        if (!read_row(parsed, input, matrix, row, line, error))
            return false;
    }
    return false;
}

static bool read_connectivity(so_parsed_graph *parsed, size_t weights, so_label_list *regions,
                              so_error *error)
{
    const so_input *outer = parsed->input;
    char kind[128];
    snprintf(kind, sizeof kind, "%.80s of The Virtual Brain",
             so_archive_file_name(outer->archive, weights));
    so_numeric_matrix matrix = {.kind = kind, .rows_are_targets = true};
    so_input input;
    bool ok = so_input_open_member(&input, outer, weights, error) &&
              read_weights(parsed, &input, &matrix, error);
    so_input_close(&input);
    size_t centres;
    if (ok && !parsed->options->node_names &&
        count_members(outer->archive, is_centres, weights, &centres) == 1) {
        ok = so_input_open_member(&input, outer, centres, error) &&
             read_regions(&input, regions, error) &&
             (regions->count == matrix.rows ||
              so_fail_parsed(parsed, 0, error,
                             "%.80s names %zu regions, but the matrix has %zu; correct it, or give "
                             "`names FILE`",
                             input.member, regions->count, matrix.rows));
        so_input_close(&input);
        matrix.row_names = regions->names;
    }
    return ok && so_numeric_matrix_complete(parsed, &matrix, error);
}

/* `sheet` may choose the lengths of the tracts, or the weights of one subject among several. */
bool so_read_virtual_brain(so_parsed_graph *parsed, so_error *error)
{
    const so_archive *archive = parsed->input->archive;
    const char *sheet = parsed->options->sheet;
    size_t member;
    if ((sheet || count_members(archive, is_weights, SO_NOT_FOUND, &member) != 1) &&
        !so_archive_choose(archive, &sheet, &member, error))
        return false;
    if (!is_weights(archive, member) && !is_lengths(archive, member))
        return so_fail_parsed(parsed, 0, error,
                              "this is a connectivity of The Virtual Brain, in which %.80s is "
                              "neither weights nor tract lengths; unpack it to read it",
                              so_archive_path(archive, member));
    so_label_list regions = {0};
    bool ok = read_connectivity(parsed, member, &regions, error);
    so_label_list_free(&regions);
    return ok;
}
