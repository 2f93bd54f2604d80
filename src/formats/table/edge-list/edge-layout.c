/* The columns of an edge list that the user or a known heading names. */
#include "formats/table/edge-list/edge-layout.h"

enum { COLUMNS_SHOWN = 6 };

/* Without a header, `columns target,source,type` may list the roles in the file's order. */
static bool take_roles_in_order(so_edge_layout *layout, const so_columns *columns)
{
    so_edge_layout listed = *layout;
    for (so_role place = SO_ROLE_SOURCE; place <= SO_ROLE_TYPE; place++) {
        size_t role = so_heading_rank(columns->given[place], "source|target|weight|type");
        if (role != SO_NOT_FOUND)
            listed.column[role] = place;
        else if (so_role_is_chosen(columns, place))
            return false;
    }
    *layout = listed;
    return true;
}

static bool take_chosen(so_edge_layout *layout, const so_columns *columns, so_error *error)
{
    if (!layout->header && columns->in_order && take_roles_in_order(layout, columns))
        return true;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_DIRECTED; role++) {
        if (!so_role_is_chosen(columns, role))
            continue;
        size_t column = so_column_for_role(&layout->headings, columns, role);
        for (int i = 0; i < 2 && column == SO_NOT_FOUND && layout->subheader; i++)
            column = so_column_for_role(layout->subheader - i, columns, role);
        if (column == SO_NOT_FOUND || so_column_is_taken(layout, column))
            return so_fail_parsed(layout->parsed, layout->rows->sample->line, error,
                                  "there is no column '%s' to be the %s; `columns` takes a heading "
                                  "or a number from 1, and each column once",
                                  columns->given[role], so_role_names[role]);
        layout->column[role] = column;
    }
    return true;
}

/* A heading that is known only word by word needs the data to agree: "synapse number" may count
 * synapses or number them, and "sink" may be true or false. */
static bool data_agrees(const so_edge_layout *layout, so_role role, size_t column)
{
    const so_column_profile *profile = &layout->profile[column];
    if (role != SO_ROLE_WEIGHT)
        return profile->holds != SO_HOLDS_TRUTH_VALUES && !profile->has_fractions;
    return profile->holds == SO_HOLDS_NUMBERS && !(profile->counts_rows && layout->height > 3);
}

/* Returns whether the ends are the user's, or have whole headings that we know. */
static bool take_headed(so_edge_layout *layout, const so_columns *columns)
{
    bool has[SO_ROLES] = {0}, has_usual_ends = true;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_DIRECTED; role++) {
        size_t column = so_column_for_role(&layout->headings, columns, role);
        bool is_chosen = so_role_is_chosen(columns, role);
        bool is_usual = so_role_rank(columns, role, so_heading(layout, column)) < SO_RANK_BY_WORDS;
        if (!is_chosen && column != SO_NOT_FOUND && !so_column_is_taken(layout, column) &&
            (is_usual || (column < layout->width && data_agrees(layout, role, column))))
            layout->column[role] = column;
        has[role] = layout->column[role] != SO_NOT_FOUND;
        has_usual_ends &= role > SO_ROLE_TARGET || (has[role] && (is_chosen || is_usual));
    }
    so_choose_weights(columns, has);
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        if (!has[role])
            layout->column[role] = SO_NOT_FOUND;
    return has_usual_ends;
}

/* A column of words such as "electrical" gives the types, whatever its heading. */
static void take_types_by_content(so_edge_layout *layout, const so_columns *columns)
{
    size_t headed = layout->column[SO_ROLE_TYPE];
    if (*columns->given[SO_ROLE_TYPE] || layout->column[SO_ROLE_ELECTRICAL] != SO_NOT_FOUND ||
        (headed != SO_NOT_FOUND &&
         (headed >= layout->width || layout->profile[headed].holds != SO_HOLDS_TEXT)))
        return;
    for (size_t column = layout->width; column-- > 0;)
        if (layout->profile[column].holds == SO_HOLDS_TYPES &&
            layout->profile[column].has_special_type && !so_column_is_taken(layout, column))
            layout->column[SO_ROLE_TYPE] = column;
}

static size_t find_term(const so_edge_layout *layout, const char *term)
{
    size_t column = so_find_column(&layout->headings, term);
    return column < layout->width && !so_column_is_taken(layout, column) ? column : SO_NOT_FOUND;
}

/* The other column that has this one's heading, or SO_NOT_FOUND. pandas reads a heading that
 * repeats as "pre.1". */
