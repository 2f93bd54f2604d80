#include "base/fields.h"

#include "base/memory.h"

#include <string.h>

/* The length of the padding character at one end of the text, or 0. */
static size_t padding(const char *text, const char *end, bool at_end)
{
    static const char *const wide[] = {"\u00a0", "\u200b", "\u202f", "\u3000", "\ufeff"};
    if (text == end)
        return 0;
    unsigned char edge = (unsigned char)(at_end ? end[-1] : *text);
    if (edge < 0x80)
        return edge <= ' ';
    for (size_t i = 0; i < SO_COUNT(wide); i++) {
        size_t length = strlen(wide[i]);
        if (length <= (size_t)(end - text) &&
            memcmp(at_end ? end - length : text, wide[i], length) == 0)
            return length;
    }
    return 0;
}

char *so_trim(char *text, char *end)
{
    for (size_t length; (length = padding(text, end, false));)
        text += length;
    for (size_t length; (length = padding(text, end, true));)
        end -= length;
    *end = '\0';
    return text;
}

static inline bool add_field(so_fields *fields, char *start, char *end, bool trims, so_error *error)
{
    if (!SO_RESERVE(fields->field, fields->capacity, fields->count + 1, error))
        return false;
    if (trims && start < end && ((signed char)*start <= ' ' || (signed char)end[-1] <= ' '))
        start = so_trim(start, end);
    *end = '\0';
    fields->field[fields->count++] = start;
    return true;
}

/* Sets the top bit of each of the next eight bytes that is `wanted` and before `end`. Fields are
 * too short to repay a call of memchr for each. */
static inline uint64_t find_bytes(const char *at, const char *end, char wanted)
{
    const uint64_t ones = UINT64_MAX / 255, low = ones * 127;
    uint64_t word;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    word ^= ones * (unsigned char)wanted;
    word = ~(((word & low) + low) | word | low);
    return end - at >= SO_SPLIT_SLACK ? word : word & ~(UINT64_MAX << 8 * (end - at));
}

static inline bool split_unquoted(so_fields *fields, char *line, char *end, char separator,
                                  bool trims, so_error *error)
{
    char *start = line;
    fields->count = 0;
    for (char *at = line; at < end; at += SO_SPLIT_SLACK)
        for (uint64_t found = find_bytes(at, end, separator); found; found &= found - 1) {
            char *stop = at + __builtin_ctzll(found) / 8;
            if (!add_field(fields, start, stop, trims, error))
                return false;
            start = stop + 1;
        }
    return add_field(fields, start, end, trims, error);
}

bool so_split_exactly(so_fields *fields, char *line, char *end, char separator, so_error *error)
{
    return split_unquoted(fields, line, end, separator, false, error);
}

static inline bool ends_field(char c, char separator)
{
    return !c || c == separator || (separator == ' ' && c == '\t');
}

/* From within a quoted field, finds the quote that closes it, or NULL. A lone quote that does not
 * stand at the end of the field, as in "5" disc", is part of the text. */
static const char *closing_quote(const char *at, char separator)
{
    for (; *at; at++) {
        if (*at != '"')
            continue;
        const char *next = at + 1;
        while (*next == ' ' && separator != ' ')
            next++;
        if (ends_field(*next, separator))
            return at;
        at += at[1] == '"';
    }
    return NULL;
}

bool so_ends_in_quotes(const char *line, char separator, bool starts_in_quotes)
{
    for (bool in_quotes = starts_in_quotes;; in_quotes = false) {
        while (!in_quotes && *line == ' ')
            line++;
        if (in_quotes || *line == '"')
            line = closing_quote(line + !in_quotes, separator);
        if (!line)
            return true;
        while (!ends_field(*line, separator))
            line++;
        if (!*line++)
            return false;
    }
}

bool so_split_fields(so_fields *fields, char *line, char *end, char separator, so_error *error)
{
    if (separator != ' ' && !memchr(line, '"', (size_t)(end - line)))
        return split_unquoted(fields, line, end, separator, true, error);
    fields->count = 0;
    for (char *at = line; at <= end; at++) {
        while (*at == ' ')
            at++;
        char *start = at, *text_end = NULL;
        if (*at == '"') {
            const char *closing = closing_quote(at + 1, separator);
            text_end = start = ++at;
            for (const char *last = closing ? closing : end; at < last; at++) {
                /* R's write.table puts a backslash before a quote, where others put a quote. */
                at +=
                    at[1] == '"' && (*at == '"' || (*at == '\\' && at + 1 < last && at[2] != '"'));
                *text_end++ = *at;
            }
        }
        while (!ends_field(*at, separator))
            at++;
        if (!text_end)
            text_end = at;
        if ((start < text_end || separator != ' ') &&
            !add_field(fields, start, text_end, true, error))
            return false;
    }
    return true;
}
