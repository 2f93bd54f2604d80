#include "formats/table/edge-list/guess-columns.h"

#include "formats/table/headings.h"
#include "formats/table/separator.h"

enum {
    MOST_CANDIDATES = 8,
    MOST_SPARE = 4,
    SHARED_NAMES_THAT_CONVINCE = 3,
    ROWS_THAT_SHOW_AN_INDEX = 8 /* weights may well be 1, 2, 3 in fewer */
};

static const double LEAST_TIMESTAMP = 1e8;

static const char REMEDY[] = "choose them with `columns SOURCE,TARGET,WEIGHT`, by name or number";

typedef struct {
    const so_parsed_graph *parsed;
    const so_rows *rows;
    so_edge_layout *layout;
    size_t line;
    size_t candidate[SO_COLUMNS_PROFILED], candidates; /* the columns that could hold names */
} guessing;

static const char *heading_of(const guessing *guess, size_t column)
{
    return so_cell(&guess->layout->headings, column);
}

static const so_column_profile *profile_of(const guessing *guess, size_t column)
{
    return &guess->layout->profile[column];
}

static bool holds_numbers(const guessing *guess, size_t column)
{
    return profile_of(guess, column)->holds == SO_HOLDS_NUMBERS;
}

static bool is_unique(const guessing *guess, size_t column)
{
    return profile_of(guess, column)->distinct == profile_of(guess, column)->rows;
}

static size_t shared_names(const guessing *guess, size_t column, size_t other)
{
    return so_count_shared_names(guess->rows, guess->rows->next, column, other);
}

static void set_ends(const guessing *guess, size_t source, size_t target)
{
    guess->layout->column[SO_ROLE_SOURCE] = source;
    guess->layout->column[SO_ROLE_TARGET] = target;
}

/* pandas and R leave the heading of their index blank, and pandas those of a stacked matrix too. */
static bool is_headed_as_index(const guessing *guess, size_t column)
{
    const so_edge_layout *layout = guess->layout;
    if (!layout->header || guess->candidates > 0)
        return false;
    if (*heading_of(guess, column))
        return so_is_term(heading_of(guess, column), SO_TERM_INDEX) &&
               holds_numbers(guess, column) && is_unique(guess, column) &&
               column + 2 < layout->width;
    return column == 0 && (*heading_of(guess, 1) || layout->width > 3) &&
           (holds_numbers(guess, 0) || is_unique(guess, 0));
}

static void list_candidates(guessing *guess)
{
    so_edge_layout *layout = guess->layout;
    for (size_t column = 0; column < layout->width; column++) {
        so_content holds = profile_of(guess, column)->holds;
        if (holds == SO_HOLDS_NOTHING || holds == SO_HOLDS_TYPES ||
            holds == SO_HOLDS_TRUTH_VALUES || so_column_is_taken(layout, column))
            continue;
        if (is_headed_as_index(guess, column))
            layout->index = column;
        else
            guess->candidate[guess->candidates++] = column;
    }
}

/* "pre_type" names a node if nothing does so better, but "pre_x" and "pre_size" never do. */
static bool could_name_end(const guessing *guess, size_t column, so_edge_end end)
{
    const char *heading = heading_of(guess, column);
    return so_end_in_heading(heading) == end &&
           (!holds_numbers(guess, column) ||
            (profile_of(guess, column)->is_all_whole && !so_has_term(heading, SO_TERM_PLACE) &&
             !so_has_term(heading, SO_TERM_AMOUNT) && !so_has_term(heading, SO_TERM_MEASURE)));
}

/* Of several columns about one end, the one that tells most nodes apart. */
static size_t find_by_end_word(const guessing *guess, so_edge_end end, size_t *found)
{
    size_t best = SO_NOT_FOUND;
    for (size_t i = 0; i < guess->candidates; i++) {
        size_t column = guess->candidate[i];
        if (!could_name_end(guess, column, end))
            continue;
        ++*found;
        if (best == SO_NOT_FOUND ||
            profile_of(guess, column)->distinct > profile_of(guess, best)->distinct)
            best = column;
    }
    return best;
}

static size_t find_counterpart(const guessing *guess, size_t source, size_t otherwise)
{
    for (size_t i = 0; i < guess->candidates; i++)
        if (so_are_counterparts(heading_of(guess, source), heading_of(guess, guess->candidate[i])))
            return guess->candidate[i];
    return otherwise;
}

