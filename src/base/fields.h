/* The one splitter of a line into its fields, for selfopt's own records and for users' tables. */
#ifndef SO_BASE_FIELDS_H
#define SO_BASE_FIELDS_H

#include "base/error.h"

/* Start from {0}, and free `field`. The fields point into the line that was split last. */
typedef struct {
    char **field;
    size_t count, capacity;
} so_fields;

/* How many bytes after the end of a line must be readable, since it is searched a word at a time.
 */
enum { SO_SPLIT_SLACK = sizeof(uint64_t) };

/* Splits the text from `line` to `end` in place, at every separator, and changes nothing else. It
 * fails only for lack of memory. */
bool so_split_exactly(so_fields *fields, char *line, char *end, char separator, so_error *error);

/* The same for a terminated line as people and spreadsheets write it. Each field is trimmed, and
 * may stand in quotes, within which "" is a quote. A quote that never closes runs to the end. The
 * separator ' ' is any run of spaces and tabs, and then no field is empty. */
bool so_split_fields(so_fields *fields, char *line, char *end, char separator, so_error *error);

/* Whether a terminated line ends inside a quoted field, which then goes on in the next line.
 * `starts_in_quotes` is the answer for the line before. */
bool so_ends_in_quotes(const char *line, char separator, bool starts_in_quotes);

/* Removes padding, no-break spaces and stray byte-order marks from both ends, and terminates the
 * rest in place. */
char *so_trim(char *text, char *end);

#endif
