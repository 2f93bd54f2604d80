#include "formats/table/matrix/matrix.h"

#include "base/number.h"
#include "formats/readings.h"
#include "formats/table/rows.h"

#include <stdlib.h>

static bool is_square(const so_matrix *matrix)
{
    return matrix->rows.count == matrix->columns.count;
}

static so_numbering numbering_of(const so_matrix *matrix, const so_matrix_side *side)
{
    if (!side->has_labels)
        return SO_NOT_NUMBERED;
    so_numbering first = so_numbering_of(so_matrix_label(matrix, side, 0), 0);
    for (size_t i = 1; first != SO_NOT_NUMBERED && i < side->count; i++)
        if (so_numbering_of(so_matrix_label(matrix, side, i), i) != first)
            return SO_NOT_NUMBERED;
    return first;
}

static bool has_names(const so_matrix *matrix, const so_matrix_side *side)
{
    return side->has_labels && numbering_of(matrix, side) == SO_NOT_NUMBERED;
}

static bool check_labels(const so_matrix *matrix, const so_matrix_side *side, so_error *error)
{
    for (size_t i = 0; side->has_labels && i < side->count; i++) {
        const char *label = so_matrix_label(matrix, side, i);
        if (!so_check_one_line(label, error) || !so_check_name(label, error))
            return so_parsed_locate(matrix->parsed, side->place[i].line, error);
    }
    return true;
}

/* Row i and column i are one node, named by the labels of `named` as far as it has any, or else by
 * the options' list. Nodes are told apart by their place, so two may share a name. */
static bool name_by_place(so_matrix *matrix, const so_matrix_side *named, so_error *error)
{
    so_parsed_graph *parsed = matrix->parsed;
    for (size_t i = 0, node; i < SO_MAX(matrix->rows.count, matrix->columns.count); i++) {
        char id[SO_NUMBER_SIZE];
        so_format_count(id, i + 1);
        const char *name = named ? "" : parsed->options->node_names[i];
        size_t line = named && i < named->count ? named->place[i].line : 0;
        if (named && i < named->count)
            name = so_matrix_label(matrix, named, i);
        bool ok;
        if (named && !named->has_labels)
            ok = so_parsed_id(parsed, id, line, &node, error);
        else
            ok = so_parsed_declare(parsed, id, line, &node, error) &&
                 so_parsed_describe(parsed, node, SO_ROLE_NAME, name, line, error);
        if (!ok)
            return false;
    }
    return true;
}

/* The list names each node of a square matrix, or else the rows and then the columns. */
static bool name_from_list(so_matrix *matrix, so_error *error)
{
    so_parsed_graph *parsed = matrix->parsed;
    size_t count = parsed->options->node_name_count, rows = matrix->rows.count;
    if (count != rows + (is_square(matrix) ? 0 : matrix->columns.count))
        return so_fail_parsed(parsed, 0, error,
                              "the matrix is %zu by %zu, but `names` lists %zu; list one name for "
                              "each %s",
                              rows, matrix->columns.count, count,
                              is_square(matrix) ? "row" : "row, and then one for each column");
    parsed->used_names = true;
    if (is_square(matrix))
        return name_by_place(matrix, NULL, error);
    for (size_t i = 0; i < count; i++) {
        so_matrix_place *place =
            i < rows ? &matrix->rows.place[i] : &matrix->columns.place[i - rows];
        if (!so_parsed_id(parsed, parsed->options->node_names[i], 0, &place->node, error))
            return false;
    }
    return true;
}

/* Gives a column the row that has its label. Failing that, it gives it the row whose label folds
 * the same, if there is just one and it has no column yet. */
static bool match_columns(so_matrix *matrix, so_error *error)
{
    const so_network *ids = matrix->parsed->ids;
    so_matrix_side *columns = &matrix->columns;
    so_arena arena = {0};
    so_names folded = {0};
    so_text scratch = {0};
    size_t *node_of = SO_TAKE(&arena, matrix->rows.count, size_t);
    bool *has_column = SO_TAKE(&arena, matrix->rows.count, bool),
         ok = !arena.failed || so_fail_memory(error);
    for (size_t i = 0; ok && i < columns->count; i++) {
        columns->place[i].node = so_network_find_node(ids, so_matrix_label(matrix, columns, i));
        if (columns->place[i].node != SO_NOT_FOUND)
            has_column[columns->place[i].node] = true;
    }
    for (size_t node = 0, index; ok && node < so_network_node_count(ids); node++) {
        size_t known = folded.count;
        if ((ok = so_names_add(&folded, so_fold_label(&scratch, so_network_node_name(ids, node)),
                               &index, error)))
            node_of[index] = index == known && !has_column[node] ? node : SO_NOT_FOUND;
    }
    for (size_t i = 0; ok && i < columns->count; i++) {
        size_t index =
            so_names_find(&folded, so_fold_label(&scratch, so_matrix_label(matrix, columns, i)));
        if (columns->place[i].node != SO_NOT_FOUND || index == SO_NOT_FOUND)
            continue;
        columns->place[i].node = node_of[index];
        matrix->respelled += node_of[index] != SO_NOT_FOUND;
        node_of[index] = SO_NOT_FOUND;
    }
    so_names_free(&folded);
    so_text_free(&scratch);
    so_arena_free(&arena);
    return ok;
}

