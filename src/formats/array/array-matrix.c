/* An array of numbers as an adjacency matrix. */

#include "base/number.h"
#include "formats/array/array-file.h"

static bool add_elements(so_parsed_graph *parsed, so_numeric_matrix *matrix, const so_array *array,
                         so_error *error)
{
    for (size_t row = 0; row < matrix->rows; row++)
        for (size_t column = 0; column < matrix->columns; column++) {
            double weight = so_element_value(array->type, so_element(array, row, column));
            if (weight != 0 && !so_numeric_matrix_add(parsed, matrix, row, column, weight, error))
                return false;
        }
    return true;
}

/* For the note: where the weights and the names are from, and what else the file holds. */
static void describe(so_text *text, const so_array_file *file, const so_array *array,
                     const so_array_labels *labels)
{
    enum { SHOWN = 4 };
    so_put_array_title(text, file, array);
    if (labels->of_rows)
        so_put_format(text, "; names from '%.60s'", labels->of_rows->name);
    if (labels->of_columns)
        so_put_format(text, " and '%.60s'", labels->of_columns->name);
    size_t ignored = 0;
    for (const so_array *other = file->arrays; other < file->arrays + file->count; other++)
        if (other->name != array->name && *other->name && other != labels->of_rows &&
            other != labels->of_columns && ++ignored <= SHOWN)
            so_put_format(text, "%s '%.40s'", ignored == 1 ? "; ignored" : ",", other->name);
    if (ignored > SHOWN)
        so_put_format(text, " and %zu more", ignored - SHOWN);
}

/* The arrays of The Virtual Brain's HDF5 files keep their names when they are converted. */
static bool is_from_virtual_brain(const so_array_file *file)
{
    return so_find_array(file, "weights") && so_find_array(file, "tract_lengths") &&
           so_find_array(file, "centres");
}

static bool read_labelled(so_parsed_graph *parsed, const so_array_file *file, so_array *array,
                          const so_array_labels *labels, so_error *error)
{
    so_text kind = {0};
    describe(&kind, file, array, labels);
    bool rows_are_targets = is_from_virtual_brain(file);
    so_put(&kind, rows_are_targets ? "; laid out as in The Virtual Brain" : "");
    so_numeric_matrix matrix = {.rows = array->shape[0],
                                .columns = array->shape[1],
                                .row_names = labels->rows.names,
                                .column_names = labels->columns.names,
                                .kind = so_text_string(&kind),
                                .rows_are_targets = rows_are_targets};
    bool ok = array->is_sparse ? so_add_entries(parsed, &matrix, &array->entries, error)
                               : add_elements(parsed, &matrix, array, error);
    for (size_t e = 0; array->type.is_truth && e < parsed->edge_count; e++)
        parsed->edges[e].weight = 1;
    ok = ok && so_numeric_matrix_complete(parsed, &matrix, error);
    so_text_free(&kind);
    return ok;
}

static bool check_not_edges(const so_parsed_graph *parsed, const so_array *array,
                            const so_array_labels *labels, so_error *error)
{
    size_t rows = array->shape[0], columns = array->shape[1], least = SO_MIN(rows, columns);
    return rows == columns || least < 2 || least > 3 || array->is_sparse || labels->of_rows ||
           parsed->options->node_names || parsed->options->format == SO_READ_MATRIX ||
           so_fail_parsed(parsed, 0, error,
                          "the array is %zu by %zu, so it is not a square matrix; give `format "
                          "edges` if it lists edges, or name its rows and then its columns with "
                          "`names FILE`",
                          rows, columns);
}

bool so_read_array_matrix(so_parsed_graph *parsed, so_array_file *file, so_array *array,
                          so_error *error)
{
    so_array_labels labels = {0};
    bool ok = (parsed->options->node_names || so_find_array_labels(&labels, file, array, error)) &&
              check_not_edges(parsed, array, &labels, error) &&
              read_labelled(parsed, file, array, &labels, error);
    so_array_labels_free(&labels);
    return ok;
}

static size_t find_stacking_axis(const so_array_file *file, const so_array *stack)
{
    if (stack->shape[0] == stack->shape[2])
        return file->stacks_last ? 2 : 0;
    return stack->shape[0] == stack->shape[1] ? 2 : 0;
}

static so_array take_layer(const so_array *stack, size_t axis, size_t layer)
{
    so_array matrix = *stack;
    so_array_fix_axis(&matrix, axis, layer);
    return matrix;
}

bool so_read_array_stack(so_parsed_graph *parsed, so_array_file *file, const so_array *stack,
                         const char *layer, so_error *error)
{
    size_t axis = find_stacking_axis(file, stack), layers = stack->shape[axis];
    bool reads_all = layer && strcmp(layer, "all") == 0;
    uint64_t first = 1;
    if (!reads_all && !(layer && so_parse_count(layer, &first) && first >= 1 && first <= layers))
        return so_fail_parsed(parsed, 0, error,
                              "it holds a stack of %zu matrices, each %zu by %zu; choose one as in "
                              "`sheet %.80s%s1`, or read each with `sheet %.80s%sall`",
                              layers, stack->shape[1], stack->shape[1], stack->name,
                              *stack->name ? "/" : "", stack->name, *stack->name ? "/" : "");
    if (layers == stack->shape[1])
        so_parsed_warn(parsed, 0, error,
                       "the three axes are equally long, and the %s was taken to count the "
                       "matrices; if another does, save them one by one",
                       axis ? "last" : "first");
    size_t last = reads_all ? layers : (size_t)first;
    so_array matrix = take_layer(stack, axis, 0);
    so_array_labels labels = {0};
    bool ok = parsed->options->node_names || so_find_array_labels(&labels, file, &matrix, error);
    for (size_t number = (size_t)first; ok && number <= last; number++) {
        matrix = take_layer(stack, axis, number - 1);
        ok = read_labelled(parsed, file, &matrix, &labels, error);
    }
    so_array_labels_free(&labels);
    return ok;
}
