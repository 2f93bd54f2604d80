/* What R, pandas and spreadsheets do to the labels of a matrix. */
#include "formats/table/matrix/matrix.h"

#include "base/number.h"
#include "formats/normalise-name.h"
#include "formats/table/headings.h"

static bool is_alphanumeric(char c)
{
    return so_is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

so_numbering so_numbering_of(const char *label, size_t place)
{
    char prefix[16];
    size_t length = strcspn(label, SO_DIGITS);
    uint64_t number;
    if (length >= sizeof prefix || !so_parse_count(label + length, &number))
        return SO_NOT_NUMBERED;
    if (length == 0 && number == place)
        return SO_NUMBERED_FROM_ZERO;
    if (number != place + 1)
        return SO_NOT_NUMBERED;
    if (length == 0)
        return SO_NUMBERED_FROM_ONE;
    snprintf(prefix, sizeof prefix, "%.*s", (int)length, label);
    return so_is_one_of(prefix, SO_TERM_NUMBERING) ? SO_NUMBERED_WITH_PREFIX : SO_NOT_NUMBERED;
}

bool so_is_same_label(const char *column_label, const char *row_label, size_t place)
{
    if (strcmp(column_label, row_label) == 0)
        return true;
    if (so_numbering_of(row_label, place) == SO_NUMBERED_FROM_ONE &&
        so_numbering_of(column_label, place) == SO_NUMBERED_WITH_PREFIX)
        return true;
    /* R puts an X before a name that starts with no letter, and a dot for other characters. */
    if (*column_label == 'X' && (*row_label < 'A' || *row_label == '_'))
        column_label++;
    for (; *column_label && *row_label; column_label++, row_label++)
        if (*column_label != *row_label && (*column_label != '.' || is_alphanumeric(*row_label)))
            return false;
    bool has_suffix = column_label[0] == '.' && so_is_digit(column_label[1]) && !column_label[2];
    return !*row_label && (!*column_label || has_suffix);
}

const char *so_fold_label(so_text *scratch, const char *label)
{
    so_normalise_name(scratch, label[0] == 'X' && so_is_digit(label[1]) ? label + 1 : label);
    while (scratch->length > 1 && scratch->bytes[scratch->length - 1] == '*')
        scratch->length--;
    for (size_t i = 0; i < scratch->length; i++)
        if ((signed char)scratch->bytes[i] > 0 && !is_alphanumeric(scratch->bytes[i]))
            scratch->bytes[i] = '.';
    return so_text_string(scratch);
}
