/* Lines of numbers between blanks, as numerical programs print them. */
#ifndef SO_FORMATS_ARRAY_NUMBER_WORDS_H
#define SO_FORMATS_ARRAY_NUMBER_WORDS_H

#include "base/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* Terminates the next word in place, and moves *line past it. NULL if there is none. */
static inline char *so_next_word(char **line)
{
    char *word = *line;
    while (*word == ' ' || *word == '\t')
        word++;
    char *end = word;
    while (*end && *end != ' ' && *end != '\t')
        end++;
    *line = *end ? end + 1 : end;
    *end = '\0';
    return *word ? word : NULL;
}

/* As so_parse_real, but it takes NaN and infinity too. */
static inline bool so_parse_printed(const char *word, double *value)
{
    if (so_parse_real(word, value))
        return true;
    word += *word == '-' || *word == '+';
    bool is_nan = strcasecmp(word, "nan") == 0;
    *value = is_nan ? NAN : INFINITY;
    return is_nan || strcasecmp(word, "inf") == 0 || strcasecmp(word, "infinity") == 0;
}

#endif
