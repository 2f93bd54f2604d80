#include "formats/table/edge-list/edge-layout.h"

#include "formats/table/edge-list/edge-header.h"
#include "formats/table/edge-list/guess-columns.h"
#include "formats/table/headings.h"

enum { COLUMNS_SHOWN = 6 };

static const char *heading_of(const so_edge_layout *layout, size_t column)
{
    return so_cell(&layout->headings, column);
}

/* Without a header, `columns target,source,type` may list the roles in the file's order. */
static bool take_roles_in_order(const so_columns *columns, so_edge_layout *layout)
{
    size_t listed[SO_EDGE_ROLES];
    memcpy(listed, layout->column, sizeof listed);
    for (size_t place = 0; place <= SO_ROLE_TYPE; place++) {
        size_t role = so_heading_rank(columns->given[place], "source|target|weight|type");
        if (role != SO_NOT_FOUND)
            listed[role] = place;
        else if (so_role_is_chosen(columns, (so_role)place))
            return false;
    }
    memcpy(layout->column, listed, sizeof listed);
    return true;
}

static size_t find_chosen(const so_columns *columns, const so_edge_layout *layout, so_role role)
{
    size_t column = so_column_by_number(columns, role);
    if (column == SO_NOT_FOUND)
        column = so_column_by_heading(&layout->headings, columns, role);
    if (column == SO_NOT_FOUND && layout->subheader)
        column = so_column_by_heading(layout->subheader, columns, role);
    if (column == SO_NOT_FOUND && layout->subheader)
        column = so_column_by_heading(layout->header, columns, role);
    return column;
}

static bool take_chosen(const so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                        so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    if (!layout->header && columns->in_order && take_roles_in_order(columns, layout))
        return true;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_ELECTRICAL; role++) {
        if (!so_role_is_chosen(columns, role))
            continue;
        size_t column = find_chosen(columns, layout, role);
        if (column == SO_NOT_FOUND || so_column_is_taken(layout, column))
            return so_fail_parsed(parsed, rows->sample->line, error,
                                  "there is no column '%s' to be the %s; `columns` takes a heading "
                                  "or a number from 1, and each column once",
                                  columns->given[role], so_role_names[role]);
        layout->column[role] = column;
    }
    return true;
}

/* A heading that is known only word by word needs the data to agree: "synapse number" may count
 * synapses or number them, and "sink" may be true or false. */
static bool data_agrees(const so_columns *columns, const so_edge_layout *layout, so_role role,
                        size_t column)
{
    if (so_role_rank(columns, role, heading_of(layout, column)) < SO_RANK_BY_WORDS)
        return true;
    if (column >= layout->width)
        return false;
    const so_column_profile *profile = &layout->profile[column];
    if (role != SO_ROLE_WEIGHT)
        return profile->holds != SO_HOLDS_TRUTH_VALUES && !profile->has_fractions;
    return profile->holds == SO_HOLDS_NUMBERS && !(profile->counts_rows && profile->rows > 3);
}

static void take_headed(const so_columns *columns, so_edge_layout *layout)
{
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_ELECTRICAL; role++) {
        if (so_role_is_chosen(columns, role))
            continue;
        size_t column = so_column_by_heading(&layout->headings, columns, role);
        if (column != SO_NOT_FOUND && !so_column_is_taken(layout, column) &&
            data_agrees(columns, layout, role, column))
            layout->column[role] = column;
    }
    bool has[SO_ROLES] = {0};
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        has[role] = layout->column[role] != SO_NOT_FOUND;
    so_choose_weights(columns, has);
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (!has[role])
            layout->column[role] = SO_NOT_FOUND;
}

static size_t find_term(const so_edge_layout *layout, so_term term)
{
    for (size_t column = 0; column < layout->width; column++)
        if (so_is_term(heading_of(layout, column), term) && !so_column_is_taken(layout, column))
            return column;
    return SO_NOT_FOUND;
}