/* Makes a node for each row, or for each column that has none, and warns of a label that repeats.
 */
static bool add_labelled(so_matrix *matrix, so_matrix_side *side, so_error *error)
{
    bool *is_seen = calloc(matrix->labels.count, sizeof *is_seen), is_rows = side == &matrix->rows;
    bool ok = is_seen || so_fail_memory(error);
    for (size_t i = 0, repeats = 0; ok && i < side->count; i++) {
        so_matrix_place *place = &side->place[i];
        const char *label = so_matrix_label(matrix, side, i);
        if (is_seen[place->label] && repeats++ == 0)
            so_parsed_warn(matrix->parsed, place->line, error,
                           "a second %s is labelled '%.60s'; both are that node, so "
                           "if the labels repeat for two sides or kinds, make them differ",
                           is_rows ? "row" : "column", label);
        is_seen[place->label] = true;
        if (is_rows || place->node == SO_NOT_FOUND)
            ok = so_parsed_id(matrix->parsed, label, place->line, &place->node, error);
    }
    free(is_seen);
    return ok;
}

static bool name_by_label(so_matrix *matrix, so_error *error)
{
    so_parsed_graph *parsed = matrix->parsed;
    bool ok = add_labelled(matrix, &matrix->rows, error) && match_columns(matrix, error);
    size_t shared = 0, in_place = 0, stray = 0, count = matrix->columns.count;
    for (size_t i = 0; ok && i < count; i++) {
        size_t node = matrix->columns.place[i].node;
        shared += node != SO_NOT_FOUND;
        in_place += is_square(matrix) && node == matrix->rows.place[i].node;
        stray = node == SO_NOT_FOUND ? i : stray;
    }
    ok = ok && add_labelled(matrix, &matrix->columns, error);
    if (!ok || parsed->options->format == SO_READ_MATRIX)
        return ok;
    bool is_unrelated = shared == 0 && !matrix->is_headed && !matrix->is_numeric;
    if (is_unrelated && parsed->edge_count == 0)
        return so_fail_parsed(parsed, 0, error,
                              "it is neither an edge list nor a matrix of weights");
    /* Where all labels that match are in the same places, the others may be misspelt. */
    bool is_misspelt = in_place == shared && 2 * shared >= count && shared < count;
    so_readings readings = {0};
    so_offer_reading(&readings, 0, 0, "they are different nodes (`format matrix`)");
    so_offer_reading(&readings, is_unrelated || is_misspelt ? 0 : SO_RULED_OUT, 1,
                     "they are the same nodes (label both sides alike)");
    char cause[160];
    snprintf(cause, sizeof cause, "columns such as '%.40s' do not match rows such as '%.40s'",
             so_matrix_label(matrix, &matrix->columns, stray),
             so_matrix_label(matrix, &matrix->rows, is_square(matrix) ? stray : 0));
    return so_settle_readings(&readings, SO_WARN_OF_RIVAL, parsed->input->name, 0, cause, error);
}

static bool labels_agree(const so_matrix *matrix)
{
    for (size_t i = 0; i < matrix->rows.count; i++)
        if (!so_is_same_label(so_matrix_label(matrix, &matrix->columns, i),
                              so_matrix_label(matrix, &matrix->rows, i), i))
            return false;
    return true;
}

/* One side of a square matrix may have only the numbers that pandas or R gave it, and then the
 * other side names both. Numbers that are labels on that side too may have been meant. */
