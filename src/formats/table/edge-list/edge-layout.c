#include "formats/table/edge-list/edge-layout.h"

#include "base/number.h"
#include "formats/table/headings.h"

enum { LAST_HEADER_ROW = 32, MOST_COLUMNS = 64, MOST_SPARE = 4, COLUMNS_SHOWN = 6 };

static const char REMEDY[] = "choose them with --columns SOURCE,TARGET,WEIGHT, by name or number";

static size_t column_by_heading(const so_row *row, const so_columns *columns, so_role role)
{
    size_t best = SO_NOT_FOUND, best_rank = SO_NOT_FOUND;
    for (size_t column = 0; column < row->count; column++) {
        size_t rank = so_role_rank(columns, role, row->cell[column]);
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

/* The column that the user gave by number, or SO_NOT_FOUND. */
static size_t column_by_number(const so_columns *columns, so_role role)
{
    uint64_t number;
    return so_parse_count(columns->given[role], &number) && number > 0 ? number - 1 : SO_NOT_FOUND;
}

static bool names_both_ends(const so_rows *rows, size_t index, const so_columns *columns)
{
    const so_row *row = &rows->sample[index], *next = row + (index + 1 < rows->sample_count);
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_TARGET; role++) {
        size_t column = column_by_number(columns, role);
        if (column == SO_NOT_FOUND
                ? column_by_heading(row, columns, role) == SO_NOT_FOUND
                : !so_is_one_of(so_cell(row, column), SO_SOURCE_HEADINGS "|" SO_TARGET_HEADINGS))
            return false;
    }
    /* "Edges from worm to fly" is a title, and "pre,post,3" is an edge. */
    if (rows->separator == ' ' && row->count != next->count && row->count + 1 != next->count)
        return false;
    return !so_has_number(row) || column_by_heading(row, columns, SO_ROLE_WEIGHT) != SO_NOT_FOUND ||
           row->count > 4;
}

size_t so_find_edge_header(const so_rows *rows, const so_columns *columns)
{
    size_t last = SO_MIN(rows->sample_count, LAST_HEADER_ROW);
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

/* A node may well be called C or S, so such words are only PERHAPS_TYPES. */
typedef enum { EMPTY, NUMBERS, TYPES, PERHAPS_TYPES, TEXT } content;

static content content_of_cell(const char *cell)
{
    so_meaning meaning = so_type_meaning(cell);
    if (!*cell || so_is_number(cell))
        return *cell ? NUMBERS : EMPTY;
    if (meaning == SO_MEANS_UNKNOWN || so_is_missing(cell))
        return TEXT;
    return strlen(cell) > 3 ? TYPES : PERHAPS_TYPES;
}

/* What a column mostly holds in the rows that remain in the sample. */
static content content_of(const so_rows *rows, size_t column)
{
    size_t count[TEXT + 1] = {0};
    for (size_t i = rows->next; i < rows->sample_count; i++)
        count[content_of_cell(so_cell(&rows->sample[i], column))]++;
    size_t filled = rows->sample_count - rows->next - count[EMPTY];
    size_t types = count[TYPES] + count[PERHAPS_TYPES];
    if (2 * count[NUMBERS] >= filled)
        return filled ? NUMBERS : EMPTY;
    if (count[TYPES] > 0 && 2 * types >= filled)
        return TYPES;
    return 2 * types > filled ? PERHAPS_TYPES : TEXT;
}

/* The number of cells that most of the rows that remain in the sample have. */
static size_t usual_width(const so_rows *rows)
{
    size_t width = 0, most = 0;
    for (size_t i = rows->next; i < rows->sample_count; i++) {
        size_t same = 0;
        for (size_t j = rows->next; j < rows->sample_count; j++)
            same += rows->sample[j].count == rows->sample[i].count;
        if (same > most) {
            most = same;
            width = rows->sample[i].count;
        }
    }
    return width;
}

static bool is_taken(const so_edge_layout *layout, size_t column)
{
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (layout->column[role] == column)
            return true;
    return false;
}

static bool recurs_as_name(const so_rows *rows, const char *name)
{
    for (size_t i = rows->next + 1; *name && i < rows->sample_count; i++)
        if (strcmp(so_cell(&rows->sample[i], 0), name) == 0 ||
            strcmp(so_cell(&rows->sample[i], 1), name) == 0)
            return true;
    return false;
}

/* A header in words that we do not know has text where the rows below it have numbers. */
static bool starts_with_header(const so_rows *rows, const so_columns *columns)
{
    const so_row *first = &rows->sample[rows->next];
    if (so_counts_from_zero(first) && rows->next + 1 < rows->sample_count)
        return !*first->cell[0] || content_of_cell(first[1].cell[0]) >= TYPES;
    if (!*first->cell[0] && *first[rows->next + 1 < rows->sample_count].cell[0] &&
        !so_has_number(first))
        return true; /* the blank stands over R's row names, or pandas' index */
    if (so_has_number(first) || recurs_as_name(rows, so_cell(first, 0)) ||
        recurs_as_name(rows, so_cell(first, 1)))
        return false;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_WEIGHT; role++)
        if (column_by_heading(first, columns, role) != SO_NOT_FOUND)
            return true;
    for (size_t column = 0; column < SO_MIN(first->count, MOST_COLUMNS); column++)
        if (*first->cell[column] && !so_is_missing(first->cell[column]) &&
            content_of(rows, column) == NUMBERS)
            return true;
    return so_has_row_names(rows, rows->next) ||
           (first->count == 2 && strcmp(first->cell[0], "V1") == 0 &&
            strcmp(first->cell[1], "V2") == 0);
}

static void find_header(so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout)
{
    const so_columns *columns = &parsed->options->columns;
    size_t header = so_find_edge_header(rows, columns);
    bool has_header = header != SO_NOT_FOUND;
    if (has_header)
        rows->next = header;
    while (!has_header && rows->next + 1 < rows->sample_count && rows->next < LAST_HEADER_ROW &&
           so_filled_cells(&rows->sample[rows->next]) == 1)
        rows->next++;
    if (rows->next > 0)
        so_parsed_say(parsed, "skipped what stands above line %zu", rows->sample[rows->next].line);
    if (!has_header && !starts_with_header(rows, columns))
        return;
    layout->shift = so_has_row_names(rows, rows->next);
    layout->header = &rows->sample[rows->next++];
}

/* Without a header, --columns target,source,type may list the roles in the file's order. */
static bool take_roles_in_order(const so_columns *columns, so_edge_layout *layout)
{
    so_edge_layout listed = *layout;
    for (size_t place = 0; place <= SO_ROLE_TYPE; place++) {
        size_t role = so_heading_rank(columns->given[place], "source|target|weight|type");
        if (role != SO_NOT_FOUND)
            listed.column[role] = place;
        else if (so_role_is_chosen(columns, (so_role)place))
            return false;
    }
    *layout = listed;
    return true;
}

static bool take_named(so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                       so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    if (!layout->header && columns->in_order && take_roles_in_order(columns, layout))
        return true;
    for (int pass = 0; pass < 2; pass++)
        for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_ELECTRICAL; role++) {
            if (so_role_is_chosen(columns, role) != (pass == 0))
                continue; /* what the user chose goes first */
            size_t column = column_by_number(columns, role);
            if (column == SO_NOT_FOUND && layout->header) {
                column = column_by_heading(layout->header, columns, role);
                column += column == SO_NOT_FOUND ? 0 : layout->shift;
            }
            if (pass == 0 && (column == SO_NOT_FOUND || is_taken(layout, column)))
                return so_fail_parsed(parsed, rows->sample->line, error,
                                      "there is no column '%s' to be the %s; --columns takes a "
                                      "heading or a number from 1, and each column once",
                                      columns->given[role], so_role_names[role]);
            if (!is_taken(layout, column))
                layout->column[role] = column;
        }
    return true;
}

