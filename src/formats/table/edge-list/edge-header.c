#include "formats/table/edge-list/edge-header.h"

#include "base/number.h"
#include "formats/registry.h"
#include "formats/table/headings.h"

enum { LONG_ID = 5, WIDEST_SQUARE_EDGE_LIST = 3 };

static const char LOWER_CASE[] = "abcdefghijklmnopqrstuvwxyz";

size_t so_column_by_heading(const so_row *headings, const so_columns *columns, so_role role)
{
    size_t best = SO_NOT_FOUND, best_rank = SO_NOT_FOUND;
    for (size_t column = 0; column < headings->count; column++) {
        size_t rank = so_role_rank(columns, role, headings->cell[column]);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

size_t so_column_by_number(const so_columns *columns, so_role role)
{
    uint64_t number;
    return so_parse_count(columns->given[role], &number) && number > 0 ? number - 1 : SO_NOT_FOUND;
}

static bool names_an_end(const char *heading)
{
    return so_end_rank(heading, SO_SOURCE_END) != SO_NOT_FOUND ||
           so_end_rank(heading, SO_TARGET_END) != SO_NOT_FOUND;
}

/* The column that a row would give an end, if it were the header; or SO_NOT_FOUND. */
static size_t end_column(const so_row *row, const so_columns *columns, so_role role)
{
    size_t column = so_column_by_number(columns, role);
    if (column == SO_NOT_FOUND)
        return so_column_by_heading(row, columns, role);
    return names_an_end(so_cell(row, column)) ? column : SO_NOT_FOUND;
}

/* PRE and POST are regions of the brain too. These three tell such names from headings. */

static bool names_later_edges(const so_rows *rows, size_t index, size_t source, size_t target)
{
    const char *from = rows->sample[index].cell[source], *to = rows->sample[index].cell[target];
    for (size_t i = index + 1; i < rows->sample_count; i++) {
        const char *first = so_cell(&rows->sample[i], source);
        const char *second = so_cell(&rows->sample[i], target);
        if ((strcmp(first, from) == 0) != (strcmp(second, to) == 0) || strcmp(first, to) == 0 ||
            strcmp(second, from) == 0)
            return true;
    }
    return false;
}

/* Whether one of two cells starts a later row of numbers, while the other does too or is the
 * corner. */
static bool labels_later_rows(const so_rows *rows, size_t index, size_t column, size_t other)
{
    char *const *cell = rows->sample[index].cell;
    bool has_first = column == 0, has_other = other == 0;
    for (size_t i = index + 1; i < rows->sample_count; i++) {
        const so_row *row = &rows->sample[i];
        if (row->count <= WIDEST_SQUARE_EDGE_LIST || so_is_text(row->cell[1]))
            continue;
        has_first |= strcmp(row->cell[0], cell[column]) == 0;
        has_other |= strcmp(row->cell[0], cell[other]) == 0;
    }
    return has_first && has_other;
}

/* Whether the rows below make a square, beside up to two labels, with a zero to each row. */
static bool tops_square_with_zeros(const so_rows *rows, size_t index, size_t source)
{
    size_t below = rows->sample_count - index - 1, width = rows->sample[index].count, zeros = 0;
    if (width <= WIDEST_SQUARE_EDGE_LIST || below > width ||
        (rows->sampled_all && below + 2 < width))
        return false;
    for (size_t i = index + 1; i < rows->sample_count; i++)
        for (size_t column = 0; column < rows->sample[i].count; column++) {
            double value;
            bool is_number = so_parse_real(rows->sample[i].cell[column], &value);
            if (column == source && !is_number)
                return false;
            zeros += is_number && value == 0;
        }
    return zeros >= below;
}

static bool are_names(const so_rows *rows, size_t index, size_t source, size_t target)
{
    const so_row *row = &rows->sample[index];
    bool is_capitals = !strpbrk(row->cell[source], LOWER_CASE) && strlen(row->cell[source]) <= 4;
    return labels_later_rows(rows, index, source, target) ||
           (is_capitals && (names_later_edges(rows, index, source, target) ||
                            tops_square_with_zeros(rows, index, source)));
}

static bool names_both_ends(const so_rows *rows, size_t index, const so_columns *columns)
{
    const so_row *row = &rows->sample[index], *next = row + (index + 1 < rows->sample_count);
    size_t source = end_column(row, columns, SO_ROLE_SOURCE);
    size_t target = source == SO_NOT_FOUND ? source : end_column(row, columns, SO_ROLE_TARGET);
    if (target == SO_NOT_FOUND)
        return false;
    /* "Edges from worm to fly" is a title. */
    if (rows->separator == ' ' && row->count != next->count && row->count + 1 != next->count)
        return false;
    if (so_column_by_heading(row, columns, SO_ROLE_WEIGHT) != SO_NOT_FOUND)
        return true;
    if (!columns->any && are_names(rows, index, source, target))
        return false;
    /* "pre,post,3" may be an edge, but "pre,post,0" is how pandas heads a stacked matrix. */
    return !so_has_number(row) || row->count > 4 ||
           (index == 0 && strcmp(row->cell[row->count - 1], "0") == 0);
}

size_t so_find_edge_header(const so_rows *rows, const so_columns *columns)
{
    size_t last = SO_MIN(rows->sample_count, SO_LAST_HEADER_ROW);
    for (size_t i = 0; i < last; i++)
        if (names_both_ends(rows, i, columns)) {
            /* A row of group names may say "Pre" and "Post" too. */
            bool is_group =
                i + 1 < last && names_both_ends(rows, i + 1, columns) &&
                so_filled_cells(&rows->sample[i]) < so_filled_cells(&rows->sample[i + 1]);
            return i + is_group;
        }
    return SO_NOT_FOUND;
}

/* Whether a row has a word in a column where the rows below it have numbers. */
static bool has_word_over_numbers(const so_rows *rows, size_t index)
{
    const so_row *row = &rows->sample[index];
    for (size_t column = 0; column < SO_MIN(row->count, SO_COLUMNS_PROFILED); column++)
        if (so_is_text(row->cell[column]) && !so_is_spreadsheet_error(row->cell[column]) &&
            so_profile_column(rows, index + 1, column).holds == SO_HOLDS_NUMBERS)
            return true;
    return false;
}

static bool ends_recur(const so_rows *rows, size_t index)
{
    return so_cell_recurs(rows, index, 0) || so_cell_recurs(rows, index, 1);
}

/* pandas heads unnamed columns 0,1,2, which over numbers could as well be an edge. It is taken for
 * the header where 0 and 1 are plainly not among the nodes. */
static bool is_numbered_header(const so_parsed_graph *parsed, const so_rows *rows, so_error *error)
{
    size_t first = rows->next;
    const so_row *row = &rows->sample[first];
    if (!*row->cell[0] || so_is_text(row[1].cell[0]) || so_is_text(so_cell(row + 1, 1)))
        return true;
    if (parsed->options->columns.any || *rows->comments || row->count < 2 ||
        (rows->separator == ' ' && row->count == 2))
        return false;
    bool is_header = !ends_recur(rows, first) &&
                     (strlen(row[1].cell[0]) >= LONG_ID ||
                      (rows->sampled_all && so_count_shared_names(rows, first + 1, 0, 1) > 0));
    so_parsed_warn(parsed, row->line, error,
                   "the row counts from 0, as pandas heads columns that have no names, and was "
                   "taken as %s; if it is a header, remove it, and if it is an edge, give "
                   "`columns 1,2%s`",
                   is_header ? "a header" : "an edge", row->count > 2 ? ",3" : "");
    return is_header;
}

static bool is_said_of_an_end(const char *heading)
{
    return so_is_term(heading, SO_TERM_ANONYMOUS_END) || so_is_term(heading, SO_TERM_CELL) ||
           so_is_term(heading, SO_TERM_PARTNER);
}

/* As "Region 1" and "Region 2" do, unless the names below start with "Region" too. */
static bool heads_two_ends(const so_rows *rows, size_t index)
{
    const so_row *row = &rows->sample[index];
    const char *first = row->cell[0], *second = so_cell(row, 1);
    if (strlen(first) > 1 && is_said_of_an_end(first) && is_said_of_an_end(second))
        return *first != *row[1].cell[0] || !so_is_term(row[1].cell[0], SO_TERM_ANONYMOUS_END);
    if (so_has_term(first, SO_TERM_CELL) && so_has_term(second, SO_TERM_CELL) &&
        !so_has_term(row[1].cell[0], SO_TERM_CELL))
        return true;
    if (!so_are_counterparts(first, second) && !so_are_counterparts(second, first))
        return false;
    if (so_end_in_heading(first) != SO_NO_END)
        return true;
    for (size_t i = index + 1; i < rows->sample_count; i++)
        if (strncmp(rows->sample[i].cell[0], first, 3) == 0)
            return false;
    return strlen(first) >= strlen("roi1") && (strpbrk(first, LOWER_CASE) || strpbrk(first, " _"));
}

/* A header in words that we do not know shows by being unlike the rows below it. */
static bool starts_with_header(const so_parsed_graph *parsed, const so_rows *rows, so_error *error)
{
    size_t index = rows->next;
    const so_row *first = &rows->sample[index];
    bool has_more = index + 1 < rows->sample_count;
    if (has_more && so_counts_from_zero(first))
        return is_numbered_header(parsed, rows, error);
    /* pandas heads the values of a stacked matrix 0. */
    so_row words = *first;
    words.count -= words.count > 2 && strcmp(words.cell[words.count - 1], "0") == 0;
    if (so_has_number(&words))
        return false;
    if (has_more && !*first->cell[0] && *first[1].cell[0])
        return true; /* the blank stands over R's row names, or pandas' index */
    if (ends_recur(rows, index))
        return false;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_WEIGHT; role++)
        if (so_column_by_heading(first, &parsed->options->columns, role) != SO_NOT_FOUND)
            return true;
    return has_more &&
           (has_word_over_numbers(rows, index) || so_has_row_names(rows, index) ||
            heads_two_ends(rows, index) ||
            (so_is_one_of(first->cell[0], SO_NODE_HEADINGS) && strlen(first->cell[0]) > 1));
}

static bool has_letter_or_digit(const char *text)
{
    for (; *text; text++)
        if ((unsigned char)*text >= '0' && !strchr(":=_|", *text))
            return true;
    return false;
}

/* A second row of the header says more of each column, or gives its unit or its type of data. */
static bool is_subheader(const so_rows *rows, size_t index, size_t source, size_t target)
{
    const so_row *row = &rows->sample[index];
    if (index + 1 >= rows->sample_count || so_has_number(row))
        return false;
    const char *from = so_cell(row, source), *to = so_cell(row, target);
    if (!has_letter_or_digit(from) && !has_letter_or_digit(to))
        return true;
    if (so_cell_recurs(rows, index, source) || so_cell_recurs(rows, index, target))
        return false;
    if (strcmp(from, to) == 0 && (so_heads_nodes(from) || so_is_term(from, SO_TERM_DATA_TYPE)))
        return true;
    bool has_heading = false;
    for (size_t column = 0; column < row->count; column++)
        has_heading |= so_weight_rank(row->cell[column]) != SO_NOT_FOUND ||
                       so_is_one_of(row->cell[column], SO_NODE_HEADINGS);
    return has_heading && has_word_over_numbers(rows, index);
}

static bool has_role(const char *heading)
{
    static const so_columns none;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_ELECTRICAL; role++)
        if (so_role_rank(&none, role, heading) != SO_NOT_FOUND)
            return true;
    return false;
}

