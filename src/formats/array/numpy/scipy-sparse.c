/* A sparse matrix as scipy.sparse.save_npz stores it, in several arrays. */

#include "formats/array/array-file.h"

#include <math.h>

typedef struct {
    const so_array_file *file;
    const so_array *data;
    size_t rows, columns;
    so_weighted_pairs entries; /* with room for every element of `data` */
} sparse_matrix;

/* The array of numbers with this name and so many axes, or NULL. It may be empty. */
static const so_array *find_part(const so_array_file *file, const char *name, size_t axes)
{
    const so_array *part = so_find_array(file, name);
    return part && part->axes == axes && (so_holds_numbers(part) || so_array_size(part) == 0)
               ? part
               : NULL;
}

static double value_at(const so_array *vector, size_t i)
{
    return so_element_value(vector->type, so_element(vector, i, 0));
}

/* Whether the value is a whole number from 0 to below `limit`. */
static bool to_index(double value, size_t limit, size_t *index)
{
    bool fits = value >= 0 && value < (double)limit && value == floor(value);
    *index = fits ? (size_t)value : 0;
    return fits;
}

/* Each of these three returns false if the arrays do not fit together. */

/* COO: a row and a column for each value, in two vectors or as the two rows of "coords". */
static bool take_coordinates(sparse_matrix *matrix)
{
    const so_array *data = matrix->data, *coords = find_part(matrix->file, "coords", 2);
    const so_array *rows = find_part(matrix->file, "row", 1);
    const so_array *columns = find_part(matrix->file, "col", 1);
    size_t count = data->shape[0];
    if (data->axes != 1 ||
        !(coords ? coords->shape[0] == 2 && coords->shape[1] == count
                 : rows && columns && rows->shape[0] == count && columns->shape[0] == count))
        return false;
    for (size_t k = 0, row, column; k < count; k++) {
        double i =
            coords ? so_element_value(coords->type, so_element(coords, 0, k)) : value_at(rows, k);
        double j = coords ? so_element_value(coords->type, so_element(coords, 1, k))
                          : value_at(columns, k);
        if (!to_index(i, matrix->rows, &row) || !to_index(j, matrix->columns, &column))
            return false;
        so_add_directed_pair(&matrix->entries, row, column, value_at(data, k));
    }
    return true;
}

static void take_block(sparse_matrix *matrix, size_t block, size_t row, size_t column)
{
    const so_array *data = matrix->data;
    size_t height = data->axes == 3 ? data->shape[1] : 1;
    size_t width = data->axes == 3 ? data->shape[2] : 1;
    for (size_t i = 0; i < height; i++)
        for (size_t j = 0; j < width; j++)
            so_add_directed_pair(
                &matrix->entries, row * height + i, column * width + j,
                so_element_value(data->type, so_element(data, block, i) + j * data->step[2]));
}

/* CSR, CSC and BSR: "indptr" gives where each line's values start, and "indices" their places along
 * it. A line is a row, a column, or a row of blocks. */
static bool take_compressed(sparse_matrix *matrix, bool by_column, bool has_blocks)
{
    const so_array *data = matrix->data, *starts = find_part(matrix->file, "indptr", 1);
    const so_array *places = find_part(matrix->file, "indices", 1);
    if (!starts || !places || data->axes != (has_blocks ? 3 : 1) ||
        places->shape[0] != data->shape[0] || (has_blocks && !(data->shape[1] && data->shape[2])))
        return false;
    size_t rows = matrix->rows / (has_blocks ? data->shape[1] : 1);
    size_t columns = matrix->columns / (has_blocks ? data->shape[2] : 1);
    size_t lines = by_column ? columns : rows, length = by_column ? rows : columns;
    if (starts->shape[0] != lines + 1 || value_at(starts, 0) != 0)
        return false;
    for (size_t line = 0, k = 0, end, place; line < lines; line++) {
        if (!to_index(value_at(starts, line + 1), data->shape[0] + 1, &end) || end < k)
            return false;
        for (; k < end; k++) {
            if (!to_index(value_at(places, k), length, &place))
                return false;
            take_block(matrix, k, by_column ? place : line, by_column ? line : place);
        }
    }
    return true;
}

