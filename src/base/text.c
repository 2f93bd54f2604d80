#include "base/text.h"

#include "base/memory.h"
#include "base/number.h"

#include <stdarg.h>
#include <stdlib.h>

bool so_list_has(const char *list, const char *item)
{
    size_t length = strlen(item);
    for (; list; list = strchr(list, ',') ? strchr(list, ',') + 1 : NULL)
        if (strncmp(list, item, length) == 0 && (list[length] == ',' || !list[length]))
            return true;
    return false;
}

bool so_text_grow(so_text *text, size_t extra)
{
    so_error ignored;
    if (!SO_RESERVE(text->bytes, text->capacity, text->length + extra + 1, &ignored))
        text->failed = true;
    return !text->failed && text->bytes;
}

void so_put_format(so_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (!so_text_room(text, length))
        return;
    va_start(arguments, format);
    vsnprintf(text->bytes + text->length, length + 1, format, arguments);
    va_end(arguments);
    text->length += length;
}

void so_put_count(so_text *text, uint64_t value)
{
    if (so_text_room(text, SO_NUMBER_SIZE))
        text->length += so_format_count(text->bytes + text->length, value);
}

void so_put_exact(so_text *text, double value)
{
    if (so_text_room(text, SO_NUMBER_SIZE))
        text->length += so_format_exact(text->bytes + text->length, value);
}

void so_put_rounded(so_text *text, double value, int digits)
{
    if (so_text_room(text, SO_NUMBER_SIZE))
        text->length += so_format_rounded(text->bytes + text->length, value, digits);
}

const char *so_text_string(so_text *text)
{
    if (text->failed || !text->bytes)
        return "";
    text->bytes[text->length] = '\0';
    return text->bytes;
}

bool so_text_flush(so_text *text, FILE *file, const char *name, so_error *error)
{
    size_t length = text->length;
    text->length = 0;
    if (text->failed)
        return so_fail_memory(error);
    if (length > 0 && fwrite(text->bytes, 1, length, file) != length)
        return so_fail_errno(error, name);
    return true;
}

void so_text_free(so_text *text)
{
    free(text->bytes);
    *text = (so_text){0};
}
