/* The columns of an edge list that neither the user nor a known heading names. Every pair of
 * columns that could hold names is a reading of the source and the target. */
#include "formats/table/edge-list/edge-layout.h"

enum {
    MOST_CANDIDATES = 16,
    MOST_SPARE = 4,
    SHARED_NAMES_THAT_CONVINCE = 3,
    ROWS_THAT_SHOW_AN_INDEX = 8 /* weights may well be 1, 2, 3 in fewer */
};

/* The points of evidence for a pair. */
enum {
    FOR_BOTH_END_WORDS = 40, /* as in "source area" and "target area" */
    FOR_SHARED_NAMES = 6,
    FOR_COUNTERPARTS = 5, /* as "Region 1" and "Region 2" are */
    FOR_ORDER = 4,        /* the source comes first, and no unknown heading may say otherwise */
    FOR_ONE_END_WORD = 2, /* "receives from" may have one, but so has "time to peak" */
    AGAINST_PASSING = 4,  /* over a column that could hold names of the same kind */
    AGAINST_FRACTIONS = 8,
    AGAINST_MIXED_KINDS = 12 /* of names: numbers with words */
};

typedef struct {
    so_edge_layout *layout;
    size_t candidate[SO_COLUMNS_PROFILED], count;
} guessing;

static bool is_unique(const so_edge_layout *layout, size_t column)
{
    return layout->profile[column].distinct == layout->height;
}

/* pandas and R leave the heading of their index blank, and pandas those of a stacked matrix too. */
static bool is_headed_as_index(const so_edge_layout *layout, size_t column)
{
    const char *heading = so_heading(layout, column);
    bool is_numeric = so_is_numeric_column(layout, column);
    if (*heading)
        return so_is_one_of(heading, SO_TERM_INDEX) && is_numeric && is_unique(layout, column) &&
               column + 2 < layout->width;
    return layout->header && column == 0 && (*so_heading(layout, 1) || layout->width > 4) &&
           (is_numeric || is_unique(layout, column));
}

/* "pre_type" names a node if nothing does so better, but "pre_x" and "pre_size" never do. */
static bool has_end_word(const so_edge_layout *layout, size_t column, so_role role)
{
    const char *heading = so_heading(layout, column);
    return so_end_in_heading(heading) == (role == SO_ROLE_SOURCE ? SO_SOURCE_END : SO_TARGET_END) &&
           (!so_is_numeric_column(layout, column) ||
            (layout->profile[column].is_all_whole &&
             !so_has_term(heading, SO_TERM_PLACE "|" SO_TERM_AMOUNT "|" SO_TERM_MEASURE)));
}

/* The evidence against ends that lie beyond the first column of numbers. There is little or none if
 * that column may number the rows, and the next two could be the ends. */
static double against_passing_numbers(const guessing *guess)
{
    const so_edge_layout *layout = guess->layout;
    const size_t *at = guess->candidate;
    const so_column_profile *first = &layout->profile[at[0]], *second = &layout->profile[at[1]];
    size_t as_placed = first->shared[at[1]], moved = second->shared[at[2]];
    if (!first->is_rising || layout->height < (first->counts_rows ? 3 : ROWS_THAT_SHOW_AN_INDEX))
        return AGAINST_PASSING;
    if (as_placed == 0 && 2 * moved >= layout->profile[at[2]].distinct)
        return -AGAINST_PASSING;
    if (moved < SO_MAX(as_placed, 1) && is_unique(layout, at[1]))
        return AGAINST_PASSING;
    /* Both readings are left. The index is the likelier if that still leaves a weight. */
    return first->counts_rows && guess->count > 3 && so_is_numeric_column(layout, at[3]) ? -1 : 1;
}

/* The evidence from the places of two columns: the ends usually come before all else. */
static double evidence_of_place(const guessing *guess, size_t source, size_t target)
{
    bool is_numeric = so_is_numeric_column(guess->layout, source);
    double against = 0;
    for (size_t i = 0, numbers = 0;
         i < guess->count && guess->candidate[i] < SO_MAX(source, target); i++) {
        size_t column = guess->candidate[i];
        bool passes_numbers = so_is_numeric_column(guess->layout, column);
        if (column == source || column == target)
            continue;
        if (!is_numeric && passes_numbers && numbers++ == 0) /* an index, or the weight */
            continue;
        if (is_numeric != passes_numbers)
            against += AGAINST_MIXED_KINDS - 1;
        else if (is_numeric && i == 0 && guess->count > 2)
            against += against_passing_numbers(guess);
        else
            against += !is_numeric && against > 0 ? 1 : AGAINST_PASSING;
    }
    return -against;
}

/* "Region 1" and "Region 2" are the ends, but V1 and V2 are only columns. */
static bool head_a_pair(const char *first, const char *second)
{
    return strlen(first) > 1 && so_are_counterparts(first, second) &&
           !so_has_term(first, SO_TERM_NUMBERING "|" SO_TERM_PLACE);
}