static void warn_of_choice(const guessing *guess, const char *reason, so_error *error)
{
    const so_edge_layout *layout = guess->layout;
    so_parsed_warn(guess->parsed, 0, error,
                   "%s was taken as the source and %s as the target, %s; to settle it, give "
                   "`columns SOURCE,TARGET,WEIGHT`",
                   so_name_column(layout, layout->column[SO_ROLE_SOURCE]).text,
                   so_name_column(layout, layout->column[SO_ROLE_TARGET]).text, reason);
}

/* Headings such as "target area" and "source area" say which end they are, if not what they hold.
 */
static void take_by_end_words(const guessing *guess, so_error *error)
{
    size_t *column = guess->layout->column, sources = 0, targets = 0;
    if (column[SO_ROLE_SOURCE] == SO_NOT_FOUND)
        column[SO_ROLE_SOURCE] = find_by_end_word(guess, SO_SOURCE_END, &sources);
    if (column[SO_ROLE_TARGET] == SO_NOT_FOUND)
        column[SO_ROLE_TARGET] = find_by_end_word(guess, SO_TARGET_END, &targets);
    if (column[SO_ROLE_SOURCE] == SO_NOT_FOUND || column[SO_ROLE_TARGET] == SO_NOT_FOUND)
        return;
    if (targets > 1)
        column[SO_ROLE_TARGET] =
            find_counterpart(guess, column[SO_ROLE_SOURCE], column[SO_ROLE_TARGET]);
    if (sources > 1 || targets > 1)
        warn_of_choice(guess, "though other columns are about those ends too", error);
}

/* With one end known, the other is the first column that is headed as a node, or shares names. */
static bool guess_other_end(const guessing *guess, so_role lacking, so_error *error)
{
    size_t *column = guess->layout->column;
    size_t known = column[lacking == SO_ROLE_SOURCE ? SO_ROLE_TARGET : SO_ROLE_SOURCE];
    for (size_t i = 0; known < guess->layout->width && i < guess->candidates; i++) {
        size_t other = guess->candidate[i];
        const char *heading = heading_of(guess, other);
        bool is_text = !holds_numbers(guess, other) && !holds_numbers(guess, known);
        if (other == known || so_end_in_heading(heading) != SO_NO_END ||
            holds_numbers(guess, other) != holds_numbers(guess, known))
            continue;
        if (is_text ? so_heads_nodes(heading) || shared_names(guess, known, other) > 0
                    : so_heads_nodes(heading) && !profile_of(guess, other)->counts_rows) {
            column[lacking] = other;
            guess->layout->has_guessed_ends = true;
            return true;
        }
    }
    return so_fail_parsed(guess->parsed, guess->line, error,
                          "no column has a known heading for the %s; %s", so_role_names[lacking],
                          REMEDY);
}

/* "Region 1" and "Region 2" are the ends, but V1 and V2 are only columns. */
static bool heads_first_of_two(const char *heading)
{
    return strlen(heading) > 1 && !so_has_term(heading, SO_TERM_NUMBERING) &&
           !so_has_term(heading, SO_TERM_PLACE) && so_end_in_heading(heading) == SO_NO_END;
}

/* Numbers further right may be measures of the ends, unless only an id stands before them. */
static bool take_counterparts(const guessing *guess)
{
    for (size_t i = 0; i < guess->candidates; i++) {
        size_t source = guess->candidate[i], target = find_counterpart(guess, source, SO_NOT_FOUND);
        if (target == SO_NOT_FOUND || !heads_first_of_two(heading_of(guess, source)))
            continue;
        bool follows_id = i == 1 && is_unique(guess, guess->candidate[0]);
        bool is_second_pair =
            i > 1 && shared_names(guess, guess->candidate[0], guess->candidate[1]);
        if (i == 0 || (!is_second_pair && (follows_id || !holds_numbers(guess, source)) &&
                       shared_names(guess, source, target) > 0)) {
            set_ends(guess, source, target);
            return true;
        }
    }
    return false;
}

