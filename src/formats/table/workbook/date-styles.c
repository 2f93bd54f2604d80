#include "formats/table/workbook/date-styles.h"

#include "base/number.h"

enum { LIST_DEPTH = 2 };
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

static bool format_id(const so_xml *xml, uint64_t *id)
{
    const char *text = so_xml_attribute(xml, "numFmtId");
    return text && so_parse_count(text, id);
}

static bool read_formats(so_xml *xml, so_hash_table *formats, so_error *error)
{
    for (uint64_t id; so_xml_child(xml, LIST_DEPTH);) {
        const char *code = so_xml_attribute(xml, "formatCode");
        if (!code || !format_id(xml, &id))
            continue;
        if (!so_hash_table_reserve(formats, formats->count + 1, error))
            return false;
        so_hash_table_set(formats, so_hash_table_find(formats, id), id,
                          is_date_code(code) ? SHOWS_DATE : SHOWS_NUMBER);
    }
    return true;
}

static bool read_styles(so_xml *xml, const so_hash_table *formats, so_date_styles *styles,
                        so_error *error)
{
    while (so_xml_child(xml, LIST_DEPTH)) {
        uint64_t id;
        if (!format_id(xml, &id))
            id = 0;
        if (!SO_RESERVE(styles->is_date, styles->capacity, styles->count + 1, error))
            return false;
        uint64_t shows = so_hash_table_get(formats, id);
        styles->is_date[styles->count++] = shows ? shows == SHOWS_DATE : is_built_in_date(id);
    }
    return true;
}

bool so_read_date_styles(so_package *package, so_date_styles *styles, so_error *error)
{
    so_xml *xml = &package->xml;
    so_hash_table formats = {0};
    if (package->styles == SO_NOT_FOUND)
        return true;
    bool ok = so_package_enter(package, package->styles, error);
    while (ok && so_xml_child(xml, 1))
        if (so_xml_is(xml, "numFmts"))
            ok = read_formats(xml, &formats, error);
        else if (so_xml_is(xml, "cellXfs"))
            ok = read_styles(xml, &formats, styles, error);
    so_hash_table_free(&formats);
    return so_package_leave(package, ok);
}

bool so_is_date_style(const so_date_styles *styles, const char *style)
{
    uint64_t index = 0;
    return (!style || so_parse_count(style, &index)) && index < styles->count &&
           styles->is_date[index];
}
