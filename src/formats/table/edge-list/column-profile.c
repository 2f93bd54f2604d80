#include "formats/table/edge-list/column-profile.h"

#include "formats/parsed-graph.h"
#include "formats/table/headings.h"

enum { LONGEST_SHORT_TYPE = 3 };

static const char *cell_at(const so_rows *rows, size_t index, size_t column)
{
    return so_cell(&rows->sample[index], column);
}

static bool is_first_of_its_name(const so_rows *rows, size_t first, size_t index, size_t column)
{
    for (size_t i = index; i-- > first;)
        if (strcmp(cell_at(rows, i, column), cell_at(rows, index, column)) == 0)
            return false;
    return true;
}

static so_content profile_word(so_column_profile *profile, const char *word)
{
    if (strpbrk(word, "0123456789")) { /* as most names have, and no word that we know */
        profile->has_directions = false;
        return SO_HOLDS_TEXT;
    }
    so_meaning meaning = so_type_meaning(word);
    double truth;
    profile->has_directions &= so_is_term(word, SO_TERM_SIDE_OF_PARTNER);
    profile->has_special_type |= meaning == SO_MEANS_ELECTRICAL || meaning == SO_MEANS_MIRROR;
    profile->has_negative |= meaning == SO_MEANS_INHIBITORY || strcmp(word, "-") == 0;
    if (so_is_truth_value(word, &truth))
        return SO_HOLDS_TRUTH_VALUES;
    if (so_is_term(word, SO_TERM_ELECTRICAL_INITIAL))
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

so_column_profile so_profile_column(const so_rows *rows, size_t first, size_t column)
{
    so_column_profile profile = {.rows = rows->sample_count - first,
                                 .is_all_whole = true,
                                 .is_rising = true,
                                 .counts_rows = true,
                                 .has_directions = true};
    size_t count[SO_HOLDS_TEXT + 1] = {0};
    double value = 0, last = -1;
    for (size_t i = first; i < rows->sample_count; i++, last = value) {
        const char *cell = cell_at(rows, i, column);
        bool is_number = so_is_number(cell);
        profile.distinct += is_first_of_its_name(rows, first, i, column);
        bool is_whole = so_is_whole(cell + (*cell == '-'), &value);
        profile.is_all_whole &= is_whole && *cell != '-';
        profile.has_zero |= is_whole && value == 0;
        profile.has_fractions |= is_number && !is_whole;
        profile.is_rising &= profile.is_all_whole && value > last;
        profile.counts_rows &= profile.is_rising && (i == first ? value <= 1 : value == last + 1);
        profile.has_negative |= is_number && *cell == '-';
        if (is_number)
            count[SO_HOLDS_NUMBERS]++;
        else
            count[*cell ? profile_word(&profile, cell) : SO_HOLDS_NOTHING]++;
    }
    profile.holds = commonest(count, profile.rows);
    profile.is_all_numbers = count[SO_HOLDS_NUMBERS] == profile.rows;
    profile.has_directions &= count[SO_HOLDS_NUMBERS] == 0 && profile.holds != SO_HOLDS_NOTHING;
    return profile;
}

static bool is_in_column(const so_rows *rows, size_t first, const char *name, size_t column,
                         size_t beside)
{
    for (size_t i = first; i < rows->sample_count; i++)
        if (strcmp(cell_at(rows, i, column), name) == 0 &&
            strcmp(cell_at(rows, i, beside), name) != 0)
            return true;
    return false;
}

size_t so_count_shared_names(const so_rows *rows, size_t first, size_t column, size_t other)
{
    size_t shared = 0;
    for (size_t i = first; i < rows->sample_count; i++) {
        const char *name = cell_at(rows, i, column);
        shared += *name && is_first_of_its_name(rows, first, i, column) &&
                  is_in_column(rows, first, name, other, column) &&
                  is_in_column(rows, first, name, column, other);
    }
    return shared;
}

bool so_cell_recurs(const so_rows *rows, size_t index, size_t column)
{
    const char *name = cell_at(rows, index, column);
    for (size_t i = index + 1; *name && i < rows->sample_count; i++)
        for (size_t at = 0; at <= SO_MAX(column, 1); at++)
            if (strcmp(cell_at(rows, i, at), name) == 0)
                return true;
    return false;
}

size_t so_usual_width(const so_rows *rows, size_t first)
{
    size_t width = 0, most = 0;
    for (size_t i = first; i < rows->sample_count; i++) {
        size_t same = 0;
        for (size_t j = first; j < rows->sample_count; j++)
            same += rows->sample[j].count == rows->sample[i].count;
        if (same > most) {
            most = same;
            width = rows->sample[i].count;
        }
    }
    return width;
}
