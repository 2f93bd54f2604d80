/* What the columns of an edge list hold, judged by the rows of the sample. */
#include "formats/table/edge-list/edge-layout.h"

enum { LONGEST_SHORT_TYPE = 3 };

static const double LEAST_TIMESTAMP = 1e8;

static so_content profile_word(so_column_profile *profile, const char *word)
{
    if (strpbrk(word, SO_DIGITS)) { /* as most names have, and no word that we know */
        profile->has_directions = false;
        return SO_HOLDS_TEXT;
    }
    so_meaning meaning = so_type_meaning(word);
    profile->has_directions &= so_is_one_of(word, SO_TERM_SIDE_OF_PARTNER);
    profile->has_special_type |= meaning == SO_MEANS_ELECTRICAL || meaning == SO_MEANS_MIRROR;
    profile->has_negative |= meaning == SO_MEANS_INHIBITORY || strcmp(word, "-") == 0;
    if (so_is_truth_value(word, &(double){0}))
        return SO_HOLDS_TRUTH_VALUES;
    if (so_is_one_of(word, SO_TERM_ELECTRICAL_INITIAL))
        return SO_HOLDS_SHORT_TYPES;
    if (meaning == SO_MEANS_UNKNOWN || so_is_missing(word))
        return SO_HOLDS_TEXT;
    return strlen(word) > LONGEST_SHORT_TYPE ? SO_HOLDS_TYPES : SO_HOLDS_SHORT_TYPES;
}

static so_content commonest(const size_t *count, size_t rows)
{
    size_t filled = rows - count[SO_HOLDS_NOTHING];
    size_t types = count[SO_HOLDS_TYPES] + count[SO_HOLDS_SHORT_TYPES];
    if (2 * count[SO_HOLDS_NUMBERS] >= filled)
        return filled ? SO_HOLDS_NUMBERS : SO_HOLDS_NOTHING;
    if (count[SO_HOLDS_TRUTH_VALUES] == filled)
        return SO_HOLDS_TRUTH_VALUES;
    if (count[SO_HOLDS_TYPES] > 0 && 2 * types >= filled)
        return SO_HOLDS_TYPES;
    return 2 * types > filled ? SO_HOLDS_SHORT_TYPES : SO_HOLDS_TEXT;
}

static void profile_cells(const so_edge_layout *layout, size_t column, so_column_profile *profile)
{
    size_t count[SO_HOLDS_TEXT + 1] = {0};
    double value = 0, last = -1;
    profile->is_all_whole = profile->is_rising = profile->counts_rows = true;
    profile->has_directions = profile->may_be_measure = true;
    for (size_t i = 0; i < layout->height; i++, last = value) {
        const char *cell = so_cell(&layout->rows->sample[layout->rows->next + i], column);
        bool is_number = so_is_number(cell), is_whole = so_is_whole(cell + (*cell == '-'), &value);
        profile->is_all_whole &= is_whole && *cell != '-';
        profile->has_zero |= is_whole && value == 0;
        profile->has_fractions |= is_number && !is_whole;
        profile->is_rising &= profile->is_all_whole && value > last;
        profile->counts_rows &= profile->is_rising && (i == 0 ? value <= 1 : value == last + 1);
        profile->has_negative |= is_number && *cell == '-';
        profile->may_be_measure &= profile->is_all_whole && value >= LEAST_TIMESTAMP;
        if (is_number)
            count[SO_HOLDS_NUMBERS]++;
        else
            count[*cell ? profile_word(profile, cell) : SO_HOLDS_NOTHING]++;
    }
    profile->holds = commonest(count, layout->height);
    profile->is_all_numbers = count[SO_HOLDS_NUMBERS] == layout->height;
    profile->has_directions &= count[SO_HOLDS_NUMBERS] == 0 && profile->holds != SO_HOLDS_NOTHING;
}

static bool count_names(so_edge_layout *layout, so_error *error)
{
    so_rows *rows = layout->rows;
    so_names names = {0};
    uint64_t *columns_of = SO_TAKE(&rows->arena, layout->height * layout->width, uint64_t);
    bool ok = columns_of || so_fail_memory(error);
    for (size_t i = rows->next, name; ok && i < rows->sample_count; i++)
        for (size_t column = 0; ok && column < layout->width; column++) {
            const char *cell = so_cell(&rows->sample[i], column);
            if (!(ok = so_names_add(&names, cell, &name, error)) || columns_of[name] >> column & 1)
                continue;
            layout->profile[column].distinct++;
            for (uint64_t others = *cell ? columns_of[name] : 0; others; others &= others - 1) {
                layout->profile[column].shared[__builtin_ctzll(others)]++;
                layout->profile[__builtin_ctzll(others)].shared[column]++;
            }
            columns_of[name] |= UINT64_C(1) << column;
        }
    so_names_free(&names);
    return ok;
}