/* DIA: data[d, j] is in column j, offsets[d] places above the main diagonal. */
static bool take_diagonals(sparse_matrix *matrix)
{
    const so_array *data = matrix->data, *offsets = find_part(matrix->file, "offsets", 1);
    if (!offsets || data->axes != 2 || offsets->shape[0] != data->shape[0])
        return false;
    for (size_t d = 0; d < data->shape[0]; d++)
        for (size_t column = 0, row; column < SO_MIN(data->shape[1], matrix->columns); column++)
            if (to_index((double)column - value_at(offsets, d), matrix->rows, &row))
                so_add_directed_pair(&matrix->entries, row, column,
                                     so_element_value(data->type, so_element(data, d, column)));
    return true;
}

static bool take_entries(sparse_matrix *matrix, const char *layout)
{
    if (strcmp(layout, "coo") == 0)
        return take_coordinates(matrix);
    if (strcmp(layout, "dia") == 0)
        return take_diagonals(matrix);
    bool by_column = strcmp(layout, "csc") == 0, has_blocks = strcmp(layout, "bsr") == 0;
    return (by_column || has_blocks || strcmp(layout, "csr") == 0) &&
           take_compressed(matrix, by_column, has_blocks);
}

/* People also save the parts by hand, without the layout's name. */
static void put_layout(so_text *layout, const so_array_file *file, so_error *error)
{
    const so_array *format = so_find_array(file, "format");
    if (format && so_holds_text(format)) {
        so_put_element(layout, format->type, format->bytes);
    } else if (so_find_array(file, "indptr")) {
        so_put(layout, "csr");
        so_warn(error,
                "%s: the sparse matrix does not name its layout, and is taken as CSR; if it is "
                "CSC, give `transpose`",
                file->name);
    } else if (so_find_array(file, "col") || so_find_array(file, "coords")) {
        so_put(layout, "coo");
    }
}

static bool join(so_array_file *file, so_array *data, const so_array *shape, const char *layout,
                 so_error *error)
{
    if (!so_holds_numbers(data) && so_array_size(data) > 0)
        return so_fail_at(error, file->name, 0, "the sparse matrix holds %s",
                          data->problem ? data->problem : "text");
    if (shape->shape[0] != 2)
        return so_fail_at(error, file->name, 0,
                          "the sparse array has %zu dimensions; save a matrix", shape->shape[0]);
    const so_array *fill = find_part(file, "fill_value", 0);
    if (fill && fabs(so_element_value(fill->type, fill->bytes)) > 0)
        return so_fail_at(error, file->name, 0,
                          "its fill value is not 0; save it as a dense array");
    sparse_matrix matrix = {.file = file, .data = data};
    bool fits = to_index(value_at(shape, 0), SIZE_MAX, &matrix.rows) &&
                to_index(value_at(shape, 1), SIZE_MAX, &matrix.columns);
    if (fits && !so_take_entries(file, matrix.rows, matrix.columns, so_array_size(data),
                                 &matrix.entries, error))
        return false;
    if (!fits || !take_entries(&matrix, layout))
        return so_fail_at(error, file->name, 0,
                          "its arrays do not make a sparse matrix in the layout '%.20s'; save it "
                          "again with scipy.sparse.save_npz",
                          layout);
    *data = (so_array){.name = data->name,
                       .axes = 2,
                       .shape = {matrix.rows, matrix.columns},
                       .type.is_truth = data->type.is_truth,
                       .is_sparse = true,
                       .entries = matrix.entries};
    return true;
}

/* Takes the parts out, so that none is mistaken for a matrix or for labels. */
static void remove_parts(so_array_file *file)
{
    static const char *const parts[] = {"format", "shape",  "indptr",  "indices",    "row",
                                        "col",    "coords", "offsets", "fill_value", "_is_array"};
    size_t kept = 0;
    for (size_t i = 0; i < file->count; i++) {
        size_t part = 0;
        while (part < SO_COUNT(parts) && strcmp(file->arrays[i].name, parts[part]) != 0)
            part++;
        if (part == SO_COUNT(parts))
            file->arrays[kept++] = file->arrays[i];
    }
    file->count = kept;
}

bool so_join_scipy_sparse(so_array_file *file, so_error *error)
{
    so_array *data = so_find_array(file, "data");
    const so_array *shape = find_part(file, "shape", 1);
    if (!data || !shape)
        return true;
    so_text layout = {0};
    put_layout(&layout, file, error);
    bool is_sparse = layout.length > 0;
    bool ok = !is_sparse || join(file, data, shape, so_text_string(&layout), error);
    if (is_sparse)
        remove_parts(file);
    so_text_free(&layout);
    return ok;
}
