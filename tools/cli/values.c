#include "cli/values.h"

#include "base/number.h"

#include <math.h>

bool cli_flag(const char *text, void *target, so_error *error)
{
    (void)text, (void)error;
    *(bool *)target = true;
    return true;
}

bool cli_text(const char *text, void *target, so_error *error)
{
    *(const char **)target = text;
    return *text || cli_expected(error, "allowed: the value is empty");
}

bool cli_count(const char *text, void *target, so_error *error)
{
    return so_parse_count(text, target) || cli_expected(error, "a whole number from 0");
}

bool cli_positive_count(const char *text, void *target, so_error *error)
{
    uint64_t *count = target;
    return (so_parse_count(text, count) && *count > 0) ||
           cli_expected(error, "a whole number from 1");
}

bool cli_real(const char *text, void *target, so_error *error)
{
    return so_parse_real(text, target) || cli_expected(error, "a number");
}

bool cli_nonnegative_real(const char *text, void *target, so_error *error)
{
    double *value = target;
    return (so_parse_real(text, value) && *value >= 0) || cli_expected(error, "a number from 0");
}

bool cli_positive_real(const char *text, void *target, so_error *error)
{
    double *value = target;
    return (so_parse_real(text, value) && *value > 0) || cli_expected(error, "a number above 0");
}

bool cli_fraction(const char *text, void *target, so_error *error)
{
    double *value = target;
    return (so_parse_real(text, value) && *value >= 0 && *value <= 1) ||
           cli_expected(error, "a number from 0 to 1");
}

bool cli_limit(const char *text, void *target, so_error *error)
{
    double *value = target;
    *value = INFINITY;
    return strcmp(text, "none") == 0 || (so_parse_real(text, value) && *value > 0) ||
           cli_expected(error, "a number above 0, or none");
}

bool cli_pair(const char *text, void *target, so_error *error)
{
    double *pair = target;
    char first[64];
    cli_split(&text, ':', first, sizeof first);
    return (so_parse_real(first, &pair[0]) && so_parse_real(text ? text : first, &pair[1])) ||
           cli_expected(error, "a number, or two with a colon between");
}

bool cli_word(const char *text, void *target, so_error *error)
{
    cli_choice *choice = target;
    for (choice->chosen = 0; choice->words[choice->chosen]; choice->chosen++)
        if (strcmp(text, choice->words[choice->chosen]) == 0)
            return true;
    so_text list = {0};
    for (const char *const *word = choice->words; *word; word++)
        so_put_format(&list, "%s%s", word == choice->words ? "" : word[1] ? ", " : " or ", *word);
    so_error_set(error, SO_BAD_USAGE, "%s", so_text_string(&list));
    so_text_free(&list);
    return false;
}

void cli_split(const char **text, char separator, char *part, size_t size)
{
    const char *end = strchr(*text, separator);
    size_t length = end ? (size_t)(end - *text) : strlen(*text);
    if (length >= size)
        length = 0;
    memcpy(part, *text, length);
    part[length] = '\0';
    *text = end ? end + 1 : NULL;
}
