/* Finding the header of an edge list. */
#include "formats/table/edge-list/edge-layout.h"

#include "base/number.h"

enum { LONG_ID = 5, LONGEST_ACRONYM = 4 };

static const char LOWER_CASE[] = "abcdefghijklmnopqrstuvwxyz";

size_t so_column_for_role(const so_row *headings, const so_columns *columns, so_role role)
{
    uint64_t number;
    if (so_parse_count(columns->given[role], &number) && number > 0)
        return number - 1;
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

/* The column that a row would give a role by its heading, if it were the header. */
static size_t headed_column(const so_row *row, const so_columns *columns, so_role role)
{
    size_t column = so_column_for_role(row, columns, role);
    const char *heading = so_cell(row, column);
    bool is_headed = !so_is_number(columns->given[role]) || so_is_role_heading(heading);
    return is_headed ? column : SO_NOT_FOUND;
}

/* Whether one of two cells of a row is a source or a target below the row at `index`, as no heading
 * is. A repeat of both does not count, since files that were joined repeat their header. */
static bool names_edge_below(const so_rows *rows, const so_row *row, size_t index, size_t source,
                             size_t target)
{
    const char *from = so_cell(row, source), *to = so_cell(row, target);
    while (++index < rows->sample_count) {
        const char *first = so_cell(&rows->sample[index], source),
                   *second = so_cell(&rows->sample[index], target);
        if (*from && *to &&
            ((strcmp(from, first) == 0) != (strcmp(to, second) == 0) ||
             (strcmp(from, to) != 0 && (strcmp(from, second) == 0 || strcmp(to, first) == 0))))
            return true;
    }
    return false;
}

static bool names_both_ends(const so_rows *rows, size_t index, const so_columns *columns,
                            bool *is_sure)
{
    const so_row *row = &rows->sample[index], *next = row + (index + 1 < rows->sample_count);
    size_t source = headed_column(row, columns, SO_ROLE_SOURCE);
    size_t target = source == SO_NOT_FOUND ? source : headed_column(row, columns, SO_ROLE_TARGET);
    /* "Edges from worm to fly" is a title. */
    if (target == SO_NOT_FOUND ||
        (rows->separator == ' ' && row->count != next->count && row->count + 1 != next->count))
        return false;
    bool has_weight = headed_column(row, columns, SO_ROLE_WEIGHT) != SO_NOT_FOUND;
    *is_sure = has_weight || columns->any || strpbrk(row->cell[source], LOWER_CASE) ||
               strlen(row->cell[source]) > LONGEST_ACRONYM;
    if (!has_weight && !columns->any &&
        (names_edge_below(rows, row, index, source, target) ||
         (index > 0 && names_edge_below(rows, row - 1, index, source, target))))
        return false;
    /* "pre,post,3" may be an edge, but "pre,post,0" is how pandas heads a stacked matrix. */
    return has_weight || !so_has_number(row) || row->count > 4 ||
           (index == 0 && strcmp(row->cell[row->count - 1], "0") == 0);
}

size_t so_find_edge_header(const so_rows *rows, const so_columns *columns, bool *is_sure)
{
    size_t last = rows->is_typed ? 1 : SO_MIN(rows->sample_count, SO_LAST_HEADER_ROW);
    for (size_t i = 0; i < last; i++)
        if (names_both_ends(rows, i, columns, is_sure)) {
            /* A row of group names may say "Pre" and "Post" too. */
            bool is_group =
                i + 1 < last && names_both_ends(rows, i + 1, columns, &(bool){0}) &&
                so_filled_cells(&rows->sample[i]) < so_filled_cells(&rows->sample[i + 1]);
            return i + is_group;
        }
    return SO_NOT_FOUND;
}

/* Whether two cells are words for nodes, or a pair such as "Region 1" and "Region 2", while the
 * name below them is of another sort. */
static bool head_two_ends(const char *first, const char *second, const char *below)
{
    if (strlen(first) < 2 || strncmp(first, below, 3) == 0)
        return false;
    if (so_is_plain_heading(first) && so_is_plain_heading(second))
        return !so_is_plain_heading(below) ||
               (!strpbrk(first, SO_DIGITS) && strpbrk(below, SO_DIGITS));
    return (so_are_counterparts(first, second) || so_are_counterparts(second, first)) &&
           strlen(first) >= strlen("roi1") && (strpbrk(first, LOWER_CASE) || strpbrk(first, " _"));
}

/* The evidence that the first row is a header in words that we do not know, and not an edge. A
 * header shows by being unlike the rows below it. */
static double evidence_for_header(const so_rows *rows, const so_columns *columns)
{
    size_t index = rows->next;
    so_row row = rows->sample[index];
    bool has_more = index + 1 < rows->sample_count,
         recurs = names_edge_below(rows, &row, index, 0, 1);
    const so_row *next = &rows->sample[index + has_more];
    /* pandas heads unnamed columns 0,1,2, which over numbers could as well be an edge. */
    if (has_more && so_counts_from(&row, 0)) {
        if (!*row.cell[0] || so_is_text(next->cell[0]) || so_is_text(so_cell(next, 1)))
            return SO_CLEAR_LEAD;
        if (columns->any || *rows->comments || row.count < 2 + (size_t)(rows->separator == ' '))
            return SO_RULED_OUT;
        bool is_whole_network = rows->sampled_all && names_edge_below(rows, next, index + 1, 0, 1);
        return !recurs && (strlen(next->cell[0]) >= LONG_ID || is_whole_network) ? 1 : -1;
    }
    row.count -= row.count > 2 && strcmp(row.cell[row.count - 1], "0") == 0; /* a stacked matrix */
    if (recurs && headed_column(&row, columns, SO_ROLE_SOURCE) != SO_NOT_FOUND &&
        headed_column(&row, columns, SO_ROLE_TARGET) != SO_NOT_FOUND && !so_has_number(&row))
        return strpbrk(row.cell[0], LOWER_CASE) ? 1 : -1;
    bool is_over_index = !*row.cell[0] && *next->cell[0];
    if (so_has_number(&row) || (recurs && !is_over_index))
        return SO_RULED_OUT;
    bool is_header =
        is_over_index || so_has_word_over_numbers(rows, index) || so_has_row_names(rows, index) ||
        head_two_ends(row.cell[0], so_cell(&row, 1), next->cell[0]) ||
        (has_more && strlen(row.cell[0]) > 1 && so_is_one_of(row.cell[0], SO_NODE_HEADINGS));
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_WEIGHT; role++)
        is_header |= headed_column(&row, columns, role) != SO_NOT_FOUND;
    return is_header ? SO_CLEAR_LEAD : SO_RULED_OUT;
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
    if (index + 1 >= rows->sample_count || so_has_number(row) ||
        names_edge_below(rows, row, index, source, target))
        return false;
    const char *from = so_cell(row, source), *to = so_cell(row, target);
    return (!has_letter_or_digit(from) && !has_letter_or_digit(to)) ||
           (strcmp(from, to) == 0 &&
            (so_heads_nodes(from) || so_is_one_of(from, SO_TERM_DATA_TYPE))) ||
           (so_has_word_over_numbers(rows, index) &&
            (so_find_column(row, SO_NODE_HEADINGS) != SO_NOT_FOUND ||
             so_column_for_role(row, &(so_columns){0}, SO_ROLE_WEIGHT) != SO_NOT_FOUND));
}