/* Coordinates come in twos and threes. An x alone is R's word for a value, as is X3. */
static bool heads_place(const char *heading)
{
    return so_has_term(heading, SO_TERM_PLACE) && !(*heading == 'X' && so_is_number(heading + 1));
}

bool so_profile_columns(so_edge_layout *layout, so_error *error)
{
    so_rows *rows = layout->rows;
    layout->height = rows->sample_count - rows->next;
    for (size_t i = rows->next, most = 0; i + most < rows->sample_count; i++) {
        size_t same = 0;
        for (size_t k = i; k < rows->sample_count; k++)
            same += rows->sample[k].count == rows->sample[i].count;
        layout->usual_width = same > most ? rows->sample[i].count : layout->usual_width;
        most = SO_MAX(most, same);
    }
    /* One more, for what may stand under a blank last heading. */
    layout->width = SO_MAX(layout->usual_width, layout->headings.count + 1);
    layout->width = SO_MIN(layout->width, SO_COLUMNS_PROFILED);
    if (!(layout->profile = SO_TAKE(&rows->arena, layout->width, so_column_profile)))
        return so_fail_memory(error);
    size_t places = 0;
    for (size_t column = 0; column < layout->width; column++)
        places += heads_place(so_heading(layout, column));
    for (size_t column = 0; column < layout->width; column++) {
        so_column_profile *profile = &layout->profile[column];
        const char *heading = so_heading(layout, column);
        profile_cells(layout, column, profile);
        profile->may_be_measure |=
            so_has_term(heading, SO_TERM_MEASURE) || so_is_one_of(heading, SO_TERM_CODE);
        profile->could_be_weight =
            profile->holds == SO_HOLDS_NUMBERS && !so_has_term(heading, SO_TERM_NO_AMOUNT) &&
            !so_is_one_of(heading, SO_TERM_INDEX) && so_end_in_heading(heading) == SO_NO_END &&
            !(places > 1 && heads_place(heading));
    }
    return count_names(layout, error);
}

so_phrase so_name_column(const so_edge_layout *layout, size_t column)
{
    so_phrase name;
    if (*so_heading(layout, column))
        snprintf(name.text, sizeof name.text, "'%.40s'", so_heading(layout, column));
    else
        snprintf(name.text, sizeof name.text, "column %zu", column + 1);
    return name;
}

so_phrase so_columns_setting(const so_edge_layout *layout)
{
    so_phrase setting;
    const size_t *column = layout->column;
    /* SO_NOT_FOUND + 1 is 0, which %.0zu leaves blank. */
    int length = snprintf(setting.text, sizeof setting.text, "`columns %zu,%zu,%.0zu,%.0zu",
                          column[SO_ROLE_SOURCE] + 1, column[SO_ROLE_TARGET] + 1,
                          column[SO_ROLE_WEIGHT] + 1, column[SO_ROLE_TYPE] + 1);
    while (setting.text[length - 1] == ',')
        length--;
    memcpy(setting.text + length, "`", 2);
    return setting;
}

bool so_has_spare_numbers(const so_edge_layout *layout, size_t column)
{
    const so_column_profile *profile = &layout->profile[column];
    bool is_index = column < layout->column[SO_ROLE_SOURCE] &&
                    (profile->counts_rows || (layout->header && !*so_heading(layout, column)) ||
                     (profile->is_rising && column + 3 < layout->usual_width));
    return profile->could_be_weight && !is_index && !so_column_is_taken(layout, column) &&
           column != layout->grouping;
}

bool so_have_same_cells(const so_edge_layout *layout, size_t column, size_t other)
{
    const so_row *end = layout->rows->sample + layout->rows->sample_count;
    for (const so_row *row = end - layout->height; row < end; row++)
        if (strcmp(so_cell(row, column), so_cell(row, other)) != 0)
            return false;
    return true;
}
