/* Adjacency matrices. Until the last row is read, an edge holds the places of its row and its
 * column, since only then is it known which labels name the same node. */
#include "formats/table/matrix/matrix.h"

#include "formats/limits.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

static bool widen(so_matrix *grid, size_t count, size_t line, so_error *error)
{
    if (count > SO_NODE_LIMIT)
        return so_fail_draft(grid->parsed, line, error, "there are over %d nodes", SO_NODE_LIMIT);
    if (!SO_RESERVE(grid->columns, grid->column_capacity, count + 1, error))
        return false;
    for (; grid->column_count < count; grid->column_count++) {
        const char *label = so_column_label(grid, grid->column_count);
        bool is_total = label && so_is_total(label);
        grid->columns[grid->column_count] = (so_matrix_column){.is_total = is_total};
        grid->totals += is_total;
    }
    return true;
}

static bool read_weight(so_matrix *grid, const so_row *row, size_t column, double *weight,
                        so_error *error)
{
    const char *cell = row->cell[column + grid->layout->first_column];
    *weight = 0;
    if (!cell[0] || (cell[0] == '0' && !cell[1]))
        return true;
    if (!(cell[0] >= '0' && cell[0] <= '9') && so_is_missing(cell)) {
        grid->missing++;
        return true;
    }
    return so_cell_real(cell, "weight", &grid->parsed->decimal, weight, error) ||
           so_fail_draft(grid->parsed, row->line, error, "in column %zu, %s",
                         column + grid->layout->first_column + 1, error->message);
}

static bool is_sum(double value, double sum)
{
    return fabs(value - sum) <= 1e-6 * fabs(sum);
}

/* Under no label there may stand the row's label again, or its total. */
static bool check_margin(so_matrix *grid, const so_row *row, size_t column, double sum,
                         so_error *error)
{
    const char *cell = row->cell[column + grid->layout->first_column];
    double value;
    if (!so_is_number(cell) || (grid->layout->has_row_labels &&
                                strcmp(cell, row->cell[grid->layout->first_column - 1]) == 0))
        return true;
    return read_weight(grid, row, column, &value, error) &&
           (value == 0 || is_sum(value, sum) ||
            so_fail_draft(grid->parsed, row->line, error,
                          "column %zu holds %s, but has no label; label it or remove it",
                          column + grid->layout->first_column + 1, cell));
}

static bool read_weights(so_matrix *grid, const so_row *row, so_error *error)
{
    double weight, sum = 0;
    for (size_t column = 0; column + grid->layout->first_column < row->count; column++) {
        const char *label = so_column_label(grid, column);
        if (label && !*label) {
            if (!check_margin(grid, row, column, sum, error))
                return false;
            continue;
        }
        if (grid->columns[column].is_total)
            continue;
        if (!read_weight(grid, row, column, &weight, error))
            return false;
        sum += weight;
        grid->columns[column].sum += weight;
        so_edge edge = {grid->row_count - 1, column, weight, SO_UNTYPED};
        if (weight != 0 && !so_parsed_add(grid->parsed, edge, false, error))
            return false;
    }
    return true;
}

/* Whether the row holds the labels of the columns again, as the last row of a large table may. */
static bool repeats_labels(const so_matrix *grid, const so_row *row, const char *label)
{
    size_t same = 0, filled = 0;
    bool any_text = !*label || !so_is_number(label);
    for (size_t at = grid->layout->first_column; grid->layout->header && at < row->count; at++) {
        filled += *row->cell[at] != '\0';
        same +=
            *row->cell[at] &&
            strcasecmp(row->cell[at], so_column_label(grid, at - grid->layout->first_column)) == 0;
        if (filled > 8 && same == 0)
            break;
    }
    return any_text && 2 * same > filled;
}

/* A row with no label may hold totals or remarks, but no weights. */
static bool check_unlabelled(so_matrix *grid, const so_row *row, so_error *error)
{
    bool has_sums = false;
    for (size_t column = 0; column + grid->layout->first_column < row->count; column++) {
        const char *label = so_column_label(grid, column);
        double value;
        if (!so_is_number(row->cell[column + grid->layout->first_column]) || (label && !*label) ||
            grid->columns[column].is_total)
            continue;
        if (!read_weight(grid, row, column, &value, error))
            return false;
        if (!is_sum(value, grid->columns[column].sum))
            return so_fail_draft(grid->parsed, row->line, error,
                                 "the row holds weights, but has no label; label it or remove it");
        has_sums = true;
    }
    ++*(has_sums ? &grid->totals : &grid->remarks);
    return true;
}

static bool is_headed_total(const so_matrix *grid, const so_row *row)
{
    for (size_t column = SO_MIN(grid->layout->first_column, row->count); column-- > 0;)
        if (*row->cell[column])
            return so_is_total(row->cell[column]);
    return false;
}

