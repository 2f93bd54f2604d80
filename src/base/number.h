/* Numbers to and from text, the same in every locale. */
#ifndef SO_BASE_NUMBER_H
#define SO_BASE_NUMBER_H

#include <selfopt/public.h>

/* Unlike isdigit, it takes a plain char. */
static inline bool so_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Both take the whole string or nothing: no padding, no hexadecimal, no infinity, no NaN, and no
 * value too large or too small for its type. */
bool so_parse_real(const char *text, double *value);
bool so_parse_count(const char *text, uint64_t *value);

enum { SO_NUMBER_SIZE = 32 };

/* Each writes at most SO_NUMBER_SIZE bytes, with a terminator, and returns the length. */
size_t so_format_count(char *out, uint64_t value);
size_t so_format_exact(char *out, double value);               /* reads back as the same double */
size_t so_format_rounded(char *out, double value, int digits); /* 1 to 15 significant digits */

/* The same as values, for messages and labels: so_exact(0.3).text. */
typedef struct {
    char text[SO_NUMBER_SIZE];
} so_number_text;
so_number_text so_exact(double value);
so_number_text so_rounded(double value, int digits);

#endif