/* Of three columns of numbers, the first may be an index, or a weight with fractions. */
static void place_among_numbers(const guessing *guess, so_error *error)
{
    size_t first = guess->candidate[0], second = guess->candidate[1], third = guess->candidate[2];
    const so_column_profile *lead = profile_of(guess, first);
    if (!profile_of(guess, second)->is_all_whole || !profile_of(guess, third)->is_all_whole)
        return;
    size_t as_placed = shared_names(guess, first, second),
           moved = shared_names(guess, second, third);
    bool may_be_index =
        lead->rows >= (lead->counts_rows ? 3 : ROWS_THAT_SHOW_AN_INDEX) && lead->is_rising;
    bool is_index =
        may_be_index && as_placed == 0 && 2 * moved >= profile_of(guess, third)->distinct;
    if (is_index)
        guess->layout->index = first;
    if (is_index || (lead->has_fractions && moved > as_placed))
        set_ends(guess, second, third);
    else if (may_be_index && (moved > as_placed || !is_unique(guess, second)))
        so_parsed_warn(guess->parsed, 0, error,
                       "%s was taken as the source, but it may only number the rows; if so, give "
                       "`columns %zu,%zu,WEIGHT`, and if not, `columns %zu,%zu,%zu`",
                       so_name_column(guess->layout, first).text, second + 1, third + 1, first + 1,
                       second + 1, third + 1);
}

static bool are_both_text(const guessing *guess, size_t column, size_t other)
{
    return !holds_numbers(guess, column) && !holds_numbers(guess, other);
}

/* Where the first two columns share no name, one of them and a later one may. */
static void place_among_text(const guessing *guess, so_error *error)
{
    size_t first = guess->candidate[0], second = guess->candidate[1];
    bool is_alike = are_both_text(guess, first, second);
    if (is_alike && shared_names(guess, first, second) > 0)
        return;
    if (holds_numbers(guess, first) && are_both_text(guess, second, guess->candidate[2]) &&
        profile_of(guess, first)->counts_rows) {
        guess->layout->index = first;
        set_ends(guess, second, guess->candidate[2]);
        return;
    }
    for (size_t j = 2; j < SO_MIN(guess->candidates, MOST_CANDIDATES); j++)
        for (size_t i = 0; i < 2; i++) {
            size_t source = guess->candidate[i], target = guess->candidate[j];
            if (!are_both_text(guess, source, target) || shared_names(guess, source, target) == 0)
                continue;
            set_ends(guess, source, target);
            if (is_alike)
                warn_of_choice(guess, "since they share names", error);
            return;
        }
}

static bool guess_by_place(const guessing *guess, so_error *error)
{
    if (guess->candidates < 2)
        return so_fail_parsed(guess->parsed, guess->line, error,
                              "an edge needs a source and a target, but there are not two columns "
                              "of names; if the separator is unusual, give `separator`");
    set_ends(guess, guess->candidate[0], guess->candidate[1]);
    guess->layout->has_guessed_ends = true;
    if (guess->candidates == 2)
        return true;
    if (holds_numbers(guess, guess->candidate[0]) && holds_numbers(guess, guess->candidate[1]))
        place_among_numbers(guess, error);
    else
        place_among_text(guess, error);
    return true;
}

static bool is_key_of_nodes(const guessing *guess, size_t column)
{
    return column < guess->layout->width && so_heads_nodes(heading_of(guess, column)) &&
           is_unique(guess, column);
}

/* In a table of nodes, one column names each node once, and the next says something of it. */
static bool check_not_nodes(const guessing *guess, so_error *error)
{
    const so_edge_layout *layout = guess->layout;
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    const char *second = heading_of(guess, target);
    size_t key = is_key_of_nodes(guess, source) ? source : layout->index;
    if (!is_key_of_nodes(guess, key) || so_is_term(heading_of(guess, key), SO_TERM_INDEX) ||
        so_has_term(second, SO_TERM_PARTNER))
        return true;
    bool is_attribute = so_has_term(second, SO_TERM_NODE_ATTRIBUTE);
    bool is_unrelated =
        shared_names(guess, source, target) == 0 && layout->column[SO_ROLE_WEIGHT] == SO_NOT_FOUND;
    return !(is_attribute || is_unrelated) ||
           so_fail_parsed(guess->parsed, guess->line, error,
                          "this looks like a table of nodes, since %s names each once and no "
                          "column names its partner; if it lists edges, give `columns "
                          "SOURCE,TARGET`",
                          so_name_column(layout, key).text);
}