static bool name_with_numbered_side(so_matrix *matrix, const so_matrix_side *numbered,
                                    const so_matrix_side *other, so_error *error)
{
    so_numbering numbering = numbering_of(matrix, numbered);
    size_t shared = 0, loops = 0;
    for (size_t i = 0; i < other->count; i++) {
        const char *label = so_matrix_label(matrix, other, i);
        size_t place = strtoul(label + strcspn(label, SO_DIGITS), NULL, 10) -
                       (numbering != SO_NUMBERED_FROM_ZERO);
        shared += place < numbered->count && numbered->place[place].label == other->place[i].label;
    }
    for (size_t e = 0; numbering == SO_NUMBERED_WITH_PREFIX && e < matrix->parsed->edge_count; e++)
        loops += matrix->parsed->edges[e].source == matrix->parsed->edges[e].target;
    bool by_place =
        shared == 0 || (!matrix->is_headed && shared < other->count &&
                        (numbering == SO_NUMBERED_FROM_ZERO || 2 * shared <= other->count));
    const char *which = numbered == &matrix->rows ? "rows" : "columns";
    bool is_doubtful = shared > 0 ? shared < other->count || !matrix->is_headed : loops > 0;
    so_readings readings = {0};
    so_offer_reading(&readings, by_place ? SO_CLEAR_LEAD - is_doubtful : 0, true,
                     "the labels of the %s only count them (copy the other labels over them)",
                     which);
    so_offer_reading(&readings, by_place ? 0 : SO_CLEAR_LEAD - is_doubtful, false,
                     "those of the %s are names (put both sides in one order)", which);
    so_settle_readings(&readings, SO_WARN_OF_RIVAL, matrix->parsed->input->name, 0,
                       "one side of the matrix is numbered", error);
    if (!by_place)
        return name_by_label(matrix, error);
    so_parsed_say(matrix->parsed, "the %s are only numbered, so the other labels name both", which);
    return name_by_place(matrix, other, error);
}

static bool name_square(so_matrix *matrix, so_error *error)
{
    const so_matrix_side *rows = &matrix->rows, *columns = &matrix->columns;
    if (!rows->has_labels)
        return name_by_place(matrix, columns, error);
    if (!columns->has_labels || labels_agree(matrix))
        return name_by_place(matrix, rows, error);
    so_numbering of_rows = numbering_of(matrix, rows), of_columns = numbering_of(matrix, columns);
    if (of_rows == of_columns)
        return name_by_label(matrix, error);
    return of_rows > of_columns ? name_with_numbered_side(matrix, rows, columns, error)
                                : name_with_numbered_side(matrix, columns, rows, error);
}

static bool name_oblong(so_matrix *matrix, so_error *error)
{
    so_parsed_graph *parsed = matrix->parsed;
    const so_matrix_side *rows = &matrix->rows, *columns = &matrix->columns;
    bool has_labels = rows->has_labels && columns->has_labels;
    /* Rows that follow the columns, and stop early, are the sign of a file that lost its end. */
    if (has_labels && rows->count < columns->count && !matrix->is_numeric && labels_agree(matrix) &&
        columns->place[rows->count].label != columns->place[0].label &&
        parsed->options->format != SO_READ_MATRIX)
        so_parsed_warn(parsed, 0, error,
                       "the matrix has no row for '%.40s' or any later column; check that the file "
                       "is whole, and if they are only targets, give `format matrix`",
                       so_matrix_label(matrix, columns, rows->count));
    if (has_labels && (matrix->is_headed || has_names(matrix, rows) || has_names(matrix, columns)))
        return name_by_label(matrix, error);
    if (!has_labels && matrix->has_blank_rows)
        return so_fail_parsed(parsed, 0, error,
                              "the matrix lacks labels and has blank rows, so its rows cannot be "
                              "counted; write 0 in its blank cells");
    if (!has_labels && parsed->options->format != SO_READ_MATRIX)
        return so_fail_parsed(parsed, 0, error,
                              "the matrix is %zu by %zu, so it is not known which row and column "
                              "are one node; name the rows, and then the columns, with `names "
                              "FILE`%s",
                              rows->count, columns->count,
                              matrix->is_numeric ? ""
                                                 : ", or give `format edges` if it lists edges");
    so_parsed_warn(parsed, 0, error,
                   "the matrix is %zu by %zu, and the first row and the first column were taken as "
                   "one node, and so on; if they are two kinds of node, label both sides, or list "
                   "the rows and then the columns with `names FILE`",
                   rows->count, columns->count);
    if (has_labels)
        return name_by_label(matrix, error);
    return name_by_place(matrix, rows->has_labels ? rows : columns, error);
}

bool so_name_matrix(so_matrix *matrix, so_error *error)
{
    if (!check_labels(matrix, &matrix->rows, error) ||
        !check_labels(matrix, &matrix->columns, error))
        return false;
    if (matrix->parsed->options->node_names && !has_names(matrix, &matrix->rows) &&
        !has_names(matrix, &matrix->columns))
        return name_from_list(matrix, error);
    return is_square(matrix) ? name_square(matrix, error) : name_oblong(matrix, error);
}