static void take_networks(so_edge_layout *layout)
{
    size_t network = find_term(layout, SO_TERM_NETWORK);
    size_t replicate = find_term(layout, SO_TERM_REPLICATE);
    if (network != SO_NOT_FOUND && replicate != SO_NOT_FOUND &&
        layout->profile[replicate].is_all_whole) {
        layout->network = network;
        layout->replicate = replicate;
    }
}

/* A column of words such as "electrical" gives the types, whatever its heading. */
static void take_types_by_content(const so_columns *columns, so_edge_layout *layout)
{
    size_t headed = layout->column[SO_ROLE_TYPE];
    if (*columns->given[SO_ROLE_TYPE] || layout->column[SO_ROLE_ELECTRICAL] != SO_NOT_FOUND ||
        (headed != SO_NOT_FOUND &&
         (headed >= layout->width || layout->profile[headed].holds != SO_HOLDS_TEXT)))
        return;
    for (size_t column = 0; column < layout->width; column++)
        if (layout->profile[column].holds == SO_HOLDS_TYPES &&
            layout->profile[column].has_special_type && !so_column_is_taken(layout, column)) {
            layout->column[SO_ROLE_TYPE] = column;
            return;
        }
}

static bool have_same_cells(const so_rows *rows, size_t column, size_t other)
{
    for (size_t i = rows->next; i < rows->sample_count; i++)
        if (strcmp(so_cell(&rows->sample[i], column), so_cell(&rows->sample[i], other)) != 0)
            return false;
    return true;
}

/* pandas reads a heading that repeats as "pre.1". */
static bool repeats_heading(const char *later, const char *heading)
{
    size_t length = strlen(heading);
    return strncmp(later, heading, length) == 0 &&
           (!later[length] || strcmp(later + length, ".1") == 0);
}

/* A later column that has the heading of this role's, and other cells; or SO_NOT_FOUND. */
static size_t find_namesake(const so_rows *rows, const so_edge_layout *layout, so_role role)
{
    size_t column = layout->column[role];
    const char *heading = heading_of(layout, column);
    for (size_t other = column + 1; *heading && other < layout->headings.count; other++)
        if (repeats_heading(heading_of(layout, other), heading) &&
            !so_column_is_taken(layout, other) && !have_same_cells(rows, column, other))
            return other;
    return SO_NOT_FOUND;
}

static bool check_one_table(const so_parsed_graph *parsed, const so_rows *rows,
                            const so_edge_layout *layout, so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    size_t source = find_namesake(rows, layout, SO_ROLE_SOURCE);
    size_t target = find_namesake(rows, layout, SO_ROLE_TARGET);
    if (source != SO_NOT_FOUND && target != SO_NOT_FOUND &&
        !so_role_is_chosen(columns, SO_ROLE_SOURCE))
        return so_fail_parsed(parsed, layout->headings.line, error,
                              "two lists of edges stand side by side; choose one with `columns "
                              "%zu,%zu` or `columns %zu,%zu`",
                              layout->column[SO_ROLE_SOURCE] + 1,
                              layout->column[SO_ROLE_TARGET] + 1, source + 1, target + 1);
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_WEIGHT; role++) {
        size_t other = find_namesake(rows, layout, role);
        if (other != SO_NOT_FOUND && !so_role_is_chosen(columns, role))
            so_parsed_warn(parsed, layout->headings.line, error,
                           "two columns are headed %s, and the first was taken; give `columns "
                           "%s=%zu` or `columns %s=%zu`",
                           so_name_column(layout, layout->column[role]).text, so_role_names[role],
                           layout->column[role] + 1, so_role_names[role], other + 1);
    }
    return true;
}

/* Beside a list on the right, the weight and the type are those of its own side. */
static void follow_chosen_list(const so_columns *columns, const so_rows *rows,
                               so_edge_layout *layout)
{
    size_t first_source = so_find_column(&layout->headings, SO_SOURCE_HEADINGS);
    size_t source = layout->column[SO_ROLE_SOURCE];
    if (first_source >= source ||
        !repeats_heading(heading_of(layout, source), heading_of(layout, first_source)))
        return;
    for (so_role role = SO_ROLE_WEIGHT; role <= SO_ROLE_ELECTRICAL; role++) {
        size_t column = layout->column[role];
        if (column == SO_NOT_FOUND || column > source || so_role_is_chosen(columns, role))
            continue;
        size_t beside = column + source - first_source;
        bool is_repeated = repeats_heading(heading_of(layout, beside), heading_of(layout, column));
        layout->column[role] = is_repeated ? beside : find_namesake(rows, layout, role);
    }
}