static void choose_weights(const so_columns *columns, so_edge_layout *layout)
{
    bool has[SO_ROLES] = {0};
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        has[role] = layout->column[role] != SO_NOT_FOUND;
    so_choose_weights(columns, has);
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (!has[role])
            layout->column[role] = SO_NOT_FOUND;
}

/* The first two columns of names are the ends, and the next column of numbers is the weight.
 * Returns false if the rest make that doubtful. */
static bool guess_columns(const so_rows *rows, const so_columns *columns, so_edge_layout *layout)
{
    size_t *column = layout->column, spare_text = 0, spare = 0;
    bool has_index = layout->shift || (layout->header && !*layout->header->cell[0]);
    for (size_t at = has_index, width = usual_width(rows); at < SO_MIN(width, MOST_COLUMNS); at++) {
        content holds = content_of(rows, at);
        if (holds == PERHAPS_TYPES)
            holds = column[SO_ROLE_TARGET] == SO_NOT_FOUND ? TEXT : TYPES;
        so_role role = holds == TYPES                           ? SO_ROLE_TYPE
                       : column[SO_ROLE_SOURCE] == SO_NOT_FOUND ? SO_ROLE_SOURCE
                       : column[SO_ROLE_TARGET] == SO_NOT_FOUND ? SO_ROLE_TARGET
                                                                : SO_ROLE_WEIGHT;
        if (holds == EMPTY || is_taken(layout, at))
            continue;
        if (role == SO_ROLE_WEIGHT && holds == TEXT)
            spare_text += column[SO_ROLE_WEIGHT] == SO_NOT_FOUND;
        else if (column[role] == SO_NOT_FOUND && !*columns->given[role])
            column[role] = at;
        else
            spare++;
    }
    if (spare > MOST_SPARE && !columns->any)
        return false; /* it may be a matrix that was not recognised */
    return spare_text == 0 || columns->any ||
           (column[SO_ROLE_WEIGHT] != SO_NOT_FOUND &&
            content_of(rows, column[SO_ROLE_SOURCE]) == content_of(rows, column[SO_ROLE_TARGET]));
}