static bool add_row(so_matrix *grid, const so_row *row, const char *label, so_error *error)
{
    if (grid->row_count >= SO_NODE_LIMIT)
        return so_fail_draft(grid->parsed, row->line, error, "there are over %d nodes",
                             SO_NODE_LIMIT);
    if ((label && !so_check_row_name(grid->source, row, label, error)) ||
        !SO_RESERVE(grid->rows, grid->row_capacity, grid->row_count + 1, error))
        return false;
    grid->has_gap |= grid->row_count > 0 && row->line > grid->rows[grid->row_count - 1].line + 1;
    so_matrix_row *added = &grid->rows[grid->row_count++];
    *added = (so_matrix_row){.line = row->line};
    return (!label || so_names_add(&grid->labels, label, &added->label, error)) &&
           read_weights(grid, row, error);
}

static bool is_column_label(const so_matrix *grid, const char *label)
{
    for (size_t column = 0; grid->layout->header && column < grid->column_count; column++)
        if (strcmp(so_column_label(grid, column), label) == 0)
            return true;
    return false;
}

static bool read_row(so_matrix *grid, const so_row *row, so_error *error)
{
    size_t first = grid->layout->first_column;
    if (!widen(grid, row->count - SO_MIN(first, row->count), row->line, error))
        return false;
    if (!grid->layout->has_row_labels)
        return add_row(grid, row, NULL, error);
    const char *label = so_cell(row, first - 1);
    if (is_headed_total(grid, row)) {
        grid->totals++;
        return true;
    }
    bool is_footnote = row->count == first && strchr(label, ' ') &&
                       (grid->remarks > 1000 || !is_column_label(grid, label));
    if (is_footnote || repeats_labels(grid, row, label)) {
        grid->remarks++;
        return true;
    }
    return *label ? add_row(grid, row, label, error) : check_unlabelled(grid, row, error);
}

static void describe(const so_matrix *grid)
{
    const so_matrix_layout *layout = grid->layout;
    so_parsed_graph *parsed = grid->parsed;
    size_t columns = 0;
    for (size_t column = 0; column < grid->column_count; column++)
        columns += so_column_is_node(grid, column);
    so_parsed_say(parsed, "%zu by %zu matrix (%s)", grid->row_count, columns, grid->source->kind);
    if (!layout->header && !layout->has_row_labels)
        so_parsed_say(parsed, "no labels, so the nodes are numbered from 1");
    so_parsed_say(parsed, "%s are sources%s", layout->columns_are_sources ? "columns" : "rows",
                  layout->is_headed ? ", as its headings say" : " (--transpose if not)");
    if (parsed->decimal == SO_DECIMAL_COMMA)
        so_parsed_say(parsed, "decimal commas");
    if (grid->totals)
        so_parsed_say(parsed, "skipped %zu line%s of totals", SO_COUNTED(grid->totals));
    if (grid->remarks)
        so_parsed_say(parsed, "skipped %zu row%s of labels or remarks", SO_COUNTED(grid->remarks));
    if (grid->respelled)
        so_parsed_say(parsed, "matched %zu column%s to a row despite case or zeros",
                      SO_COUNTED(grid->respelled));
    if (grid->missing)
        so_parsed_say(parsed, "took %zu missing value%s as no edge", SO_COUNTED(grid->missing));
}

static bool finish(so_matrix *grid, so_error *error)
{
    so_parsed_graph *parsed = grid->parsed;
    if (grid->row_count == 0 || grid->column_count == 0)
        return so_fail_draft(parsed, 0, error, "the matrix has no weights");
    if (!so_name_matrix(grid, error))
        return false;
    bool swaps = grid->layout->columns_are_sources;
    for (so_parsed_edge *edge = parsed->edges; edge && edge < parsed->edges + parsed->edge_count;
         edge++) {
        size_t row = grid->rows[edge->source].node, column = grid->columns[edge->target].node;
        so_parsed_set_ends(edge, swaps ? column : row, swaps ? row : column);
    }
    describe(grid);
    return so_parsed_complete(parsed, error);
}

static bool read_rows(so_matrix *grid, so_error *error)
{
    const so_matrix_layout *layout = grid->layout;
    so_rows *rows = grid->source;
    rows->next = layout->first_row;
    for (size_t i = rows->next; i < rows->sample_count; i++)
        for (size_t column = layout->first_column; column < rows->sample[i].count; column++)
            so_learn_decimal(rows->sample[i].cell[column], &grid->parsed->decimal);
    if (layout->header && !widen(grid, layout->header->count + layout->shift - layout->first_column,
                                 layout->header->line, error))
        return false;
    for (so_row row; so_rows_next(rows, &row, error);) {
        if (row.count == 0)
            return finish(grid, error);
        if (!read_row(grid, &row, error))
            return false;
    }
    return false;
}

bool so_read_matrix(so_parsed_graph *parsed, so_rows *rows, const so_matrix_layout *layout,
                    so_error *error)
{
    so_matrix grid = {.parsed = parsed, .source = rows, .layout = layout};
    bool ok = read_rows(&grid, error);
    so_names_free(&grid.labels);
    free(grid.rows);
    free(grid.columns);
    return ok;
}