/* By its words, by its heading, or as a flag such as "is upstream". */
static bool gives_direction(const so_edge_layout *layout, size_t column)
{
    const so_column_profile *profile = &layout->profile[column];
    const char *heading = heading_of(layout, column);
    if (profile->holds == SO_HOLDS_NOTHING || profile->holds == SO_HOLDS_TYPES ||
        column == layout->column[SO_ROLE_SOURCE] || column == layout->column[SO_ROLE_TARGET])
        return false;
    bool is_flag = profile->holds == SO_HOLDS_TRUTH_VALUES ||
                   (profile->is_all_whole && profile->distinct == 2 && profile->has_zero &&
                    !so_column_is_taken(layout, column));
    return profile->has_directions || so_is_term(heading, SO_TERM_DIRECTION) ||
           (is_flag && so_has_term(heading, SO_TERM_SIDE_OF_PARTNER));
}

/* Tables of a cell's partners have a column that says which of the two is presynaptic. Where the
 * headings call one the source, that column may only say how the row was found. */
static bool check_one_direction(const so_parsed_graph *parsed, const so_edge_layout *layout,
                                so_error *error)
{
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    size_t column = 0;
    while (column < layout->width && !gives_direction(layout, column))
        column++;
    if (column == layout->width || parsed->options->undirected ||
        so_role_is_chosen(&parsed->options->columns, SO_ROLE_SOURCE))
        return true;
    if (so_end_in_heading(heading_of(layout, source)) == SO_NO_END)
        return so_fail_parsed(parsed, layout->first_line, error,
                              "%s says which way each row runs, so neither column is always the "
                              "source; save the rows of one direction, and give `columns %zu,%zu` "
                              "or `columns %zu,%zu`",
                              so_name_column(layout, column).text, source + 1, target + 1,
                              target + 1, source + 1);
    if (layout->profile[column].distinct > 1)
        so_parsed_warn(parsed, 0, error,
                       "%s may say which way each row runs, but %s was taken as the source of all; "
                       "if it is, give `columns source=%zu`",
                       so_name_column(layout, column).text, so_name_column(layout, source).text,
                       source + 1);
    return true;
}

/* Under the usual headings for the ends, only a known heading makes a column the weight. */
static bool has_usual_ends(const so_columns *columns, const so_edge_layout *layout)
{
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_TARGET; role++) {
        size_t column = layout->column[role];
        if (column == SO_NOT_FOUND ||
            (!so_role_is_chosen(columns, role) &&
             so_role_rank(columns, role, heading_of(layout, column)) >= SO_RANK_BY_WORDS))
            return false;
    }
    bool is_stacked_matrix = layout->headings.count == 3 && strcmp(heading_of(layout, 2), "0") == 0;
    return !is_stacked_matrix;
}

static bool find_columns(const so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                         so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    if (!take_chosen(parsed, rows, layout, error))
        return false;
    take_headed(columns, layout);
    take_networks(layout);
    bool is_usual = has_usual_ends(columns, layout);
    if ((layout->column[SO_ROLE_SOURCE] == SO_NOT_FOUND ||
         layout->column[SO_ROLE_TARGET] == SO_NOT_FOUND) &&
        !so_guess_ends(parsed, rows, layout, error))
        return false;
    if (!check_one_direction(parsed, layout, error))
        return false;
    follow_chosen_list(columns, rows, layout);
    if (layout->header)
        take_types_by_content(columns, layout);
    if (!is_usual && !so_guess_other_columns(parsed, rows, layout, error))
        return false;
    layout->grouping = find_term(layout, SO_TERM_GROUPING);
    return check_one_table(parsed, rows, layout, error);
}