static double evidence_for_ends(const guessing *guess, size_t source, size_t target,
                                const bool is_known[2])
{
    const so_edge_layout *layout = guess->layout;
    const so_column_profile *from = &layout->profile[source], *to = &layout->profile[target];
    const char *first = so_heading(layout, source), *second = so_heading(layout, target);
    bool is_numeric = so_is_numeric_column(layout, source);
    bool is_mixed = is_numeric != so_is_numeric_column(layout, target);
    bool shares_names = !is_numeric && from->shared[target] > 0; /* numbers do so by chance */
    bool has_word[2] = {has_end_word(layout, source, SO_ROLE_SOURCE),
                        has_end_word(layout, target, SO_ROLE_TARGET)};
    bool are_counterparts = head_a_pair(first, second);
    double evidence = FOR_SHARED_NAMES * shares_names + FOR_COUNTERPARTS * are_counterparts -
                      AGAINST_MIXED_KINDS * is_mixed -
                      AGAINST_FRACTIONS * (from->has_fractions + to->has_fractions);
    /* Of several pairs that are headed as ends, the one that tells most nodes apart leads. */
    if ((is_known[0] || has_word[0]) && (is_known[1] || has_word[1]))
        return FOR_BOTH_END_WORDS + evidence +
               (double)(from->distinct + to->distinct) / (2 * SO_SAMPLE_ROWS);
    if (layout->header && (is_known[0] || is_known[1])) {
        size_t other = is_known[0] ? target : source;
        bool heads_nodes =
            so_heads_nodes(so_heading(layout, other)) && !layout->profile[other].counts_rows;
        if (is_mixed || so_end_in_heading(so_heading(layout, other)) != SO_NO_END ||
            !(heads_nodes || shares_names))
            return SO_RULED_OUT;
    }
    /* A heading such as "Ziel" or "innervated by" may give the direction, as "V1" cannot. */
    bool is_reversed = strlen(first) > 1 && so_are_counterparts(second, first);
    bool may_say_more = !are_counterparts && ((strlen(first) > 2 && !so_is_plain_heading(first)) ||
                                              (strlen(second) > 2 && !so_is_plain_heading(second)));
    if (are_counterparts || (source < target && !is_reversed))
        evidence += may_say_more || has_word[0] || has_word[1] ? 0.5 : FOR_ORDER;
    return evidence + FOR_ONE_END_WORD * (has_word[0] + has_word[1]) +
           evidence_of_place(guess, source, target);
}

/* Gives the layout these ends. A column of words such as "chemical" is then the type, and the first
 * column of numbers after the ends, or else before them, is the weight. */
static void take_ends(so_edge_layout *layout, size_t source, size_t target)
{
    const so_columns *given = &layout->parsed->options->columns;
    size_t *column = layout->column, width = SO_MIN(layout->width, layout->usual_width);
    column[SO_ROLE_SOURCE] = source;
    column[SO_ROLE_TARGET] = target;
    for (size_t at = 0; at < layout->width && !*given->given[SO_ROLE_TYPE]; at++) {
        so_content holds = layout->profile[at].holds;
        if ((holds == SO_HOLDS_TYPES || holds == SO_HOLDS_SHORT_TYPES) &&
            column[SO_ROLE_TYPE] == SO_NOT_FOUND && !so_column_is_taken(layout, at))
            column[SO_ROLE_TYPE] = at;
    }
    for (size_t i = 0; layout->has_guessed_weight && i < width; i++) {
        size_t at = (SO_MAX(source, target) + i) % width;
        if (column[SO_ROLE_WEIGHT] == SO_NOT_FOUND && so_has_spare_numbers(layout, at))
            column[SO_ROLE_WEIGHT] = at;
    }
}

static void list_readings(const guessing *guess, so_readings *readings)
{
    const size_t *known = guess->layout->column;
    const bool is_known[2] = {known[0] != SO_NOT_FOUND, known[1] != SO_NOT_FOUND};
    for (size_t i = 0; i < (is_known[0] ? 1 : guess->count); i++)
        for (size_t k = 0; k < (is_known[1] ? 1 : guess->count); k++) {
            so_edge_layout trial = *guess->layout;
            size_t source = is_known[0] ? known[0] : guess->candidate[i];
            size_t target = is_known[1] ? known[1] : guess->candidate[k];
            if (source == target || SO_MAX(source, target) >= trial.width)
                continue;
            take_ends(&trial, source, target);
            so_offer_reading(readings, evidence_for_ends(guess, source, target, is_known),
                             source * SO_COLUMNS_PROFILED + target, "edges run from %s to %s (%s)",
                             so_name_column(&trial, source).text,
                             so_name_column(&trial, target).text, so_columns_setting(&trial).text);
        }
}

/* Refuses ends that were found by their place alone, if the rest of the table speaks against them.
 * In a table of nodes, one column names each node once, and the next says something of it. */
