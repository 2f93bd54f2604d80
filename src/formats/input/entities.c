#include "formats/input/entities.h"

#include "base/memory.h"
#include "formats/input/encoding.h"

#include <stdlib.h>

static const struct {
    char character;
    const char *reference;
} NAMED[] = {{'&', "&amp;"}, {'"', "&quot;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'\'', "&apos;"}};

/* The length of the reference that starts the string, or 0. */
static size_t resolve(const char *string, uint32_t *code)
{
    for (size_t i = 0; i < SO_COUNT(NAMED); i++)
        if (strncmp(string, NAMED[i].reference, strlen(NAMED[i].reference)) == 0) {
            *code = (uint32_t)NAMED[i].character;
            return strlen(NAMED[i].reference);
        }
    if (string[1] != '#')
        return 0;
    bool is_hex = string[2] == 'x';
    const char *digits = string + 2 + is_hex;
    size_t count = strspn(digits, is_hex ? "0123456789abcdefABCDEF" : "0123456789");
    if (count == 0 || count > 7 || digits[count] != ';')
        return 0;
    *code = (uint32_t)strtoul(digits, NULL, is_hex ? 16 : 10);
    bool is_character = *code > 0 && *code <= 0x10ffff && (*code < 0xd800 || *code > 0xdfff);
    return is_character ? (size_t)(digits - string) + count + 1 : 0;
}

void so_put_resolved(so_text *text, const char *string)
{
    for (const char *mark; (mark = strchr(string, '&'));) {
        uint32_t code;
        char bytes[4];
        size_t length = resolve(mark, &code);
        so_put_bytes(text, string, (size_t)(mark - string));
        so_put_bytes(text, bytes, so_utf8_encode(bytes, length ? code : '&'));
        string = mark + SO_MAX(length, 1);
    }
    so_put(text, string);
}

static const char *named(uint32_t code, so_escapes escapes)
{
    for (size_t i = 0; i < (escapes == SO_FOR_XML ? 4U : 2U); i++)
        if (code == (uint32_t)NAMED[i].character)
            return NAMED[i].reference;
    return NULL;
}

void so_put_referenced(so_text *text, const char *string, so_escapes escapes)
{
    for (uint32_t code; *string;) {
        size_t length = SO_MAX(so_utf8_character(string, &code), 1);
        const char *reference = named(code, escapes);
        if (escapes == SO_FOR_PAJEK ? reference || code == '\\' || code < ' '
                                    : code < ' ' || (escapes == SO_FOR_GML && code > '~'))
            so_put_format(text, "&#%u;", code);
        else if (reference)
            so_put(text, reference);
        else
            so_put_bytes(text, string, length);
        string += length;
    }
}

bool so_can_reference(const char *string, so_escapes escapes)
{
    for (uint32_t code; *string;) {
        size_t length = so_utf8_character(string, &code);
        bool is_control = code < ' ' && code != '\t' && code != '\n' && code != '\r';
        if (length == 0 || (escapes == SO_FOR_XML && (is_control || (code | 1) == 0xffff)))
            return false;
        string += length;
    }
    return true;
}