static size_t find_namesake(const so_edge_layout *layout, size_t column)
{
    const char *heading = so_heading(layout, column);
    for (size_t other = 0; *heading && other < layout->headings.count; other++) {
        const char *first = so_heading(layout, SO_MIN(column, other));
        const char *later = so_heading(layout, SO_MAX(column, other));
        size_t length = strlen(first);
        if (strncmp(later, first, length) == 0 &&
            (!later[length] || strcmp(later + length, ".1") == 0) &&
            !so_column_is_taken(layout, other) && !so_have_same_cells(layout, column, other))
            return other;
    }
    return SO_NOT_FOUND;
}

/* Headings that come twice give a second reading. If both ends do, two lists stand side by side. */
static bool weigh_namesakes(so_edge_layout *layout, const so_columns *columns, so_error *error)
{
    so_edge_layout other = *layout;
    size_t repeated = 0, ends_repeated = 0;
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_DIRECTED; role++) {
        size_t namesake = find_namesake(layout, layout->column[role]);
        if (namesake == SO_NOT_FOUND || (role > SO_ROLE_TARGET && so_role_is_chosen(columns, role)))
            continue;
        other.column[role] = namesake;
        repeated += role <= SO_ROLE_WEIGHT && !so_role_is_chosen(columns, role);
        ends_repeated += role <= SO_ROLE_TARGET;
    }
    if (ends_repeated == 2 && so_role_is_chosen(columns, SO_ROLE_SOURCE)) {
        /* The list on the right has the weight and the type of its own side. */
        if (other.column[SO_ROLE_SOURCE] < layout->column[SO_ROLE_SOURCE])
            for (so_role role = SO_ROLE_WEIGHT; role <= SO_ROLE_DIRECTED; role++)
                layout->column[role] = other.column[role];
        return true;
    }
    so_readings readings = {0};
    so_offer_reading(&readings, 0, 0, "the first counts (%s)", so_columns_setting(layout).text);
    so_offer_reading(&readings, repeated ? 0 : SO_RULED_OUT, 1, "the second does (%s)",
                     so_columns_setting(&other).text);
    return so_settle_readings(&readings, ends_repeated == 2 ? SO_REFUSE_RIVALS : SO_WARN_OF_RIVAL,
                              layout->rows->input->name, layout->first->line,
                              ends_repeated == 2 ? "two lists of edges stand side by side"
                                                 : "two columns have one heading",
                              error);
}

/* By its words, by its heading, or as a flag such as "is upstream". */
static bool gives_direction(const so_edge_layout *layout, size_t column)
{
    const so_column_profile *profile = &layout->profile[column];
    const char *heading = so_heading(layout, column);
    if (profile->holds == SO_HOLDS_NOTHING || profile->holds == SO_HOLDS_TYPES ||
        column == layout->column[SO_ROLE_SOURCE] || column == layout->column[SO_ROLE_TARGET])
        return false;
    bool is_flag = profile->holds == SO_HOLDS_TRUTH_VALUES ||
                   (profile->is_all_whole && profile->distinct == 2 && profile->has_zero &&
                    (column != layout->column[SO_ROLE_WEIGHT] || layout->has_guessed_weight));
    return profile->has_directions || so_is_one_of(heading, SO_TERM_DIRECTION) ||
           (is_flag && so_has_term(heading, SO_TERM_SIDE_OF_PARTNER));
}

/* Tables of a cell's partners have a column that says which of the two is presynaptic. Where the
 * headings call one the source, that column may only say how the row was found. */
static bool weigh_direction_column(so_edge_layout layout, so_error *error)
{
    const so_read_options *options = layout.parsed->options;
    size_t source = layout.column[SO_ROLE_SOURCE], column = 0;
    while (column < layout.width && !gives_direction(&layout, column))
        column++;
    bool is_headed = so_end_in_heading(so_heading(&layout, source)) != SO_NO_END;
    if (column == layout.width || options->undirected ||
        so_role_is_chosen(&options->columns, SO_ROLE_SOURCE) ||
        (is_headed && layout.profile[column].distinct == 1))
        return true;
    for (so_role role = SO_ROLE_WEIGHT; role <= SO_ROLE_TYPE; role++)
        if (layout.column[role] == column)
            layout.column[role] = SO_NOT_FOUND;
    so_readings readings = {0};
    so_offer_reading(&readings, 0, 0, "%s is the source of every row (%s)",
                     so_name_column(&layout, source).text, so_columns_setting(&layout).text);
    so_offer_reading(&readings, 0, 1, "%s says which way each row runs (put its source first)",
                     so_name_column(&layout, column).text);
    return so_settle_readings(&readings, is_headed ? SO_WARN_OF_RIVAL : SO_REFUSE_RIVALS,
                              layout.rows->input->name, layout.first->line,
                              "a column holds directions", error);
}

