#include "base/number.h"

#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Every power of ten that a double holds exactly. */
static const double POWER[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                               1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                               1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
enum { EXACT_DIGITS = 15 };

static locale_t c_locale;

static void make_c_locale(void)
{
    c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
}

/* Switches this thread to the C locale, and returns the one to switch back to. */
static locale_t enter_c_locale(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, make_c_locale);
    return uselocale(c_locale);
}

static bool parse_with_libc(const char *text, bool is_zero, double *value)
{
    if (text[strspn(text, "0123456789+-.eE")] != '\0')
        return false;
    char *end;
    locale_t previous = enter_c_locale();
    *value = strtod(text, &end);
    uselocale(previous);
    return *end == '\0' && isfinite(*value) && (is_zero || *value != 0);
}

bool so_parse_real(const char *text, double *value)
{
    const char *at = text + (*text == '-' || *text == '+');
    uint64_t digits = 0, any_bit = 0;
    size_t count = 0, decimals = 0;
    for (bool after_point = false; so_is_digit(*at) || (*at == '.' && !after_point); at++) {
        if (*at == '.') {
            after_point = true;
            continue;
        }
        digits = digits * 10 + (uint64_t)(*at - '0');
        any_bit |= digits;
        count++;
        decimals += after_point;
    }
    if (count == 0)
        return false;
    if (*at != '\0' || count > EXACT_DIGITS)
        return parse_with_libc(text, any_bit == 0, value);
    /* Both operands are exact, so the quotient is correctly rounded. */
    *value = (*text == '-' ? -(double)digits : (double)digits) / POWER[decimals];
    return true;
}

bool so_parse_count(const char *text, uint64_t *value)
{
    uint64_t sum = 0;
    const char *at = text;
    for (; so_is_digit(*at); at++)
        if (__builtin_mul_overflow(sum, 10, &sum) || __builtin_add_overflow(sum, *at - '0', &sum))
            return false;
    *value = sum;
    return at > text && *at == '\0';
}

/* Writes digits / 10^decimals. */
static size_t format_decimal(char *out, bool negative, uint64_t digits, int decimals)
{
    char buffer[2 * SO_NUMBER_SIZE] = {0};
    char *const end = buffer + SO_NUMBER_SIZE - 1, *at = end;
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    if (decimals > 0) {
        for (; decimals > 0; decimals--, digits /= 10)
            *--at = (char)('0' + digits % 10);
        *--at = '.';
    }
    do
        *--at = (char)('0' + digits % 10);
    while (digits /= 10);
    if (negative)
        *--at = '-';
    memcpy(out, at, SO_NUMBER_SIZE);
    return (size_t)(end - at);
}

size_t so_format_count(char *out, uint64_t value)
{
    return format_decimal(out, false, value, 0);
}

static size_t format_with_libc(char *out, double value, int digits)
{
    locale_t previous = enter_c_locale();
    int length = snprintf(out, SO_NUMBER_SIZE, "%.*g", digits, value);
    uselocale(previous);
    return (size_t)length;
}

size_t so_format_rounded(char *out, double value, int digits)
{
    double size = fabs(value);
    if (size == 0)
        return so_format_count(out, 0);
    if (!(size >= 1e-4 && size < POWER[digits]))
        return format_with_libc(out, value, digits);
    int decimals = digits + 3;
    while (size * POWER[decimals] >= POWER[digits])
        decimals--;
    return format_decimal(out, value < 0, (uint64_t)llrint(size * POWER[decimals]), decimals);
}

size_t so_format_exact(char *out, double value)
{
    size_t length = so_format_rounded(out, value, EXACT_DIGITS);
    double again;
    for (int digits = EXACT_DIGITS + 1; digits <= 17; digits++) {
        if (so_parse_real(out, &again) && again == value)
            break;
        length = format_with_libc(out, value, digits);
    }
    return length;
}

so_number_text so_exact(double value)
{
    so_number_text number;
    so_format_exact(number.text, value);
    return number;
}

so_number_text so_rounded(double value, int digits)
{
    so_number_text number;
    so_format_rounded(number.text, value, digits);
    return number;
}
