#include "formats/table/workbook/sheets.h"

#include <stdlib.h>

enum { SHOWS_NUMBER = 1, SHOWS_DATE };

/* The numbers that ECMA-376 gives to its own formats, those of East Asia among them. */
static bool is_built_in_date(uint64_t id)
{
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
           (id >= 50 && id <= 58);
}

/* A code such as d-mmm has a letter for a part of a date outside quotes and brackets. */
static bool is_date_code(const char *code)
{
    for (; *code; code++) {
        if (strchr("dmyhsDMYHS", *code))
            return true;
        if (*code == '"' || *code == '[')
            code = strchr(code + 1, *code == '"' ? '"' : ']');
        else if (strchr("\\_*", *code) && code[1])
            code++;
        if (!code)
            break;
    }
    return false;
}

bool so_add_number_format(so_date_styles *styles, uint64_t id, const char *code, so_error *error)
{
    if (!so_hash_table_reserve(&styles->formats, styles->formats.count + 1, error))
        return false;
    so_hash_table_set(&styles->formats, so_hash_table_find(&styles->formats, id), id,
                      is_date_code(code) ? SHOWS_DATE : SHOWS_NUMBER);
    return true;
}

bool so_add_style(so_date_styles *styles, uint64_t format, so_error *error)
{
    if (!SO_RESERVE(styles->is_date, styles->capacity, styles->count + 1, error))
        return false;
    uint64_t shows = so_hash_table_get(&styles->formats, format);
    styles->is_date[styles->count++] = shows ? shows == SHOWS_DATE : is_built_in_date(format);
    return true;
}

void so_date_styles_free(so_date_styles *styles)
{
    so_hash_table_free(&styles->formats);
    free(styles->is_date);
}