static void limit_width(const so_rows *rows, so_edge_layout *layout)
{
    size_t usual = layout->usual_width;
    if (!layout->header) {
        layout->most = usual;
        /* A last column of numbers that comes and goes is the sign of an unquoted decimal comma. */
        if (usual <= layout->width && !so_column_is_taken(layout, usual - 1) &&
            layout->profile[usual - 1].holds == SO_HOLDS_NUMBERS)
            layout->least = usual;
        return;
    }
    /* Blank headings at the end count, unless what is under them may be half a number. */
    size_t written = rows->sample_written[layout->header - rows->sample] + layout->shift;
    layout->most = layout->headings.count;
    if (layout->most >= layout->width || layout->most != layout->column[SO_ROLE_WEIGHT] + 1 ||
        layout->profile[layout->most].holds != SO_HOLDS_NUMBERS ||
        layout->profile[layout->most].is_all_numbers)
        layout->most = rows->separator ? SO_MAX(written, layout->most) : SIZE_MAX;
}

bool so_find_edge_layout(so_parsed_graph *parsed, so_rows *rows, so_edge_layout *layout,
                         so_error *error)
{
    *layout = (so_edge_layout){.index = SO_NOT_FOUND,
                               .network = SO_NOT_FOUND,
                               .replicate = SO_NOT_FOUND,
                               .most = SIZE_MAX};
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        layout->column[role] = SO_NOT_FOUND;
    if (!so_read_edge_header(parsed, rows, layout, error))
        return false;
    if (rows->next == rows->sample_count)
        return so_fail_parsed(parsed, 0, error, "it has a header but no edges");
    layout->usual_width = so_usual_width(rows, rows->next);
    /* One more, for what may stand under a blank last heading. */
    size_t width = SO_MAX(layout->usual_width, layout->header ? layout->headings.count + 1 : 0);
    layout->width = SO_MIN(width, SO_COLUMNS_PROFILED);
    for (size_t column = 0; column < layout->width; column++)
        layout->profile[column] = so_profile_column(rows, rows->next, column);
    layout->first_line = (layout->header ? layout->header : &rows->sample[rows->next])->line;
    if (!find_columns(parsed, rows, layout, error))
        return false;
    if (!parsed->options->columns.any)
        limit_width(rows, layout);
    return true;
}

static void say_ignored(so_parsed_graph *parsed, const so_edge_layout *layout)
{
    size_t width = layout->header ? layout->headings.count : layout->width;
    for (size_t column = 0, shown = 0; column < width && shown <= COLUMNS_SHOWN; column++) {
        if (so_column_is_taken(layout, column) && column != layout->index)
            continue;
        so_put(&parsed->account, shown++ ? ", " : "; ignored ");
        so_put(&parsed->account,
               shown > COLUMNS_SHOWN ? "and more" : so_name_column(layout, column).text);
    }
}

void so_say_edge_layout(so_parsed_graph *parsed, const so_rows *rows, const so_edge_layout *layout)
{
    so_parsed_say(parsed, "edge list (%s)", rows->kind);
    if (layout->first_line > rows->sample->line)
        so_parsed_say(parsed, "skipped what stands above line %zu", layout->first_line);
    if (layout->subheader)
        so_parsed_say(parsed, "a header of two rows");
    so_parsed_say(parsed, "%s", layout->header ? "" : "no header, ");
    bool has_weight = false;
    for (size_t role = 0; role < SO_EDGE_ROLES; role++) {
        if (layout->column[role] == SO_NOT_FOUND)
            continue;
        so_put_format(&parsed->account, "%s%s %s", role ? ", " : "", so_role_names[role],
                      so_name_column(layout, layout->column[role]).text);
        has_weight |= role >= SO_ROLE_WEIGHT && role != SO_ROLE_TYPE;
    }
    say_ignored(parsed, layout);
    if (!has_weight)
        so_parsed_say(parsed, "no weight column, so each is 1 (`columns weight=COLUMN` picks one)");
}