/* A word such as "Ziel" may give the direction, which a letter or "V1" cannot. */
static bool is_unknown_word(const char *heading)
{
    return strlen(heading) > 2 && !so_heads_nodes(heading) && !so_has_term(heading, SO_TERM_CELL) &&
           !so_is_term(heading, SO_TERM_ANONYMOUS_END) &&
           !so_has_term(heading, SO_TERM_NUMBERING) && !so_has_term(heading, SO_TERM_PARTNER);
}

static bool guess_unheaded_ends(const guessing *guess, so_error *error)
{
    const size_t *column = guess->layout->column;
    if (!guess_by_place(guess, error) || !check_not_nodes(guess, error))
        return false;
    if (guess->layout->header && is_unknown_word(heading_of(guess, column[SO_ROLE_SOURCE])) &&
        is_unknown_word(heading_of(guess, column[SO_ROLE_TARGET])))
        warn_of_choice(guess, "by their order alone", error);
    return true;
}

bool so_guess_ends(const so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                   so_error *error)
{
    guessing guess = {.parsed = parsed, .rows = rows, .layout = layout, .line = layout->first_line};
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    list_candidates(&guess);
    take_by_end_words(&guess, error);
    bool has_source = layout->column[SO_ROLE_SOURCE] != SO_NOT_FOUND;
    bool has_target = layout->column[SO_ROLE_TARGET] != SO_NOT_FOUND;
    if (has_source && has_target)
        return true;
    /* One word for an end, in a heading such as "time to peak", proves nothing by itself. */
    set_ends(&guess, source, target);
    if (source == SO_NOT_FOUND && target == SO_NOT_FOUND)
        return take_counterparts(&guess) || guess_unheaded_ends(&guess, error);
    if (layout->header)
        return guess_other_end(&guess, source == SO_NOT_FOUND ? SO_ROLE_SOURCE : SO_ROLE_TARGET,
                               error);
    layout->column[source == SO_NOT_FOUND ? SO_ROLE_SOURCE : SO_ROLE_TARGET] =
        guess.candidates > 0 ? guess.candidate[0] : SO_NOT_FOUND;
    return guess.candidates > 0 || guess_by_place(&guess, error);
}

/* Coordinates come in twos and threes. An x alone is R's word for a value, as is X3. */
static bool holds_coordinate(const so_edge_layout *layout, size_t column)
{
    size_t places = 0;
    for (size_t other = 0; other < layout->width; other++) {
        const char *heading = so_cell(&layout->headings, other);
        bool is_place = so_has_term(heading, SO_TERM_PLACE) && !so_column_is_taken(layout, other) &&
                        !(heading[0] == 'X' && so_is_number(heading + 1));
        if (other == column && !is_place)
            return false;
        places += is_place;
    }
    return places > 1;
}

size_t so_find_spare_numbers(const so_edge_layout *layout, size_t from)
{
    for (size_t column = from; column < layout->width; column++) {
        const char *heading = so_cell(&layout->headings, column);
        const so_column_profile *profile = &layout->profile[column];
        bool is_index = column < layout->column[SO_ROLE_SOURCE] &&
                        (profile->counts_rows || (layout->header && !*heading) ||
                         (profile->is_rising && layout->column[SO_ROLE_WEIGHT] != SO_NOT_FOUND));
        if (profile->holds == SO_HOLDS_NUMBERS && !so_column_is_taken(layout, column) &&
            !is_index && !so_has_term(heading, SO_TERM_NO_AMOUNT) &&
            !so_is_term(heading, SO_TERM_INDEX) && so_end_in_heading(heading) == SO_NO_END &&
            !holds_coordinate(layout, column))
            return column;
    }
    return SO_NOT_FOUND;
}

static bool holds_timestamps(const so_rows *rows, size_t column)
{
    double value;
    for (size_t i = rows->next; i < rows->sample_count; i++)
        if (!so_is_whole(so_cell(&rows->sample[i], column), &value) || value < LEAST_TIMESTAMP)
            return false;
    return true;
}