/* A heading of the upper row spans the blanks to its right, as a merged cell does. */
static char *join_headings(so_arena *arena, const so_row *upper, const so_row *lower, size_t column)
{
    size_t start = column;
    while (start > 0 && !*so_cell(upper, start))
        start--;
    const char *above = so_cell(upper, start), *below = so_cell(lower, column);
    bool stands_alone =
        start == column && (column + 1 >= lower->count || *so_cell(upper, column + 1));
    if (start == column && (!has_letter_or_digit(below) || (stands_alone && has_role(above))))
        below = "";
    else if (has_role(below) || !has_letter_or_digit(below))
        above = "";
    size_t size = strlen(above) + strlen(below) + 2;
    char *joined = SO_TAKE(arena, size, char);
    if (joined)
        snprintf(joined, size, "%s%s%s", above, *above && *below ? " " : "", below);
    return joined;
}

static bool make_headings(so_rows *rows, so_edge_layout *layout, so_error *error)
{
    const so_row *header = layout->header, *subheader = layout->subheader;
    size_t count = SO_MAX(header->count, subheader ? subheader->count : 0);
    char **cell = SO_TAKE(&rows->arena, count + 1, char *);
    if (cell)
        cell[0] = SO_TAKE(&rows->arena, 1, char);
    for (size_t column = 0; cell && column < count; column++)
        cell[column + layout->shift] = subheader
                                           ? join_headings(&rows->arena, header, subheader, column)
                                           : header->cell[column];
    layout->headings = (so_row){cell, count + layout->shift, header->line};
    return !rows->arena.failed || so_fail_memory(error);
}

static bool is_title(const so_rows *rows, size_t index)
{
    const so_row *row = &rows->sample[index];
    return index + 1 < rows->sample_count && index < SO_LAST_HEADER_ROW &&
           so_filled_cells(row) == 1;
}

bool so_read_edge_header(const so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout,
                         so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    size_t index = so_find_edge_header(rows, columns);
    bool names_ends = index != SO_NOT_FOUND;
    if (names_ends)
        rows->next = index;
    while (!names_ends && is_title(rows, rows->next))
        rows->next++;
    if (!names_ends && !starts_with_header(parsed, rows, error))
        return true;
    const so_row *header = &rows->sample[rows->next];
    layout->header = header;
    layout->shift = so_has_row_names(rows, rows->next++);
    if (names_ends && !layout->shift &&
        is_subheader(rows, rows->next, end_column(header, columns, SO_ROLE_SOURCE),
                     end_column(header, columns, SO_ROLE_TARGET)))
        layout->subheader = &rows->sample[rows->next++];
    return make_headings(rows, layout, error);
}