/* A heading of the upper row spans the blanks to its right, as a merged cell does. */
static char *join_headings(so_arena *arena, const so_row *upper, const so_row *lower, size_t column)
{
    size_t start = column;
    while (start > 0 && !*so_cell(upper, start))
        start--;
    const char *above = so_cell(upper, start), *below = so_cell(lower, column);
    bool stands_alone = column + 1 >= lower->count || *so_cell(upper, column + 1);
    if (start == column &&
        (!has_letter_or_digit(below) || (stands_alone && so_is_role_heading(above))))
        below = "";
    else if (so_is_role_heading(below) || !has_letter_or_digit(below))
        above = "";
    size_t size = strlen(above) + strlen(below) + 2;
    char *joined = SO_TAKE(arena, size, char);
    if (joined)
        snprintf(joined, size, "%s%s%s", above, *above && *below ? " " : "", below);
    return joined;
}

bool so_read_edge_header(so_edge_layout *layout, so_error *error)
{
    so_rows *rows = layout->rows;
    const so_columns *columns = &layout->parsed->options->columns;
    size_t index = rows->is_typed ? 0 : so_find_edge_header(rows, columns, &(bool){0});
    rows->next = index == SO_NOT_FOUND ? so_count_titles(rows) : index;
    const so_row *header = layout->first = &rows->sample[rows->next];
    if (index == SO_NOT_FOUND) {
        so_readings readings = {0};
        so_offer_reading(&readings, 0, false, "it is an edge (`columns 1,2%s`)",
                         header->count > 2 ? ",3" : "");
        so_offer_reading(&readings, evidence_for_header(rows, columns), true,
                         "it is a header (give the columns other headings)");
        so_settle_readings(&readings, SO_WARN_OF_RIVAL, rows->input->name, header->line,
                           "the first row is like a header, but could name nodes", error);
        if (!readings.best.choice)
            return true;
    }
    layout->header = header;
    size_t shift = so_has_row_names(rows, rows->next++);
    if (index != SO_NOT_FOUND && !shift && !rows->is_typed &&
        is_subheader(rows, rows->next, so_column_for_role(header, columns, SO_ROLE_SOURCE),
                     so_column_for_role(header, columns, SO_ROLE_TARGET)))
        layout->subheader = &rows->sample[rows->next++];
    const so_row *lower = layout->subheader;
    size_t count = SO_MAX(header->count, lower ? lower->count : 0);
    char **cell = SO_TAKE(&rows->arena, count + 1, char *);
    if (cell)
        cell[0] = SO_TAKE(&rows->arena, 1, char); /* the blank over R's row names */
    for (size_t column = 0; cell && column < count; column++)
        cell[column + shift] =
            lower ? join_headings(&rows->arena, header, lower, column) : header->cell[column];
    layout->headings = (so_row){cell, count + shift, header->line};
    return !rows->arena.failed || so_fail_memory(error);
}