static bool check_guess(const so_edge_layout *layout, size_t key, so_error *error)
{
    size_t source = layout->column[SO_ROLE_SOURCE], target = layout->column[SO_ROLE_TARGET];
    size_t shared = layout->profile[source].shared[target], spare = 0, text = SO_NOT_FOUND;
    bool has_weight = layout->column[SO_ROLE_WEIGHT] != SO_NOT_FOUND;
    const char *second = so_heading(layout, target);
    if (so_heads_nodes(so_heading(layout, key)) && is_unique(layout, key) &&
        !so_has_term(second, SO_TERM_PARTNER) &&
        (so_has_term(second, SO_TERM_NODE_ATTRIBUTE) ||
         so_have_same_cells(layout, source, target) ||
         (shared == 0 && (!has_weight || layout->has_guessed_weight))))
        return so_fail_parsed(layout->parsed, layout->first->line, error,
                              "this looks like a table of nodes, since %s names each once and no "
                              "column names its partner; if it lists edges, give %s",
                              so_name_column(layout, key).text, so_columns_setting(layout).text);
    for (size_t at = SO_MIN(layout->width, layout->usual_width); at-- > SO_MAX(source, target);) {
        spare += so_is_numeric_column(layout, at) && !so_column_is_taken(layout, at);
        if (!has_weight && layout->profile[at].holds == SO_HOLDS_TEXT &&
            !so_column_is_taken(layout, at))
            text = at;
    }
    if (spare > MOST_SPARE || (text != SO_NOT_FOUND && shared < SHARED_NAMES_THAT_CONVINCE))
        return so_fail_parsed(layout->parsed, layout->first->line, error,
                              "it is not clear what the columns hold; give the numbers of the "
                              "source, the target and any weight, as in %s",
                              so_columns_setting(layout).text);
    if (text != SO_NOT_FOUND)
        so_parsed_warn(layout->parsed, 0, error,
                       "%s holds text, so it was ignored and each weight is 1; if that is right, "
                       "give %s",
                       so_name_column(layout, text).text, so_columns_setting(layout).text);
    return true;
}

bool so_guess_columns(so_edge_layout *layout, so_error *error)
{
    const so_columns *given = &layout->parsed->options->columns;
    size_t *column = layout->column, source = column[SO_ROLE_SOURCE],
           target = column[SO_ROLE_TARGET];
    layout->has_guessed_weight =
        !*given->given[SO_ROLE_WEIGHT] && column[SO_ROLE_WEIGHT] == SO_NOT_FOUND &&
        column[SO_ROLE_CHEMICAL] == SO_NOT_FOUND && column[SO_ROLE_ELECTRICAL] == SO_NOT_FOUND;
    if (source != SO_NOT_FOUND && target != SO_NOT_FOUND) {
        take_ends(layout, source, target);
        return true;
    }
    guessing guess = {.layout = layout};
    for (size_t at = 0; at < layout->width; at++) {
        so_content holds = layout->profile[at].holds;
        if (holds != SO_HOLDS_NOTHING && holds != SO_HOLDS_TYPES &&
            holds != SO_HOLDS_TRUTH_VALUES && !so_column_is_taken(layout, at) &&
            (guess.count > 0 || !is_headed_as_index(layout, at)) &&
            (guess.count < MOST_CANDIDATES || so_end_in_heading(so_heading(layout, at))))
            guess.candidate[guess.count++] = at;
    }
    so_readings readings = {0};
    list_readings(&guess, &readings);
    bool has_one_end = source != target;
    if (readings.count == 0 && has_one_end && layout->header)
        return so_fail_parsed(layout->parsed, layout->first->line, error,
                              "no column has a known heading for the %s; choose the columns with "
                              "`columns SOURCE,TARGET,WEIGHT`, by name or number%s",
                              source == SO_NOT_FOUND ? "source" : "target",
                              layout->usual_width > 2
                                  ? ", or give `format matrix` if each column of numbers is a node"
                                  : "");
    if (readings.count == 0)
        return so_fail_parsed(layout->parsed, layout->first->line, error,
                              "an edge needs a source and a target, but there are not two columns "
                              "of names; if the separator is unusual, give `separator C`");
    take_ends(layout, readings.best.choice / SO_COLUMNS_PROFILED,
              readings.best.choice % SO_COLUMNS_PROFILED);
    layout->has_guessed_ends =
        readings.best.evidence < FOR_BOTH_END_WORDS - AGAINST_MIXED_KINDS &&
        !head_a_pair(so_heading(layout, column[0]), so_heading(layout, column[1]));
    return (!layout->has_guessed_ends || has_one_end || given->any ||
            check_guess(layout, guess.candidate[0], error)) &&
           so_settle_readings(&readings, SO_WARN_OF_RIVAL, layout->rows->input->name, 0,
                              "no headings settle which columns are the source and the target",
                              error);
}