static bool find_columns(so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                         so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    if (!take_named(parsed, rows, layout, error))
        return false;
    choose_weights(columns, layout);
    bool has_source = layout->column[SO_ROLE_SOURCE] != SO_NOT_FOUND;
    bool has_target = layout->column[SO_ROLE_TARGET] != SO_NOT_FOUND;
    if (has_source && has_target)
        return true;
    size_t line = (layout->header ? layout->header : &rows->sample[rows->next])->line;
    if (layout->header && has_source != has_target)
        return so_fail_parsed(parsed, line, error, "no column has a known heading for the %s; %s",
                              has_source ? "target" : "source", REMEDY);
    if (!guess_columns(rows, columns, layout))
        return so_fail_parsed(parsed, line, error, "it is not clear what the columns hold; %s",
                              REMEDY);
    return layout->column[SO_ROLE_TARGET] != SO_NOT_FOUND ||
           so_fail_parsed(parsed, line, error,
                          "an edge needs a source and a target, but there are not two columns of "
                          "names; if the separator is unusual, give --separator");
}

static void say_column(so_parsed_graph *parsed, const so_edge_layout *layout, size_t column)
{
    const char *heading = layout->header ? so_cell(layout->header, column - layout->shift) : "";
    if (*heading)
        so_put_format(&parsed->account, "'%.40s'", heading);
    else
        so_put_format(&parsed->account, "column %zu", column + 1);
}

static void say_columns(so_parsed_graph *parsed, const so_edge_layout *layout, size_t width)
{
    so_parsed_say(parsed, "%s", layout->header ? "" : "no header, ");
    bool has_weight = false;
    for (size_t role = 0; role < SO_EDGE_ROLES; role++) {
        if (layout->column[role] == SO_NOT_FOUND)
            continue;
        so_put_format(&parsed->account, "%s%s ", role ? ", " : "", so_role_names[role]);
        say_column(parsed, layout, layout->column[role]);
        has_weight |= role >= SO_ROLE_WEIGHT && role != SO_ROLE_TYPE;
    }
    for (size_t column = 0, shown = 0; column < width && shown <= COLUMNS_SHOWN; column++) {
        if (is_taken(layout, column))
            continue;
        so_put(&parsed->account, shown++ ? ", " : "; ignored ");
        if (shown > COLUMNS_SHOWN)
            so_put(&parsed->account, "and more");
        else
            say_column(parsed, layout, column);
    }
    if (!has_weight)
        so_parsed_say(parsed, "no weight column, so each is 1 (--columns weight=COLUMN picks one)");
}

bool so_find_edge_layout(so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout,
                         so_error *error)
{
    *layout = (so_edge_layout){.most = SIZE_MAX};
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        layout->column[role] = SO_NOT_FOUND;
    find_header(parsed, rows, layout);
    if (rows->next == rows->sample_count)
        return so_fail_parsed(parsed, 0, error, "it has a header but no edges");
    if (!find_columns(parsed, rows, layout, error))
        return false;
    size_t width = layout->header ? layout->header->count + layout->shift : usual_width(rows);
    if (!parsed->options->columns.any) {
        layout->most = width;
        /* A last column of numbers that comes and goes is the sign of an unquoted decimal comma. */
        if (!layout->header && !is_taken(layout, width - 1) &&
            content_of(rows, width - 1) == NUMBERS)
            layout->least = width;
    }
    say_columns(parsed, layout, width);
    return true;
}