static void guess_weight(const so_parsed_graph *parsed, const so_rows *rows, so_edge_layout *layout,
                         so_error *error)
{
    size_t later_end = SO_MAX(layout->column[SO_ROLE_SOURCE], layout->column[SO_ROLE_TARGET]);
    size_t weight = so_find_spare_numbers(layout, later_end);
    if (weight >= layout->usual_width)
        weight = so_find_spare_numbers(layout, 0);
    if (weight >= layout->usual_width)
        return;
    layout->column[SO_ROLE_WEIGHT] = weight;
    const char *heading = so_cell(&layout->headings, weight);
    size_t rival = so_find_spare_numbers(layout, 0);
    if (so_has_term(heading, SO_TERM_MEASURE) || holds_timestamps(rows, weight) ||
        (weight < later_end && layout->profile[weight].is_rising &&
         layout->profile[weight].rows > 2))
        so_parsed_warn(parsed, 0, error,
                       "%s was taken as the weight, but may be something else; give `columns "
                       "weight=%zu` or `columns weight=none`",
                       so_name_column(layout, weight).text, weight + 1);
    else if (rival != SO_NOT_FOUND && so_konect_kind_of(rows->comments) == SO_NOT_KONECT)
        so_parsed_warn(parsed, 0, error,
                       "%s was taken as the weight, but %s holds numbers too; give `columns "
                       "weight=%zu` or `columns weight=%zu`",
                       so_name_column(layout, weight).text, so_name_column(layout, rival).text,
                       weight + 1, rival + 1);
}

static bool lacks(const so_columns *columns, const so_edge_layout *layout, so_role role)
{
    return layout->column[role] == SO_NOT_FOUND && !*columns->given[role];
}

/* Text after ends that were only guessed may be the true ends, or weights that are no numbers. */
static bool check_rest(const so_parsed_graph *parsed, const so_rows *rows,
                       const so_edge_layout *layout, so_error *error)
{
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    size_t weight = layout->column[SO_ROLE_WEIGHT], spare = 0, text = SO_NOT_FOUND;
    for (size_t column = target + 1; column < SO_MIN(layout->width, layout->usual_width);
         column++) {
        so_content holds = layout->profile[column].holds;
        if (so_column_is_taken(layout, column) || holds == SO_HOLDS_NOTHING)
            continue;
        spare += holds == SO_HOLDS_NUMBERS;
        if (holds == SO_HOLDS_TEXT && column < weight)
            text = SO_MIN(text, column);
    }
    bool are_alike = (layout->profile[source].holds == SO_HOLDS_NUMBERS) ==
                     (layout->profile[target].holds == SO_HOLDS_NUMBERS);
    /* With many columns of numbers, it may be a matrix that was not recognised. */
    if (spare <= MOST_SPARE && (text == SO_NOT_FOUND || (weight != SO_NOT_FOUND && are_alike)))
        return true;
    if (spare > MOST_SPARE ||
        so_count_shared_names(rows, rows->next, source, target) < SHARED_NAMES_THAT_CONVINCE)
        return so_fail_parsed(parsed, layout->first_line, error,
                              "it is not clear what the columns hold; %s", REMEDY);
    so_parsed_warn(parsed, 0, error,
                   "%s holds text, so it was ignored and each weight is 1; if that is right, give "
                   "`columns %zu,%zu`",
                   so_name_column(layout, text).text, source + 1, target + 1);
    return true;
}

bool so_guess_other_columns(const so_parsed_graph *parsed, const so_rows *rows,
                            so_edge_layout *layout, so_error *error)
{
    const so_columns *columns = &parsed->options->columns;
    for (size_t column = 0; column < layout->width && lacks(columns, layout, SO_ROLE_TYPE);
         column++) {
        so_content holds = layout->profile[column].holds;
        if ((holds == SO_HOLDS_TYPES || holds == SO_HOLDS_SHORT_TYPES) &&
            !so_column_is_taken(layout, column))
            layout->column[SO_ROLE_TYPE] = column;
    }
    if (lacks(columns, layout, SO_ROLE_WEIGHT) &&
        layout->column[SO_ROLE_CHEMICAL] == SO_NOT_FOUND &&
        layout->column[SO_ROLE_ELECTRICAL] == SO_NOT_FOUND)
        guess_weight(parsed, rows, layout, error);
    return columns->any || !layout->has_guessed_ends || check_rest(parsed, rows, layout, error);
}
