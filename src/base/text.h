/* A growing string. Start from {0}. A failed allocation is remembered, so test only at the end. */
#ifndef SO_BASE_TEXT_H
#define SO_BASE_TEXT_H

#include "base/error.h"

#include <stdio.h>
#include <string.h>

static inline bool so_equal(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

/* Whether a comma-separated list, which may be NULL, has this item. */
bool so_list_has(const char *list, const char *item);

typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} so_text;

bool so_text_grow(so_text *text, size_t extra);

/* Whether `extra` more bytes, and a terminator, now fit. */
static inline bool so_text_room(so_text *text, size_t extra)
{
    return (text->bytes && text->capacity - text->length > extra) || so_text_grow(text, extra);
}

static inline void so_put_bytes(so_text *text, const void *bytes, size_t length)
{
    if (length > 0 && so_text_room(text, length)) {
        memcpy(text->bytes + text->length, bytes, length);
        text->length += length;
    }
}

static inline void so_put_char(so_text *text, char c)
{
    so_put_bytes(text, &c, 1);
}

static inline void so_put(so_text *text, const char *string)
{
    so_put_bytes(text, string, strlen(string));
}

/* Not for doubles: their decimal point would follow the locale. */
void so_put_format(so_text *text, const char *format, ...) SO_PRINTF(2);

void so_put_count(so_text *text, uint64_t value);
void so_put_exact(so_text *text, double value);
void so_put_rounded(so_text *text, double value, int digits);

/* The text so far, terminated. It is valid until the next change, and "" after a failure. */
const char *so_text_string(so_text *text);

/* Writes the text out and empties it. `name` names the file in a message. */
bool so_text_flush(so_text *text, FILE *file, const char *name, so_error *error);

/* The same, but only once there is enough for a write to be worth its cost. */
static inline bool so_text_spill(so_text *text, FILE *file, const char *name, so_error *error)
{
    return (text->length < 1 << 16 && !text->failed) || so_text_flush(text, file, name, error);
}

void so_text_free(so_text *text);

#endif
