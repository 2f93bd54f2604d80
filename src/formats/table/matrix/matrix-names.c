/* Which rows and columns of a matrix are the same node. */
#include "formats/table/matrix/matrix.h"

#include "base/number.h"
#include "formats/normalise-name.h"

static const char *row_label(const so_matrix *grid, size_t row)
{
    return so_names_at(&grid->labels, grid->rows[row].label);
}

/* Whether the k-th row and the k-th column are the same node, for every k. */
static bool sides_agree(const so_matrix *grid)
{
    size_t row = 0;
    for (size_t column = 0; column < grid->column_count; column++) {
        if (!so_column_is_node(grid, column))
            continue;
        if (row == grid->row_count)
            return false;
        if (grid->layout->header && grid->layout->has_row_labels &&
            !so_is_mangled(so_column_label(grid, column), row_label(grid, row), row))
            return false;
        row++;
    }
    return row == grid->row_count;
}

/* Nodes are told apart by their place, so two may share a label. */
static bool name_by_place(so_matrix *grid, so_error *error)
{
    so_parsed_graph *parsed = grid->parsed;
    for (size_t place = 0, column = 0;; place++, column++) {
        while (column < grid->column_count && !so_column_is_node(grid, column))
            column++;
        bool has_row = place < grid->row_count, has_column = column < grid->column_count;
        if (!has_row && !has_column)
            return true;
        const char *label = has_row && grid->layout->has_row_labels ? row_label(grid, place)
                            : has_column                            ? so_column_label(grid, column)
                                                                    : NULL;
        size_t line = has_row ? grid->rows[place].line : 0, node;
        char id[SO_NUMBER_SIZE];
        so_format_count(id, place + 1);
        if (!so_parsed_declare(parsed, id, line, &node, error) ||
            (label && !so_parsed_describe(parsed, node, SO_ROLE_NAME, label, line, error)))
            return false;
        if (has_row)
            grid->rows[place].node = node;
        if (has_column)
            grid->columns[column].node = node;
    }
}

/* Gives the columns that no row matches exactly the row whose label folds the same, if there is
 * just one and it has no column yet. `node_of` has a place for each row. */
static bool match_loosely(so_matrix *grid, size_t *node_of, so_error *error)
{
    so_names folded = {0};
    so_text scratch = {0};
    bool ok = true;
    for (size_t node = 0, index; ok && node < so_parsed_id_count(grid->parsed); node++) {
        size_t known = folded.count;
        const char *label = so_network_node_name(grid->parsed->ids, node);
        if ((ok = so_names_add(&folded, so_normalise_name(&scratch, label), &index, error)))
            node_of[index] = index == known && !grid->has_column[node] ? node : SO_NOT_FOUND;
    }
    for (size_t column = 0; ok && column < grid->column_count; column++) {
        size_t index =
            so_names_find(&folded, so_normalise_name(&scratch, so_column_label(grid, column)));
        if (grid->columns[column].node != SO_NOT_FOUND || index == SO_NOT_FOUND)
            continue;
        grid->columns[column].node = node_of[index];
        grid->respelled += node_of[index] != SO_NOT_FOUND;
        node_of[index] = SO_NOT_FOUND;
    }
    so_names_free(&folded);
    so_text_free(&scratch);
    return ok;
}

static bool name_columns(so_matrix *grid, so_error *error)
{
    so_arena arena = {0};
    size_t *node_of = SO_TAKE(&arena, grid->row_count, size_t);
    grid->has_column = SO_TAKE(&arena, grid->row_count, bool);
    bool ok = !arena.failed || so_fail_memory(error);
    for (size_t column = 0; ok && column < grid->column_count; column++) {
        size_t node = so_network_find_node(grid->parsed->ids, so_column_label(grid, column));
        grid->columns[column].node = node;
        if (node != SO_NOT_FOUND)
            grid->has_column[node] = true;
    }
    ok = ok && match_loosely(grid, node_of, error);
    for (size_t column = 0; ok && column < grid->column_count; column++) {
        const so_row *header = grid->layout->header;
        const char *label = so_column_label(grid, column);
        if (so_column_is_node(grid, column) && grid->columns[column].node == SO_NOT_FOUND)
            ok =
                so_check_row_name(grid->source, header, label, error) &&
                so_parsed_id(grid->parsed, label, header->line, &grid->columns[column].node, error);
    }
    so_arena_free(&arena);
    return ok;
}

static bool name_by_label(so_matrix *grid, so_error *error)
{
    bool has_repeat = false;
    for (size_t row = 0; row < grid->row_count; row++) {
        so_matrix_row *named = &grid->rows[row];
        if (!so_parsed_id(grid->parsed, row_label(grid, row), named->line, &named->node, error))
            return false;
        if (named->node != row && !has_repeat)
            so_note(error, "%s:%zu: warning: a second row is labelled '%.60s'; both are that node",
                    grid->parsed->input->name, named->line, row_label(grid, row));
        has_repeat |= named->node != row;
    }
    return name_columns(grid, error);
}

bool so_name_matrix(so_matrix *grid, so_error *error)
{
    const so_matrix_layout *layout = grid->layout;
    if (sides_agree(grid))
        return name_by_place(grid, error);
    if (layout->header && layout->has_row_labels)
        return name_by_label(grid, error);
    if (grid->has_gap)
        return so_fail_draft(grid->parsed, 0, error,
                             "the matrix lacks labels and has blank rows, so its rows cannot be "
                             "counted; write 0 in its blank cells");
    return grid->parsed->options->format == SO_READ_MATRIX
               ? name_by_place(grid, error)
               : so_fail_draft(grid->parsed, 0, error,
                               "these %zu rows of %zu numbers could be a matrix or an edge list; "
                               "give --format matrix or --format edges",
                               grid->row_count, grid->column_count);
}