/* A column such as "Neuron1Id" beside "Neuron1" shows whether two cells share a name. */
static size_t find_ids(const so_edge_layout *layout, so_role role)
{
    const char *name = so_heading(layout, layout->column[role]);
    for (size_t column = 0;
         !so_is_numeric_column(layout, layout->column[role]) && column < layout->width; column++)
        if (!so_column_is_taken(layout, column) &&
            so_heads_ids_of(so_heading(layout, column), name))
            return column;
    return SO_NOT_FOUND;
}

static void limit_width(so_edge_layout *layout)
{
    const so_rows *rows = layout->rows;
    size_t most = layout->most = layout->header ? layout->headings.count : layout->usual_width;
    if (!layout->header) {
        /* A last column of numbers that comes and goes is the sign of an unquoted decimal comma. */
        if (so_is_numeric_column(layout, most - 1) && !so_column_is_taken(layout, most - 1))
            layout->least = most;
    } else if (most != layout->column[SO_ROLE_WEIGHT] + 1 || !so_is_numeric_column(layout, most) ||
               layout->profile[most].is_all_numbers) {
        /* Blank headings at the end count, unless what is under them may be half a number. */
        size_t blanks = rows->sample_written[layout->header - rows->sample] - layout->header->count;
        layout->most = rows->separator ? most + blanks : SIZE_MAX;
    }
}

bool so_find_edge_layout(so_edge_layout *layout, so_error *error)
{
    const so_columns *columns = &layout->parsed->options->columns;
    layout->network = layout->replicate = layout->grouping = layout->most = SO_NOT_FOUND;
    for (size_t role = 0; role < SO_EDGE_ROLES; role++)
        layout->column[role] = SO_NOT_FOUND;
    if (!so_read_edge_header(layout, error))
        return false;
    if (layout->rows->next == layout->rows->sample_count)
        return so_fail_parsed(layout->parsed, 0, error, "it has a header but no edges");
    if (!so_profile_columns(layout, error) || !take_chosen(layout, columns, error))
        return false;
    bool has_usual_ends = take_headed(layout, columns);
    size_t network = find_term(layout, "network"), replicate = find_term(layout, "replicate");
    if (network != SO_NOT_FOUND && replicate != SO_NOT_FOUND &&
        layout->profile[replicate].is_all_whole) {
        layout->network = network;
        layout->replicate = replicate;
    }
    if (layout->header)
        take_types_by_content(layout, columns);
    /* Under the usual headings for the ends, only a known heading makes a column the weight. */
    layout->grouping = find_term(layout, SO_TERM_GROUPING);
    bool is_stacked_matrix = layout->headings.count == 3 && strcmp(so_heading(layout, 2), "0") == 0;
    if ((!has_usual_ends || is_stacked_matrix) && !so_guess_columns(layout, error))
        return false;
    layout->grouping = find_term(layout, SO_TERM_GROUPING);
    for (so_role role = SO_ROLE_SOURCE; role <= SO_ROLE_TARGET; role++)
        layout->id[role] = so_role_is_chosen(columns, role) ? SO_NOT_FOUND : find_ids(layout, role);
    if (!columns->any)
        limit_width(layout);
    return weigh_direction_column(*layout, error) && weigh_namesakes(layout, columns, error);
}

void so_say_edge_layout(const so_edge_layout *layout)
{
    so_parsed_graph *parsed = layout->parsed;
    so_parsed_say(parsed, "edge list (%s)", layout->rows->kind);
    if (layout->first > layout->rows->sample)
        so_parsed_say(parsed, "skipped what stands above line %zu", layout->first->line);
    if (layout->subheader)
        so_parsed_say(parsed, "a header of two rows");
    so_parsed_say(parsed, "%s", layout->header ? "" : "no header, ");
    bool has_weight = false;
    for (size_t role = 0; role < SO_EDGE_ROLES; role++) {
        if (layout->column[role] == SO_NOT_FOUND)
            continue;
        so_put_format(&parsed->account, "%s%s %s", role ? ", " : "", so_role_names[role],
                      so_name_column(layout, layout->column[role]).text);
        has_weight |= role >= SO_ROLE_WEIGHT && role != SO_ROLE_TYPE && role != SO_ROLE_DIRECTED;
    }
    size_t width = layout->header ? layout->headings.count : layout->width;
    for (size_t column = 0, shown = 0; column < width && shown <= COLUMNS_SHOWN; column++)
        if (!so_column_is_taken(layout, column)) {
            so_put(&parsed->account, shown++ ? ", " : "; ignored ");
            so_put(&parsed->account,
                   shown > COLUMNS_SHOWN ? "and more" : so_name_column(layout, column).text);
        }
    if (!has_weight)
        so_parsed_say(parsed, "no weight column, so each is 1 (`columns weight=COLUMN` picks one)");
}
