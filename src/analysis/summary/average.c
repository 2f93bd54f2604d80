#include "analysis/summary/average.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Rounding makes a sum of doubles depend on their order. So each term is cut into 32-bit digits at
 * fixed places, and each place is summed by itself as a whole number. Only the three highest places
 * that any term has reached are kept, which is at least 64 bits of the largest. */
enum { PLACES = 3, DIGIT_BITS = 32, FRACTION_BITS = 52, LEAST_EXPONENT = -1075 };

typedef struct so_sum {
    int64_t digit[PLACES]; /* from the place `top` down */
    int top;
} sum;

static void raise_top(sum *total, int top)
{
    for (int i = PLACES - 1, rise = top - total->top; i >= 0; i--)
        total->digit[i] = i >= rise ? total->digit[i - rise] : 0;
    total->top = top;
}

static void add(sum *total, double term)
{
    uint64_t bits, one = (uint64_t)1 << FRACTION_BITS;
    memcpy(&bits, &term, sizeof bits);
    int exponent = (int)(bits >> FRACTION_BITS & 0x7ff);
    uint64_t fraction = exponent ? (bits & (one - 1)) | one : (bits & (one - 1)) << 1;
    int lowest = exponent / DIGIT_BITS, highest = (exponent + FRACTION_BITS) / DIGIT_BITS;
    unsigned __int128 digits = (unsigned __int128)fraction << exponent % DIGIT_BITS;
    if (highest > total->top)
        raise_top(total, highest);
    for (int place = lowest; place <= highest; place++, digits >>= DIGIT_BITS)
        if (total->top - place < PLACES)
            total->digit[total->top - place] += (term < 0 ? -1 : 1) * (int64_t)(uint32_t)digits;
}

static void thin(so_average *average)
{
    average->count = (average->count + 1) / 2;
    for (size_t i = 0; i < average->count; i++)
        average->sums[i] = average->sums[2 * i];
    average->level++;
}

bool so_average_add(so_average *average, uint64_t position, double value, so_error *error)
{
    if (position >> average->level == SO_MOST_AVERAGED)
        thin(average);
    size_t index = position >> average->level;
    if (index << average->level != position)
        return true;
    if (index == average->count) {
        if (!SO_RESERVE(average->sums, average->capacity, index + 1, error))
            return false;
        average->sums[average->count++] = (sum){0};
    }
    add(&average->sums[index], value);
    return true;
}

bool so_average_merge(so_average *average, so_average *other, so_error *error)
{
    while (average->level != other->level)
        thin(average->level < other->level ? average : other);
    if (!SO_RESERVE(average->sums, average->capacity, other->count, error))
        return false;
    while (average->count < other->count)
        average->sums[average->count++] = (sum){0};
    for (size_t i = 0; i < other->count; i++) {
        sum *total = &average->sums[i], *more = &other->sums[i];
        int top = SO_MAX(total->top, more->top);
        raise_top(total, top);
        raise_top(more, top);
        for (size_t place = 0; place < PLACES; place++)
            total->digit[place] += more->digit[place];
    }
    return true;
}

double so_average_sum(const so_average *average, size_t index)
{
    const sum *total = &average->sums[index];
    __int128 whole = 0;
    for (size_t i = 0; i < PLACES; i++)
        whole = whole * ((__int128)1 << DIGIT_BITS) + total->digit[i];
    return ldexp((double)whole, (total->top - (PLACES - 1)) * DIGIT_BITS + LEAST_EXPONENT);
}

void so_average_free(so_average *average)
{
    free(average->sums);
    *average = (so_average){0};
}
