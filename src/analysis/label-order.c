#include "analysis/label-order.h"

#include "base/memory.h"
#include "base/names.h"
#include "base/number.h"

#include <math.h>

enum { WORD_SIZE = 64 };
static const char SEPARATORS[] = "/=:";

/* Takes the next word of a label, as a number if it is one and as NAN if not. */
static double take_word(const char **label, char word[WORD_SIZE])
{
    size_t length = SO_MIN(strcspn(*label, SEPARATORS), WORD_SIZE - 1);
    double number;
    memcpy(word, *label, length);
    word[length] = '\0';
    *label += length;
    if (**label && strchr(SEPARATORS, **label))
        ++*label;
    return so_parse_real(word, &number) ? number : NAN;
}

int so_compare_labels(const char *a, const char *b)
{
    for (const char *x = a, *y = b; *x || *y;) {
        char first[WORD_SIZE], second[WORD_SIZE];
        double one = take_word(&x, first), other = take_word(&y, second);
        int order = (one > other) - (one < other);
        if (isnan(one) && isnan(other))
            order = so_compare_naturally(first, second);
        else if (isnan(one) || isnan(other))
            order = isnan(one) ? -1 : 1;
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}
